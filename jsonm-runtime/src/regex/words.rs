//! Tests of ASCII ranges on eight bytes at a time, with no branch on what the bytes are.
//!
//! They are plain 64-bit arithmetic, which compilers widen to vectors where a target has them.

const ONES: u64 = 0x0101_0101_0101_0101;
const TOPS: u64 = 0x80 * ONES;

/// Sets the top bit of each byte of `word` that is within the same bytes of `low` and `high`. A byte
/// beyond ASCII may spoil its neighbour's answer, so callers reject or mask such bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn within(word: u64, low: u64, high: u64) -> u64 {
    word.wrapping_add(TOPS - low) & !word.wrapping_add(!TOPS - high)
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
        return ranges
            .iter()
            .fold(false, |any, [low, high]| any | (low[0]..=high[0]).contains(&byte));
    }
    let mut valid = TOPS;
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
    valid == TOPS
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
    all_bytes(bytes, |word| members(word, ends) & !word)
}

/// Whether each of `bytes` that is ASCII is in the set with these `ends`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ascii_in_ranges<const N: usize>(bytes: &[u8], ends: &[u8; N]) -> bool {
    all_bytes(bytes, |word| members(word & !TOPS, ends) | word)
}

/// Whether `test` sets the top bit of every byte, for words that cover `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn all_bytes(bytes: &[u8], test: impl Fn(u64) -> u64) -> bool {
    let valid = if let Some(last) = bytes.last_chunk::<16>() {
        let mut lanes = [test(word(last)), test(word(&last[8..]))];
        for pair in bytes[..bytes.len() - 1].as_chunks::<16>().0 {
            lanes = [lanes[0] & test(word(pair)), lanes[1] & test(word(&pair[8..]))];
        }
        lanes[0] & lanes[1]
    } else if let Some(last) = bytes.last_chunk::<8>() {
        test(word(bytes)) & test(word(last))
    } else if bytes.is_empty() {
        TOPS
    } else {
        test(word(bytes))
    };
    valid & TOPS == TOPS
}

/// [`within`] for any range of the set with these `ends`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn members<const N: usize>(word: u64, ends: &[u8; N]) -> u64 {
    let mut inside = 0;
    for &[low, high] in ends.as_chunks().0 {
        inside |= within(word, u64::from(low) * ONES, u64::from(high) * ONES);
    }
    inside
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
        check_places::<36>();
    }
}
