//! Unions and logic, which read alike over a text and over a `Value`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    emitter::{Emitter, Job, Section},
    strings::Lookup,
    syntax,
};
use crate::plan::{
    check::{Check, CheckId},
    dispatch::{self, Choice},
    kind::{Kind, Kinds},
    wording,
};

/// What generated code walks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    /// With the reader `r`.
    Text,
    /// `value`, with the checker `c`.
    Value,
}

impl Side {
    /// The receiver of a step, and the step's first argument with its comma, if it has one.
    pub fn state_and_argument(self) -> (TokenStream, TokenStream) {
        match self {
            Self::Text => (quote!(r), quote!()),
            Self::Value => (quote!(c), quote!(value,)),
        }
    }

    /// A call of a generated `function` on the value in hand.
    pub fn call(self, function: &TokenStream) -> TokenStream {
        match self {
            Self::Text => quote!(#function(r)),
            Self::Value => quote!(#function(c, value)),
        }
    }
}

/// A union, and what is wanted of it.
pub(super) struct Union<'u> {
    pub side: Side,
    /// The union as a whole, for its name and its description.
    pub whole: CheckId,
    pub branches: &'u [CheckId],
    /// What to do with the value once its branch is known. Without these, it is only checked.
    pub actions: Option<&'u [TokenStream]>,
}

impl Emitter<'_> {
    /// The function that checks `id`.
    pub(super) fn test(&mut self, side: Side, id: CheckId) -> TokenStream {
        match side {
            Side::Text => self.scan(id),
            Side::Value => self.check(id),
        }
    }

