//! The methods and standard traits of generated structs and enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::{
    emit::{Emitter, emitter::Section, syntax},
    ident,
    plan::types::{Form, Holder, Part, TypeId},
};

impl Emitter<'_> {
    pub(super) fn add_impls(&mut self, id: TypeId) {
        let (ty, context) = (&self.types[id], Context::private());
        let mut impls = self.owning_impls(id);
        match &ty.form {
            Form::Words(words) => impls.extend(self.word_impls(id, words)),
            Form::Tuple(..) => {}
            _ if ty.is_tuple_struct => {
                let (lifetime, path, inner) =
                    (self.lifetime(id), self.type_path(id, &context), self.structure(id, &context));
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
        self.add(Section::Impls, impls);
    }

    fn owning_impls(&self, id: TypeId) -> TokenStream {
        let (ty, name) = (&self.types[id], self.named(id, &Context::private()));
        if !ty.borrows {
            return quote! {
                impl IntoOwned for #name {
                    type Owned = Self;
                    fn into_owned(self) -> Self { self }
                }
            };
        }
        let owned = |part: Part, value: TokenStream| {
            let has_keys = part.holder == Holder::Many && matches!(ty.form, Form::Struct(..));
            if has_keys || self.types[part.edge.to].borrows {
                quote!(IntoOwned::into_owned(#value))
            } else {
                value
            }
        };
        let body = match &ty.form {
            Form::Struct(_, slots) => {
                let stored = slots.iter().filter(|slot| slot.part.holder != Holder::Nothing);
                let values = stored.map(|slot| {
                    let field = ident::token(&slot.name);
                    owned(slot.part, quote!(self.#field))
                });
                self.record(id, slots, values.collect())
            }
            Form::Enum(variants) => {
                let arms = variants.iter().map(|variant| {
                    let (ident, inner) =
                        (ident::token(&variant.name), owned(variant.part, quote!(inner)));
                    match variant.part.holder {
                        Holder::Nothing => quote!(Self::#ident => #name::#ident),
                        _ => quote!(Self::#ident(inner) => #name::#ident(#inner)),
                    }
                });
                quote!(match self { #(#arms),* })
            }
            Form::Tuple(..) => {
                let items = ty.form.stored().into_iter().enumerate().map(|(index, part)| {
                    let index = syntax::number(index);
                    owned(part, quote!(self.#index))
                });
                self.tuple(id, items.collect())
            }
            _ => quote!(#name(IntoOwned::into_owned(self.0))),
        };
        quote! {
            impl #name<'_> {
                /// Copies the strings that are still borrowed from the input.
                #[inline]
                pub fn into_owned(self) -> #name<'static> { #body }
            }

            impl IntoOwned for #name<'_> {
                type Owned = #name<'static>;
                #[inline]
                fn into_owned(self) -> #name<'static> { self.into_owned() }
            }
        }
    }

    fn word_impls(&mut self, id: TypeId, words: &[(String, String)]) -> TokenStream {
        let name = self.named(id, &Context::private());
        let (lookup, all) = self.word_table(id, words);
        let expected = self.phrase(id);
        let (texts, variants) =
            (words.iter().map(|it| &it.0), words.iter().map(|it| ident::token(&it.1)));
        quote! {
            impl #name {
                /// The string that it stands for.
                pub const fn as_str(self) -> &'static str {
                    match self { #(Self::#variants => #texts),* }
                }
            }

            impl ::std::fmt::Display for #name {
                fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    f.pad(self.as_str())
                }
            }

            impl ::std::str::FromStr for #name {
                type Err = Error;
                fn from_str(text: &str) -> Result<Self, Error> {
                    #all.get(#lookup(text)).copied().ok_or_else(|| rt::unknown_word(#expected))
                }
            }
        }
    }
}
