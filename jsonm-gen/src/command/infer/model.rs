//! What was seen at each position of the samples. Its size follows their variety, not their number.
//!
//! Objects are described by records in an arena. Joining two records makes one an alias of the
//! other, so a record can be used from many positions, and from inside itself.

use std::{collections::HashSet, mem, ops::Index};

use indexmap::IndexSet;
use serde_json::{Map, Value};

use super::{
    samples::Samples,
    shape::{Id, List, Record, Shape},
    tag::{MAX_VALUES, Tag},
};

/// An object with more keys than this is a map, whatever they look like.
const MAX_FIELDS: usize = 1000;

/// Arrays that are longer than this are lists, whatever they hold.
const MAX_TUPLE_LENGTH: usize = 16;

#[derive(Default, Clone)]
pub struct Model {
    /// All the samples so far, and the last of them.
    samples: Samples,
    sample: Samples,
    records: Vec<Record>,
    /// For each record, the older one that it became part of, or else itself.
    aliases: Vec<Id>,
    /// Pairs that are still to be joined. Joining them at once could come back to a record that is
    /// being changed.
    pending: Vec<(Id, Id)>,
}

impl Index<Id> for Model {
    type Output = Record;

    fn index(&self, id: Id) -> &Record {
        &self.records[self.resolve(id).0]
    }
}

impl Model {
    /// The id under which a record is now kept.
    pub fn resolve(&self, mut id: Id) -> Id {
        while self.aliases[id.0] != id {
            id = self.aliases[id.0];
        }
        id
    }

    pub fn record_mut(&mut self, id: Id) -> &mut Record {
        let id = self.resolve(id);
        &mut self.records[id.0]
    }

    /// The distinct records of `shape` itself.
    pub fn objects(&self, shape: &Shape) -> Vec<Id> {
        let mut seen = HashSet::new();
        shape.objects.iter().map(|&id| self.resolve(id)).filter(|&id| seen.insert(id)).collect()
    }

    /// Every record that `root` leads to, each once, the nearest first.
    pub fn reachable(&self, root: &Shape) -> Vec<Id> {
        let mut found = IndexSet::<_>::from_iter(root.levels().flat_map(|it| self.objects(it)));
        let mut next = 0;
        while let Some(&id) = found.get_index(next) {
            let levels = self[id].members().flat_map(|(_, shape)| shape.levels());
            found.extend(levels.flat_map(|level| self.objects(level)));
            next += 1;
        }
        found.into_iter().collect()
    }

    /// Whether too few of the samples are among `samples` to go by.
    pub fn is_rare(&self, samples: Samples) -> bool {
        samples.is_rare_among(self.samples)
    }

    /// Widens `root` to take the sample with this `number`.
    pub fn observe_sample(&mut self, root: &mut Shape, value: &Value, number: u64) {
        self.sample = Samples::only(number);
        self.samples.add(self.sample);
        self.observe(root, value);
    }

    fn observe(&mut self, shape: &mut Shape, value: &Value) {
        shape.samples.add(self.sample);
        match value {
            Value::Array(items) => {
                let length = items.len();
                let list = shape.list.get_or_insert_with(|| {
                    let shapes = if length <= MAX_TUPLE_LENGTH { length.max(1) } else { 1 };
                    let items = vec![Shape::default(); shapes];
                    Box::new(List { items, count: 0, length: Some(length) })
                });
                list.count += 1;
                if list.length != Some(length) {
                    list.length = None;
                    self.make_list(list);
                }
                let last = list.items.len() - 1;
                for (index, item) in items.iter().enumerate() {
                    self.observe(&mut list.items[index.min(last)], item);
                }
            }
            Value::Object(members) => {
                let id = self.record_for(shape, Tag::of(members));
                let mut record = mem::take(self.record_mut(id));
                self.observe_members(&mut record, members);
                *self.record_mut(id) = record;
            }
            _ => shape.scalars.observe(value),
        }
    }

    /// The record of `shape` that takes an object with this tag.
    fn record_for(&mut self, shape: &mut Shape, tag: Option<Tag>) -> Id {
        let takes = |id: &&Id| match (&self[**id].tag, &tag) {
            (Some(own), Some(tag)) => own.overlaps(tag),
            (own, _) => own.is_none(),
        };
        if let Some(&id) = shape.objects.iter().find(takes) {
            return id;
        }
        let id = Id(self.records.len());
        self.records.push(Record { is_variant: tag.is_some(), tag, ..Record::default() });
        self.aliases.push(id);
        self.add_object(shape, id);
        self.join_pending();
        id
    }

