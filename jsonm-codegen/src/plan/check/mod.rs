//! Checks: the pattern IR with all that does not affect the answer taken out.
//!
//! Defs and captures are gone, nested unions are flat, and equal sub-patterns are one check, which
//! becomes one function. A recursive def is a cycle.

mod family;
mod files;
mod intern;
mod lower;
mod model;
mod name;
mod store;

pub(crate) use self::{
    family::family,
    model::{Array, Check, CheckId, Cover, Group, Object},
    store::{Caller, Checks},
};
