//! White space between tokens.
//!
//! In a pretty-printed text, lines at one depth have one indent. Checking the indent that was last
//! seen there, rather than measuring it, lets the CPU go on before the check is done.

use crate::{
    pattern::Reader,
    scan::{self, Ahead, byte, token},
};

impl Reader<'_, '_> {
    /// The position of the first token from `at`, which should stand within `depth` containers.
    #[inline(always)]
    pub(super) fn token_from(&mut self, at: usize, depth: u32) -> usize {
        if byte(self.bytes(), at) > b' ' { at } else { self.token_after_space(at, depth) }
    }

    #[inline(never)]
    pub(super) fn token_after_space(&mut self, at: usize, depth: u32) -> usize {
        let ahead = self.padded.ahead(at);
        match self.usual_space::<0>(ahead, depth) {
            Some(next) if ahead[next] > b' ' => at + next,
            _ => self.learn_space(at, depth),
        }
    }

    /// Where in `ahead` the usual white space from `FROM` ends: one space, a line break and the
    /// indent of `depth`, or nothing. If more white space follows, the caller must see to it.
    #[inline(always)]
    pub(super) fn usual_space<const FROM: usize>(
        &self,
        ahead: &Ahead,
        depth: u32,
    ) -> Option<usize> {
        if ahead[FROM] != b'\n' {
            // A branch, so that the next step need not wait for this byte.
            return if ahead[FROM] > b' ' {
                Some(FROM)
            } else {
                (ahead[FROM] == b' ').then_some(FROM + 1)
            };
        }
        let indent = usize::from(self.indents[depth as usize % 32]);
        let line = ahead[FROM + 1..].first_chunk()?;
        (scan::leading_spaces(line) == indent).then_some(FROM + 1 + indent)
    }

    #[inline(never)]
    pub(super) fn learn_space(&mut self, at: usize, depth: u32) -> usize {
        let end = token::space_end(self.bytes(), at);
        if byte(self.bytes(), at) == b'\n' {
            self.indents[depth as usize % 32] = (end - at - 1) as u8;
        }
        end
    }
}
