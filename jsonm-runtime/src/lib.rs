#![doc = include_str!("../README.md")]

mod bindings;
mod c;
mod checker;
mod error;
mod fault;
mod format;
mod input;
mod keys;
mod kind;
mod macros;
mod number;
mod owned;
mod reader;
mod regex;
mod scan;
mod select;
mod serde_support;
mod set;
mod shape;
#[doc(hidden)]
pub mod v1;

pub use error::{Error, ErrorKind};
pub use owned::IntoOwned;
pub use serde_json::{self, Value};
