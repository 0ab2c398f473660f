//! Why a request was refused, and its problem document.

use std::fmt;

use axum_core::{
    extract::rejection::BytesRejection,
    response::{IntoResponse, Response},
};
use http::{HeaderValue, StatusCode, header::CONTENT_TYPE};
use jsonm_runtime::{Error, ErrorKind, serde_json::json};

/// No more errors are listed once their pointers are this long in all. A pointer repeats the keys of
/// the body, so a hundred faults under one huge key would make the answer a hundred times its size.
const MAX_POINTER_BYTES: usize = 64 << 10;

/// Why [`Valid`](crate::Valid) refused a request.
///
/// As a response it is an RFC 9457 problem document. It prints as that document's `detail`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rejection {
    status: StatusCode,
    detail: String,
    errors: Vec<Error>,
}

impl Rejection {
    /// 415 for the wrong `Content-Type`, 413 for a body or a parsed value that is too large, 422 for
    /// JSON that does not match, and 400 for any other body.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The faults of the body. There are none if it was not read, as with 415.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// What [`errors`](Self::errors) gives, by value.
    pub fn into_errors(self) -> Vec<Error> {
        self.errors
    }

    pub(crate) fn media_type() -> Self {
        let detail = "expected `Content-Type: application/json`".to_owned();
        Self { status: StatusCode::UNSUPPORTED_MEDIA_TYPE, detail, errors: Vec::new() }
    }

    pub(crate) fn body(rejection: BytesRejection) -> Self {
        Self { status: rejection.status(), detail: rejection.body_text(), errors: Vec::new() }
    }

    /// For a body whose parsing stopped at `first`, and which has the faults `all`.
    ///
    /// A body that is not sound JSON is refused for that alone, even if a mismatch comes earlier.
    pub(crate) fn json(first: Error, all: Vec<Error>) -> Self {
        let is_mismatch = |error: &Error| status(error) == StatusCode::UNPROCESSABLE_ENTITY;
        match all.iter().find(|error| !is_mismatch(error)) {
            Some(error) => error.clone().into(),
            // Some faults arise only in building the value, such as an integer too large for its field.
            None if all.is_empty() || !is_mismatch(&first) => first.into(),
            None => Self { errors: all, ..first.into() },
        }
    }

    fn listed_errors(&self) -> &[Error] {
        let mut bytes = 0;
        let has_room = |error: &&Error| {
            let has_room = bytes < MAX_POINTER_BYTES;
            bytes += error.pointer().len();
            has_room
        };
        &self.errors[..self.errors.iter().take_while(has_room).count()]
    }
}

fn status(error: &Error) -> StatusCode {
    match error.kind() {
        ErrorKind::Syntax | ErrorKind::TooDeep | ErrorKind::DuplicateKey => StatusCode::BAD_REQUEST,
        ErrorKind::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
        _ => StatusCode::UNPROCESSABLE_ENTITY,
    }
}

/// Lets a handler that calls a generated function itself answer as the extractor would.
impl From<Error> for Rejection {
    fn from(error: Error) -> Self {
        Self { status: status(&error), detail: error.to_string(), errors: vec![error] }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}

impl std::error::Error for Rejection {}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        let listed = self.listed_errors();
        let mut problem = json!({
            "type": "about:blank",
            "title": self.status.canonical_reason(),
            "status": self.status.as_u16(),
            "detail": self.detail,
            "errors": listed,
        });
        if listed.len() < self.errors.len() || listed.last().is_some_and(Error::has_more) {
            problem["truncated"] = true.into();
        }
        let content_type = HeaderValue::from_static("application/problem+json");
        (self.status, [(CONTENT_TYPE, content_type)], problem.to_string()).into_response()
    }
}
