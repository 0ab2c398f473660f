//! The dates, times and durations of RFC 3339.

use super::bytes::{DIGIT, split_run};
use crate::regex::fits_ranges;

/// The value of two digits.
#[inline]
fn two_digits(tens: u8, units: u8) -> i32 {
    i32::from(tens & 0xf) * 10 + i32::from(units & 0xf)
}

/// Whether `text` is an RFC 3339 `full-date` that the calendar has.
#[inline]
pub fn is_date(text: &str) -> bool {
    text.as_bytes().try_into().is_ok_and(is_full_date)
}

#[inline]
fn is_full_date(date: &[u8; 10]) -> bool {
    let [c0, c1, y0, y1, _, m0, m1, _, d0, d1] = *date;
    let (month, day) = (two_digits(m0, m1), two_digits(d0, d1));
    let is_leap = || match two_digits(y0, y1) {
        0 => two_digits(c0, c1) % 4 == 0,
        year => year % 4 == 0,
    };
    fits_ranges(date, [[b"0000-00-00", b"9999-19-39"]])
        && (1..=12).contains(&month)
        && match day {
            1..=28 => true,
            29 => month != 2 || is_leap(),
            30 => month != 2,
            31 => !matches!(month, 2 | 4 | 6 | 9 | 11),
            _ => false,
        }
}

/// Whether `text` is an RFC 3339 `date-time`. Second 60 exists only at 23:59 UTC.
pub fn is_datetime(text: &str) -> bool {
    let Some((date, [b'T' | b't', rest @ ..])) = text.as_bytes().split_first_chunk() else {
        return false;
    };
    is_full_date(date) && is_full_time(rest)
}

/// Whether `text` is an RFC 3339 `full-time`, which has an offset. Second 60 exists only at 23:59 UTC.
pub fn is_time(text: &str) -> bool {
    is_full_time(text.as_bytes())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_full_time(bytes: &[u8]) -> bool {
    let Some((&time, mut rest)) = bytes.split_first_chunk() else { return false };
    if let [b'.', b'0'..=b'9', fraction @ ..] = rest {
        rest = split_run(fraction, DIGIT).1;
    }
    let offset = match *rest {
        [b'Z' | b'z'] => 0,
        [sign @ (b'+' | b'-'), h0, h1, _, m0, m1] if is_hour_and_minute(&rest[1..]) => {
            (two_digits(h0, h1) * 60 + two_digits(m0, m1)) * if sign == b'+' { 1 } else { -1 }
        }
        _ => return false,
    };
    let [h0, h1, _, m0, m1, colon, s0, s1] = time;
    let ends_utc_day =
        || (two_digits(h0, h1) * 60 + two_digits(m0, m1) + 1 - offset) % (24 * 60) == 0;
    is_hour_and_minute(&time[..5])
        && match [colon, s0, s1] {
            [b':', b'0'..=b'5', b'0'..=b'9'] => true,
            [b':', b'6', b'0'] => ends_utc_day(),
            _ => false,
        }
}

#[inline]
fn is_hour_and_minute(bytes: &[u8]) -> bool {
    fits_ranges(bytes, [[b"00:00", b"29:59"]]) && two_digits(bytes[0], bytes[1]) < 24
}

/// Whether `text` is a `duration` of RFC 3339, appendix A, such as `P1Y2M3DT4H` or `P2W`.
pub fn is_duration(text: &str) -> bool {
    let Some(text) = text.strip_prefix('P') else { return false };
    match text.split_once('T') {
        Some((date, time)) => {
            (date.is_empty() || is_amounts(date, b"YMD")) && is_amounts(time, b"HMS")
        }
        None => is_amounts(text, b"YMD") || is_amounts(text, b"W"),
    }
}

/// Whether `text` is one or more numbers, each with the next of `units`. The first may have any.
fn is_amounts(text: &str, mut units: &[u8]) -> bool {
    let ([_, ..], [first, ..]) = split_run(text.as_bytes(), DIGIT) else { return false };
    units = &units[units.iter().position(|unit| unit == first).unwrap_or(0)..];
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        match (split_run(rest, DIGIT), units) {
            (([_, ..], [unit, after @ ..]), [wanted, later @ ..]) if unit == wanted => {
                (rest, units) = (after, later);
            }
            _ => return false,
        }
    }
    true
}
