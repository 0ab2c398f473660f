//! What a regex means, whichever dialect it was written in.
//!
//! Flags are gone: case, `.` and the named classes are sets of characters, and `$`, `\b` and the
//! like are look-arounds.

use super::{CharSet, case::Folding};
use crate::Span;

/// A part of a regex.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Node {
    /// One character of the set.
    Class(CharSet),
    /// Each in turn. None is itself a `Concat`.
    Concat(Vec<Node>),
    /// Any of them, tried in order.
    Alternation(Vec<Node>),
    /// The body several times.
    Repeat(Times, Box<Node>),
    /// The start of the text.
    Start,
    /// The end of the text.
    End,
    /// A test that consumes nothing.
    Look(Look, Box<Node>),
    /// The first way that the body matches, and no other.
    Atomic(Box<Node>),
    /// A numbered group. After parsing, only those that something refers to are left.
    Group(usize, Box<Node>),
    /// The text that a group matched.
    Backreference(Box<Reference>),
    /// The first node if a group has matched, and otherwise the second.
    Conditional(Box<Reference>, Box<[Node; 2]>),
}

/// How often something repeats.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Times {
    /// The least count.
    pub min: u32,
    /// The greatest count, if there is one.
    pub max: Option<u32>,
    /// Whether fewer are tried first.
    pub lazy: bool,
}

impl Times {
    /// From `min` to `max` times, as many as possible.
    pub const fn greedy(min: u32, max: Option<u32>) -> Self {
        Self { min, max, lazy: false }
    }

    /// Whether the body can match more than once.
    pub fn is_loop(self) -> bool {
        self.max.is_none_or(|max| max > 1)
    }
}

/// The kind of a look-around.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Look {
    /// Whether its body ends here, rather than starts here.
    pub behind: bool,
    /// Whether its body must not match.
    pub negated: bool,
}

impl Look {
    pub(crate) const AHEAD: Self = Self { behind: false, negated: false };
    pub(crate) const NOT_AHEAD: Self = Self { behind: false, negated: true };
    pub(crate) const BEHIND: Self = Self { behind: true, negated: false };
    pub(crate) const NOT_BEHIND: Self = Self { behind: true, negated: true };

    pub(crate) fn at(self, body: impl Into<Node>) -> Node {
        Node::Look(self, Box::new(body.into()))
    }
}

/// A mention of an earlier group.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reference {
    pub(crate) group: usize,
    pub(crate) width: Width,
    pub(crate) folding: Option<Folding>,
    pub(crate) span: Span,
}

/// Bounds on how many characters something matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Width {
    /// The least.
    pub min: u64,
    /// The most; `u64::MAX` if there is no bound.
    pub max: u64,
}

impl From<CharSet> for Node {
    fn from(set: CharSet) -> Self {
        Self::Class(set)
    }
}

impl Node {
    /// Matches the empty string.
    pub const EMPTY: Self = Self::Concat(Vec::new());

    /// Matches any text.
    pub fn anything() -> Self {
        Self::from(CharSet::all()).repeated(Times::greedy(0, None))
    }

