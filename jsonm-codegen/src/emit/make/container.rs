//! Makers of what arrays and objects become.

use proc_macro2::TokenStream;
use quote::quote;

use super::parts::{Action, Parts};
use crate::{
    emit::{
        emitter::{Emitter, Side},
        syntax, text,
    },
    plan::{
        check::{Array, Object},
        strategy::TextLoop,
        types::{Form, Holder, Slot, TypeId},
    },
};

impl Emitter<'_> {
    /// For a list or a tuple.
    pub(super) fn make_array(&mut self, side: Side, id: TypeId, array: &Array) -> TokenStream {
        let ty = &self.types[id];
        let mut parts = Parts::new(side, id, self.strategy);
        let (bodies, cut): (Vec<_>, _) = match &ty.form {
            Form::Tuple(_, cut, entries) => {
                let added = entries.iter().enumerate().map(|(index, &part)| {
                    parts.add(self, &format!("item{index}"), part, None).statement()
                });
                (added.collect(), syntax::cut(*cut))
            }
            list => (vec![parts.add(self, "items", list.stored()[0], None).statement()], quote!()),
        };
        let (state, value) = side.state_and_argument();
        // An ambiguous array is cut before it is read.
        let cutting = array.strides.is_none().then(|| {
            let (shape, vetting, tests) = (
                syntax::shape(array),
                side.vetting(self.strategy[id].vets),
                self.tests(side, &array.checks()),
            );
            let (name, step) = if side == Side::Text {
                (quote!(runs), quote!(run_lengths))
            } else {
                (quote!(dealt), quote!(deal))
            };
            quote!(#vetting let #name = #state.#step(#value #shape, #tests, #cut)?;)
        });
        if side == Side::Text {
            let (walk, close) =
                text::array::walk(array, &bodies, self.checks.expected(ty.own_check));
            return parts.finish(self, &quote!(#cutting #walk), Some(&close));
        }
        let runs = (0..bodies.len()).map(|index| match &array.strides {
            Some(strides) => syntax::run(strides[index]),
            None => {
                let index = syntax::number(index);
                quote!(dealt.run(#index))
            }
        });
        let walk = match &bodies[..] {
            [body] => quote!(for value in c.elements(value)? { #body }),
            _ => {
                let start =
                    cutting.unwrap_or(quote!(let mut runs = Runs::new(c.elements(value)?);));
                quote!(#start #(for value in #runs { #bodies })*)
            }
        };
        parts.finish(self, &walk, None)
    }

    /// For a struct or a map.
    pub(super) fn make_object(
        &mut self,
        side: Side,
        id: TypeId,
        object: &Object,
        slots: &[Slot],
    ) -> TokenStream {
        let check = self.types[id].own_check;
        let is_map = |slot: &Slot| matches!(slot.part.holder, Holder::Map(_));
        let (has_maps, plan) = (slots.iter().any(is_map), self.strategy[id].method.object());
        let is_by_table = matches!(plan.text, TextLoop::Table);
        let mut parts = Parts::new(side, id, self.strategy);
        let actions: Vec<_> = slots
            .iter()
            .map(|slot| parts.add(self, &slot.name, slot.part, slot.default.as_deref()))
            .collect();
        let steps = |key: TokenStream| {
            let stored =
                actions.iter().zip(slots).enumerate().filter(|(_, (_, slot))| {
                    side == Side::Text || slot.part.holder != Holder::Nothing
                });
            syntax::numbered_arms(stored.map(|(member, (action, slot))| {
                let step = action.step();
                (member, if is_map(slot) { quote!({ let key = #key; #step }) } else { step })
            }))
        };
        if side == Side::Value {
            let member = match plan.text {
                TextLoop::AnyKeys => quote!(0),
                TextLoop::Table => Some(self.table(object, plan.others, check))
                    .map(|table| quote!(#table.member(key)))
                    .unwrap_or_default(),
                TextLoop::Expecting { .. } | TextLoop::LookingUp => {
                    Some(self.key_lookup(object, plan.others, self.checks.name(check)))
                        .map(|it| quote!(#it(key)))
                        .unwrap_or_default()
                }
            };
            let arms = steps(quote!(Cow::from(key)));
            let walk = quote!(for (key, value) in c.members(value)? { let step: Step = match #member { #arms _ => Ok(()) }; step?; });
            return parts.finish(self, &walk, None);
        }
        if is_by_table {
            let (table, size, arms) = (
                self.table(object, plan.others, check),
                syntax::bit_count(object),
                steps(quote!(r.last_key()?)),
            );
            let walk = quote! {
                let mut object = r.open_object::<#size>("")?;
                loop {
                    let step: Step = match r.table_member(&mut object, &#table)? { #arms _ => break };
                    step?;
                }
            };
            return parts.finish(self, &walk, None);
        }
        let [open, members, close] = self.walk_object(
            object,
            check,
            plan,
            &Vec::from_iter(actions.iter().map(Action::statement)),
            has_maps,
        );
        parts.finish(self, &quote!(#open #members), Some(&close))
    }
}
