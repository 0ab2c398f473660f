//! Raw JSON as a [`Document`](super::Document). A node is a position, and nothing is built.
//!
//! A pass over a container moves from a child to the next by asking where the child ends. If the
//! selector went into the child, that is known; otherwise the child is skipped, which checks it. So
//! a selector that only goes forward reads the text once, and all of it is checked by the end.

mod ends;
mod leads;
mod pass;

use std::ops::Range;

use self::{
    ends::Ends,
    leads::Leads,
    pass::{Pass, Wanted},
};
use super::{
    Child, Children, KeyTree, Keys, Kind, Operand,
    document::{Lookup, Navigate, Place},
    keys::Key,
};
use crate::{
    Error,
    fault::{Fault, MAX_DEPTH},
    input,
    scan::{Scanned, byte, number, token},
};

pub struct Text<'a> {
    text: &'a str,
    ends: Ends<'a>,
    /// The first fault.
    fault: Option<Fault>,
    /// The keys that the open passes have given.
    keys: Vec<Key<'a>>,
    prefetched: Vec<Prefetched>,
    leads: Leads,
    /// The keys of the leads, if they were found for `Children::Toward`.
    toward: &'static [&'static str],
    /// The index of the lead that was given last.
    last_lead: usize,
}

#[derive(Clone, Copy)]
pub struct Node {
    at: usize,
    /// How many containers are open around it.
    depth: u32,
}

impl Node {
    #[inline]
    fn child(self, at: usize) -> Self {
        Self { at, depth: self.depth + 1 }
    }

    #[inline]
    fn depth_left(self) -> u32 {
        MAX_DEPTH - self.depth
    }
}

pub enum Cursor {
    Pass(Pass),
    /// A container, and the indices of the leads in it that are left.
    Leads(Node, Range<usize>),
}

struct Prefetched {
    object: usize,
    name: &'static str,
    /// The start and end of the member's value, if the object has one.
    value: Option<(usize, usize)>,
}

impl<'a> Text<'a> {
    /// The text of `json`, and its root.
    #[inline]
    pub(super) fn open(json: &'a [u8]) -> Result<(Self, Node), Error> {
        let (text, at) = input::open(json).map_err(|fault| input::explain(json, fault))?;
        let root = Node { at, depth: 0 };
        let text = Self {
            text,
            ends: Ends::new(json, root),
            fault: None,
            keys: Vec::new(),
            prefetched: Vec::new(),
            leads: Leads::default(),
            toward: &[],
            last_lead: 0,
        };
        Ok((text, root))
    }

    /// Checks whatever the selector has left unread.
    pub(super) fn finish(&mut self, root: Node) -> Result<(), Error> {
        let json = self.ends.bytes;
        self.attempt(|text| input::close(json, text.ends.of(root)?));
        self.fault.map_or(Ok(()), |fault| Err(input::explain(json, fault)))
    }

    /// What `read` gives, unless there has been a fault or it meets one.
    #[inline(always)]
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Scanned<T>) -> Option<T> {
        if self.fault.is_some() {
            return None;
        }
        read(self).map_err(|fault| self.fault = Some(fault)).ok()
    }

    #[inline]
    fn members(&self, object: Node, keys: Option<&'static Keys>) -> Pass {
        Pass::new(object, Wanted::Members { keys, first_key: self.keys.len() })
    }

    fn fetch(&mut self, object: Node, tree: &'static KeyTree) -> Scanned<()> {
        let (first, names) = (self.prefetched.len(), tree.keys.names);
        if names.is_empty() || self.kind(object) != Kind::Object {
            return Ok(());
        }
        let absent = |&name| Prefetched { object: object.at, name, value: None };
        self.prefetched.extend(names.iter().map(absent));
        let mut pass = self.members(object, Some(&tree.keys));
        while let Some(child) = pass.next(self)? {
            if let Some(index) = names.iter().position(|name| child.has_key(name)) {
                self.fetch(child.node, &tree.below[index])?;
                self.prefetched[first + index].value =
                    Some((child.node.at, self.ends.of(child.node)?));
            }
        }
        Ok(())
    }

    fn search(&mut self, node: Node, keys: &Keys) -> Option<()> {
        self.attempt(|Self { text, ends, leads, .. }| leads.search(text, ends, node, keys))
    }

    /// The indices of the leads in the container `node`.
    fn leads_in(&mut self, node: Node, keys: &Keys) -> Option<Range<usize>> {
        if !self.leads.span.contains(&node.at) {
            self.search(node, keys)?;
            self.toward = keys.names;
        }
        let index = self.leads.index(node, self.last_lead)?;
        Some(index + 1..self.leads.list[index].after)
    }

    /// Whether the members of `object` that have one of `keys` are known to be leads.
    #[inline]
    fn has_leads_for(&self, object: Node, keys: &Keys) -> bool {
        self.leads.span.contains(&object.at)
            && keys.names.iter().all(|name| self.toward.contains(name))
    }

    fn next_lead(
        &mut self,
        parent: Node,
        rest: &mut Range<usize>,
    ) -> Scanned<Option<Child<'a, Self>>> {
        let Some(&lead) = self.leads.list[rest.clone()].first() else { return Ok(None) };
        self.last_lead = std::mem::replace(&mut rest.start, lead.after);
        if let Some(end) = lead.end {
            self.ends.note(lead.node, end, None);
        }
        let place = match self.kind(parent) {
            Kind::Object => Place::Member(Key::read(self.text, lead.place)?.0),
            _ => Place::Element { array: parent, index: lead.place },
        };
        Ok(Some(Child { node: lead.node, place }))
    }

    #[inline]
    fn scalar(&mut self, node: Node) -> Scanned<Operand<'a>> {
        let bytes = self.ends.bytes;
        Ok(match byte(bytes, node.at) {
            b'"' => Operand::String(Key::read(self.text, node.at)?.0.decoded()),
            b'{' | b'[' => Operand::Container(node.at),
            // Whatever moves past a word checks its spelling.
            b'n' => Operand::Null,
            word @ (b't' | b'f') => Operand::Bool(word == b't'),
            _ => {
                let short = number::short(bytes, node.at);
                Operand::Number(short.map_or_else(|| number::exact(bytes, node.at), Ok)?.0.to_f64())
            }
        })
    }
}

