//! Where each value stands in a text that is known to be JSON.

use std::{collections::HashSet, ops::Range};

/// The bytes of one value.
pub struct Place {
    pub value: Range<usize>,
    /// With its quotes, if the value is a member.
    pub key: Option<Range<usize>>,
    parent: Option<usize>,
}

pub struct Outline<'a> {
    text: &'a str,
    /// In the order in which they start.
    pub places: Vec<Place>,
}

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut places: Vec<Place> = Vec::new();
        let (mut parent, mut key) = (None::<usize>, None);
        for token in tokens(text) {
            match text.as_bytes()[token.start] {
                b',' => {}
                // The string before it was no value after all.
                b':' => key = places.pop().map(|place| place.value),
                b']' | b'}' => {
                    if let Some(open) = parent {
                        places[open].value.end = token.end;
                        parent = places[open].parent;
                    }
                }
                first => {
                    places.push(Place { value: token, key: key.take(), parent });
                    if matches!(first, b'[' | b'{') {
                        parent = Some(places.len() - 1);
                    }
                }
            }
        }
        Self { text, places }
    }

    /// The pointer and the bytes of the first key that its object already has.
    pub fn repeated_key(&self) -> Option<(String, Range<usize>)> {
        let mut seen = HashSet::new();
        let index = self.places.iter().position(|place| {
            self.key(place).is_some_and(|key| !seen.insert((place.parent, key)))
        })?;
        Some((self.pointer(index), self.places[index].key.clone()?))
    }

    fn key(&self, place: &Place) -> Option<String> {
        serde_json::from_str(&self.text[place.key.clone()?]).ok()
    }

    fn pointer(&self, index: usize) -> String {
        let place = &self.places[index];
        let Some(parent) = place.parent else { return String::new() };
        let step = match self.key(place) {
            Some(key) => key.replace('~', "~0").replace('/', "~1"),
            None => {
                let before = self.places[parent..index].iter();
                before.filter(|other| other.parent == place.parent).count().to_string()
            }
        };
        format!("{}/{step}", self.pointer(parent))
    }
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
