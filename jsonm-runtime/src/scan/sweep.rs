//! The skip by blocks. [`Grammar`] checks the order of tokens, and this their spelling.

use super::{
    backend::Task,
    block::{Classifier, Strings, block_at, positions},
    byte,
    grammar::{Grammar, Parsed},
    narrow, rarely, token,
};
use crate::keys::Keys;

/// A block, and enough after it to see the whole of a short token that starts in it.
const WINDOW: usize = 64 + 16;

/// Where a skip starts, and so where it may end.
pub(super) trait Goal: Copy {
    fn in_object(self) -> bool;

    /// The keys to stop at, for a skip that starts at a member's value. Without them it starts
    /// just inside a container.
    fn keys(&self) -> Option<&Keys>;
}

#[derive(Clone, Copy)]
pub(super) struct Close {
    pub in_object: bool,
}

impl Goal for Close {
    #[inline(always)]
    fn in_object(self) -> bool {
        self.in_object
    }

    #[inline(always)]
    fn keys(&self) -> Option<&Keys> {
        None
    }
}

impl Goal for &Keys {
    #[inline(always)]
    fn in_object(self) -> bool {
        true
    }

    #[inline(always)]
    fn keys(&self) -> Option<&Keys> {
        Some(self)
    }
}

/// Finds the goal. Gives `None` for a malformed text, and for one of more than 64 levels.
pub(super) struct Skip<'a, G> {
    pub bytes: &'a [u8],
    pub at: usize,
    pub depth_left: u32,
    pub goal: G,
}

/// Whether the key that opens at `quote` may be one of `keys`. Any key with an escape may.
#[inline(never)]
pub(super) fn may_be_named(bytes: &[u8], quote: usize, keys: &Keys) -> bool {
    let stop = narrow::string_stop(bytes, quote + 1);
    byte(bytes, stop) != b'"' || keys.may_include(&bytes[quote + 1..=stop])
}

impl<G: Goal> Task for Skip<'_, G> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run(self, cpu: impl Classifier) -> Option<usize> {
        let Self { bytes, mut at, depth_left, goal } = self;
        let at_key = goal.in_object() && goal.keys().is_none();
        let mut grammar = Grammar::new(goal.in_object(), at_key, depth_left);
        let (mut strings, mut escapes_end, mut spare) = (Strings::default(), 0, None);
        loop {
            let window = block_at::<WINDOW>(bytes, at, &mut spare)?;
            let block = window.first_chunk()?;
            let classes = cpu.classify(block);
            let before_names = match goal.keys() {
                Some(keys) => cpu.key_starts(window[1..].first_chunk()?, keys),
                None => 0,
            };
            let string = strings.next(cpu, &classes);
            let Parsed { faults, keys, scalars, end } = grammar.next(block, &classes, &string)?;
            let candidates = keys & string.quote & string.inside & before_names;
            if faults | candidates | string.escape | end != 0 {
                rarely();
                let mut stop = end;
                if let Some(names) = goal.keys() {
                    // A key with an escape may be any name, and its first escape stands for it.
                    for position in
                        positions((candidates | keys & string.escape) & end.wrapping_sub(1))
                    {
                        if block[position] != b'"' || may_be_named(bytes, at + position, names) {
                            stop = 1 << position;
                            break;
                        }
                    }
                }
                let wanted = stop ^ stop.wrapping_sub(1);
                if faults & wanted != 0 && !are_ends_of_empty(bytes, at, faults & wanted) {
                    return None;
                }
                if string.escape & wanted != 0 {
                    escapes_end = check_escapes(bytes, at, string.escape & wanted, escapes_end)?;
                }
                if stop != 0 {
                    check_scalars(bytes, at, window, scalars & wanted)?;
                    let end = at + stop.trailing_zeros() as usize;
                    let is_escape = stop & string.escape != 0;
                    return if is_escape { last_quote(&bytes[..end]) } else { Some(end) };
                }
            }
            check_scalars(bytes, at, window, scalars)?;
            at += 64;
        }
    }
}

/// Checks the `escapes` of the block at `at`, and gives the end of the last. `end` is the end of
/// the one before them.
#[inline(never)]
fn check_escapes(bytes: &[u8], at: usize, escapes: u64, mut end: usize) -> Option<usize> {
    for position in positions(escapes) {
        // The second half of a surrogate pair was checked with the first.
        if at + position >= end {
            end = token::escape_end(bytes, at + position)?;
        }
    }
    Some(end)
}

/// Checks the words and numbers at `starts` in `block`, which is the text from `at`.
#[inline(always)]
fn check_scalars(bytes: &[u8], at: usize, block: &[u8; WINDOW], starts: u64) -> Option<()> {
    for position in positions(starts) {
        if !block[position..].first_chunk().is_some_and(is_short_scalar) {
            rarely();
            check_scalar(bytes, at + position)?;
        }
    }
    Some(())
}

/// Whether `text` starts with a word or a short natural number, and then something that ends it.
/// Which of them comes next cannot be predicted, so it does not decide a branch.
#[inline(always)]
fn is_short_scalar(text: &[u8; 17]) -> bool {
    let [digits @ .., _] = text;
    let digits = narrow::leading_digits(digits);
    let head = u64::from_le_bytes(*text.first_chunk().unwrap_or(&[0; 8]));
    let is = |word: &[u8; 4]| head as u32 == u32::from_le_bytes(*word);
    let is_false = head << 24 == u64::from_le_bytes(*b"\0\0\0false");
    let len = digits + 4 * usize::from(is(b"null") | is(b"true")) + 5 * usize::from(is_false);
    let most = if text[0] == b'0' { 1 } else { 16 };
    len.wrapping_sub(1) < most && ENDS_SCALAR[usize::from(text[len])]
}

#[inline(never)]
fn check_scalar(bytes: &[u8], at: usize) -> Option<()> {
    let end = token::scalar_end(bytes, at).ok()?;
    ENDS_SCALAR[usize::from(byte(bytes, end))].then_some(())
}

/// Whether each of `faults`, in the block at `at`, ends an empty container.
#[cold]
fn are_ends_of_empty(bytes: &[u8], at: usize, faults: u64) -> bool {
    positions(faults).all(|position| {
        let before = bytes.iter().take(at + position).rfind(|&&byte| !token::is_space(byte));
        matches!((before, byte(bytes, at + position)), (Some(b'['), b']') | (Some(b'{'), b'}'))
    })
}

#[cold]
fn last_quote(bytes: &[u8]) -> Option<usize> {
    bytes.iter().rposition(|&byte| byte == b'"')
}

/// The bytes that may follow a word or a number inside a container.
static ENDS_SCALAR: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b',' | b'}' | b']' | b' ' | b'\n' | b'\r' | b'\t');
        byte += 1;
    }
    table
};
