//! The reader as an [`Examiner`]. None of these steps moves the cursor.

use std::borrow::Cow;

use super::{Reader, Scan, array::List, object::Object};
use crate::{
    ErrorKind,
    examiner::{Examiner, Scalar},
    fault::{Fault, SHALLOWER, Step},
    kind::{Kind, Tag},
    scan::byte,
};

/// A position, and the number of containers around it.
type Node = (usize, u32);

pub(crate) struct Children {
    /// The container until it is opened, and then the child that was given last.
    node: Node,
    open: Option<Open>,
}

enum Open {
    Array(List),
    Object(Object<0>),
}

impl Reader<'_, '_> {
    /// Runs `step` with the cursor on `node`, and puts the cursor back.
    pub(super) fn at_node<T>(
        &mut self,
        node: Node,
        step: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        let home = (self.at, self.depth);
        (self.at, self.depth) = node;
        let result = step(self)?;
        (self.at, self.depth) = home;
        Ok(result)
    }
}

impl<'a> Examiner<'a> for Reader<'a, '_> {
    type Test = Scan;
    type Node = Node;
    type Children = Children;

    fn kind_of(&self, (at, _): Node) -> Kind {
        Kind::starting_with(byte(self.bytes(), at))
    }

    fn place_of(&self, (at, _): Node) -> usize {
        at
    }

    fn children(&mut self, node: Node) -> Children {
        Children { node, open: None }
    }

    fn next(&mut self, children: &mut Children) -> Step<Option<(Cow<'a, str>, Node)>> {
        self.at_node(children.node, |r| {
            let open = match &mut children.open {
                Some(open) => {
                    r.any()?;
                    if let Open::Array(list) = open {
                        r.next_element(list)?;
                    }
                    open
                }
                none if r.kind() == Kind::Array => none.insert(Open::Array(r.open_array("")?)),
                none => none.insert(Open::Object(r.open_object("")?)),
            };
            let key = match open {
                Open::Array(list) => list.has_more().then(Cow::default),
                Open::Object(object) => r.next_key(object)?,
            };
            children.node = (r.at, r.depth);
            Ok(key.map(|key| (key, children.node)))
        })
    }

    fn scalar(&mut self, node: Node) -> Step<Scalar<'a>> {
        self.at_node(node, |r| {
            Ok(match r.peek() {
                b'"' => Scalar::String(r.text()?),
                first @ (b't' | b'f') => Scalar::Bool(first == b't'),
                _ => r.peek_number()?.map_or(Scalar::Null, |(number, _)| number.into()),
            })
        })
    }

    fn node_passes(&mut self, node: Node, scan: Scan) -> Step<bool> {
        self.at_node(node, |r| r.passes(scan))
    }

    fn is_one_of(&mut self, node: Node, tags: &[Tag<'_>]) -> Step<bool> {
        self.at_node(node, |r| r.peek_tag(|found| tags.contains(&found)))
    }

    fn too_deep<T>(&mut self, (at, _): Node) -> Step<T> {
        self.fail(Fault::new(ErrorKind::TooDeep, at, SHALLOWER))
    }
}
