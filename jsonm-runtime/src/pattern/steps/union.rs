//! Unions whose branches have to be tried.

use std::ops::Range;

use serde_json::Value;

use super::blame::{Branch, Subject};
use crate::{
    document::lookup::member,
    error::{ErrorKind, Fault, JUST_ONE, Step},
    json::{END, Keys, OTHER, Tag},
    pattern::{Check, Checker, Mode, Reader, Scan, Side},
};

/// Branches, each with a test of type `F`.
#[derive(Debug)]
pub struct Union<F: 'static> {
    pub(crate) branches: &'static [Branch<F>],
    pub(crate) expected: &'static str,
    is_exclusive: bool,
    vetting: Vetting,
    shared_tag: Option<&'static SharedTag>,
}

impl<F> Union<F> {
    /// The first of `branches` that passes decides.
    pub const fn new(branches: &'static [Branch<F>], expected: &'static str) -> Self {
        Self { branches, expected, is_exclusive: false, vetting: Vetting::Never, shared_tag: None }
    }

    /// Exactly one must pass.
    pub const fn exclusive(self) -> Self {
        Self { is_exclusive: true, ..self }
    }

    /// A text is searched for repeated keys first.
    pub const fn vetted(self) -> Self {
        Self { vetting: Vetting::First, ..self }
    }

    /// It is searched only once a branch has failed, which the usual value does not come to.
    pub const fn vetted_on_failure(self) -> Self {
        Self { vetting: Vetting::OnFailure, ..self }
    }

    /// Several branches have this tag.
    pub const fn tagged(self, tag: &'static SharedTag) -> Self {
        Self { shared_tag: Some(tag), ..self }
    }

    fn all(&self) -> Viable {
        Viable::All(0..self.branches.len())
    }
}

/// When a text is searched for repeated keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Vetting {
    Never,
    First,
    OnFailure,
}

/// A key that is a tag of several branches, and which branches each of its values leaves. They are
/// given by their indices, in order.
#[derive(Debug)]
pub struct SharedTag {
    key: &'static Keys,
    expected: &'static str,
    index: fn(Tag<'_>) -> usize,
    /// For each `index` of a value, the branches that list it.
    listing: &'static [&'static [usize]],
    /// The branches that list no values.
    unlisted: &'static [usize],
    /// The branches that may take an object without the key.
    without_key: &'static [usize],
}

/// The indices of the branches that a value could pass, in order.
pub(crate) enum Viable {
    All(Range<usize>),
    Among { listing: &'static [usize], unlisted: &'static [usize] },
}

impl SharedTag {
    /// `key` has one name, under which the branches together want what is `expected`.
    pub const fn new(
        key: &'static Keys,
        expected: &'static str,
        index: fn(Tag<'_>) -> usize,
        listing: &'static [&'static [usize]],
        unlisted: &'static [usize],
        without_key: &'static [usize],
    ) -> Self {
        Self { key, expected, index, listing, unlisted, without_key }
    }

    /// For an object with this `tag`, or without the key.
    #[inline]
    fn viable(&self, tag: Option<Tag<'_>>) -> Viable {
        let Some(tag) = tag else {
            return Viable::Among { listing: &[], unlisted: self.without_key };
        };
        let listing = self.listing.get((self.index)(tag)).copied().unwrap_or_default();
        Viable::Among { listing, unlisted: self.unlisted }
    }
}

impl Viable {
    /// Whether one branch is left, and that one names the tag's key.
    fn is_settled(&self) -> bool {
        matches!(self, Self::Among { listing: [_], unlisted: [] })
    }
}

impl Iterator for Viable {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let next = match self {
            Self::All(all) => return all.next(),
            Self::Among { listing, unlisted } => match (listing.first(), unlisted.first()) {
                (Some(a), Some(b)) if a < b => listing,
                (_, Some(_)) => unlisted,
                (_, None) => listing,
            },
        };
        next.split_off_first().copied()
    }
}

impl Reader<'_, '_> {
    /// Passes a value that `union` takes.
    pub fn union(&mut self, union: &Union<Scan>) -> Step {
        let viable = self.viable(union)?;
        self.settled(|r| union.check(r, r.cursor(), viable, Self::vet_before))
    }

    /// The index of the only branch of `union` that the value may be read by. That branch has yet
    /// to check it. The cursor stays.
    pub fn pick(&mut self, union: &Union<Scan>) -> Step<usize> {
        let (mut viable, mut picked) = (self.viable(union)?.enumerate().peekable(), None);
        while let Some((turn, index)) = viable.next() {
            self.vet_before(turn, union)?;
            let is_only_hope = picked.is_none() && viable.peek().is_none();
            if is_only_hope || self.passes(union.branches[index].test)? {
                if picked.replace(index).is_some() {
                    return self.mismatch(JUST_ONE);
                }
                if !union.is_exclusive {
                    break;
                }
            }
        }
        picked.map_or_else(|| self.mismatch(union.expected), Ok)
    }

