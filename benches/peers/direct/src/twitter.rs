//! The types of `twitter.jsonm`.

use jsony::Jsony;
use structio::Structio;

use crate::field::{Checked, Text};

type Span = (u64, u64);

/// A page of search results.
#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
pub struct Root<'a> {
    statuses: Vec<Status<'a>>,
    search_metadata: SearchMetadata<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct SearchMetadata<'a> {
    completed_in: f64,
    max_id: u64,
    max_id_str: Text<'a>,
    next_results: Text<'a>,
    query: Text<'a>,
    refresh_url: Text<'a>,
    count: u64,
    since_id: u64,
    since_id_str: Text<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Status<'a> {
    metadata: Metadata<'a>,
    created_at: Text<'a>,
    id: u64,
    id_str: Text<'a>,
    text: Text<'a>,
    source: Text<'a>,
    truncated: bool,
    in_reply_to_status_id: Option<u64>,
    in_reply_to_status_id_str: Option<Text<'a>>,
    in_reply_to_user_id: Option<u64>,
    in_reply_to_user_id_str: Option<Text<'a>>,
    in_reply_to_screen_name: Option<Text<'a>>,
    user: User<'a>,
    geo: Option<bool>,
    coordinates: Option<bool>,
    place: Option<bool>,
    contributors: Option<bool>,
    #[jsony(skip_if = Option::is_none)]
    retweeted_status: Option<Box<Status<'a>>>,
    retweet_count: u64,
    favorite_count: u64,
    entities: Entities<'a>,
    favorited: bool,
    retweeted: bool,
    #[jsony(skip_if = Option::is_none)]
    possibly_sensitive: Option<bool>,
    lang: Text<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Metadata<'a> {
    result_type: ResultType,
    iso_language_code: Text<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "snake_case")]
#[structio(json, rename_all = "snake_case")]
enum ResultType {
    #[default]
    Recent,
    Popular,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct User<'a> {
    id: u64,
    id_str: Text<'a>,
    name: Text<'a>,
    screen_name: Text<'a>,
    location: Text<'a>,
    description: Text<'a>,
    url: Option<Text<'a>>,
    entities: UserEntities<'a>,
    protected: bool,
    followers_count: u64,
    friends_count: u64,
    listed_count: u64,
    created_at: Text<'a>,
    favourites_count: u64,
    utc_offset: Option<i64>,
    time_zone: Option<Text<'a>>,
    geo_enabled: bool,
    verified: bool,
    statuses_count: u64,
    lang: Text<'a>,
    contributors_enabled: bool,
    is_translator: bool,
    is_translation_enabled: bool,
    profile_background_color: Text<'a>,
    profile_background_image_url: Text<'a>,
    profile_background_image_url_https: Text<'a>,
    profile_background_tile: bool,
    profile_image_url: Text<'a>,
    profile_image_url_https: Text<'a>,
    #[jsony(skip_if = Option::is_none)]
    profile_banner_url: Option<Text<'a>>,
    profile_link_color: Text<'a>,
    profile_sidebar_border_color: Text<'a>,
    profile_sidebar_fill_color: Text<'a>,
    profile_text_color: Text<'a>,
    profile_use_background_image: bool,
    default_profile: bool,
    default_profile_image: bool,
    following: bool,
    follow_request_sent: bool,
    notifications: bool,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct UserEntities<'a> {
    #[jsony(skip_if = Option::is_none)]
    url: Option<Links<'a>>,
    description: Links<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Links<'a> {
    urls: Vec<Link<'a>>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Link<'a> {
    url: Text<'a>,
    expanded_url: Text<'a>,
    display_url: Text<'a>,
    indices: Span,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Entities<'a> {
    hashtags: Vec<Hashtag<'a>>,
    symbols: Vec<Text<'a>>,
    urls: Vec<Link<'a>>,
    user_mentions: Vec<Mention<'a>>,
    #[jsony(skip_if = Option::is_none)]
    media: Option<Vec<Media<'a>>>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Hashtag<'a> {
    text: Text<'a>,
    indices: Span,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Mention<'a> {
    screen_name: Text<'a>,
    name: Text<'a>,
    id: u64,
    id_str: Text<'a>,
    indices: Span,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Media<'a> {
    id: u64,
    id_str: Text<'a>,
    indices: Span,
    media_url: Text<'a>,
    media_url_https: Text<'a>,
    url: Text<'a>,
    display_url: Text<'a>,
    expanded_url: Text<'a>,
    #[jsony(rename = "type")]
    #[structio(rename = "type")]
    kind: Text<'a>,
    sizes: Sizes,
    #[jsony(skip_if = Option::is_none)]
    source_status_id: Option<u64>,
    #[jsony(skip_if = Option::is_none)]
    source_status_id_str: Option<Text<'a>>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Sizes {
    medium: Size,
    small: Size,
    thumb: Size,
    large: Size,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Size {
    w: u64,
    h: u64,
    resize: Resize,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "snake_case")]
#[structio(json, rename_all = "snake_case")]
enum Resize {
    #[default]
    Fit,
    Crop,
}

impl Checked for Root<'_> {
    fn is_valid(&self) -> bool {
        self.statuses.iter().all(Status::is_valid)
    }
}

impl Checked for Status<'_> {
    fn is_valid(&self) -> bool {
        let colors = [
            &self.user.profile_background_color,
            &self.user.profile_link_color,
            &self.user.profile_sidebar_border_color,
            &self.user.profile_sidebar_fill_color,
            &self.user.profile_text_color,
        ];
        // jsony cannot write `()`, so the members that must be `null` are options.
        [self.geo, self.coordinates, self.place, self.contributors] == [None; 4]
            && colors.iter().all(|color| is_match!("[0-9A-Fa-f]{6}", color))
            && self.retweeted_status.as_deref().is_none_or(Status::is_valid)
    }
}
