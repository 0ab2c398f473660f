//! The methods and traits of generated structs and enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    defaults::Defaults,
    owned, serialize,
    spell::{self, Speller},
    write,
};
use crate::{
    emit::{
        lookup,
        namespace::Namespace,
        registry::{Registry, Section},
        root::{self, Roots},
        side::Side,
    },
    ident,
    plan::{
        Plan, phrase,
        types::{Form, TypeId, Word},
    },
};

/// Adds the impls of `id`, which is a struct or an enum, to the private module.
pub(in crate::emit) fn add(plan: &Plan<'_>, registry: &mut Registry<'_>, id: TypeId) {
    let ty = &plan.types[id];
    let (lifetime, path) = (spell::lifetime(ty), Speller::private(plan, registry).path(id));
    let mut impls = owned::impls(plan, id);
    match &ty.form {
        Form::Words(words) => impls.extend(word_impls(plan, registry, id, words)),
        Form::Struct(_, slots) if plan.types.derives(id).spells_default => {
            let mut defaults = Defaults { plan, registry, side: None };
            let stored = slots.iter().filter(|slot| slot.part.is_stored());
            let values = stored.map(|slot| match &slot.default {
                Some(json) => defaults.value(slot.part.edge, json),
                None => quote!(Default::default()),
            });
            let value = spell::assembled(plan, id, values.collect());
            impls.extend(quote!(impl #lifetime Default for #path { #[inline] fn default() -> Self { #value } }));
        }
        _ if ty.is_wrapper() => {
            let inner = Speller::private(plan, registry).structure(id);
            impls.extend(quote! {
                impl #lifetime ::std::ops::Deref for #path {
                    type Target = #inner;
                    fn deref(&self) -> &Self::Target { &self.0 }
                }
            });
        }
        _ => {}
    }
    let structure = match ty.form {
        Form::Struct(..) => quote!(self),
        _ if ty.is_wrapper() => quote!(self.0),
        _ => quote!((*self)),
    };
    if plan.options.serde {
        impls.extend(serialize::impls(plan, registry, id, &structure));
    }
    if plan.options.to_json {
        let body = write::body(plan, &mut registry.printed.app, id, &structure);
        impls.extend(quote!(impl #lifetime ToJson for #path { #[inline] fn write_json(&self, out: &mut Vec<u8>) { #body } }));
    }
    registry.add(Section::Impls, impls);
}

/// Adds the impl of `FromJson`, which reads these `macros`, if the type can have one and lacks it.
pub(in crate::emit) fn add_from_json(
    plan: &Plan<'_>,
    registry: &mut Registry<'_>,
    id: TypeId,
    macros: &[String],
) {
    // Several modules may have one type, and an alias can have no impl of its own.
    let id = plan.types.unaliased(id);
    if !plan.types[id].is_nominal() || !registry.printed.parsed.insert(id) {
        return;
    }
    let (ty, mut roots) =
        (&plan.types[id], Roots { plan, registry, namespace: &Namespace::default() });
    let (name, lifetime) = (spell::name(plan, id), ty.borrows.then(|| quote!(<'static>)));
    let [scan, check] = Side::BOTH.map(|side| roots.test(side, ty.check));
    let (read, owned) = (roots.maker(Side::Text, id, true), root::owning(plan, id));
    let macros = root::macros_from_env(macros, quote!(rt));
    let item = quote! {
        impl rt::FromJson for #name #lifetime {
            #[inline]
            fn from_json(json: &[u8]) -> Result<Self, Error> {
                rt::from_slice(json, #macros, #scan, #read).map(#owned)
            }

            #[inline]
            fn json_errors(json: &[u8]) -> Vec<Error> {
                rt::all_errors_slice(json, #macros, #scan, #check)
            }
        }
    };
    registry.add(Section::Impls, item);
}

/// The look-up of an enum's words, and the array of its variants in the same order.
pub(in crate::emit) fn word_table(
    plan: &Plan<'_>,
    registry: &mut Registry<'_>,
    id: TypeId,
    words: &[Word],
) -> (TokenStream, TokenStream) {
    let texts = words.iter().map(|word| word.text.clone()).collect();
    let lookup = lookup::words(registry, texts, plan.checks.name(plan.types[id].own_check));
    let (name, variants) =
        (spell::name(plan, id), words.iter().map(|it| ident::token(&it.variant)));
    (lookup, quote!([#(#name::#variants),*]))
}

fn word_impls(
    plan: &Plan<'_>,
    registry: &mut Registry<'_>,
    id: TypeId,
    words: &[Word],
) -> TokenStream {
    let (name, expected) = (spell::name(plan, id), phrase::of_type(plan, id));
    let (lookup, all) = word_table(plan, registry, id, words);
    let texts = words.iter().map(|word| &word.text);
    quote! {
        impl #name {
            /// The string that it stands for.
            #[inline]
            pub const fn as_str(self) -> &'static str {
                const TEXTS: &[&str] = &[#(#texts),*];
                TEXTS[self as usize]
            }
        }

        impl ::std::fmt::Display for #name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::std::str::FromStr for #name {
            type Err = Error;
            #[inline]
            fn from_str(text: &str) -> Result<Self, Error> {
                #all.get(#lookup(text)).copied().ok_or_else(|| rt::unknown_word(#expected))
            }
        }
    }
}
