//! Checks the spelling of the escapes, literals and numbers that the skip by blocks has found.

use super::{block::positions, byte, const_array, is_space, narrow, rarely, token};

/// A block, and enough after it to see the whole of a short token that starts in it.
pub(super) type Window = [u8; WINDOW];

pub(super) const WINDOW: usize = 64 + 16;

/// Checks the `escapes` of the block at `at`, and gives the end of the last. `end` is the end of
/// the one before them.
#[inline(never)]
pub(super) fn escapes_end(bytes: &[u8], at: usize, escapes: u64, mut end: usize) -> Option<usize> {
    for position in positions(escapes) {
        // The second half of a surrogate pair was checked with the first.
        if at + position >= end {
            end = token::escape_end(bytes, at + position)?;
        }
    }
    Some(end)
}

/// Checks the literals and numbers at `starts` in `block`, which is the text from `at`.
#[inline(always)]
pub(super) fn check_scalars(bytes: &[u8], at: usize, block: &Window, starts: u64) -> Option<()> {
    for position in positions(starts) {
        if !block[position..].first_chunk().is_some_and(is_short_scalar) {
            rarely();
            check_scalar(bytes, at + position)?;
        }
    }
    Some(())
}

/// Whether `text` starts with a literal or a short natural number, and then something that ends it.
/// Which of them comes next cannot be predicted, so a table takes the place of a branch.
#[inline(always)]
fn is_short_scalar(text: &[u8; 17]) -> bool {
    let [digits @ .., _] = text;
    let start = &STARTS[usize::from(text[0])];
    let head = u64::from_le_bytes(*text.first_chunk().unwrap_or(&[0; 8]));
    let len = narrow::leading_digits(digits) & usize::from(start.digits) | usize::from(start.len);
    head & start.mask == start.text && text.get(len).is_some_and(|&it| ENDS_SCALAR[usize::from(it)])
}

/// What a scalar must be, going by its first byte.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Start {
    /// Its first eight bytes, under `mask`.
    text: u64,
    mask: u64,
    /// Its length, if that is fixed.
    len: u8,
    /// All ones if it is as long as its run of digits instead.
    digits: u8,
}

static STARTS: [Start; 256] = const_array!(256, |first| match first as u8 {
    b'0' => fixed(b"0\0\0\0\0\0\0\0"),
    b'n' => fixed(b"null\0\0\0\0"),
    b't' => fixed(b"true\0\0\0\0"),
    b'f' => fixed(b"false\0\0\0"),
    b'1'..=b'9' => Start { text: 0, mask: 0, len: 0, digits: u8::MAX },
    _ => Start { text: 1, mask: 0, len: 0, digits: 0 },
});

const fn fixed(padded: &[u8; 8]) -> Start {
    let text = u64::from_le_bytes(*padded);
    let len = text.ilog2() as u8 / 8 + 1;
    Start { text, mask: (1 << (8 * len)) - 1, len, digits: 0 }
}

#[inline(never)]
fn check_scalar(bytes: &[u8], at: usize) -> Option<()> {
    let end = token::scalar_end(bytes, at).ok()?;
    ENDS_SCALAR[usize::from(byte(bytes, end))].then_some(())
}

/// The bytes that may follow a literal or a number inside a container.
static ENDS_SCALAR: [bool; 256] =
    const_array!(256, |byte| is_space(byte as u8) || matches!(byte as u8, b',' | b'}' | b']'));
