//! Routes events, one on each line, to the handler of every pattern that they match.
//!
//! ```console
//! $ cargo run -p example-routing < examples/routing/events.jsonl
//! ```

use std::{
    error::Error,
    io::{self, BufRead},
};

use patterns::routes::{self, Pattern};
use serde_json::Value;

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

/// What to do about one event.
fn route(json: &[u8]) -> Result<Vec<String>, Box<dyn Error>> {
    let matches = routes::classify_slice(json)?;
    if matches.is_empty() {
        return Ok(Vec::new());
    }
    // Only an event that some route wants is parsed into a tree.
    let event = serde_json::from_slice(json)?;
    Ok(matches.iter().filter_map(|pattern| handle(pattern, &event)).collect())
}

/// A new file in `patterns/routes` does not compile until it has an arm here.
fn handle(pattern: Pattern, event: &Value) -> Option<String> {
    Some(match pattern {
        Pattern::LargeOrder => {
            let order = routes::large_order::captures(event)?;
            format!("review order {} of {} cents", order.id, order.cents)
        }
        Pattern::OrderPlaced => {
            let skus = routes::order_placed::captures(event)?.skus;
            format!(
                "pack {}",
                Vec::from_iter(skus.into_iter().filter_map(Value::as_str)).join(", ")
            )
        }
        Pattern::Refund => {
            let refund = routes::refund::captures(event)?;
            let reason = refund.reason.and_then(Value::as_str).unwrap_or("no reason given");
            format!("refund order {}: {reason}", refund.id)
        }
        Pattern::TestAccount => "leave out of the sales report".to_owned(),
    })
}

fn main() -> io::Result<()> {
    for (number, line) in (1..).zip(io::stdin().lock().split(b'\n')) {
        match route(&line?) {
            Ok(tasks) => tasks.iter().for_each(|task| println!("{number}: {task}")),
            Err(error) => eprintln!("{number}: {error}"),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::route;

    #[test]
    fn each_event_reaches_the_handlers_of_the_patterns_that_it_matches() {
        let events = include_str!("../events.jsonl").lines();
        let tasks: Vec<_> = events.map(|event| route(event.as_bytes()).unwrap()).collect();
        let expected: [&[&str]; 4] = [
            &["pack MUG"],
            &[r#"review order "A2" of 240000 cents"#, "pack DESK, LAMP"],
            &[r#"refund order "A1": chipped"#, "leave out of the sales report"],
            &[],
        ];
        assert_eq!(tasks, expected);
    }

    #[test]
    fn a_malformed_event_is_reported_and_not_dropped() {
        let error = route(br#"{"event": "cart.viewed",}"#).unwrap_err();
        assert!(error.to_string().contains("invalid JSON at byte 24"), "{error}");
    }
}
