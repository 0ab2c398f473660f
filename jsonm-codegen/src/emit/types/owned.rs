//! `into_owned` for generated structs and enums.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{entries::entries, spell};
use crate::{
    emit::syntax::{self, tuple},
    ident,
    plan::{
        Plan,
        types::{Edge, Form, Holder, Part, TypeId, Types, Variant},
    },
};

pub(super) fn impls(plan: &Plan<'_>, id: TypeId) -> TokenStream {
    let name = spell::name(plan, id);
    if !plan.types[id].borrows {
        return quote! {
            impl IntoOwned for #name {
                type Owned = Self;
                #[inline]
                fn into_owned(self) -> Self { self }
            }
        };
    }
    let (body, box_method) = if plan.strategy[id].is_owned_in_boxes {
        let body = in_boxes(plan, id);
        let method =
            quote!(#[inline] fn into_owned_box(self: Box<Self>) -> Box<#name<'static>> { #body });
        (quote!(*IntoOwned::into_owned_box(Box::new(self))), Some(method))
    } else {
        (on_stack(plan, id), None)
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
            #box_method
        }
    }
}

fn on_stack(plan: &Plan<'_>, id: TypeId) -> TokenStream {
    let (types, name) = (&plan.types, spell::name(plan, id));
    match &types[id].form {
        Form::Struct(..) | Form::Tuple(..) => {
            spell::assembled(plan, id, parts(types, id, quote!(self)))
        }
        Form::Enum(variants) => {
            let patterns = variants.iter().map(|it| spell::variant(it, quote!(inner)));
            let value = |it: &Variant| spell::variant(it, edge(types, it.part.edge, quote!(inner)));
            let values = variants.iter().map(value);
            quote!(match self { #(Self::#patterns => #name::#values),* })
        }
        _ => {
            let inner = structure(types, id, quote!(self.0));
            quote!(#name(#inner))
        }
    }
}

/// A body in which no whole value of the type is on the stack while its deep parts are made owned.
fn in_boxes(plan: &Plan<'_>, id: TypeId) -> TokenStream {
    let (types, name) = (&plan.types, spell::name(plan, id));
    if let Form::Enum(variants) = &types[id].form {
        let patterns = variants.iter().map(|it| spell::variant(it, quote!(inner)));
        let results = variants.iter().map(|variant| {
            if variant.part.is_stored() && plan.strategy[variant.part.edge.to].is_deep {
                let variant = ident::token(&variant.name);
                return quote!(Ok(rt::remaining(inner, #name::#variant)));
            }
            let value = spell::variant(variant, edge(types, variant.part.edge, quote!(inner)));
            quote!(Err(Box::new(#name::#value)))
        });
        return quote! {
            let remaining: Result<rt::Remaining<'_, _>, _> = rt::unboxed(self, |it| match it { #(Self::#patterns => #results),* });
            match remaining { Ok(remaining) => remaining(), Err(owned) => owned }
        };
    }
    let [mut shallow, mut deep, mut values] = [const { Vec::new() }; 3];
    let deep_name = |index: usize| format_ident!("deep{index}");
    for (held, place) in stored(types, id, quote!(it)) {
        if plan.strategy[held.edge.to].is_deep {
            let name = deep_name(deep.len());
            values.push(quote!(*#name));
            deep.push(place);
        } else {
            let index = syntax::number(shallow.len());
            values.push(quote!(rest.#index));
            shallow.push(part(types, held, place));
        }
    }
    let names: Vec<_> = (0..deep.len()).map(deep_name).collect();
    let (shallow, whole) = (tuple(shallow), spell::assembled(plan, id, values));
    quote! {
        let (rest, #(#names),*) = rt::unboxed(self, |it| (Box::new(#shallow), #(Box::new(#deep)),*));
        #(let #names = #names.into_owned_box();)*
        rt::on_heap(move || { let rest = *rest; #whole })
    }
}

/// Each stored part of a struct or a tuple, with the expression that takes it from `whole`.
fn stored(types: &Types, id: TypeId, whole: TokenStream) -> Vec<(Part, TokenStream)> {
    let entries = entries(&types[id].form, &whole).0.into_iter();
    entries.filter(|it| it.part.is_stored()).map(|it| (it.part, it.place)).collect()
}

/// Each of those, with nothing borrowed.
fn parts(types: &Types, id: TypeId, whole: TokenStream) -> Vec<TokenStream> {
    stored(types, id, whole).into_iter().map(|(held, place)| part(types, held, place)).collect()
}

/// `value`, which holds `part`, with nothing borrowed.
fn part(types: &Types, part: Part, value: TokenStream) -> TokenStream {
    if !matches!(part.holder, Holder::Map(_)) && !types[part.edge.to].borrows {
        value
    } else if types.implements_into_owned(part.edge.to) {
        quote!(IntoOwned::into_owned(#value))
    } else {
        by_items(types, part, value)
    }
}

/// The same, item by item, for what holds a type of the application's or is one.
fn by_items(types: &Types, part: Part, value: TokenStream) -> TokenStream {
    let item = edge(types, part.edge, quote!(item));
    match part.holder {
        Holder::Nothing | Holder::One => edge(types, part.edge, value),
        Holder::Option => quote!(#value.map(|item| #item)),
        Holder::Vec => quote!(IntoIterator::into_iter(#value).map(|item| #item).collect()),
        Holder::Map(_) => {
            quote!(IntoIterator::into_iter(#value).map(|(key, item)| (IntoOwned::into_owned(key), #item)).collect())
        }
    }
}

fn edge(types: &Types, edge: Edge, value: TokenStream) -> TokenStream {
    if !types[edge.to].borrows {
        value
    } else if types.implements_into_owned(edge.to) {
        quote!(IntoOwned::into_owned(#value))
    } else if edge.is_boxed {
        let inner = structure(types, edge.to, quote!((*#value)));
        quote!(Box::new(#inner))
    } else {
        structure(types, edge.to, value)
    }
}

/// For a value of the structure of `id`, whatever its name.
fn structure(types: &Types, id: TypeId, value: TokenStream) -> TokenStream {
    let (form, whole) = (&types[id].form, quote!(IntoOwned::into_owned(#value)));
    match form {
        Form::Tuple(..) => {
            let parts = tuple(parts(types, id, quote!(tuple)));
            quote!({ let tuple = #value; #parts })
        }
        Form::Foreign(_) => by_items(types, form.stored()[0], value),
        Form::Same(_) | Form::Nullable(_) | Form::List(..) | Form::Map(..) => {
            part(types, form.stored()[0], value)
        }
        Form::Literal(_) | Form::Bool | Form::Integer { .. } | Form::Float { .. } => whole,
        Form::Text | Form::Value | Form::Raw => whole,
        Form::Struct(..) | Form::Words(_) | Form::Enum(..) => whole,
    }
}
