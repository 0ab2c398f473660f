//! White space, words and strings.

use super::{Scanned, append, byte, const_array, is_space, malformed, narrow, number, window};

/// The position of the first byte from `at` that is not white space.
#[inline(always)]
pub(crate) fn skip_space(bytes: &[u8], at: usize) -> usize {
    if byte(bytes, at) > b' ' { at } else { skip_some_space(bytes, at) }
}

/// As [`skip_space`], where there usually is some: one space, or a line break and an indent.
#[inline(never)]
pub(crate) fn skip_some_space(bytes: &[u8], at: usize) -> usize {
    space_end(bytes, at)
}

/// The body of [`skip_some_space`], for callers that are out of line themselves.
#[inline(always)]
pub(crate) fn space_end(bytes: &[u8], mut at: usize) -> usize {
    while is_space(byte(bytes, at)) {
        at += 1;
        if byte(bytes, at) == b' ' {
            at = narrow::spaces_end(bytes, at);
        }
    }
    at
}

/// The end of the `null`, `true`, `false` or number at `at`.
#[inline(always)]
pub(crate) fn scalar_end(bytes: &[u8], at: usize) -> Scanned {
    // Matched as bytes, the words would be compared one byte at a time.
    const NULL: u32 = u32::from_le_bytes(*b"null");
    const TRUE: u32 = u32::from_le_bytes(*b"true");
    const FALS: u32 = u32::from_le_bytes(*b"fals");
    match window(bytes, at).map(|word| u32::from_le_bytes(*word)) {
        Some(NULL | TRUE) => Ok(at + 4),
        Some(FALS) if byte(bytes, at + 4) == b'e' => Ok(at + 5),
        _ => number::end(bytes, at),
    }
}

/// The position after the string that opens at `open`.
#[inline]
pub(crate) fn string_end(bytes: &[u8], open: usize) -> Scanned {
    let mut at = open + 1;
    loop {
        at = narrow::string_stop(bytes, at);
        match bytes.get(at) {
            Some(b'"') => return Ok(at + 1),
            Some(b'\\') => {
                // Escaped text is mostly runs of escapes, in which a search would find nothing new.
                while byte(bytes, at) == b'\\' {
                    at = escape_end(bytes, at)
                        .map_or_else(|| escape(bytes, at).map(|it| it.1), Ok)?;
                }
            }
            Some(_) => return malformed(at, "an escape such as `\\n` for the control character"),
            None => return malformed(at, "the `\"` that ends the string"),
        }
    }
}

/// The position after the escape at `at`, if it is valid.
#[inline(always)]
pub(super) fn escape_end(bytes: &[u8], at: usize) -> Option<usize> {
    if UNESCAPED[usize::from(byte(bytes, at + 1))] != 0 {
        return Some(at + 2);
    }
    match code_unit(bytes, at)? {
        0xD800..=0xDFFF => surrogate_pair(bytes, at).map(|_| at + 12),
        _ => Some(at + 6),
    }
}

/// What each byte stands for after a backslash, or 0 if it is no escape by itself.
static UNESCAPED: [u8; 256] = {
    let (letters, meanings) = (br#""\/bfnrt"#, b"\"\\/\x08\x0c\n\r\t");
    let (mut table, mut index) = ([0; 256], 0);
    while index < letters.len() {
        table[letters[index] as usize] = meanings[index];
        index += 1;
    }
    table
};

/// The character that the escape at `at` stands for, and the position after it.
#[inline(always)]
pub(crate) fn escape(bytes: &[u8], at: usize) -> Scanned<(char, usize)> {
    match byte(bytes, at + 1) {
        b'u' => unicode_escape(bytes, at),
        letter => match UNESCAPED[usize::from(letter)] {
            0 => malformed(at, "one of `\"\\/bfnrtu` after the backslash"),
            decoded => Ok((decoded.into(), at + 2)),
        },
    }
}

#[inline(always)]
fn unicode_escape(bytes: &[u8], at: usize) -> Scanned<(char, usize)> {
    let Some(unit) = code_unit(bytes, at) else {
        return malformed(at, "four hexadecimal digits after `\\u`");
    };
    if let Some(decoded) = char::from_u32(unit) {
        return Ok((decoded, at + 6));
    }
    match surrogate_pair(bytes, at) {
        Some(decoded) => Ok((decoded, at + 12)),
        None => malformed(at, "both halves of the surrogate pair"),
    }
}

#[inline(never)]
fn surrogate_pair(bytes: &[u8], at: usize) -> Option<char> {
    match (code_unit(bytes, at)?, code_unit(bytes, at + 6)?) {
        (high @ 0xD800..=0xDBFF, low @ 0xDC00..=0xDFFF) => {
            char::from_u32(0x10000 + ((high & 0x3FF) << 10 | low & 0x3FF))
        }
        _ => None,
    }
}

/// The value of each hexadecimal digit, and −1 for other bytes.
static HEX: [i8; 256] = const_array!(256, |byte| match (byte as u8 as char).to_digit(16) {
    Some(digit) => digit as i8,
    None => -1,
});

#[inline(always)]
fn code_unit(bytes: &[u8], at: usize) -> Option<u32> {
    let [b'\\', b'u', digits @ ..] = window::<6>(bytes, at)? else { return None };
    let unit = digits.iter().fold(0, |unit, &digit| unit << 4 | i32::from(HEX[usize::from(digit)]));
    u32::try_from(unit).ok()
}

/// A part of a decoded string.
pub(crate) enum Piece<'a> {
    Plain(&'a str),
    Escaped(char),
}

/// Decodes the string from `open` to `end`, as found by [`string_end`], piece by piece.
#[inline]
pub(crate) fn decode<'a>(text: &'a str, open: usize, end: usize, mut push: impl FnMut(Piece<'a>)) {
    let bytes = text.as_bytes();
    let mut at = open + 1;
    while at < end - 1 {
        if bytes[at] == b'\\' {
            let Ok((decoded, next)) = escape(bytes, at) else { return };
            push(Piece::Escaped(decoded));
            at = next;
        } else {
            let stop = narrow::string_stop(bytes, at + 1);
            push(Piece::Plain(&text[at..stop]));
            at = stop;
        }
    }
}

/// The decoded string from `open` to `end`, as found by [`string_end`].
pub(crate) fn decoded(text: &str, open: usize, end: usize) -> String {
    let mut out = String::with_capacity(end - open - 2);
    decode(text, open, end, |piece| match piece {
        Piece::Plain(plain) => append::short_str(&mut out, plain),
        Piece::Escaped(c) => out.push(c),
    });
    out
}
