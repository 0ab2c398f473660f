//! JSON's grammar as equations between the masks of a block.
//!
//! A carry that starts at a token ripples through a mask of the bytes to pass, so one addition
//! finds what follows every comma in a block at once. Only brackets are visited one by one.

use super::{
    block::{Classes, StringMasks, positions},
    rarely,
};

/// What is carried from block to block within one container.
pub(super) struct Grammar {
    to_value: Runs,
    to_colon: Runs,
    /// 1 if the last block ended within a word or a number.
    in_scalar: u64,
    nesting: Nesting,
}

/// What the grammar makes of a block.
pub(super) struct Parsed {
    /// Where it is broken. The end of an empty container may be among these, unless it comes right
    /// after its start in the same block.
    pub faults: u64,
    /// The keys of the outermost container, with the white space around them and their colons.
    pub keys: u64,
    /// The first byte of each word or number. Their spelling is not checked.
    pub scalars: u64,
    /// The bit of the bracket that closes the outermost container, or 0.
    pub end: u64,
}

/// A block's bytes outside strings, by their part in the grammar.
#[derive(Clone, Copy)]
struct Tokens {
    /// The first byte of each string, word and number.
    starts: u64,
    scalar: u64,
    comma: u64,
    colon: u64,
    /// All that is neither a token's first byte nor part of a word or a number.
    gaps: u64,
}

impl Grammar {
    /// For a text that starts with an element, or with a key if `at_key`, or else with a member's
    /// value. `depth_left` more containers may be open at once.
    #[inline(always)]
    pub fn new(in_object: bool, at_key: bool, depth_left: u32) -> Self {
        let objects = in_object.into();
        let steady = Context::new(objects, 0);
        Self {
            to_value: Runs { carry: 1 },
            to_colon: Runs { carry: at_key.into() },
            in_scalar: 0,
            nesting: Nesting { objects, depth: 0, limit: depth_left.min(63), steady },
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
        let ((faults, keys), end) = if brackets == 0 {
            (self.solve(tokens, Brackets::default(), self.nesting.steady), 0)
        } else {
            rarely();
            let (brackets, context) = self.nesting.next(block, brackets)?;
            (self.solve(tokens, brackets, context), brackets.end)
        };
        Some(Parsed { faults: faults | classes.control & string.inside, keys, scalars, end })
    }

    /// The faults and the keys.
    #[inline(always)]
    fn solve(&mut self, tokens: Tokens, brackets: Brackets, context: Context) -> (u64, u64) {
        let Tokens { starts, scalar, comma, colon, gaps } = tokens;
        let (before_item, punctuation) = (brackets.open | comma, comma | colon | brackets.all);
        // A key or a value starts after each opening bracket, comma and colon, and nowhere else.
        let due = self.to_value.next(before_item | colon, gaps) & !gaps;
        let misplaced = due ^ (starts | brackets.open);
        // In an object, an item starts with a string and a colon. No other colon is allowed.
        let keys = self.to_colon.next(before_item & context.in_object, !punctuation);
        let bad_keys = (keys & (punctuation | scalar)) ^ colon;
        let ends_of_empty = brackets.open << 1 & brackets.all & !brackets.open;
        ((misplaced | bad_keys) & !ends_of_empty, keys & context.outermost)
    }
}

/// Runs that start after some tokens and go on from block to block.
struct Runs {
    carry: u64,
}

impl Runs {
    /// Runs from each bit of `tokens` through `passed`. Gives the bits that the runs cover,
    /// including those that end them.
    #[inline(always)]
    fn next(&mut self, tokens: u64, passed: u64) -> u64 {
        let sum = u128::from(tokens) + u128::from(tokens | passed) + u128::from(self.carry);
        self.carry = (sum >> 64) as u64;
        sum as u64 ^ passed
    }
}

/// The containers that are open within the outermost one.
struct Nesting {
    /// One bit for each and for the outermost, set for an object; the innermost is the lowest.
    objects: u64,
    depth: u32,
    limit: u32,
    /// The context up to the next bracket.
    steady: Context,
}

#[derive(Clone, Copy, Default)]
struct Brackets {
    all: u64,
    open: u64,
    end: u64,
}

/// What surrounds each byte of a block. A bracket counts with the bytes after it.
#[derive(Clone, Copy)]
struct Context {
    in_object: u64,
    outermost: u64,
}

impl Context {
    #[inline(always)]
    fn new(objects: u64, depth: u32) -> Self {
        let fill = |condition: bool| u64::from(condition).wrapping_neg();
        Self { in_object: fill(objects & 1 != 0), outermost: fill(depth == 0) }
    }
}

impl Nesting {
    #[inline(always)]
    fn next(&mut self, block: &[u8; 64], all: u64) -> Option<(Brackets, Context)> {
        let (mut brackets, mut context) = (Brackets { all, open: 0, end: 0 }, self.steady);
        for position in positions(all) {
            // In ASCII, bit 5 tells braces from brackets, and bit 1 opening from closing ones.
            let is_brace = u64::from(block[position] >> 5 & 1);
            if block[position] & 2 != 0 {
                if self.depth == self.limit {
                    return None;
                }
                self.depth += 1;
                self.objects = self.objects << 1 | is_brace;
                brackets.open |= 1 << position;
            } else if self.objects & 1 != is_brace {
                return None;
            } else if self.depth == 0 {
                brackets.end = 1 << position;
                break;
            } else {
                self.depth -= 1;
                self.objects >>= 1;
            }
            let (rest, now) = (u64::MAX << position, Context::new(self.objects, self.depth));
            context.in_object ^= (context.in_object ^ now.in_object) & rest;
            context.outermost ^= (context.outermost ^ now.outermost) & rest;
        }
        self.steady = Context::new(self.objects, self.depth);
        Some((brackets, context))
    }
}
