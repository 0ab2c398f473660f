//! E-mail addresses, as HTML and as RFC 5321 define them.

use super::{
    bytes::{MAILBOX, SETS, split_run},
    hostname::{MAX_LABEL, is_plain_label},
    ip::is_ipv6_address,
};
use crate::{regex::ShiftDfa, scan::const_array};

/// Every rule of an e-mail address but the length of its labels.
static EMAIL: ShiftDfa<0> = {
    let symbols = const_array!(128, |byte| match byte as u8 {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => 1,
        b'-' => 2,
        b'.' => 3,
        b'@' => 4,
        _ if SETS[byte] & MAILBOX != 0 => 5,
        _ => 0,
    });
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
    let has_short_labels =
        |(_, domain): (&str, &str)| domain.split('.').all(|label| label.len() <= MAX_LABEL);
    EMAIL.is_match(text)
        && (text.len() <= MAX_LABEL || text.split_once('@').is_some_and(has_short_labels))
}

/// Whether `text` is an RFC 5321 `Mailbox`. Its first part may be quoted, and its second may be an
/// IP address in brackets.
pub fn is_mailbox(text: &str) -> bool {
    let Some((local, domain)) = text.rsplit_once('@') else { return false };
    let has_local_part = match local.as_bytes() {
        [b'"', quoted @ .., b'"'] => is_quoted_text(quoted),
        bytes => split_run(bytes, MAILBOX).1.is_empty() && !local.split('.').any(str::is_empty),
    };
    has_local_part
        && match domain.as_bytes() {
            [b'[', address @ .., b']'] => is_address_literal(address),
            _ => domain.split('.').all(is_plain_label),
        }
}

/// `*(qtextSMTP / quoted-pairSMTP)`
fn is_quoted_text(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match bytes {
            [b'\\', b' '..=b'~', rest @ ..] => rest,
            [b'\\' | b'"', ..] => return false,
            [b' '..=b'~', rest @ ..] => rest,
            _ => return bytes.is_empty(),
        };
    }
}

/// `IPv4-address-literal / IPv6-address-literal`. Here an octet may have leading zeros.
fn is_address_literal(address: &[u8]) -> bool {
    let is_octet = |digits: &[u8]| {
        digits.iter().all(u8::is_ascii_digit)
            && (matches!(digits.len(), 1 | 2) || digits.len() == 3 && digits <= b"255".as_slice())
    };
    match address.split_at_checked(5) {
        Some((tag, rest)) if tag.eq_ignore_ascii_case(b"IPv6:") => is_ipv6_address(rest),
        _ => {
            let mut octets = address.split(|&byte| byte == b'.');
            octets.clone().count() == 4 && octets.all(is_octet)
        }
    }
}
