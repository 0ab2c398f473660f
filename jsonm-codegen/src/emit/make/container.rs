//! Makers of what arrays and objects become.

use proc_macro2::TokenStream;
use quote::quote;

use super::parts::{Action, Parts};
use crate::{
    emit::{Side, lookup::Members, syntax, text},
    plan::{
        check::{Array, Object},
        strategy::{ObjectPlan, TextLoop},
        types::{Form, Holder, Slot},
    },
};

/// For a list or a tuple.
pub(super) fn array(mut parts: Parts<'_, '_>, array: &Array) -> TokenStream {
    let Parts { plan, side, id, .. } = parts;
    let mut add = |name: &str, part| parts.add(name, part, None).statement();
    let (bodies, cut) = match &plan.types[id].form {
        Form::Tuple(_, cut, entries) => {
            let bodies = entries.iter().zip(0..).map(|(&part, at)| add(&format!("item{at}"), part));
            (bodies.collect(), Some(*cut))
        }
        list => (vec![add("items", list.stored()[0])], None),
    };
    // An ambiguous array is cut before it is read.
    let cutting = array.strides.is_none().then(|| {
        let (shape, cut) = (syntax::shape(array), cut.map(syntax::cut));
        let tests = parts.registry.tests(side, &array.checks());
        let vetting = side.vetting(plan.strategy[id].vets);
        let arguments = quote!(#shape, &[#(#tests),*], #cut);
        match side {
            Side::Text => quote!(#vetting let runs = r.run_lengths(#arguments)?;),
            Side::Value => quote!(let dealt = c.deal(value, #arguments)?;),
        }
    });
    if side == Side::Text {
        let expected = plan.checks.expected(plan.types[id].own_check);
        let (walk, close) = text::array::walk(array, &bodies, expected);
        return parts.finish(quote!(#cutting #walk), Some(close));
    }
    let indices = (0..bodies.len()).map(syntax::number);
    let walk = match (&bodies[..], &array.strides) {
        ([body], _) => quote!(for value in c.elements(value)? { #body }),
        (_, None) => quote!(#cutting #(for value in dealt.run(#indices) { #bodies })*),
        (_, Some(strides)) => {
            let runs = strides.iter().map(|stride| syntax::run(*stride));
            quote!(let mut runs = Runs::new(c.elements(value)?); #(for value in #runs { #bodies })*)
        }
    };
    parts.finish(walk, None)
}

/// For a struct or a map.
pub(super) fn object(mut parts: Parts<'_, '_>, object: &Object, slots: &[Slot]) -> TokenStream {
    let Parts { plan, side, id, .. } = parts;
    let ObjectPlan { text: how, others, .. } = plan.strategy[id].method.object();
    let is_map = |slot: &Slot| matches!(slot.part.holder, Holder::Map(_));
    let actions = slots.iter().map(|it| parts.add(&it.name, it.part, it.default.as_deref()));
    let actions: Vec<_> = actions.collect();
    let members = &mut Members::new(parts.registry, plan.types[id].own_check, object, *others);
    let arms = |key: TokenStream| {
        let read = (0..slots.len()).filter(|&it| side == Side::Text || slots[it].part.is_stored());
        syntax::numbered_arms(read.map(|member| {
            let step = actions[member].step();
            (member, if is_map(&slots[member]) { quote!({ let key = #key; #step }) } else { step })
        }))
    };
    if side == Side::Value {
        let (member, call) = match how {
            TextLoop::AnyKeys => (quote!(0), quote!()),
            TextLoop::Table => (members.table(), quote!(.member(key))),
            TextLoop::Expecting { .. } | TextLoop::LookingUp => (members.lookup(), quote!((key))),
        };
        let arms = arms(quote!(Cow::from(key)));
        let walk = quote!(for (key, value) in c.members(value)? { let step: Step = match #member #call { #arms _ => Ok(()) }; step?; });
        return parts.finish(walk, None);
    }
    if let TextLoop::Table = how {
        let (table, size) = (members.table(), members.bit_count());
        let arms = arms(quote!(r.last_key()?));
        let walk = quote! {
            let mut object = r.open_object::<#size>("")?;
            loop {
                let step: Step = match r.table_member(&mut object, &#table)? { #arms _ => break };
                step?;
            }
        };
        return parts.finish(walk, None);
    }
    let bodies: Vec<_> = actions.iter().map(Action::statement).collect();
    let has_maps = slots.iter().any(is_map);
    let [open, steps, close] = text::object::walk(members, how, &bodies, has_maps);
    parts.finish(quote!(#open #steps), Some(close))
}
