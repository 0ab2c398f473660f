//! JSON Pointers, absolute and relative.

/// Whether `text` is an RFC 6901 JSON Pointer.
pub fn is_json_pointer(text: &str) -> bool {
    (text.is_empty() || text.starts_with('/'))
        && text.split('~').skip(1).all(|after| after.starts_with(['0', '1']))
}

/// Whether `text` is a relative JSON Pointer: how many levels to go up, perhaps a move along an
/// array such as `-1`, and then a JSON Pointer or `#`.
pub fn is_relative_json_pointer(text: &str) -> bool {
    let rest = skip_number(text)
        .and_then(|rest| rest.strip_prefix(['+', '-']).map_or(Some(rest), skip_number));
    rest.is_some_and(|rest| rest == "#" || is_json_pointer(rest))
}

/// A number with no leading zero.
fn skip_number(text: &str) -> Option<&str> {
    match text.as_bytes().first()? {
        b'0' => Some(&text[1..]),
        b'1'..=b'9' => Some(text.trim_start_matches(|c: char| c.is_ascii_digit())),
        _ => None,
    }
}
