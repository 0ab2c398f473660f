//! Objects.
//!
//! Between members the cursor is on the opening brace or just after a value. Generated code first
//! [expects](Reader::expect) the key that its pattern lists next, and looks a key up only if that
//! fails.

use std::borrow::Cow;

use super::Reader;
use crate::{
    ErrorKind,
    fault::{EACH_KEY_ONCE, Fault, Step, WITHIN_BUDGET},
    keys::{END, Keys, OTHER, UNDECIDED, UNREAD},
    scan::{
        token::{skip_some_space, skip_space},
        walk, window, window_and_next,
    },
};

/// An open object with up to 64 × `WORDS` named keys.
#[derive(Debug)]
pub struct Object<const WORDS: usize> {
    pub(super) start: usize,
    pub(super) seen: [u64; WORDS],
}

impl<'a> Reader<'a, '_> {
    /// Goes into an object.
    #[inline]
    pub fn open_object<const WORDS: usize>(
        &mut self,
        expected: &'static str,
    ) -> Step<Object<WORDS>> {
        self.enter(b'{', expected)?;
        Ok(Object { start: self.at, seen: [0; WORDS] })
    }

    /// As [`Reader::expect`], for the first member.
    #[inline]
    pub fn expect_first<const N: usize>(&mut self, key: &[u8; N], member: usize) -> usize {
        self.expect_after(b'{', key, member)
    }

    /// If the next member starts with `key`, which holds the quotes and the colon, moves to its
    /// value and gives `member`. Otherwise stays, and gives [`UNREAD`].
    #[inline]
    pub fn expect<const N: usize>(&mut self, key: &[u8; N], member: usize) -> usize {
        self.expect_after(b',', key, member)
    }

    #[inline(always)]
    fn expect_after<const N: usize>(
        &mut self,
        separator: u8,
        key: &[u8; N],
        member: usize,
    ) -> usize {
        let bytes = self.bytes();
        let at = if window(bytes, self.at) == Some(&[separator, b'"']) {
            self.at + 1
        } else {
            self.spaced_item(self.at, separator)
        };
        match window_and_next(bytes, at) {
            Some((found, next)) if found == key => {
                self.at = match *next {
                    [b'!'..=u8::MAX, _] => at + N,
                    [b' ', b'!'..=u8::MAX] => at + N + 1,
                    _ => skip_some_space(bytes, at + N),
                };
                member
            }
            _ => UNREAD,
        }
    }

    /// Notes that the named `member` was read, unless it was before.
    #[inline]
    pub fn once<const WORDS: usize>(&mut self, object: &mut Object<WORDS>, member: usize) -> Step {
        let bit = 1 << (member % 64);
        let Some(seen) = object.seen.get_mut(member / 64) else { return Ok(()) };
        if *seen & bit != 0 {
            return self.fail_here(ErrorKind::DuplicateKey, EACH_KEY_ONCE);
        }
        *seen |= bit;
        Ok(())
    }

    /// Moves to the next member's value and gives the `index` of its key, or moves to the closing
    /// brace and gives [`END`].
    #[inline]
    pub fn member<const WORDS: usize>(
        &mut self,
        object: &Object<WORDS>,
        index: fn(&str) -> usize,
    ) -> Step<usize> {
        if self.peek() == b'}' { Ok(END) } else { self.look_up(object.start, index) }
    }

    /// Apart from [`Reader::read_key`], so that the end of an object does not pay for its frame.
    #[inline(never)]
    fn look_up(&mut self, start: usize, index: fn(&str) -> usize) -> Step<usize> {
        if self.seek_brace_on_next_line() { Ok(END) } else { self.read_key(start, index) }
    }

    #[inline(never)]
    fn read_key(&mut self, start: usize, index: fn(&str) -> usize) -> Step<usize> {
        if self.seek_key(start)? { self.seek_value(index) } else { Ok(END) }
    }

    /// As [`Reader::member`], but passes the members that are not one of `keys`.
    #[inline]
    pub fn named_member<const WORDS: usize>(
        &mut self,
        object: &Object<WORDS>,
        index: fn(&str) -> usize,
        keys: &Keys,
    ) -> Step<usize> {
        if self.peek() == b'}' { Ok(END) } else { self.search(object.start, index, keys) }
    }

    #[inline(never)]
    pub(crate) fn search(
        &mut self,
        start: usize,
        index: impl Fn(&str) -> usize,
        keys: &Keys,
    ) -> Step<usize> {
        let mut more = self.seek_key(start)?;
        let mut patience = self.patience;
        while more {
            match self.seek_value(&index)? {
                OTHER if patience > 0 => {
                    patience -= 1;
                    self.any()?;
                    more = self.seek_key(start)?;
                }
                OTHER => more = self.skip_members(keys)?,
                member => return Ok(member),
            }
        }
        Ok(END)
    }

    /// Moves to the next member's value, whatever its key, if there is one.
    #[inline]
    pub fn any_member(&mut self, object: &Object<0>) -> Step<bool> {
        let more = self.seek_key(object.start)?;
        if more {
            self.string(walk::KEY)?;
            self.pass_colon()?;
        }
        Ok(more)
    }

    /// The same, and gives the key.
    #[inline]
    pub fn next_key(&mut self, object: &Object<0>) -> Step<Option<Cow<'a, str>>> {
        if !self.seek_key(object.start)? {
            return Ok(None);
        }
        let key = self.text()?;
        self.pass_colon()?;
        Ok(Some(key))
    }

    /// The key that [`Reader::member`] has just passed.
    pub fn last_key(&mut self) -> Step<Cow<'a, str>> {
        let value = std::mem::replace(&mut self.at, self.key);
        let key = self.text()?;
        self.at = value;
        Ok(key)
    }

    /// Moves to the next key of the object at `start`, or else to its closing brace.
    #[inline(always)]
    pub(crate) fn seek_key(&mut self, start: usize) -> Step<bool> {
        let is_first = self.at == start;
        if window(self.bytes(), self.at) == Some(&[if is_first { b'{' } else { b',' }, b'"']) {
            self.at += 1;
            return Ok(true);
        }
        let first = u32::from(is_first);
        self.at = self.token_from(self.at + first as usize, (self.depth + first).wrapping_sub(1));
        match self.peek() {
            b'}' => return Ok(false),
            _ if is_first => {}
            b',' => self.at = self.token_from(self.at + 1, self.depth),
            _ => return self.fail_here(ErrorKind::Syntax, walk::AFTER_MEMBER),
        }
        if self.peek() == b'"' { Ok(true) } else { self.fail_here(ErrorKind::Syntax, walk::KEY) }
    }

    /// Moves from a key to its value, and gives the key's `index`.
    #[inline(always)]
    pub(super) fn seek_value(&mut self, index: impl Fn(&str) -> usize) -> Step<usize> {
        self.key = self.at;
        let (member, end) = self.peek_string(index, walk::KEY)?;
        self.at = end;
        self.pass_colon()?;
        if member == UNDECIDED {
            return self.fail_here(ErrorKind::RegexBudget, WITHIN_BUDGET);
        }
        Ok(member)
    }

    #[inline(always)]
    pub(crate) fn pass_colon(&mut self) -> Step {
        let bytes = self.bytes();
        self.at = match window(bytes, self.at) {
            Some([b':', b'!'..=u8::MAX, _]) => self.at + 1,
            Some([b':', b' ', b'!'..=u8::MAX]) => self.at + 2,
            _ => return self.pass_spaced_colon(),
        };
        Ok(())
    }

    #[inline(never)]
    fn pass_spaced_colon(&mut self) -> Step {
        self.at = skip_space(self.bytes(), self.at);
        if self.peek() != b':' {
            return self.fail_here(ErrorKind::Syntax, walk::COLON);
        }
        self.at = skip_space(self.bytes(), self.at + 1);
        Ok(())
    }

    /// Refuses the key of the member whose value is at the cursor.
    #[inline]
    pub fn unexpected_key<T>(&mut self, expected: &'static str) -> Step<T> {
        self.fail_here(ErrorKind::UnexpectedKey, expected)
    }

    /// Leaves an object that has no required keys.
    #[inline]
    pub fn close_map(&mut self) -> Step {
        self.at += 1;
        self.depth -= 1;
        Ok(())
    }

    /// Leaves an object, which must have had those of `keys` whose bits are set in `required`.
    #[inline]
    pub fn close_object<const WORDS: usize>(
        &mut self,
        object: Object<WORDS>,
        required: [u64; WORDS],
        keys: &Keys,
    ) -> Step {
        self.close_map()?;
        for (word, (required, seen)) in required.into_iter().zip(object.seen).enumerate() {
            if required & !seen != 0 {
                let member = word * 64 + (required & !seen).trailing_zeros() as usize;
                return self.fail(Fault::new(
                    ErrorKind::MissingKey,
                    object.start,
                    keys.names[member],
                ));
            }
        }
        Ok(())
    }
}
