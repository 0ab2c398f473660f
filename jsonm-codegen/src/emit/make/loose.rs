//! Makers for a value that is valid only by a stricter reading of OpenAPI than its type has.
//!
//! It has passed the widened check, so these skip the checks beside each form. They go as far as the
//! next array or object, whose children are widened for themselves.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::whole::{signature, tree};
use crate::{
    emit::{
        emitter::{Emitter, Job, Making, Side},
        syntax,
    },
    plan::{
        check::CheckId,
        types::{Form, TypeId},
    },
};

impl Emitter<'_> {
    pub(super) fn maker_for(&mut self, side: Side, id: TypeId, making: Making) -> TokenStream {
        let (ty, name) = (&self.types[id], self.function_name(id));
        let has_checks =
            matches!(ty.form, Form::Same(_) | Form::Nullable(_) | Form::Enum(..) | Form::Value);
        if making == Making::Checked || (ty.layers.is_empty() && !has_checks) {
            return self.maker(side, id);
        }
        self.item(
            side.makers(),
            Job::MakeLoosely(side, id),
            &format!("loose_{}", name.trim_start_matches('_')),
        )
    }

    /// Statements that make a value of `id` loosely, if it fails its `own` check but passes the `whole`.
    pub(super) fn unless_usual(
        &mut self,
        side: Side,
        id: TypeId,
        own: CheckId,
        whole: CheckId,
    ) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let whole =
            (side == Side::Text).then(|| self.scan(whole)).map(|scan| quote!(r.also(#scan)?;));
        let (own, loose) =
            (self.test(side, own), side.call(&self.maker_for(side, id, Making::Loose)));
        quote!(if !#state.passes(#value #own)? { #whole return #state.if_held(#value |#state| #loose); })
    }

    pub(in crate::emit) fn loose_function(
        &mut self,
        side: Side,
        id: TypeId,
        name: &Ident,
    ) -> TokenStream {
        let (types, (state, value)) = (self.types, side.state_and_argument());
        let structure = match &types[id].form {
            Form::Same(edge) => self.wrapped_edge(side, id, *edge, None, Making::Loose),
            Form::Nullable(edge) => self.make_nullable(side, id, *edge, Making::Loose),
            Form::Value => tree(side),
            Form::Enum(variants) => {
                let (checks, taken): (Vec<_>, Vec<_>) =
                    types.loose_trials(variants).into_iter().unzip();
                let tests = self.tests(side, &checks);
                let arms = variants.iter().enumerate().filter(|it| taken.contains(&it.0)).map(
                    |(index, variant)| {
                        let turns = (0..taken.len())
                            .filter(|&turn| taken[turn] == index)
                            .map(syntax::number);
                        let made = self.make_variant(side, id, variant, Making::Loose);
                        quote!(#(#turns)|* => #made,)
                    },
                );
                let arms: TokenStream = arms.collect();
                quote!(match #state.first_branch(#value #tests)? { #arms _ => #state.stop() })
            }
            _ => self.make_body(side, id),
        };
        let (signature, body) =
            (signature(side, name, &self.made_type(id)), self.wrapped_structure(id, structure));
        quote!(#[inline] #signature { #body })
    }
}
