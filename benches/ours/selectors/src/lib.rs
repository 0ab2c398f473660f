//! Selectors in JSONMatch and JSONSelect, each beside the JSONPath query that finds the same nodes.

use contest::{Runner, built, kept, parse};

/// The generated code.
pub mod selectors {
    include!(concat!(env!("OUT_DIR"), "/selectors.rs"));
}

/// A selector and the data that it runs on.
pub struct Selector {
    /// A workload's name, or `webhooks`.
    pub data: &'static str,
    /// The text of the selector.
    pub source: &'static str,
    /// The same in JSONPath, for the peers.
    pub json_path: &'static str,
    /// Times `select_slice`.
    pub select_slice: Runner,
    /// Times `select`.
    pub select: Runner,
}

macro_rules! selector {
    ($data:literal, $name:ident.$language:ident, $json_path:literal) => {{
        use selectors::$name::{select, select_slice};
        Selector {
            data: $data,
            source: include_str!(concat!(
                "../selectors/",
                stringify!($name),
                ".",
                stringify!($language)
            ))
            .trim(),
            json_path: $json_path,
            select_slice: Runner::on_bytes(|json| built(select_slice(json))).finding(|text| {
                select_slice(text.as_bytes()).ok()?.into_iter().map(parse).collect()
            }),
            select: Runner::on_value(|value| kept(select(value)))
                .finding(|text| Some(select(&parse(text)?).into_iter().cloned().collect())),
        }
    }};
}

/// Fixed paths, wildcards, descendant searches and filters.
pub fn all() -> Vec<Selector> {
    vec![
        selector!("twitter", twitter_path.jsonmatch, "$.search_metadata.count"),
        selector!("twitter", twitter_wildcard.jsonmatch, "$.statuses[*].user.screen_name"),
        selector!("twitter", twitter_descendant.jsonselect, "$..screen_name"),
        selector!("twitter", twitter_filter.jsonmatch, "$.statuses[?@.retweet_count > 50].id"),
        selector!("citm", citm_wildcard.jsonmatch, "$.events.*.name"),
        selector!("citm", citm_descendant.jsonmatch, "$..amount"),
        selector!(
            "citm",
            citm_filter.jsonmatch,
            "$.performances[*].prices[?@.amount > 50000].seatCategoryId"
        ),
        selector!("webhooks", webhooks_path.jsonselect, "$.repository.owner.login"),
        selector!("webhooks", webhooks_descendant.jsonmatch, "$..login"),
        selector!("webhooks", webhooks_filter.jsonselect, "$[?@.type == 'User'].login"),
    ]
}
