//! The tests of strings: formats, and what the code of a regex calls.

pub use crate::{
    format::{is_date, is_datetime, is_email, is_ipv4, is_ipv6, is_uri, is_uuid},
    regex::{
        BacktrackingRegex, CharClass, LargeRegex, RegexScan, ShiftDfa, TableDfa, all_in_ranges,
        ascii_in_ranges, fits_ranges, strip_head, strip_tail,
    },
};
