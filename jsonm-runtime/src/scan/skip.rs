//! Skipping by blocks, with all of JSON's grammar checked.
//!
//! Adding 1 just after a token to the mask of white space carries to the next token, so one
//! addition finds the successor of every comma in a block at once. The grammar is then a few
//! equations between masks. Only brackets, escapes, words and numbers are visited one by one.

use super::{
    Backend, Scanned,
    backend::Task,
    block::{Classifier, Strings, block_at, positions},
    byte, malformed, narrow, token, walk,
};
use crate::keys::Keys;

/// The end of the value at `at`, in which `depth_left` containers may be open at once.
#[inline]
pub(crate) fn value_end(bytes: &[u8], at: usize, depth_left: u32) -> Scanned {
    match byte(bytes, at) {
        b'[' | b'{' => container_end(Backend::best(), bytes, at, depth_left),
        b'"' => token::string_end(bytes, at),
        _ => token::scalar_end(bytes, at),
    }
}

/// The end of the array or object at `open`, in which `depth_left` containers may be open at once.
#[inline]
pub(crate) fn container_end(cpu: Backend, bytes: &[u8], open: usize, depth_left: u32) -> Scanned {
    if cpu.has_vectors() && depth_left > 0 {
        let in_object = byte(bytes, open) == b'{';
        let skip =
            Skip { bytes, at: open + 1, depth_left: depth_left - 1, goal: Close { in_object } };
        if let Some(close) = cpu.run(skip) {
            return Ok(close + 1);
        }
    }
    walk::value_end(bytes, open, depth_left)
}

/// From a member's value at `at`, finds the next key of its object that may be one of `keys`, or
/// else the object's closing brace.
#[inline]
pub(crate) fn members_end(
    cpu: Backend,
    bytes: &[u8],
    at: usize,
    depth_left: u32,
    keys: &Keys,
) -> Scanned {
    match cpu.has_vectors().then(|| cpu.run(Skip { bytes, at, depth_left, goal: keys })) {
        Some(Some(end)) => Ok(end),
        _ => walk_members(bytes, at, depth_left, keys),
    }
}

#[inline(never)]
fn walk_members(bytes: &[u8], mut at: usize, depth_left: u32, keys: &Keys) -> Scanned {
    loop {
        at = token::skip_space(bytes, walk::value_end(bytes, at, depth_left)?);
        match byte(bytes, at) {
            b'}' => return Ok(at),
            b',' => at = token::skip_space(bytes, at + 1),
            _ => return malformed(at, walk::AFTER_MEMBER),
        }
        // It must pass every key that the blocks pass, or each stop would read them all again.
        let first = byte(bytes, at + 1);
        if byte(bytes, at) == b'"' && keys.may_start_with(first) {
            let stop = narrow::string_stop(bytes, at + 1);
            if byte(bytes, stop) != b'"' || keys.may_have_length(first, stop - at - 1) {
                return Ok(at);
            }
        }
        at = walk::member_value(bytes, at)?;
    }
}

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

/// Finds the goal. Gives `None` for a malformed text, and for one too deep for [`Nesting`].
pub(super) struct Skip<'a, G> {
    pub bytes: &'a [u8],
    pub at: usize,
    pub depth_left: u32,
    pub goal: G,
}

/// Finds the token after each of some tokens, from block to block.
struct Successors {
    carry: u64,
}

impl Successors {
    /// For each bit of `tokens`, the first later bit that is not in `gaps`.
    #[inline(always)]
    fn next(&mut self, tokens: u64, gaps: u64) -> u64 {
        let (sum, overflow) = (tokens << 1 | self.carry).overflowing_add(gaps);
        self.carry = tokens >> 63 | u64::from(overflow);
        sum & !gaps
    }
}

/// The containers that are open within the one being skipped.
struct Nesting {
    /// One bit for each and for the skipped one, set for an object; the innermost is the lowest.
    objects: u64,
    depth: u32,
    limit: u32,
}

/// What surrounds each byte of a block.
struct Context {
    in_object: u64,
    outermost: u64,
    /// The bit of the bracket that closes the skipped container, or 0.
    end: u64,
}