impl<'a> Navigate<'a> for Text<'a> {
    type Node = Node;
    type Cursor = Cursor;
    type Below = std::vec::IntoIter<(Node, Node)>;
    type Output = &'a str;

    #[inline]
    fn id(node: Node) -> usize {
        node.at
    }

    #[inline]
    fn kind(&self, node: Node) -> Kind {
        Kind::starting_with(byte(self.ends.bytes, node.at))
    }

    fn operand(&mut self, node: Node) -> Operand<'a> {
        self.attempt(|text| text.scalar(node)).unwrap_or(Operand::Null)
    }

    fn output(&mut self, node: Node) -> &'a str {
        self.attempt(|text| text.ends.of(node)).map_or("", |end| &self.text[node.at..end])
    }

    #[inline]
    fn is_empty(&self, node: Node) -> bool {
        let bytes = self.ends.bytes;
        matches!(self.kind(node), Kind::Array | Kind::Object)
            && matches!(byte(bytes, token::skip_space(bytes, node.at + 1)), b']' | b'}')
    }

    fn len(&mut self, node: Node) -> usize {
        self.ends.known_len(node).unwrap_or_else(|| {
            let mut cursor = self.elements(node, 0..usize::MAX);
            std::iter::from_fn(|| self.next(&mut cursor)).count()
        })
    }

    #[inline]
    fn member(&mut self, node: Node, key: &'static Keys) -> Lookup<Node> {
        let is_asked = |known: &&Prefetched| known.object == node.at && key.names == [known.name];
        match self.prefetched.iter().rfind(is_asked).map(|known| known.value) {
            None => Lookup::NeedsPass,
            Some(None) => Lookup::Absent,
            Some(Some((at, end))) => {
                self.ends.note(node.child(at), end, None);
                Lookup::Found(node.child(at))
            }
        }
    }

    #[inline]
    fn children(&mut self, node: Node, which: Children) -> Cursor {
        match (self.kind(node), which) {
            (Kind::Object, Children::All) => Cursor::Pass(self.members(node, None)),
            (Kind::Object, Children::Named(keys)) if self.has_leads_for(node, keys) => {
                Cursor::Leads(node, self.leads_in(node, keys).unwrap_or_default())
            }
            (Kind::Object, Children::Named(keys)) => Cursor::Pass(self.members(node, Some(keys))),
            (Kind::Array, Children::All) => self.elements(node, 0..usize::MAX),
            (Kind::Object | Kind::Array, Children::Toward(keys)) => {
                Cursor::Leads(node, self.leads_in(node, keys).unwrap_or_default())
            }
            _ => Cursor::Pass(Pass::new(node, Wanted::Nothing)),
        }
    }

    #[inline]
    fn elements(&mut self, node: Node, range: Range<usize>) -> Cursor {
        let has_any = self.kind(node) == Kind::Array && !range.is_empty();
        let wanted = if has_any { Wanted::Elements { range, index: 0 } } else { Wanted::Nothing };
        Cursor::Pass(Pass::new(node, wanted))
    }

    fn next(&mut self, cursor: &mut Cursor) -> Option<Child<'a, Self>> {
        self.attempt(|text| match cursor {
            Cursor::Pass(pass) => pass.next(text),
            Cursor::Leads(parent, rest) => text.next_lead(*parent, rest),
        })?
    }

    fn close(&mut self, mut cursor: Cursor) {
        if let Cursor::Pass(pass) = &mut cursor {
            pass.hurry();
            while self.next(&mut cursor).is_some() {}
        }
    }

    fn below(&mut self, node: Node, key: &'static Keys) -> Self::Below {
        let is_container = matches!(self.kind(node), Kind::Array | Kind::Object);
        let is_valid = is_container && self.search(node, key).is_some();
        if is_valid { self.leads.found() } else { Vec::new() }.into_iter()
    }

    #[inline]
    fn next_below(&mut self, below: &mut Self::Below) -> Option<(Node, Node)> {
        below.next()
    }

    #[inline]
    fn prefetch(&mut self, node: Node, tree: &'static KeyTree) -> usize {
        let mark = self.prefetched.len();
        self.attempt(|text| text.fetch(node, tree));
        mark
    }

    #[inline]
    fn forget(&mut self, mark: usize) {
        self.prefetched.truncate(mark);
    }
}
