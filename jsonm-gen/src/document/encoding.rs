//! Tells how a file was saved from its first bytes, and streams UTF-16 as UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

const CHUNK: usize = 1 << 16;

/// Stands for half a character. It is not UTF-8, so the document that holds it is refused.
const BROKEN: u8 = 0xff;

/// How a file was saved.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// Or a legacy code page, which shows only at the first byte that is not UTF-8.
    Utf8,
    Utf16,
    Utf32,
    /// With the tool of this name.
    Compressed(&'static str),
}

impl Encoding {
    pub fn is_readable(self) -> bool {
        matches!(self, Self::Utf8 | Self::Utf16)
    }
}

/// The encoding of `source`, and its bytes, converted if they are UTF-16.
pub fn decode(mut source: Box<dyn Read>) -> io::Result<(Encoding, impl BufRead)> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    // Waiting for more than is needed would hold back a short first line of a live stream.
    if start.iter().any(|byte| !byte.is_ascii() || *byte == 0) || start == b"PK" {
        source.by_ref().take(2).read_to_end(&mut start)?;
    }
    // JSON starts with an ASCII character, so zero bytes tell the width and the byte order.
    let (encoding, unit): (_, Option<Unit>) = match start[..] {
        [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] | [1..0x80, 0, 0, 0] | [0, 0, 0, 1..0x80] => {
            (Encoding::Utf32, None)
        }
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => (Encoding::Utf16, Some(u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => (Encoding::Utf16, Some(u16::from_be_bytes)),
        [0x1f, 0x8b, ..] => (Encoding::Compressed("gzip"), None),
        [0x28, 0xb5, 0x2f, 0xfd] => (Encoding::Compressed("zstd"), None),
        [b'P', b'K', 3, 4] => (Encoding::Compressed("zip"), None),
        _ => (Encoding::Utf8, None),
    };
    let mut text: Box<dyn Read> = Box::new(Cursor::new(start).chain(source));
    if let Some(unit) = unit {
        text = Box::new(Utf16 { source: text, unit, raw: Vec::new(), text: Cursor::default() });
    }
    Ok((encoding, BufReader::with_capacity(CHUNK, text)))
}

type Unit = fn([u8; 2]) -> u16;

struct Utf16 {
    source: Box<dyn Read>,
    unit: Unit,
    /// Bytes that are not yet a whole character.
    raw: Vec<u8>,
    text: Cursor<Vec<u8>>,
}

impl Utf16 {
    /// Converts one more read of the source, and tells whether that was its end.
    fn refill(&mut self) -> io::Result<bool> {
        let mut chunk = [0; 8192];
        let length = self.source.read(&mut chunk)?;
        self.raw.extend_from_slice(&chunk[..length]);
        let mut units: Vec<_> = self.raw.as_chunks().0.iter().copied().map(self.unit).collect();
        if length > 0 {
            units.pop_if(|unit| (0xd800..0xdc00).contains(unit));
        }
        self.raw.drain(..2 * units.len());

        let mut text = Vec::with_capacity(units.len());
        for c in char::decode_utf16(units) {
            match c {
                Ok(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => text.push(BROKEN),
            }
        }
        if length == 0 {
            text.extend(self.raw.pop().map(|_| BROKEN));
        }
        self.text = Cursor::new(text);
        Ok(length == 0)
    }
}

impl Read for Utf16 {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty() && !self.refill()? {}
        self.text.read(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn converted(bytes: &[u8], cut: usize) -> Vec<u8> {
        let [head, tail] = [&bytes[..cut], &bytes[cut..]].map(|part| Cursor::new(part.to_vec()));
        let mut text = Vec::new();
        decode(Box::new(head.chain(tail))).unwrap().1.read_to_end(&mut text).unwrap();
        text
    }

    #[test]
    fn a_character_may_straddle_two_reads() {
        let text = "[\"é😀😀日\"]";
        let bytes: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for cut in 0..=bytes.len() {
            assert_eq!(converted(&bytes, cut), text.as_bytes());
        }
    }

    #[test]
    fn half_a_character_is_never_dropped_or_replaced_by_a_valid_one() {
        assert_eq!(converted(b"1\0\x00\xd82\0", 0), b"1\xff2");
        assert_eq!(converted(b"1\0\x00\xd8", 0), b"1\xff");
        assert_eq!(converted(b"1\x002", 0), b"1\xff");
    }
}
