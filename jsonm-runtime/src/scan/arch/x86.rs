//! The vectors of x86-64: SSE2 for tokens, and SSSE3, AVX2 or AVX-512 for blocks.

use std::{arch::x86_64::*, sync::LazyLock};

use super::vector::{Lookup, Vectors, operations};
use crate::scan::{block::Task, swar};

/// An instruction set. Only [`Level::all`] makes one, after asking the CPU.
#[derive(Debug, Clone, Copy)]
pub(in crate::scan) struct Level(Set);

#[derive(Debug, Clone, Copy)]
enum Set {
    Ssse3,
    Avx2,
    Avx512,
}

impl Level {
    /// Those that this CPU has, narrowest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("pclmulqdq");
        // VBMI2 is not used: it marks the CPUs that run 512-bit code without lowering their clock.
        let avx512 = avx2
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi2");
        [(Set::Ssse3, is_x86_feature_detected!("ssse3")), (Set::Avx2, avx2), (Set::Avx512, avx512)]
            .into_iter()
            .filter_map(|(set, present)| present.then_some(Self(set)))
    }

    #[inline]
    pub fn best() -> Option<Self> {
        static BEST: LazyLock<Option<Level>> = LazyLock::new(|| Level::all().last());
        *BEST
    }

    #[inline]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "ssse3")]
        fn ssse3<T: Task>(task: T) -> T::Output {
            task.run(Sse::<true>)
        }
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        fn avx2<T: Task>(task: T) -> T::Output {
            task.run(Avx2)
        }
        #[target_feature(enable = "avx512f,avx512bw,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        fn avx512<T: Task>(task: T) -> T::Output {
            task.run(Avx512)
        }
        match self.0 {
            // SAFETY: `Level::all` detected this feature.
            Set::Ssse3 => unsafe { ssse3(task) },
            // SAFETY: `Level::all` detected these features.
            Set::Avx2 => unsafe { avx2(task) },
            // SAFETY: `Level::all` detected these features.
            Set::Avx512 => unsafe { avx512(task) },
        }
    }
}

/// SSE2, which this module is built only with. With SSSE3 it is made only by [`Level::run`].
#[derive(Clone, Copy)]
pub(super) struct Sse<const HAS_SSSE3: bool>;

pub(super) type Baseline = Sse<false>;

pub(super) const BASELINE: Baseline = Sse;

impl<const HAS_SSSE3: bool> Vectors for Sse<HAS_SSSE3> {
    operations! {
        __m128i;
        splat(byte) = _mm_set1_epi8(byte as i8);
        and(a, b) = _mm_and_si128(a, b);
        or(a, b) = _mm_or_si128(a, b);
        xor(a, b) = _mm_xor_si128(a, b);
        wrapping_add(a, b) = _mm_add_epi8(a, b);
        equal(a, b) = _mm_cmpeq_epi8(a, b);
        greater(a, b) = _mm_cmpgt_epi8(a, b);
    }

    #[inline(always)]
    fn mask(self, len: usize, test: impl Fn(usize) -> __m128i) -> u64 {
        let mut mask = 0;
        for index in 0..len / 16 {
            let answers = test(16 * index);
            // SAFETY: `self` proves SSE2.
            mask |= u64::from(unsafe { _mm_movemask_epi8(answers) } as u32) << (16 * index);
        }
        mask
    }
}

impl Lookup for Sse<true> {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: __m128i) -> __m128i {
        // SAFETY: `self` proves SSSE3.
        unsafe { _mm_shuffle_epi8(self.load(table), bytes) }
    }
}

/// Whether each byte is within the same bytes of `low` and `high`.
#[inline(always)]
pub(super) fn within(bytes: __m128i, low: __m128i, high: __m128i) -> __m128i {
    // SAFETY: this module is built only with SSE2 on.
    unsafe { _mm_cmpeq_epi8(bytes, _mm_min_epu8(_mm_max_epu8(bytes, low), high)) }
}

/// As [`swar::value_of_last`].
#[inline(always)]
pub(in crate::scan) fn value_of_last(chunk: &[u8; 16], len: usize) -> u64 {
    let digits = BASELINE.and(BASELINE.load(chunk), BASELINE.load(swar::last_digits(len)));
    // SAFETY: this module is built only with SSE2 on.
    let eights = unsafe {
        let pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
        let fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
        let fours = _mm_packs_epi32(fours, fours);
        _mm_cvtsi128_si64(_mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10_000))) as u64
    };
    u64::from(eights as u32) * 100_000_000 + (eights >> 32)
}

/// Made only by [`Level::run`], on a CPU with AVX2 and PCLMULQDQ.
#[derive(Clone, Copy)]
struct Avx2;

impl Vectors for Avx2 {
    operations! {
        __m256i;
        splat(byte) = _mm256_set1_epi8(byte as i8);
        and(a, b) = _mm256_and_si256(a, b);
        or(a, b) = _mm256_or_si256(a, b);
        xor(a, b) = _mm256_xor_si256(a, b);
        wrapping_add(a, b) = _mm256_add_epi8(a, b);
        equal(a, b) = _mm256_cmpeq_epi8(a, b);
        greater(a, b) = _mm256_cmpgt_epi8(a, b);
    }

    #[inline(always)]
    fn mask(self, len: usize, test: impl Fn(usize) -> __m256i) -> u64 {
        let mut mask = 0;
        for index in 0..len / 32 {
            let answers = test(32 * index);
            // SAFETY: `self` proves AVX2.
            mask |= u64::from(unsafe { _mm256_movemask_epi8(answers) } as u32) << (32 * index);
        }
        mask
    }
}

impl Lookup for Avx2 {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(BASELINE.load(table)), bytes) }
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let (bits, ones) = (_mm_cvtsi64_si128(bits as i64), _mm_set1_epi8(-1));
            _mm_cvtsi128_si64(_mm_clmulepi64_si128(bits, ones, 0)) as u64
        }
    }
}

/// Made only by [`Level::run`], on a CPU with AVX-512 F and BW, and all that [`Avx2`] needs.
#[derive(Clone, Copy)]
struct Avx512;

impl Vectors for Avx512 {
    operations! {
        __m512i;
        splat(byte) = _mm512_set1_epi8(byte as i8);
        and(a, b) = _mm512_and_si512(a, b);
        or(a, b) = _mm512_or_si512(a, b);
        xor(a, b) = _mm512_xor_si512(a, b);
        wrapping_add(a, b) = _mm512_add_epi8(a, b);
        equal(a, b) = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b));
        greater(a, b) = _mm512_movm_epi8(_mm512_cmpgt_epi8_mask(a, b));
    }

    #[inline(always)]
    fn mask(self, _len: usize, test: impl Fn(usize) -> __m512i) -> u64 {
        let answers = test(0);
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_movepi8_mask(answers) }
    }
}

impl Lookup for Avx512 {
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F and BW.
        unsafe { _mm512_shuffle_epi8(_mm512_broadcast_i32x4(BASELINE.load(table)), bytes) }
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        Avx2.prefix_xor(bits)
    }
}
