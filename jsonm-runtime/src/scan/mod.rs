//! The byte scanner: safe functions from a position in a text to a later one.
//!
//! Tokens are read by [`token`] and [`number`] on top of the *narrow* searches, which use only what
//! every CPU of the target has and so inline into generated code. Whole subtrees are skipped in
//! 64-byte blocks by [`sweep`], on the widest [`Backend`] that the CPU turns out to have. The block
//! skip only ever says "valid up to here"; when in doubt it leaves the text to [`walk`].

#![allow(unsafe_code)]

pub(crate) mod append;
mod arch;
mod backend;
mod block;
mod grammar;
mod map_key;
pub(crate) mod number;
mod padded;
pub(crate) mod path;
pub(crate) mod search;
pub(crate) mod skip;
mod spelling;
pub(crate) mod swar;
mod sweep;
#[cfg(test)]
mod tests;
pub(crate) mod token;
pub(crate) mod walk;

use arch::narrow;
pub(crate) use backend::Backend;
pub(crate) use block::positions;
pub(crate) use map_key::MapKey;
pub(crate) use narrow::{Lanes, leading_spaces, string_stop};
pub(crate) use padded::{AHEAD, Ahead, Padded};

use crate::error::{ErrorKind, Fault};

/// `std::array::from_fn` for a static, which cannot call a closure.
macro_rules! const_array {
    ($len:expr, |$index:ident| $item:expr) => {{
        let mut $index: usize = 0;
        let mut array = [$item; $len];
        while $index < array.len() {
            array[$index] = $item;
            $index += 1;
        }
        array
    }};
}

pub(crate) use const_array;

/// The position after what was scanned, or why the text is refused.
pub(crate) type Scanned<T = usize> = Result<T, Fault>;

#[cold]
pub(crate) fn malformed<T>(at: usize, expected: &'static str) -> Scanned<T> {
    Err(Fault::new(ErrorKind::Syntax, at, expected))
}

/// Marks a path as unlikely, so that the compiler spills registers there and not around it.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// The byte at `at`, or past the end 0, which is valid nowhere in JSON.
#[inline(always)]
pub(crate) fn byte(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

#[inline(always)]
const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\r' | b'\t')
}

/// The `N` bytes from `at`, for the price of one comparison.
#[inline(always)]
pub(crate) fn window<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    const { assert!(N > 0) };
    if at < bytes.len().saturating_sub(N - 1) {
        // SAFETY: `at + N <= bytes.len()` by the test above, and byte arrays have no alignment.
        Some(unsafe { &*bytes.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// The text between the quote at `open` and the quote that ends the string, if that comes before
/// any escape or control character.
#[inline(always)]
pub(crate) fn plain_string(text: &str, open: usize) -> Option<&str> {
    let bytes = text.as_bytes();
    if byte(bytes, open) != b'"' {
        return None;
    }
    let close = narrow::string_stop(bytes, open + 1);
    if byte(bytes, close) != b'"' {
        return None;
    }
    // SAFETY: `string_stop` never goes back, so `open < close`. Both hold ASCII quotes, so the
    // range is in bounds and its ends are character boundaries.
    Some(unsafe { text.get_unchecked(open + 1..close) })
}

/// `bytes` as text, if they are UTF-8.
#[inline]
pub(crate) fn utf8(bytes: &[u8]) -> Option<&str> {
    // On short texts this test costs less than the call into `simdutf8`.
    if bytes.len() <= 1024 && narrow::is_ascii(bytes) {
        // SAFETY: ASCII is UTF-8.
        return Some(unsafe { std::str::from_utf8_unchecked(bytes) });
    }
    simdutf8::basic::from_utf8(bytes).ok()
}

/// `bytes` as a string, with U+FFFD in place of anything that is not UTF-8.
pub(crate) fn into_string(bytes: Vec<u8>) -> String {
    if utf8(&bytes).is_none() {
        return String::from_utf8_lossy(&bytes).into_owned();
    }
    // SAFETY: checked just above.
    unsafe { String::from_utf8_unchecked(bytes) }
}
