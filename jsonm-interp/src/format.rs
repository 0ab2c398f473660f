//! The named string formats, written as their standards write them.

use std::{
    net::{Ipv4Addr, Ipv6Addr},
    sync::LazyLock,
};

use jsonm_parse::pattern::Format;
use regex::{Captures, Regex};

const FULL_DATE: &str = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})";

static UUID: LazyLock<Regex> =
    LazyLock::new(|| whole("[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}"));

static DATE: LazyLock<Regex> = LazyLock::new(|| whole(FULL_DATE));

static DATE_TIME: LazyLock<Regex> = LazyLock::new(|| {
    let (hour, minute) = ("[01][0-9]|2[0-3]", "[0-5][0-9]");
    let time = format!(r"(?<hour>{hour}):(?<minute>{minute}):(?<second>{minute}|60)(\.[0-9]+)?");
    let offset = format!("[Zz]|(?<sign>[+-])(?<hours>{hour}):(?<minutes>{minute})");
    whole(&format!("{FULL_DATE}[Tt]{time}({offset})"))
});

static EMAIL: LazyLock<Regex> = LazyLock::new(|| {
    let label = "[[:alnum:]]([[:alnum:]-]{0,61}[[:alnum:]])?";
    whole(&format!(r"[[:alnum:].!#$%&'*+/=?^_`{{|}}~-]+@{label}(\.{label})*"))
});

static URI: LazyLock<Regex> = LazyLock::new(|| {
    let plain = r"[[:alnum:]._~!$&'()*+,;=-]";
    let encoded = format!("{plain}|%[[:xdigit:]]{{2}}");
    let pchar = format!("({encoded}|[:@])");
    let literal = format!(r"\[((?<ipv6>[[:xdigit:]:.]+)|[vV][[:xdigit:]]+\.({plain}|:)+)\]");
    let authority = format!("(({encoded}|:)*@)?({literal}|({encoded})*)(:[0-9]*)?");
    let hierarchy = format!("//{authority}(/{pchar}*)*|/?({pchar}+(/{pchar}*)*)?");
    let query = format!("({pchar}|[/?])*");
    whole(&format!(r"[[:alpha:]][[:alnum:]+.-]*:({hierarchy})(\?{query})?(#{query})?"))
});

/// Whether `text` is in `format`.
pub(crate) fn matches_format(format: Format, text: &str) -> bool {
    match format {
        Format::Uuid => UUID.is_match(text),
        Format::Date => DATE.captures(text).is_some_and(|parts| day_exists(&parts)),
        Format::DateTime => DATE_TIME
            .captures(text)
            .is_some_and(|parts| day_exists(&parts) && second_exists(&parts)),
        Format::Email => EMAIL.is_match(text),
        Format::Uri => URI.captures(text).is_some_and(|parts| {
            parts.name("ipv6").is_none_or(|host| matches_format(Format::Ipv6, host.as_str()))
        }),
        Format::Ipv4 => text.parse::<Ipv4Addr>().is_ok(),
        Format::Ipv6 => text.parse::<Ipv6Addr>().is_ok(),
    }
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).expect("the formats' regexes are valid")
}

/// The value of a group of digits; zero if the group took no part in the match.
fn number(parts: &Captures, name: &str) -> i32 {
    parts.name(name).and_then(|digits| digits.as_str().parse().ok()).unwrap_or(0)
}

fn day_exists(parts: &Captures) -> bool {
    let year = number(parts, "year");
    let days = match number(parts, "month") {
        1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
        4 | 6 | 9 | 11 => 30,
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        _ => 0,
    };
    (1..=days).contains(&number(parts, "day"))
}

/// A leap second ends the last minute of a day in UTC.
fn second_exists(parts: &Captures) -> bool {
    let local = number(parts, "hour") * 60 + number(parts, "minute");
    let offset = number(parts, "hours") * 60 + number(parts, "minutes");
    let is_behind = parts.name("sign").is_some_and(|sign| sign.as_str() == "-");
    let utc = if is_behind { local + offset } else { local - offset };
    number(parts, "second") < 60 || utc.rem_euclid(24 * 60) == 23 * 60 + 59
}
