//! What the branches of a union look like from outside.
//!
//! When no branch fits and no tag decides, these outlines tell which branch the author of the
//! document most likely meant. The manual's page on errors gives the rule.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Survey, survey::View};
use crate::ir::{Count, Cut, Entry, Kind, Kinds, Node, NodeId, Presence, StringTest, Tag, wording};

/// The most values of a key that still counts as a tag.
const MAX_TAG_VALUES: usize = 16;
/// The most tags, and the most probes, of one branch.
const MAX_PROBES: usize = 8;
/// The most nodes that are searched for the keys of one branch.
const MAX_PARTS: usize = 64;

/// The branches that have to be tried on a value.
#[derive(Debug, Clone)]
pub struct Rivals {
    /// Each of them, in order.
    pub branches: Vec<Rival>,
    /// The key that is a tag of the most of them, if of several, and what they expect there.
    pub shared_tag: Option<(String, String)>,
}

/// One of [`Rivals`].
#[derive(Debug, Clone)]
pub struct Rival {
    /// The branch.
    pub node: NodeId,
    /// What it looks like.
    pub outline: Outline,
    /// For an object: the keys that other branches test differently. For an array: its first entries.
    pub probes: Vec<Probe>,
}

/// The types, keys and tags of a node.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Outline {
    /// The types that it may accept.
    pub kinds: Kinds,
    /// The keys that it names, the required ones first.
    pub keys: Vec<String>,
    /// How many of them are required.
    pub required: usize,
    /// The keys under which it has one of a few literals.
    pub tags: Vec<TagValues>,
}

/// The literals that a branch has under one key.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct TagValues {
    /// The key.
    pub key: String,
    /// The literals.
    pub values: Vec<Tag>,
    /// Whether the branch refuses all others. A mere `discriminator` does not.
    pub is_binding: bool,
}

/// What a branch asks of one member or element.
#[derive(Debug, Clone)]
pub struct Probe {
    /// The index of a key in the branch's outline, or of an element. `None` for all further elements.
    pub at: Option<usize>,
    /// What the value there matches.
    pub node: NodeId,
    /// The types and keys of `node`.
    pub outline: Outline,
}

/// A key that a node names, with the first test of its value.
struct Named<'p> {
    key: &'p str,
    is_required: bool,
    value: NodeId,
}

impl<'p> Survey<'p> {
    /// What tells `branches` apart, for a value of this `kind`.
    pub fn rivals(&self, branches: &[NodeId], kind: Kind) -> Rivals {
        let keys_of = |&it| if kind == Kind::Object { self.named_keys(it) } else { Vec::new() };
        let named = branches.iter().map(keys_of).collect_vec();
        let mut contested = named.iter().flatten().into_group_map_by(|it| it.key);
        contested.retain(|_, uses| !uses.iter().map(|it| self.node(it.value)).all_equal());
        let rival = |(&node, named): (&NodeId, &Vec<Named>)| {
            let tags = match kind {
                Kind::Object => self.tag_values(node),
                _ => Vec::from_iter(self.first_element(node)),
            };
            let is_probe = |key| contested.contains_key(key) && tags.iter().all(|it| it.key != key);
            let probed = named.iter().positions(|it| is_probe(it.key)).take(MAX_PROBES);
            let probes = match kind {
                Kind::Array => self.element_probes(node),
                _ => probed.map(|at| self.probe(Some(at), named[at].value)).collect(),
            };
            Rival { node, outline: Outline { tags, ..self.outline(node, named) }, probes }
        };
        let branches: Vec<_> = branches.iter().zip(&named).map(rival).collect();
        Rivals { shared_tag: shared_tag(&branches), branches }
    }

    /// What tells the entries of an array apart, for an element of any type.
    pub fn rival_entries(&self, entries: &[NodeId]) -> Vec<Rival> {
        let mut rivals = self.rivals(entries, Kind::Object).branches;
        // Probes of elements would be mistaken for those of keys.
        for rival in rivals.iter_mut().filter(|rival| rival.outline.kinds.has(Kind::Array)) {
            let is_only_array = !rival.outline.kinds.has(Kind::Object);
            rival.probes = if is_only_array { self.element_probes(rival.node) } else { Vec::new() };
        }
        rivals
    }

    fn outline(&self, node: NodeId, named: &[Named]) -> Outline {
        Outline {
            kinds: self.kinds(node),
            keys: named.iter().map(|it| it.key.to_owned()).collect(),
            required: named.iter().filter(|it| it.is_required).count(),
            tags: Vec::new(),
        }
    }

    fn probe(&self, at: Option<usize>, node: NodeId) -> Probe {
        Probe { at, node, outline: self.outline(node, &self.named_keys(node)) }
    }

