//! Blocks of 64 bytes as bit masks, bit 0 being the first byte.

use super::{is_space, rarely};
use crate::json::{Keys, PREFIX};

/// Where each class of byte stands in a block, whether inside a string or not.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Classes {
    pub quote: u64,
    pub backslash: u64,
    pub control: u64,
    pub space: u64,
    pub colon: u64,
    pub comma: u64,
    pub open: u64,
    /// Opening and closing ones.
    pub bracket: u64,
}

/// Turns blocks into masks with one instruction set.
pub(super) trait Classifier: Copy {
    fn classify(self, block: &[u8; 64]) -> Classes;

    /// A mask that has at least the bytes at which one of `keys` starts, spelled without escapes.
    #[inline(always)]
    fn key_starts(self, _block: &[u8; 63 + PREFIX], _keys: &Keys) -> u64 {
        u64::MAX
    }

    /// Each bit becomes the parity of itself and those before it.
    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        [1, 2, 4, 8, 16, 32].iter().fold(bits, |bits, shift| bits ^ bits << shift)
    }
}

/// Work over blocks, written once and compiled for each instruction set.
pub(super) trait Task {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled with the caller's instruction set.
    fn run(self, cpu: impl Classifier) -> Self::Output;
}

/// The classifier that needs no vector instructions.
#[derive(Clone, Copy)]
pub(super) struct Bytewise;

impl Classifier for Bytewise {
    #[inline]
    fn classify(self, block: &[u8; 64]) -> Classes {
        #[inline(always)]
        fn mask(block: &[u8; 64], test: impl Fn(u8) -> bool) -> u64 {
            // Compilers vectorize the tests; a multiplication gathers eight answers into a byte.
            let answers = block.map(|byte| u8::from(test(byte)));
            let gather = |eight: &[u8; 8]| {
                u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
            };
            answers.as_chunks().0.iter().rev().fold(0, |mask, eight| mask << 8 | gather(eight))
        }
        Classes {
            quote: mask(block, |byte| byte == b'"'),
            backslash: mask(block, |byte| byte == b'\\'),
            control: mask(block, |byte| byte < b' '),
            space: mask(block, is_space),
            colon: mask(block, |byte| byte == b':'),
            comma: mask(block, |byte| byte == b','),
            open: mask(block, |byte| byte | 0x20 == b'{'),
            bracket: mask(block, |byte| matches!(byte | 0x20, b'{' | b'}')),
        }
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn positions(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(position)
    })
}

/// Tracks strings from block to block.
#[derive(Default)]
pub(super) struct Strings {
    /// All ones if the last block ended inside a string.
    inside: u64,
    /// 1 if the last block ended with a backslash that starts an escape.
    escaped: u64,
}

/// The strings of one block.
pub(super) struct StringMasks {
    /// Quotes that are not escaped.
    pub quote: u64,
    /// From each opening quote up to, but not including, its closing one.
    pub inside: u64,
    /// Backslashes that start an escape.
    pub escape: u64,
}

impl Strings {
    #[inline(always)]
    pub fn next(&mut self, cpu: impl Classifier, classes: &Classes) -> StringMasks {
        const EVEN: u64 = u64::MAX / 3;
        let (mut quote, mut escape) = (classes.quote, 0);
        if classes.backslash | self.escaped != 0 {
            rarely();
            // In a run of backslashes, those with the parity of the first start escapes. Adding a
            // run's first bit clears it, which picks out the runs that start on an even position.
            let runs = classes.backslash & !self.escaped;
            let even_runs = runs & !runs.wrapping_add(runs & !(runs << 1) & EVEN);
            escape = (even_runs & EVEN) | (runs & !even_runs & !EVEN);
            quote &= !(escape << 1 | self.escaped);
            self.escaped = escape >> 63;
        }
        let inside = cpu.prefix_xor(quote) ^ self.inside;
        self.inside = ((inside as i64) >> 63) as u64;
        StringMasks { quote, inside, escape }
    }
}
