//! `jsonm-axum` as a handler sees it. `examples/server` tests each status over real HTTP.

use axum::{
    RequestExt,
    body::{Body, to_bytes},
    extract::Request,
    http::header::CONTENT_TYPE,
    response::IntoResponse,
};
use jsonm_axum::{Rejection, Valid};
use jsonm_runtime::ErrorKind;
use serde_json::{Value, json};

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/axum.rs"));
}

type Item = patterns::item::Item<'static>;

fn request(content_type: Option<&str>, body: &str) -> Request {
    let mut request = Request::new(Body::from(body.to_owned()));
    request.headers_mut().extend(content_type.map(|it| (CONTENT_TYPE, it.parse().unwrap())));
    request
}

fn refusal(body: &str) -> Rejection {
    Valid::<Item>::from_bytes(body.as_bytes()).unwrap_err()
}

/// The status, the content type and the body.
async fn answer(response: impl IntoResponse) -> (u16, String, Value) {
    let (head, body) = response.into_response().into_parts();
    let body = serde_json::from_slice(&to_bytes(body, usize::MAX).await.unwrap()).unwrap();
    (head.status.as_u16(), head.headers[CONTENT_TYPE].to_str().unwrap().to_owned(), body)
}

#[tokio::test]
async fn a_type_that_borrows_is_extracted_and_written_back() {
    let value = json!({ "id": 7, "labels": { "colour": ["red"] } });
    let request = request(Some("application/json"), &value.to_string());
    let item: Valid<Item> = request.extract().await.unwrap();
    assert_eq!(item.id, 7);
    assert_eq!(answer(item).await, (200, "application/json".to_owned(), value));
}

#[tokio::test]
async fn only_a_request_with_no_content_type_has_no_optional_body() {
    let optional =
        |content_type, body| request(content_type, body).extract::<Option<Valid<Item>>, _>();
    assert_eq!(optional(None, "").await, Ok(None));
    assert!(optional(Some("application/json"), r#"{"id": 1}"#).await.unwrap().is_some());
    assert_eq!(optional(Some("application/json"), "").await.unwrap_err().status(), 400);
    assert_eq!(optional(Some("text/plain"), "").await.unwrap_err().status(), 415);
    let required = request(None, r#"{"id": 1}"#).extract::<Valid<Item>, _>().await;
    assert_eq!(required.unwrap_err().status(), 415);
}

#[tokio::test]
async fn a_rejection_gives_its_errors_and_is_a_problem_document() {
    let rejection = refusal(r#"{"id": "7"}"#);
    let [error] = rejection.errors() else { panic!("{rejection:?}") };
    assert_eq!((error.kind(), error.pointer()), (ErrorKind::Mismatch, "/id"));
    let problem = json!({
        "type": "about:blank",
        "title": "Unprocessable Entity",
        "status": 422,
        "detail": error.to_string(),
        "errors": [error],
    });
    assert_eq!(answer(rejection).await, (422, "application/problem+json".to_owned(), problem));
}

#[test]
fn unsound_json_is_400_after_any_number_of_mismatches() {
    let faults = format!(r#"{{"labels": {{"a": [{}1]}}, "id": 1"#, "1, ".repeat(200));
    assert_eq!(refusal(&format!("{faults}}}")).errors().len(), 100);
    for (end, kind) in [(", oops", ErrorKind::Syntax), (r#", "id": 1}"#, ErrorKind::DuplicateKey)] {
        let rejection = refusal(&format!("{faults}{end}"));
        assert_eq!((rejection.status().as_u16(), rejection.errors()[0].kind()), (400, kind));
    }
}

#[tokio::test]
async fn a_huge_key_is_not_repeated_for_every_fault() {
    let body = json!({ "id": 1, "labels": { "k".repeat(100_000): vec![1; 100] } }).to_string();
    let (status, _, problem) = answer(refusal(&body)).await;
    assert_eq!((status, problem["errors"].as_array().unwrap().len()), (422, 1));
}

#[tokio::test]
async fn a_huge_key_is_not_sent_back() {
    let key = "k".repeat(2 << 20);
    for body in [json!({ "id": 1, "labels": { &key: vec![1; 100] } }), json!({ "id": 1, &key: 1 })]
    {
        let (status, _, problem) = answer(refusal(&body.to_string())).await;
        assert!(status == 422 && problem.to_string().len() < 100_000, "{status}");
    }
}

#[tokio::test]
async fn a_list_that_was_cut_says_so() {
    for (count, truncated) in [(100, Value::Null), (101, json!(true)), (50_000, json!(true))] {
        let body = json!({ "id": 1, "labels": { "a": vec![1; count] } }).to_string();
        let rejection = refusal(&body);
        assert_eq!(rejection.errors()[99].has_more(), count > 100);
        assert_eq!(answer(rejection).await.2["truncated"], truncated);
    }
}
