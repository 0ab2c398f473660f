//! The functions that check a text.

use jsonm_parse::pattern::{Count, StringTest};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        Emitter, syntax,
        union::{Side, Union},
    },
    plan::{
        array,
        check::{Check, CheckId},
    },
};

impl Emitter<'_> {
    pub(in crate::emit) fn scan_function(&mut self, id: CheckId, name: &Ident) -> TokenStream {
        let body = self.scan_body(id);
        let (hint, body) = (self.inline_hint(id), self.protected(Side::Text, id, body));
        quote!(#hint pub fn #name(r: &mut Reader) -> Step { #body })
    }

    fn scan_body(&mut self, id: CheckId) -> TokenStream {
        let checks = self.checks;
        let (name, expected) = (checks.name(id), checks.expected(id));
        match &checks[id] {
            Check::Any => quote!(r.any()),
            Check::AnyOf(kind) => {
                let kind = syntax::kind(*kind);
                quote!(r.any_of_kind(#kind, #expected))
            }
            Check::Null => quote!(r.null(#expected)),
            Check::Bool(None) => quote!(r.boolean(#expected)?; Ok(())),
            Check::Bool(Some(value)) => quote!(r.exactly(#value, #expected)),
            Check::Number(sets) if sets.len() == 1 => {
                let set = syntax::numbers(&sets[0]);
                quote!(r.number(&const { #set }, #expected))
            }
            Check::Number(sets) => {
                let sets = syntax::number_sets(sets);
                quote!(r.number_among(#sets, #expected))
            }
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
            Check::Array(array) => match array::steps(checks, array) {
                Some(steps) => {
                    let bodies = self.scan_statements(&array.checks());
                    let (walk, close) = super::array::walk(array, Some(&steps), &bodies, expected);
                    quote!(#walk #close)
                }
                None => {
                    let (shape, entries) = (syntax::shape(array), array.checks());
                    let (vetting, tests) =
                        (self.vetting(Side::Text, &entries), self.tests(Side::Text, &entries));
                    quote!(#vetting r.sequence(#shape, #tests, #expected))
                }
            },
            Check::Object(object) => {
                let bodies = self.scan_statements(&object.checks());
                let (walk, close) = self.walk_object(object, id, &bodies, false);
                quote!(#walk #close)
            }
            Check::Groups(groups) => {
                let arguments = self.group_arguments(Side::Text, groups, name);
                quote!(r.vet()?; r.groups(#arguments, #expected))
            }
            Check::Or(branches) => {
                self.union(&Union { side: Side::Text, whole: id, branches, actions: None })
            }
            Check::And(parts) => {
                let mut parts: Vec<_> = parts.iter().map(|&part| self.scan(part)).collect();
                let last = parts.pop();
                quote!(#(r.also(#parts)?;)* #last(r))
            }
            Check::Xor(parts) => self.parity(Side::Text, id, parts),
            Check::Not(inner) => self.parity(Side::Text, id, &[*inner]),
            Check::Macro(name) => quote!(r.equal_to_macro(#name, #expected)),
        }
    }

    fn scan_statements(&mut self, ids: &[CheckId]) -> Vec<TokenStream> {
        ids.iter().map(|&id| self.scan_statement(id)).collect()
    }

    pub(super) fn scan_statement(&mut self, id: CheckId) -> TokenStream {
        let function = self.scan(id);
        quote!(#function(r)?;)
    }
}
