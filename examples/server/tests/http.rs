//! Starts the server, and talks to it over loopback.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Command, Stdio},
    time::Duration,
};

use serde_json::{Value, json};

const SIGNUP: &str = include_str!("../signup.json");

struct Server {
    process: Child,
    address: String,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_example-server"));
        let mut process = command.arg("0").stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let server = Self { process, address: line.trim().replace("listening on http://", "") };
        assert!(server.address.starts_with("127.0.0.1:"), "{line}");
        server
    }

    fn post(&self, path: &str, body: &str) -> Reply {
        self.post_as(path, "application/json; charset=utf-8", body)
    }

    fn post_as(&self, path: &str, media_type: &str, body: &str) -> Reply {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let request = format!(
            "POST {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\
             Content-Type: {media_type}\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        );
        stream.write_all(request.as_bytes()).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        let (head, body) = reply.split_once("\r\n\r\n").unwrap();
        let status = head.split(' ').nth(1).unwrap().parse().unwrap();
        Reply { status, head: head.into(), body: body.into() }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

impl Reply {
    /// The body, which must be a problem document with this status.
    fn problem(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.body);
        assert!(self.head.contains("content-type: application/problem+json"), "{}", self.head);
        let problem: Value = self.body.parse().unwrap();
        assert_eq!(problem["status"], status);
        problem
    }
}

#[test]
fn a_mismatch_is_422_with_a_pointer_to_each_fault() {
    let server = Server::start();
    let body = SIGNUP.replace("36", "7").replace("10115", "secret");
    for body in [format!("\u{feff}{body}"), body] {
        let problem = server.post("/signup", &body).problem(422);
        assert_eq!(problem["detail"], "/age: expected an integer from 13 to 150");
        let mut errors = problem["errors"].as_array().unwrap().clone();
        errors.sort_by_key(|error| error["pointer"].to_string());
        let wanted = [
            json!({ "pointer": "/address/postcode", "detail": "expected a string matching /[0-9]{5}/" }),
            json!({ "pointer": "/age", "detail": "expected an integer from 13 to 150" }),
        ];
        assert_eq!(errors, wanted);
    }
}

#[test]
fn malformed_json_is_400_even_after_a_mismatch() {
    let server = Server::start();
    for body in ["", r#"{"user": "ada""#, r#"{"user": 1, oops"#, r#"{"age": 20, "age": 30}"#] {
        server.post("/signup", body).problem(400);
    }
    server.post("/webhook", r#"{"unread": [1,]}"#).problem(400);
    server.post("/webhook", &"[".repeat(1000)).problem(400);
}

#[test]
fn the_size_and_the_media_type_are_checked() {
    let server = Server::start();
    let padded = |size: usize| format!("{SIGNUP:size$}");
    assert_eq!(server.post("/signup", &padded(16 << 10)).status, 201);
    server.post("/signup", &padded((16 << 10) + 1)).problem(413);
    server.post("/webhook", &(" ".repeat(1 << 20) + "1")).problem(413);
    server.post_as("/signup", "text/plain", SIGNUP).problem(415);
}

#[test]
fn a_webhook_goes_to_the_queue_of_each_pattern_that_it_matches() {
    let server = Server::start();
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
    let server = Server::start();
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
