//! How the documentation of generated types describes their patterns.

use itertools::Itertools;
use jsonm_parse::{
    pattern::{Presence, wording::listed},
    quoted,
};

use super::{
    Plan,
    check::{Checks, Object},
    types::{Form, Slot, TypeId},
};

/// The most keys by which an object is described.
const MAX_NAMED: usize = 3;

/// What the type stands for. A `null` that shares its pattern belongs to the `Option` around it.
pub(crate) fn of_type(plan: &Plan<'_>, id: TypeId) -> String {
    let expected = |id: TypeId| plan.checks.expected(plan.types[id].check).to_owned();
    let of_variant = |id: TypeId| match plan.types[id].form {
        Form::Struct(..) => of_type(plan, id),
        _ => expected(id),
    };
    match &plan.types[id].form {
        Form::Struct(it, slots) => object(&plan.checks, it, slots),
        Form::Words(words) => any_of(words.iter().map(|word| quoted(&word.text))),
        Form::Enum(variants) => any_of(variants.iter().map(|it| of_variant(it.part.edge.to))),
        _ => expected(id),
    }
}

/// A sentence on the `slot` of a struct, which is for this `member` of `object`.
pub(crate) fn member(checks: &Checks, object: &Object, member: usize, slot: &Slot) -> String {
    let Some(field) = object.fields.get(member) else {
        return match &object.rules[member - object.fields.len()].0 {
            Some(regex) => format!("The other members whose keys match /{}/.", regex.source()),
            None => "The other members.".to_owned(),
        };
    };
    let presence = match field.presence {
        _ if slot.default.is_some() => ", or its default",
        Presence::Optional => ", if it is there",
        Presence::Required | Presence::Forbidden => "",
    };
    format!("{}{presence}: {}.", quoted(&field.key), checks.expected(field.check))
}

/// For a struct: its fixed values, or else its keys.
fn object(checks: &Checks, object: &Object, slots: &[Slot]) -> String {
    let fields = || object.fields.iter().filter(|field| field.presence != Presence::Forbidden);
    let required = object.fields.iter().zip(slots).filter(|it| it.0.presence == Presence::Required);
    let fixed = required
        .filter(|(_, slot)| !slot.part.is_stored())
        .map(|(field, _)| format!("{} is {}", quoted(&field.key), checks.expected(field.check)));
    let fixed = listed(fixed, ", ", " and ");
    let mut keys: Vec<_> = fields().take(MAX_NAMED).map(|field| quoted(&field.key)).collect();
    match fields().count().saturating_sub(MAX_NAMED) {
        0 => {}
        1 => keys.extend(fields().next_back().map(|field| quoted(&field.key))),
        more => keys.push(format!("{more} more keys")),
    }
    match listed(keys.into_iter(), ", ", " and ") {
        _ if !fixed.is_empty() => format!("an object whose {fixed}"),
        keys if !keys.is_empty() => format!("an object with {keys}"),
        _ if object.rules.is_empty() => "an empty object".to_owned(),
        _ => "an object".to_owned(),
    }
}

/// For one of several things, each named once.
fn any_of(phrases: impl Iterator<Item = String>) -> String {
    listed(phrases.unique(), ", ", " or ")
}
