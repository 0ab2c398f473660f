//! White space between tokens.
//!
//! In a pretty-printed text, lines at one depth have one indent. Checking the indent that was last
//! seen there, rather than measuring it, lets the CPU go on before the check is done.

use super::Reader;
use crate::scan::{self, byte, token, window};

/// A line break, an indent of up to 32 spaces, and the byte after it.
const LINE: usize = 34;

/// By depth, how many spaces the last line started with.
#[derive(Default)]
pub(super) struct Indents([u8; 32]);

impl Indents {
    #[inline(always)]
    fn at(&mut self, depth: u32) -> &mut u8 {
        &mut self.0[depth as usize % 32]
    }
}

impl Reader<'_, '_> {
    /// The position of the first token from `at`, which should stand within `depth` containers.
    #[inline(always)]
    pub(super) fn token_from(&mut self, at: usize, depth: u32) -> usize {
        if byte(self.bytes(), at) > b' ' { at } else { self.token_after_space(at, depth) }
    }

    #[inline(never)]
    fn token_after_space(&mut self, at: usize, depth: u32) -> usize {
        if let Some(text) = window(self.bytes(), at)
            && let Some(len) = self.usual_space(text, depth)
            && text[len] > b' '
        {
            return at + len;
        }
        self.learn_space(at, depth)
    }

    /// Most likely the position of the item after the `separator` at `at`. Without that, it is past
    /// any text.
    #[inline(never)]
    pub(super) fn spaced_item(&mut self, at: usize, separator: u8) -> usize {
        if let Some([first, text @ ..]) = window::<{ LINE + 1 }>(self.bytes(), at)
            && *first == separator
            && let Some(len) = self.usual_space(text, self.depth)
        {
            return at + 1 + len;
        }
        if byte(self.bytes(), at) == separator {
            self.learn_space(at + 1, self.depth)
        } else {
            usize::MAX
        }
    }

    /// Moves to a closing brace that stands on the next line, at the usual indent.
    #[inline(always)]
    pub(super) fn seek_brace_on_next_line(&mut self) -> bool {
        if let Some(text @ [b'\n', ..]) = window::<LINE>(self.bytes(), self.at)
            && let Some(len) = self.usual_space(text, self.depth - 1)
            && text[len] == b'}'
        {
            self.at += len;
            return true;
        }
        false
    }

    /// The length of a line break and the indent of `depth`, or of one space, if `text` starts so.
    #[inline(always)]
    fn usual_space(&mut self, text: &[u8; LINE], depth: u32) -> Option<usize> {
        match text {
            [b'\n', line @ .., _] => {
                let indent = usize::from(*self.indents.at(depth));
                (scan::leading_spaces(line) == indent).then_some(1 + indent)
            }
            [b' ', b'!'..=u8::MAX, ..] => Some(1),
            _ => None,
        }
    }

    #[inline(never)]
    fn learn_space(&mut self, at: usize, depth: u32) -> usize {
        let end = token::space_end(self.bytes(), at);
        if byte(self.bytes(), at) == b'\n' {
            *self.indents.at(depth) = (end - at - 1) as u8;
        }
        end
    }
}
