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

#[cfg(test)]
mod tests {
    use jsonm_runtime::v1 as rt;

    use super::*;

    /// A format, its test in the runtime, and texts that are valid and invalid, between spaces.
    type Case = (Format, fn(&str) -> bool, &'static str, &'static str);

    const CASES: [Case; 7] = [
        (
            Format::Uuid,
            rt::is_uuid,
            "0189aF3c-7b2e-7D41-9c0a-5e6f7a8b9c0d 00000000-0000-0000-0000-000000000000",
            "0189af3c7b2e7d419c0a5e6f7a8b9c0d 0189af3c-7b2e-7d41-9c0a-5e6f7a8b9c0g",
        ),
        (
            Format::Date,
            rt::is_date,
            "2028-02-29 2400-02-29 0000-01-01 1999-12-31 2030-11-30",
            "1900-02-29 2027-02-29 2030-06-31 2030-13-01 2030-00-10 2030-01-00 2030-1-01",
        ),
        (
            Format::DateTime,
            rt::is_datetime,
            "2030-05-06t23:08:09.000000000001z 2016-12-31T23:59:60Z 2016-12-31T15:59:60.5-08:00 \
             2017-01-01T05:29:60+05:30 2030-05-06T00:00:00-23:59",
            "2016-12-31T23:58:60Z 2016-12-31T23:59:61Z 2030-05-06T07:08:09.Z 2030-05-06T07:08Z \
             2030-05-06T07:08:09+24:00 2030-05-06T07:08:09+0100 2030-02-30T07:08:09Z",
        ),
        (
            Format::Email,
            rt::is_email,
            "a@b ..{x}@a-b.c--d.9 \
             a@b.c23456789012345678901234567890123456789012345678901234567890123",
            "@b a@-b a@b- a@b..c a@b. a@b@c é@b a@[::1] \
             a@c234567890123456789012345678901234567890123456789012345678901234",
        ),
        (
            Format::Uri,
            rt::is_uri,
            "a: a:// a+b:/c//d?e?/#f? s://u:p%41@h:80/%7e s://@: s://[::1.2.3.4]:1 s://u@[v1.a:b]",
            "//h 1a:b a:%4 a:b#c#d s://h:x s://a@b@c s://[::g] s://[v.a] s://h[::1] a:[ a:é",
        ),
        (
            Format::Ipv4,
            rt::is_ipv4,
            "0.0.0.0 255.249.199.10",
            "1.2.3 1.2.3.4. 1.2.3.256 00.1.2.3 1.2.3.+4 1.2.3.1000",
        ),
        (
            Format::Ipv6,
            rt::is_ipv6,
            ":: 1:: 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7:: ::2:3:4:5:6:7:8 ::fFfF:1.2.3.4 1:2:3:4:5:6:1.2.3.4",
            ": ::: 1:2:3:4:5:6:7 1:2:3:4::5:6:7:8 1::2: :1::2 ::1%eth0 1.2.3.4 1.2.3.4:: ::01.2.3.4",
        ),
    ];

    #[test]
    fn listed_texts() {
        for (format, fast, valid, invalid) in CASES {
            let invalid = invalid.split(' ').chain([""]).map(|text| (text, false));
            for (text, wanted) in valid.split(' ').map(|text| (text, true)).chain(invalid) {
                assert_eq!((matches_format(format, text), fast(text)), (wanted, wanted), "{text}");
            }
        }
    }

    #[test]
    fn the_runtime_agrees_on_edited_texts() {
        let mut rng = fastrand::Rng::with_seed(5);
        for (format, fast, valid, invalid) in CASES {
            let seeds: Vec<_> = valid.split(' ').chain(invalid.split(' ')).collect();
            let likely: Vec<_> = seeds.concat().chars().collect();
            for _ in 0..8_000 {
                let mut text: Vec<_> = seeds[rng.usize(..seeds.len())].chars().collect();
                for _ in 0..rng.usize(1..=2) {
                    let start = rng.usize(..=text.len());
                    let end = text.len().min(start + rng.usize(..2));
                    let added = match rng.u8(..5) {
                        0 => None,
                        1 => Some(rng.char('\0'..='\u{80}')),
                        _ => rng.choice(&likely).copied(),
                    };
                    text.splice(start..end, added);
                }
                let text = String::from_iter(text);
                assert_eq!(fast(&text), matches_format(format, &text), "{format:?} {text:?}");
            }
        }
    }
}
