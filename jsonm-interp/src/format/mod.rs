//! The named string formats, written as their standards write them.

mod ecma;
mod hostname;
#[cfg(test)]
mod tests;

use std::{
    net::{Ipv4Addr, Ipv6Addr},
    sync::LazyLock,
};

use jsonm_parse::pattern::Format;
use regex::{Captures, Regex};

const FULL_DATE: &str = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})";
const LABEL: &str = "[[:alnum:]]([[:alnum:]-]{0,61}[[:alnum:]])?";
const ATEXT: &str = "[[:alnum:]!#$%&'*+/=?^_`{|}~-]";
const PERCENT_ENCODED: &str = "%[[:xdigit:]]{2}";
const JSON_POINTER: &str = "(/([^/~]|~[01])*)*";
const IPRIVATE: &str = r"\x{E000}-\x{F8FF}\x{F0000}-\x{FFFFD}\x{100000}-\x{10FFFD}";

/// A regex for a whole text, which is compiled on first use.
macro_rules! grammar {
    ($pattern:expr) => {{
        static REGEX: LazyLock<Regex> = LazyLock::new(|| whole(&$pattern));
        &*REGEX
    }};
}

/// Whether `text` is in `format`.
pub(crate) fn matches_format(format: Format, text: &str) -> bool {
    // A grammar leaves some rules to be checked on the groups that it names.
    let grammar = match format {
        Format::Ipv4 => return text.parse::<Ipv4Addr>().is_ok(),
        Format::Ipv6 => return text.parse::<Ipv6Addr>().is_ok(),
        Format::Hostname => return hostname::is_hostname(text),
        Format::Regex => return ecma::is_regex(text),
        Format::Uuid => grammar!("[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}"),
        Format::Date => grammar!(FULL_DATE),
        Format::Time => grammar!(full_time()),
        Format::DateTime => grammar!(format!("{FULL_DATE}[Tt]{}", full_time())),
        Format::Duration => grammar!(duration()),
        Format::Email => grammar!(format!(r"({ATEXT}|\.)+@{LABEL}(\.{LABEL})*")),
        Format::Mailbox => grammar!(mailbox()),
        Format::Uri => grammar!(identifier(Format::Uri)),
        Format::UriReference => grammar!(identifier(Format::UriReference)),
        Format::Iri => grammar!(identifier(Format::Iri)),
        Format::IriReference => grammar!(identifier(Format::IriReference)),
        Format::UriTemplate => grammar!(uri_template()),
        Format::JsonPointer => grammar!(JSON_POINTER),
        Format::RelativeJsonPointer => {
            grammar!(format!("(0|[1-9][0-9]*)([+-](0|[1-9][0-9]*))?(#|{JSON_POINTER})"))
        }
        Format::Base64 => grammar!("(B{4})*(B{2}==|B{3}=)?".replace('B', "[[:alnum:]+/]")),
    };
    if grammar.capture_names().flatten().next().is_none() {
        return grammar.is_match(text);
    }
    grammar.captures(text).is_some_and(|parts| {
        parts.name("day").is_none_or(|_| day_exists(&parts))
            && second_exists(&parts)
            && parts.name("ipv6").is_none_or(|host| matches_format(Format::Ipv6, host.as_str()))
    })
}

fn full_time() -> String {
    let (hour, minute) = ("[01][0-9]|2[0-3]", "[0-5][0-9]");
    let time = format!(r"(?<hour>{hour}):(?<minute>{minute}):(?<second>{minute}|60)(\.[0-9]+)?");
    format!("{time}([Zz]|(?<sign>[+-])(?<hours>{hour}):(?<minutes>{minute}))")
}

fn duration() -> String {
    let time = "T(#H(#M(#S)?)?|#M(#S)?|#S)";
    format!("P((#Y(#M(#D)?)?|#M(#D)?|#D)({time})?|{time}|#W)").replace('#', "[0-9]+")
}

fn mailbox() -> String {
    let local = format!(r#"{ATEXT}+(\.{ATEXT}+)*|"([ !#-\[\]-~]|\\[ -~])*""#);
    let octet = "([01]?[0-9]?[0-9]|2[0-4][0-9]|25[0-5])";
    let address = format!(r"{octet}(\.{octet}){{3}}|[Ii][Pp][Vv]6:(?<ipv6>[[:xdigit:]:.]+)");
    format!(r"({local})@({LABEL}(\.{LABEL})*|\[({address})\])")
}

fn ucschar() -> String {
    let planes: String =
        (1..=13).map(|plane| format!(r"\x{{{plane:X}0000}}-\x{{{plane:X}FFFD}}")).collect();
    planes + r"\xA0-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFEF}\x{E1000}-\x{EFFFD}"
}

fn uri_template() -> String {
    let literal = format!(r"[!#$\&-;=?-\[\]_a-z~{}{IPRIVATE}]|{PERCENT_ENCODED}", ucschar());
    let character = format!("([[:alnum:]_]|{PERCENT_ENCODED})");
    let variable = format!(r"{character}(\.?{character})*(:[1-9][0-9]{{0,3}}|\*)?");
    format!(r"({literal}|\{{[+#./;?&=,!@|]?{variable}(,{variable})*\}})*")
}

/// The grammar of URIs, of IRIs, which allow more ranges of characters, or of references to either.
fn identifier(format: Format) -> String {
    const SCHEME: &str = "[[:alpha:]][[:alnum:]+.-]*:";
    const PLAIN: &str = r"[:alnum:]._~!$&'()*+,;=\-";
    let is_iri = matches!(format, Format::Iri | Format::IriReference);
    let (unreserved, private) = if is_iri { (ucschar(), IPRIVATE) } else { (String::new(), "") };
    // An unreserved or encoded character, a sub-delimiter, or one of `more`.
    let character = |more: &str| format!("([{PLAIN}{unreserved}{more}]|{PERCENT_ENCODED})");
    let (user, host, pchar) = (character(":"), character(""), character(":@"));
    // `scheme` may precede an authority or an absolute or empty path. Any other path starts with
    // `first_segment`, which holds its own scheme.
    let (scheme, first_segment) = match format {
        Format::Uri | Format::Iri => (SCHEME.to_owned(), format!("{SCHEME}{pchar}+")),
        _ => (format!("({SCHEME})?"), format!("{SCHEME}{pchar}+|{}+", character("@"))),
    };
    let literal = format!(r"\[((?<ipv6>[[:xdigit:]:.]+)|[vV][[:xdigit:]]+\.[{PLAIN}:]+)\]");
    let authority = format!("({user}*@)?({literal}|{host}*)(:[0-9]*)?");
    let segments = format!("(/{pchar}*)*");
    let rooted = format!("//{authority}{segments}|/({pchar}+{segments})?");
    let (query, fragment) = (character(&format!(":@/?{private}")), character(":@/?"));
    format!(r"({scheme}({rooted})?|({first_segment}){segments})(\?{query}*)?(#{fragment}*)?")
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
