//! The methods and traits of generated structs and enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    defaults::Defaults,
    owned,
    serialize::Serializing,
    spell::{self, Speller},
    write,
};
use crate::{
    emit::{
        Making, Namespace, Registry, Section, Side,
        root::{self, Roots},
    },
    ident,
    plan::{
        Plan, phrase,
        types::{Form, TypeId, Word},
    },
};

pub(in crate::emit) struct Impls<'a, 'p> {
    pub plan: &'a Plan<'a>,
    pub registry: &'a mut Registry<'p>,
    pub id: TypeId,
}

impl Impls<'_, '_> {
    /// Adds the impls that every struct and enum has to the private module.
    pub fn add(mut self) {
        let Self { plan, id, .. } = self;
        let (ty, path) = (&plan.types[id], Speller::private(self.registry).path(id));
        let (lifetime, mut impls) = (spell::lifetime(ty), owned::impls(plan, id));
        impls.extend(match &ty.form {
            Form::Words(words) => self.of_words(words),
            Form::Struct(_, slots) if plan.types.derives(id).spells_default => {
                let mut defaults = Defaults { registry: self.registry, side: None };
                let stored = slots.iter().filter(|slot| slot.part.is_stored());
                let values = stored.map(|slot| match &slot.default {
                    Some(json) => defaults.value(slot.part.edge, json),
                    None => quote!(Default::default()),
                });
                let value = spell::assembled(plan, id, values.collect());
                quote!(impl #lifetime Default for #path { #[inline] fn default() -> Self { #value } })
            }
            _ if ty.is_wrapper() => {
                let inner = Speller::private(self.registry).structure(id);
                quote! {
                    impl #lifetime ::std::ops::Deref for #path {
                        type Target = #inner;
                        fn deref(&self) -> &Self::Target { &self.0 }
                    }
                }
            }
            _ => quote!(),
        });
        let structure = match ty.form {
            Form::Struct(..) => quote!(self),
            _ if ty.is_wrapper() => quote!(self.0),
            _ => quote!((*self)),
        };
        if plan.options.serde {
            let serialize = Serializing { registry: self.registry }.method(id, &structure);
            impls.extend(quote!(impl #lifetime serde::Serialize for #path { #serialize }));
            impls.extend(self.deserialize(&path));
        }
        if plan.options.to_json {
            let body = write::body(plan, &mut self.registry.printed.app, id, &structure);
            impls.extend(quote!(impl #lifetime ToJson for #path { #[inline] fn write_json(&self, out: &mut Vec<u8>) { #body } }));
        }
        self.registry.add(Section::Impls, impls);
    }

    /// Adds the impl of `FromJson`, which reads these `macros`, if the type can have one and lacks it.
    pub fn add_from_json(self, macros: &[String]) {
        let (ty, Self { plan, registry, id }) = (&self.plan.types[self.id], self);
        // Several modules may have one type, and an alias can have no impl of its own.
        if !ty.is_nominal() || !registry.printed.parsed.insert(id) {
            return;
        }
        let mut roots = Roots { plan, registry, namespace: &Namespace::default() };
        let (name, lifetime) = (spell::name(plan, id), ty.borrows.then(|| quote!(<'static>)));
        let [scan, check] = Side::BOTH.map(|side| roots.test(side, ty.check));
        let (read, owned) = (roots.maker(Side::Text, id, true), owning(plan, id));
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

    fn deserialize(&mut self, path: &TokenStream) -> TokenStream {
        let (plan, ty, side) = (self.plan, &self.plan.types[self.id], Side::Value);
        let mut roots = Roots { plan, registry: self.registry, namespace: &Namespace::default() };
        let check = roots.test(side, ty.check);
        let build = self.registry.maker(side, self.id, Making::Checked);
        let (settings, owned) = (root::settings(plan, side, true), owning(plan, self.id));
        let macros = root::macros_from_env(&plan.program[ty.file].macros, quote!(rt));
        let borrows = ty.borrows.then(|| quote!('a));
        quote! {
            impl<'de, #borrows> serde::Deserialize<'de> for #path {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    rt::deserialize(deserializer, #macros, #check, |c, value| { #settings #build(c, value).map(#owned) })
                }
            }
        }
    }

    /// The look-up of an enum's words, and the array of its variants in the same order.
    pub fn word_table(&mut self, words: &[Word]) -> (TokenStream, TokenStream) {
        let Self { plan, id, .. } = *self;
        let texts = words.iter().map(|word| word.text.clone()).collect();
        let lookup = self.registry.words(texts, plan.checks.name(plan.types[id].own_check));
        let name = spell::name(plan, id);
        let variants = words.iter().map(|word| ident::token(&word.variant));
        (lookup, quote!([#(#name::#variants),*]))
    }

    fn of_words(&mut self, words: &[Word]) -> TokenStream {
        let name = spell::name(self.plan, self.id);
        let expected = phrase::of_type(self.plan, self.id);
        let ((lookup, all), texts) = (self.word_table(words), words.iter().map(|word| &word.text));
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
}

/// A function from what the maker of `id` returns, to a value that borrows nothing.
fn owning(plan: &Plan<'_>, id: TypeId) -> TokenStream {
    let function = quote!(IntoOwned::into_owned);
    if plan.strategy[id].is_large { quote!(|boxed| *#function(boxed)) } else { function }
}
