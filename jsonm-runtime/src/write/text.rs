//! The text of strings, numbers, arrays and objects.

use crate::scan::{self, append};

/// Out of line, since most fields are strings and a copy for each would slow users' builds.
#[inline(never)]
pub(crate) fn string(out: &mut Vec<u8>, text: &str) {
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
pub(crate) fn integer(out: &mut Vec<u8>, value: impl itoa::Integer) {
    append::short(out, itoa::Buffer::new().format(value).as_bytes());
}

/// Writes a whole value below 2^53 as an integer, and any other as a float.
#[inline(never)]
pub(crate) fn number(out: &mut Vec<u8>, value: f64) {
    // From 1 up to 2^53 the exponent says how many of the 52 stored bits stand before the point.
    let bits = value.to_bits();
    let exponent = (bits >> 52 & 0x7FF).wrapping_sub(1023);
    if bits == 0 || exponent <= 52 && bits << 12 << exponent == 0 {
        integer(out, value as i64);
    } else {
        float_digits(out, value);
    }
}

/// Writes `null` for NaN and the infinities.
#[inline(never)]
pub(crate) fn float(out: &mut Vec<u8>, value: impl zmij::Float + Into<f64>) {
    float_digits(out, value);
}

#[inline(always)]
fn float_digits(out: &mut Vec<u8>, value: impl zmij::Float + Into<f64>) {
    if value.into().is_finite() {
        out.extend_from_slice(zmij::Buffer::new().format_finite(value).as_bytes());
    } else {
        out.extend_from_slice(b"null");
    }
}

/// Puts `bracket` in place of a trailing comma, or appends it if there is none.
#[inline]
pub(crate) fn close(out: &mut Vec<u8>, bracket: u8) {
    match out.last_mut() {
        Some(last @ b',') => *last = bracket,
        _ => out.push(bracket),
    }
}
