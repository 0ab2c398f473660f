//! What patterns, selectors and sets all ask of a document, be it a text or a `Value`.

mod containers;
pub(crate) mod input;
pub(crate) mod lookup;
pub(crate) mod repeats;
pub(crate) mod tree;

pub(crate) use self::{
    containers::Containers,
    repeats::{Key, first_repeat},
};