    /// Each of `parts` in turn.
    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Concat(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Concat(flat) }
    }

    pub(crate) fn alternation(branches: impl IntoIterator<Item = Self>) -> Self {
        let mut branches: Vec<_> = branches.into_iter().collect();
        if branches.len() == 1 {
            return branches.remove(0);
        }
        let sets: Option<Vec<_>> = branches.iter().map(Self::as_class).collect();
        match sets {
            Some(sets) => CharSet::new(sets.into_iter().flat_map(CharSet::ranges)).into(),
            None => Self::Alternation(branches),
        }
    }

    /// This, several times.
    #[must_use]
    pub fn repeated(self, times: Times) -> Self {
        match (times.min, times.max) {
            (_, Some(0)) => Self::EMPTY,
            (1, Some(1)) => self,
            _ if self == Self::EMPTY => self,
            _ => Self::Repeat(times, Box::new(self)),
        }
    }

    pub(crate) fn atomic(self) -> Self {
        let has_choice = self.any(&|node| match node {
            Self::Repeat(times, _) => times.max != Some(times.min),
            _ => matches!(node, Self::Alternation(_)),
        });
        let is_needed = has_choice && !matches!(self, Self::Atomic(_));
        if is_needed { Self::Atomic(Box::new(self)) } else { self }
    }

    /// Its set, if it is a class.
    pub fn as_class(&self) -> Option<&CharSet> {
        if let Self::Class(set) = self { Some(set) } else { None }
    }

    /// Its count, if it only counts characters, as `[^]{2,5}` does.
    pub fn as_length(&self) -> Option<Times> {
        match self {
            Self::Repeat(times, body) if body.as_class() == Some(&CharSet::all()) => Some(*times),
            _ => None,
        }
    }

    /// Whether it is [`Node::anything`].
    pub fn is_anything(&self) -> bool {
        matches!(self.as_length(), Some(Times { min: 0, max: None, .. }))
    }

    /// Whether it is a look-behind whose matches differ in length, as in `(?<=a+)`.
    pub(crate) fn looks_behind_unevenly(&self) -> bool {
        matches!(self, Self::Look(look, body) if look.behind && body.width().min != body.width().max)
    }

    /// The parts of a `Concat`; anything else is its own only part.
    pub fn parts(&self) -> &[Self] {
        if let Self::Concat(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The nodes directly inside it.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Concat(nodes) | Self::Alternation(nodes) => nodes,
            Self::Repeat(_, body)
            | Self::Look(_, body)
            | Self::Atomic(body)
            | Self::Group(_, body) => std::slice::from_ref(body),
            Self::Conditional(_, branches) => &**branches,
            Self::Class(_) | Self::Start | Self::End | Self::Backreference(_) => &[],
        }
    }

    /// This with each node directly inside it replaced.
    #[must_use]
    pub fn map_children(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Concat(parts) => Self::concat(parts.iter().map(change)),
            Self::Alternation(branches) => Self::alternation(branches.iter().map(change)),
            Self::Repeat(times, body) => change(body).repeated(*times),
            Self::Look(look, body) => look.at(change(body)),
            Self::Atomic(body) => change(body).atomic(),
            Self::Group(number, body) => Self::Group(*number, Box::new(change(body))),
            Self::Conditional(reference, branches) => match branches.each_ref().map(change) {
                // `fancy-regex` would read two empty branches as a test that the group has matched.
                [then, otherwise] if then == otherwise => then,
                branches => Self::Conditional(reference.clone(), Box::new(branches)),
            },
            Self::Class(_) | Self::Start | Self::End | Self::Backreference(_) => self.clone(),
        }
    }

    /// This with each class cut down to the members of `kept`.
    #[must_use]
    pub fn restricted(&self, kept: &CharSet) -> Self {
        match self {
            Self::Class(set) => set.intersection(kept).into(),
            _ => self.map_children(&mut |child| child.restricted(kept)),
        }
    }

    /// It and every node inside it, parents first.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().iter().rev());
            Some(node)
        })
    }

    /// Whether it or any node inside it passes `test`.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    pub(crate) fn as_reference(&self) -> Option<&Reference> {
        match self {
            Self::Backreference(reference) | Self::Conditional(reference, _) => Some(reference),
            _ => None,
        }
    }

    pub(crate) fn has_references(&self) -> bool {
        self.any(&|node| node.as_reference().is_some())
    }

    /// Whether it holds a loop whose body can match nothing. Engines agree on what such a loop can
    /// match, but not on which match comes first.
    pub(crate) fn has_empty_loop(&self) -> bool {
        self.any(&|node| {
            matches!(node, Self::Repeat(times, body) if times.is_loop() && body.width().min == 0)
        })
    }

    /// Bounds on the length of its matches.
    pub fn width(&self) -> Width {
        let widths = self.children().iter().map(Self::width);
        match self {
            Self::Class(_) => Width { min: 1, max: 1 },
            Self::Start | Self::End | Self::Look(..) => Width { min: 0, max: 0 },
            Self::Backreference(reference) => reference.width,
            Self::Concat(_) | Self::Atomic(_) | Self::Group(..) => {
                widths.fold(Width { min: 0, max: 0 }, |sum, next| Width {
                    min: sum.min.saturating_add(next.min),
                    max: sum.max.saturating_add(next.max),
                })
            }
            Self::Alternation(_) | Self::Conditional(..) => {
                widths.fold(Width { min: u64::MAX, max: 0 }, |all, next| Width {
                    min: all.min.min(next.min),
                    max: all.max.max(next.max),
                })
            }
            Self::Repeat(times, body) => {
                let Width { min, max } = body.width();
                Width {
                    min: min.saturating_mul(times.min.into()),
                    max: max.saturating_mul(times.max.map_or(u64::MAX, u64::from)),
                }
            }
        }
    }

    /// A set that holds the first character of each of its matches.
    pub fn first(&self) -> CharSet {
        let considered = match self {
            Self::Class(set) => return set.clone(),
            Self::Backreference(_) => return CharSet::all(),
            Self::Look(..) => &[],
            Self::Concat(parts) => {
                let solid = parts.iter().position(|part| part.width().min > 0);
                solid.map_or(&parts[..], |index| &parts[..=index])
            }
            _ => self.children(),
        };
        considered.iter().fold(CharSet::default(), |all, child| all.union(&child.first()))
    }

    /// How many classes and anchors it has once its counts are written out.
    pub fn size(&self) -> u64 {
        let inner = self.children().iter().map(Self::size).fold(0, u64::saturating_add);
        match self {
            Self::Repeat(times, _) => {
                inner.saturating_mul(times.max.unwrap_or(times.min).max(1).into())
            }
            _ => inner.max(1),
        }
    }

    /// The one string that it matches, if it is spelled out.
    pub fn as_literal(&self) -> Option<String> {
        self.parts().iter().map(|part| part.as_class()?.as_char()).collect()
    }
}
