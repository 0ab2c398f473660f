//! Decides how to match and what to call things, without tokens.

pub(crate) mod array;
pub(crate) mod check;
pub(crate) mod dispatch;
pub(crate) mod number;
pub(crate) mod regex;
pub(crate) mod selector;
pub(crate) mod set;
pub(crate) mod types;
pub(crate) mod wording;
pub(crate) mod words;

pub(crate) mod kind {
    pub(crate) use jsonm_parse::pattern::{Kind, Kinds};
}
