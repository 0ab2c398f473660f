//! The methods and standard traits of generated structs and enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use crate::{
    emit::emitter::{Emitter, Job, Section, Side},
    ident,
    plan::types::{Edge, Form, Holder, Slot, TypeId, Word},
};

/// A longer default gets a constant, since many fields may share it.
const MAX_REPEATED_BYTES: usize = 64;

impl Emitter<'_> {
    pub(super) fn add_impls(&mut self, id: TypeId) {
        let (ty, context) = (&self.types[id], Context::private());
        let (lifetime, path) = (self.lifetime(id), self.type_path(id, &context));
        let mut impls = self.owning_impls(id);
        match &ty.form {
            Form::Words(words) => impls.extend(self.word_impls(id, words)),
            Form::Struct(_, slots) if self.types.derives(id).spells_default => {
                let value = self.default_struct(id, slots);
                impls.extend(quote!(impl #lifetime Default for #path { #[inline] fn default() -> Self { #value } }));
            }
            _ if self.is_wrapper(id) => {
                let inner = self.structure(id, &context);
                impls.extend(quote! {
                    impl #lifetime ::std::ops::Deref for #path {
                        type Target = #inner;
                        fn deref(&self) -> &Self::Target { &self.0 }
                    }
                });
            }
            _ => {}
        }
        if self.options.serde {
            impls.extend(self.serde_impls(id));
        }
        if self.options.to_json {
            let body = self.write_body(id);
            impls.extend(quote!(impl #lifetime ToJson for #path { #[inline] fn write_json(&self, out: &mut Vec<u8>) { #body } }));
        }
        self.add(Section::Impls, impls);
    }

    fn default_struct(&mut self, id: TypeId, slots: &[Slot]) -> TokenStream {
        let stored = slots.iter().filter(|slot| slot.part.holder != Holder::Nothing);
        let values = stored.map(|Slot { part, default, .. }| {
            let Some(json) = default else { return quote!(Default::default()) };
            self.constant(part.edge, json, &|text| quote!(#text.into())).unwrap_or_else(|| {
                let (read, unbox) = self.edge_maker(Side::Text, part.edge);
                let (unbox, json) = (unbox.then(|| quote!(*)), self.default_literal(json));
                quote!(#unbox rt::default_value(#json, #read).unwrap_or_else(|reason| panic!("{reason}")))
            })
        });
        let values = values.collect();
        self.assembled(id, values)
    }

    /// `text`, which is a default or its JSON, as a `&'static str`. A long one is written only once.
    pub(in crate::emit) fn default_literal(&mut self, text: &str) -> TokenStream {
        if text.len() <= MAX_REPEATED_BYTES {
            return quote!(#text);
        }
        self.item(Section::Strings, Job::Default(text.to_owned()), "long")
    }

    /// An expression for the value of `json`, which matches the pattern, if it is a simple one.
    /// `string` turns a `&'static str` into the field's string.
    pub(in crate::emit) fn constant(
        &mut self,
        edge: Edge,
        json: &str,
        string: &dyn Fn(TokenStream) -> TokenStream,
    ) -> Option<TokenStream> {
        let id = self.types.unaliased(edge.to);
        let ty = Some(&self.types[id])
            .filter(|ty| ty.layers.is_empty() && !ty.is_tuple_struct && !edge.is_boxed)?;
        let text = json
            .strip_prefix('"')
            .and_then(|it| it.strip_suffix('"'))
            .filter(|it| !it.contains('\\'));
        match (&ty.form, json) {
            (Form::Bool, _) => json.parse::<bool>().ok().map(|flag| quote!(#flag)),
            (Form::Integer { .. }, _) => {
                json.parse::<i32>().ok().map(|it| crate::emit::syntax::integer(it.into()))
            }
            (Form::Float { .. }, _) => json.parse().ok().map(crate::emit::syntax::float),
            (Form::Text, _) => text.map(|text| string(self.default_literal(text))),
            (Form::Words(words), _) => {
                let variant =
                    ident::token(&words.iter().find(|word| Some(&*word.text) == text)?.variant);
                let name = self.named(id, &Context::private());
                Some(quote!(#name::#variant))
            }
            (Form::Nullable(_), "null") => Some(quote!(None)),
            (Form::Nullable(inner), _) => {
                self.constant(*inner, json, string).map(|inner| quote!(Some(#inner)))
            }
            (Form::List(..), "[]") | (Form::Map(..), "{}") => Some(quote!(Default::default())),
            _ => None,
        }
    }

    /// The look-up of an enum's words, and the array of its variants in the same order.
    pub(in crate::emit) fn word_table(
        &mut self,
        id: TypeId,
        words: &[Word],
    ) -> (TokenStream, TokenStream) {
        let texts = words.iter().map(|word| word.text.clone()).collect();
        let lookup = self.word_lookup(texts, self.checks.name(self.types[id].own_check));
        let name = self.named(id, &Context::private());
        let variants = words.iter().map(|word| ident::token(&word.variant));
        (lookup, quote!([#(#name::#variants),*]))
    }

    fn word_impls(&mut self, id: TypeId, words: &[Word]) -> TokenStream {
        let (name, expected) = (self.named(id, &Context::private()), self.phrase(id));
        let ((lookup, all), texts) =
            (self.word_table(id, words), words.iter().map(|word| &word.text));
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
