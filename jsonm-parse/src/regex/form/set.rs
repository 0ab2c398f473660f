//! Sets of code points.

use std::{ops::RangeInclusive, sync::Arc};

/// One past the last code point.
pub(crate) const CODE_POINTS: u32 = 0x11_0000;

/// The code points that no string holds.
pub(crate) const SURROGATES: RangeInclusive<u32> = 0xd800..=0xdfff;

/// A set of characters. It never holds a surrogate, so equal sets have equal forms.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    /// In order, the code points at which membership changes.
    bounds: Arc<[u32]>,
}

impl CharSet {
    /// The characters in any of these inclusive ranges of code points.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        let mut bounds = Vec::new();
        for (first, last) in ranges {
            match bounds.last_mut() {
                Some(end) if first <= *end => *end = (last + 1).max(*end),
                _ => bounds.extend([first, last + 1]),
            }
        }
        let set = Self { bounds: bounds.into() };
        let reaches_surrogates = set.bounds.last().is_some_and(|end| end > SURROGATES.start());
        if reaches_surrogates { set.intersection(&Self::all()) } else { set }
    }

    /// Every character.
    pub fn all() -> Self {
        Self { bounds: [0, *SURROGATES.start(), SURROGATES.end() + 1, CODE_POINTS].into() }
    }

    /// The ASCII characters.
    pub fn ascii() -> Self {
        Self::new([(0, 0x7f)])
    }

    pub(crate) fn single(code: u32) -> Self {
        Self::new([(code, code)])
    }

    /// The characters of `text`.
    pub(crate) fn of(text: &str) -> Self {
        Self::new(text.chars().map(|c| (c.into(), c.into())))
    }

    /// The ranges whose ends `pairs` lists: `"09af"` is the hexadecimal digits.
    pub(crate) fn between(pairs: &str) -> Self {
        let ends: Vec<u32> = pairs.chars().map(u32::from).collect();
        Self::new(ends.chunks_exact(2).map(|pair| (pair[0], pair[1])))
    }

    /// Its inclusive ranges, in order.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (u32, u32)> {
        self.bounds.chunks_exact(2).map(|pair| (pair[0], pair[1] - 1))
    }

    /// Its members, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges().flat_map(|(first, last)| first..=last).filter_map(char::from_u32)
    }

    /// Its member, if it has exactly one.
    pub fn as_char(&self) -> Option<char> {
        match *self.bounds {
            [first, end] if first + 1 == end => char::from_u32(first),
            _ => None,
        }
    }

    /// Whether it holds the character with this code.
    pub fn contains(&self, code: u32) -> bool {
        self.bounds.partition_point(|&bound| bound <= code) % 2 == 1
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.bounds.is_empty()
    }

    /// Whether all its members are ASCII.
    pub fn is_ascii(&self) -> bool {
        self.bounds.last().is_none_or(|&end| end <= 0x80)
    }

    /// Whether no character is in both.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).is_empty()
    }

    /// The characters in either.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left || right)
    }

    /// The characters in both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && right)
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && !right)
    }

    /// The characters that it lacks.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self::all().without(self)
    }

    pub(crate) fn complement_if(self, negated: bool) -> Self {
        if negated { self.complement() } else { self }
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let (left, right) = (&*self.bounds, &*other.bounds);
        let (mut bounds, mut inside) = (Vec::new(), false);
        let (mut i, mut j) = (0, 0);
        while i < left.len() || j < right.len() {
            let next_left = if i < left.len() { left[i] } else { u32::MAX };
            let next_right = if j < right.len() { right[j] } else { u32::MAX };
            i += usize::from(next_left <= next_right);
            j += usize::from(next_right <= next_left);
            if keep(i % 2 == 1, j % 2 == 1) != inside {
                inside = !inside;
                bounds.push(next_left.min(next_right));
            }
        }
        Self { bounds: bounds.into() }
    }
}
