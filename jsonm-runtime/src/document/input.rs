//! The edges of a text: from bytes to `str` before matching, and from a fault to an error after.

use crate::{
    Error,
    document::Key,
    error::{ErrorKind, Fault, Segment, pointer},
    scan::{self, Backend, Scanned, malformed, path, token},
};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The text of `json`, and the position of its value.
#[inline]
pub(crate) fn open(json: &[u8]) -> Scanned<(&str, usize)> {
    let Some(text) = scan::utf8(json) else { return not_utf8(json) };
    if matches!(json.first(), Some(b'{' | b'[')) {
        return Ok((text, 0));
    }
    let start = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    Ok((text, token::skip_space(json, start)))
}

#[cold]
fn not_utf8<T>(json: &[u8]) -> Scanned<T> {
    let valid = std::str::from_utf8(json).err().map_or(0, |error| error.valid_up_to());
    malformed(valid, "UTF-8 text")
}

/// Checks that only white space follows the value that ends at `at`.
#[inline]
pub(crate) fn close(json: &[u8], at: usize) -> Scanned<()> {
    if at == json.len() {
        return Ok(());
    }
    match token::skip_some_space(json, at) {
        end if end == json.len() => Ok(()),
        more => malformed(more, "the end of the text after one value"),
    }
}

/// The error for `fault`, whose place is an offset in `json`, which is valid up to there.
#[cold]
pub(crate) fn explain(json: &[u8], fault: Fault) -> Error {
    if let Some(expected) = wide_encoding(json) {
        return Error::new(Fault::new(ErrorKind::Syntax, 0, expected), String::new(), Some(0));
    }
    let (offset, mut last_key) = (fault.place.min(json.len()), None);
    let open = path::open_containers(Backend::best(), &json[..offset]);
    let pointer = pointer(open.iter().filter_map(|&path::Open { is_object, index, item }| {
        let key = is_object.then(|| key_before(json, item, offset)).flatten();
        last_key = key.map(|(at, _)| at);
        Some(if is_object { Segment::Key(key?.1.decoded()) } else { Segment::Index(index) })
    }));
    // These are found at the member's value, but it is the key that needs fixing.
    let is_of_key = matches!(fault.kind, ErrorKind::UnexpectedKey | ErrorKind::DuplicateKey);
    Error::new(fault, pointer, Some(last_key.filter(|_| is_of_key).unwrap_or(offset)))
}

/// The position and the key of the member at `item`, if that key ends by `limit`.
fn key_before(json: &[u8], item: usize, limit: usize) -> Option<(usize, Key<'_>)> {
    let open = token::skip_space(json, item);
    let end = token::string_end(json.get(..limit)?, open).ok()?;
    let quoted = std::str::from_utf8(&json[open..end]).ok().filter(|key| key.starts_with('"'))?;
    Some((open, Key::of(quoted)))
}

/// JSON starts with an ASCII character, so a byte-order mark or zero bytes give UTF-16 away.
fn wide_encoding(json: &[u8]) -> Option<&'static str> {
    Some(match json {
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..0x80, ..] => "UTF-8 text, not UTF-32BE",
        [0xFF, 0xFE, 0, 0, ..] | [1..0x80, 0, 0, 0, ..] => "UTF-8 text, not UTF-32LE",
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => "UTF-8 text, not UTF-16BE",
        [0xFF, 0xFE, ..] | [1..0x80, 0, _, _, ..] | [b'0'..=b'9', 0] => "UTF-8 text, not UTF-16LE",
        _ => return None,
    })
}
