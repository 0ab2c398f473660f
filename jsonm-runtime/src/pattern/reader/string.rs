//! Strings. One without escapes is tested where it stands.

use std::borrow::Cow;

use crate::{
    error::{ErrorKind, Fault, Step, WITHIN_BUDGET},
    json::{OTHER, Tag},
    pattern::Reader,
    scan::token::{self, Piece},
};

/// The longest text with escapes that is decoded without allocating.
const STACK_BYTES: usize = 512;

/// Whether `text` has from `min` to `max` characters.
#[inline]
pub fn has_length(text: &str, min: usize, max: usize) -> bool {
    // A character has one to four bytes, which mostly settles it.
    (text.len() <= max && text.len().div_ceil(4) >= min) || (min..=max).contains(&count(text))
}

#[inline(never)]
fn count(text: &str) -> usize {
    text.chars().count()
}

impl<'a> Reader<'a, '_> {
    /// The string at the cursor and its end, if it has no escapes.
    #[inline(always)]
    fn plain(&self) -> Option<(&'a str, usize)> {
        self.padded.plain_string(self.at).map(|text| (text, self.at + text.len() + 2))
    }

    /// The end of the string at the cursor.
    fn string_end(&mut self, expected: &'static str) -> Step<usize> {
        if self.peek() != b'"' {
            return self.mismatch(expected);
        }
        self.scanned(token::string_end(self.bytes(), self.at))
    }

    /// What `test` says of the string at the cursor, and the string's end. The cursor stays.
    #[inline(always)]
    pub(crate) fn peek_string<T>(
        &mut self,
        test: impl Fn(&str) -> T,
        expected: &'static str,
    ) -> Step<(T, usize)> {
        match self.plain() {
            Some((text, end)) => Ok((test(text), end)),
            None => self.peek_escaped(&test, expected),
        }
    }

    #[inline(never)]
    fn peek_escaped<T>(
        &mut self,
        test: &dyn Fn(&str) -> T,
        expected: &'static str,
    ) -> Step<(T, usize)> {
        let mut buffer = [0; STACK_BYTES];
        let (text, end) = self.decode_into(&mut buffer, expected)?;
        Ok((test(&text), end))
    }

    fn decode_into<'b>(
        &mut self,
        buffer: &'b mut [u8; STACK_BYTES],
        expected: &'static str,
    ) -> Step<(Cow<'b, str>, usize)> {
        let end = self.string_end(expected)?;
        // No escape is shorter than what it stands for.
        if end - self.at > buffer.len() {
            return Ok((token::decoded(self.text, self.at, end).into(), end));
        }
        let mut len = 0;
        token::decode(self.text, self.at, end, |piece| match piece {
            Piece::Plain(plain) => {
                buffer[len..][..plain.len()].copy_from_slice(plain.as_bytes());
                len += plain.len();
            }
            Piece::Escaped(c) => len += c.encode_utf8(&mut buffer[len..]).len(),
        });
        Ok((std::str::from_utf8(&buffer[..len]).unwrap_or_default().into(), end))
    }

    /// Passes any string.
    #[inline]
    pub fn string(&mut self, expected: &'static str) -> Step {
        match self.plain() {
            Some((_, end)) => self.at = end,
            None => self.escaped_string(expected)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn escaped_string(&mut self, expected: &'static str) -> Step {
        self.at = self.string_end(expected)?;
        Ok(())
    }

    /// Passes a string of `min` to `max` characters.
    #[inline]
    pub fn sized_string(&mut self, min: usize, max: usize, expected: &'static str) -> Step {
        match self.plain() {
            Some((text, end)) if has_length(text, min, max) => self.at = end,
            _ => self.counted_string(min, max, expected)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn counted_string(&mut self, min: usize, max: usize, expected: &'static str) -> Step {
        let end = self.string_end(expected)?;
        let mut length = 0;
        token::decode(self.text, self.at, end, |piece| match piece {
            Piece::Plain(plain) => length += count(plain),
            Piece::Escaped(_) => length += 1,
        });
        if !(min..=max).contains(&length) {
            return self.mismatch(expected);
        }
        self.at = end;
        Ok(())
    }

    /// Passes a string that `test` accepts.
    #[inline]
    pub fn string_where<V: Into<Option<bool>>>(
        &mut self,
        test: impl Fn(&str) -> V,
        expected: &'static str,
    ) -> Step {
        let (verdict, end) = self.peek_string(test, expected)?;
        if !self.decided(verdict)? {
            return self.mismatch(expected);
        }
        self.at = end;
        Ok(())
    }

    /// Reads one of a few strings, and gives its `index`.
    #[inline]
    pub fn word(&mut self, index: impl Fn(&str) -> usize, expected: &'static str) -> Step<usize> {
        let (index, end) = self.peek_string(index, expected)?;
        if index == OTHER {
            return self.fail(Fault::literal(self.at, expected));
        }
        self.at = end;
        Ok(index)
    }

    /// What `test` says of the value at the cursor, as a tag. The cursor stays.
    #[inline]
    pub(crate) fn peek_tag<T>(&mut self, test: impl Fn(Tag<'_>) -> T) -> Step<T> {
        Ok(match self.peek() {
            b'"' => self.peek_string(|text| test(Tag::String(text)), "a string")?.0,
            b't' => test(Tag::Bool(true)),
            b'f' => test(Tag::Bool(false)),
            _ => test(self.peek_number()?.map_or(Tag::Other, |(number, _)| Tag::number(number))),
        })
    }

    /// Reads any string.
    #[inline]
    pub fn text(&mut self) -> Step<Cow<'a, str>> {
        let Some((text, end)) = self.plain() else { return self.escaped_text().map(Cow::Owned) };
        self.at = end;
        Ok(Cow::Borrowed(text))
    }

    #[inline(never)]
    fn escaped_text(&mut self) -> Step<String> {
        let start = self.at;
        self.at = self.string_end("a string")?;
        Ok(token::decoded(self.text, start, self.at))
    }

    /// Reads a string that `test` accepts.
    #[inline]
    pub fn text_where<V: Into<Option<bool>>>(
        &mut self,
        test: impl Fn(&str) -> V,
    ) -> Step<Cow<'a, str>> {
        let text = self.text()?;
        if test(&text).into() == Some(true) { Ok(text) } else { self.stop() }
    }

    /// The answer of a test: a `bool`, or an `Option` that is `None` if a regex ran out of steps.
    #[inline]
    pub fn decided(&mut self, verdict: impl Into<Option<bool>>) -> Step<bool> {
        match verdict.into() {
            Some(answer) => Ok(answer),
            None => self.fail_here(ErrorKind::RegexBudget, WITHIN_BUDGET),
        }
    }
}
