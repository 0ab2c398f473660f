//! JSON's grammar as equations between the masks of a block.
//!
//! A carry that starts at a token ripples through a mask of the bytes to pass, so one addition
//! finds what follows every comma in a block at once. Only brackets are visited one by one.

use super::{
    block::{Classes, StringMasks},
    rarely,
};

/// What is carried from block to block within one container.
pub(super) struct Grammar {
    to_value: Runs,
    to_colon: Runs,
    /// 1 if the last block ended within a literal or a number.
    in_scalar: u64,
    /// All ones if the last block ended directly within an object.
    in_object: u64,
    nesting: Nesting,
}

/// What the grammar makes of a block. All but `end` may have bits past the end.
#[derive(Clone, Copy)]
pub(super) struct Parsed {
    /// Where it is broken. The end of an empty container may be among these, unless it comes right
    /// after its start in the same block.
    pub faults: u64,
    /// The keys at any depth, with the white space around them and their colons.
    pub keys: u64,
    /// The first byte of each literal or number. Their spelling is not checked.
    pub scalars: u64,
    pub brackets: Brackets,
}

/// The brackets of a block that stand outside strings.
#[derive(Clone, Copy, Default)]
pub(super) struct Brackets {
    pub all: u64,
    /// The opening ones, up to the end.
    pub open: u64,
    /// The one that closes the outermost container, or 0.
    pub end: u64,
}

/// A block's bytes outside strings, by their part in the grammar.
#[derive(Clone, Copy)]
struct Tokens {
    /// The first byte of each string, literal and number.
    starts: u64,
    scalar: u64,
    comma: u64,
    colon: u64,
    /// All that is neither a token's first byte nor part of a literal or a number.
    gaps: u64,
}

impl Grammar {
    /// For a text that starts with an element, or with a key if `at_key`, or else with a member's
    /// value. `depth_left` more containers may be open at once.
    #[inline(always)]
    pub fn new(in_object: bool, at_key: bool, depth_left: u32) -> Self {
        Self {
            to_value: Runs { carry: 1 },
            to_colon: Runs { carry: at_key.into() },
            in_scalar: 0,
            in_object: u64::from(in_object).wrapping_neg(),
            nesting: Nesting { open: 2 | u64::from(in_object), full: 2 << depth_left.min(62) },
        }
    }

    /// `None` if brackets do not pair up, or nest too deeply for [`Nesting`].
    #[inline(always)]
    pub fn next(
        &mut self,
        block: &[u8; 64],
        classes: &Classes,
        string: &StringMasks,
    ) -> Option<Parsed> {
        let outside = !string.inside;
        let (comma, colon) = (classes.comma & outside, classes.colon & outside);
        let (brackets, opening_quote) = (classes.bracket & outside, string.quote & string.inside);
        let gaps = classes.space | (string.inside ^ string.quote);
        let scalar = !(gaps | opening_quote | comma | colon | brackets);
        let scalars = scalar & !(scalar << 1 | self.in_scalar);
        self.in_scalar = scalar >> 63;
        let tokens = Tokens { starts: opening_quote | scalars, scalar, comma, colon, gaps };
        // Most blocks have no brackets, and with these zeros the equations compile to much less.
        let ((faults, keys), brackets) = if brackets == 0 {
            (self.solve(tokens, Brackets::default(), self.in_object), Brackets::default())
        } else {
            rarely();
            let (brackets, in_object) = self.nesting.next(block, brackets, self.in_object)?;
            self.in_object = ((in_object as i64) >> 63) as u64;
            (self.solve(tokens, brackets, in_object), brackets)
        };
        Some(Parsed { faults: faults | classes.control & string.inside, keys, scalars, brackets })
    }

    /// Whether the last block ended directly within the outermost container.
    #[inline(always)]
    pub fn is_outermost(&self) -> bool {
        self.nesting.open < 4
    }

    /// Whether the byte at `position` of the last block, which had these `brackets`, stands
    /// directly within the outermost container. It must come before the end.
    #[inline(always)]
    pub fn was_outermost(&self, brackets: Brackets, position: usize) -> bool {
        let later = (brackets.all & brackets.end.wrapping_sub(1)) >> position;
        let opened = (brackets.open >> position).count_ones();
        // Undoing the later brackets must leave one container open.
        self.nesting.open.ilog2() + later.count_ones() == 2 * opened + 1
    }

    /// The faults and the keys. `in_object` has the bytes that stand directly within an object.
    #[inline(always)]
    fn solve(&mut self, tokens: Tokens, brackets: Brackets, in_object: u64) -> (u64, u64) {
        let Tokens { starts, scalar, comma, colon, gaps } = tokens;
        let (before_item, punctuation) = (brackets.open | comma, comma | colon | brackets.all);
        // A key or a value starts after each opening bracket, comma and colon, and nowhere else.
        let due = self.to_value.next(before_item | colon, gaps) & !gaps;
        let misplaced = due ^ (starts | brackets.open);
        // In an object, an item starts with a string and a colon. No other colon is allowed.
        let keys = self.to_colon.next(before_item & in_object, !punctuation);
        let bad_keys = (keys & (punctuation | scalar)) ^ colon;
        let ends_of_empty = brackets.open << 1 & brackets.all & !brackets.open;
        ((misplaced | bad_keys) & !ends_of_empty, keys)
    }
}

/// Runs that start after some tokens and go on from block to block.
struct Runs {
    carry: u64,
}

impl Runs {
    /// Runs from each bit of `tokens` through `passed`, which has none of them. Gives the bits that
    /// the runs cover, including those that end them.
    #[inline(always)]
    fn next(&mut self, tokens: u64, passed: u64) -> u64 {
        let (sum, goes_on) = (tokens << 1).wrapping_add(self.carry).overflowing_add(passed);
        self.carry = (tokens >> 63) + u64::from(goes_on);
        sum ^ passed
    }
}

/// The containers that are open.
struct Nesting {
    /// A leading 1, and then a bit for each from the outermost on, set for an object. `0b110` is an
    /// array in an object.
    open: u64,
    /// From this value of `open` on, no more may open.
    full: u64,
}

impl Nesting {
    /// Visits `all` the brackets of a block. `in_object` is all ones if it starts directly within an
    /// object; the result has the bytes that stand so, a bracket counting with those after it.
    #[inline(always)]
    fn next(&mut self, block: &[u8; 64], all: u64, mut in_object: u64) -> Option<(Brackets, u64)> {
        let (mut brackets, mut left) = (Brackets { all, open: 0, end: 0 }, all);
        while left != 0 {
            let (byte, bit) = (block[left.trailing_zeros() as usize], left & left.wrapping_neg());
            // In ASCII, bit 5 tells braces from brackets, and bit 1 opening from closing ones.
            let (is_brace, before) = (u64::from(byte >> 5 & 1), self.open);
            if byte & 2 != 0 {
                if before >= self.full {
                    return None;
                }
                self.open = before << 1 | is_brace;
                brackets.open |= bit;
            } else if before & 1 != is_brace {
                return None;
            } else if before < 4 {
                brackets.end = bit;
                break;
            } else {
                self.open >>= 1;
            }
            // Where the kind changes, this flips the bracket's bit and all after it.
            in_object ^= (bit * ((before ^ self.open) & 1)).wrapping_neg();
            left ^= bit;
        }
        Some((brackets, in_object))
    }
}
