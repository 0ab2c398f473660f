//! Joins records that describe the same kind of object at different positions.

use std::cmp::Reverse;

use super::{
    model::Model,
    shape::{Id, Record, Shape},
};

/// The least share of all their keys that two records must have in common.
const MIN_OVERLAP: f64 = 0.7;

/// How many kinds a record is compared with, which keeps the cost linear.
const MAX_COMPARISONS: usize = 256;

/// How many levels down two records must agree.
const DEPTH: usize = 2;

pub fn share(model: &mut Model, root: &Shape) {
    let mut records = model.reachable(root);
    mark_lone_variants(model, &records);
    records.retain(|&id| {
        let record = &model[id];
        let is_distinctive = record.is_variant || record.holds_objects();
        record.fields.len() >= if is_distinctive { 1 } else { 2 }
    });
    // Records that are alike have about the same size, so they end up near each other.
    records.sort_by_key(|&id| Reverse(model[id].fields.len()));
    let mut kinds: Vec<Id> = Vec::new();
    for id in records {
        let recent = kinds.iter().rev().take(MAX_COMPARISONS).copied();
        let alike = recent.filter(|&kind| is_same_kind(model, kind, id));
        let closeness = |kind: &Id| overlap(&model[*kind], &model[id]);
        match alike.max_by(|a, b| closeness(a).total_cmp(&closeness(b))) {
            Some(kind) => model.join(kind, id),
            None => kinds.push(id),
        }
    }
}

/// Where the samples had only one variant of a union, nothing told that it is one.
fn mark_lone_variants(model: &mut Model, records: &[Id]) {
    let variants = records.iter().copied().filter(|&id| model[id].is_variant);
    let variants: Vec<_> = variants.take(MAX_COMPARISONS).collect();
    for &id in records {
        let is_twin = |&other: &Id| model.share_a_tag(other, id) && is_same_kind(model, other, id);
        if variants.iter().any(is_twin) {
            model.record_mut(id).is_variant = true;
        }
    }
}

fn is_same_kind(model: &Model, a: Id, b: Id) -> bool {
    let enough = if common_keys(&model[a], &model[b]) < 4 { 1.0 } else { MIN_OVERLAP };
    overlap(&model[a], &model[b]) >= enough
        && if model[a].is_variant || model[b].is_variant {
            model.share_a_tag(a, b)
        } else {
            values_agree(model, a, b, DEPTH)
        }
}

/// Whether joining two records would mix unlike things under few of their keys.
fn values_agree(model: &Model, a: Id, b: Id, depth: usize) -> bool {
    let (a, b) = (&model[a], &model[b]);
    let pairs = a.fields.iter().filter_map(|(key, own)| Some((own, b.fields.get(key)?)));
    let clashes = pairs.filter(|(a, b)| !shapes_agree(model, &a.shape, &b.shape, depth)).count();
    clashes * 10 <= common_keys(a, b)
}

fn shapes_agree(model: &Model, a: &Shape, b: &Shape, depth: usize) -> bool {
    a.levels().zip(b.levels()).all(|(a, b)| match (&a.objects[..], &b.objects[..]) {
        (&[a], &[b]) => {
            let smaller = model[a].fields.len().min(model[b].fields.len());
            common_keys(&model[a], &model[b]) as f64 >= MIN_OVERLAP * smaller as f64
                && (depth == 0 || values_agree(model, a, b, depth - 1))
        }
        _ => a.kinds() == 0 || b.kinds() == 0 || a.kinds() & b.kinds() != 0,
    })
}

fn common_keys(a: &Record, b: &Record) -> usize {
    a.fields.keys().filter(|key| b.fields.contains_key(*key)).count()
}

/// The share of all their keys that two records have in common.
pub fn overlap(a: &Record, b: &Record) -> f64 {
    let common = common_keys(a, b);
    match a.fields.len() + b.fields.len() - common {
        0 => 1.0,
        all => common as f64 / all as f64,
    }
}
