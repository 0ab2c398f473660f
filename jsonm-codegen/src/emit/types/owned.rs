//! `into_owned` for generated structs and enums.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{context::Context, spell::tuple};
use crate::{
    emit::{emitter::Emitter, syntax},
    ident,
    plan::types::{Edge, Form, Holder, Part, TypeId},
};

impl Emitter<'_> {
    pub(super) fn owning_impls(&self, id: TypeId) -> TokenStream {
        let (ty, name) = (&self.types[id], self.named(id, &Context::private()));
        if !ty.borrows {
            return quote! {
                impl IntoOwned for #name {
                    type Owned = Self;
                    #[inline]
                    fn into_owned(self) -> Self { self }
                }
            };
        }
        let (body, in_boxes) = match self.owned_in_boxes(id) {
            None => (self.owned_body(id), None),
            Some(body) => (
                quote!(*IntoOwned::into_owned_box(Box::new(self))),
                Some(
                    quote!(#[inline] fn into_owned_box(self: Box<Self>) -> Box<#name<'static>> { #body }),
                ),
            ),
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
                #in_boxes
            }
        }
    }

    /// Each stored part of a struct or a tuple, with the expression that takes it from `whole`.
    fn parts_of(&self, id: TypeId, whole: &TokenStream) -> Vec<(Part, TokenStream)> {
        let form = &self.types[id].form;
        let fields: Vec<_> = match form {
            Form::Struct(_, slots) => {
                let stored = slots.iter().filter(|slot| slot.part.holder != Holder::Nothing);
                stored
                    .map(|slot| ident::token(&slot.name))
                    .map(|field| quote!(#whole.#field))
                    .collect()
            }
            _ => (0..form.stored().len())
                .map(syntax::number)
                .map(|index| quote!(#whole.#index))
                .collect(),
        };
        form.stored().into_iter().zip(fields).collect()
    }

    fn owned_body(&self, id: TypeId) -> TokenStream {
        let name = self.named(id, &Context::private());
        match &self.types[id].form {
            Form::Struct(..) | Form::Tuple(..) => {
                let parts = self.parts_of(id, &quote!(self)).into_iter();
                self.assembled(
                    id,
                    parts.map(|(part, value)| self.owned_part(part, value)).collect(),
                )
            }
            Form::Enum(variants) => {
                let arms = variants.iter().map(|variant| {
                    let (ident, inner) =
                        (ident::token(&variant.name), self.owned(variant.part.edge, quote!(inner)));
                    match variant.part.holder {
                        Holder::Nothing => quote!(Self::#ident => #name::#ident),
                        _ => quote!(Self::#ident(inner) => #name::#ident(#inner)),
                    }
                });
                quote!(match self { #(#arms),* })
            }
            _ => {
                let inner = self.owned_structure(id, quote!(self.0));
                quote!(#name(#inner))
            }
        }
    }

    /// Whether making `part` owned can lead back to the type that has it.
    fn is_deep(&self, part: Part) -> bool {
        let ty = &self.types[part.edge.to];
        ty.borrows
            && (self.strategy[part.edge.to].is_large || self.checks.is_cyclic(ty.check))
            && self.types.implements_into_owned(part.edge.to)
    }

    /// For a large type that can hold itself: a body in which no whole value of it is on the stack
    /// while its deep parts are made owned.
    fn owned_in_boxes(&self, id: TypeId) -> Option<TokenStream> {
        let (ty, name) = (&self.types[id], self.named(id, &Context::private()));
        if !self.strategy[id].is_large
            || !self.checks.is_cyclic(ty.own_check)
            || self.is_wrapper(id)
        {
            return None;
        }
        if let Form::Enum(variants) = &ty.form {
            let arms = variants.iter().map(|variant| {
                let (ident, inner) =
                    (ident::token(&variant.name), self.owned(variant.part.edge, quote!(inner)));
                match variant.part.holder {
                    Holder::Nothing => quote!(Self::#ident => Err(Box::new(#name::#ident))),
                    _ if self.is_deep(variant.part) => {
                        quote!(Self::#ident(inner) => Ok(rt::remaining(inner, #name::#ident)))
                    }
                    _ => quote!(Self::#ident(inner) => Err(Box::new(#name::#ident(#inner)))),
                }
            });
            return Some(quote! {
                let remaining: Result<rt::Remaining<'_, _>, _> = rt::unboxed(self, |it| match it { #(#arms),* });
                match remaining { Ok(remaining) => remaining(), Err(owned) => owned }
            });
        }
        let (mut shallow, mut deep, mut names, mut values) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (part, value) in self.parts_of(id, &quote!(it)) {
            if self.is_deep(part) {
                let name = format_ident!("deep{}", deep.len());
                values.push(quote!(*#name));
                names.push(name);
                deep.push(value);
            } else {
                let index = syntax::number(shallow.len());
                values.push(quote!(rest.#index));
                shallow.push(self.owned_part(part, value));
            }
        }
        let (shallow, whole) = (tuple(shallow), self.assembled(id, values));
        Some(quote! {
            let (rest, #(#names),*) = rt::unboxed(self, |it| (Box::new(#shallow), #(Box::new(#deep)),*));
            #(let #names = #names.into_owned_box();)*
            rt::on_heap(move || { let rest = *rest; #whole })
        })
    }

    /// `value`, which holds `part`, with nothing borrowed.
    fn owned_part(&self, part: Part, value: TokenStream) -> TokenStream {
        let has_keys = matches!(part.holder, Holder::Map(_));
        match part.holder {
            _ if !has_keys && !self.types[part.edge.to].borrows => value,
            _ if self.types.implements_into_owned(part.edge.to) => {
                quote!(IntoOwned::into_owned(#value))
            }
            _ => self.owned_by_items(part, value),
        }
    }

    /// The same, item by item, for what holds a type of the application's or is one.
    fn owned_by_items(&self, part: Part, value: TokenStream) -> TokenStream {
        let item = self.owned(part.edge, quote!(item));
        match part.holder {
            Holder::Nothing | Holder::One => self.owned(part.edge, value),
            Holder::Option => quote!(#value.map(|item| #item)),
            Holder::Vec => quote!(IntoIterator::into_iter(#value).map(|item| #item).collect()),
            Holder::Map(_) => {
                quote!(IntoIterator::into_iter(#value).map(|(key, item)| (IntoOwned::into_owned(key), #item)).collect())
            }
        }
    }

    fn owned(&self, edge: Edge, value: TokenStream) -> TokenStream {
        if !self.types[edge.to].borrows {
            value
        } else if self.types.implements_into_owned(edge.to) {
            quote!(IntoOwned::into_owned(#value))
        } else if edge.is_boxed {
            let inner = self.owned_structure(edge.to, quote!((*#value)));
            quote!(Box::new(#inner))
        } else {
            self.owned_structure(edge.to, value)
        }
    }

    /// For a value of the structure of `id`, whatever its name.
    fn owned_structure(&self, id: TypeId, value: TokenStream) -> TokenStream {
        let form = &self.types[id].form;
        match form {
            Form::Tuple(..) => {
                let parts = self.parts_of(id, &quote!(tuple)).into_iter();
                let parts =
                    tuple(parts.map(|(part, value)| self.owned_part(part, value)).collect());
                quote!({ let tuple = #value; #parts })
            }
            Form::Foreign(_) => self.owned_by_items(form.stored()[0], value),
            Form::Same(_) | Form::Nullable(_) | Form::List(..) | Form::Map(..) => {
                self.owned_part(form.stored()[0], value)
            }
            Form::Literal(_)
            | Form::Bool
            | Form::Integer { .. }
            | Form::Float { .. }
            | Form::Text
            | Form::Value
            | Form::Raw
            | Form::Struct(..)
            | Form::Words(_)
            | Form::Enum(..) => quote!(IntoOwned::into_owned(#value)),
        }
    }
}
