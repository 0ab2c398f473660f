//! Unions, which read alike over a text and over a `Value`.

use jsonm_parse::pattern::{Kinds, Outline, Tag, TagValues};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    emitter::{Emitter, Job, Lookup, Section, Side},
    syntax,
};
use crate::plan::{
    check::CheckId,
    strategy::{Rival, Route, SharedTag, Trial, UnionPlan, Vetting},
};

/// A union, and what is wanted of it.
pub(super) struct Union<'u> {
    pub side: Side,
    /// The union as a whole, for its name and its description.
    pub whole: CheckId,
    pub plan: &'u UnionPlan,
    /// What to do with the value once its branch is known. Without these, it is only checked.
    pub actions: Option<&'u mut dyn Actions>,
}

/// Expressions of type `Step<_>`.
pub(super) trait Actions {
    /// For a value that no other branch than this one could match.
    fn of_branch(&mut self, emitter: &mut Emitter<'_>, branch: usize) -> TokenStream;

    /// For a literal that has been passed. The variable `index` says which of `branches` it is.
    fn of_literal(&mut self, emitter: &mut Emitter<'_>, branches: &[usize]) -> TokenStream;
}

impl Emitter<'_> {
    /// An expression of type `Step<_>`.
    pub(super) fn union(&mut self, mut union: Union<'_>) -> TokenStream {
        let (state, value) = union.side.state_and_argument();
        let plan = union.plan;
        let covered = plan.arms.iter().fold(Kinds::NONE, |all, arm| all.or(arm.0));
        let arms = plan.arms.iter().map(|(kinds, route)| {
            let kinds = if union.side == Side::Text {
                syntax::kinds(*kinds)
            } else {
                syntax::variants_of_value(*kinds)
            };
            let body = self.route(&mut union, route);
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
            Side::Value => quote!(match value { #arms #otherwise }),
        }
    }

    fn branch(&mut self, union: &mut Union<'_>, branch: usize) -> TokenStream {
        match &mut union.actions {
            Some(actions) => actions.of_branch(self, branch),
            None => union.side.call(&self.test(union.side, union.plan.branches[branch])),
        }
    }

    fn route(&mut self, union: &mut Union<'_>, route: &Route) -> TokenStream {
        let (side, (state, value), name) =
            (union.side, union.side.state_and_argument(), self.checks.name(union.whole));
        match route {
            Route::Only(branch) => self.branch(union, *branch),
            Route::Try(trial) | Route::FirstMade(trial) => {
                let constant = self.item(Section::Unions, Job::Trial(side, trial.clone()), name);
                if union.actions.is_none() {
                    return quote!(#state.union(#value &#constant));
                }
                let mut bodies: Vec<_> =
                    trial.branches.iter().map(|&it| self.branch(union, it)).collect();
                let last = bodies.pop();
                let arms = syntax::numbered_arms(bodies.into_iter().enumerate());
                if let Route::FirstMade(_) = route {
                    let first_id = self.new_maker_ids(trial.branches.len());
                    return quote!(#state.first_made(#value &#constant, #first_id, |#state, branch| match branch { #arms _ => #last }));
                }
                quote!(match #state.pick(#value &#constant)? { #arms _ => #last })
            }
            Route::Listed { literals, by_value, otherwise } => {
                let lookup = Lookup::Tag(literals.iter().map(|it| vec![it.0.clone()]).collect());
                let lookup = self.item(Section::Strings, Job::Lookup(lookup), name);
                let branches: Vec<_> = literals.iter().map(|it| it.1).collect();
                let found = union
                    .actions
                    .as_mut()
                    .map_or(quote!(Ok(())), |it| it.of_literal(self, &branches));
                let otherwise =
                    otherwise.as_ref().map_or(quote!(#state.stop()), |it| self.route(union, it));
                quote!(match #state.listed(#value #lookup, #by_value)? { OTHER => #otherwise, index => #found })
            }
            Route::Tagged { key, expected, arms } => {
                let name = format!("{name}_tag");
                let lookup = Lookup::Tag(arms.iter().map(|arm| arm.0.clone()).collect());
                let lookup = self.item(Section::Strings, Job::Lookup(lookup), &name);
                let bodies: Vec<_> = arms.iter().map(|arm| self.route(union, &arm.1)).collect();
                let bodies = syntax::numbered_arms(bodies.into_iter().enumerate());
                let key = match side {
                    Side::Value => quote!(#key),
                    Side::Text => self.one_key(key),
                };
                // While faults are being collected, a wrong tag is recorded and the check goes on.
                let otherwise = match (side, &union.actions) {
                    (Side::Value, None) => quote!(Ok(())),
                    _ => quote!(#state.stop()),
                };
                quote!(match #state.tag(#value #key, #lookup, #expected)? { #bodies _ => #otherwise })
            }
        }
    }

    /// A `&Keys` of `key` alone.
    fn one_key(&mut self, key: &str) -> TokenStream {
        let keys = self.item(
            Section::Keys,
            Job::Keys(vec![key.to_owned()]),
            &crate::ident::snake(key, "tag"),
        );
        quote!(&#keys)
    }

    pub(super) fn trial_constant(
        &mut self,
        side: Side,
        trial: &Trial,
        name: &Ident,
    ) -> TokenStream {
        let (branches, expected, test) =
            (self.rivals(side, &trial.rivals), &trial.expected, side.test_type());
        let exclusive = trial.is_exclusive.then(|| quote!(.exclusive()));
        let vetted = match (side, trial.vetting) {
            (Side::Value, _) | (_, Vetting::Never) => quote!(),
            (_, Vetting::First) => quote!(.vetted()),
            (_, Vetting::OnFailure) => quote!(.vetted_on_failure()),
        };
        let tagged = trial
            .shared_tag
            .as_ref()
            .map(|tag| self.shared_tag(tag))
            .map(|it| quote!(.tagged(&#it)));
        quote!(pub const #name: Union<#test> = Union::<#test>::new(&[#(#branches),*], #expected) #exclusive #vetted #tagged;)
    }

    fn shared_tag(
        &mut self,
        SharedTag { key, expected, listing, unlisted, without_key }: &SharedTag,
    ) -> TokenStream {
        let lookup = Lookup::Tag(listing.iter().map(|it| it.0.clone()).collect());
        let lookup =
            self.item(Section::Strings, Job::Lookup(lookup), &crate::ident::snake(key, "tag"));
        let list = |branches: &[usize]| {
            let branches = branches.iter().copied().map(syntax::number);
            quote!(&[#(#branches),*])
        };
        let (key, listing) = (self.one_key(key), listing.iter().map(|it| list(&it.1)));
        let (unlisted, without_key) = (list(unlisted), list(without_key));
        quote!(rt::SharedTag::new(#key, #expected, #lookup, &[#(#listing),*], #unlisted, #without_key))
    }

    pub(super) fn entries_constant(
        &mut self,
        side: Side,
        entries: &[Rival],
        name: &Ident,
    ) -> TokenStream {
        let (expected, test) =
            (entries.iter().map(|entry| self.checks.expected(entry.check)), side.test_type());
        let (expected, entries) = (Vec::from_iter(expected), self.rivals(side, entries));
        quote!(pub const #name: &[(Branch<#test>, &str)] = &[#((#entries, #expected)),*];)
    }

    /// A `Branch` for each of `rivals`.
    fn rivals(&mut self, side: Side, rivals: &[Rival]) -> Vec<TokenStream> {
        let test_and_outline = |emitter: &mut Self, check: CheckId, outline: &Outline| {
            let name = if outline.keys.is_empty() && outline.tags.is_empty() {
                "plain"
            } else {
                emitter.checks.name(check)
            };
            let (test, outline) = (
                emitter.test(side, check),
                emitter.item(Section::Unions, Job::Outline(outline.clone()), name),
            );
            quote!(#test, &#outline)
        };
        let branches = rivals.iter().map(|rival| {
            let own = test_and_outline(self, rival.check, &rival.outline);
            let probes = rival.probes.iter().map(|(at, check, outline)| {
                let (at, rest) = (
                    at.map(syntax::number).map_or(quote!(MANY), |at| quote!(#at)),
                    test_and_outline(self, *check, outline),
                );
                quote!(Probe::new(#at, #rest))
            });
            quote!(Branch::new(#own, &[#(#probes),*]))
        });
        branches.collect()
    }
}

pub(super) fn outline_constant(
    Outline { kinds, keys, required, tags }: &Outline,
    name: &Ident,
) -> TokenStream {
    let (kinds, required) = (kinds.iter().map(syntax::kind), syntax::number(*required));
    let tags = tags.iter().map(|TagValues { key, values, is_binding }| {
        let values = values.iter().map(|value| match value {
            Tag::String(text) => quote!(Tag::String(#text)),
            Tag::Bool(flag) => quote!(Tag::Bool(#flag)),
            Tag::Integer(integer) => {
                let integer = syntax::integer(*integer);
                quote!(Tag::Integer(#integer))
            }
        });
        quote!((#key, &[#(#values),*], #is_binding))
    });
    quote!(pub const #name: Outline = Outline::new(&[#(#kinds),*], &[#(#keys),*], #required, &[#(#tags),*]);)
}
