#![doc = include_str!("../README.md")]

mod c;
mod document;
mod error;
mod format;
mod frozen;
mod json;
mod pattern;
mod regex;
mod scan;
mod select;
mod set;
mod types;
#[doc(hidden)]
pub mod v1;
mod write;

pub use error::{Error, ErrorKind};
pub use pattern::reader::tree::parse_value;
pub use serde_json::{self, Value};
pub use types::{FromJson, IntoOwned, Raw, RawMembers};
pub use write::ToJson;
