//! Makers of enums, of `Option`s and of aliases: of what holds one value of another type.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Side},
        types::Context,
        union::{Actions, Union},
    },
    ident,
    plan::{
        check::UnionPlan,
        types::{Edge, Holder, TypeId, Variant},
    },
};

/// Makes the variant of an enum once its branch is known.
struct Variants<'v> {
    side: Side,
    id: TypeId,
    variants: &'v [Variant],
}

impl Variants<'_> {
    fn path(&self, emitter: &Emitter<'_>, branch: usize) -> TokenStream {
        let (name, variant) = (
            emitter.named(self.id, &Context::private()),
            ident::token(&self.variants[branch].name),
        );
        quote!(#name::#variant)
    }
}

impl Actions for Variants<'_> {
    fn of_branch(&mut self, emitter: &mut Emitter<'_>, branch: usize) -> TokenStream {
        let (part, path) = (self.variants[branch].part, self.path(emitter, branch));
        if part.holder != Holder::Nothing {
            return emitter.wrapped_edge(self.side, self.id, part.edge, Some(path));
        }
        let made = emitter.made_whole(self.id, path);
        if self.side == Side::Value {
            return quote!(Ok(#made));
        }
        let scan = emitter.scan(emitter.types[part.edge.to].check);
        quote!(#scan(r).map(|()| #made))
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
        if self.types[id].is_large { quote!(rt::on_heap(|| #value)) } else { value }
    }

    /// What the maker of `id` returns: a value of `edge`, in `variant` if there is one.
    pub(super) fn wrapped_edge(
        &mut self,
        side: Side,
        id: TypeId,
        edge: Edge,
        variant: Option<TokenStream>,
    ) -> TokenStream {
        let ((state, value), (maker, is_in_box)) =
            (side.state_and_argument(), self.edge_maker(side, edge));
        let step = match (self.types[id].is_large, is_in_box) {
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

    pub(super) fn make_nullable(&mut self, side: Side, id: TypeId, edge: Edge) -> TokenStream {
        let is_null =
            if side == Side::Text { quote!(r.take_null()) } else { quote!(value.is_null()) };
        let (none, some) = (
            self.made_whole(id, quote!(None)),
            self.wrapped_edge(side, id, edge, Some(quote!(Some))),
        );
        quote!(if #is_null { Ok(#none) } else { #some })
    }

    pub(super) fn make_enum(
        &mut self,
        side: Side,
        id: TypeId,
        variants: &[Variant],
        plan: &UnionPlan,
    ) -> TokenStream {
        let actions = &mut Variants { side, id, variants };
        self.union(Union { side, whole: self.types[id].own_check, plan, actions: Some(actions) })
    }
}
