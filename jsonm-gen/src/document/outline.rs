//! Where each value stands in a text that is known to be JSON.

use std::{collections::HashMap, ptr};

use jsonm_parse::Span;
use serde_json::Value;

/// The bytes of one value.
pub struct Extent {
    pub value: Span,
    /// With its quotes, if the value is a member.
    pub key: Option<Span>,
}

/// Finds the nodes of a value in its text.
pub struct Extents(HashMap<*const Value, Extent>);

impl Extents {
    /// `root` has its members in the order of `text`, which `preserve_order` keeps.
    pub fn new(root: &Value, text: &str) -> Self {
        let mut extents = Self(HashMap::new());
        let mut tokens = tokens(text).filter(|token| !matches!(&text[token.clone()], "," | ":"));
        extents.add(root, None, &mut tokens);
        extents
    }

    fn add(&mut self, node: &Value, key: Option<Span>, tokens: &mut impl Iterator<Item = Span>) {
        let mut value = tokens.next().unwrap_or_default();
        match node {
            Value::Array(items) => items.iter().for_each(|item| self.add(item, None, tokens)),
            Value::Object(map) => map.values().for_each(|it| self.add(it, tokens.next(), tokens)),
            _ => {}
        }
        if node.is_array() || node.is_object() {
            value.end = tokens.next().map_or(value.end, |bracket| bracket.end);
        }
        self.0.insert(node, Extent { value, key });
    }

    /// The extent of `node`, if it is part of the value.
    pub fn of(&self, node: &Value) -> Option<&Extent> {
        self.0.get(&ptr::from_ref(node))
    }
}

/// The JSON `text` without the white space between its tokens, and otherwise as it is spelled.
pub fn compact(text: &str) -> String {
    tokens(text).map(|token| &text[token]).collect()
}

pub fn tokens(text: &str) -> impl Iterator<Item = Span> {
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
