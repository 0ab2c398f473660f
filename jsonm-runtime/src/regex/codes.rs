//! Gives each character a byte, so that small tables can serve all of Unicode.

use std::sync::OnceLock;

/// The code of the first kind of character beyond ASCII. An ASCII character is its own code.
pub(crate) const FIRST_WIDE: u8 = 0x80;

/// The kinds of the characters beyond ASCII, in `N` ranges.
#[derive(Debug)]
pub(crate) struct Codes<const N: usize> {
    /// For each range, its length in decimal, and then its kind as a sum of letters, where `a` is 0.
    packed: &'static str,
    /// The start of each range, shifted left by a byte to hold its code. Unpacking at compile time
    /// would cost tens of milliseconds for each Unicode class.
    ranges: OnceLock<[u32; N]>,
}

impl<const N: usize> Codes<N> {
    pub const fn new(packed: &'static str) -> Self {
        Self { packed, ranges: OnceLock::new() }
    }

    /// The code of `c`.
    #[inline]
    pub fn of(&self, c: char) -> u8 {
        match c {
            ..='\x7f' => c as u8,
            _ if N == 0 => FIRST_WIDE,
            _ => search(self.ranges.get_or_init(|| self.unpacked()), c),
        }
    }

    /// Folds the codes of `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fold<S>(&self, text: &str, start: S, step: impl Fn(S, u8) -> S) -> S {
        // With no ranges, any byte beyond ASCII is as good a code as another.
        if N == 0 || text.is_ascii() {
            text.bytes().fold(start, step)
        } else {
            text.chars().fold(start, |state, c| step(state, self.of(c)))
        }
    }

    #[cold]
    fn unpacked(&self) -> [u32; N] {
        let mut ranges = [0; N];
        unpack(self.packed, &mut ranges);
        ranges
    }
}

fn unpack(packed: &str, ranges: &mut [u32]) {
    let mut bytes = packed.bytes().peekable();
    let mut start = u32::from(FIRST_WIDE);
    for range in ranges {
        let mut length = 0;
        while let Some(digit) = bytes.next_if(u8::is_ascii_digit) {
            length = length * 10 + u32::from(digit - b'0');
        }
        *range = start << 8 | u32::from(FIRST_WIDE);
        while let Some(letter) = bytes.next_if(u8::is_ascii_lowercase) {
            *range += u32::from(letter - b'a');
        }
        start += length;
    }
}

#[inline]
fn search(ranges: &[u32], c: char) -> u8 {
    let key = u32::from(c) << 8 | 0xff;
    ranges[ranges.partition_point(|&range| range <= key) - 1] as u8
}
