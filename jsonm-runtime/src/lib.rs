#![doc = include_str!("../README.md")]

mod bindings;
mod c;
mod checker;
mod collection;
mod containers;
mod convert;
mod error;
mod examiner;
mod fault;
mod fault_list;
mod first_release;
mod format;
mod from_json;
mod input;
mod keys;
mod kind;
mod lookup;
mod macros;
mod making;
mod memory;
mod number;
mod owned;
mod raw;
mod reader;
mod regex;
mod repeats;
mod scan;
mod select;
mod serde_support;
mod set;
mod shape;
mod table;
mod union;
mod unique;
#[doc(hidden)]
pub mod v1;
mod write;

pub use error::{Error, ErrorKind};
pub use from_json::FromJson;
pub use owned::IntoOwned;
pub use raw::{Raw, RawMembers};
pub use reader::parse_value;
pub use serde_json::{self, Value};
pub use write::ToJson;
