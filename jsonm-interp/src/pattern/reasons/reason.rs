//! One reason why a value does not match a node.

use jsonm_parse::pattern::NodeId;
use serde_json::Value;

use crate::pattern::fault::{FaultKind, Segment};

pub(in crate::pattern) enum Reason<'a> {
    /// The value itself or a child should match the node, and may well do.
    Within(Segment<'a>, NodeId, &'a Value),
    /// A fault there, and what was expected.
    Fault(Segment<'a>, FaultKind, String),
}

impl<'a> Reason<'a> {
    pub fn mismatch(segment: Segment<'a>, expected: impl Into<String>) -> Self {
        Self::Fault(segment, FaultKind::Mismatch, expected.into())
    }

    pub fn whole(expected: impl Into<String>) -> Self {
        Self::mismatch(Segment::Here, expected)
    }

    pub fn missing(key: &str) -> Self {
        Self::Fault(Segment::Here, FaultKind::MissingKey, format!("the key {key:?}"))
    }

    pub fn unexpected(key: &'a str, expected: impl Into<String>) -> Self {
        Self::Fault(Segment::Key(key), FaultKind::UnexpectedKey, expected.into())
    }
}
