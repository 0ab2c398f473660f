//! Tests of ASCII ranges on 8 or 16 bytes at a time, with no branch on what the bytes are.

use crate::scan::{
    Lanes,
    swar::{HIGH, ONES, within},
};

/// The 16 bytes from `at`, or the last 16 if those come first.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sixteen(bytes: &[u8], at: usize) -> &[u8; 16] {
    bytes[at.min(bytes.len() - 16)..].first_chunk().unwrap_or(&[0; 16])
}

/// The first eight of `bytes`, of which there is at least one. Fewer are repeated to fill the word.
#[cfg_attr(not(debug_assertions), inline(always))]
fn word(bytes: &[u8]) -> u64 {
    if let Some(&whole) = bytes.first_chunk() {
        u64::from_le_bytes(whole)
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << 32
    } else {
        let [first, middle, last] = [0, bytes.len() / 2, bytes.len() - 1].map(|at| bytes[at]);
        u64::from(u32::from_le_bytes([first, middle, last, last])) * 0x1_0000_0001
    }
}

/// Whether `bytes` is `N` bytes, each within the bounds that one of `ranges` has at its place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fits_ranges<const N: usize, const K: usize>(
    bytes: &[u8],
    ranges: [[&[u8; N]; 2]; K],
) -> bool {
    let Ok(bytes) = <&[u8; N]>::try_from(bytes) else { return false };
    if let [byte] = bytes[..] {
        let fits = |[low, high]: &[&[u8; N]; 2]| (low[0]..=high[0]).contains(&byte);
        return ranges.iter().fold(false, |any, range| any | fits(range));
    }
    if N >= 16 {
        let mut valid = Lanes::splat(true);
        for at in 0..N.div_ceil(16) {
            let (text, mut inside) = (sixteen(bytes, 16 * at), Lanes::splat(false));
            for [low, high] in ranges {
                inside =
                    inside.or(Lanes::within(text, sixteen(low, 16 * at), sixteen(high, 16 * at)));
            }
            valid = valid.and(inside);
        }
        return valid.all();
    }
    let mut valid = HIGH;
    for index in 0..N.div_ceil(8) {
        // The last word overlaps the one before it.
        let start = (index * 8).min(N.saturating_sub(8));
        let text = word(&bytes[start..]);
        let mut inside = 0;
        for [low, high] in ranges {
            inside |= within(text, word(&low[start..]), word(&high[start..]));
        }
        valid &= inside & !text;
    }
    valid == HIGH
}

/// `text` without its first `N` bytes, if [`fits_ranges`] holds for them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn strip_head<'t, const N: usize, const K: usize>(
    text: &'t str,
    ranges: [[&[u8; N]; 2]; K],
) -> Option<&'t str> {
    let (head, rest) = text.split_at_checked(N)?;
    fits_ranges(head.as_bytes(), ranges).then_some(rest)
}

/// `text` without its last `N` bytes, if [`fits_ranges`] holds for them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn strip_tail<'t, const N: usize, const K: usize>(
    text: &'t str,
    ranges: [[&[u8; N]; 2]; K],
) -> Option<&'t str> {
    let (rest, tail) = text.split_at_checked(text.len().checked_sub(N)?)?;
    fits_ranges(tail.as_bytes(), ranges).then_some(rest)
}

/// Whether each of `bytes` is in the set with these `ends`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn all_in_ranges<const N: usize>(bytes: &[u8], ends: &[u8; N]) -> bool {
    all_bytes(bytes, ends, false)
}

/// Whether each of `bytes` that is ASCII is in the set with these `ends`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ascii_in_ranges<const N: usize>(bytes: &[u8], ends: &[u8; N]) -> bool {
    all_bytes(bytes, ends, true)
}

/// Whether each of `bytes` is in the set with these `ends`, which may have all that is not ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
fn all_bytes<const N: usize>(bytes: &[u8], ends: &[u8; N], has_wide: bool) -> bool {
    if let Some(last) = bytes.last_chunk() {
        let mut valid = member_lanes(last, ends, has_wide);
        for chunk in bytes[..bytes.len() - 1].as_chunks().0 {
            valid = valid.and(member_lanes(chunk, ends, has_wide));
        }
        return valid.all();
    }
    let valid = match bytes.last_chunk::<8>() {
        Some(last) => members(word(bytes), ends, has_wide) & members(word(last), ends, has_wide),
        None if bytes.is_empty() => HIGH,
        None => members(word(bytes), ends, has_wide),
    };
    valid & HIGH == HIGH
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn member_lanes<const N: usize>(chunk: &[u8; 16], ends: &[u8; N], has_wide: bool) -> Lanes {
    let mut inside = if has_wide { Lanes::beyond_ascii(chunk) } else { Lanes::splat(false) };
    for &[low, high] in ends.as_chunks().0 {
        inside = inside.or(Lanes::within(chunk, &[low; 16], &[high; 16]));
    }
    inside
}

/// The same for a word, in the top bit of each byte.
#[cfg_attr(not(debug_assertions), inline(always))]
fn members<const N: usize>(word: u64, ends: &[u8; N], has_wide: bool) -> u64 {
    let (ascii, mut inside) = (if has_wide { word & !HIGH } else { word }, 0);
    for &[low, high] in ends.as_chunks().0 {
        inside |= within(ascii, u64::from(low) * ONES, u64::from(high) * ONES);
    }
    if has_wide { inside | word } else { inside & !word }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Calls `check` with `length` bytes of `filler`, in which each place has each value in turn.
    fn sweep(length: usize, filler: u8, check: impl Fn(&[u8])) {
        check(&vec![filler; length]);
        for place in 0..length {
            let mut bytes = vec![filler; length];
            for byte in 0..=u8::MAX {
                bytes[place] = byte;
                check(&bytes);
            }
        }
    }

    #[test]
    fn runs_agree_with_a_plain_loop() {
        let ends = b"\0\x0109z\x7f";
        let is_member = |byte: &u8| matches!(byte, 0..=1 | b'0'..=b'9' | b'z'..=0x7f);
        for (length, filler) in (0..=34).zip([0, b'9', 0x7f].into_iter().cycle()) {
            sweep(length, filler, |bytes| {
                assert_eq!(all_in_ranges(bytes, ends), bytes.iter().all(is_member), "{bytes:?}");
                let ascii_fits = bytes.iter().filter(|byte| byte.is_ascii()).all(is_member);
                assert_eq!(ascii_in_ranges(bytes, ends), ascii_fits, "{bytes:?}");
            });
        }
    }

    fn check_places<const N: usize>() {
        let (low, high) = (&[b'0'; N], &std::array::from_fn(|place| b'5' + place as u8));
        let fits =
            |(place, &byte): (usize, &u8)| (b'0'..=high[place]).contains(&byte) || byte == 0x7f;
        let ranges = [[low, high], [&[0x7f; N]; 2]];
        sweep(N, b'5', |bytes| {
            assert_eq!(fits_ranges(bytes, ranges), bytes.iter().enumerate().all(fits), "{bytes:?}");
        });
        assert!(!fits_ranges(&low[1..], ranges));
    }

    #[test]
    fn places_agree_with_a_plain_loop() {
        check_places::<1>();
        check_places::<2>();
        check_places::<3>();
        check_places::<4>();
        check_places::<7>();
        check_places::<8>();
        check_places::<9>();
        check_places::<16>();
        check_places::<36>();
    }
}
