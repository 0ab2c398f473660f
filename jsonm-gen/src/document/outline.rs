//! Where each value stands in a text that is known to be JSON.

use std::ops::Range;

/// The bytes of one value.
pub struct Extent {
    pub value: Range<usize>,
    /// With its quotes, if the value is a member.
    pub key: Option<Range<usize>>,
}

/// The extent of every value of `text`, in the order in which they start.
pub fn outline(text: &str) -> Vec<Extent> {
    let mut extents: Vec<Extent> = Vec::new();
    let (mut open, mut key) = (Vec::<usize>::new(), None);
    for token in tokens(text) {
        match text.as_bytes()[token.start] {
            b',' => {}
            // The string before it was no value after all.
            b':' => key = extents.pop().map(|extent| extent.value),
            b']' | b'}' => {
                if let Some(container) = open.pop() {
                    extents[container].value.end = token.end;
                }
            }
            first => {
                open.extend(matches!(first, b'[' | b'{').then_some(extents.len()));
                extents.push(Extent { value: token, key: key.take() });
            }
        }
    }
    extents
}

/// The JSON `text` without the white space between its tokens, and otherwise as it is spelled.
pub fn compact(text: &str) -> String {
    tokens(text).map(|token| &text[token]).collect()
}

fn tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = bytes.len() - bytes[end..].trim_ascii_start().len();
        let rest = &bytes[start..];
        let in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
        let length = match rest.first()? {
            b'"' => string_length(rest)?,
            _ => rest.iter().take_while(in_word).count().max(1),
        };
        end = start + length;
        Some(start..end)
    })
}

fn string_length(string: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', string.get(at..)?)?;
        if string[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}
