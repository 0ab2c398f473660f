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
    members::Member,
    node::Node,
    pass::{Pass, Wanted},
    state::Prefetched,
};
use super::{
    document::{Child, Children, KeyTree, Lookup, Navigate},
    operand::Operand,
};
use crate::{
    document::Key,
    json::{Keys, Kind},
    scan::{Scanned, byte, number, token},
};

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

    /// A pass over the leads in the container `node`.
    fn leads_in(&mut self, node: Node, keys: &Keys) -> Pass {
        if !self.leads.span.contains(&node.at) {
            let end = self.attempt(|Self { text, ends, leads, stacks, .. }| {
                stacks.search(text, ends, node, keys, leads)
            });
            (self.leads.span, self.leads.names) = (node.at..end.unwrap_or(0), keys.names);
        }
        Pass::new(node, Wanted::Leads(self.leads.inside(node)))
    }

    /// Whether the members of `object` that have one of `keys` are known to be leads.
    #[inline]
    fn has_leads_for(&self, object: Node, keys: &Keys) -> bool {
        self.leads.span.contains(&object.at)
            && keys.names.iter().all(|name| self.leads.names.contains(name))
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
    type Cursor = Pass;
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
    fn children(&mut self, node: Node, which: Children) -> Pass {
        let is_too_long = self.text.len() > MAX_TEXT_BYTES && matches!(which, Children::Toward(_));
        match (self.kind(node), if is_too_long { Children::All } else { which }) {
            (Kind::Object, Children::All) => self.members(node, None),
            (Kind::Object, Children::Named(keys)) if self.has_leads_for(node, keys) => {
                self.leads_in(node, keys)
            }
            (Kind::Object, Children::Named(keys)) => self.members(node, Some(keys)),
            (Kind::Array, Children::All) => self.elements(node, 0..usize::MAX),
            (Kind::Object | Kind::Array, Children::Toward(keys)) => self.leads_in(node, keys),
            _ => Pass::new(node, Wanted::Nothing),
        }
    }

    #[inline]
    fn elements(&mut self, node: Node, range: Range<usize>) -> Pass {
        let has_any = self.kind(node) == Kind::Array && !range.is_empty();
        let wanted = if has_any { Wanted::Elements { range, index: 0 } } else { Wanted::Nothing };
        Pass::new(node, wanted)
    }

    fn next(&mut self, pass: &mut Pass) -> Option<Child<'a, Self>> {
        self.attempt(|text| pass.next(text))?
    }

    fn close(&mut self, mut pass: Pass) {
        pass.hurry();
        while self.next(&mut pass).is_some() {}
    }

    fn below(&mut self, node: Node, key: &'static Keys) -> Self::Below {
        let search = |Self { text, ends, stacks, .. }: &mut Self| {
            let mut members = Vec::<Member>::new();
            stacks.search(text, ends, node, key, &mut members).map(|_| members)
        };
        let is_container = matches!(self.kind(node), Kind::Array | Kind::Object);
        let mut members = is_container.then(|| self.attempt(search)).flatten().unwrap_or_default();
        members.sort_unstable_by_key(|member| (member.start, member.value.at));
        members.into_iter()
    }

    #[inline]
    fn next_below(&mut self, below: &mut Self::Below) -> Option<(Node, Node)> {
        below.next().map(|it| (Node { at: it.object, depth: it.value.depth - 1 }, it.value))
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
