//! How a union finds its branch: by the value's type, then by a tag, and only then by trying.
//!
//! A *tag* is a key under which each branch has one of a few literals, such as `"kind"` in
//! `{"kind": "circle", …} | {"kind": "square", …}`.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Custom, Kind, Kinds, Node, NodeId, Number, NumberSet, Presence, StringTest, Survey};

/// How many tags one object may be asked for in a row.
const MAX_TAGS: usize = 2;
/// How far a tag is sought through `|` and `&`.
const MAX_DEPTH: usize = 4;

/// What to do with a value. Branches are given by their index in the union.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Choice {
    /// No other branch could match.
    Only(usize),
    /// These have to be tried.
    Try(Vec<usize>),
    /// The value under a key decides. With any other value, or without the key, nothing matches.
    Tagged {
        /// The key.
        key: String,
        /// Some of its values, and what to do at one of them.
        arms: Vec<(Vec<Tag>, Choice)>,
    },
}

/// A value of a tag.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tag {
    /// A string.
    String(String),
    /// A whole number, however it is spelled.
    Integer(i128),
    /// A boolean.
    Bool(bool),
}

impl Survey<'_> {
    /// A choice for each type that one of `branches` may accept.
    pub fn dispatch(&self, branches: &[NodeId]) -> Vec<(Kinds, Choice)> {
        let mut arms: Vec<(Kinds, Choice)> = Vec::new();
        for kind in Kinds::ALL.iter() {
            let all = 0..branches.len();
            let candidates: Vec<_> = all.filter(|&it| self.kinds(branches[it]).has(kind)).collect();
            if candidates.is_empty() {
                continue;
            }
            let choice =
                self.choose(branches, candidates, if kind == Kind::Object { MAX_TAGS } else { 0 });
            // Blame among objects looks at keys, and among arrays at elements.
            let is_own =
                matches!(kind, Kind::Array | Kind::Object) && !matches!(choice, Choice::Only(_));
            match arms.iter_mut().find(|arm| arm.1 == choice && !is_own) {
                Some(arm) => arm.0 = arm.0.or(kind.into()),
                None => arms.push((kind.into(), choice)),
            }
        }
        arms
    }

    fn choose(&self, branches: &[NodeId], candidates: Vec<usize>, tags_left: usize) -> Choice {
        if let [only] = candidates[..] {
            return Choice::Only(only);
        }
        let has_shared = candidates.iter().any(|&it| self.is_shared(branches[it]));
        let keys = if tags_left == 0 || has_shared {
            Vec::new()
        } else {
            self.tag_keys(branches[candidates[0]])
        };
        let splits = keys.into_iter().filter_map(|key| {
            let arms = self.split(branches, &candidates, key)?;
            let largest = arms.iter().map(|arm| arm.1.len()).max()?;
            (largest < candidates.len()).then_some((largest, key, arms))
        });
        let Some((_, key, arms)) = splits.min_by_key(|split| split.0) else {
            return Choice::Try(candidates);
        };
        let arms =
            arms.into_iter().map(|(tags, left)| (tags, self.choose(branches, left, tags_left - 1)));
        Choice::Tagged { key: key.to_owned(), arms: arms.collect() }
    }

    /// The values of `key`, grouped by the candidates that they leave, if it is a tag of them all.
    fn split(
        &self,
        branches: &[NodeId],
        candidates: &[usize],
        key: &str,
    ) -> Option<Vec<(Vec<Tag>, Vec<usize>)>> {
        let (mut order, mut left) = (Vec::new(), HashMap::<Tag, Vec<usize>>::new());
        for &candidate in candidates {
            for tag in self.tags(branches[candidate], key)? {
                let left = left.entry(tag.clone()).or_default();
                order.extend(left.is_empty().then_some(tag));
                left.extend((left.last() != Some(&candidate)).then_some(candidate));
            }
        }
        let mut arms = BTreeMap::<_, Vec<_>>::new();
        for tag in order {
            arms.entry(left.remove(&tag)?).or_default().push(tag);
        }
        Some(arms.into_iter().map(|(left, tags)| (tags, left)).collect())
    }

    /// The keys that may be tags of the objects that `node` accepts.
    pub(super) fn tag_keys(&self, node: NodeId) -> Vec<&str> {
        let (mut keys, mut level) = (Vec::new(), vec![node]);
        for _ in 0..=MAX_DEPTH {
            for node in std::mem::take(&mut level) {
                match &self.program[node_within(self, node)] {
                    Node::Object(object) => {
                        let tags =
                            object.fields.iter().filter(|it| self.values(it.value).is_some());
                        keys.extend(tags.map(|field| field.key.as_str()));
                    }
                    Node::And(parts) | Node::All(parts) => level.extend(parts),
                    Node::Or(_) | Node::One(_) => level.extend(self.object_branches(node).first()),
                    _ => {}
                }
            }
            level.sort_unstable();
            level.dedup();
        }
        keys
    }

    fn object_branches(&self, union: NodeId) -> Vec<NodeId> {
        let mut branches = self.branches(node_within(self, union));
        branches.retain(|&branch| self.kinds(branch).has(Kind::Object));
        branches
    }

    /// The few literals that `key` can hold in an object that `node` accepts, such as `"circle"` and
    /// `"square"` for `"kind"`. `None` if the key is optional or can hold anything else.
    pub fn tags(&self, node: NodeId, key: &str) -> Option<Vec<Tag>> {
        self.tags_within(node, key, Presence::Required, MAX_DEPTH)
    }

    /// The same, where the key may be optional.
    pub fn tags_if_present(&self, node: NodeId, key: &str) -> Option<Vec<Tag>> {
        self.tags_within(node, key, Presence::Optional, MAX_DEPTH)
    }

    fn tags_within(
        &self,
        node: NodeId,
        key: &str,
        presence: Presence,
        depth_left: usize,
    ) -> Option<Vec<Tag>> {
        let of = |&part: &NodeId| self.tags_within(part, key, presence, depth_left.checked_sub(1)?);
        match &self.program[node_within(self, node)] {
            Node::Object(object) => {
                let field = object.fields.iter().find(|field| field.key == key)?;
                self.values(field.value)
                    .filter(|_| [Presence::Required, presence].contains(&field.presence))
            }
            Node::And(parts) | Node::All(parts) => parts.iter().find_map(of),
            Node::Or(_) | Node::One(_) => self
                .object_branches(node)
                .iter()
                .map(of)
                .collect::<Option<Vec<_>>>()
                .map(|each| each.concat()),
            _ => None,
        }
    }

    /// All that `node` accepts, if those are strings, integers and at most one boolean that it
    /// lists. Values of one type stand together.
    pub fn values(&self, node: NodeId) -> Option<Vec<Tag>> {
        let branches = self.branches(node_within(self, node));
        let mut tags: Vec<_> =
            branches.into_iter().map(|it| self.value(it)).collect::<Option<_>>()?;
        let mut seen = HashSet::new();
        tags.retain(|tag| seen.insert(tag.clone()) || matches!(tag, Tag::Integer(_)));
        let mut types = Vec::new();
        tags.sort_by_cached_key(|tag| {
            let own = std::mem::discriminant(tag);
            types.iter().position(|&it| it == own).unwrap_or_else(|| {
                types.push(own);
                types.len() - 1
            })
        });
        (!seen.contains(&Tag::Bool(true)) || !seen.contains(&Tag::Bool(false))).then_some(tags)
    }

    /// The one value of `node`, if it is a string, an integer or a boolean.
    pub fn value(&self, node: NodeId) -> Option<Tag> {
        match &self.program[self.resolve(node)] {
            Node::String(StringTest::Literal(text)) => Some(Tag::String(text.clone())),
            Node::Bool(flag) => flag.map(Tag::Bool),
            Node::Number(test) if test.step().is_none() => match NumberSet::new(test).literal()? {
                Number::Integer(integer) => Some(Tag::Integer(integer)),
                Number::Float(_) => None,
            },
            _ => None,
        }
    }
}

/// The node that `node` stands for, past the application's own checks, which can only refuse more.
pub(super) fn node_within(survey: &Survey<'_>, mut node: NodeId) -> NodeId {
    loop {
        node = survey.resolve(node);
        let Node::Custom(Custom { inner, .. }) = survey.program[node] else { return node };
        node = inner;
    }
}
