//! Prints a set's module.

mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    emitter::Emitter,
    entry::macros_from_env,
    module::{macros_type, plumbing},
    syntax,
};
use crate::{
    ident::{self, Scope},
    project::SetMember,
};

impl Emitter<'_> {
    /// The contents of the `pub mod` of a set, which is `depth` modules deep.
    pub(super) fn set_items(
        &mut self,
        name: &str,
        members: &[SetMember],
        depth: usize,
    ) -> TokenStream {
        let files = members.iter().map(|member| &self.program[member.file]);
        let roots = files.clone().filter_map(|file| file.root).map(|root| self.checks.of(root));
        let roots: Vec<_> = roots.collect();
        let mut macros: Vec<_> = files.flat_map(|file| file.macros.clone()).collect();
        macros.sort_unstable();
        macros.dedup();

        let set = self.set_tables(name, &roots);
        let functions = entry_points(&set, None, &macros_from_env(&macros, &quote!(_rt)));
        let methods = |given: &_| entry_points(&set, Some(quote!(&self,)), given);
        let macros = (!macros.is_empty())
            .then(|| macros_type(&macros, &quote!(Option<_rt::Value>), methods));
        let (pattern, matches) = (pattern_type(members), matches_type(members.len()));
        let plumbing = plumbing(depth);
        quote!(#plumbing #functions #pattern #matches #macros)
    }
}

/// The functions of `set`; with a `receiver`, as methods.
fn entry_points(
    set: &TokenStream,
    receiver: Option<TokenStream>,
    macros: &TokenStream,
) -> TokenStream {
    quote! {
        /// The patterns that `value` matches.
        pub fn classify(#receiver value: &_rt::Value) -> Matches {
            Matches(_rt::set::classify(value, #macros, &_jsonm::#set))
        }

        /// The patterns that `json` matches. No tree is built.
        ///
        /// It is an error if `json` is not one valid JSON text, nests too deep, or is found to
        /// repeat a key.
        pub fn classify_slice(#receiver json: &[u8]) -> Result<Matches, _rt::Error> {
            _rt::set::classify_slice(json, #macros, &_jsonm::#set).map(Matches)
        }
    }
}

fn pattern_type(members: &[SetMember]) -> TokenStream {
    let mut scope = Scope::default();
    scope.claim("ALL");
    let names = members.iter().map(|member| &member.name);
    let variants = names.clone().map(|name| scope.claim(&ident::camel(name, "Pattern")));
    let variants: Vec<_> = variants.map(|variant| ident::token(&variant)).collect();
    let docs = names
        .clone()
        .map(|name| syntax::plain_doc(&format!("The pattern {}.", name.replace('\n', " "))));
    let len = syntax::number(members.len());
    quote! {
        /// One pattern of the set. They are ordered by name.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Pattern { #(#docs #variants),* }

        impl Pattern {
            /// Every pattern, in order. Each is at the index `pattern as usize`.
            pub const ALL: [Self; #len] = [#(Self::#variants),*];

            /// The name of its file, without the extension.
            pub const fn name(self) -> &'static str {
                const NAMES: &[&str] = &[#(#names),*];
                NAMES[self as usize]
            }
        }
    }
}

fn matches_type(len: usize) -> TokenStream {
    let chunks = syntax::number(len.div_ceil(64));
    let iter = quote!(_rt::set::Iter<Pattern, #chunks>);
    let into_iterators = [quote!(Matches), quote!(&Matches)].map(|ty| {
        quote! {
            impl IntoIterator for #ty {
                type Item = Pattern;
                type IntoIter = #iter;

                fn into_iter(self) -> Self::IntoIter {
                    self.iter()
                }
            }
        }
    });
    quote! {
        /// The patterns that a document matches.
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        pub struct Matches(_rt::set::Bits<#chunks>);

        impl Matches {
            /// The patterns, in order.
            pub fn iter(&self) -> #iter {
                self.0.among(&Pattern::ALL)
            }

            /// Whether `pattern` is one of them.
            pub fn contains(&self, pattern: Pattern) -> bool {
                self.0.contains(pattern as usize)
            }

            /// How many there are.
            pub fn len(&self) -> usize {
                self.0.len()
            }

            /// Whether there are none.
            pub fn is_empty(&self) -> bool {
                self.0.is_empty()
            }
        }

        #(#into_iterators)*

        impl ::core::fmt::Debug for Matches {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_set().entries(self).finish()
            }
        }
    }
}
