//! The search for keys at any depth, in the same pass that checks a container's syntax.
//!
//! The search also refuses a repeated key on the way to what it finds. In `{"x":{"a":1},"x":2}`, a
//! parser keeps the last `x` and never sees the `a`, so no answer from the text could be trusted.

use super::{ends::Ends, node::Node};
use crate::{
    fault::Fault,
    keys::Keys,
    repeats::{Key, first_repeat},
    scan::{
        Scanned, byte,
        search::{self, Outline},
        token,
    },
};

/// Up to this many keys of one object are each compared with all its other keys.
const FEW_KEYS: usize = 4;

/// Told of the members that were searched for and of the containers around them, parents first.
pub(super) trait Findings {
    /// Forgets all that it has been told.
    fn clear(&mut self);

    /// A container that holds such a member. `label` is the position of its key, or its index in
    /// an array. Gives a number for the container, which comes back as `parent` and to `close`.
    fn open(&mut self, container: Node, label: usize, parent: Option<Parent>) -> usize;

    /// A member that was searched for, whose key starts at `quote`.
    fn member(&mut self, value: Node, quote: usize, parent: Parent);

    fn close(&mut self, number: usize, end: usize);
}

#[derive(Clone, Copy)]
pub(super) struct Parent {
    pub at: usize,
    pub is_array: bool,
    pub number: usize,
}

/// The stacks of a search, which are kept for the next one.
#[derive(Default)]
pub(super) struct Stacks {
    open: Vec<Open>,
    /// The positions of the keys that the open objects have had so far.
    quotes: Vec<usize>,
    /// The outermost of the open containers: those in which something has been found.
    holders: Vec<Holder>,
    /// Those of `quotes` at or under which something has been found.
    used_quotes: Vec<usize>,
}

struct Open {
    at: usize,
    /// How many commas of its parent precede it.
    index: usize,
    /// Where its keys start in `quotes`.
    first_quote: usize,
}

struct Holder {
    container: Parent,
    /// Where its keys start in `used_quotes`.
    first_used: usize,
}

impl Stacks {
    /// Searches the container `node`, and gives its end.
    pub fn search(
        &mut self,
        text: &str,
        ends: &mut Ends<'_>,
        node: Node,
        keys: &Keys,
        findings: &mut impl Findings,
    ) -> Scanned {
        let (stacks, depth) = (std::mem::take(self), node.depth);
        let mut finder = Finder { stacks, findings, text, keys, depth, commas: 0, repeat: None };
        let end = search::outline(ends.cpu, ends.bytes, node.at, node.depth_left(), &mut finder)?;
        ends.note(node, end, None);
        *self = finder.stacks;
        finder.repeat.map_or(Ok(end), Err)
    }
}

struct Finder<'a, F> {
    stacks: Stacks,
    findings: &'a mut F,
    text: &'a str,
    keys: &'a Keys,
    /// Of the searched container.
    depth: u32,
    /// How many commas so far are not those of the innermost open container.
    commas: usize,
    repeat: Option<Fault>,
}

impl<F: Findings> Outline for Finder<'_, F> {
    fn restart(&mut self) {
        let Stacks { open, quotes, holders, used_quotes } = &mut self.stacks;
        open.clear();
        quotes.clear();
        holders.clear();
        used_quotes.clear();
        self.findings.clear();
        (self.commas, self.repeat) = (0, None);
    }

    #[inline(always)]
    fn open(&mut self, at: usize, commas: usize) {
        let Stacks { open, quotes, .. } = &mut self.stacks;
        open.push(Open { at, index: commas - self.commas, first_quote: quotes.len() });
        self.commas = commas;
    }

    #[inline(always)]
    fn key(&mut self, quote: usize, colon: usize) {
        self.stacks.quotes.push(quote);
        if self.keys.may_start_with(byte(self.text.as_bytes(), quote + 1)) {
            self.candidate(quote, colon);
        }
    }

    #[inline(always)]
    fn close(&mut self, at: usize, commas: usize) {
        let Some(open) = self.stacks.open.pop() else { return };
        self.commas = commas - open.index;
        if self.stacks.holders.len() > self.stacks.open.len() {
            self.close_holder(open.first_quote, at + 1);
        }
        self.stacks.quotes.truncate(open.first_quote);
    }
}

impl<F: Findings> Finder<'_, F> {
    #[inline(never)]
    fn candidate(&mut self, quote: usize, colon: usize) {
        if !Key::read(self.text, quote).is_ok_and(|(key, _)| key.is_one_of(self.keys)) {
            return;
        }
        let bytes = self.text.as_bytes();
        let Stacks { open, quotes, holders, used_quotes } = &mut self.stacks;
        let node = |at, level: usize| Node { at, depth: self.depth + level as u32 };
        for (level, open) in open.iter().enumerate().skip(holders.len()) {
            let parent = holders.last().map(|holder| holder.container);
            let key =
                quotes[..open.first_quote].last().filter(|_| parent.is_some_and(|it| !it.is_array));
            used_quotes.extend(key);
            let number =
                self.findings.open(node(open.at, level), *key.unwrap_or(&open.index), parent);
            let container = Parent { at: open.at, is_array: bytes[open.at] == b'[', number };
            holders.push(Holder { container, first_used: used_quotes.len() });
        }
        if let Some(object) = holders.last() {
            used_quotes.push(quote);
            let value = node(token::skip_space(bytes, colon + 1), open.len());
            self.findings.member(value, quote, object.container);
        }
    }

    #[inline(never)]
    fn close_holder(&mut self, first_quote: usize, end: usize) {
        let (text, Stacks { quotes, holders, used_quotes, .. }) = (self.text, &mut self.stacks);
        let Some(Holder { container, first_used }) = holders.pop() else { return };
        self.findings.close(container.number, end);
        let (all, used) = (&quotes[first_quote..], &used_quotes[first_used..]);
        let may_repeat =
            |&key: &usize| all.iter().any(|&other| other != key && may_be_equal(text, key, other));
        if self.repeat.is_none() && (used.len() > FEW_KEYS || used.iter().any(may_repeat)) {
            let read = |&quote: &usize| Some(Key::read(text, quote).ok()?.0);
            let keys: Vec<_> = all.iter().filter_map(read).collect();
            self.repeat = first_repeat(&keys).map(|key| key.repeated_in(text));
        }
        used_quotes.truncate(first_used);
    }
}

/// Whether the strings at two positions agree up to their end, or up to an escape.
#[inline]
fn may_be_equal(text: &str, one: usize, other: usize) -> bool {
    let rest = |quote: usize| text.as_bytes().get(quote + 1..).unwrap_or_default();
    for (&a, &b) in rest(one).iter().zip(rest(other)) {
        if a != b || a == b'"' || a == b'\\' {
            return a == b || a == b'\\' || b == b'\\';
        }
    }
    false
}
