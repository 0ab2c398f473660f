//! The children of a value, and the way to each.

use std::fmt;

use serde_json::Value;

/// The way from a value to itself or to a child. It prints as that part of a pointer.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Segment<'v> {
    Here,
    Key(&'v str),
    Index(usize),
}

impl fmt::Display for Segment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Here => Ok(()),
            Self::Key(key) => write!(f, "/{}", key.replace('~', "~0").replace('/', "~1")),
            Self::Index(index) => write!(f, "/{index}"),
        }
    }
}

/// The elements or the members of `value`.
pub(crate) fn children(value: &Value) -> impl DoubleEndedIterator<Item = (Segment<'_>, &Value)> {
    let items = value.as_array().map_or(&[][..], Vec::as_slice);
    let members = value.as_object().into_iter().flatten();
    let elements = (0..items.len()).map(Segment::Index).zip(items);
    elements.chain(members.map(|(key, member)| (Segment::Key(key), member)))
}
