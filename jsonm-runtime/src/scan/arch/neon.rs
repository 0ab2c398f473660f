//! The vectors of AArch64: NEON, for tokens and for blocks.

use std::arch::aarch64::*;

use super::vector::{Lookup, Vectors, operations};
use crate::scan::block::Task;
pub(in crate::scan) use crate::scan::swar::value_of_last;

/// NEON, which this module is built only with. So there is nothing to detect.
#[derive(Debug, Clone, Copy)]
pub(in crate::scan) struct Neon;

pub(in crate::scan) type Level = Neon;

pub(super) type Baseline = Neon;

pub(super) const BASELINE: Baseline = Neon;

impl Neon {
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        std::iter::once(Self)
    }

    #[inline]
    pub fn best() -> Option<Self> {
        Some(Self)
    }

    #[inline(never)]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }
}

impl Vectors for Neon {
    operations! {
        uint8x16_t;
        splat(byte) = vdupq_n_u8(byte);
        and(a, b) = vandq_u8(a, b);
        or(a, b) = vorrq_u8(a, b);
        xor(a, b) = veorq_u8(a, b);
        wrapping_add(a, b) = vaddq_u8(a, b);
        equal(a, b) = vceqq_u8(a, b);
        greater(a, b) = vcgtq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b));
    }

    /// NEON has no instruction that gathers a bit from each byte. So each answer is cut down to its
    /// own bit of a byte, and three rounds of adding neighbours bring eight of them together.
    #[inline(always)]
    fn mask(self, len: usize, test: impl Fn(usize) -> uint8x16_t) -> u64 {
        let own_bit = self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // The comparison spreads the high bit. It is compiled away if `test` is itself one.
        let bits = |at| self.and(self.greater(self.splat(0), test(at % len)), own_bit);
        let (a, b, c, d) = (bits(0), bits(16), bits(32), bits(48));
        // SAFETY: `self` proves NEON.
        let all = unsafe {
            let fours = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
        };
        all & u64::MAX >> (64 - len)
    }
}

impl Lookup for Neon {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
        // A byte that keeps its high bit is past the table, and becomes 0.
        let indices = self.and(bytes, self.splat(0x8F));
        // SAFETY: `self` proves NEON.
        unsafe { vqtbl1q_u8(self.load(table), indices) }
    }
}

/// Whether each byte is within the same bytes of `low` and `high`.
#[inline(always)]
pub(super) fn within(bytes: uint8x16_t, low: uint8x16_t, high: uint8x16_t) -> uint8x16_t {
    // SAFETY: this module is built only with NEON on.
    unsafe { vandq_u8(vcgeq_u8(bytes, low), vcleq_u8(bytes, high)) }
}
