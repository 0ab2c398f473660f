//! The checks that read alike over a text and over a `Value`, apart from unions.

use jsonm_parse::pattern::{Count, Decimal, Kind, NodeId, NumberSet, Operator, StringTest, Tag};
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    emitter::{Emitter, Job, Lookup, Section, Side},
    syntax,
};
use crate::plan::{
    check::{Array, Check, CheckId, Cover, Group},
    strategy::Rival,
};

impl Emitter<'_> {
    /// An expression that passes the value in hand if `verdict` holds, and else refuses it for `id`.
    pub(super) fn require(&self, side: Side, id: CheckId, verdict: &TokenStream) -> TokenStream {
        let expected = self.checks.expected(id);
        match side {
            Side::Text => quote!(r.any_if(#verdict, #expected)),
            Side::Value => quote!(c.require(#verdict, value, #expected)),
        }
    }

    /// The check of `!` or `^`: whether an even or an odd number of `parts` pass.
    pub(super) fn parity(&mut self, side: Side, id: CheckId, parts: &[CheckId]) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let tests: Vec<_> = parts.iter().map(|&part| self.test(side, part)).collect();
        let verdict = match (&self.checks[id], &tests[..]) {
            (Check::Not(_), [test]) => quote!(let verdict = !#state.passes(#value #test)?;),
            _ => quote!(let mut verdict = false; #(verdict ^= #state.passes(#value #tests)?;)*),
        };
        let end = self.require(side, id, &quote!(verdict));
        quote!(#verdict #end)
    }

    pub(super) fn conditional(
        &mut self,
        side: Side,
        test: CheckId,
        branches: [CheckId; 2],
    ) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let (test, [then, otherwise]) =
            (self.test(side, test), branches.map(|it| side.call(&self.test(side, it))));
        quote!(if #state.passes(#value #test)? { #then } else { #otherwise })
    }

    pub(super) fn multiple(
        &self,
        side: Side,
        id: CheckId,
        set: &NumberSet,
        step: Decimal,
    ) -> TokenStream {
        let ((state, value), expected, set) =
            (side.state_and_argument(), self.checks.expected(id), syntax::numbers(set));
        let (digits, exponent) =
            (syntax::integer(step.digits.into()), syntax::integer(step.exponent.into()));
        quote!(#state.multiple(#value &const { #set }, #digits, #exponent, #expected))
    }

    /// The check for one of many `integers`, which are in order.
    pub(super) fn listed_integer(
        &mut self,
        side: Side,
        id: CheckId,
        integers: &[i128],
        by_value: bool,
    ) -> TokenStream {
        let ((state, value), expected) = (side.state_and_argument(), self.checks.expected(id));
        let lookup = Lookup::Tag(integers.iter().map(|&it| vec![Tag::Integer(it)]).collect());
        let lookup = self.item(Section::Strings, Job::Lookup(lookup), self.checks.name(id));
        quote!(if #state.listed(#value #lookup, #by_value)? == OTHER { #state.mismatch(#value #expected) } else { Ok(()) })
    }

    pub(super) fn ambiguous_array(
        &mut self,
        side: Side,
        id: CheckId,
        array: &Array,
        entries: &[Rival],
    ) -> TokenStream {
        let (checks, (state, value)) = (self.checks, side.state_and_argument());
        let entries =
            self.item(Section::Unions, Job::Entries(side, entries.to_vec()), checks.name(id));
        let (shape, expected) = (syntax::shape(array), checks.expected(id));
        quote!(#state.ambiguous_array(#value #shape, #entries, #expected))
    }

    pub(super) fn contains(
        &mut self,
        side: Side,
        id: CheckId,
        item: CheckId,
        count: Count,
    ) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let (item, bounds, expected) =
            (self.test(side, item), syntax::bounds(count), self.checks.expected(id));
        quote!(#state.contains(#value #item, #bounds, #expected))
    }

    pub(super) fn sized_object(&self, side: Side, id: CheckId, size: Count) -> TokenStream {
        let ((state, value), bounds, expected) =
            (side.state_and_argument(), syntax::bounds(size), self.checks.expected(id));
        quote!(#state.sized_object(#value #bounds, #expected))
    }

    pub(super) fn all_keys(&mut self, side: Side, test: CheckId) -> TokenStream {
        let ((state, value), function) = (side.state_and_argument(), self.key_test(test));
        let expected = self.checks.expected(test);
        quote!(#state.keys(#value #function, #expected))
    }

    pub(super) fn unclaimed(
        &mut self,
        side: Side,
        kind: Kind,
        claims: &[(Option<CheckId>, Cover)],
        rest: Option<CheckId>,
    ) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let optional = |emitter: &mut Self, id: Option<CheckId>| {
            id.map(|id| emitter.test(side, id)).map_or(quote!(None), |it| quote!(Some(#it)))
        };
        let (kind, rest) = (syntax::kind(kind), optional(self, rest));
        let claims = claims.iter().map(|&(when, cover)| {
            let (variant, argument) = match cover {
                Cover::Keys(test) => (quote!(Keys), self.key_test(test)),
                Cover::First(count) => (quote!(First), syntax::integer(count.into())),
                Cover::Elements(test) => (quote!(Elements), self.test(side, test)),
            };
            let when = optional(self, when);
            quote!((#when, Cover::#variant(#argument)))
        });
        quote!(#state.unclaimed(#value #kind, &[#(#claims),*], #rest))
    }

    /// The check that builds the value of `node`, to let the application's code refuse it.
    pub(super) fn custom(
        &mut self,
        side: Side,
        check: CheckId,
        node: NodeId,
        inner: CheckId,
    ) -> TokenStream {
        let ((state, value), (id, layers)) =
            (side.state_and_argument(), self.types.of_custom(node));
        let (inner, make) =
            (self.test(side, inner), side.call(&self.maker_of_layers(side, id, layers)));
        let step = if self.checks.is_recursive_custom(check) {
            quote!(recursive_custom)
        } else {
            quote!(custom)
        };
        quote!(#state.#step(#value #inner, |#state, #value| #make.map(drop)))
    }

    pub(super) fn groups(&mut self, side: Side, id: CheckId, groups: &[Group]) -> TokenStream {
        let ((state, value), expected) = (side.state_and_argument(), self.checks.expected(id));
        let counts = groups.iter().map(|group| match &group.pairs[..] {
            [(_, StringTest::Literal(key), _)] if group.count == Count::ONE => {
                quote!(Group::required(#key))
            }
            _ => {
                let (bounds, lack) = (syntax::bounds(group.count), &group.enough_members);
                quote!(Group::new(#bounds, #lack))
            }
        });
        let name = format!("{}_key", self.checks.name(id));
        let arms = syntax::numbered_arms(
            groups.iter().map(|group| self.group_accepts(side, group, &name)).enumerate(),
        );

        quote! {
            #state.grouped(#value &[#(#counts),*], |#state, group, key, #value| Ok(match group { #arms _ => false }), #expected)
        }
    }

    /// A block that tells whether `group` accepts the member in hand.
    fn group_accepts(&mut self, side: Side, group: &Group, name: &str) -> TokenStream {
        let ((state, value), mut steps) = (side.state_and_argument(), Vec::new());
        for (operator, key, check) in &group.pairs {
            let key = match key {
                StringTest::Literal(literal) => quote!(key == #literal &&),
                StringTest::Length(Count::ANY) => quote!(),
                test => {
                    let test = self.string_test(test, name);
                    quote!(#state.decided(#value (#test)(key))? &&)
                }
            };
            let function = self.test(side, *check);
            let pair = quote!(#key #state.member_passes(#value #function)?);
            steps.push(match operator {
                _ if group.pairs.len() == 1 => pair,
                _ if steps.is_empty() => quote!(let mut accepts = #pair;),
                Operator::And => quote!(accepts = accepts && #pair;),
                Operator::Or => quote!(accepts = accepts || #pair;),
                Operator::Xor => quote!(accepts ^= #pair;),
            });
        }
        let result = (steps.len() > 1).then(|| quote!(accepts));
        quote!({ #(#steps)* #result })
    }
}
