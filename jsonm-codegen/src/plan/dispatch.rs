//! How a union finds its branch: by the value's type, then by a tag, and only then by trying.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use jsonm_parse::pattern::Presence;

use super::{
    check::{Check, CheckId, Checks, Literal},
    kind::{Kind, Kinds},
};

/// How many tags one object may be asked for in a row.
const MAX_TAGS: usize = 2;
/// How far a tag is sought through `|` and `&`.
const MAX_DEPTH: usize = 4;
/// How many branches are asked for a tag that not all of them have.
const MAX_SAMPLED_BRANCHES: usize = 8;

/// Branches are given by their index in the union.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Choice {
    Only(usize),
    /// The first that passes.
    Try(Vec<usize>),
    Tagged {
        key: String,
        arms: Vec<(Vec<Tag>, Choice)>,
    },
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Tag {
    String(String),
    Integer(i128),
    Bool(bool),
}

impl Choice {
    /// Whether a value may be read by more than one branch.
    pub fn tries(&self) -> bool {
        match self {
            Self::Only(_) => false,
            Self::Try(_) => true,
            Self::Tagged { arms, .. } => arms.iter().any(|arm| arm.1.tries()),
        }
    }
}

/// A choice for each type that some branch may accept.
pub(crate) fn plan(checks: &Checks, branches: &[CheckId]) -> Vec<(Kinds, Choice)> {
    let mut arms: Vec<(Kinds, Choice)> = Vec::new();
    for kind in Kinds::ALL.iter() {
        let all = 0..branches.len();
        let candidates: Vec<_> = all.filter(|&it| checks.kinds(branches[it]).has(kind)).collect();
        if candidates.is_empty() {
            continue;
        }
        let choice =
            choose(checks, branches, candidates, if kind == Kind::Object { MAX_TAGS } else { 0 });
        match arms.iter_mut().find(|arm| arm.1 == choice) {
            Some(arm) => arm.0 = arm.0.or(kind.into()),
            None => arms.push((kind.into(), choice)),
        }
    }
    arms
}

/// Where only some of the `candidates` for an object share a tag: the choice among those, and the
/// others. Trying that choice as one branch is quicker, and blames the branch whose tag fits.
pub(crate) fn partly_tagged(
    checks: &Checks,
    branches: &[CheckId],
    candidates: &[usize],
) -> Option<(Choice, Vec<usize>)> {
    let sampled = candidates.iter().take(MAX_SAMPLED_BRANCHES);
    let keys: BTreeSet<_> = sampled.flat_map(|&it| tag_keys(checks, branches[it])).collect();
    let splits = keys.into_iter().filter_map(|key| {
        let has_tag = |&&it: &&usize| tags(checks, branches[it], key).is_some();
        let (tagged, others): (Vec<_>, Vec<_>) = candidates.iter().partition(has_tag);
        let tells_apart = split(checks, branches, &tagged, key)?.len() > 1;
        (tells_apart && tagged.len() > 1 && !others.is_empty()).then_some((tagged, others))
    });
    let (tagged, others) = splits.min_by_key(|(_, others)| others.len())?;
    let choice = choose(checks, branches, tagged, MAX_TAGS);
    matches!(choice, Choice::Tagged { .. }).then_some((choice, others))
}

fn choose(
    checks: &Checks,
    branches: &[CheckId],
    candidates: Vec<usize>,
    tags_left: usize,
) -> Choice {
    if let [only] = candidates[..] {
        return Choice::Only(only);
    }
    let keys = if tags_left == 0 { Vec::new() } else { tag_keys(checks, branches[candidates[0]]) };
    let splits = keys.into_iter().filter_map(|key| {
        let arms = split(checks, branches, &candidates, key)?;
        let largest = arms.iter().map(|arm| arm.1.len()).max()?;
        (largest < candidates.len()).then_some((largest, key, arms))
    });
    let Some((_, key, arms)) = splits.min_by_key(|split| split.0) else {
        return Choice::Try(candidates);
    };
    let arms =
        arms.into_iter().map(|(tags, left)| (tags, choose(checks, branches, left, tags_left - 1)));
    Choice::Tagged { key: key.to_owned(), arms: arms.collect() }
}

