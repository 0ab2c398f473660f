//! Objects.
//!
//! Between members the cursor is on the opening brace or just after a value. Generated code first
//! [expects](Reader::expect) the key that its pattern lists next, and looks a key up only if that
//! fails.

use std::{borrow::Cow, num::NonZeroUsize};

use super::key::Next;
use crate::{
    document::Key,
    error::{EACH_KEY_ONCE, ErrorKind, Fault, Step},
    json::{END, Keys, OTHER, UNDECIDED, UNREAD},
    pattern::Reader,
    scan::{AHEAD, token},
};

/// An open object with up to 64 × `WORDS` named keys.
#[derive(Debug)]
pub struct Object<const WORDS: usize> {
    pub(crate) start: usize,
    pub(crate) seen: [u64; WORDS],
}

/// Compares whole integers that may overlap: 11 bytes are the first 8 and the last 8. Left to itself,
/// the compiler would piece the last 3 together.
#[inline(always)]
fn starts_with<const N: usize>(text: &[u8], key: &[u8; N]) -> bool {
    #[inline(always)]
    fn ends_agree<const PIECE: usize>(text: &[u8], key: &[u8]) -> bool {
        let whole = key.len() / PIECE * PIECE;
        text[..whole] == key[..whole] && text.last_chunk::<PIECE>() == key.last_chunk()
    }
    match N {
        16.. => ends_agree::<16>(&text[..N], key),
        8.. => ends_agree::<8>(&text[..N], key),
        _ => ends_agree::<4>(&text[..N], key) && (N >= 4 || text[..N] == *key),
    }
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
        // Only the text without white space is compared in line, which keeps users' builds short.
        let ahead = self.ahead();
        if N + 1 < AHEAD && ahead.first_chunk() == Some(&[separator, b'"']) {
            if !starts_with(&ahead[1..], key) {
                return UNREAD;
            }
            if ahead[N + 1] > b' ' {
                self.at += N + 1;
                return member;
            }
        }
        let Some(end) = self.spaced_key_end(separator, key) else { return UNREAD };
        self.at = end.get();
        member
    }

    /// Where `separator` and `key` end, each with any white space after it, if they come next.
    // The caller moves the cursor. Otherwise AMD's CPUs guess that it still holds what the caller last
    // stored, and pay for that at each key.
    #[inline(never)]
    fn spaced_key_end<const N: usize>(
        &mut self,
        separator: u8,
        key: &[u8; N],
    ) -> Option<NonZeroUsize> {
        let ahead = self.ahead();
        if ahead[0] != separator {
            return None;
        }
        if N + 1 < AHEAD
            && let Some(open) = self.usual_space::<1>(ahead, self.depth)
        {
            let open = self.at + open;
            let ahead = self.padded.ahead(open);
            match (starts_with(ahead, key), &ahead[N..]) {
                (true, [b' ', b'!'..=u8::MAX, ..]) => return NonZeroUsize::new(open + N + 1),
                (true, [b'!'..=u8::MAX, ..]) => return NonZeroUsize::new(open + N),
                (false, _) if ahead[0] > b' ' => return None,
                _ => {}
            }
        }
        self.oddly_spaced_key_end(key)
    }

    /// The same for a key of any length, once the separator is known to be there.
    #[inline(never)]
    fn oddly_spaced_key_end(&mut self, key: &[u8]) -> Option<NonZeroUsize> {
        let open = self.learn_space(self.at + 1, self.depth);
        self.bytes()[open..].starts_with(key).then_some(())?;
        NonZeroUsize::new(token::space_end(self.bytes(), open + key.len()))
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
        if self.peek() == b'}' {
            return Ok(END);
        }
        match self.look_up(object.start, index) {
            failure @ (UNREAD | UNDECIDED) => self.failed_look_up(failure),
            member => Ok(member),
        }
    }

    /// Gives [`UNREAD`] after a fault. Each call in it is its last act, so it needs no frame.
    #[inline(never)]
    fn look_up(&mut self, start: usize, index: fn(&str) -> usize) -> usize {
        match self.usual_member(start) {
            Next::Key(key) => index(key),
            Next::End => END,
            Next::Unusual => self.look_up_unusual(start, index),
        }
    }

    #[inline(never)]
    fn look_up_unusual(&mut self, start: usize, index: fn(&str) -> usize) -> usize {
        self.unusual_member(start, &index).unwrap_or(UNREAD)
    }

    #[cold]
    fn failed_look_up(&mut self, failure: usize) -> Step<usize> {
        if failure == UNDECIDED { self.decided_member(failure) } else { self.stop() }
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
        match self.next_member(start, &index)? {
            OTHER => self.pass_unnamed(start, index, keys),
            member => Ok(member),
        }
    }

    /// As [`Reader::named_member`] with `keys`, and else as [`Reader::member`]. It is inlined with
    /// `index`, so that finding a key leads straight to its member's code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn looked_up_member<const WORDS: usize>(
        &mut self,
        object: &Object<WORDS>,
        index: fn(&str) -> usize,
        keys: Option<&Keys>,
    ) -> Step<usize> {
        if self.peek() == b'}' {
            return Ok(END);
        }
        let member = match self.usual_member(object.start) {
            Next::Key(key) => index(key),
            Next::End => return Ok(END),
            Next::Unusual => self.look_up_unusual(object.start, index),
        };
        match (member, keys) {
            (OTHER, Some(keys)) => self.pass_unnamed(object.start, index, keys),
            (UNREAD | UNDECIDED, _) => self.failed_look_up(member),
            _ => Ok(member),
        }
    }

    /// Goes on with [`Reader::search`] from the value of a member that is not one of `keys`.
    #[inline(never)]
    fn pass_unnamed(
        &mut self,
        start: usize,
        index: impl Fn(&str) -> usize,
        keys: &Keys,
    ) -> Step<usize> {
        if self.is_vetted()
            && let Some(member) = self.pass_vetted_members(&index)
        {
            return self.decided_member(member);
        }
        let mut member = OTHER;
        let mut patience = self.patience;
        while member == OTHER {
            member = if patience > 0 {
                patience -= 1;
                self.any()?;
                self.next_member(start, &index)?
            } else if self.skip_members(keys)? {
                self.seek_value(&index)?
            } else {
                END
            };
        }
        Ok(member)
    }

    /// Moves to the next member's value, whatever its key, if there is one.
    #[inline]
    pub fn any_member(&mut self, object: &Object<0>) -> Step<bool> {
        if self.peek() == b'}' { Ok(false) } else { self.seek_any_value(object.start) }
    }

    #[inline(never)]
    fn seek_any_value(&mut self, start: usize) -> Step<bool> {
        Ok(self.next_written_key(start)?.is_some())
    }

    /// The same, and gives the key.
    #[inline]
    pub fn next_key(&mut self, object: &Object<0>) -> Step<Option<Cow<'a, str>>> {
        match self.usual_member(object.start) {
            Next::Key(key) => Ok(Some(Cow::Borrowed(key))),
            Next::End => Ok(None),
            Next::Unusual => self.next_unusual_key(object.start),
        }
    }

    #[inline(never)]
    fn next_unusual_key(&mut self, start: usize) -> Step<Option<Cow<'a, str>>> {
        Ok(self.unusual_key(start)?.map(Key::decoded))
    }

    /// The key that [`Reader::member`] has just passed.
    pub fn last_key(&mut self) -> Step<Cow<'a, str>> {
        let value = std::mem::replace(&mut self.at, self.key);
        let key = self.text()?;
        self.at = value;
        Ok(key)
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
        let missing: [u64; WORDS] = std::array::from_fn(|word| required[word] & !object.seen[word]);
        if missing == [0; WORDS] { Ok(()) } else { self.missing_keys(object.start, missing, keys) }
    }

    /// Refuses the object at `start` for lacking those of `keys` whose bits are set in `missing`.
    #[cold]
    #[inline(never)]
    pub(crate) fn missing_keys<T>(
        &mut self,
        start: usize,
        missing: impl IntoIterator<Item = u64>,
        keys: &Keys,
    ) -> Step<T> {
        for (names, mut bits) in keys.names.chunks(64).zip(missing) {
            while bits != 0 {
                let key = names[bits.trailing_zeros() as usize];
                self.state.fault = Fault::new(ErrorKind::MissingKey, start, key);
                self.collect()?;
                bits &= bits - 1;
            }
        }
        self.stop()
    }
}
