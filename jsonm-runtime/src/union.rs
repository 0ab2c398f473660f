//! The branches of a union that have to be tried, and the rule for which of them to blame.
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

use std::{collections::HashMap, ops::Range};

use crate::{
    examiner::Examiner,
    fault::Step,
    keys::Keys,
    kind::{Kind, Tag},
    shape::MANY,
};

/// Branches, each with a test of type `F`.
#[derive(Debug)]
pub struct Union<F: 'static> {
    pub(crate) branches: &'static [Branch<F>],
    pub(crate) expected: &'static str,
    pub(crate) is_exclusive: bool,
    pub(crate) vetting: Vetting,
    pub(crate) shared_tag: Option<&'static SharedTag>,
}

/// When a text is searched for repeated keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vetting {
    Never,
    First,
    OnFailure,
}

/// A key that is a tag of several branches, and which branches each of its values leaves. They are
/// given by their indices, in order.
#[derive(Debug)]
pub struct SharedTag {
    pub(crate) key: &'static Keys,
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
    pub(crate) fn viable(&self, tag: Option<Tag<'_>>) -> Viable {
        let Some(tag) = tag else {
            return Viable::Among { listing: &[], unlisted: self.without_key };
        };
        let listing = self.listing.get((self.index)(tag)).copied().unwrap_or_default();
        Viable::Among { listing, unlisted: self.unlisted }
    }
}

impl Viable {
    /// Whether one branch is left, and that one names the tag's key.
    pub(crate) fn is_settled(&self) -> bool {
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

/// One branch of a union, or one entry of an ambiguous array.
#[derive(Debug)]
pub struct Branch<F: 'static> {
    pub(crate) test: F,
    outline: &'static Outline,
    probes: &'static [Probe<F>],
}

/// What a branch looks like from outside.
#[derive(Debug)]
pub struct Outline {
    kinds: &'static [Kind],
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

    pub(crate) fn all(&self) -> Viable {
        Viable::All(0..self.branches.len())
    }
}

impl<F> Branch<F> {
    /// `probes` are about the keys that branches disagree about, or about an array's elements.
    pub const fn new(test: F, outline: &'static Outline, probes: &'static [Probe<F>]) -> Self {
        Self { test, outline, probes }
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

    fn tag(&self, key: &str) -> Option<TagValues> {
        self.tags.iter().copied().find(|tag| tag.0 == key)
    }
}

impl<F> Probe<F> {
    /// `at` is the index of a key in the branch's outline, or of an element. [`MANY`] stands for
    /// all further elements.
    pub const fn new(at: usize, test: F, outline: &'static Outline) -> Self {
        Self { at, test, outline }
    }
}

pub(crate) enum Blame<F, N> {
    /// The faults are those that this test finds.
    Branch(F),
    /// This value is not what was expected.
    Value(N, &'static str),
}

/// What to report of `node`, which no branch of `union` takes.
#[cold]
pub(crate) fn blame<'a, E: Examiner<'a>>(
    examiner: &mut E,
    node: E::Node,
    union: &Union<E::Test>,
) -> Step<Blame<E::Test, E::Node>> {
    let Some(mut subject) = Subject::new(examiner, node, union.branches.iter())? else {
        return Ok(Blame::Value(node, union.expected));
    };
    let best = &union.branches[subject.best(union.branches.iter())?];
    // A tag that no branch has is reported with the values of all of them.
    if let Some(&SharedTag { key, expected, .. }) = union.shared_tag
        && let key = key.names[0]
        && let Some(tag) = subject.member(key).filter(|_| best.outline.tag(key).is_some())
    {
        let known = union.branches.iter().filter_map(|branch| branch.outline.tag(key));
        if !subject.examiner.is_one_of(tag, &Vec::from_iter(known.flat_map(|it| it.1).copied()))? {
            return Ok(Blame::Value(tag, expected));
        }
    }
    Ok(Blame::Branch(best.test))
}

/// An entry of an ambiguous array, and what it expects.
pub type Entry<F> = (Branch<F>, &'static str);

/// What to report of an element that no entry takes.
pub(crate) enum ElementBlame<F> {
    /// The faults are those that this test finds.
    Entry(F),
    /// It could have been any of several things.
    Expected(String),
}

/// Which of the `asked` entries of an array, none of which takes `node`, is to blame.
#[cold]
pub(crate) fn blame_element<'a, E: Examiner<'a>>(
    examiner: &mut E,
    node: E::Node,
    entries: &[Entry<E::Test>],
    asked: &[usize],
) -> Step<ElementBlame<E::Test>> {
    let (kind, asked) =
        (examiner.kind_of(node), Vec::from_iter(asked.iter().map(|&it| &entries[it])));
    let fitting: Vec<_> =
        asked.iter().map(|it| &it.0).filter(|it| it.outline.kinds.contains(&kind)).collect();
    if !fitting.is_empty()
        && let Some(mut subject) = Subject::new(examiner, node, fitting.iter().copied())?
    {
        return Ok(ElementBlame::Entry(fitting[subject.best(fitting.iter().copied())?].test));
    }
    let mut phrases = Vec::new();
    for (_, phrase) in &asked {
        phrases.extend((!phrases.contains(phrase)).then_some(*phrase));
    }
    Ok(match &phrases[..] {
        [others @ .., last] if !others.is_empty() => {
            ElementBlame::Expected(format!("{} or {last}", others.join(", ")))
        }
        _ => ElementBlame::Entry(asked[0].0.test),
    })
}

/// An array or an object that no branch takes.
struct Subject<'e, 'a, E: Examiner<'a>> {
    examiner: &'e mut E,
    node: E::Node,
    /// What it has under each key that some branch names.
    members: HashMap<&'static str, Option<E::Node>>,
}

/// How well a member or an element fits: at all, by its type, and by its keys.
type Fit = [usize; 3];

impl<'e, 'a, E: Examiner<'a>> Subject<'e, 'a, E> {
    fn new<'b>(
        examiner: &'e mut E,
        node: E::Node,
        branches: impl Iterator<Item = &'b Branch<E::Test>>,
    ) -> Step<Option<Self>> {
        let kind = examiner.kind_of(node);
        if !matches!(kind, Kind::Array | Kind::Object) {
            return Ok(None);
        }
        let keys = branches.flat_map(|Branch { outline, .. }| {
            outline.keys.iter().chain(outline.tags.iter().map(|tag| &tag.0))
        });
        let mut members: HashMap<_, _> = keys.map(|&key| (key, None)).collect();
        let mut children = examiner.children(node);
        while let Some((key, child)) = examiner.next(&mut children)? {
            // The first element of an array may be a tag too.
            if kind == Kind::Array {
                members.insert("0", Some(child));
                break;
            }
            if let Some(member) = members.get_mut(&*key) {
                *member = Some(child);
            }
        }
        Ok(Some(Self { examiner, node, members }))
    }

