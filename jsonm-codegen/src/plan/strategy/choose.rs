//! The one pass that gives each check and each maker its strategy.

use std::{collections::HashMap, ops::Index};

use jsonm_parse::pattern::{Count, Node, NodeId, Number, NumberSet, Stride, Survey};

use super::{
    binding::{self, Binding},
    model::{CheckStrategy, ElementLoop, MakerStrategy, Method, ObjectPlan, TextLoop},
    object, rereads,
    size::{self, MAX_HOT_CHECKED_KEYS, MAX_HOT_KEYS},
    union::{Purpose, Unions},
    vetting::Vetter,
};
use crate::plan::{
    check::{Array, Check, CheckId, Checks},
    types::{Form, Holder, Type, TypeId, Types},
};

/// It is indexed by a check or by a type.
pub(crate) struct Strategy {
    checks: Vec<CheckStrategy>,
    makers: Vec<MakerStrategy>,
    /// For each root that has captures, and each node on the way to one.
    pub bindings: HashMap<NodeId, Binding>,
}

impl Strategy {
    pub fn new(survey: &Survey<'_>, checks: &Checks, types: &Types) -> Self {
        let vetter = &Vetter::new(checks, types);
        let unions = &Unions { checks, survey, vetter };
        let keys = size::keys_of_file(survey.program, checks);
        let is_cold = |id: CheckId| keys[id.0] > MAX_HOT_KEYS;

        let method = |id: CheckId| check_method(unions, id, keys[id.0] > MAX_HOT_CHECKED_KEYS);
        let methods: Vec<_> = checks.ids().map(method).collect();
        let remembering = rereads::remembering(checks, &methods);
        let of_checks = checks.ids().zip(methods).map(|(id, method)| CheckStrategy {
            method,
            inlining: size::inlining(checks, id, is_cold(id)),
            watches_stack: checks.is_cyclic(id) && checks[id].is_container(),
            remembering: remembering[id.0],
            vets: vetter.check(id),
        });

        let makers = types.ids().zip(size::large_types(checks, types)).map(|(id, is_large)| {
            let (ty, is_cold) = (&types[id], is_cold(types[id].own_check));
            let method = maker_method(unions, ty, is_cold);
            let is_short = is_cold
                || matches!(method, Method::Object(ObjectPlan { text: TextLoop::Table, .. }));
            // Nothing is gained by inlining the makers of a `Value` into a wide struct's.
            let is_wide =
                matches!(&ty.form, Form::Map(_, slots) | Form::Struct(_, slots) if slots.len() > 1);
            MakerStrategy {
                method,
                is_large,
                is_deep: ty.borrows
                    && (is_large || checks.is_cyclic(ty.check))
                    && types.implements_into_owned(id),
                is_owned_in_boxes: is_large && checks.is_cyclic(ty.own_check) && !ty.is_wrapper(),
                text_storage: size::storage(ty, is_large, is_short),
                value_storage: size::storage(ty, is_large, is_short || is_wide),
                remembers_refusals: checks.is_recursive_custom(ty.check),
                vets: vetter.form(&ty.form),
                vets_for_layer: vetter.layers(id),
            }
        });
        Self {
            checks: of_checks.collect(),
            makers: makers.collect(),
            bindings: binding::plan(unions),
        }
    }
}

fn check_method(unions: &Unions<'_>, id: CheckId, is_cold: bool) -> Method {
    let Unions { checks, survey, .. } = unions;
    let node = survey.resolve(checks.node(id));
    match (&checks[id], &survey.program[node]) {
        (Check::Number(sets), _) => listed_integers(sets).unwrap_or(Method::Plain),
        (Check::Array(Array { strides: Some(strides), length, .. }), _) => {
            Method::Elements(element_loop(strides, *length))
        }
        (Check::Array(_), Node::Array(array)) => Method::Automaton(unions.entries(array)),
        (Check::Object(it), _) => Method::Object(object::plan(checks, it, id, is_cold, false)),
        (Check::Or(branches) | Check::One(branches), _) => {
            Method::Union(unions.checking(node, branches))
        }
        _ => Method::Plain,
    }
}

fn maker_method(unions: &Unions<'_>, ty: &Type, is_cold: bool) -> Method {
    match &ty.form {
        Form::Map(it, slots) | Form::Struct(it, slots) => {
            let keeps_others =
                slots.last().is_some_and(|it| matches!(it.part.holder, Holder::Map(_)));
            Method::Object(object::plan(unions.checks, it, ty.own_check, is_cold, keeps_others))
        }
        Form::Enum(variants) => {
            let branches: Vec<_> = variants.iter().map(|variant| variant.node).collect();
            Method::Union(unions.choosing(Purpose::Make, ty.node, &branches))
        }
        _ => Method::Plain,
    }
}

/// The look-up for `sets`, if they are too many to compare with, and are all integers.
fn listed_integers(sets: &[NumberSet]) -> Option<Method> {
    let by_value = sets.get(NumberSet::MAX_COMPARED)?.floats().is_some();
    let integer = |set: &NumberSet| match set.literal()? {
        Number::Integer(integer) if set.floats().is_some() == by_value => Some(integer),
        _ => None,
    };
    let mut listed = sets.iter().map(integer).collect::<Option<Vec<_>>>()?;
    listed.sort_unstable();
    listed.dedup();
    Some(Method::Integers { listed, by_value })
}

fn element_loop(strides: &[Stride], length: Count) -> ElementLoop {
    let takes_one = |it: &Stride| it.count.max == Some(1) && it.goes_on.is_none();
    match strides {
        _ if strides.iter().all(|it| it.count == Count::ONE) => ElementLoop::ByIndex,
        [_] => ElementLoop::Alike,
        [first @ .., last]
            if first.iter().all(takes_one) && last.count.max.or(length.max).is_none() =>
        {
            ElementLoop::Prefix(first.len())
        }
        _ => ElementLoop::Runs,
    }
}

impl Index<CheckId> for Strategy {
    type Output = CheckStrategy;

    fn index(&self, id: CheckId) -> &CheckStrategy {
        &self.checks[id.0]
    }
}

impl Index<TypeId> for Strategy {
    type Output = MakerStrategy;

    fn index(&self, id: TypeId) -> &MakerStrategy {
        &self.makers[id.0]
    }
}
