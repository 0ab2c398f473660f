//! The types of `signup.jsonm`.

use jsony::Jsony;
use structio::Structio;

use crate::field::{Checked, Text};

/// A sign-up request.
#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
pub struct Root<'a> {
    id: Text<'a>,
    user_name: Text<'a>,
    email: Text<'a>,
    #[jsony(skip_if = Option::is_none)]
    display_name: Option<Text<'a>>,
    age: u64,
    plan: Plan,
    newsletter: Option<bool>,
    #[jsony(skip_if = Option::is_none)]
    credit: Option<f64>,
    address: Address<'a>,
    tags: Vec<Text<'a>>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "snake_case")]
#[structio(json, rename_all = "snake_case")]
enum Plan {
    #[default]
    Free,
    Pro,
    Team,
    Enterprise,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Address<'a> {
    lines: Vec<Text<'a>>,
    postcode: Text<'a>,
    country: Text<'a>,
}

impl Checked for Root<'_> {
    fn is_valid(&self) -> bool {
        is_match!("[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}", self.id)
            && is_match!("[a-z][a-z0-9_]{2,31}", self.user_name)
            && is_match!(r"[a-z0-9._+-]+@[a-z0-9-]+(\.[a-z0-9-]+)+", self.email)
            && self.display_name.as_ref().is_none_or(|it| (1..=64).contains(&it.chars().count()))
            && (13..=150).contains(&self.age)
            && self.credit.is_none_or(|credit| credit >= 0.0)
            && (1..=6).contains(&self.address.lines.len())
            && is_match!("[0-9]{5}", self.address.postcode)
            && is_match!("[A-Z]{2}", self.address.country)
            && self.tags.len() <= 8
    }
}
