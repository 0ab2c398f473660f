//! The terms in which a pattern speaks of JSON: types, tags, numbers and keys.

mod keys;
mod kind;
mod number;

pub(crate) use self::{keys::PREFIX, number::KEEPS_DIGITS};
pub use self::{
    keys::{END, Keys, OTHER, UNDECIDED, UNREAD},
    kind::{Kind, Tag},
    number::{Number, Numbers},
};
