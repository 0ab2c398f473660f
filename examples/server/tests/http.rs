//! Each route, and each status that `jsonm-axum` answers with, over real HTTP.

mod client;

use client::Server;
use serde_json::json;

const SIGNUP: &str = include_str!("../signup.json");
const ORDER: &str = include_str!("../order.json");

fn start() -> Server {
    Server::start(env!("CARGO_BIN_EXE_example-server"))
}

#[test]
fn an_order_is_priced_to_the_cent() {
    let reply = start().post("/orders", ORDER);
    let receipt = r#"{"order":"67e55044-10b1-426f-9247-bb680e5fe0c8","total":60.07,"pay_by":"2025-03-02T08:30:00Z"}"#;
    assert_eq!((reply.status, &*reply.body), (201, receipt));
    assert!(reply.head.contains("content-type: application/json"), "{}", reply.head);
}

#[test]
fn a_mismatch_is_422_with_every_fault() {
    let server = start();
    let body = SIGNUP.replace("36", "7").replace("10115", "secret");
    for body in [format!("\u{feff}{body}"), body] {
        let reply = server.post("/signup", &body);
        assert_eq!(reply.faults(), ["/address/postcode Mismatch", "/age Mismatch"]);
        assert_eq!(reply.problem(422)["detail"], "/age: expected an integer from 13 to 150");
        assert!(!reply.body.contains("secret"));
    }
    let body = ORDER.replace("19.99", "19.999").replace(r#""placed""#, r#""when""#);
    let faults = [" MissingKey", "/lines/0/price Mismatch", "/when UnexpectedKey"];
    assert_eq!(server.post("/orders", &body).faults(), faults);
}

#[test]
fn a_refusal_by_the_applications_own_check_is_422_too() {
    let reply = start().post("/orders", &ORDER.replace("2025-03-07", "2025-03-01"));
    assert_eq!(reply.faults(), ["/delivery Custom"]);
    assert!(reply.body.contains("a window that does not end before it starts"), "{}", reply.body);
}

#[test]
fn what_is_not_sound_json_is_400_even_after_a_mismatch() {
    let server = start();
    let deep = "[".repeat(1000) + &"]".repeat(1000);
    for (path, body, kind) in [
        ("/signup", "", "Syntax"),
        ("/signup", r#"{"user": "ada""#, "Syntax"),
        ("/signup", r#"{"user": 1, oops"#, "Syntax"),
        ("/signup", r#"{"age": 20, "age": 30}"#, "DuplicateKey"),
        ("/signup", r#"{"age": 1, "age": 30}"#, "DuplicateKey"),
        ("/signup", &deep, "TooDeep"),
        ("/webhook", r#"{"unread": [1,]}"#, "Syntax"),
        ("/webhook", &deep, "TooDeep"),
    ] {
        assert_eq!(server.post(path, body).problem(400)["errors"][0]["kind"], kind, "{body:.40}");
    }
}

#[test]
fn a_body_past_the_routes_limit_is_413() {
    let server = start();
    let padded = |size: usize| format!("{SIGNUP:size$}");
    assert_eq!(server.post("/signup", &padded(16 << 10)).status, 201);
    server.post("/signup", &padded((16 << 10) + 1)).problem(413);
    assert_eq!(server.post("/webhook", &padded((16 << 10) + 1)).status, 202);
    server.post("/webhook", &(" ".repeat(1 << 20) + "1")).problem(413);
}

#[test]
fn a_media_type_other_than_json_is_415() {
    let server = start();
    for media_type in ["Application/JSON", "application/vnd.shop+json; v=2"] {
        assert_eq!(server.send("POST", "/signup", media_type, SIGNUP).status, 201);
    }
    for media_type in ["", "text/plain", "text/json", "application/jsonp"] {
        server.send("POST", "/signup", media_type, SIGNUP).problem(415);
    }
}

#[test]
fn a_webhook_goes_to_the_queue_of_each_pattern_that_it_matches() {
    let server = start();
    let push = json!({ "ref": "refs/heads/main", "commits": [], "sender": { "type": "Bot" } });
    for (event, queues) in [
        (push, r#"["audit","build"]"#),
        (json!({ "action": "opened", "pull_request": { "number": 3 } }), r#"["review"]"#),
        (json!({ "action": "closed", "pull_request": { "number": 3 } }), "[]"),
    ] {
        let reply = server.post("/webhook", &event.to_string());
        assert_eq!((reply.status, &*reply.body), (202, queues));
    }
}

#[test]
fn both_signup_handlers_make_the_same_checks() {
    let server = start();
    let faults = [
        ("ada_1815", "Ada"),
        ("@example", "@-example"),
        ("36", "151"),
        ("36", "null"),
        ("pro", "gold"),
        (r#""12 Example Square", "Second floor""#, ""),
        ("Second floor", ""),
        ("10115", "101155"),
        ("DE", "de"),
        (r#""maths""#, r#""1", "2", "3", "4", "5", "6", "7""#),
        (r#""age""#, r#""other""#),
        (r#""plan": "pro","#, ""),
    ];
    for path in ["/signup", "/signup-serde"] {
        for body in [SIGNUP, &SIGNUP.replace(r#""age": 36,"#, "")] {
            let reply = server.post(path, body);
            assert_eq!((reply.status, &*reply.body), (201, "welcome, ada_1815, to the pro plan\n"));
        }
        for (old, new) in faults {
            assert_eq!(server.post(path, &SIGNUP.replace(old, new)).status, 422, "{path}: {old}");
        }
    }
}
