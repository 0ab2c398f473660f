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
    /// A rule that held in `n` samples fails about once in `n` times that it applies, and it
    /// applies to `n` in `all` documents. So every rule risks the same share of good documents,
    /// while the share of bad ones that it can catch grows with `n`.
    pub fn is_rare_among(self, all: Self) -> bool {
        self.count() <= MAX_RARE && self.count() * 5 <= all.count()
    }
}
