//! Tells maps, whose keys are data, from records, whose keys are names in a program.

use std::collections::HashMap;

use super::{
    model::Model,
    scalars::has_format,
    shape::{Record, Shape},
    share::overlap,
};

/// Whether the keys of `record` are data, by their look or by how they vary.
pub fn is_map(model: &Model, record: &Record) -> bool {
    let keys = record.fields.len();
    if keys > 0 && record.fields.keys().all(|key| is_value(key)) {
        return true;
    }
    let shapes = record.fields.values().map(|field| &field.shape);
    let shapes: Vec<_> = shapes.filter(|shape| shape.kinds() != 0).collect();
    let Some(&first) = shapes.first() else { return false };
    let are_alike = shapes.iter().all(|shape| is_like(model, first, shape));
    let data_keys = record.fields.keys().filter(|key| is_data(key)).count();
    (are_alike && (2 * data_keys > keys || is_sparse(record, !first.objects.is_empty())))
        || keeps_growing(record, &shapes)
}

fn is_like(model: &Model, a: &Shape, b: &Shape) -> bool {
    let mut pairs = a.objects.iter().zip(&b.objects);
    a.kinds() == b.kinds() && pairs.all(|(&a, &b)| overlap(&model[a], &model[b]) >= 0.7)
}

/// Whether there are many keys, and each object has few of them. Values that are objects alike
/// are a stronger sign than scalars alike.
fn is_sparse(record: &Record, holds_objects: bool) -> bool {
    let keys = record.fields.len();
    let members: u64 = record.fields.values().map(|field| field.count).sum();
    let density = members as f64 / (keys as f64 * record.count as f64);
    match (holds_objects, record.count) {
        (true, 1) => keys >= 8,
        (true, _) => keys >= 4 && density <= 0.5,
        (false, 1) => keys >= 100,
        (false, _) => keys >= 6 && density <= 0.4,
    }
}

/// Whether each sample brings new keys. The more the types of the values differ, the more new keys
/// it takes, since a file of settings also has many keys that few people use.
fn keeps_growing(record: &Record, shapes: &[&Shape]) -> bool {
    let samples = record.fields.values().map(|field| field.shape.samples.count());
    let seen_once = samples.clone().filter(|&count| count == 1).count();
    // The Good-Turing estimate of the chance that a key in the next sample is new.
    let novelty = seen_once as f64 / f64::from(samples.sum::<u32>());
    let mut by_kinds = HashMap::<_, usize>::new();
    shapes.iter().for_each(|shape| *by_kinds.entry(shape.kinds()).or_default() += 1);
    let commonest = by_kinds.into_values().max().unwrap_or(0) as f64 / shapes.len() as f64;
    let has_fixed_key = record.fields.values().any(|field| field.count == record.count);
    let enough_keys = if commonest >= 0.8 { 6 } else { 12 };
    record.samples.count() >= 3 && !has_fixed_key && seen_once >= enough_keys && novelty >= 0.3
}

/// Whether `key` can hardly be a name: an id, a version, a date or an address.
fn is_value(key: &str) -> bool {
    let digits = key.bytes().filter(u8::is_ascii_digit).count();
    digits >= 5
        || (digits > 0 && !key.contains(char::is_alphabetic) && !key.starts_with(['+', '-']))
        || has_format(key)
}

/// Whether `key` is a value or looks like a path. A name may have dots, as `editor.font.size` has.
pub fn is_data(key: &str) -> bool {
    is_value(key) || key.contains('/')
}
