//! The search for keys at any depth, in the same pass that checks a container's syntax.
//!
//! The search also refuses a repeated key on the way to what it finds. In `{"x":{"a":1},"x":2}`, a
//! parser keeps the last `x` and never sees the `a`, so no answer from the text could be trusted.

use super::{ends::Ends, key_stack::KeyStack, node::Node};
use crate::{
    document::Key,
    error::Fault,
    json::Keys,
    scan::{
        Scanned, byte, rarely,
        search::{self, Listener, Marks},
        token::skip_space,
    },
};

/// The stacks start with room for this many levels.
const USUAL_DEPTH: usize = 12;

/// Up to this many keys of one object are each compared with all its other keys.
const FEW_KEYS: usize = 4;

/// Told of the members that were searched for and of the containers around them, parents first.
pub(super) trait Findings {
    /// Whether `open` needs the index of an element, for which commas have to be counted.
    const NEEDS_INDICES: bool;

    /// Forgets all that it has been told.
    fn clear(&mut self);

    /// A container that holds such a member. `label` is the position of its key, or its index in
    /// an array. Gives a number for the container, which comes back as `parent` and to `close`.
    fn open(&mut self, container: Node, label: usize, parent: Option<Parent>) -> usize;

    /// A member that was searched for, whose key starts at `quote`.
    fn member(&mut self, value: Node, quote: usize, parent: Parent);

    #[inline]
    fn close(&mut self, _number: usize, _end: usize) {}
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
    /// The keys that the open objects have had so far.
    keys: KeyStack,
    /// The outermost of the open containers: those in which something has been found.
    holders: Vec<Holder>,
    /// The positions of the keys under which they stand.
    used_quotes: Vec<usize>,
}

struct Open {
    at: usize,
    /// How many commas of its parent precede it.
    index: usize,
    /// The height of the stack of keys when it opened.
    height: usize,
}

struct Holder {
    container: Parent,
    /// Where its keys start in `used_quotes`.
    first_used: usize,
    /// A bit for each name that it has had, shared by every 64th name.
    names_met: u64,
    /// Whether it has had one of those bits twice.
    may_repeat_a_name: bool,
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
        let progress = Progress::default();
        let mut finder = Finder { stacks, findings, text, names: keys, depth, progress };
        let end = search::tell(ends.cpu, ends.bytes, node.at, node.depth_left(), &mut finder)?;
        ends.note(node, end, None);
        *self = finder.stacks;
        finder.progress.repeat.map_or(Ok(end), Err)
    }
}

struct Finder<'a, F> {
    stacks: Stacks,
    findings: &'a mut F,
    text: &'a str,
    names: &'a Keys,
    /// Of the searched container.
    depth: u32,
    progress: Progress,
}

#[derive(Default)]
struct Progress {
    /// How many commas the innermost open container has had.
    commas: usize,
    /// The position of the last key that had an escape.
    escaped_key: usize,
    repeat: Option<Fault>,
}

impl<F: Findings> Listener for Finder<'_, F> {
    #[inline(always)]
    fn names(&self) -> Option<&Keys> {
        Some(self.names)
    }

    fn restart(&mut self) {
        let Stacks { open, keys, holders, used_quotes } = &mut self.stacks;
        open.clear();
        open.reserve(USUAL_DEPTH);
        keys.height = 0;
        holders.clear();
        holders.reserve(USUAL_DEPTH);
        used_quotes.clear();
        self.findings.clear();
        self.progress = Progress::default();
    }

    /// Keys and commas are taken a mask at a time. Only brackets and candidates are visited.
    #[inline(always)]
    fn read(&mut self, marks: Marks) {
        let Marks { at, brackets, open, mut commas, mut keys, candidates } = marks;
        if brackets | candidates != 0 {
            rarely();
            let ends_of_empty = open << 1 & brackets & !open;
            let mut events = brackets & !(ends_of_empty | ends_of_empty >> 1) | candidates;
            while events != 0 {
                // The first event's bit, and all the bits before it.
                let passed = events ^ (events - 1);
                let (bit, position) = (events & passed, at + events.trailing_zeros() as usize);
                self.take(at, keys & passed, commas & passed);
                (events, keys, commas) = (events & !passed, keys & !passed, commas & !passed);
                if open & bit != 0 {
                    self.open(position);
                } else if brackets & bit != 0 {
                    self.close(position);
                } else {
                    self.candidate();
                }
            }
        }
        self.take(at, keys, commas);
    }
}

