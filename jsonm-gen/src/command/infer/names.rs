//! Chooses the records that become defs, and names each after the keys that hold it.

use std::{cmp::Reverse, collections::HashMap};

use heck::{ToSnakeCase, ToUpperCamelCase};
use indexmap::IndexMap;
use jsonm_parse::singular;

use super::{
    model::Model,
    shape::{Id, Record, Shape},
};

/// An object with this many keys gets a def even if it is used once.
const LARGE: usize = 10;

/// The same, for the objects in an array or a map.
const LARGE_ELEMENT: usize = 5;

/// How many objects deep a def may be written.
const MAX_INLINE_DEPTH: usize = 4;

const MAX_NAME_BYTES: usize = 48;

/// The noun for what no key names.
const ROOT: &str = "root";

/// One key, array or map that holds a record.
#[derive(Default, Clone)]
struct Use {
    /// The record that it is in; none at the root.
    owner: Option<Id>,
    /// What it calls one such object, in snake case; empty at the root.
    noun: String,
    is_element: bool,
}

impl Use {
    /// The use of one element, if this is the use of an array or a map.
    fn element(&self) -> Self {
        let same = if self.noun.is_empty() { "item" } else { &self.noun };
        let noun = singular(same).unwrap_or_else(|| same.to_owned());
        Self { owner: self.owner, noun, is_element: true }
    }
}

/// The name of each record that gets a def, the nearest to the root first.
pub fn defs(model: &Model, root: &Shape) -> IndexMap<Id, String> {
    let uses = uses(model, root);
    let mut depths = HashMap::new();
    let mut names = IndexMap::new();
    for (&id, own_uses) in &uses {
        let record = &model[id];
        let depth = own_uses[0].owner.map_or(0, |owner| depths[&owner] + 1);
        // Every cycle has a record that holds objects and is used twice, so printing ends.
        let is_shared = own_uses.len() > 1 && (record.fields.len() > 1 || record.holds_objects());
        let large = if own_uses[0].is_element { LARGE_ELEMENT } else { LARGE };
        let is_large = record.fields.len() >= large && !root.objects.contains(&id);
        let is_def = is_shared || is_large || record.is_variant || depth >= MAX_INLINE_DEPTH;
        depths.insert(id, if is_def { 0 } else { depth });
        if is_def {
            names.insert(id, String::new());
        }
    }
    // The commonest objects get the plainest names.
    let mut by_count: Vec<_> = names.keys().copied().collect();
    by_count.sort_by_key(|&id| Reverse(model[id].count));
    let mut sizes = HashMap::new();
    for id in by_count {
        let size = model[id].fields.len();
        let mut candidates = candidates(model, id, &uses);
        candidates.iter_mut().for_each(|noun| *noun = def_name(noun));
        let is_smaller = sizes.get(&candidates[0]).is_some_and(|&namesake| size < namesake);
        candidates.push(candidates[0].clone() + if is_smaller { "Summary" } else { "Details" });
        let numbered = (2..).map(|number| format!("{}{number}", candidates[0]));
        let mut all = candidates.iter().cloned().chain(numbered);
        names[&id] = all.find(|name| !sizes.contains_key(name)).unwrap_or_default();
        sizes.insert(names[&id].clone(), size);
    }
    names
}

fn uses(model: &Model, root: &Shape) -> IndexMap<Id, Vec<Use>> {
    let mut uses: IndexMap<Id, Vec<Use>> = IndexMap::new();
    let note = |uses: &mut IndexMap<_, Vec<_>>, holder: Use, shape: &Shape| {
        for (level, shape) in shape.levels().enumerate() {
            for id in model.objects(shape) {
                let holder = if level > 0 { holder.element() } else { holder.clone() };
                uses.entry(id).or_default().push(holder);
            }
        }
    };
    note(&mut uses, Use::default(), root);
    for owner in model.reachable(root) {
        for (key, shape) in model[owner].members() {
            let named = |key| Use { noun: snake_case(key), ..Use::default() };
            let holder = key.map_or_else(|| uses[&owner][0].element(), named);
            note(&mut uses, Use { owner: Some(owner), ..holder }, shape);
        }
    }
    uses
}

/// At least one noun for a record, best first.
fn candidates(model: &Model, id: Id, uses: &IndexMap<Id, Vec<Use>>) -> Vec<String> {
    let best = best_noun(&model[id], &uses[&id], uses);
    let is_best = |holder: &&Use| holder.noun.ends_with(&best);
    let holder = uses[&id].iter().find(is_best).unwrap_or(&uses[&id][0]);
    let context = holder.owner.map(|owner| best_noun(&model[owner], &uses[&owner], uses));
    let context = context.filter(|noun| *noun != best && noun != ROOT);
    let qualified = context.map(|noun| format!("{noun}_{best}"));
    let own = Some(holder.noun.clone()).filter(|noun| noun.ends_with(&best));
    [Some(best), own, qualified].into_iter().flatten().collect()
}

fn best_noun(record: &Record, own_uses: &[Use], uses: &IndexMap<Id, Vec<Use>>) -> String {
    let tags = record.tag.iter().flat_map(|tag| &tag.values);
    let tags: Vec<_> = tags.map(|value| snake_case(&value.to_string())).collect();
    if let Some(tag) = record.tag.as_ref().filter(|_| record.is_variant) {
        let is_name = tag.values[0].is_string() && tags[0].starts_with(char::is_alphabetic);
        let with_key = || snake_case(&format!("{} {}", tag.key, tags[0]));
        return if is_name { tags[0].clone() } else { with_key() };
    }
    let mut votes: IndexMap<String, usize> = IndexMap::new();
    let mut vote = |noun: &str| *votes.entry(noun.to_owned()).or_default() += 1;
    for Use { owner, noun, .. } in own_uses.iter().filter(|holder| !holder.noun.is_empty()) {
        vote(noun);
        // `retweeted_status` is a status.
        noun.rsplit_once('_').into_iter().for_each(|(_, last)| vote(last));
        // `small` and `large` under `sizes` are sizes.
        owner.and_then(|owner| singular(&uses[&owner][0].noun)).iter().for_each(|noun| vote(noun));
    }
    // `"type": "User"` settles it between `owner`, `sender` and `user`.
    let best =
        votes.into_iter().min_by_key(|(noun, votes)| (!tags.contains(noun), Reverse(*votes)));
    best.map_or(ROOT.to_owned(), |(noun, _)| noun)
}

/// `text` in ASCII snake case.
fn snake_case(text: &str) -> String {
    let mut name = deunicode::deunicode_with_tofu(text, " ").to_snake_case();
    name.truncate(MAX_NAME_BYTES);
    name
}

fn def_name(noun: &str) -> String {
    let name = noun.to_upper_camel_case();
    if name.starts_with(|c: char| c.is_ascii_uppercase()) { name } else { format!("Item{name}") }
}
