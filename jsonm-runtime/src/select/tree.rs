//! A `Value` as a [`Document`](super::Document), with or without pointers to the results.

use std::{
    iter::{Enumerate, Zip},
    ops::Range,
    slice,
};

use serde_json::{Map, Value, map};

use super::{
    Child, Children, Keys, Kind, Operand,
    document::{Lookup, Navigate, Place},
    keys::Key,
    lookup::get,
};
use crate::error::{push_index, push_key};

pub struct Tree<T>(pub(super) T);

/// What is recorded on the way down.
pub trait Trail<'a> {
    type Mark: Copy;
    type Output;

    fn extend(&mut self, parent: Self::Mark, segment: Segment<'a>) -> Self::Mark;

    fn output(&self, value: &'a Value, mark: Self::Mark) -> Self::Output;
}

#[derive(Clone, Copy)]
pub enum Segment<'a> {
    Key(&'a str),
    Index(usize),
}

impl<'a> Trail<'a> for () {
    type Mark = ();
    type Output = &'a Value;

    #[inline]
    fn extend(&mut self, (): (), _: Segment<'a>) {}

    #[inline]
    fn output(&self, value: &'a Value, (): ()) -> &'a Value {
        value
    }
}

/// Every step taken, each with the index of the one before it.
#[derive(Default)]
pub struct Pointers<'a>(Vec<(Option<usize>, Segment<'a>)>);

impl<'a> Trail<'a> for Pointers<'a> {
    type Mark = Option<usize>;
    type Output = (String, &'a Value);

    #[inline]
    fn extend(&mut self, parent: Option<usize>, segment: Segment<'a>) -> Option<usize> {
        self.0.push((parent, segment));
        Some(self.0.len() - 1)
    }

    fn output(&self, value: &'a Value, mark: Option<usize>) -> Self::Output {
        let steps: Vec<_> = std::iter::successors(mark, |&step| self.0[step].0).collect();
        let mut pointer = String::new();
        for step in steps.into_iter().rev() {
            match self.0[step].1 {
                Segment::Key(key) => push_key(&mut pointer, key),
                Segment::Index(index) => push_index(&mut pointer, index),
            }
        }
        (pointer, value)
    }
}

pub struct Cursor<'a, Mark> {
    parent: (&'a Value, Mark),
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
}

#[inline]
fn next_toward<'a>(members: &mut map::Iter<'a>, names: &[&str]) -> Option<(&'a str, &'a Value)> {
    let mut members = members.map(|(key, value)| (key.as_str(), value));
    match *names {
        [name] => members.find(|&(key, value)| key == name || has_children(value)),
        _ => members.find(|(key, value)| has_children(value) || names.contains(key)),
    }
}

#[inline]
fn has_children(value: &Value) -> bool {
    match value {
        Value::Array(items) => !items.is_empty(),
        Value::Object(members) => !members.is_empty(),
        _ => false,
    }
}

impl<'a, T: Trail<'a>> Navigate<'a> for Tree<T> {
    type Node = (&'a Value, T::Mark);
    type Cursor = Cursor<'a, T::Mark>;
    type Below = Below<'a, T::Mark>;
    type Output = T::Output;

    #[inline]
    fn id((value, _): Self::Node) -> usize {
        std::ptr::from_ref(value).addr()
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
    fn output(&mut self, (value, mark): Self::Node) -> T::Output {
        self.0.output(value, mark)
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
        get(members, name).map_or(Lookup::Absent, |member| {
            Lookup::Found((member, self.0.extend(mark, Segment::Key(name))))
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
                &[name] => Rest::One(get(members, name).map(|value| (name, value))),
                names => Rest::Named(members.iter(), names),
            },
            _ => Rest::One(None),
        };
        Cursor { parent, rest }
    }

    #[inline]
    fn elements(&mut self, parent: Self::Node, range: Range<usize>) -> Self::Cursor {
        let items = parent.0.as_array().and_then(|items| items.get(range.start..));
        Cursor { parent, rest: Rest::Elements(range.zip(items.unwrap_or_default())) }
    }

    fn below(&mut self, node: Self::Node, key: &'static Keys) -> Self::Below {
        let mut pending = Vec::new();
        if has_children(node.0) {
            pending.reserve(32);
            pending.push(node);
        }
        Below { name: key.names[0], pending, ordered: 0, arrays: Vec::new() }
    }

    fn next_below(&mut self, below: &mut Self::Below) -> Option<(Self::Node, Self::Node)> {
        let Below { name, pending, ordered, arrays } = below;
        loop {
            let (value, mark) = if let Some((array, items)) = arrays.last_mut() {
                let Some((index, item)) = items.find(|(_, item)| has_children(item)) else {
                    arrays.pop();
                    continue;
                };
                (item, self.0.extend(*array, Segment::Index(index)))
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
                    pending.push((member, self.0.extend(mark, Segment::Key(key))));
                }
            }
            if let Some(member) = found {
                return Some(((value, mark), (member, self.0.extend(mark, Segment::Key(name)))));
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, Cursor { parent, rest }: &mut Self::Cursor) -> Option<Child<'a, Self>> {
        let (key, value) = match rest {
            Rest::Elements(items) => {
                let (index, value) = items.next()?;
                let node = (value, self.0.extend(parent.1, Segment::Index(index)));
                return Some(Child { node, place: Place::Element { array: *parent, index } });
            }
            Rest::Members(members) => members.next().map(|(key, value)| (key.as_str(), value))?,
            Rest::Named(members, names) => members
                .map(|(key, value)| (key.as_str(), value))
                .find(|(key, _)| names.contains(key))?,
            Rest::Toward(members, names) => next_toward(members, names)?,
            Rest::One(member) => member.take()?,
        };
        let node = (value, self.0.extend(parent.1, Segment::Key(key)));
        Some(Child { node, place: Place::Member(Key::Plain(key)) })
    }
}
