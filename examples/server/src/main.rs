//! A service that parses signups and routes webhooks. It listens on loopback, on port 3000 or the
//! one that is given.
//!
//! ```console
//! $ cargo run -p example-server
//! ```

mod body;
mod problem;
mod twin;

use std::{env, error::Error, net::Ipv4Addr};

use axum::{Json, Router, extract::DefaultBodyLimit, http::StatusCode, routing::post};
use body::JsonBody;
use patterns::{
    events::{self, Pattern},
    signup,
};
use problem::Problem;
use tokio::net::TcpListener;

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

const SIGNUP_BYTES: usize = 16 << 10;
const WEBHOOK_BYTES: usize = 1 << 20;

async fn sign_up(JsonBody(json): JsonBody) -> Result<(StatusCode, String), Problem> {
    let signup = signup::from_slice(&json)
        .map_err(|error| Problem::refusal(&error, &json, signup::errors))?;
    Ok(welcome(&signup.user, signup.plan.as_str()))
}

fn welcome(user: &str, plan: &str) -> (StatusCode, String) {
    (StatusCode::CREATED, format!("welcome, {user}, to the {plan} plan\n"))
}

/// Answers with the queues that the event belongs on, which may be none.
async fn route(JsonBody(json): JsonBody) -> Result<(StatusCode, Json<Vec<&'static str>>), Problem> {
    let matches = events::classify_slice(&json).map_err(Problem::malformed)?;
    let queues = matches.iter().map(|pattern| match pattern {
        Pattern::FromBot => "audit",
        Pattern::PullRequest => "review",
        Pattern::Push => "build",
    });
    Ok((StatusCode::ACCEPTED, Json(queues.collect())))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let app = Router::new()
        .route("/signup", post(sign_up).layer(DefaultBodyLimit::max(SIGNUP_BYTES)))
        .route("/signup-serde", post(twin::sign_up).layer(DefaultBodyLimit::max(SIGNUP_BYTES)))
        .route("/webhook", post(route).layer(DefaultBodyLimit::max(WEBHOOK_BYTES)));

    let port = env::args().nth(1).map_or(Ok(3000), |port| port.parse());
    let port: u16 = port.map_err(|_| "the argument must be a port, or 0 for any free one")?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