    fn member(&self, key: &str) -> Option<E::Node> {
        *self.members.get(key)?
    }

    /// The index of the one of `branches` that it comes closest to.
    fn best<'b>(&mut self, branches: impl Iterator<Item = &'b Branch<E::Test>>) -> Step<usize> {
        let mut best = None;
        for (index, branch) in branches.enumerate() {
            let score = if self.examiner.kind_of(self.node) == Kind::Array {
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
        Branch { outline, probes, .. }: &Branch<E::Test>,
    ) -> Step<(usize, usize, Fit, isize)> {
        let (mut tags, mut total) = (0, Fit::default());
        for (key, values, _) in outline.tags {
            if let Some(member) = self.member(key) {
                tags += usize::from(self.examiner.is_one_of(member, values)?);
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

    fn array_score(&mut self, branch: &Branch<E::Test>) -> Step<(usize, usize, Fit, isize)> {
        let repeated = branch.probes.last().filter(|probe| probe.at == MANY);
        let (mut passed, mut elements) = (0, self.examiner.children(self.node));
        while let Some(probe) = branch.probes.get(passed).or(repeated)
            && let Some((_, element)) = self.examiner.next(&mut elements)?
        {
            match self.fit(element, probe)? {
                [0, kind, keys] => return Ok((passed, 0, [0, kind, keys], 0)),
                _ => passed += 1,
            }
        }
        Ok((passed, 0, Fit::default(), 0))
    }

    fn fit(&mut self, node: E::Node, probe: &Probe<E::Test>) -> Step<Fit> {
        let kind = self.examiner.kind_of(node);
        if self.examiner.node_passes(node, probe.test)? {
            return Ok([1, 0, 0]);
        }
        let mut in_common = 0;
        if kind == Kind::Object {
            let mut members = self.examiner.children(node);
            while let Some((key, _)) = self.examiner.next(&mut members)? {
                in_common += usize::from(probe.outline.keys.contains(&&*key));
            }
        }
        Ok([0, probe.outline.kinds.contains(&kind).into(), in_common])
    }
}
