//! The sets of bytes that the formats' grammars name.

use crate::scan::const_array;

/// Some of the sets, with a bit for each. Letters are in all but the first two.
pub type Sets = u16;

pub const DIGIT: Sets = 1;
pub const HEX: Sets = 1 << 1;
/// What may follow the first letter of a URI's scheme.
pub const SCHEME: Sets = 1 << 2;
/// RFC 3986's `unreserved` and `sub-delims`.
pub const HOST: Sets = 1 << 3;
/// `HOST` and the colon.
pub const USER: Sets = 1 << 4;
/// What a query or a fragment may hold. A path is the same up to its first `?`.
pub const QUERY: Sets = 1 << 5;
/// What may come before the `@` of an e-mail address.
pub const MAILBOX: Sets = 1 << 6;
/// The alphabet of base64.
pub const BASE64: Sets = 1 << 7;
/// What a label of a host name may hold.
pub const LABEL: Sets = 1 << 8;
/// What the name of a variable in a URI template may hold between its dots.
pub const VARIABLE: Sets = 1 << 9;
/// Added to a set, this lets in every byte beyond ASCII.
pub const WIDE: Sets = 1 << 10;

/// The sets that each byte is in.
pub static SETS: [Sets; 256] = {
    let members: [(&[u8], Sets); 11] = [
        (b"0123456789", Sets::MAX),
        (b"abcdefABCDEF", !DIGIT),
        (b"ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ", !(DIGIT | HEX)),
        (b"+-.", SCHEME),
        (b"-._~!$&'()*+,;=", HOST | USER | QUERY),
        (b":", USER | QUERY),
        (b"@/?", QUERY),
        (b".!#$%&'*+/=?^_`{|}~-", MAILBOX),
        (b"+/", BASE64),
        (b"-", LABEL),
        (b"_", VARIABLE),
    ];
    let mut sets = const_array!(256, |byte| if byte < 0x80 { 0 } else { WIDE });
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
pub fn split_run(bytes: &[u8], set: Sets) -> (&[u8], &[u8]) {
    let is_outside = |&byte: &u8| SETS[usize::from(byte)] & set == 0;
    bytes.split_at(bytes.iter().position(is_outside).unwrap_or(bytes.len()))
}

/// Skips the bytes in `set` and percent-encoded ones.
#[inline]
pub fn skip_encoded(mut bytes: &[u8], set: Sets) -> &[u8] {
    loop {
        match split_run(bytes, set).1 {
            [b'%', high, low, rest @ ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                bytes = rest;
            }
            rest => return rest,
        }
    }
}