    /// The arrays and objects that `node` is made of, each with whether every match passes it.
    fn parts(&self, node: NodeId) -> Vec<(&'p Node, bool)> {
        let (mut parts, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![(node, true)]);
        while let Some((node, is_certain)) = pending.pop().filter(|_| seen.len() < MAX_PARTS) {
            let node = self.resolve_customs(node);
            let may_be = |node, kind| self.kinds(node).has(kind);
            let is_container = |&&it: &&NodeId| may_be(it, Kind::Array) || may_be(it, Kind::Object);
            match &self.program[node] {
                _ if !seen.insert(node) => {}
                Node::And(all) | Node::All(all) => {
                    pending.extend(all.iter().rev().map(|&it| (it, is_certain)))
                }
                Node::Or(any) | Node::One(any) => {
                    let objects = any.iter().filter(|&&it| may_be(it, Kind::Object)).count();
                    let containers = any.iter().rev().filter(is_container);
                    pending.extend(containers.map(|&it| (it, is_certain && objects == 1)));
                }
                part => parts.push((part, is_certain)),
            }
        }
        parts
    }

    fn named_keys(&self, node: NodeId) -> Vec<Named<'p>> {
        let mut all = Vec::new();
        for (part, is_certain) in self.parts(node) {
            if let Node::Object(object) = part {
                all.extend(object.allowed().map(|it| Named {
                    key: &it.key,
                    is_required: is_certain && it.presence == Presence::Required,
                    value: it.value,
                }));
            } else if let Node::Groups(groups) = part {
                all.extend(groups.iter().filter_map(|group| {
                    let StringTest::Literal(key) = &group.first.key else { return None };
                    let is_required = is_certain && group.count.min > 0;
                    Some(Named { key, is_required, value: group.first.value })
                }));
            }
        }
        all.into_iter().sorted_by_key(|it| !it.is_required).unique_by(|it| it.key).collect()
    }

    /// An optional key with several values is more likely a setting than a tag.
    fn tag_values(&self, node: NodeId) -> Vec<TagValues> {
        let tags = self.tag_keys(node).into_iter().unique().filter_map(|key| {
            let is_required = self.tags(node, key).is_some();
            let most = if is_required { MAX_TAG_VALUES } else { 1 };
            let values = self.tags_if_present(node, key).filter(|values| values.len() <= most)?;
            Some(TagValues { key: key.to_owned(), values, is_binding: true })
        });
        let mut tags = tags.sorted_by_key(|tag| tag.values.len()).take(MAX_PROBES).collect_vec();
        let discriminator = self.program.label(node).and_then(|label| match self.view {
            View::Checks => label.tag.as_ref(),
            _ => label.naming_tag.as_ref(),
        });
        if let Some((key, values)) = discriminator
            && tags.iter().all(|tag| tag.key != *key)
        {
            let values = values.iter().cloned().map(Tag::String).collect();
            tags.push(TagValues { key: key.clone(), values, is_binding: false });
        }
        tags
    }

    /// The literals with which an array starts, as in `["move", int, int]`, under the key `0`.
    fn first_element(&self, node: NodeId) -> Option<TagValues> {
        let first = self.element_probes(node).into_iter().find(|probe| probe.at == Some(0))?;
        let values = self.values(first.node).filter(|values| values.len() <= MAX_TAG_VALUES)?;
        Some(TagValues { key: "0".to_owned(), values, is_binding: false })
    }

    /// The entries up to the first that may be absent or repeat.
    fn element_probes(&self, node: NodeId) -> Vec<Probe> {
        let mut parts = self.parts(node).into_iter().map(|(part, _)| part);
        let Some(Node::Array(array)) = parts.find(|it| matches!(it, Node::Array(_))) else {
            return Vec::new();
        };
        let mut probes = Vec::new();
        for &Entry { node, count, .. } in array.lanes.iter().take(1).flatten().take(MAX_PROBES) {
            let is_single =
                count == Count::ONE || (array.cut == Cut::Positional && count.max == Some(1));
            probes.push(self.probe(is_single.then_some(probes.len()), node));
            if !is_single {
                break;
            }
        }
        probes
    }
}

fn shared_tag(branches: &[Rival]) -> Option<(String, String)> {
    let tags = || branches.iter().flat_map(|branch| &branch.outline.tags);
    let lists =
        tags().map(|tag| (&tag.key, &tag.values)).into_grouping_map().collect::<HashSet<_>>();
    // The key with the most different values tells the most. Of equals, the first one is taken.
    let shared = tags().map(|tag| &tag.key).filter(|key| lists[key].len() > 1);
    let key = shared.rev().max_by_key(|key| lists[key].len())?;
    let values = tags().filter(|tag| tag.key == *key).flat_map(|tag| &tag.values);
    Some((key.clone(), wording::tags(values.unique())))
}
