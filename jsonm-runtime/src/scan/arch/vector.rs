//! The few vector operations that the scanner is written in, so that each search is written once.
//!
//! An instruction set is a type of no size, such as `Avx2`. Holding a value of it proves that the CPU
//! has those instructions, which is why the operations are safe. A test gives its answer for each
//! byte in that byte's high bit.

use crate::{
    json::{Keys, PREFIX},
    scan::block::{Bytewise, Classes, Classifier},
};

/// Operations on each of the [`LANES`](Self::LANES) bytes of a vector.
pub(in crate::scan) trait Vectors: Copy {
    type Vector: Copy;

    const LANES: usize = size_of::<Self::Vector>();

    fn splat(self, byte: u8) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn wrapping_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Compares the bytes as `i8`.
    fn greater(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The first bytes of `bytes`. Panics if they do not fill a vector.
    fn load(self, bytes: &[u8]) -> Self::Vector;

    /// The answers for `len` bytes, the first in bit 0. `test` gives those of the vector at an
    /// offset. `len` is a multiple of [`LANES`](Self::LANES): 16, 32 or 64.
    ///
    /// Mark `test` `#[inline(always)]`, or it is compiled without the caller's instruction set.
    fn mask(self, len: usize, test: impl Fn(usize) -> Self::Vector) -> u64;

    #[inline(always)]
    fn is(self, bytes: Self::Vector, byte: u8) -> Self::Vector {
        self.equal(bytes, self.splat(byte))
    }
}

/// What the skip by blocks needs besides.
pub(in crate::scan) trait Lookup: Vectors {
    /// Each ASCII byte becomes the entry of `table` at its low four bits, and any other becomes 0.
    fn look_up(self, table: &[u8; 16], bytes: Self::Vector) -> Self::Vector;

    /// Each bit becomes the parity of itself and those before it.
    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        Bytewise.prefix_xor(bits)
    }
}

/// Indexed by a byte's low four bits, it gives the byte back only for white space.
const SPACES: [u8; 16] = *b" \0\0\0\0\0\0\0\0\t\n\0\0\r\0\0";

/// Indexed likewise, it gives the byte back with bit 5 set only for brackets and braces.
const BRACES: [u8; 16] = *b"\0\0\0\0\0\0\0\0\0\0\0{\0}\0\0";

impl<C: Lookup> Classifier for C {
    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        macro_rules! mask {
            (|$bytes:ident| $test:expr) => {
                self.mask(64, #[inline(always)] |at| {
                    let $bytes = self.load(&block[at..]);
                    $test
                })
            };
        }
        let (bit_5, bit_7) = (self.splat(0x20), self.splat(0x80));
        Classes {
            quote: mask!(|v| self.is(v, b'"')),
            backslash: mask!(|v| self.is(v, b'\\')),
            control: mask!(|v| self.greater(self.splat(0x80 + b' '), self.xor(v, bit_7))),
            space: mask!(|v| self.equal(v, self.look_up(&SPACES, v))),
            colon: mask!(|v| self.is(v, b':')),
            comma: mask!(|v| self.is(v, b',')),
            open: mask!(|v| self.is(self.or(v, bit_5), b'{')),
            bracket: mask!(|v| self.equal(self.or(v, bit_5), self.look_up(&BRACES, v))),
        }
    }

    #[inline(always)]
    fn key_starts(self, block: &[u8; 63 + PREFIX], keys: &Keys) -> u64 {
        !self.mask(64, #[inline(always)] |at| {
            let mut ruled_out = self.splat(0);
            for (offset, row) in keys.ruled_out.iter().enumerate() {
                ruled_out = self.or(ruled_out, self.look_up(row, self.load(&block[at + offset..])));
            }
            self.is(ruled_out, u8::MAX)
        })
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        Lookup::prefix_xor(self, bits)
    }
}

/// Within an `impl Vectors`, defines the vector type, `load`, and the methods that are given as
/// expressions of intrinsics.
macro_rules! operations {
    ($vector:ty; splat($byte:ident) = $splat:expr; $($name:ident($a:ident, $b:ident) = $body:expr;)*) => {
        type Vector = $vector;

        #[inline(always)]
        fn load(self, bytes: &[u8]) -> $vector {
            // SAFETY: the slice has the vector's size, and any bytes are a vector.
            unsafe { bytes[..Self::LANES].as_ptr().cast::<$vector>().read_unaligned() }
        }

        #[inline(always)]
        fn splat(self, $byte: u8) -> $vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $splat }
        }

        $(
            #[inline(always)]
            fn $name(self, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction set.
                unsafe { $body }
            }
        )*
    };
}

pub(super) use operations;
