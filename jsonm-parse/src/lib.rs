#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod analysis;
pub mod format;
mod front;
mod ir;
pub mod limits;
pub mod lint;
mod load;
pub mod regex;
mod simplify;
mod source;
mod words;

pub use load::Loader;
pub use source::{Diagnostic, Language, Lint, Source, Span, WarningLevels};
pub use words::{names, nearest, quoted, shortened, singular};

/// The pattern IR, and what can be found out about it.
pub mod pattern {
    pub use crate::analysis::{
        Answer, Choice, Outline, Probe, Rival, Rivals, Stride, Survey, TagValues,
    };
    pub use crate::ir::*;
}

/// How JSON Schemas and OpenAPI documents are read.
pub mod schema {
    pub use crate::front::schema::{Draft, Options, is_schema_path, stem};
}

/// The selector IR, and the front ends that produce it.
pub mod selector {
    pub use crate::{
        front::selector::{parse_jsonmatch, parse_jsonselect},
        ir::selector::*,
    };
}
