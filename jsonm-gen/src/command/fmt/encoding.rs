//! Saves a text the way that its file was saved, so that a checkout with CRLF stays formatted.

/// `text`, which has LF line endings, with the encoding, the byte-order mark and the line endings
/// of `old`. That is a pattern file that could be read, and so UTF-8 or UTF-16.
pub(super) fn saved_like(old: &[u8], text: &str) -> Vec<u8> {
    let unit: Option<fn(u16) -> [u8; 2]> = match old {
        // In UTF-8, a JSPEC string may hold a raw NUL.
        [b'"', 0, rest @ ..] if !rest.contains(&0) => None,
        [0xff, 0xfe, ..] | [_, 0, ..] => Some(u16::to_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => Some(u16::to_be_bytes),
        _ => None,
    };
    let encode = |text: &str| match unit {
        Some(unit) => text.encode_utf16().flat_map(unit).collect(),
        None => text.as_bytes().to_vec(),
    };
    let count = |piece: &str| {
        let piece = encode(piece);
        let windows = old.windows(piece.len()).step_by(if unit.is_some() { 2 } else { 1 });
        windows.filter(|window| *window == piece).count()
    };
    let mark = if old.starts_with(&encode("\u{feff}")) { "\u{feff}" } else { "" };
    let is_crlf = count("\n") > 0 && count("\n") == count("\r\n");
    encode(&format!("{mark}{}", text.replace('\n', if is_crlf { "\r\n" } else { "\n" })))
}
