//! Starts an example server, and talks HTTP to it over loopback.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Command, Stdio},
    time::Duration,
};

use serde_json::Value;

pub struct Server {
    process: Child,
    address: String,
}

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Server {
    /// Starts `program` on a free port.
    pub fn start(program: &str) -> Self {
        let mut command = Command::new(program);
        let mut process = command.arg("0").stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let server = Self { process, address: line.trim().replace("listening on http://", "") };
        assert!(server.address.starts_with("127.0.0.1:"), "{line}");
        server
    }

    pub fn post(&self, path: &str, body: &str) -> Reply {
        self.send("POST", path, "application/json; charset=utf-8", body)
    }

    pub fn send(&self, method: &str, path: &str, media_type: &str, body: &str) -> Reply {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let request = format!(
            "{method} {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\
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
    pub fn problem(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.body);
        assert!(self.head.contains("content-type: application/problem+json"), "{}", self.head);
        let problem: Value = self.body.parse().unwrap();
        assert_eq!(problem["status"], status);
        assert!(problem["errors"].is_array(), "{problem}");
        problem
    }

    /// The pointer and the kind of each error of a 422, in the order of their pointers.
    pub fn faults(&self) -> Vec<String> {
        let problem = self.problem(422);
        let errors = problem["errors"].as_array().unwrap().iter();
        let mut faults = Vec::from_iter(
            errors.map(|it| ["pointer", "kind"].map(|key| it[key].as_str().unwrap()).join(" ")),
        );
        faults.sort();
        faults
    }
}
