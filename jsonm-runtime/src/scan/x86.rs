//! Block classifiers for SSE2, AVX2 and AVX-512.

use std::{arch::x86_64::*, sync::LazyLock};

use super::{
    backend::Task,
    block::{Classes, Classifier},
};
use crate::keys::{Keys, PREFIX};

/// An instruction set. Only [`Level::all`] makes one, after asking the CPU.
#[derive(Debug, Clone, Copy)]
pub(super) struct Level(Set);

#[derive(Debug, Clone, Copy)]
enum Set {
    Sse2,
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
        [(Set::Sse2, true), (Set::Avx2, avx2), (Set::Avx512, avx512)]
            .into_iter()
            .filter_map(|(set, present)| present.then_some(Self(set)))
    }

    #[inline]
    pub fn best() -> Self {
        static BEST: LazyLock<Level> =
            LazyLock::new(|| Level::all().last().unwrap_or(Level(Set::Sse2)));
        *BEST
    }

    #[inline]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        #[inline(never)]
        fn sse2<T: Task>(task: T) -> T::Output {
            task.run(Sse2)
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
            Set::Sse2 => sse2(task),
            // SAFETY: `Level::all` detected these features.
            Set::Avx2 => unsafe { avx2(task) },
            // SAFETY: `Level::all` detected these features.
            Set::Avx512 => unsafe { avx512(task) },
        }
    }
}

/// Indexed by a byte's low four bits, it gives the byte back only for white space.
const SPACES: [u8; 16] = *b" \0\0\0\0\0\0\0\0\t\n\0\0\r\0\0";

/// Indexed likewise, it gives the byte back with bit 5 set only for brackets and braces.
const BRACES: [u8; 16] = *b"\0\0\0\0\0\0\0\0\0\0\0{\0}\0\0";

#[inline(always)]
fn table(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: this module is built only with SSE2 on, and 16 bytes are readable.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// # Safety
///
/// The CPU must have PCLMULQDQ.
#[inline(always)]
unsafe fn multiply_by_ones(bits: u64) -> u64 {
    // SAFETY: the caller's promise.
    unsafe {
        let product = _mm_clmulepi64_si128(_mm_cvtsi64_si128(bits as i64), _mm_set1_epi8(-1), 0);
        _mm_cvtsi128_si64(product) as u64
    }
}

/// Joins the masks that `$test` gives for each vector of a block. A closure would not inherit the
/// caller's instruction set.
macro_rules! joined {
    ($vectors:ident, $movemask:ident, |$bytes:ident| $test:expr) => {{
        let mut mask = 0;
        for index in 0..$vectors.len() {
            let $bytes = $vectors[index];
            mask |= u64::from($movemask($test) as u32) << (index * 64 / $vectors.len());
        }
        mask
    }};
}

#[derive(Clone, Copy)]
struct Sse2;

impl Classifier for Sse2 {
    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        // SAFETY: this module is built only with SSE2 on, and any 64 bytes are four vectors.
        unsafe {
            let vectors: [__m128i; 4] = std::mem::transmute(*block);
            let is = |bytes, byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
            let folded = |bytes| _mm_or_si128(bytes, _mm_set1_epi8(0x20));
            Classes {
                quote: joined!(vectors, _mm_movemask_epi8, |v| is(v, b'"')),
                backslash: joined!(vectors, _mm_movemask_epi8, |v| is(v, b'\\')),
                control: !joined!(vectors, _mm_movemask_epi8, |v| {
                    _mm_adds_epu8(v, _mm_set1_epi8(0x60))
                }),
                space: joined!(vectors, _mm_movemask_epi8, |v| {
                    let line_break = _mm_or_si128(is(v, b'\n'), is(v, b'\r'));
                    _mm_or_si128(line_break, _mm_or_si128(is(v, b' '), is(v, b'\t')))
                }),
                colon: joined!(vectors, _mm_movemask_epi8, |v| is(v, b':')),
                comma: joined!(vectors, _mm_movemask_epi8, |v| is(v, b',')),
                open: joined!(vectors, _mm_movemask_epi8, |v| is(folded(v), b'{')),
                bracket: joined!(vectors, _mm_movemask_epi8, |v| {
                    _mm_or_si128(is(folded(v), b'{'), is(folded(v), b'}'))
                }),
            }
        }
    }
}

/// Made only by [`Level::run`], on a CPU with AVX2 and PCLMULQDQ.
#[derive(Clone, Copy)]
struct Avx2;

impl Avx2 {
    #[inline(always)]
    fn equal(self, vectors: [__m256i; 2], byte: u8) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let wanted = _mm256_set1_epi8(byte as i8);
            joined!(vectors, _mm256_movemask_epi8, |v| _mm256_cmpeq_epi8(v, wanted))
        }
    }
}

