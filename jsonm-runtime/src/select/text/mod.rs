//! Raw JSON as a [`Document`](super::Document). A node is a position, and nothing is built.
//!
//! A pass over a container moves from a child to the next by asking where the child ends. If the
//! selector went into the child, that is known; otherwise the child is skipped, which checks it. So
//! a selector that only goes forward reads the text once, and all of it is checked by the end.

mod ends;
mod finder;
mod key_stack;
mod leads;
mod members;
mod node;
mod pass;
mod state;

use std::ops::Range;

pub use self::state::Text;
use self::{
    leads::MAX_TEXT_BYTES,
    members::{Member, Members},
    node::Node,
    pass::{Pass, Wanted},
    state::Prefetched,
};
use super::{
    document::{Child, Children, KeyTree, Lookup, Navigate, Role},
    operand::Operand,
};
use crate::{
    keys::Keys,
    kind::Kind,
    repeats::Key,
    scan::{Scanned, byte, number, token},
};

pub enum Cursor {
    Pass(Pass),
    /// A container, and the indices of the leads in it that are left.
    Leads(Node, Range<usize>),
}

impl<'a> Text<'a> {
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

    /// A cursor over the leads in the container `node`.
    fn leads_in(&mut self, node: Node, keys: &Keys) -> Cursor {
        if !self.leads.span.contains(&node.at) {
            let end = self.attempt(|Self { text, ends, leads, stacks, .. }| {
                stacks.search(text, ends, node, keys, leads)
            });
            (self.leads.span, self.leads.names) = (node.at..end.unwrap_or(0), keys.names);
        }
        Cursor::Leads(node, self.leads.inside(node))
    }

    /// Whether the members of `object` that have one of `keys` are known to be leads.
    #[inline]
    fn has_leads_for(&self, object: Node, keys: &Keys) -> bool {
        self.leads.span.contains(&object.at)
            && keys.names.iter().all(|name| self.leads.names.contains(name))
    }

    fn next_lead(
        &mut self,
        parent: Node,
        rest: &mut Range<usize>,
    ) -> Scanned<Option<Child<'a, Self>>> {
        let Some(&lead) = self.leads.list[rest.clone()].first() else { return Ok(None) };
        self.leads.last = std::mem::replace(&mut rest.start, lead.after as usize);
        let (node, label) = (parent.child(lead.at as usize), lead.label as usize);
        if lead.end != 0 {
            self.ends.note(node, lead.end as usize, None);
        }
        let role = match self.kind(parent) {
            Kind::Object => Role::Member(Key::read(self.text, label)?.0),
            _ => Role::Element { array: parent, index: label },
        };
        Ok(Some(Child { node, role }))
    }

    #[inline]
    fn scalar(&mut self, node: Node) -> Scanned<Operand<'a>> {
        let bytes = self.ends.bytes;
        Ok(match byte(bytes, node.at) {
            b'"' => Operand::String(Key::read(self.text, node.at)?.0.decoded()),
            b'{' | b'[' => Operand::Container(node.at),
            // The pass that moves past a `null`, `true` or `false` checks its spelling.
            b'n' => Operand::Null,
            first @ (b't' | b'f') => Operand::Bool(first == b't'),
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
    type Below = std::vec::IntoIter<Member>;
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
        let is_too_long = self.text.len() > MAX_TEXT_BYTES && matches!(which, Children::Toward(_));
        match (self.kind(node), if is_too_long { Children::All } else { which }) {
            (Kind::Object, Children::All) => Cursor::Pass(self.members(node, None)),
            (Kind::Object, Children::Named(keys)) if self.has_leads_for(node, keys) => {
                self.leads_in(node, keys)
            }
            (Kind::Object, Children::Named(keys)) => Cursor::Pass(self.members(node, Some(keys))),
            (Kind::Array, Children::All) => self.elements(node, 0..usize::MAX),
            (Kind::Object | Kind::Array, Children::Toward(keys)) => self.leads_in(node, keys),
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
        let search = |Self { text, ends, stacks, .. }: &mut Self| {
            let mut members = Members::default();
            stacks.search(text, ends, node, key, &mut members).map(|_| members)
        };
        let is_container = matches!(self.kind(node), Kind::Array | Kind::Object);
        is_container.then(|| self.attempt(search)).flatten().unwrap_or_default().in_order()
    }

    #[inline]
    fn next_below(&mut self, below: &mut Self::Below) -> Option<(Node, Node)> {
        below.next().map(Member::object_and_value)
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
