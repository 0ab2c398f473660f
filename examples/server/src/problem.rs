//! Problem documents, as in RFC 9457.

use std::fmt::Display;

use axum::{
    http::{StatusCode, header::CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use jsonm_runtime::{Error, ErrorKind};
use serde_json::{Value, json};

/// Why a request was refused.
pub struct Problem {
    status: StatusCode,
    detail: String,
    errors: Vec<Error>,
}

impl Problem {
    pub fn new(status: StatusCode, detail: impl Display) -> Self {
        Self { status, detail: detail.to_string(), errors: Vec::new() }
    }

    pub fn malformed(error: impl Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, error)
    }

    /// The problem with `json`, which a pattern refused with the error `first`. `errors` is that
    /// pattern's function of the same name.
    pub fn refusal(first: &Error, json: &[u8], errors: fn(&Value) -> Vec<Error>) -> Self {
        use ErrorKind::{Mismatch, MissingKey, UnexpectedKey};
        if !matches!(first.kind(), Mismatch | MissingKey | UnexpectedKey) {
            return Self::malformed(first);
        }
        // Parsing stopped at the first fault. The rest may hold more, or may not be JSON at all.
        match serde_json::from_slice(json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json)) {
            Ok(value) => Self {
                errors: errors(&value),
                ..Self::new(StatusCode::UNPROCESSABLE_ENTITY, first)
            },
            Err(error) => Self::malformed(format_args!("invalid JSON, {error}")),
        }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let Self { status, detail, errors } = self;
        let title = status.canonical_reason();
        let mut problem = json!({ "title": title, "status": status.as_u16(), "detail": detail });
        if !errors.is_empty() {
            let entry = |error: &Error| json!({ "pointer": error.pointer(), "detail": format!("expected {}", error.expected()) });
            problem["errors"] = errors.iter().map(entry).collect();
        }
        (status, [(CONTENT_TYPE, "application/problem+json")], problem.to_string()).into_response()
    }
}
