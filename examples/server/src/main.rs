//! A service that takes orders, signups and webhooks. See `README.md`.

mod twin;

use std::{env, error::Error, net::Ipv4Addr};

use axum::{Router, extract::DefaultBodyLimit, http::StatusCode, routing::post};
use jiff::{SignedDuration, Timestamp};
use jsonm_axum::Valid;
use jsonm_runtime::FromJson;
use patterns::{
    events::{self, Pattern},
    order::{Order, Window},
    receipt::Receipt,
    signup::Signup,
};
use rust_decimal::Decimal;
use tokio::net::TcpListener;

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

#[derive(Debug, Clone, PartialEq, serde::Deserialize, serde::Serialize)]
struct OrderId(uuid::Uuid);

fn in_order(window: &Window) -> Result<(), &'static str> {
    if window.from <= window.to {
        Ok(())
    } else {
        Err("a window that does not end before it starts")
    }
}

async fn place(Valid(order): Valid<Order>) -> (StatusCode, Valid<Receipt>) {
    let total = order.lines.iter().map(|line| line.price * Decimal::from(line.quantity)).sum();
    let pay_by = order.placed.checked_add(SignedDuration::from_hours(24)).unwrap_or(Timestamp::MAX);
    (StatusCode::CREATED, Valid(Receipt { order: order.id, total, pay_by }))
}

async fn sign_up(Valid(signup): Valid<Signup>) -> (StatusCode, String) {
    welcome(&signup.user, signup.plan.as_str())
}

fn welcome(user: &str, plan: &str) -> (StatusCode, String) {
    (StatusCode::CREATED, format!("welcome, {user}, to the {plan} plan\n"))
}

/// The queues that an event belongs on, which may be none.
struct Queues(Vec<&'static str>);

impl FromJson for Queues {
    fn from_json(json: &[u8]) -> Result<Self, jsonm_runtime::Error> {
        let queue = |pattern| match pattern {
            Pattern::FromBot => "audit",
            Pattern::PullRequest => "review",
            Pattern::Push => "build",
        };
        Ok(Self(events::classify_slice(json)?.iter().map(queue).collect()))
    }

    fn json_errors(json: &[u8]) -> Vec<jsonm_runtime::Error> {
        Vec::from_iter(events::classify_slice(json).err())
    }
}

async fn route(Valid(Queues(queues)): Valid<Queues>) -> (StatusCode, Valid<Vec<&'static str>>) {
    (StatusCode::ACCEPTED, Valid(queues))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let app = Router::new()
        .route("/orders", post(place))
        .route("/signup", post(sign_up))
        .route("/signup-serde", post(twin::sign_up))
        .route("/webhook", post(route).layer(DefaultBodyLimit::max(1 << 20)))
        .layer(DefaultBodyLimit::max(16 << 10));

    let port = env::args().nth(1).map_or(Ok(3000), |port| port.parse());
    let port: u16 = port.map_err(|_| "the argument must be a port, or 0 for any free one")?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
