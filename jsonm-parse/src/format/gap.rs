//! What may stand between two tokens.

use std::ops::Range;

/// One level of indentation.
pub(super) const INDENT: usize = 2;

pub(super) struct Layout {
    /// The gap before each token.
    pub gaps: Vec<Gap>,
    /// Runs of tokens, each before those inside it. A group is printed on one line if it fits.
    pub groups: Vec<Range<usize>>,
}

#[derive(Clone, Copy)]
pub(super) struct Gap {
    /// Whether it holds a space when it holds no line break.
    pub has_space: bool,
    pub breaks: Breaks,
    /// The group that it belongs to.
    pub group: usize,
    /// How much deeper a new line is indented than the line on which that group starts.
    pub indent: usize,
    pub role: Role,
}

/// When a gap holds a line break, apart from those that comments and blank lines call for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Breaks {
    Never,
    /// If its group does not fit on one line.
    WithGroup,
    /// If that keeps the tokens up to `end` on one line, or the line is full.
    ToFit {
        end: usize,
    },
    Always,
}

/// What the token after a gap is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A statement, or a member or an entry after the first.
    Item,
    /// The `|`, `&` or `^` between two operands.
    Operator,
    /// The bracket that closes a list or parentheses.
    Closer,
    Other,
}
