//! A text that seems to go on with zeros, so that one comparison makes 64 bytes readable.
//!
//! A zero is valid nowhere in JSON. So a step that looks only at those bytes needs no further bounds
//! check, and no second path for the end of the text.

use super::{narrow, rarely};

/// The 64 bytes from some position.
pub(crate) type Ahead = [u8; AHEAD];

pub(crate) const AHEAD: usize = 64;

pub(crate) struct Padded<'a> {
    text: &'a str,
    /// Where the last 64 bytes start, or 0 in a shorter text.
    tail_start: usize,
    /// The text from there on, and zeros.
    tail: [Ahead; 2],
}

impl<'a> Padded<'a> {
    #[inline(always)]
    pub fn new(text: &'a str) -> Self {
        #[inline(never)]
        fn padded(short: &[u8]) -> Ahead {
            let mut padded = [0; AHEAD];
            padded[..short.len()].copy_from_slice(short);
            padded
        }
        let last =
            text.as_bytes().last_chunk().map_or_else(|| padded(text.as_bytes()), |last| *last);
        Self { text, tail_start: text.len().saturating_sub(AHEAD), tail: [last, [0; AHEAD]] }
    }

    /// The bytes from `at`, which may be any position.
    #[inline(always)]
    pub fn ahead(&self, at: usize) -> &Ahead {
        let start = if at < self.tail_start {
            self.text.as_ptr().wrapping_add(at)
        } else {
            rarely();
            let in_tail = at.min(self.text.len()) - self.tail_start;
            self.tail.as_flattened().as_ptr().wrapping_add(in_tail)
        };
        // SAFETY: if a position is before `tail_start`, 64 bytes of the text follow it. The end of
        // the text is at most 64 bytes after `tail_start`, and `tail` has 128.
        unsafe { &*start.cast() }
    }

    /// The text between the quote at `open` and the quote that ends the string, if that comes before
    /// any escape or control character.
    #[inline(always)]
    pub fn plain_string(&self, open: usize) -> Option<&'a str> {
        let mut ahead = self.ahead(open);
        if ahead[0] != b'"' {
            return None;
        }
        let mut at = open;
        // The zeros after the text are control characters, so this ends.
        loop {
            if let Some(stop) = narrow::first_string_stop(ahead[1..].first_chunk()?) {
                // SAFETY: the two quotes are no padding, so they are ASCII characters of the text.
                return (ahead[1 + stop] == b'"')
                    .then(|| unsafe { self.text.get_unchecked(open + 1..at + 1 + stop) });
            }
            at += 32;
            ahead = self.ahead(at);
        }
    }

    /// The key that opens at `open` and the position of its value, in the usual case: fewer than 32
    /// bytes, no escapes, a colon right after it, and at most one space after that.
    #[inline(always)]
    pub fn usual_key(&self, open: usize) -> Option<(&'a str, usize)> {
        let ahead = self.ahead(open);
        let len = narrow::first_string_stop(ahead[1..].first_chunk()?)?;
        let [end @ .., _, _] = ahead[1 + len..].first_chunk::<4>()?;
        if ahead[0] != b'"' || end != b"\":" {
            return None;
        }
        let value = match ahead[len + 3..] {
            [b'!'..=u8::MAX, ..] => open + len + 3,
            [b' ', b'!'..=u8::MAX, ..] => open + len + 4,
            _ => return None,
        };
        // SAFETY: the two quotes are no padding, so they are ASCII characters of the text.
        Some((unsafe { self.text.get_unchecked(open + 1..open + 1 + len) }, value))
    }
}

#[cfg(test)]
mod tests {
    use super::{super::plain_string, *};

    #[test]
    fn it_reads_as_the_text_with_zeros_after_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in (0..140).cycle().take(700) {
            let pieces = ["\"", "\":", "\": ", "\\", "\n", "é", "abcdefghijklmno", "0123456789"];
            let mut text = String::new();
            while text.len() < len {
                text += random.choice(pieces).unwrap();
            }
            let padded = Padded::new(&text);
            for at in (0..text.len() + 70).chain([usize::MAX]) {
                let rest = text.as_bytes().get(at..).unwrap_or_default();
                assert_eq!(padded.ahead(at)[..], [rest, &[0; AHEAD]].concat()[..AHEAD]);
                assert_eq!(padded.plain_string(at), plain_string(&text, at));
                let key = plain_string(&text, at).filter(|key| key.len() < 32).and_then(|key| {
                    let after = text[at + key.len() + 2..].strip_prefix(':')?;
                    let value = after.strip_prefix(' ').unwrap_or(after);
                    value.starts_with(|c| c > ' ').then_some((key, text.len() - value.len()))
                });
                assert_eq!(padded.usual_key(at), key);
            }
        }
    }
}
