//! Decides how to match and what to call things, without tokens.

mod adapt;
pub(crate) mod check;
mod graph;
pub(crate) mod phrase;
mod print;
pub(crate) mod regex;
pub(crate) mod selector;
pub(crate) mod set;
pub(crate) mod strategy;
pub(crate) mod switch;
pub(crate) mod types;
mod whole;

pub(crate) use self::{
    print::text,
    whole::{Plan, with_plan},
};
