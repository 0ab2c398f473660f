//! The URI templates of RFC 6570.

use super::{
    bytes::{QUERY, VARIABLE, WIDE, skip_encoded},
    uri::{is_iprivate, is_ucschar},
};

/// Whether `text` is an RFC 6570 `URI-Template`, of any level.
pub fn is_uri_template(text: &str) -> bool {
    let mut pieces = text.split('{');
    let is_valid = |(inside, after)| is_expression(inside) && is_literal(after);
    pieces.next().is_some_and(is_literal)
        && pieces.all(|piece| piece.split_once('}').is_some_and(is_valid))
}

/// `*literals`: all that an IRI may hold.
fn is_literal(text: &str) -> bool {
    text.split(['#', '[', ']']).all(|run| skip_encoded(run.as_bytes(), QUERY | WIDE).is_empty())
        && text.chars().all(|c| c.is_ascii() || is_ucschar(c) || is_iprivate(c))
}

/// `[ operator ] varspec *( "," varspec )`
fn is_expression(text: &str) -> bool {
    let is_operator = |c| "+#./;?&=,!@|".contains(c);
    text.strip_prefix(is_operator).unwrap_or(text).split(',').all(is_variable)
}

/// `varname [ ":" max-length / "*" ]`
fn is_variable(text: &str) -> bool {
    let name = match text.split_once(':') {
        Some((name, length)) if is_max_length(length.as_bytes()) => name,
        _ => text.strip_suffix('*').unwrap_or(text),
    };
    name.split('.')
        .all(|part| !part.is_empty() && skip_encoded(part.as_bytes(), VARIABLE).is_empty())
}

/// From 1 to 9999.
fn is_max_length(digits: &[u8]) -> bool {
    matches!(digits, [b'1'..=b'9', ..])
        && digits.len() <= 4
        && digits.iter().all(u8::is_ascii_digit)
}
