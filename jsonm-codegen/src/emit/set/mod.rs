//! Prints a set's module.

mod tables;

use itertools::Itertools;
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    entry::macros_type,
    root::{Roots, macros_from_env},
    syntax,
};
use crate::{
    ident::{self, Scope},
    project::SetMember,
};

/// The contents of the `pub mod` of the set `name`.
pub(super) fn items(
    Roots { plan, registry, namespace }: &mut Roots<'_, '_>,
    name: &str,
    members: &[SetMember],
) -> TokenStream {
    let files = members.iter().map(|member| &plan.program[member.file]);
    let roots: Vec<_> = files.clone().filter_map(|it| Some(plan.checks.of(it.root?))).collect();
    let macros = files.flat_map(|file| file.macros.clone()).sorted().dedup().collect_vec();

    let set = namespace.private(tables::set(registry, name, &roots));
    let functions = |receiver, macros: &_| entry_points(&set, receiver, macros);
    let free = functions(None, &macros_from_env(&macros, quote!(_rt)));
    let macros = macros_type(&macros, quote!(Option<_rt::Value>), functions);
    let (pattern, matches) = (pattern_type(members), matches_type(members.len()));
    quote!(#free #pattern #matches #macros)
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
            Matches(_rt::set::classify(value, #macros, &#set))
        }

        /// The patterns that `json` matches. No tree is built.
        ///
        /// It is an error if `json` is not one valid JSON text, nests too deep, or is found to
        /// repeat a key.
        pub fn classify_slice(#receiver json: &[u8]) -> Result<Matches, _rt::Error> {
            _rt::set::classify_slice(json, #macros, &#set).map(Matches)
        }
    }
}

fn pattern_type(members: &[SetMember]) -> TokenStream {
    let mut scope = Scope::default();
    scope.claim("ALL");
    let names = members.iter().map(|member| &member.name);
    let variants = names.clone().map(|name| scope.claim(&ident::camel(name, "Pattern")));
    let variants: Vec<_> = variants.map(|variant| ident::token(&variant)).collect();
    let docs = names.clone().map(|name| format!("The pattern {}.", name.replace('\n', " ")));
    let docs = docs.map(|doc| syntax::plain_doc(&doc));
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
