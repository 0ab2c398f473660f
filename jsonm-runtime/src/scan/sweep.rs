//! The skip by blocks. [`Grammar`] checks the order of tokens, and [`spelling`] the rest.

use super::{
    block::{Classes, Classifier, StringMasks, Strings, Task, positions},
    byte,
    grammar::{Grammar, Parsed},
    is_space, narrow, rarely,
    spelling::{self, WINDOW, Window},
};
use crate::json::Keys;

/// What a skip does besides looking for the end of its container. `()` does nothing.
pub(super) trait Goal {
    /// The keys to stop at, for a skip that starts at a member's value. Without them it starts
    /// just inside a container.
    #[inline(always)]
    fn keys(&self) -> Option<&Keys> {
        None
    }

    /// Called for each block in turn, before its faults are looked at. It must be
    /// `#[inline(always)]` to use `cpu`.
    #[inline(always)]
    fn observe(&mut self, _cpu: impl Classifier, _block: &Block<'_>) {}
}

/// What the skip knows of one block.
pub(super) struct Block<'a> {
    /// The position of its first byte.
    pub at: usize,
    /// Its bytes and some after them, with spaces past the end of the text.
    pub window: &'a Window,
    pub classes: &'a Classes,
    pub string: &'a StringMasks,
    pub parsed: &'a Parsed,
}

impl Goal for () {}

impl Goal for &Keys {
    #[inline(always)]
    fn keys(&self) -> Option<&Keys> {
        Some(self)
    }
}

/// Finds the goal. Gives `None` for a malformed text, and for one of more than 63 levels.
pub(super) struct Skip<'a, G> {
    pub bytes: &'a [u8],
    pub at: usize,
    pub depth_left: u32,
    pub in_object: bool,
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
        let Self { bytes, at, depth_left, in_object, mut goal } = self;
        let (at_value, at_key) = (goal.keys().is_some(), in_object && goal.keys().is_none());
        let mut grammar = Grammar::new(at_value || at_key, at_key, depth_left);
        let (mut strings, mut escapes_end) = (Strings::default(), 0);
        // The loop reads `rest`, which ends at the position `end`: first the text itself, and then
        // a padded copy of its last bytes.
        let (mut rest, mut end, mut padded) = (bytes.get(at..)?, bytes.len(), None);
        let mut spare = Some(&mut padded);
        loop {
            let Some(window) = rest.first_chunk::<WINDOW>() else {
                end += 64 + WINDOW - rest.len();
                rest = pad(rest, spare.take()?);
                continue;
            };
            let (at, block) = (end - rest.len(), window.first_chunk()?);
            let classes = cpu.classify(block);
            let string = strings.next(cpu, &classes);
            let parsed = grammar.next(block, &classes, &string)?;
            let known = Block { at, window, classes: &classes, string: &string, parsed: &parsed };
            goal.observe(cpu, &known);
            let Parsed { faults, keys, scalars, brackets } = parsed;
            let candidates = match goal.keys() {
                Some(names) if brackets.all != 0 || grammar.is_outermost() => {
                    let before_names = cpu.key_starts(window[1..].first_chunk()?, names);
                    // A key with an escape may be any name, and its first escape stands for it.
                    keys & (string.quote & string.inside & before_names | string.escape)
                }
                _ => 0,
            };
            if faults | candidates | string.escape | brackets.end != 0 {
                rarely();
                let mut stop = brackets.end;
                if let Some(names) = goal.keys() {
                    for position in positions(candidates & brackets.end.wrapping_sub(1)) {
                        if grammar.was_outermost(brackets, position)
                            && (block[position] != b'"'
                                || may_be_named(bytes, at + position, names))
                        {
                            stop = 1 << position;
                            break;
                        }
                    }
                }
                let wanted = stop ^ stop.wrapping_sub(1);
                if faults & wanted != 0 && !are_ends_of_empty(bytes, at, faults & wanted) {
                    return None;
                }
                let escapes = string.escape & wanted;
                if escapes != 0 {
                    escapes_end = spelling::escapes_end(bytes, at, escapes, escapes_end)?;
                }
                if stop != 0 {
                    spelling::check_scalars(bytes, at, window, scalars & wanted)?;
                    let end = at + stop.trailing_zeros() as usize;
                    let is_escape = stop & string.escape != 0;
                    return if is_escape { last_quote(&bytes[..end]) } else { Some(end) };
                }
            }
            spelling::check_scalars(bytes, at, window, scalars)?;
            rest = &rest[64..];
        }
    }
}

/// `rest`, which is shorter than a window, with spaces after it that make two blocks of it.
#[cold]
#[inline(never)]
fn pad<'a>(rest: &[u8], spare: &'a mut Option<[u8; 64 + WINDOW]>) -> &'a [u8] {
    let padded = spare.insert([b' '; 64 + WINDOW]);
    padded[..rest.len()].copy_from_slice(rest);
    padded
}

/// Whether each of `faults`, in the block at `at`, ends an empty container.
#[cold]
fn are_ends_of_empty(bytes: &[u8], at: usize, faults: u64) -> bool {
    positions(faults).all(|position| {
        let before = bytes.iter().take(at + position).rfind(|&&byte| !is_space(byte));
        matches!((before, byte(bytes, at + position)), (Some(b'['), b']') | (Some(b'{'), b'}'))
    })
}

#[cold]
fn last_quote(bytes: &[u8]) -> Option<usize> {
    bytes.iter().rposition(|&byte| byte == b'"')
}
