//! A `Value` as a [`Document`](super::Document), with or without pointers to the results.

use std::{iter::Zip, ops::Range, slice};

use serde_json::{Map, Value, map};

use super::{
    Child, Children, Keys, Kind, Operand,
    document::{Lookup, Navigate, Place},
    keys::Key,
};
use crate::error::{push_index, push_key};

/// Up to this many members, comparing each key's length is faster than either kind of map.
const FEW_MEMBERS: usize = 8;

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
    One(Option<(&'static str, &'a Value)>),
}

#[inline]
fn get<'a>(members: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    if members.len() <= FEW_MEMBERS {
        return members.iter().find_map(|(key, value)| (key == name).then_some(value));
    }
    members.get(name)
}

impl<'a, T: Trail<'a>> Navigate<'a> for Tree<T> {
    type Node = (&'a Value, T::Mark);
    type Cursor = Cursor<'a, T::Mark>;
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

    #[inline]
    fn member(&mut self, (value, mark): Self::Node, key: &'static Keys) -> Lookup<Self::Node> {
        let (Value::Object(members), &[name]) = (value, key.names) else { return Lookup::Absent };
        get(members, name).map_or(Lookup::Absent, |member| {
            Lookup::Found((member, self.0.extend(mark, Segment::Key(name))))
        })
    }

    #[inline]
    fn children(&mut self, parent: Self::Node, which: Children) -> Self::Cursor {
        let rest = match (parent.0, which) {
            (Value::Array(items), Children::All | Children::Toward(_)) => {
                Rest::Elements((0..items.len()).zip(items))
            }
            (Value::Object(members), Children::All | Children::Toward(_)) => {
                Rest::Members(members.iter())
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

    #[inline(always)]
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
            Rest::One(member) => member.take()?,
        };
        let node = (value, self.0.extend(parent.1, Segment::Key(key)));
        Some(Child { node, place: Place::Member(Key::Plain(key)) })
    }
}
