//! White space between tokens.
//!
//! In a pretty-printed text, lines at one depth have one indent. Checking the indent that was last
//! seen there, rather than measuring it, lets the CPU go on before the check is done.

use super::Reader;
use crate::scan::{self, byte, token, window};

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
        match self.usual_space_end(at, depth) {
            Some(end) if byte(self.bytes(), end) > b' ' => end,
            _ => self.learn_space(at, depth),
        }
    }

    /// Most likely the position of the item after the `separator` at the cursor. If anything but
    /// white space comes before the separator, it is past any text.
    #[inline(never)]
    pub(super) fn spaced_item(&mut self, at: usize, separator: u8) -> usize {
        if byte(self.bytes(), at) != separator {
            return usize::MAX;
        }
        self.usual_space_end(at + 1, self.depth)
            .unwrap_or_else(|| self.learn_space(at + 1, self.depth))
    }

    /// The end of one space, or of a line break and the indent of `depth`.
    #[inline(always)]
    fn usual_space_end(&mut self, at: usize, depth: u32) -> Option<usize> {
        match window::<33>(self.bytes(), at)? {
            [b'\n', line @ ..] => {
                let indent = usize::from(*self.indents.at(depth));
                (scan::leading_spaces(line) == indent).then_some(at + 1 + indent)
            }
            [b' ', b'!'..=u8::MAX, ..] => Some(at + 1),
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