    fn observe_members(&mut self, record: &mut Record, members: &Map<String, Value>) {
        record.count += 1;
        record.samples.add(self.sample);
        for (key, value) in members {
            if let Some(entries) = &mut record.entries {
                entries.note_key(key);
                self.observe(&mut entries.values, value);
                continue;
            }
            let field = record.fields.entry(key.clone()).or_default();
            field.count += 1;
            self.observe(&mut field.shape, value);
            if record.fields.len() > MAX_FIELDS {
                self.make_map(record);
            }
        }
    }

    /// Gives all the elements of `list` one shape.
    pub fn make_list(&mut self, list: &mut List) {
        self.merge_items(list);
        self.join_pending();
    }

    fn merge_items(&mut self, list: &mut List) {
        for item in list.items.split_off(1) {
            self.absorb(&mut list.items[0], item);
        }
    }

    /// Turns all the fields of a record that is out of the arena into entries.
    pub fn make_map(&mut self, record: &mut Record) {
        self.fields_to_entries(record);
        self.join_pending();
    }

    fn fields_to_entries(&mut self, record: &mut Record) {
        let entries = record.entries.get_or_insert_default();
        for (key, field) in record.fields.drain(..) {
            entries.note_key(&key);
            self.absorb(&mut entries.values, field.shape);
        }
    }

    /// Makes one record of two, and so of the records under their common keys.
    pub fn join(&mut self, a: Id, b: Id) {
        self.pending.push((a, b));
        self.join_pending();
    }

    fn join_pending(&mut self) {
        while let Some((a, b)) = self.pending.pop() {
            let (a, b) = (self.resolve(a), self.resolve(b));
            if a != b {
                self.absorb_record(a.min(b), a.max(b));
            }
        }
    }

    fn absorb_record(&mut self, id: Id, other_id: Id) {
        let other = mem::take(&mut self.records[other_id.0]);
        self.aliases[other_id.0] = id;
        let mut record = mem::take(&mut self.records[id.0]);
        record.count += other.count;
        record.samples.add(other.samples);
        record.tag = Tag::join(record.tag, other.tag);
        record.is_variant = record.tag.is_some() && (record.is_variant || other.is_variant);
        // A record that holds itself is asked for its tag while its fields are out.
        self.records[id.0].tag = record.tag.clone();
        self.records[id.0].is_variant = record.is_variant;

        for (key, field) in other.fields {
            let own = record.fields.entry(key).or_default();
            own.count += field.count;
            self.absorb(&mut own.shape, field.shape);
        }
        if let Some(entries) = other.entries {
            let own = record.entries.get_or_insert_default();
            own.has_text_keys |= entries.has_text_keys;
            self.absorb(&mut own.values, entries.values);
        }
        if record.entries.is_some() || record.fields.len() > MAX_FIELDS {
            self.fields_to_entries(&mut record);
        }
        self.records[id.0] = record;
    }

    fn absorb(&mut self, shape: &mut Shape, other: Shape) {
        shape.samples.add(other.samples);
        shape.scalars.absorb(other.scalars);
        match (&mut shape.list, other.list) {
            (Some(own), Some(list)) => {
                own.count += list.count;
                own.length = own.length.filter(|_| own.length == list.length);
                if own.length.is_none() || own.items.len() != list.items.len() {
                    self.merge_items(own);
                }
                let last = own.items.len() - 1;
                for (index, item) in list.items.into_iter().enumerate() {
                    self.absorb(&mut own.items[index.min(last)], item);
                }
            }
            (own, list) => *own = own.take().or(list),
        }
        other.objects.into_iter().for_each(|id| self.add_object(shape, id));
    }

    /// Adds the record as a variant if tags tell it from the others, and else joins it with them.
    fn add_object(&mut self, shape: &mut Shape, id: Id) {
        if let Some(&twin) = shape.objects.iter().find(|&&own| self.share_a_tag(own, id)) {
            return self.pending.push((twin, id));
        }
        shape.objects.push(id);
        let key = |id: &Id| self[*id].tag.as_ref().map(|tag| &tag.key);
        let is_union = shape.objects.len() <= MAX_VALUES
            && shape.objects.iter().all(|own| key(own).is_some() && key(own) == key(&id))
            && shape.objects.iter().any(|&own| self[own].is_variant);
        if !is_union {
            let first = shape.objects[0];
            self.pending.extend(shape.objects.drain(1..).rev().map(|other| (first, other)));
        }
    }

    pub fn share_a_tag(&self, a: Id, b: Id) -> bool {
        self[a].tag.as_ref().zip(self[b].tag.as_ref()).is_some_and(|(a, b)| a.overlaps(b))
    }
}
