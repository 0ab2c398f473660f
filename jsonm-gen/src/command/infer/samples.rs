//! Which samples had a value at some position, and so how much is known about it.

/// More samples than this are never too few.
const MAX_RARE: u32 = 10;

/// A set of samples. Beyond 128 they share bits, which still tells a few from many.
#[derive(Default, Clone, Copy)]
pub struct Samples(u128);

impl Samples {
    /// The sample with this number.
    pub fn only(number: u64) -> Self {
        Self(1 << (number % u64::from(u128::BITS)))
    }

    pub fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// Whether these are so few of `all` that a guess from them would fail more often than help.
    ///
    /// Say that 3 of 50 samples have a `"link"`, each with a `"title"`. Requiring that title is as
    /// likely to refuse the next good document as requiring a key that all 50 had, but there are
    /// far fewer bad documents that it can catch.
    pub fn is_rare_among(self, all: Self) -> bool {
        self.count() <= MAX_RARE && self.count() * 5 <= all.count()
    }
}