    /// A slice of the functions that check `ids`.
    pub(super) fn tests(&mut self, side: Side, ids: &[CheckId]) -> TokenStream {
        let functions = ids.iter().map(|&id| self.test(side, id));
        quote!(&[#(#functions),*])
    }

    /// The statement that must come before `branches` are tried on a text, if any.
    pub(super) fn vetting(&self, side: Side, branches: &[CheckId]) -> Option<TokenStream> {
        (side == Side::Text && self.checks.need_vetting(branches)).then(|| quote!(r.vet()?;))
    }

    /// An expression of type `Step<_>`.
    pub(super) fn union(&mut self, union: &Union<'_>) -> TokenStream {
        let (state, value) = union.side.state_and_argument();
        let plan = dispatch::plan(self.checks, union.branches);
        let covered = plan.iter().fold(Kinds::NONE, |all, arm| all.or(arm.0));
        let arms = plan.iter().map(|(kinds, choice)| {
            let body = self.choice(union, choice, *kinds);
            let kinds = syntax::kinds(*kinds);
            quote!(#kinds => #body,)
        });
        let arms: TokenStream = arms.collect();
        let expected = self.checks.expected(union.whole);
        let otherwise = (covered != Kinds::ALL).then(|| match union.actions {
            None => quote!(_ => #state.mismatch(#value #expected),),
            Some(_) => quote!(_ => #state.stop(),),
        });
        match union.side {
            Side::Text => quote!(match r.kind() { #arms #otherwise }),
            Side::Value => quote!(match Kind::of(value) { #arms #otherwise }),
        }
    }

    fn choice(&mut self, union: &Union<'_>, choice: &Choice, kinds: Kinds) -> TokenStream {
        let (side, (state, value)) = (union.side, union.side.state_and_argument());
        match (choice, union.actions) {
            (Choice::Only(branch), Some(actions)) => actions[*branch].clone(),
            (Choice::Only(branch), None) => side.call(&self.test(side, union.branches[*branch])),
            (Choice::Try(candidates), actions) => {
                let checks: Vec<_> = candidates.iter().map(|&it| union.branches[it]).collect();
                let is_container = kinds.has(Kind::Array) || kinds.has(Kind::Object);
                let vetting = self.vetting(side, &checks).filter(|_| is_container);
                let Some(actions) = actions else {
                    let tests = self.attempts(union, candidates, kinds);
                    let expected = self.checks.expected(union.whole);
                    return quote!({ #vetting #state.any_branch(#value #tests, #expected) });
                };
                // The last branch needs no trial: its action checks it, or all has been checked.
                let last = candidates.len() - 1;
                let (tests, otherwise) =
                    (self.tests(side, &checks[..last]), &actions[candidates[last]]);
                let arms = candidates[..last].iter().map(|&it| actions[it].clone());
                let arms = syntax::numbered_arms(arms.enumerate());
                quote!({ #vetting match #state.first_branch(#value #tests)? { #arms _ => #otherwise } })
            }
            (Choice::Tagged { key, arms }, actions) => {
                let name = format!("{}_tag", self.checks.name(union.whole));
                let lookup = Lookup::Tag(arms.iter().map(|arm| arm.0.clone()).collect());
                let lookup = self.item(Section::Strings, Job::Lookup(lookup), &name);
                let expected = wording::tags(arms.iter().flat_map(|arm| &arm.0));
                let bodies: Vec<_> =
                    arms.iter().map(|arm| self.choice(union, &arm.1, kinds)).collect();
                let bodies = syntax::numbered_arms(bodies.into_iter().enumerate());
                let key = match side {
                    Side::Value => quote!(#key),
                    Side::Text => {
                        let keys = self.item(Section::Keys, Job::Keys(vec![key.clone()]), &name);
                        quote!(&#keys)
                    }
                };
                let otherwise = match (side, actions) {
                    (Side::Value, None) => quote!(Ok(())),
                    _ => quote!(#state.stop()),
                };
                quote!(match #state.tag(#value #key, #lookup, #expected)? { #bodies _ => #otherwise })
            }
        }
    }

    /// A slice of checks, one of which passes exactly if one of the `candidates` does.
    fn attempts(&mut self, union: &Union<'_>, candidates: &[usize], kinds: Kinds) -> TokenStream {
        let split = (kinds == Kind::Object.into())
            .then(|| dispatch::partly_tagged(self.checks, union.branches, candidates))
            .flatten();
        let (state, value) = union.side.state_and_argument();
        let by_tag = split.as_ref().map(|(choice, _)| {
            // No tag is sought again within, so the code cannot multiply.
            let body = self.choice(union, choice, Kinds::ALL);
            quote!(|#state, #value| #body,)
        });
        let others = split.as_ref().map_or(candidates, |(_, others)| others);
        let others = others.iter().map(|&it| self.test(union.side, union.branches[it]));
        quote!(&[#by_tag #(#others),*])
    }

    /// The check of `!` or `^`: whether an even or an odd number of `parts` pass.
    pub(super) fn parity(&mut self, side: Side, id: CheckId, parts: &[CheckId]) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let needs_vetting =
            side == Side::Text && parts.iter().any(|&part| self.checks.reads_keys(part));
        let vetting = needs_vetting.then(|| quote!(r.vet()?;));
        let tests: Vec<_> = parts.iter().map(|&part| self.test(side, part)).collect();
        let verdict = match (&self.checks[id], &tests[..]) {
            (Check::Not(_), [test]) => quote!(let verdict = !#state.passes(#value #test)?;),
            _ => quote!(let mut verdict = false; #(verdict ^= #state.passes(#value #tests)?;)*),
        };
        let expected = self.checks.expected(id);
        match side {
            Side::Text => quote!(#vetting #verdict r.any_if(verdict, #expected)),
            Side::Value => quote!(#verdict c.require(verdict, value, #expected)),
        }
    }

    /// `body`, with what recursion and rereading call for around it.
    pub(super) fn protected(&self, side: Side, id: CheckId, body: TokenStream) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let guard = self.stack_guard(side, id);
        if !self.checks.is_remembered(id) {
            return quote!(#guard #body);
        }
        let id = syntax::number(id.0);
        quote!(#guard #state.remembered(#value #id, |#state, #value| { #body }))
    }

    /// The statement that ends runaway recursion, for a container that can hold itself.
    pub(super) fn stack_guard(&self, side: Side, id: CheckId) -> Option<TokenStream> {
        let (state, value) = side.state_and_argument();
        (self.checks.is_cyclic(id) && self.checks[id].is_container())
            .then(|| quote!(#state.guard_stack(#value)?;))
    }

    /// `#[inline]`, for a check that is no more than a few tests of scalars.
    pub(super) fn inline_hint(&self, id: CheckId) -> Option<TokenStream> {
        let is_leaf =
            |id: CheckId| self.checks[id].children().is_empty() && !self.checks[id].is_container();
        match &self.checks[id] {
            Check::Or(two) if two.len() == 2 && two.iter().all(|&it| is_leaf(it)) => {}
            // Pairs and triples, as of coordinates, come in long arrays.
            Check::Array(array)
                if array.length.max.is_some_and(|max| max <= 3)
                    && array.checks().into_iter().all(is_leaf) =>
            {
                return Some(quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
            }
            _ if is_leaf(id) => {}
            _ => return None,
        }
        Some(quote!(#[inline]))
    }
}
