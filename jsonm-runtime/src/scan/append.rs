//! Appends short texts to a buffer without calling `memcpy`, which costs more than they do.
//!
//! A text is copied as pieces of one fixed size that may overlap: 11 bytes are the first 8 and the
//! last 8.

use std::mem::MaybeUninit;

use super::narrow;

/// Copies `from` to the start of `to`, and shows `accepts` all its bytes, 16 at a time and some more
/// than once. Gives `false` as soon as `accepts` does, and `true` once all of `from` is written.
#[inline(always)]
fn copy(to: &mut [MaybeUninit<u8>], from: &[u8], accepts: impl Fn(&[u8; 16]) -> bool) -> bool {
    let len = from.len();
    let to = &mut to[..len];
    let mut put = |at: usize, piece: &[u8]| {
        for (slot, &byte) in to[at..at + piece.len()].iter_mut().zip(piece) {
            slot.write(byte);
        }
    };
    let joined = |low: u64, high: u64| (u128::from(high) << 64 | u128::from(low)).to_le_bytes();
    if let (Some(&first), Some(&last)) = (from.first_chunk::<16>(), from.last_chunk::<16>()) {
        put(0, &first);
        put(len - 16, &last);
        let mut at = 16;
        while at + 16 < len {
            let Some(&piece) = from[at..].first_chunk() else { return false };
            put(at, &piece);
            if !accepts(&piece) {
                return false;
            }
            at += 16;
        }
        accepts(&first) & accepts(&last)
    } else if let (Some(&first), Some(&last)) = (from.first_chunk::<8>(), from.last_chunk::<8>()) {
        put(0, &first);
        put(len - 8, &last);
        accepts(&joined(u64::from_le_bytes(first), u64::from_le_bytes(last)))
    } else if let (Some(&first), Some(&last)) = (from.first_chunk::<4>(), from.last_chunk::<4>()) {
        put(0, &first);
        put(len - 4, &last);
        let both = u64::from(u32::from_le_bytes(last)) << 32 | u64::from(u32::from_le_bytes(first));
        accepts(&joined(both, both))
    } else if len > 0 {
        let (first, middle, last) = (from[0], from[len / 2], from[len - 1]);
        put(0, &[first]);
        put(len / 2, &[middle]);
        put(len - 1, &[last]);
        let all = u64::from(u32::from_le_bytes([first, middle, last, last])) * (1 << 32 | 1);
        accepts(&joined(all, all))
    } else {
        true
    }
}

/// As `extend_from_slice`, for a few bytes such as the digits of a number.
#[inline(always)]
pub(crate) fn short(out: &mut Vec<u8>, bytes: &[u8]) {
    if bytes.len() > 32 {
        return out.extend_from_slice(bytes);
    }
    out.reserve(bytes.len());
    if copy(out.spare_capacity_mut(), bytes, |_| true) {
        // SAFETY: `copy` wrote that many bytes at the start of the spare capacity.
        unsafe { out.set_len(out.len() + bytes.len()) };
    }
}

/// As `push_str`, for a text that is mostly short.
#[inline(always)]
pub(super) fn short_str(out: &mut String, text: &str) {
    // SAFETY: `short` appends all of `text`, which is UTF-8, or nothing.
    short(unsafe { out.as_mut_vec() }, text.as_bytes());
}

/// Appends `text` between quotes and gives `true`, unless it needs an escape: then `out` is left as
/// it was.
#[inline(always)]
pub(crate) fn quoted(out: &mut Vec<u8>, text: &str) -> bool {
    let len = text.len();
    out.reserve(len + 2);
    let [open, inside @ .., close] = &mut out.spare_capacity_mut()[..len + 2] else { return false };
    open.write(b'"');
    close.write(b'"');
    let is_plain = copy(inside, text.as_bytes(), |piece| !narrow::has_string_stop(piece));
    if is_plain {
        // SAFETY: the spare capacity starts with the two quotes and the bytes that `copy` wrote.
        unsafe { out.set_len(out.len() + len + 2) };
    }
    is_plain
}
