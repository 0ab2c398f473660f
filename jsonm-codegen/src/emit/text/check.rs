//! The functions that check a text.

use jsonm_parse::pattern::{Count, StringTest};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Side},
        syntax,
        union::Union,
    },
    plan::{
        check::{Check, CheckId},
        strategy::{Method, Others, TextLoop},
    },
};

impl Emitter<'_> {
    pub(in crate::emit) fn scan_body(&mut self, id: CheckId) -> TokenStream {
        let (checks, side) = (self.checks, Side::Text);
        let (name, expected) = (checks.name(id), checks.expected(id));
        let method = &self.strategy[id].method;
        match &checks[id] {
            Check::Any | Check::Vetted => quote!(r.any()),
            Check::OfKind(kinds) => {
                self.require(side, id, &syntax::is_of_kind(&quote!(r.kind()), *kinds))
            }
            Check::Null => quote!(r.null(#expected)),
            Check::Bool(None) => quote!(r.boolean(#expected)?; Ok(())),
            Check::Bool(Some(value)) => quote!(r.exactly(#value, #expected)),
            Check::Number(sets) => match (&sets[..], method) {
                (_, Method::Integers { listed, by_value }) => {
                    self.listed_integer(side, id, listed, *by_value)
                }
                ([set], _) => {
                    let set = syntax::numbers(set);
                    quote!(r.number(&const { #set }, #expected))
                }
                _ => {
                    let sets = syntax::number_sets(sets);
                    quote!(r.number_among(#sets, #expected))
                }
            },
            Check::Multiple(set, step) => self.multiple(side, id, set, *step),
            Check::String(StringTest::Length(Count::ANY)) => quote!(r.string(#expected)),
            Check::String(StringTest::Length(count)) => {
                let bounds = syntax::bounds(*count);
                quote!(r.sized_string(#bounds, #expected))
            }
            Check::String(test) => {
                let test = self.string_test(test, name);
                quote!(r.string_where(#test, #expected))
            }
            Check::Words(words) => {
                let lookup = self.word_lookup(words.clone(), name);
                quote!(r.word(#lookup, #expected)?; Ok(()))
            }
            Check::Array(array) => {
                if let Method::Automaton(entries) = method {
                    return self.ambiguous_array(side, id, array, entries);
                }
                let elements = array.checks().into_iter().map(|it| self.scan(it));
                let bodies: Vec<_> = elements
                    .map(|scan| quote!(let element = #scan(r); r.go_on(element)?;))
                    .collect();
                let (walk, close) = super::array::walk(array, &bodies, expected);
                quote!(#walk #close)
            }
            Check::Unique => quote!(r.unique()),
            Check::Contains(item, count) => self.contains(side, id, *item, *count),
            Check::Object(object) => {
                let plan = method.object();
                let members = &object.checks()
                    [..object.checks().len() - usize::from(plan.others == Others::Skipped)];
                if let TextLoop::Table = plan.text {
                    let (size, table, members) = (
                        syntax::bit_count(object),
                        self.table(object, plan.others, id),
                        self.tests(side, members),
                    );
                    return quote!(r.object::<#size>(&#table, #members));
                }
                let bodies = self.scan_statements(members);
                let [open, members, close] = self.walk_object(object, id, plan, &bodies, false);
                quote!(#open r.each_member(|r| { #members Ok(()) })?; #close)
            }
            Check::Size(size) => self.sized_object(side, id, *size),
            Check::Groups(groups) => self.groups(side, id, groups),
            Check::Keys(test) => self.all_keys(side, *test),
            Check::Unclaimed { kind, claims, rest } => self.unclaimed(side, *kind, claims, *rest),
            Check::Or(_) | Check::One(_) => {
                self.union(Union { side, whole: id, plan: method.union(), actions: None })
            }
            Check::And(parts) => {
                let mut parts: Vec<_> = parts.iter().map(|&part| self.scan(part)).collect();
                let last = parts.pop();
                quote!(#(r.also(#parts)?;)* #last(r))
            }
            Check::Xor(parts) => self.parity(side, id, parts),
            Check::Not(inner) => self.parity(side, id, &[*inner]),
            Check::If { test, then, otherwise } => {
                self.conditional(side, *test, [*then, *otherwise])
            }
            Check::Custom(node, inner) => self.custom(side, id, *node, *inner),
            Check::Macro(name) => quote!(r.equal_to_macro(#name, #expected)),
        }
    }

    fn scan_statements(&mut self, ids: &[CheckId]) -> Vec<TokenStream> {
        ids.iter().map(|&id| self.scan(id)).map(|function| quote!(#function(r)?;)).collect()
    }
}
