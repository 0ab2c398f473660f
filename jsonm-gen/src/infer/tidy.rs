//! Decides, from the root down, which tags make a union and which objects are maps.

use std::{
    collections::{BTreeMap, BTreeSet},
    mem,
};

use super::{
    model::{Id, Model, Record, Shape},
    scalars::has_format,
    share::overlap,
};

/// Variants with more keys than this in common read better as one object with optional keys.
const MAX_COMMON_KEYS: usize = 12;

/// How many objects each value of a key needs, if only they suggest that it is a tag.
const MIN_PER_VALUE: u64 = 3;

pub fn tidy(model: &mut Model, shape: &mut Shape) {
    if let Some(list) = &mut shape.list {
        tidy(model, &mut list.items);
    }
    settle_variants(model, shape);
    for id in model.objects(shape) {
        let mut record = mem::take(model.record_mut(id));
        if !record.is_variant && is_map(model, &record) {
            model.make_map(&mut record);
        }
        let fields = record.fields.values_mut().map(|field| &mut field.shape);
        for member in fields.chain(record.entries.iter_mut().map(|entries| &mut entries.values)) {
            tidy(model, member);
        }
        *model.record_mut(id) = record;
    }
}

/// A key of a record or of an object in it, with the JSON types under it.
type Feature = (String, Option<String>, u8);

/// A record's features, each with whether all its objects have it.
type Features = BTreeMap<Feature, bool>;

/// Joins the variants that have the same features, or all of them if the tag explains little.
fn settle_variants(model: &mut Model, shape: &mut Shape) {
    let variants = model.objects(shape);
    let features: Vec<_> = variants.iter().map(|&id| features(model, &model[id])).collect();
    let is_union = is_credible(model, &variants) && tag_explains(&features);
    for (&id, own) in variants.iter().zip(&features) {
        let twin = features.iter().position(|other| !is_union || other.keys().eq(own.keys()));
        model.join(variants[twin.unwrap_or(0)], id);
    }
    shape.objects = model.objects(shape);
    for &id in &shape.objects {
        model.record_mut(id).is_variant = is_union;
    }
}

fn features(model: &Model, record: &Record) -> Features {
    let mut features = Features::new();
    for (key, field) in &record.fields {
        let is_required = field.count == record.count;
        // What was only ever null may be anything.
        if field.shape.kinds() != 0 {
            features.insert((key.clone(), None, field.shape.kinds()), is_required);
        }
        for inner in field.shape.objects.iter().map(|&id| &model[id]) {
            for (name, member) in inner.fields.iter().filter(|(name, _)| !is_data(name)) {
                let is_required = is_required && member.count == inner.count;
                features.insert((key.clone(), Some(name.clone()), 0), is_required);
            }
        }
    }
    features
}

fn is_credible(model: &Model, variants: &[Id]) -> bool {
    let records = || variants.iter().map(|&id| &model[id]);
    let Some(first) = records().next() else { return false };
    let is_common = |key: &&String| records().all(|record| record.fields.contains_key(*key));
    first.fields.keys().filter(is_common).count() <= MAX_COMMON_KEYS
        && records().all(|record| {
            record
                .tag
                .as_ref()
                .is_some_and(|tag| tag.is_customary() || record.count >= MIN_PER_VALUE)
        })
}

/// Whether, of the features that only some variants have, most follow from the tag. It is enough
/// if that holds for their own keys, since the objects under those may be unions in turn.
fn tag_explains(variants: &[Features]) -> bool {
    let is_special = |feature: &Feature| !variants.iter().all(|other| other.contains_key(feature));
    [false, true].into_iter().any(|looks_inside| {
        let all = variants.iter().flatten();
        let special = all.filter(|(it, _)| (looks_inside || it.1.is_none()) && is_special(it));
        let (certain, loose): (BTreeSet<_>, BTreeSet<_>) =
            special.partition(|(_, always)| **always);
        certain.len() >= 2 && certain.len() > loose.len()
    })
}

/// Whether the keys of `record` are data, by their look or by how they vary.
fn is_map(model: &Model, record: &Record) -> bool {
    let keys = record.fields.len();
    let data_keys = record.fields.keys().filter(|key| is_data(key)).count();
    let mut shapes = record.fields.values().map(|field| &field.shape).filter(|it| it.kinds() != 0);
    let Some(first) = shapes.next() else { return keys > 0 && data_keys == keys };
    let holds_objects = !first.objects.is_empty();
    let is_like_first = |shape: &Shape| {
        let mut pairs = first.objects.iter().zip(&shape.objects);
        shape.kinds() == first.kinds() && pairs.all(|(&a, &b)| overlap(&model[a], &model[b]) >= 0.7)
    };
    let members: u64 = record.fields.values().map(|field| field.count).sum();
    let density = members as f64 / (keys as f64 * record.count as f64);
    let varies = match (holds_objects, record.count) {
        (true, 1) => keys >= 8,
        (true, _) => keys >= 4 && density <= 0.5,
        (false, 1) => keys >= 100,
        (false, _) => keys >= 6 && density <= 0.4,
    };
    data_keys == keys || (shapes.all(is_like_first) && (varies || 2 * data_keys > keys))
}

/// Whether `key` looks like an id, a path or another value, and not like a name in a program.
fn is_data(key: &str) -> bool {
    let digits = key.bytes().filter(u8::is_ascii_digit).count();
    digits >= 5
        || (digits > 0 && !key.contains(char::is_alphabetic) && !key.starts_with(['+', '-']))
        || key.contains('/')
        || key.matches('.').count() >= 2
        || has_format(key)
}
