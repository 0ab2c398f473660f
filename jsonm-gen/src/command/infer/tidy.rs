//! Decides, from the root down, which tags make a union and which objects are maps.

use std::{
    collections::{BTreeMap, BTreeSet},
    mem,
};

use super::{
    maps::{is_data, is_map},
    model::Model,
    shape::{Id, List, Record, Shape},
    tag::Tag,
};

/// Variants with more keys than this in common read better as one object with optional keys.
const MAX_COMMON_KEYS: usize = 12;

pub fn tidy(model: &mut Model, shape: &mut Shape) {
    if let Some(list) = &mut shape.list {
        if !is_tuple(model, list) {
            model.make_list(list);
        }
        list.items.iter_mut().for_each(|item| tidy(model, item));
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

/// Whether each index always held one JSON type, apart from null, and not all the same.
fn is_tuple(model: &Model, list: &List) -> bool {
    let kinds: BTreeSet<_> = list.items.iter().map(Shape::kinds).filter(|&it| it != 0).collect();
    kinds.len() > 1
        && kinds.iter().all(|it| it.is_power_of_two())
        && !model.is_rare(list.items[0].samples)
}

/// A key of a record or of an object in it, with the JSON types under it.
type Feature = (String, Option<String>, u8);

/// A record's features, each with whether all its objects have it.
type Features = BTreeMap<Feature, bool>;

/// Joins the variants that have the same features, or all of them if the tag explains little.
fn settle_variants(model: &mut Model, shape: &mut Shape) {
    let variants = model.objects(shape);
    let features: Vec<_> = variants.iter().map(|&id| features(model, &model[id])).collect();
    let is_union = is_credible(model, &variants, &features) && tag_explains(&features);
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

/// Whether each value of the tag was seen often enough to believe that there are no others.
fn is_credible(model: &Model, variants: &[Id], features: &[Features]) -> bool {
    let records = || variants.iter().map(|&id| &model[id]);
    let Some(first) = records().next() else { return false };
    let is_common_key = |key: &&String| records().all(|record| record.fields.contains_key(*key));
    let is_common = |feature: &&Feature| features.iter().all(|it| it.contains_key(feature));
    // Objects that are mostly alike lose little by being one, so it takes more to part them.
    let are_mostly_alike = features[0].keys().filter(is_common).count() > MAX_COMMON_KEYS;
    let enough = |tag: &Tag| match tag.is_customary() {
        _ if are_mostly_alike => 5,
        true => 2,
        false => 3,
    };
    first.fields.keys().filter(is_common_key).count() <= MAX_COMMON_KEYS
        && records().all(|it| it.tag.as_ref().is_some_and(|tag| it.count >= enough(tag)))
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
