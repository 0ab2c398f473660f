//! The named string formats. Each test takes linear time and allocates nothing.

use crate::regex::{ShiftDfa, fits_ranges};

const DIGIT: u8 = 1;
const HEX: u8 = 1 << 1;
/// What may follow the first letter of a URI's scheme.
const SCHEME: u8 = 1 << 2;
/// RFC 3986's `unreserved` and `sub-delims`.
const HOST: u8 = 1 << 3;
/// `HOST` and the colon.
const USER: u8 = 1 << 4;
/// What a query or a fragment may hold. A path is the same up to its first `?`.
const QUERY: u8 = 1 << 5;
/// What may come before the `@` of an e-mail address.
const MAILBOX: u8 = 1 << 6;

/// The sets that each byte is in.
static SETS: [u8; 256] = {
    let members: [(&[u8], u8); 8] = [
        (b"0123456789", u8::MAX),
        (b"abcdefABCDEF", !DIGIT),
        (b"ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ", !(DIGIT | HEX)),
        (b"+-.", SCHEME),
        (b"-._~!$&'()*+,;=", HOST | USER | QUERY),
        (b":", USER | QUERY),
        (b"@/?", QUERY),
        (b".!#$%&'*+/=?^_`{|}~-", MAILBOX),
    ];
    let mut sets = [0; 256];
    let mut row = 0;
    while row < members.len() {
        let (bytes, set) = members[row];
        let mut index = 0;
        while index < bytes.len() {
            sets[bytes[index] as usize] |= set;
            index += 1;
        }
        row += 1;
    }
    sets
};

/// Splits off the longest prefix whose bytes are in `set`.
#[inline]
fn split_run(bytes: &[u8], set: u8) -> (&[u8], &[u8]) {
    let is_outside = |&byte: &u8| SETS[usize::from(byte)] & set == 0;
    bytes.split_at(bytes.iter().position(is_outside).unwrap_or(bytes.len()))
}

/// The value of two digits.
#[inline]
fn two_digits(tens: u8, units: u8) -> i32 {
    i32::from(tens & 0xf) * 10 + i32::from(units & 0xf)
}

/// Whether `text` is a UUID in the text form of RFC 9562, in either case.
#[inline]
pub fn is_uuid(text: &str) -> bool {
    fits_ranges(
        text.as_bytes(),
        [
            [b"00000000-0000-0000-0000-000000000000", b"99999999-9999-9999-9999-999999999999"],
            [b"aaaaaaaa-aaaa-aaaa-aaaa-aaaaaaaaaaaa", b"ffffffff-ffff-ffff-ffff-ffffffffffff"],
            [b"AAAAAAAA-AAAA-AAAA-AAAA-AAAAAAAAAAAA", b"FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF"],
        ],
    )
}

/// Whether `text` is an RFC 3339 `full-date` that the calendar has.
#[inline]
pub fn is_date(text: &str) -> bool {
    text.as_bytes().try_into().is_ok_and(is_full_date)
}

#[inline]
fn is_full_date(date: &[u8; 10]) -> bool {
    let [c0, c1, y0, y1, _, m0, m1, _, d0, d1] = *date;
    let (month, day) = (two_digits(m0, m1), two_digits(d0, d1));
    let is_leap = || match two_digits(y0, y1) {
        0 => two_digits(c0, c1) % 4 == 0,
        year => year % 4 == 0,
    };
    fits_ranges(date, [[b"0000-00-00", b"9999-19-39"]])
        && (1..=12).contains(&month)
        && match day {
            1..=28 => true,
            29 => month != 2 || is_leap(),
            30 => month != 2,
            31 => !matches!(month, 2 | 4 | 6 | 9 | 11),
            _ => false,
        }
}

/// Whether `text` is an RFC 3339 `date-time`. Second 60 exists only at 23:59 UTC.
pub fn is_datetime(text: &str) -> bool {
    let Some((date, [b'T' | b't', rest @ ..])) = text.as_bytes().split_first_chunk() else {
        return false;
    };
    let Some((&time, mut rest)) = rest.split_first_chunk() else { return false };
    if let [b'.', b'0'..=b'9', fraction @ ..] = rest {
        rest = split_run(fraction, DIGIT).1;
    }
    let offset = match *rest {
        [b'Z' | b'z'] => 0,
        [sign @ (b'+' | b'-'), h0, h1, _, m0, m1] if is_hour_and_minute(&rest[1..]) => {
            (two_digits(h0, h1) * 60 + two_digits(m0, m1)) * if sign == b'+' { 1 } else { -1 }
        }
        _ => return false,
    };
    let [h0, h1, _, m0, m1, colon, s0, s1] = time;
    let ends_utc_day =
        || (two_digits(h0, h1) * 60 + two_digits(m0, m1) + 1 - offset) % (24 * 60) == 0;
    is_full_date(date)
        && is_hour_and_minute(&time[..5])
        && match [colon, s0, s1] {
            [b':', b'0'..=b'5', b'0'..=b'9'] => true,
            [b':', b'6', b'0'] => ends_utc_day(),
            _ => false,
        }
}

#[inline]
fn is_hour_and_minute(bytes: &[u8]) -> bool {
    fits_ranges(bytes, [[b"00:00", b"29:59"]]) && two_digits(bytes[0], bytes[1]) < 24
}

