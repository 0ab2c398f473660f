//! The rule for which branch of a union to blame.
//!
//! When none fits, the error is that of the branch that the document's author most likely meant.
//! The rule looks at the value and at an [`Outline`] of each branch, never at where a branch
//! happened to fail first. So a text and a `Value` get the same blame in any order of keys.
//!
//! For an object, each of these decides a tie of those before it:
//!
//! 1. the most tags that fit, such as `"type": "paid"`;
//! 2. the most keys in common;
//! 3. under the keys that branches disagree about: the most values that fit, then the most that have
//!    the right type, then the most keys in common one level down;
//! 4. the fewest required keys missing;
//! 5. the first branch.
//!
//! For an array it is the most leading elements that fit, and then 3 for the next element.

use std::collections::HashMap;

use crate::{
    error::Step,
    json::{Kind, Tag},
    pattern::{Side, shape::MANY},
};

/// One branch of a union, or one entry of an ambiguous array.
#[derive(Debug)]
pub struct Branch<F: 'static> {
    pub(crate) test: F,
    pub(super) outline: &'static Outline,
    probes: &'static [Probe<F>],
}

/// What a branch looks like from outside.
#[derive(Debug)]
pub struct Outline {
    pub(super) kinds: &'static [Kind],
    /// The keys that it names, the required ones first.
    keys: &'static [&'static str],
    required: usize,
    tags: &'static [TagValues],
}

/// A key, the few values that a branch has there, and whether it refuses all others. A mere
/// `discriminator` does not.
type TagValues = (&'static str, &'static [Tag<'static>], bool);

/// What a branch asks of one member or element.
#[derive(Debug)]
pub struct Probe<F> {
    at: usize,
    test: F,
    outline: &'static Outline,
}

impl<F> Branch<F> {
    /// `probes` are about the keys that branches disagree about, or about an array's elements.
    pub const fn new(test: F, outline: &'static Outline, probes: &'static [Probe<F>]) -> Self {
        Self { test, outline, probes }
    }

    /// The values that it has under `key`, if that is one of its tags.
    pub(super) fn tag(&self, key: &str) -> Option<&'static [Tag<'static>]> {
        self.outline.tags.iter().find(|tag| tag.0 == key).map(|tag| tag.1)
    }
}

impl Outline {
    /// The outline of a branch for values of these `kinds`.
    pub const fn new(
        kinds: &'static [Kind],
        keys: &'static [&'static str],
        required: usize,
        tags: &'static [TagValues],
    ) -> Self {
        Self { kinds, keys, required, tags }
    }
}

impl<F> Probe<F> {
    /// `at` is the index of a key in the branch's outline, or of an element. [`MANY`] stands for
    /// all further elements.
    pub const fn new(at: usize, test: F, outline: &'static Outline) -> Self {
        Self { at, test, outline }
    }
}

/// An array or an object that no branch takes.
pub(super) struct Subject<'e, 'a, S: Side<'a>> {
    side: &'e mut S,
    node: S::Node,
    /// What it has under each key that some branch names.
    members: HashMap<&'static str, Option<S::Node>>,
}

/// How well a member or an element fits: at all, by its type, and by its keys.
type Fit = [usize; 3];

impl<'e, 'a, S: Side<'a>> Subject<'e, 'a, S> {
    pub fn new<'b>(
        side: &'e mut S,
        node: S::Node,
        branches: impl Iterator<Item = &'b Branch<S::Test>>,
    ) -> Step<Option<Self>> {
        let kind = side.kind_of(node);
        if !matches!(kind, Kind::Array | Kind::Object) {
            return Ok(None);
        }
        let keys = branches.flat_map(|Branch { outline, .. }| {
            outline.keys.iter().chain(outline.tags.iter().map(|tag| &tag.0))
        });
        let mut members: HashMap<_, _> = keys.map(|&key| (key, None)).collect();
        let mut children = side.children(node);
        while let Some((key, child)) = side.next(&mut children)? {
            // The first element of an array may be a tag too.
            if kind == Kind::Array {
                members.insert("0", Some(child));
                break;
            }
            if let Some(member) = members.get_mut(&*key) {
                *member = Some(child);
            }
        }
        Ok(Some(Self { side, node, members }))
    }

    pub fn member(&self, key: &str) -> Option<S::Node> {
        *self.members.get(key)?
    }

    /// The index of the one of `branches` that it comes closest to.
    pub fn best<'b>(&mut self, branches: impl Iterator<Item = &'b Branch<S::Test>>) -> Step<usize> {
        let mut best = None;
        for (index, branch) in branches.enumerate() {
            let score = if self.side.kind_of(self.node) == Kind::Array {
                self.array_score(branch)?
            } else {
                self.object_score(branch)?
            };
            best = best.max(Some((score, std::cmp::Reverse(index))));
        }
        Ok(best.map_or(0, |(_, index)| index.0))
    }

    fn object_score(
        &mut self,
        Branch { outline, probes, .. }: &Branch<S::Test>,
    ) -> Step<(usize, usize, Fit, isize)> {
        let (mut tags, mut total) = (0, Fit::default());
        for (key, values, _) in outline.tags {
            if let Some(member) = self.member(key) {
                tags += usize::from(self.side.is_one_of(member, values)?);
            }
        }
        for probe in *probes {
            if let Some(member) = self.member(outline.keys[probe.at]) {
                let fit = self.fit(member, probe)?;
                total = std::array::from_fn(|at| total[at] + fit[at]);
            }
        }
        let present = |keys: &[&str]| keys.iter().filter(|key| self.member(key).is_some()).count();
        let missing = outline.required - present(&outline.keys[..outline.required]);
        Ok((tags, present(outline.keys), total, -(missing as isize)))
    }

    fn array_score(&mut self, branch: &Branch<S::Test>) -> Step<(usize, usize, Fit, isize)> {
        let repeated = branch.probes.last().filter(|probe| probe.at == MANY);
        let (mut passed, mut elements) = (0, self.side.children(self.node));
        while let Some(probe) = branch.probes.get(passed).or(repeated)
            && let Some((_, element)) = self.side.next(&mut elements)?
        {
            match self.fit(element, probe)? {
                [0, kind, keys] => return Ok((passed, 0, [0, kind, keys], 0)),
                _ => passed += 1,
            }
        }
        Ok((passed, 0, Fit::default(), 0))
    }

    fn fit(&mut self, node: S::Node, probe: &Probe<S::Test>) -> Step<Fit> {
        let kind = self.side.kind_of(node);
        if self.side.would_pass(node, probe.test)? {
            return Ok([1, 0, 0]);
        }
        let mut in_common = 0;
        if kind == Kind::Object {
            let mut members = self.side.children(node);
            while let Some((key, _)) = self.side.next(&mut members)? {
                in_common += usize::from(probe.outline.keys.contains(&&*key));
            }
        }
        Ok([0, probe.outline.kinds.contains(&kind).into(), in_common])
    }
}
