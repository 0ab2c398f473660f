//! The functions that check a text or a `Value`, and those that check a key.

mod array;
mod groups;
pub(super) mod key;
mod object;
mod test;

pub(super) use self::test::Test;
