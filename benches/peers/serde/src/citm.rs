//! The types of `citm.jsonm`.

use serde::Deserialize;

use crate::field::{Map, Nullable, Text};

type Names<'a> = Map<'a, Text<'a>>;

/// A concert catalogue.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Root<'a> {
    #[serde(borrow)]
    area_names: Names<'a>,
    audience_sub_category_names: Names<'a>,
    block_names: Names<'a>,
    events: Map<'a, Event<'a>>,
    performances: Vec<Performance<'a>>,
    seat_category_names: Names<'a>,
    sub_topic_names: Names<'a>,
    subject_names: Names<'a>,
    topic_names: Names<'a>,
    topic_sub_topics: Map<'a, Vec<u64>>,
    venue_names: Names<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Event<'a> {
    #[serde(borrow)]
    description: Nullable<Text<'a>>,
    id: u64,
    logo: Nullable<Text<'a>>,
    name: Text<'a>,
    sub_topic_ids: Vec<u64>,
    subject_code: Nullable<Text<'a>>,
    subtitle: Nullable<Text<'a>>,
    topic_ids: Vec<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Performance<'a> {
    event_id: u64,
    id: u64,
    #[serde(borrow)]
    logo: Nullable<Text<'a>>,
    name: Nullable<Text<'a>>,
    prices: Vec<Price>,
    seat_categories: Vec<SeatCategory>,
    seat_map_image: Nullable<Text<'a>>,
    start: u64,
    venue_code: Text<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Price {
    amount: u64,
    audience_sub_category_id: u64,
    seat_category_id: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct SeatCategory {
    areas: Vec<Area>,
    seat_category_id: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Area {
    area_id: u64,
    block_ids: Vec<u64>,
}
