//! The types of `twitter.jsonm`.

use serde::Deserialize;

use crate::field::{Nullable, Optional, Text};

type Span = (u64, u64);

/// A page of search results.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Root<'a> {
    #[serde(borrow)]
    statuses: Vec<Status<'a>>,
    search_metadata: SearchMetadata<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SearchMetadata<'a> {
    completed_in: f64,
    max_id: u64,
    #[serde(borrow)]
    max_id_str: Text<'a>,
    next_results: Text<'a>,
    query: Text<'a>,
    refresh_url: Text<'a>,
    count: u64,
    since_id: u64,
    since_id_str: Text<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Status<'a> {
    #[serde(borrow)]
    metadata: Metadata<'a>,
    created_at: Text<'a>,
    id: u64,
    id_str: Text<'a>,
    text: Text<'a>,
    source: Text<'a>,
    truncated: bool,
    in_reply_to_status_id: Nullable<u64>,
    in_reply_to_status_id_str: Nullable<Text<'a>>,
    in_reply_to_user_id: Nullable<u64>,
    in_reply_to_user_id_str: Nullable<Text<'a>>,
    in_reply_to_screen_name: Nullable<Text<'a>>,
    user: User<'a>,
    geo: (),
    coordinates: (),
    place: (),
    contributors: (),
    #[serde(default)]
    retweeted_status: Optional<Box<Status<'a>>>,
    retweet_count: u64,
    favorite_count: u64,
    entities: Entities<'a>,
    favorited: bool,
    retweeted: bool,
    #[serde(default)]
    possibly_sensitive: Optional<bool>,
    lang: Text<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Metadata<'a> {
    result_type: ResultType,
    #[serde(borrow)]
    iso_language_code: Text<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum ResultType {
    Recent,
    Popular,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct User<'a> {
    id: u64,
    #[serde(borrow)]
    id_str: Text<'a>,
    name: Text<'a>,
    screen_name: Text<'a>,
    location: Text<'a>,
    description: Text<'a>,
    url: Nullable<Text<'a>>,
    entities: UserEntities<'a>,
    protected: bool,
    followers_count: u64,
    friends_count: u64,
    listed_count: u64,
    created_at: Text<'a>,
    favourites_count: u64,
    utc_offset: Nullable<i64>,
    time_zone: Nullable<Text<'a>>,
    geo_enabled: bool,
    verified: bool,
    statuses_count: u64,
    lang: Text<'a>,
    contributors_enabled: bool,
    is_translator: bool,
    is_translation_enabled: bool,
    profile_background_color: Color<'a>,
    profile_background_image_url: Text<'a>,
    profile_background_image_url_https: Text<'a>,
    profile_background_tile: bool,
    profile_image_url: Text<'a>,
    profile_image_url_https: Text<'a>,
    #[serde(default)]
    profile_banner_url: Optional<Text<'a>>,
    profile_link_color: Color<'a>,
    profile_sidebar_border_color: Color<'a>,
    profile_sidebar_fill_color: Color<'a>,
    profile_text_color: Color<'a>,
    profile_use_background_image: bool,
    default_profile: bool,
    default_profile_image: bool,
    following: bool,
    follow_request_sent: bool,
    notifications: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct UserEntities<'a> {
    #[serde(borrow, default)]
    url: Optional<Links<'a>>,
    description: Links<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Links<'a> {
    #[serde(borrow)]
    urls: Vec<Link<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Link<'a> {
    #[serde(borrow)]
    url: Text<'a>,
    expanded_url: Text<'a>,
    display_url: Text<'a>,
    indices: Span,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entities<'a> {
    #[serde(borrow)]
    hashtags: Vec<Hashtag<'a>>,
    symbols: Vec<Text<'a>>,
    urls: Vec<Link<'a>>,
    user_mentions: Vec<Mention<'a>>,
    #[serde(default)]
    media: Optional<Vec<Media<'a>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Hashtag<'a> {
    #[serde(borrow)]
    text: Text<'a>,
    indices: Span,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Mention<'a> {
    #[serde(borrow)]
    screen_name: Text<'a>,
    name: Text<'a>,
    id: u64,
    id_str: Text<'a>,
    indices: Span,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Media<'a> {
    id: u64,
    #[serde(borrow)]
    id_str: Text<'a>,
    indices: Span,
    media_url: Text<'a>,
    media_url_https: Text<'a>,
    url: Text<'a>,
    display_url: Text<'a>,
    expanded_url: Text<'a>,
    r#type: Text<'a>,
    sizes: Sizes,
    #[serde(default)]
    source_status_id: Optional<u64>,
    #[serde(default)]
    source_status_id_str: Optional<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sizes {
    medium: Size,
    small: Size,
    thumb: Size,
    large: Size,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Size {
    w: u64,
    h: u64,
    resize: Resize,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Resize {
    Fit,
    Crop,
}

matching!(Color, "[0-9A-Fa-f]{6}");
