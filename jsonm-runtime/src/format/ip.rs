//! IP addresses. Parsing them with `core::net` takes two to four times as many instructions.

use super::bytes::{HEX, split_run};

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

pub(super) fn is_ipv6_address(bytes: &[u8]) -> bool {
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
