//! Decodes a source file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with
//! any line endings. What comes out is the text of the same file saved as plain UTF-8 with LF.

use crate::{Diagnostic, Source};

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

pub(super) fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, _, ..] => {
            Err(Diagnostic::unplaced(format!("`{name}` is UTF-32 or is not text"))
                .with_help(SAVE_AS_UTF8))
        }
        // Every language starts with an ASCII character, so a zero byte tells the byte order.
        // A single one after a quote is a raw NUL in a string.
        [b'"', 0, rest @ ..] if !rest.contains(&0) => utf8(name, bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(name, bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(name, bytes, u16::from_be_bytes),
        _ => utf8(name, bytes),
    }
}

fn utf8(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
    let text = String::from_utf8_lossy(bytes);
    let Err(error) = str::from_utf8(bytes) else {
        return Ok(Source::new(name, &normalized(&text)));
    };
    let at = error.valid_up_to();
    let message = format!(
        "byte 0x{:02X} is not UTF-8: the file seems to use a legacy code page such as Windows-1252",
        bytes[at]
    );
    Err(undecodable(name, &text, at, message))
}

fn utf16(name: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Source, Diagnostic> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units = char::decode_utf16(pairs.iter().copied().map(unit));
    let mut text = String::new();
    let mut first_fault = None;
    for c in units.map(Result::ok).chain(odd_byte.first().map(|_| None)) {
        if c.is_none() {
            first_fault.get_or_insert(text.len());
        }
        text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    match first_fault {
        None => Ok(Source::new(name, &normalized(&text))),
        Some(at) => Err(undecodable(name, &text, at, "half a character in a UTF-16 file".into())),
    }
}

/// A fault at the replacement character that stands at byte `at` of `text`.
fn undecodable(name: &str, text: &str, at: usize, message: String) -> Diagnostic {
    let unmarked = text.trim_start_matches('\u{feff}');
    let start = at - (text.len() - unmarked.len());
    let span = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
    Diagnostic::new(&Source::new(name, unmarked), span, message).with_help(SAVE_AS_UTF8)
}

/// Turns the file's own line ending into LF. Any other CR stays, since a string may hold it raw;
/// between tokens it still ends a line.
fn normalized(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}');
    match text.matches('\n').count() {
        0 if text.ends_with('\r') => text.replace('\r', "\n"),
        lines if lines == text.matches("\r\n").count() => text.replace("\r\n", "\n"),
        _ => text.to_owned(),
    }
}