/// The values of `key`, grouped by the candidates that they leave, if all candidates have it as a tag.
fn split(
    checks: &Checks,
    branches: &[CheckId],
    candidates: &[usize],
    key: &str,
) -> Option<Vec<(Vec<Tag>, Vec<usize>)>> {
    let (mut order, mut takers) = (Vec::new(), HashMap::<Tag, Vec<usize>>::new());
    for &candidate in candidates {
        for tag in tags(checks, branches[candidate], key)? {
            let takers = takers.entry(tag.clone()).or_default();
            order.extend(takers.is_empty().then_some(tag));
            takers.extend((takers.last() != Some(&candidate)).then_some(candidate));
        }
    }
    let mut arms = BTreeMap::<_, Vec<_>>::new();
    for tag in order {
        arms.entry(takers.remove(&tag)?).or_default().push(tag);
    }
    Some(arms.into_iter().map(|(left, tags)| (tags, left)).collect())
}

/// The keys that may be tags of the objects that `id` accepts.
fn tag_keys(checks: &Checks, id: CheckId) -> Vec<&str> {
    let (mut keys, mut level) = (Vec::new(), vec![id]);
    for _ in 0..=MAX_DEPTH {
        for id in std::mem::take(&mut level) {
            match &checks[id] {
                Check::Object(object) => {
                    let tags = object.fields.iter().filter(|it| values(checks, it.check).is_some());
                    keys.extend(tags.map(|field| field.key.as_str()));
                }
                Check::And(parts) => level.extend(parts),
                Check::Or(parts) => {
                    level.extend(parts.iter().find(|&&it| may_be_object(checks, it)))
                }
                _ => {}
            }
        }
        level.sort_unstable();
        level.dedup();
    }
    keys
}

fn may_be_object(checks: &Checks, id: CheckId) -> bool {
    checks.kinds(id).has(Kind::Object)
}

/// The values of which every object that `id` accepts has one under `key`, if they are few.
pub(crate) fn tags(checks: &Checks, id: CheckId, key: &str) -> Option<Vec<Tag>> {
    tags_within(checks, id, key, MAX_DEPTH)
}

fn tags_within(checks: &Checks, id: CheckId, key: &str, depth_left: usize) -> Option<Vec<Tag>> {
    let of = |&part: &CheckId| tags_within(checks, part, key, depth_left.checked_sub(1)?);
    match &checks[id] {
        Check::Object(object) => {
            let field = object.fields.iter().find(|field| field.key == key)?;
            values(checks, field.check).filter(|_| field.presence == Presence::Required)
        }
        Check::And(parts) => parts.iter().find_map(of),
        Check::Or(parts) => {
            let objects = parts.iter().filter(|&&part| may_be_object(checks, part));
            objects.map(of).collect::<Option<Vec<_>>>().map(|each| each.concat())
        }
        _ => None,
    }
}

/// All that `id` accepts, if those are strings, integers and booleans that it lists.
fn values(checks: &Checks, id: CheckId) -> Option<Vec<Tag>> {
    match &checks[id] {
        Check::Words(words) => Some(words.iter().cloned().map(Tag::String).collect()),
        Check::Bool(Some(value)) => Some(vec![Tag::Bool(*value)]),
        Check::Number(sets) => sets
            .iter()
            .map(|set| match set.literal()? {
                Literal::Integer(integer) => Some(Tag::Integer(integer)),
                _ => None,
            })
            .collect(),
        Check::Or(parts) => {
            let each = parts.iter().map(|&part| values(checks, part));
            each.collect::<Option<Vec<_>>>().map(|each| each.concat())
        }
        _ => None,
    }
}
