//! Makers of enums, of `Option`s and of aliases: of what holds one value of another type.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Making, Side},
        types::Context,
        union::{Actions, Union},
    },
    ident,
    plan::types::{Edge, Holder, TypeId, Variant},
};

/// Makes the variant of an enum once its branch is known.
struct Variants<'v> {
    side: Side,
    id: TypeId,
    variants: &'v [Variant],
}

impl Actions for Variants<'_> {
    fn of_branch(&mut self, emitter: &mut Emitter<'_>, branch: usize) -> TokenStream {
        emitter.make_variant(self.side, self.id, &self.variants[branch], Making::Checked)
    }

    fn of_literal(&mut self, emitter: &mut Emitter<'_>, branches: &[usize]) -> TokenStream {
        let ty = &emitter.types[self.id];
        let (name, lifetime) =
            (emitter.named(self.id, &Context::private()), ty.borrows.then(|| quote!(<'static>)));
        // The short names keep a list of thousands small.
        let variants = branches.iter().map(|&branch| ident::token(&self.variants[branch].name));
        let made = emitter.made_whole(self.id, quote!(LITERALS[index].clone()));
        quote!({ use #name as E; const LITERALS: &[E #lifetime] = &[#(E::#variants),*]; Ok(#made) })
    }
}

impl Emitter<'_> {
    /// `value`, which holds nothing, as the maker of `id` returns it.
    fn made_whole(&self, id: TypeId, value: TokenStream) -> TokenStream {
        if self.strategy[id].is_large { quote!(rt::on_heap(|| #value)) } else { value }
    }

    /// What the maker of the enum `id` returns, once it knows the `variant`.
    pub(super) fn make_variant(
        &mut self,
        side: Side,
        id: TypeId,
        variant: &Variant,
        making: Making,
    ) -> TokenStream {
        let (name, ident, part) =
            (self.named(id, &Context::private()), ident::token(&variant.name), variant.part);
        if part.holder != Holder::Nothing {
            return self.wrapped_edge(side, id, part.edge, Some(quote!(#name::#ident)), making);
        }
        let made = self.made_whole(id, quote!(#name::#ident));
        if side == Side::Value {
            return quote!(Ok(#made));
        }
        let scan = self.scan(self.types[part.edge.to].check);
        quote!(#scan(r).map(|()| #made))
    }

    /// What the maker of `id` returns: a value of `edge`, in `variant` if there is one.
    pub(super) fn wrapped_edge(
        &mut self,
        side: Side,
        id: TypeId,
        edge: Edge,
        variant: Option<TokenStream>,
        making: Making,
    ) -> TokenStream {
        let ((state, value), (maker, is_in_box)) =
            (side.state_and_argument(), self.edge_maker_for(side, edge, making));
        let step = match (self.strategy[id].is_large, is_in_box) {
            (is_large, _) if is_large == is_in_box && variant.is_none() => {
                return side.call(&maker);
            }
            (true, true) => quote!(reboxed_variant),
            (true, false) => quote!(boxed_variant),
            (false, _) => quote!(variant),
        };
        let variant = variant.unwrap_or(quote!(|it| it));
        quote!(#state.#step(#value #maker, #variant))
    }

    pub(super) fn make_nullable(
        &mut self,
        side: Side,
        id: TypeId,
        edge: Edge,
        making: Making,
    ) -> TokenStream {
        let is_null =
            if side == Side::Text { quote!(r.take_null()) } else { quote!(value.is_null()) };
        let (none, some) = (
            self.made_whole(id, quote!(None)),
            self.wrapped_edge(side, id, edge, Some(quote!(Some)), making),
        );
        quote!(if #is_null { Ok(#none) } else { #some })
    }

    pub(super) fn make_enum(
        &mut self,
        side: Side,
        id: TypeId,
        variants: &[Variant],
    ) -> TokenStream {
        let plan = self.strategy[id].method.union();
        let actions = &mut Variants { side, id, variants };
        self.union(Union { side, whole: self.types[id].own_check, plan, actions: Some(actions) })
    }
}
