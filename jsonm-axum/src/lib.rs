#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod media_type;
mod rejection;

use std::ops::{Deref, DerefMut};

use axum_core::{
    extract::{FromRequest, OptionalFromRequest, Request},
    response::{IntoResponse, Response},
};
use bytes::Bytes;
use http::{HeaderValue, header::CONTENT_TYPE};
use jsonm_runtime::{FromJson, ToJson};
pub use rejection::Rejection;

/// A JSON body: an extractor for `T: FromJson`, and a response for `T: ToJson`.
///
/// It consumes the body, so it must be a handler's last argument. The body is limited by axum's
/// `DefaultBodyLimit`. `Option<Valid<T>>` is `None` for a request with no `Content-Type`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[must_use]
pub struct Valid<T>(pub T);

impl<T: FromJson> Valid<T> {
    /// Checks and parses a body that was already read, for instance to verify its signature.
    ///
    /// # Errors
    ///
    /// The rejection that the extractor gives for that body.
    pub fn from_bytes(json: &[u8]) -> Result<Self, Rejection> {
        // Parsing stops at the first fault, so only a refused body is read again for the others.
        T::from_json(json).map(Self).map_err(|first| Rejection::json(first, T::json_errors(json)))
    }
}

impl<T: FromJson, S: Send + Sync> FromRequest<S> for Valid<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        let content_type = request.headers().get(CONTENT_TYPE);
        if !content_type.is_some_and(|it| media_type::is_json(it.as_bytes())) {
            return Err(Rejection::media_type());
        }
        let body = <Bytes as FromRequest<S>>::from_request(request, state).await;
        Self::from_bytes(&body.map_err(Rejection::body)?)
    }
}

impl<T: FromJson, S: Send + Sync> OptionalFromRequest<S> for Valid<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state).await.map(Some)
    }
}

impl<T: ToJson> IntoResponse for Valid<T> {
    fn into_response(self) -> Response {
        let content_type = HeaderValue::from_static("application/json");
        ([(CONTENT_TYPE, content_type)], self.0.to_json_string()).into_response()
    }
}

impl<T> From<T> for Valid<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T> Deref for Valid<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Valid<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
