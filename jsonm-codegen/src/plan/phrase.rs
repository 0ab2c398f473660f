//! How the documentation of generated types describes their patterns.

use std::collections::HashSet;

use jsonm_parse::{
    pattern::{Presence, wording::listed},
    quoted,
};

use super::check::{Checks, Object};

/// The most keys by which an object is described.
const MAX_NAMED: usize = 3;

/// For a struct: its fixed values, or else its keys. `is_fixed` gets the number of a field.
pub(crate) fn object(checks: &Checks, object: &Object, is_fixed: impl Fn(usize) -> bool) -> String {
    let fields = || object.fields.iter().filter(|field| field.presence != Presence::Forbidden);
    let fixed = (object.fields.iter().enumerate())
        .filter(|(member, it)| it.presence == Presence::Required && is_fixed(*member))
        .map(|(_, field)| format!("{} is {}", quoted(&field.key), checks.expected(field.check)));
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
pub(crate) fn any_of(phrases: impl Iterator<Item = String>) -> String {
    let mut seen = HashSet::new();
    listed(phrases.filter(|phrase| seen.insert(phrase.clone())), ", ", " or ")
}
