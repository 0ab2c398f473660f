//! The service keeps to its OpenAPI document, over real HTTP.

#[path = "../../server/tests/client/mod.rs"]
mod client;

use client::Server;
use generated::api::operations::{create_reminder, list_reminders};
use serde_json::{Value, json};

mod generated {
    include!(concat!(env!("OUT_DIR"), "/api.rs"));
}

const REMINDER: &str = include_str!("../reminder.json");

fn start() -> Server {
    Server::start(env!("CARGO_BIN_EXE_example-openapi"))
}

#[test]
fn a_reminder_is_stored_with_an_id_and_its_default() {
    let server = start();
    let created = server.post("/reminders", REMINDER);
    assert_eq!(created.status, 201, "{}", created.body);
    create_reminder::response_201::validate_slice(created.body.as_bytes()).unwrap();

    let mut wanted: Value = REMINDER.parse().unwrap();
    (wanted["id"], wanted["repeats"]) = (json!(1), json!(0));
    let listed = server.send("GET", "/reminders", "", "");
    assert_eq!((listed.status, listed.body.parse::<Value>().unwrap()), (200, json!([wanted])));
    list_reminders::response_200::validate_slice(listed.body.as_bytes()).unwrap();
}

#[test]
fn a_request_that_the_document_forbids_is_refused() {
    let server = start();
    let body = REMINDER.replace("03-01", "02-30").replace(r#""email""#, r#""sms""#);
    let reply = server.post("/reminders", &body);
    assert_eq!(reply.faults(), ["/channel MissingKey", "/due Mismatch"]);
    assert!(reply.body.contains(r#"the key \"number\""#), "{}", reply.body);

    server.post("/reminders", "{").problem(400);
    server.send("POST", "/reminders", "text/plain", REMINDER).problem(415);
    assert_eq!(server.send("GET", "/reminders", "", "").body, "[]");
}
