//! The types of `citm.jsonm`.

use jsony::Jsony;
use structio::Structio;

use crate::field::{Checked, Map, Text};

type Names<'a> = Map<Text<'a>>;

/// A concert catalogue.
#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
pub struct Root<'a> {
    area_names: Names<'a>,
    audience_sub_category_names: Names<'a>,
    block_names: Names<'a>,
    events: Map<Event<'a>>,
    performances: Vec<Performance<'a>>,
    seat_category_names: Names<'a>,
    sub_topic_names: Names<'a>,
    subject_names: Names<'a>,
    topic_names: Names<'a>,
    topic_sub_topics: Map<Vec<u64>>,
    venue_names: Names<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
struct Event<'a> {
    description: Option<Text<'a>>,
    id: u64,
    logo: Option<Text<'a>>,
    name: Text<'a>,
    sub_topic_ids: Vec<u64>,
    subject_code: Option<Text<'a>>,
    subtitle: Option<Text<'a>>,
    topic_ids: Vec<u64>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
struct Performance<'a> {
    event_id: u64,
    id: u64,
    logo: Option<Text<'a>>,
    name: Option<Text<'a>>,
    prices: Vec<Price>,
    seat_categories: Vec<SeatCategory>,
    seat_map_image: Option<Text<'a>>,
    start: u64,
    venue_code: Text<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
struct Price {
    amount: u64,
    audience_sub_category_id: u64,
    seat_category_id: u64,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
struct SeatCategory {
    areas: Vec<Area>,
    seat_category_id: u64,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "camelCase")]
#[structio(json, rename_all = "camelCase")]
struct Area {
    area_id: u64,
    block_ids: Vec<u64>,
}

/// The pattern has no regexes, ranges or sizes.
impl Checked for Root<'_> {
    fn is_valid(&self) -> bool {
        true
    }
}
