//! The types of `signup.jsonm`.

use serde::Deserialize;

use crate::field::{Nullable, Optional, Text};

/// A sign-up request.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Root<'a> {
    #[serde(borrow)]
    id: Id<'a>,
    user_name: UserName<'a>,
    email: Email<'a>,
    #[serde(default)]
    display_name: Optional<DisplayName<'a>>,
    age: Age,
    plan: Plan,
    newsletter: Nullable<bool>,
    #[serde(default)]
    credit: Optional<Credit>,
    address: Address<'a>,
    tags: Tags<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Plan {
    Free,
    Pro,
    Team,
    Enterprise,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Address<'a> {
    #[serde(borrow)]
    lines: Lines<'a>,
    postcode: Postcode<'a>,
    country: Country<'a>,
}

matching!(Id, "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}");
matching!(UserName, "[a-z][a-z0-9_]{2,31}");
matching!(Email, r"[a-z0-9._+-]+@[a-z0-9-]+(\.[a-z0-9-]+)+");
matching!(Postcode, "[0-9]{5}");
matching!(Country, "[A-Z]{2}");
checked!(DisplayName<'a>(Text<'a>), |name| (1..=64).contains(&name.0.chars().count()));
checked!(Age(u64), |age| (13..=150).contains(&age));
checked!(Credit(f64), |credit| credit >= 0.0);
checked!(Lines<'a>(Vec<Text<'a>>), |lines| (1..=6).contains(&lines.len()));
checked!(Tags<'a>(Vec<Text<'a>>), |tags| tags.len() <= 8);
