//! Takes a request's body as bytes, for generated code to read.

use axum::{
    body::Bytes,
    extract::{FromRequest, Request},
    http::{StatusCode, header::CONTENT_TYPE},
};

use crate::problem::Problem;

/// A body that is labelled as JSON and is within the route's size limit. It is not parsed yet.
pub struct JsonBody(pub Bytes);

impl<S: Send + Sync> FromRequest<S> for JsonBody {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        let label = request.headers().get(CONTENT_TYPE).and_then(|label| label.to_str().ok());
        let media_type = label.and_then(|label| label.split(';').next()).unwrap_or_default();
        if !media_type.trim().eq_ignore_ascii_case("application/json") {
            let detail = "expected `Content-Type: application/json`";
            return Err(Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, detail));
        }
        let bytes = Bytes::from_request(request, state).await;
        bytes.map(Self).map_err(|rejection| Problem::new(rejection.status(), rejection.body_text()))
    }
}
