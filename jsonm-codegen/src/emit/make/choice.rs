//! Makers of enums, of `Option`s and of aliases: of what holds one value of another type.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        Making, Registry, Side, syntax,
        types::spell,
        union::{Actions, Union},
    },
    ident,
    plan::{
        Plan,
        types::{Edge, TypeId, Variant},
    },
};

/// Its methods give what a maker of the type `id` returns.
pub(super) struct Choice<'a> {
    pub plan: &'a Plan<'a>,
    pub side: Side,
    pub id: TypeId,
    pub making: Making,
}

impl Choice<'_> {
    /// A value of `edge`, in `variant` if there is one.
    pub fn edge(
        &self,
        registry: &mut Registry<'_>,
        edge: Edge,
        variant: Option<TokenStream>,
    ) -> TokenStream {
        let (maker, is_in_box) = registry.edge_maker(self.side, edge, self.making);
        let step = match (self.plan.strategy[self.id].is_large, is_in_box) {
            (true, true) | (false, false) if variant.is_none() => return self.side.call(maker),
            (true, true) => "reboxed_variant",
            (true, false) => "boxed_variant",
            (false, _) => "variant",
        };
        let variant = variant.unwrap_or(quote!(|it| it));
        self.side.step(step, quote!(#maker, #variant))
    }

    pub fn nullable(&self, registry: &mut Registry<'_>, edge: Edge) -> TokenStream {
        let is_null = self.side.either(quote!(r.take_null()), quote!(value.is_null()));
        let (none, some) = (self.unit(quote!(None)), self.edge(registry, edge, Some(quote!(Some))));
        quote!(if #is_null { Ok(#none) } else { #some })
    }

    /// The variant that the union's plan leads to.
    pub fn routed(&self, registry: &mut Registry<'_>, variants: &[Variant]) -> TokenStream {
        let Self { plan: Plan { types, strategy, .. }, side, id, .. } = *self;
        let literal = &|branches: &[usize]| {
            let name = spell::name(self.plan, id);
            let lifetime = types[id].borrows.then(|| quote!(<'static>));
            // The short names keep a list of thousands small.
            let variants = branches.iter().map(|&branch| ident::token(&variants[branch].name));
            let made = self.unit(quote!(LITERALS[index].clone()));
            quote!({ use #name as E; const LITERALS: &[E #lifetime] = &[#(E::#variants),*]; Ok(#made) })
        };
        let actions =
            Some(Actions { branch: &|it, branch| self.variant(it, &variants[branch]), literal });
        let (whole, plan) = (types[id].own_check, strategy[id].method.union());
        Union { registry, side, whole, plan, actions }.choice()
    }

    /// The variant of a value that is made loosely.
    pub fn first_that_fits(
        &self,
        registry: &mut Registry<'_>,
        variants: &[Variant],
    ) -> TokenStream {
        let (checks, taken): (Vec<_>, Vec<_>) =
            self.plan.types.loose_trials(variants).into_iter().unzip();
        let (side, value) = (self.side, self.side.subject());
        let tests = registry.tests(side, &checks);
        let arms = (0..variants.len()).filter(|index| taken.contains(index)).map(|index| {
            let turns = (0..taken.len()).filter(|&turn| taken[turn] == index).map(syntax::number);
            let made = self.variant(registry, &variants[index]);
            quote!(#(#turns)|* => #made,)
        });
        quote!(match #side.first_branch(#value &[#(#tests),*])? { #(#arms)* _ => #side.stop() })
    }

    fn variant(&self, registry: &mut Registry<'_>, variant: &Variant) -> TokenStream {
        let (name, ident) = (spell::name(self.plan, self.id), ident::token(&variant.name));
        if variant.part.is_stored() {
            return self.edge(registry, variant.part.edge, Some(quote!(#name::#ident)));
        }
        let made = self.unit(quote!(#name::#ident));
        if self.side == Side::Value {
            return quote!(Ok(#made));
        }
        let scan = registry.test(Side::Text, self.plan.types[variant.part.edge.to].check);
        quote!(#scan(r).map(|()| #made))
    }

    /// `value`, which holds nothing.
    fn unit(&self, value: TokenStream) -> TokenStream {
        if self.plan.strategy[self.id].is_large { quote!(rt::on_heap(|| #value)) } else { value }
    }
}
