//! Looks for repeated keys in a whole value, and notes where its members are.
//!
//! A check that fails may stop before a repeated key, or at a member that a later one replaces.
//! Wherever such a failure could still lead to a match, the value is vetted first. Several checks
//! then read it, and with the notes none of them has to skip over the members that it does not name.

use std::ops::Range;

use crate::{
    document::{Key, first_repeat, input},
    error::Step,
    json::{END, OTHER},
    pattern::Reader,
};

/// Enough for most values, so that the lists are allocated once.
const USUAL_MEMBERS: usize = 24;

/// The value that was vetted last.
#[derive(Default)]
pub(super) struct Vetted<'a> {
    /// It is valid, and repeats no key.
    span: Range<usize>,
    /// The members of all its objects, in the order of the text.
    members: Vec<Member<'a>>,
    /// While it is being vetted, the keys of the objects that are open.
    open_keys: Vec<Key<'a>>,
}

#[derive(Clone, Copy)]
struct Member<'a> {
    /// `None` if it has escapes.
    key: Option<&'a str>,
    /// Where its value starts and ends.
    value: usize,
    end: usize,
    next: Following,
}

#[derive(Clone, Copy)]
enum Following {
    /// The index of its object's next member.
    Member(usize),
    /// The position of its object's closing brace.
    Brace(usize),
}

impl<'a> Reader<'a, '_> {
    /// Fails if the value at the cursor repeats a key at any depth. The cursor stays.
    #[inline]
    pub fn vet(&mut self) -> Step {
        let is_container = matches!(self.peek(), b'[' | b'{');
        if is_container && !self.is_vetted() { self.vet_container() } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn is_vetted(&self) -> bool {
        self.vetted.span.contains(&self.at)
    }

    /// The end of the value at the cursor, if it was vetted, or is that of a member in one that was.
    #[inline]
    pub(super) fn vetted_end(&self) -> Option<usize> {
        let span = &self.vetted.span;
        if self.at == span.start {
            return Some(span.end);
        }
        Some(self.vetted_member()?.end)
    }

    /// The member whose value is at the cursor.
    #[inline]
    fn vetted_member(&self) -> Option<Member<'a>> {
        let members = &self.vetted.members;
        Some(members[members.binary_search_by_key(&self.at, |it| it.value).ok()?])
    }

    /// From the value of a member of a vetted object, moves to the next value whose key has an
    /// `index` and gives that, or to the closing brace and gives [`END`]. If a key with escapes is
    /// in the way, it stays and gives `None`.
    #[inline]
    pub(crate) fn pass_vetted_members(&mut self, index: impl Fn(&str) -> usize) -> Option<usize> {
        let members = &self.vetted.members;
        let mut member = self.vetted_member()?;
        loop {
            member = match member.next {
                Following::Member(next) => members[next],
                Following::Brace(brace) => {
                    self.at = brace;
                    return Some(END);
                }
            };
            let key = member.key?;
            let found = index(key);
            if found != OTHER {
                (self.key, self.at) =
                    (key.as_ptr().addr() - self.text.as_ptr().addr() - 1, member.value);
                return Some(found);
            }
        }
    }

    #[inline(never)]
    fn vet_container(&mut self) -> Step {
        let (at, depth) = (self.at, self.depth);
        if self.rereads_too_much() {
            (self.at, self.depth) = (self.scanned(input::open(self.bytes()))?.1, 0);
        }
        let (start, Vetted { span, members, open_keys }) = (self.at, &mut self.vetted);
        *span = 0..0;
        members.clear();
        open_keys.clear();
        members.reserve(USUAL_MEMBERS);
        open_keys.reserve(USUAL_MEMBERS);
        self.vet_value()?;
        self.vetted.span = start..self.at;
        self.skipped += self.at - start;
        (self.at, self.depth) = (at, depth);
        Ok(())
    }

    #[inline(always)]
    fn vet_value(&mut self) -> Step {
        match self.peek() {
            b'"' => self.string(""),
            b'{' => self.vet_object(),
            b'[' => self.vet_array(),
            _ => self.any(),
        }
    }

    fn vet_array(&mut self) -> Step {
        self.each_element(Self::vet_value)
    }

    fn vet_object(&mut self) -> Step {
        let (start, outer, mut last) = (self.at, self.vetted.open_keys.len(), usize::MAX);
        self.enter(b'{', "")?;
        while let Some(key) = self.next_written_key(start)? {
            let Vetted { members, open_keys, .. } = &mut self.vetted;
            let own = members.len();
            if let Some(last) = members.get_mut(last) {
                last.next = Following::Member(own);
            }
            let plain = if let Key::Plain(plain) = key { Some(plain) } else { None };
            members.push(Member { key: plain, value: self.at, end: 0, next: Following::Brace(0) });
            open_keys.push(key);
            last = own;
            self.vet_value()?;
            self.vetted.members[own].end = self.at;
        }
        if let Some(last) = self.vetted.members.get_mut(last) {
            last.next = Following::Brace(self.at);
        }
        if let Some(key) = first_repeat(&self.vetted.open_keys[outer..]) {
            return self.fail(key.repeated_in(self.text));
        }
        self.vetted.open_keys.truncate(outer);
        self.close_map()
    }
}
