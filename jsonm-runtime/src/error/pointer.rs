//! RFC 6901 pointers.

use std::fmt::Write;

/// The key of a member, or the index of an element.
#[derive(Clone, Copy)]
pub enum Segment<Key> {
    Key(Key),
    Index(usize),
}

/// The pointer to where `way` leads.
#[inline]
pub(crate) fn pointer(way: impl Iterator<Item = Segment<impl AsRef<str>>>) -> String {
    // Most segments are short, so most pointers are allocated once.
    let mut pointer = String::with_capacity(8 * way.size_hint().1.unwrap_or(0));
    way.for_each(|segment| match segment {
        // Writing to a `String` cannot fail.
        Segment::Index(index) => drop(write!(pointer, "/{index}")),
        Segment::Key(key) => push_key(&mut pointer, key.as_ref()),
    });
    pointer
}

fn push_key(pointer: &mut String, key: &str) {
    pointer.push('/');
    if !key.bytes().any(|byte| byte == b'~' || byte == b'/') {
        return pointer.push_str(key);
    }
    for c in key.chars() {
        match c {
            '~' => pointer.push_str("~0"),
            '/' => pointer.push_str("~1"),
            _ => pointer.push(c),
        }
    }
}

/// The keys and indices of an RFC 6901 pointer.
pub(crate) fn segments(pointer: &str) -> impl Iterator<Item = String> {
    pointer.split('/').skip(1).map(|segment| segment.replace("~1", "/").replace("~0", "~"))
}
