//! The named string formats. Each test takes linear time, and only `is_regex` allocates.

mod bytes;
mod ecma;
mod email;
mod hostname;
mod idna;
mod ip;
mod pointer;
mod template;
mod time;
mod uri;

use self::bytes::{BASE64, split_run};
pub use self::{
    ecma::is_regex,
    email::{is_email, is_mailbox},
    hostname::is_hostname,
    ip::{is_ipv4, is_ipv6},
    pointer::{is_json_pointer, is_relative_json_pointer},
    template::is_uri_template,
    time::{is_date, is_datetime, is_duration, is_time},
    uri::{is_iri, is_iri_reference, is_uri, is_uri_reference},
};
use crate::regex::fits_ranges;

/// Whether `text` is a UUID in the text form of RFC 9562, in either case.
#[inline]
pub fn is_uuid(text: &str) -> bool {
    let digits = [b"00000000-0000-0000-0000-000000000000", b"99999999-9999-9999-9999-999999999999"];
    let lower = [b"aaaaaaaa-aaaa-aaaa-aaaa-aaaaaaaaaaaa", b"ffffffff-ffff-ffff-ffff-ffffffffffff"];
    let upper = [b"AAAAAAAA-AAAA-AAAA-AAAA-AAAAAAAAAAAA", b"FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF"];
    fits_ranges(text.as_bytes(), [digits, lower, upper])
}

/// Whether `text` is base64 by RFC 4648, section 4: padded, and with no white space.
pub fn is_base64(text: &str) -> bool {
    text.len().is_multiple_of(4)
        && matches!(split_run(text.as_bytes(), BASE64).1, b"" | b"=" | b"==")
}
