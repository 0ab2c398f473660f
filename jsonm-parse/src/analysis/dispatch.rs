//! How a union finds its branch: by the value's type, then by a tag, and only then by trying.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use itertools::Itertools;

use super::Survey;
use crate::ir::{Kind, Kinds, NodeId, Tag};

/// How many tags one object may be asked for in a row.
const MAX_TAGS: usize = 2;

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

impl Survey<'_> {
    /// A choice for each type that one of `branches` may accept.
    pub fn dispatch(&self, branches: &[NodeId]) -> Vec<(Kinds, Choice)> {
        let mut arms: Vec<(Kinds, Choice)> = Vec::new();
        for kind in Kinds::ALL.iter() {
            let candidates =
                branches.iter().positions(|&it| self.kinds(it).has(kind)).collect_vec();
            if candidates.is_empty() {
                continue;
            }
            let most_tags = if kind == Kind::Object { MAX_TAGS } else { 0 };
            let choice = self.choose(branches, candidates, most_tags);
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
        if tags_left == 0 || has_shared {
            return Choice::Try(candidates);
        }
        let splits = self.tag_keys(branches[candidates[0]]).into_iter().filter_map(|key| {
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
        let mut left = IndexMap::<Tag, Vec<usize>>::new();
        for &candidate in candidates {
            for tag in self.tags(branches[candidate], key)? {
                let left = left.entry(tag).or_default();
                left.extend((left.last() != Some(&candidate)).then_some(candidate));
            }
        }
        let mut arms = BTreeMap::<_, Vec<_>>::new();
        for (tag, left) in left {
            arms.entry(left).or_default().push(tag);
        }
        Some(arms.into_iter().map(|(left, tags)| (tags, left)).collect())
    }
}
