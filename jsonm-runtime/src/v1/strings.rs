//! The tests of strings: formats, and what the code of a regex calls.

pub use crate::{
    format::{
        is_base64, is_date, is_datetime, is_duration, is_email, is_hostname, is_ipv4, is_ipv6,
        is_iri, is_iri_reference, is_json_pointer, is_mailbox, is_regex, is_relative_json_pointer,
        is_time, is_uri, is_uri_reference, is_uri_template, is_uuid,
    },
    regex::{
        BacktrackingRegex, CharClass, LargeRegex, RegexScan, ShiftDfa, TableDfa, all_in_ranges,
        ascii_in_ranges, code_units, fits_ranges, strip_head, strip_tail,
    },
};