impl<F: Findings> Finder<'_, F> {
    /// Adds keys and commas to the innermost open container.
    #[inline(always)]
    fn take(&mut self, at: usize, keys: u64, commas: u64) {
        self.stacks.keys.push(at, keys);
        if F::NEEDS_INDICES {
            self.progress.commas += commas.count_ones() as usize;
        }
    }

    #[inline(always)]
    fn open(&mut self, at: usize) {
        let index = if F::NEEDS_INDICES { std::mem::take(&mut self.progress.commas) } else { 0 };
        self.stacks.open.push(Open { at, index, height: self.stacks.keys.height });
    }

    #[inline(always)]
    fn close(&mut self, at: usize) {
        let Some(Open { index, height, .. }) = self.stacks.open.pop() else { return };
        if F::NEEDS_INDICES {
            self.progress.commas = index;
        }
        if self.stacks.holders.len() > self.stacks.open.len() {
            self.close_holder(height, at + 1);
        }
        self.stacks.keys.height = height;
    }

    /// Looks at the last key.
    #[inline(always)]
    fn candidate(&mut self) {
        let keys = &self.stacks.keys;
        // A key with several escapes is a candidate at each.
        if let Some(quote) = keys.last_below(keys.height)
            && quote != self.progress.escaped_key
        {
            self.examine(quote);
        }
    }

    #[inline(never)]
    fn examine(&mut self, quote: usize) {
        let (key, end) = match Key::read(self.text, quote) {
            Ok((key @ Key::Plain(_), end)) => (key, end),
            escaped => {
                self.progress.escaped_key = quote;
                let Ok(escaped) = escaped else { return };
                escaped
            }
        };
        let Some(name) = self.names.names.iter().position(|name| key.is(name)) else { return };
        let bytes = self.text.as_bytes();
        let Stacks { open, keys, holders, used_quotes } = &mut self.stacks;
        let node = |at, level: usize| Node { at, depth: self.depth + level as u32 };
        for (level, open) in open.iter().enumerate().skip(holders.len()) {
            let parent = holders.last().map(|holder| holder.container);
            let key = parent.filter(|it| !it.is_array).and_then(|_| keys.last_below(open.height));
            used_quotes.extend(key);
            let label = key.unwrap_or(open.index);
            let number = self.findings.open(node(open.at, level), label, parent);
            let container = Parent { at: open.at, is_array: byte(bytes, open.at) == b'[', number };
            let first_used = used_quotes.len();
            holders.push(Holder { container, first_used, names_met: 0, may_repeat_a_name: false });
        }
        if let Some(object) = holders.last_mut() {
            object.may_repeat_a_name |= object.names_met >> (name % 64) & 1 != 0;
            object.names_met |= 1 << (name % 64);
            let value = node(skip_space(bytes, skip_space(bytes, end) + 1), open.len());
            self.findings.member(value, quote, object.container);
        }
    }

    #[inline(never)]
    fn close_holder(&mut self, height: usize, end: usize) {
        let Stacks { keys, holders, used_quotes, .. } = &mut self.stacks;
        let Some(Holder { container, first_used, may_repeat_a_name, .. }) = holders.pop() else {
            return;
        };
        self.findings.close(container.number, end);
        let used = &used_quotes[first_used..];
        let (bytes, are_plain) = (self.text.as_bytes(), self.progress.escaped_key <= container.at);
        let may_repeat = |&key: &usize| keys.may_repeat(height, bytes, key, are_plain);
        let is_doubtful = may_repeat_a_name || used.len() > FEW_KEYS || used.iter().any(may_repeat);
        if is_doubtful && self.progress.repeat.is_none() {
            self.progress.repeat = keys.first_repeat(height, self.text);
        }
        used_quotes.truncate(first_used);
    }
}