    #[inline]
    pub(crate) fn vet_before(&mut self, turn: usize, union: &Union<Scan>) -> Step {
        if turn == 1 && union.vetting == Vetting::OnFailure { self.vet() } else { Ok(()) }
    }

    /// The branches that the value's tag leaves. It looks for repeated keys too, unless that is one
    /// branch which would notice its own.
    pub(crate) fn viable(&mut self, union: &Union<Scan>) -> Step<Viable> {
        let (start, depth, mut viable) = (self.at, self.depth, union.all());
        if let Some(shared) = union.shared_tag.filter(|_| self.peek() == b'{') {
            let name = shared.key.names[0];
            self.enter(b'{', "an object")?;
            viable =
                match self.search(start, |key| if key == name { 0 } else { OTHER }, shared.key)? {
                    END => shared.viable(None),
                    _ => self.peek_tag(|tag| shared.viable(Some(tag)))?,
                };
            (self.at, self.depth) = (start, depth);
        }
        if union.vetting == Vetting::First && !viable.is_settled() {
            self.vet()?;
        }
        Ok(viable)
    }
}

impl Checker<'_> {
    /// Checks that `union` takes `value`.
    pub fn union(&mut self, value: &Value, union: &Union<Check>) -> Step {
        union.check(self, value, viable(value, union), |_, _, _| Ok(()))
    }

    /// The index of the branch of `union` that takes `value`, which is known to match.
    pub fn pick(&mut self, value: &Value, union: &Union<Check>) -> Step<usize> {
        let mut viable = viable(value, union).peekable();
        while let Some(index) = viable.next() {
            if viable.peek().is_none() || self.passes(value, union.branches[index].test)? {
                return Ok(index);
            }
        }
        self.stop()
    }
}

#[inline]
pub(crate) fn viable(value: &Value, union: &Union<Check>) -> Viable {
    match (value, union.shared_tag) {
        (Value::Object(members), Some(tag)) => {
            tag.viable(member(members, tag.key.names[0]).map(Tag::of))
        }
        _ => union.all(),
    }
}

impl<F: Copy> Union<F> {
    /// Tries the `viable` branches on `node`. `before` is told how many have been tried.
    #[inline(always)]
    fn check<'a, S: Side<'a, Test = F>>(
        &self,
        side: &mut S,
        node: S::Node,
        viable: Viable,
        before: impl Fn(&mut S, usize, &Self) -> Step,
    ) -> Step {
        let (mut end, mut refused_by_application) = (None, None);
        let mode = if self.is_exclusive { Mode::Answer } else { side.state().mode.of_branch() };
        for (turn, test) in viable.map(|index| self.branches[index].test).enumerate() {
            before(side, turn, self)?;
            match side.attempt(node, mode, test)? {
                Some(end) if !self.is_exclusive => return side.adopt(Ok(end)),
                Some(_) if end.is_some() => return side.refuse_node(node, JUST_ONE),
                Some(passed) => end = Some(passed),
                None if side.state().fault.kind != ErrorKind::Custom => {}
                None if side.state().fault.place != side.place_of(node) => {}
                None => refused_by_application = refused_by_application.or(Some(test)),
            }
        }
        match (end, refused_by_application) {
            (Some(end), _) => side.adopt(Ok(end)),
            _ if !side.state().mode.explains() => side.refuse_node(node, self.expected),
            (None, Some(test)) => side.run(node, test),
            (None, None) => match self.blame(side, node)? {
                Ok(test) => side.run(node, test),
                Err(fault) => side.refuse(fault),
            },
        }
    }

    /// What to report of `node`, which no branch takes: the faults that a test finds, or one fault.
    #[cold]
    fn blame<'a, S: Side<'a, Test = F>>(
        &self,
        side: &mut S,
        node: S::Node,
    ) -> Step<Result<F, Fault>> {
        let Some(mut subject) = Subject::new(side, node, self.branches.iter())? else {
            return Ok(Err(Fault::mismatch(side.place_of(node), self.expected)));
        };
        let best = &self.branches[subject.best(self.branches.iter())?];
        // A tag that no branch has is reported with the values of all of them.
        if let Some(&SharedTag { key, expected, .. }) = self.shared_tag
            && let key = key.names[0]
            && let Some(tag) = subject.member(key).filter(|_| best.tag(key).is_some())
        {
            let known = self.branches.iter().filter_map(|branch| branch.tag(key)).flatten();
            if !side.is_one_of(tag, &Vec::from_iter(known.copied()))? {
                return Ok(Err(Fault::mismatch(side.place_of(tag), expected)));
            }
        }
        Ok(Ok(best.test))
    }
}