/// Every rule of an e-mail address but the length of its labels.
static EMAIL: ShiftDfa<0> = {
    let mut symbols = [0; 128];
    let mut byte = 0;
    while byte < symbols.len() {
        symbols[byte] = match byte as u8 {
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => 1,
            b'-' => 2,
            b'.' => 3,
            b'@' => 4,
            _ if SETS[byte] & MAILBOX != 0 => 5,
            _ => 0,
        };
        byte += 1;
    }
    // The states: dead, start, in the mailbox, before a label, after a letter, after a hyphen.
    let transitions = [
        [0, 0, 0, 0, 0, 0],
        [0, 2, 2, 4, 4, 4],
        [0, 2, 2, 0, 5, 5],
        [0, 2, 2, 0, 3, 0],
        [0, 0, 3, 0, 0, 0],
        [0, 2, 2, 0, 0, 0],
    ];
    ShiftDfa::new(&symbols, "", transitions.as_flattened(), b"000010")
};

/// Whether `text` is what HTML calls a valid e-mail address.
pub fn is_email(text: &str) -> bool {
    const MAX_LABEL: usize = 63;
    let has_short_labels =
        |(_, domain): (&str, &str)| domain.split('.').all(|label| label.len() <= MAX_LABEL);
    EMAIL.is_match(text)
        && (text.len() <= MAX_LABEL || text.split_once('@').is_some_and(has_short_labels))
}

/// Skips the bytes in `set` and percent-encoded ones.
#[inline]
fn skip_encoded(mut bytes: &[u8], set: u8) -> &[u8] {
    loop {
        match split_run(bytes, set).1 {
            [b'%', high, low, rest @ ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                bytes = rest;
            }
            rest => return rest,
        }
    }
}

/// Whether `text` is an RFC 3986 `URI`: it has a scheme, and may have a fragment.
pub fn is_uri(text: &str) -> bool {
    let ([b'a'..=b'z' | b'A'..=b'Z', ..], [b':', rest @ ..]) = split_run(text.as_bytes(), SCHEME)
    else {
        return false;
    };
    let path = match rest {
        [b'/', b'/', authority @ ..] => match skip_authority(authority) {
            Some(path @ ([] | [b'/' | b'?' | b'#', ..])) => path,
            _ => return false,
        },
        _ => rest,
    };
    // Most have neither an escape nor a fragment, which a pass without branches shows sooner.
    if path.iter().fold(QUERY, |all, &byte| all & SETS[usize::from(byte)]) != 0 {
        return true;
    }
    match skip_encoded(path, QUERY) {
        [b'#', fragment @ ..] => skip_encoded(fragment, QUERY).is_empty(),
        rest => rest.is_empty(),
    }
}

/// `authority = [ userinfo "@" ] host [ ":" port ]`
fn skip_authority(bytes: &[u8]) -> Option<&[u8]> {
    // What is read as a host may turn out to be the start of the user.
    let mut rest = skip_encoded(bytes, HOST);
    let mut host = bytes;
    if let [b'@', after @ ..] = skip_encoded(rest, USER) {
        (host, rest) = (after, skip_encoded(after, HOST));
    }
    if let [b'[', literal @ ..] = host {
        let (address, [b']', after @ ..]) = split_run(literal, USER) else { return None };
        rest = is_ip_literal(address).then_some(after)?;
    }
    Some(rest.strip_prefix(b":").map_or(rest, |port| split_run(port, DIGIT).1))
}

/// `IPv6address / IPvFuture`, for bytes that are all in `USER`.
fn is_ip_literal(address: &[u8]) -> bool {
    match address {
        [b'v' | b'V', future @ ..] => matches!(split_run(future, HEX), ([_, ..], [b'.', _, ..])),
        _ => is_ipv6_address(address),
    }
}

/// Whether `text` is a dotted quad with no leading zeros.
pub fn is_ipv4(text: &str) -> bool {
    is_dotted_quad(text.as_bytes())
}

fn is_dotted_quad(bytes: &[u8]) -> bool {
    let mut rest = bytes;
    for _ in 0..3 {
        let Some([b'.', next @ ..]) = skip_octet(rest) else { return false };
        rest = next;
    }
    matches!(skip_octet(rest), Some([]))
}

#[inline]
fn skip_octet(bytes: &[u8]) -> Option<&[u8]> {
    match bytes {
        [b'1', b'0'..=b'9', b'0'..=b'9', rest @ ..]
        | [b'2', b'0'..=b'4', b'0'..=b'9', rest @ ..]
        | [b'2', b'5', b'0'..=b'5', rest @ ..]
        | [b'1'..=b'9', b'0'..=b'9', rest @ ..]
        | [b'0'..=b'9', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// Whether `text` is an IPv6 address in a text form of RFC 4291.
pub fn is_ipv6(text: &str) -> bool {
    is_ipv6_address(text.as_bytes())
}

fn is_ipv6_address(bytes: &[u8]) -> bool {
    let mut has_gap = bytes.starts_with(b"::");
    let mut rest = if has_gap { &bytes[2..] } else { bytes };
    let mut groups = 0;
    while !rest.is_empty() && groups < 8 {
        let (group, after) = split_run(rest, HEX);
        if !(1..=4).contains(&group.len()) {
            return false;
        }
        groups += 1;
        rest = match after {
            [] => after,
            [b'.', ..] if is_dotted_quad(rest) => {
                groups += 1;
                &[]
            }
            [b':', b':', next @ ..] if !has_gap => {
                has_gap = true;
                next
            }
            [b':', next @ ..] if !next.is_empty() => next,
            _ => return false,
        };
    }
    rest.is_empty() && if has_gap { groups < 8 } else { groups == 8 }
}