impl Classifier for Avx2 {
    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        // SAFETY: `self` proves AVX2, and any 64 bytes are two vectors.
        unsafe {
            let vectors: [__m256i; 2] = std::mem::transmute(*block);
            let case = _mm256_set1_epi8(0x20);
            let folded = [_mm256_or_si256(vectors[0], case), _mm256_or_si256(vectors[1], case)];
            let spaces = _mm256_broadcastsi128_si256(table(&SPACES));
            let braces = _mm256_broadcastsi128_si256(table(&BRACES));
            Classes {
                quote: self.equal(vectors, b'"'),
                backslash: self.equal(vectors, b'\\'),
                control: !joined!(vectors, _mm256_movemask_epi8, |v| {
                    _mm256_adds_epu8(v, _mm256_set1_epi8(0x60))
                }),
                space: joined!(vectors, _mm256_movemask_epi8, |v| {
                    _mm256_cmpeq_epi8(v, _mm256_shuffle_epi8(spaces, v))
                }),
                colon: self.equal(vectors, b':'),
                comma: self.equal(vectors, b','),
                open: self.equal(folded, b'{'),
                bracket: joined!(vectors, _mm256_movemask_epi8, |v| {
                    _mm256_cmpeq_epi8(_mm256_or_si256(v, case), _mm256_shuffle_epi8(braces, v))
                }),
            }
        }
    }

    #[inline(always)]
    fn key_starts(self, block: &[u8; 63 + PREFIX], keys: &Keys) -> u64 {
        // SAFETY: `self` proves AVX2, and 64 bytes are readable from each `at`.
        unsafe {
            let mut ruled_out = [_mm256_setzero_si256(); 2];
            for (at, row) in keys.ruled_out.iter().enumerate() {
                let row = _mm256_broadcastsi128_si256(table(row));
                for (half, all) in ruled_out.iter_mut().enumerate() {
                    let v = _mm256_loadu_si256(block.as_ptr().add(at + 32 * half).cast());
                    *all = _mm256_or_si256(*all, _mm256_shuffle_epi8(row, v));
                }
            }
            !self.equal(ruled_out, u8::MAX)
        }
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe { multiply_by_ones(bits) }
    }
}

/// Made only by [`Level::run`], on a CPU with AVX-512 F and BW, and PCLMULQDQ.
#[derive(Clone, Copy)]
struct Avx512;

impl Classifier for Avx512 {
    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        // SAFETY: `self` proves AVX-512 F and BW, and 64 bytes are readable.
        unsafe {
            let v = _mm512_loadu_si512(block.as_ptr().cast());
            let folded = _mm512_or_si512(v, _mm512_set1_epi8(0x20));
            let spaces = _mm512_broadcast_i32x4(table(&SPACES));
            let braces = _mm512_broadcast_i32x4(table(&BRACES));
            Classes {
                quote: _mm512_cmpeq_epi8_mask(v, _mm512_set1_epi8(b'"' as i8)),
                backslash: _mm512_cmpeq_epi8_mask(v, _mm512_set1_epi8(b'\\' as i8)),
                control: _mm512_cmplt_epu8_mask(v, _mm512_set1_epi8(0x20)),
                space: _mm512_cmpeq_epi8_mask(v, _mm512_shuffle_epi8(spaces, v)),
                colon: _mm512_cmpeq_epi8_mask(v, _mm512_set1_epi8(b':' as i8)),
                comma: _mm512_cmpeq_epi8_mask(v, _mm512_set1_epi8(b',' as i8)),
                open: _mm512_cmpeq_epi8_mask(folded, _mm512_set1_epi8(b'{' as i8)),
                bracket: _mm512_cmpeq_epi8_mask(folded, _mm512_shuffle_epi8(braces, v)),
            }
        }
    }

    #[inline(always)]
    fn key_starts(self, block: &[u8; 63 + PREFIX], keys: &Keys) -> u64 {
        // SAFETY: `self` proves AVX-512 F and BW, and 64 bytes are readable from each `at`.
        unsafe {
            let mut ruled_out = _mm512_setzero_si512();
            for (at, row) in keys.ruled_out.iter().enumerate() {
                let v = _mm512_loadu_si512(block.as_ptr().add(at).cast());
                let row = _mm512_broadcast_i32x4(table(row));
                ruled_out = _mm512_or_si512(ruled_out, _mm512_shuffle_epi8(row, v));
            }
            _mm512_cmpneq_epi8_mask(ruled_out, _mm512_set1_epi8(-1))
        }
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe { multiply_by_ones(bits) }
    }
}
