//! The steps of generated writers. Each appends to `out`, and all but [`close`] append exactly one
//! JSON value, whatever they are given.

use std::fmt::{self, Display, Write};

use serde::Serialize;

use crate::scan::{self, append};

/// Writes `text` between quotes, with the escapes that JSON requires and no others.
// Out of line, since most fields are strings and a copy for each would slow users' builds.
#[inline(never)]
pub fn string(out: &mut Vec<u8>, text: &str) {
    if !append::quoted(out, text) {
        escaped(out, text.as_bytes());
    }
}

#[inline(never)]
fn escaped(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    let mut at = 0;
    loop {
        let stop = scan::string_stop(text, at);
        append::short(out, &text[at..stop]);
        let Some(&byte) = text.get(stop) else { break };
        escape(out, byte);
        at = stop + 1;
    }
    out.push(b'"');
}

/// Writes a quote, a backslash or a control character.
#[inline(always)]
fn escape(out: &mut Vec<u8>, byte: u8) {
    let letter = match byte {
        b'"' | b'\\' => byte,
        b'\n' => b'n',
        b'\r' => b'r',
        b'\t' => b't',
        0x08 => b'b',
        0x0C => b'f',
        _ => {
            let hex = |digit: u8| b"0123456789abcdef"[usize::from(digit & 15)];
            return out.extend_from_slice(&[b'\\', b'u', b'0', b'0', hex(byte >> 4), hex(byte)]);
        }
    };
    out.extend_from_slice(&[b'\\', letter]);
}

#[inline(never)]
pub(super) fn integer(out: &mut Vec<u8>, value: impl itoa::Integer) {
    append::short(out, itoa::Buffer::new().format(value).as_bytes());
}

/// Writes a whole value below 2^53 as an integer, and any other as [`float`] does. `-0.0` stays a
/// float, since no integer has its sign.
#[inline(never)]
pub fn number(out: &mut Vec<u8>, value: f64) {
    // From 1 up to 2^53 the exponent says how many of the 52 stored bits stand before the point.
    let bits = value.to_bits();
    let exponent = (bits >> 52 & 0x7FF).wrapping_sub(1023);
    if bits == 0 || exponent <= 52 && bits << 12 << exponent == 0 {
        integer(out, value as i64);
    } else {
        float_digits(out, value);
    }
}

/// Writes the shortest digits that read back as `value`, always with a fraction or an exponent.
/// JSON has no NaN and no infinity, so those are written as `null`.
#[inline(never)]
pub fn float(out: &mut Vec<u8>, value: f64) {
    float_digits(out, value);
}

#[inline(always)]
pub(super) fn float_digits(out: &mut Vec<u8>, value: impl zmij::Float + Into<f64>) {
    if value.into().is_finite() {
        out.extend_from_slice(zmij::Buffer::new().format_finite(value).as_bytes());
    } else {
        out.extend_from_slice(b"null");
    }
}

/// Writes what `value` displays, without quotes, or `null` if that is not a JSON number.
pub fn displayed(out: &mut Vec<u8>, value: &(impl Display + ?Sized)) {
    // `io::Write::write_fmt` would panic if `value` gave an error.
    struct Appender<'a>(&'a mut Vec<u8>);

    impl Write for Appender<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.extend_from_slice(text.as_bytes());
            Ok(())
        }
    }

    let start = out.len();
    if write!(Appender(out), "{value}").is_err() || !scan::number::is_number(&out[start..]) {
        replace_with_null(out, start);
    }
}

/// The same, with `.0` after a number that has neither a fraction nor an exponent.
pub fn displayed_float(out: &mut Vec<u8>, value: &(impl Display + ?Sized)) {
    let start = out.len();
    displayed(out, value);
    if out[start..].iter().all(|byte| matches!(byte, b'-' | b'0'..=b'9')) {
        out.extend_from_slice(b".0");
    }
}

/// Writes `value` through `serde_json`, or `null` if it fails to serialize.
pub fn serialized(out: &mut Vec<u8>, value: &(impl Serialize + ?Sized)) {
    let start = out.len();
    if serde_json::to_writer(&mut *out, value).is_err() {
        replace_with_null(out, start);
    }
}

#[cold]
fn replace_with_null(out: &mut Vec<u8>, start: usize) {
    out.truncate(start);
    out.extend_from_slice(b"null");
}

/// Ends an array or an object in which a comma follows each item: `[1,2,` becomes `[1,2]`, and `[`
/// becomes `[]`.
#[inline]
pub fn close(out: &mut Vec<u8>, bracket: u8) {
    match out.last_mut() {
        Some(last @ b',') => *last = bracket,
        _ => out.push(bracket),
    }
}
