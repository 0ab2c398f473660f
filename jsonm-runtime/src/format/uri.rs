//! The URIs of RFC 3986, and the IRIs of RFC 3987, which may also hold characters beyond ASCII.

use super::{
    bytes::{DIGIT, HEX, HOST, QUERY, SCHEME, SETS, Sets, USER, WIDE, skip_encoded, split_run},
    ip::is_ipv6_address,
};

/// Whether `text` is an RFC 3986 `URI`: it has a scheme, and may have a fragment.
pub fn is_uri(text: &str) -> bool {
    skip_scheme(text).is_some_and(follows_scheme::<0>)
}

/// Whether `text` is an RFC 3986 `URI-reference`: a URI, or one without its scheme.
pub fn is_uri_reference(text: &str) -> bool {
    skip_optional_scheme(text).is_some_and(follows_scheme::<0>)
}

/// Whether `text` is an RFC 3987 `IRI`.
pub fn is_iri(text: &str) -> bool {
    skip_scheme(text).is_some_and(follows_scheme::<WIDE>) && has_only_iri_characters(text)
}

/// Whether `text` is an RFC 3987 `IRI-reference`.
pub fn is_iri_reference(text: &str) -> bool {
    skip_optional_scheme(text).is_some_and(follows_scheme::<WIDE>) && has_only_iri_characters(text)
}

/// `scheme ":"`
#[inline]
fn skip_scheme(text: &str) -> Option<&[u8]> {
    match split_run(text.as_bytes(), SCHEME) {
        ([b'a'..=b'z' | b'A'..=b'Z', ..], [b':', rest @ ..]) => Some(rest),
        _ => None,
    }
}

/// A colon in the first segment can only end a scheme, so `1:b` is no reference.
fn skip_optional_scheme(text: &str) -> Option<&[u8]> {
    match text.bytes().find(|byte| b":/?#".contains(byte)) {
        Some(b':') => skip_scheme(text),
        _ => Some(text.as_bytes()),
    }
}

/// `hier-part [ "?" query ] [ "#" fragment ]`, where bytes in `EXTRA` count as unreserved.
#[inline]
fn follows_scheme<const EXTRA: Sets>(rest: &[u8]) -> bool {
    let path = match rest {
        [b'/', b'/', authority @ ..] => match skip_authority::<EXTRA>(authority) {
            Some(path @ ([] | [b'/' | b'?' | b'#', ..])) => path,
            _ => return false,
        },
        _ => rest,
    };
    // Most have neither an escape nor a fragment, which a pass without branches shows sooner.
    if path.iter().fold(QUERY, |all, &byte| all & SETS[usize::from(byte)]) != 0 {
        return true;
    }
    match skip_encoded(path, QUERY | EXTRA) {
        [b'#', fragment @ ..] => skip_encoded(fragment, QUERY | EXTRA).is_empty(),
        rest => rest.is_empty(),
    }
}

/// `authority = [ userinfo "@" ] host [ ":" port ]`
fn skip_authority<const EXTRA: Sets>(bytes: &[u8]) -> Option<&[u8]> {
    // What is read as a host may turn out to be the start of the user.
    let mut rest = skip_encoded(bytes, HOST | EXTRA);
    let mut host = bytes;
    if let [b'@', after @ ..] = skip_encoded(rest, USER | EXTRA) {
        (host, rest) = (after, skip_encoded(after, HOST | EXTRA));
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

/// Whether each character beyond ASCII is a `ucschar`, or an `iprivate` in the query.
fn has_only_iri_characters(text: &str) -> bool {
    let (before_fragment, fragment) = text.split_once('#').unwrap_or((text, ""));
    let (start, query) = before_fragment.split_once('?').unwrap_or((before_fragment, ""));
    start.chars().chain(fragment.chars()).all(|c| c.is_ascii() || is_ucschar(c))
        && query.chars().all(|c| c.is_ascii() || is_ucschar(c) || is_iprivate(c))
}

pub(super) fn is_ucschar(c: char) -> bool {
    match u32::from(c) {
        0xa0..=0xd7ff | 0xf900..=0xfdcf | 0xfdf0..=0xffef => true,
        code @ (0x1_0000..=0xd_ffff | 0xe_1000..=0xe_ffff) => code & 0xffff <= 0xfffd,
        _ => false,
    }
}

pub(super) fn is_iprivate(c: char) -> bool {
    matches!(u32::from(c), 0xe000..=0xf8ff | 0xf_0000..=0xf_fffd | 0x10_0000..=0x10_fffd)
}
