//! The signup handler again, with `axum::Json` and the pattern's checks written out, to compare with.

use std::sync::LazyLock;

use axum::{Json, http::StatusCode};
use regex::Regex;
use serde::{Deserialize, Deserializer};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Signup {
    user: String,
    email: String,
    #[serde(default, deserialize_with = "not_null")]
    age: Option<u64>,
    plan: Plan,
    address: Address,
    tags: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Plan {
    Free,
    Pro,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Address {
    lines: Vec<String>,
    postcode: String,
    country: String,
}

fn not_null<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    u64::deserialize(deserializer).map(Some)
}

impl Signup {
    fn is_valid(&self) -> bool {
        static REGEXES: LazyLock<[Regex; 4]> = LazyLock::new(|| {
            let label = "[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?";
            let email = format!(r"^[a-zA-Z0-9.!#$%&'*+/=?^_`{{|}}~-]+@{label}(?:\.{label})*$");
            ["^[a-z][a-z0-9_]{2,31}$", &email, "^[0-9]{5}$", "^[A-Z]{2}$"]
                .map(|regex| Regex::new(regex).expect("the regex is valid"))
        });
        let Address { lines, postcode, country } = &self.address;
        let texts = [&self.user, &self.email, postcode, country];
        REGEXES.iter().zip(texts).all(|(regex, text)| regex.is_match(text))
            && self.age.is_none_or(|age| (13..=150).contains(&age))
            && (1..=4).contains(&lines.len())
            && lines.iter().all(|line| (1..=80).contains(&line.chars().count()))
            && self.tags.len() <= 8
    }
}

pub async fn sign_up(Json(signup): Json<Signup>) -> Result<(StatusCode, String), StatusCode> {
    if !signup.is_valid() {
        return Err(StatusCode::UNPROCESSABLE_ENTITY);
    }
    let plan = match signup.plan {
        Plan::Free => "free",
        Plan::Pro => "pro",
    };
    Ok(crate::welcome(&signup.user, plan))
}
