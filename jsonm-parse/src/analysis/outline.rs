//! What the branches of a union look like from outside.
//!
//! When no branch fits and no tag decides, these outlines tell which branch the author of the
//! document most likely meant. The manual's page on errors gives the rule.

use std::collections::{HashMap, HashSet};

use super::{Survey, survey::View};
use crate::ir::{Count, Cut, Kind, Kinds, Node, NodeId, Presence, StringTest, Tag, wording};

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
        let named: Vec<_> = (branches.iter())
            .map(|&branch| if kind == Kind::Object { self.named_keys(branch) } else { Vec::new() })
            .collect();
        let mut tests = HashMap::<_, Vec<_>>::new();
        for named in named.iter().flatten() {
            let (tests, test) = (tests.entry(named.key).or_default(), self.node(named.value));
            if tests.len() < 2 && !tests.contains(&test) {
                tests.push(test);
            }
        }
        let rival = |(&node, named): (&NodeId, &Vec<Named>)| {
            let tags = if kind == Kind::Object {
                self.tag_values(node)
            } else {
                Vec::from_iter(self.first_element(node))
            };
            let is_probe =
                |it: &Named| tests[it.key].len() > 1 && tags.iter().all(|tag| tag.key != it.key);
            let contested = named.iter().enumerate().filter(|(_, it)| is_probe(it));
            let probes = match kind {
                Kind::Array => self.element_probes(node),
                _ => contested
                    .take(MAX_PROBES)
                    .map(|(at, it)| self.probe(Some(at), it.value))
                    .collect(),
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
            let is_container = |it: &&NodeId| {
                [Kind::Array, Kind::Object].map(|kind| self.kinds(**it).has(kind)) != [false; 2]
            };
            match &self.program[node] {
                _ if !seen.insert(node) => {}
                Node::And(all) | Node::All(all) => {
                    pending.extend(all.iter().rev().map(|&it| (it, is_certain)))
                }
                Node::Or(any) | Node::One(any) => {
                    let containers: Vec<_> = any.iter().rev().filter(is_container).collect();
                    let objects =
                        containers.iter().filter(|it| self.kinds(***it).has(Kind::Object)).count();
                    pending
                        .extend(containers.into_iter().map(|&it| (it, is_certain && objects == 1)));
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
                let allowed = object.fields.iter().filter(|it| it.presence != Presence::Forbidden);
                all.extend(allowed.map(|it| Named {
                    key: &it.key,
                    is_required: is_certain && it.presence == Presence::Required,
                    value: it.value,
                }));
            } else if let Node::Groups(groups) = part {
                all.extend(groups.iter().filter_map(|group| {
                    let StringTest::Literal(key) = &group.first.key else { return None };
                    Some(Named {
                        key,
                        is_required: is_certain && group.count.min > 0,
                        value: group.first.value,
                    })
                }));
            }
        }
        all.sort_by_key(|it| !it.is_required);
        let mut seen = HashSet::new();
        all.retain(|it| seen.insert(it.key));
        all
    }

    /// An optional key with several values is more likely a setting than a tag.
    fn tag_values(&self, node: NodeId) -> Vec<TagValues> {
        let mut seen = HashSet::new();
        let mut tags: Vec<_> = (self.tag_keys(node).into_iter().filter(|key| seen.insert(*key)))
            .filter_map(|key| {
                let is_required = self.tags(node, key).is_some();
                let most = if is_required { MAX_TAG_VALUES } else { 1 };
                let values =
                    self.tags_if_present(node, key).filter(|values| values.len() <= most)?;
                Some(TagValues { key: key.to_owned(), values, is_binding: true })
            })
            .collect();
        tags.sort_by_key(|tag| tag.values.len());
        tags.truncate(MAX_PROBES);
        let label = self.program.label(node);
        if let Some((key, values)) = label.and_then(|it| {
            if matches!(self.view, View::Checks) { &it.tag } else { &it.naming_tag }.as_ref()
        }) && tags.iter().all(|tag| tag.key != *key)
        {
            let values = values.iter().cloned().map(Tag::String).collect();
            tags.push(TagValues { key: key.clone(), values, is_binding: false });
        }
        tags
    }

    /// The literals with which an array starts, as in `["move", int, int]`, under the key `0`.
    fn first_element(&self, node: NodeId) -> Option<TagValues> {
        let first =
            self.element_probes(node).into_iter().next().filter(|probe| probe.at.is_some())?;
        let values = self.values(first.node).filter(|values| values.len() <= MAX_TAG_VALUES)?;
        Some(TagValues { key: "0".to_owned(), values, is_binding: false })
    }

    /// The entries up to the first that may be absent or repeat.
    fn element_probes(&self, node: NodeId) -> Vec<Probe> {
        let array = self.parts(node).into_iter().find_map(|(part, _)| match part {
            Node::Array(array) => Some(array),
            _ => None,
        });
        let Some((lane, cut)) = array.and_then(|it| Some((it.lanes.first()?, it.cut))) else {
            return Vec::new();
        };
        let mut probes = Vec::new();
        for entry in lane.iter().take(MAX_PROBES) {
            let is_single =
                entry.count == Count::ONE || (cut == Cut::Positional && entry.count.max == Some(1));
            probes.push(self.probe(is_single.then_some(probes.len()), entry.node));
            if !is_single {
                break;
            }
        }
        probes
    }
}

fn shared_tag(branches: &[Rival]) -> Option<(String, String)> {
    let tags = || branches.iter().flat_map(|branch| &branch.outline.tags);
    let mut uses = HashMap::<_, (usize, HashSet<_>)>::new();
    for tag in tags() {
        let (branches, values) = uses.entry(&tag.key).or_default();
        *branches += 1;
        values.insert(&tag.values);
    }
    // The key with the most different values tells the most. Of equals, the first one is taken.
    let shared = tags().filter(|tag| uses[&tag.key].0 > 1 && uses[&tag.key].1.len() > 1);
    let key = &shared.rev().max_by_key(|tag| uses[&tag.key].1.len())?.key;
    let mut seen = HashSet::new();
    let values = tags().filter(|tag| tag.key == *key).flat_map(|tag| &tag.values);
    Some((key.clone(), wording::tags(values.filter(|value| seen.insert(*value)))))
}
