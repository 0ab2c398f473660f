//! Goes through a `Value` without recursion, since one that a program built may be of any depth.

use std::{iter::Enumerate, slice};

use serde_json::{Value, map};

use crate::error::Segment;

/// A number that no other node has, which stands for `value` as the place of a fault.
#[inline]
pub(crate) fn address(value: &Value) -> usize {
    std::ptr::from_ref(value).addr()
}

/// The children of an array or an object that are still to come.
pub(crate) enum Children<'a> {
    Elements(Enumerate<slice::Iter<'a, Value>>),
    Members(map::Iter<'a>),
}

impl<'a> Children<'a> {
    #[inline]
    pub fn of(value: &'a Value) -> Option<Self> {
        match value {
            Value::Array(elements) => Some(Self::Elements(elements.iter().enumerate())),
            Value::Object(members) => Some(Self::Members(members.iter())),
            _ => None,
        }
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = (Segment<&'a str>, &'a Value);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Elements(rest) => rest.next().map(|(index, it)| (Segment::Index(index), it)),
            Self::Members(rest) => rest.next().map(|(key, it)| (Segment::Key(key.as_str()), it)),
        }
    }
}

#[inline]
pub(crate) fn has_children(value: &Value) -> bool {
    match value {
        Value::Array(items) => !items.is_empty(),
        Value::Object(members) => !members.is_empty(),
        _ => false,
    }
}

/// The containers around a node, outermost first: the child in hand, and those after it.
pub(crate) type Way<'a> = [(Segment<&'a str>, Children<'a>)];

/// Shows `goes_on` each node of `root` and the way to it, parents first, until it says no.
pub(crate) fn walk<'a>(root: &'a Value, mut goes_on: impl FnMut(&Way<'a>, &'a Value) -> bool) {
    let (mut way, mut node) = (Vec::new(), root);
    while goes_on(&way, node) {
        way.extend(Children::of(node).map(|children| (Segment::Index(0), children)));
        node = loop {
            let Some((segment, children)) = way.last_mut() else { return };
            if let Some(child) = children.next() {
                *segment = child.0;
                break child.1;
            }
            way.pop();
        };
    }
}
