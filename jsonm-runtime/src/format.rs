//! The named string formats. Each test reads the text once and allocates nothing.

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
/// What the labels of a domain name hold.
const LABEL: u8 = 1 << 7;

/// The sets that each byte is in.
static SETS: [u8; 256] = {
    let members: [(&[u8], u8); 9] = [
        (b"0123456789", u8::MAX),
        (b"abcdefABCDEF", !DIGIT),
        (b"ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ", !(DIGIT | HEX)),
        (b"+-.", SCHEME),
        (b"-._~!$&'()*+,;=", HOST | USER | QUERY),
        (b":", USER | QUERY),
        (b"@/?", QUERY),
        (b".!#$%&'*+/=?^_`{|}~-", MAILBOX),
        (b"-", LABEL),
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

/// Whether `bytes` has a digit where `shape` has `0`, and is equal to it elsewhere.
#[inline]
fn has_shape(bytes: [u8; 8], shape: [u8; 8]) -> bool {
    let differences = u64::from_ne_bytes(bytes) ^ u64::from_ne_bytes(shape);
    // Adding these sets a byte's top bit if its difference is more than its place allows.
    let slack = u64::from_ne_bytes(shape.map(|byte| if byte == b'0' { 0x76 } else { 0x7f }));
    (differences | differences.wrapping_add(slack)) & 0x8080_8080_8080_8080 == 0
}

/// The value of two digits.
#[inline]
fn two_digits(tens: u8, units: u8) -> i32 {
    i32::from(tens & 0xf) * 10 + i32::from(units & 0xf)
}

/// Whether `text` is a UUID in the text form of RFC 9562, in either case.
#[inline]
pub fn is_uuid(text: &str) -> bool {
    const SHAPE: &[u8; 36] = b"00000000-0000-0000-0000-000000000000";
    let Ok(bytes) = <&[u8; 36]>::try_from(text.as_bytes()) else { return false };
    // Three whole vectors, the last of which overlaps the second.
    let mut valid = [true; 16];
    for start in [0, 16, 20] {
        for (lane, valid) in valid.iter_mut().enumerate() {
            let (byte, is_dash) = (bytes[start + lane], SHAPE[start + lane] == b'-');
            let is_hex = (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6);
            *valid &= (is_hex | (byte == b'-')) & ((byte == b'-') == is_dash);
        }
    }
    valid.iter().fold(true, |all, &lane| all & lane)
}

/// Whether `text` is an RFC 3339 `full-date` that the calendar has.
#[inline]
pub fn is_date(text: &str) -> bool {
    text.as_bytes().try_into().is_ok_and(is_full_date)
}

#[inline]
fn is_full_date(date: &[u8; 10]) -> bool {
    let [c0, c1, y0, y1, _, m0, m1, _, d0, d1] = *date;
    let ([head @ .., _, _], [_, _, tail @ ..]) = (*date, *date);
    let (month, day) = (two_digits(m0, m1), two_digits(d0, d1));
    let is_leap = || match two_digits(y0, y1) {
        0 => two_digits(c0, c1) % 4 == 0,
        year => year % 4 == 0,
    };
    has_shape(head, *b"0000-00-")
        && has_shape(tail, *b"00-00-00")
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
        [sign @ (b'+' | b'-'), h0, h1, colon, m0, m1] => {
            let (hours, minutes) = (two_digits(h0, h1), two_digits(m0, m1));
            if !has_shape([h0, h1, colon, m0, m1, 0, 0, 0], *b"00:00\0\0\0")
                || hours > 23
                || minutes > 59
            {
                return false;
            }
            (hours * 60 + minutes) * if sign == b'+' { 1 } else { -1 }
        }
        _ => return false,
    };
    let [h0, h1, _, m0, m1, _, s0, s1] = time;
    let (hour, minute, second) = (two_digits(h0, h1), two_digits(m0, m1), two_digits(s0, s1));
    is_full_date(date)
        && has_shape(time, *b"00:00:00")
        && hour < 24
        && minute < 60
        && (second < 60 || second == 60 && (hour * 60 + minute + 1 - offset) % (24 * 60) == 0)
}

/// Whether `text` is what HTML calls a valid e-mail address.
pub fn is_email(text: &str) -> bool {
    let ([_, ..], [b'@', domain @ ..]) = split_run(text.as_bytes(), MAILBOX) else { return false };
    let mut rest = domain;
    loop {
        let (label, after) = split_run(rest, LABEL);
        if matches!(label, [] | [b'-', ..] | [.., b'-']) || label.len() > 63 {
            return false;
        }
        match after {
            [b'.', next @ ..] => rest = next,
            _ => return after.is_empty(),
        }
    }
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
