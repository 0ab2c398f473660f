//! A `Value` as a [`Document`](super::Document), with or without a record of where its results are.

use std::{
    iter::{Enumerate, Zip},
    ops::Range,
    slice,
};

use serde_json::{Map, Value, map};

use super::{
    document::{Child, Children, Lookup, Navigate, Role},
    operand::Operand,
    trail::Trail,
};
use crate::{
    document::{
        Key, lookup,
        tree::{address, has_children},
    },
    error::Segment,
    json::{Keys, Kind},
};

pub struct Tree<T>(pub(super) T);

pub struct Cursor<'a, Mark> {
    parent: (&'a Value, Mark),
    /// Of the trail, before the first child.
    height: Mark,
    rest: Rest<'a>,
}

enum Rest<'a> {
    Elements(Zip<Range<usize>, slice::Iter<'a, Value>>),
    Members(map::Iter<'a>),
    /// Several names, which have to come in the map's order.
    Named(map::Iter<'a>, &'static [&'static str]),
    /// The members that have one of the names, or children.
    Toward(map::Iter<'a>, &'static [&'static str]),
    One(Option<(&'static str, &'a Value)>),
}

/// A search for a key at any depth. It reads each object once, for the key and for the containers
/// to search later.
pub struct Below<'a, Mark> {
    name: &'static str,
    /// The members that are still to be searched. The next is the last of those up to `ordered`;
    /// the rest were met since, and come before it.
    pending: Vec<(&'a Value, Mark)>,
    ordered: usize,
    /// The nested arrays that are being flattened.
    arrays: Vec<(Mark, Enumerate<slice::Iter<'a, Value>>)>,
    /// Of the trail: before the search, and without what was done with the last member it gave.
    first_height: Mark,
    height: Mark,
}

#[inline]
fn next_toward<'a>(members: &mut map::Iter<'a>, names: &[&str]) -> Option<(&'a str, &'a Value)> {
    let mut members = members.map(|(key, value)| (key.as_str(), value));
    match *names {
        [name] => members.find(|&(key, value)| key == name || has_children(value)),
        _ => members.find(|(key, value)| has_children(value) || names.contains(key)),
    }
}

impl<'a, T: Trail<'a>> Navigate<'a> for Tree<T> {
    type Node = (&'a Value, T::Mark);
    type Cursor = Cursor<'a, T::Mark>;
    type Below = Below<'a, T::Mark>;
    type Output = T::Output;

    #[inline]
    fn id((value, _): Self::Node) -> usize {
        // Values do not overlap, so this keeps them apart, and makes the ids of neighbours dense.
        address(value) / size_of::<Value>()
    }

    #[inline]
    fn kind(&self, (value, _): Self::Node) -> Kind {
        Kind::of(value)
    }

    #[inline]
    fn operand(&mut self, node: Self::Node) -> Operand<'a> {
        match node.0 {
            Value::Null => Operand::Null,
            Value::Bool(value) => Operand::Bool(*value),
            // With `arbitrary_precision`, a number may be too large for a double.
            Value::Number(number) => Operand::Number(
                number.as_f64().unwrap_or_else(|| number.to_string().parse().unwrap_or(f64::NAN)),
            ),
            Value::String(text) => Operand::String(text.into()),
            Value::Array(_) | Value::Object(_) => Operand::Container(Self::id(node)),
        }
    }

    #[inline]
    fn output(&mut self, node: Self::Node) -> T::Output {
        self.0.output(node)
    }

    #[inline]
    fn may_create(&mut self, node: Self::Node, name: usize) {
        self.0.may_create(node, name);
    }

    #[inline]
    fn is_empty(&self, (value, _): Self::Node) -> bool {
        value.as_array().is_some_and(Vec::is_empty) || value.as_object().is_some_and(Map::is_empty)
    }

    #[inline]
    fn len(&mut self, (value, _): Self::Node) -> usize {
        value.as_array().map_or(0, Vec::len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn member(&mut self, (value, mark): Self::Node, key: &'static Keys) -> Lookup<Self::Node> {
        let (Value::Object(members), &[name]) = (value, key.names) else { return Lookup::Absent };
        lookup::member(members, name).map_or(Lookup::Absent, |member| {
            Lookup::Found((member, self.0.push(mark, Segment::Key(name), member)))
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children(&mut self, parent: Self::Node, which: Children) -> Self::Cursor {
        let rest = match (parent.0, which) {
            (Value::Array(items), Children::All | Children::Toward(_)) => {
                Rest::Elements((0..items.len()).zip(items))
            }
            (Value::Object(members), Children::All) => Rest::Members(members.iter()),
            (Value::Object(members), Children::Toward(keys)) => {
                Rest::Toward(members.iter(), keys.names)
            }
            (Value::Object(members), Children::Named(keys)) => match keys.names {
                &[name] => Rest::One(lookup::member(members, name).map(|value| (name, value))),
                names => Rest::Named(members.iter(), names),
            },
            _ => Rest::One(None),
        };
        Cursor { parent, height: self.0.height(), rest }
    }

    #[inline]
    fn elements(&mut self, parent: Self::Node, range: Range<usize>) -> Self::Cursor {
        let items = parent.0.as_array().and_then(|items| items.get(range.start..));
        let rest = Rest::Elements(range.zip(items.unwrap_or_default()));
        Cursor { parent, height: self.0.height(), rest }
    }

    #[inline]
    fn close(&mut self, cursor: Self::Cursor) {
        self.0.truncate(cursor.height);
    }

    fn below(&mut self, node: Self::Node, key: &'static Keys) -> Self::Below {
        let mut pending = Vec::new();
        if has_children(node.0) {
            pending.reserve(32);
            pending.push(node);
        }
        let (name, height) = (key.names[0], self.0.height());
        Below { name, pending, ordered: 0, arrays: Vec::new(), first_height: height, height }
    }

    #[inline]
    fn close_below(&mut self, below: Self::Below) {
        self.0.truncate(below.first_height);
    }

    fn next_below(&mut self, below: &mut Self::Below) -> Option<(Self::Node, Self::Node)> {
        let Below { name, pending, ordered, arrays, height, .. } = below;
        self.0.truncate(*height);
        loop {
            let (value, mark) = if let Some((array, items)) = arrays.last_mut() {
                let Some((index, item)) = items.find(|(_, item)| has_children(item)) else {
                    arrays.pop();
                    continue;
                };
                (item, self.0.push(*array, Segment::Index(index), item))
            } else {
                pending[*ordered..].reverse();
                *ordered = pending.len().checked_sub(1)?;
                pending.pop()?
            };
            let Value::Object(members) = value else {
                arrays.extend(value.as_array().map(|items| (mark, items.iter().enumerate())));
                continue;
            };
            let mut found = None;
            for (key, member) in members {
                if key == name {
                    found = Some(member);
                }
                if has_children(member) {
                    pending.push((member, self.0.push(mark, Segment::Key(key), member)));
                }
            }
            if let Some(member) = found {
                *height = self.0.height();
                let member = (member, self.0.push(mark, Segment::Key(name), member));
                return Some(((value, mark), member));
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, cursor: &mut Self::Cursor) -> Option<Child<'a, Self>> {
        let Cursor { parent, height, rest } = cursor;
        self.0.truncate(*height);
        let (key, value) = match rest {
            Rest::Elements(items) => {
                let (index, value) = items.next()?;
                let node = (value, self.0.push(parent.1, Segment::Index(index), value));
                return Some(Child { node, role: Role::Element { array: *parent, index } });
            }
            Rest::Members(members) => members.next().map(|(key, value)| (key.as_str(), value))?,
            Rest::Named(members, names) => members
                .map(|(key, value)| (key.as_str(), value))
                .find(|(key, _)| names.contains(key))?,
            Rest::Toward(members, names) => next_toward(members, names)?,
            Rest::One(member) => member.take()?,
        };
        let node = (value, self.0.push(parent.1, Segment::Key(key), value));
        Some(Child { node, role: Role::Member(Key::Plain(key)) })
    }
}