impl Nesting {
    #[inline(always)]
    fn next(&mut self, block: &[u8; 64], open: u64, close: u64) -> Option<Context> {
        let fill = |condition: bool| u64::from(condition).wrapping_neg();
        let mut context = Context {
            in_object: fill(self.objects & 1 != 0),
            outermost: fill(self.depth == 0),
            end: 0,
        };
        for position in positions(open | close) {
            let is_brace = u64::from(block[position] >> 5 & 1);
            if open >> position & 1 != 0 {
                if self.depth == self.limit {
                    return None;
                }
                self.depth += 1;
                self.objects = self.objects << 1 | is_brace;
            } else if self.objects & 1 != is_brace {
                return None;
            } else if self.depth == 0 {
                context.end = 1 << position;
                break;
            } else {
                self.depth -= 1;
                self.objects >>= 1;
            }
            let after = !1 << position;
            context.in_object ^= (context.in_object ^ fill(self.objects & 1 != 0)) & after;
            context.outermost ^= (context.outermost ^ fill(self.depth == 0)) & after;
        }
        Some(context)
    }
}

impl<G: Goal> Task for Skip<'_, G> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run(self, cpu: impl Classifier) -> Option<usize> {
        let Self { bytes, mut at, depth_left, goal } = self;
        let at_value = u64::from(goal.keys().is_some());
        let mut nesting =
            Nesting { objects: goal.in_object().into(), depth: 0, limit: depth_left.min(63) };
        let mut strings = Strings::default();
        let mut after_open = Successors { carry: 1 - at_value };
        let mut after_comma = Successors { carry: 0 };
        let mut after_colon = Successors { carry: at_value };
        let mut after_key = Successors { carry: 0 };
        let mut scalar_carry = 0;
        let mut escapes_end = 0;
        let mut spare = None;
        loop {
            let block = block_at(bytes, at, &mut spare)?;
            let classes = cpu.classify(block);
            let string = strings.next(cpu, &classes);
            let outside = !string.inside;
            let (opening_quote, closing_quote) =
                (string.quote & string.inside, string.quote & outside);
            let (open, close) = (classes.open & outside, classes.close & outside);
            let (comma, colon) = (classes.comma & outside, classes.colon & outside);
            // All that is neither a token's first byte nor part of a word or a number.
            let gaps = (classes.space | string.inside | closing_quote) & !opening_quote;
            let scalar = !(gaps | opening_quote | open | close | comma | colon);
            let scalar_start = scalar & !(scalar << 1 | scalar_carry);
            scalar_carry = scalar >> 63;
            let context = nesting.next(block, open, close)?;

            // With these two equations true, a comma or a closing bracket can only follow a value.
            let item = after_open.next(open, gaps) & !close | after_comma.next(comma, gaps);
            let key = item & context.in_object;
            let value = item | after_colon.next(colon, gaps);
            let faults = (value ^ (opening_quote | open | scalar_start))
                | (colon ^ after_key.next(key, gaps))
                | key & !opening_quote
                | classes.control & string.inside;

            let mut stop = context.end;
            if let Some(keys) = goal.keys() {
                let starts = cpu.key_starts(block, keys) >> 1 | 1 << 63;
                let candidates = key & context.outermost & starts & stop.wrapping_sub(1);
                for position in positions(candidates) {
                    let first = byte(bytes, at + position + 1);
                    let ends = (closing_quote | string.escape) >> position;
                    let is_ruled_out = match ends.trailing_zeros() as usize {
                        len @ ..64 if closing_quote >> position >> len & 1 != 0 => {
                            !keys.may_have_length(first, len - 1)
                        }
                        _ => false,
                    };
                    if !is_ruled_out && keys.may_start_with(first) {
                        stop = 1 << position;
                        break;
                    }
                }
            }

            let wanted = stop ^ stop.wrapping_sub(1);
            if faults & wanted != 0 {
                return None;
            }
            for position in positions(string.escape & wanted) {
                // The second half of a surrogate pair was checked with the first.
                if at + position >= escapes_end {
                    escapes_end = token::escape(bytes, at + position).ok()?.1;
                }
            }
            for position in positions(scalar_start & wanted) {
                let end = token::scalar_end(bytes, at + position).ok()?;
                if !ENDS_SCALAR[usize::from(byte(bytes, end))] {
                    return None;
                }
            }
            if stop != 0 {
                return Some(at + stop.trailing_zeros() as usize);
            }
            at += 64;
        }
    }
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
