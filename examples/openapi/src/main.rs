//! The service that `api.yaml` describes. It listens on loopback, on port 3000 or the one given.
//!
//! ```console
//! $ cargo run -p example-openapi
//! $ curl --json @examples/openapi/reminder.json http://127.0.0.1:3000/reminders
//! ```

use std::{env, error::Error, net::Ipv4Addr, sync::Arc};

use axum::{Router, extract::State, http::StatusCode, routing::post};
use generated::api::{NewReminder, Reminder};
use jsonm_axum::Valid;
use tokio::{net::TcpListener, sync::Mutex};

mod generated {
    include!(concat!(env!("OUT_DIR"), "/api.rs"));
}

type Reminders = State<Arc<Mutex<Vec<Reminder>>>>;

async fn create(all: Reminders, Valid(new): Valid<NewReminder>) -> (StatusCode, Valid<Reminder>) {
    let NewReminder { text, due, repeats, channel } = new;
    let mut all = all.lock().await;
    let reminder = Reminder { id: all.len() as u64 + 1, text, due, repeats, channel };
    all.push(reminder.clone());
    (StatusCode::CREATED, Valid(reminder))
}

async fn list(all: Reminders) -> Valid<Vec<Reminder>> {
    Valid(all.lock().await.clone())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let app = Router::new().route("/reminders", post(create).get(list)).with_state(Arc::default());
    let port = env::args().nth(1).map_or(Ok(3000), |port| port.parse())?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
