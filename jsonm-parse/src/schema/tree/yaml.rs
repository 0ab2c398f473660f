//! Builds a tree from `granit-parser`'s events, by YAML 1.2's core schema.
//!
//! That parser also reads what the common ones do beyond the specification: escaped surrogate pairs,
//! and flow collections that are not indented.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use granit_parser::{Event, Marker, Parser, ScalarStyle, Tag};

use super::{Data, Json, Member, Members, Warnings, decimal, too_deep};
use crate::{
    Diagnostic, Lint, Source, Span,
    limits::{MAX_ALIASED_BYTES, MAX_NESTING},
    pattern::Number,
    schema::keyword::{Keyword, Takes},
    text::code,
};

/// What a copied value counts for against [`MAX_ALIASED_BYTES`], beside its text.
const BYTES_PER_VALUE: usize = 64;

const CORE_PREFIX: &str = "tag:yaml.org,2002:";

pub(super) fn parse(source: &Source, warnings: &mut Warnings) -> Result<Json, Diagnostic> {
    let mut builder = Builder {
        source,
        warnings,
        open: Vec::new(),
        anchors: HashMap::new(),
        aliased_bytes: 0,
        root: None,
    };
    let mut offsets = Offsets { text: &source.text, chars: 0, bytes: 0 };
    for event in Parser::new_from_str(&source.text) {
        let (event, span) = event.map_err(|error| {
            let at = offsets.of(*error.marker());
            Diagnostic::new(source, at..at + 1, format!("this is not YAML: {}", error.info()))
        })?;
        let start = offsets.of(span.start);
        builder.take(event, start..offsets.of(span.end).max(start + 1))?;
    }
    builder.root.ok_or_else(|| Diagnostic::new(source, 0..0, "the file is empty"))
}

/// Turns the parser's counts of characters into byte offsets, by walking from the last one.
struct Offsets<'a> {
    text: &'a str,
    chars: usize,
    bytes: usize,
}

impl Offsets<'_> {
    fn of(&mut self, marker: Marker) -> usize {
        let (before, after) = self.text.split_at(self.bytes);
        for c in after.chars().take(marker.index().saturating_sub(self.chars)) {
            (self.chars, self.bytes) = (self.chars + 1, self.bytes + c.len_utf8());
        }
        for c in before.chars().rev().take(self.chars.saturating_sub(marker.index())) {
            (self.chars, self.bytes) = (self.chars - 1, self.bytes - c.len_utf8());
        }
        self.bytes
    }
}

struct Builder<'a> {
    source: &'a Source,
    warnings: &'a mut Warnings,
    open: Vec<Collection>,
    anchors: HashMap<usize, Json>,
    aliased_bytes: usize,
    root: Option<Json>,
}

/// A sequence or a mapping that has not ended yet.
#[derive(Default)]
struct Collection {
    span: Span,
    anchor: usize,
    is_mapping: bool,
    elements: Vec<Json>,
    members: Vec<Member>,
    /// The key that waits for its value.
    key: Option<Key>,
    /// The members under `<<`, and how many of `members` stand before it.
    merged: Vec<Member>,
    merge_position: usize,
}

enum Key {
    Merge,
    Text(Arc<str>, Span),
}

impl Builder<'_> {
    fn take(&mut self, event: Event, span: Span) -> Result<(), Diagnostic> {
        match event {
            Event::Scalar { value: text, style, anchor_id: anchor, tag, .. } => {
                let is_plain = matches!(style, ScalarStyle::Plain { .. });
                let data = match tag {
                    Some(tag) => self.tagged(&text, &tag, &span),
                    None if is_plain => resolved(&text),
                    None => Data::String((*text).into()),
                };
                let value = Json::new(span.clone(), data);
                self.remember(anchor, &value);
                match self.awaiting_key() {
                    Some(key) if is_plain && text == "<<" => *key = Some(Key::Merge),
                    // A key is taken as it is spelled, so `200:` is "200".
                    Some(key) => *key = Some(Key::Text(text.into(), span)),
                    None => self.add(value)?,
                }
            }
            Event::Alias { anchor_id: anchor, .. } => {
                let Some(original) = self.anchors.get(&anchor).cloned() else {
                    return Err(self.fault(span, "this alias stands inside its own anchor"));
                };
                let copy = self.copy(&original, self.open.len(), &span)?;
                self.add(copy)?;
            }
            Event::SequenceStart { anchor_id: anchor, ref tag, .. }
            | Event::MappingStart { anchor_id: anchor, ref tag, .. } => {
                if let Some(tag) = tag.as_ref().filter(|tag| !is_obeyed(tag)) {
                    self.warn_of_tag(tag, &span, "is ignored");
                }
                if self.open.len() == MAX_NESTING {
                    return Err(too_deep(self.source, span));
                }
                let is_mapping = matches!(event, Event::MappingStart { .. });
                self.open.push(Collection { span, anchor, is_mapping, ..Collection::default() });
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => self.close()?,
            _ => {}
        }
        Ok(())
    }

    /// The value of a scalar that has a tag.
    fn tagged(&mut self, text: &str, tag: &Tag, span: &Span) -> Data {
        let name = tag.core_suffix().filter(|it| matches!(*it, "null" | "bool" | "int" | "float"));
        // A tag that is spelled out has always given a string, so it does where that compiles.
        let is_short = tag.handle() == CORE_PREFIX;
        if name.is_some() && (is_short || self.takes_no_string()) {
            let data = resolved(text);
            if matches!(data, Data::String(_)) {
                self.warn_of_tag(tag, span, "does not fit its value, which is read as a string");
            }
            return data;
        }
        if name.is_some() || !is_obeyed(tag) {
            self.warn_of_tag(tag, span, "is ignored, and its value is read as a string");
        }
        Data::String(text.into())
    }

    /// Whether the next value is that of a keyword which refuses a string.
    fn takes_no_string(&self) -> bool {
        let Some(Collection { key: Some(Key::Text(key, _)), .. }) = self.open.last() else {
            return false;
        };
        Keyword::named(key).is_some_and(|it| {
            matches!(
                it.takes,
                Takes::Bool
                    | Takes::Number
                    | Takes::Count
                    | Takes::Exclusive
                    | Takes::Schema
                    | Takes::Items
            )
        })
    }

    fn warn_of_tag(&mut self, tag: &Tag, span: &Span, fate: &str) {
        let warning =
            self.fault(span.clone(), &format!("the tag {} {fate}", code(&tag.original())));
        let help = match tag.core_suffix() {
            Some(name) => format!(
                "write `!!{name}` before a value of that type, or no tag; `--edition 2` obeys both spellings"
            ),
            None => "remove it, and use `$ref` to take in another file; `--edition 2` refuses it"
                .to_owned(),
        };
        self.warnings.push((Lint::YamlTag, warning.with_help(help)));
    }

    fn fault(&self, span: Span, message: &str) -> Diagnostic {
        Diagnostic::new(self.source, span, message)
    }

    fn remember(&mut self, anchor: usize, value: &Json) {
        if anchor != 0 {
            self.anchors.insert(anchor, value.clone());
        }
    }

    fn awaiting_key(&mut self) -> Option<&mut Option<Key>> {
        let mapping = self.open.last_mut().filter(|it| it.is_mapping && it.key.is_none())?;
        Some(&mut mapping.key)
    }

    fn close(&mut self) -> Result<(), Diagnostic> {
        let Some(mut closed) = self.open.pop() else { return Ok(()) };
        if !closed.merged.is_empty() {
            let mut keys: HashSet<_> = closed.members.iter().map(|it| it.key.clone()).collect();
            closed.merged.retain(|member| keys.insert(member.key.clone()));
            closed.members.splice(closed.merge_position..closed.merge_position, closed.merged);
        }
        closed.members.shrink_to_fit();
        let data = if closed.is_mapping {
            Data::Object(Members::new(closed.members, self.source, self.warnings))
        } else {
            Data::Array(closed.elements)
        };
        let value = Json::new(closed.span, data);
        self.remember(closed.anchor, &value);
        self.add(value)
    }

    /// Puts a finished value into the collection around it.
    fn add(&mut self, value: Json) -> Result<(), Diagnostic> {
        let Some(parent) = self.open.last_mut() else {
            if self.root.is_none() {
                self.root = Some(value);
            } else if !matches!(value.data(), Data::Null) {
                return Err(self.fault(value.span(), "a schema file holds only one YAML document"));
            }
            return Ok(());
        };
        match (parent.key.take(), value.as_str()) {
            _ if !parent.is_mapping => parent.elements.push(value),
            (Some(Key::Text(key, key_span)), _) => {
                parent.members.push(Member { key, key_span, value });
            }
            (Some(Key::Merge), _) => {
                let mappings =
                    if value.is_array() { value.elements() } else { std::slice::from_ref(&value) };
                if !mappings.iter().all(Json::is_object) {
                    return Err(self.fault(value.span(), "`<<` takes a mapping or a list of them"));
                }
                parent.merged.extend(mappings.iter().flat_map(Json::members).cloned());
                parent.merge_position = parent.members.len();
            }
            (None, Some(text)) => parent.key = Some(Key::Text(text.into(), value.span())),
            (None, None) => return Err(self.fault(value.span(), "a key must be a string")),
        }
        Ok(())
    }

    /// A copy with an identity of its own, since what a schema means depends on where it stands.
    fn copy(&mut self, value: &Json, depth: usize, alias: &Span) -> Result<Json, Diagnostic> {
        let keys: usize = value.members().iter().map(|member| member.key.len()).sum();
        self.aliased_bytes += BYTES_PER_VALUE + keys + value.as_str().map_or(0, str::len);
        if self.aliased_bytes > MAX_ALIASED_BYTES {
            let limit = MAX_ALIASED_BYTES >> 20;
            let message = format!("aliases expand this file by more than the limit of {limit} MiB");
            return Err(self.fault(alias.clone(), &message).with_help("share schemas with `$ref`"));
        }
        let data = match value.data() {
            Data::Array(_) | Data::Object(_) if depth == MAX_NESTING => {
                return Err(too_deep(self.source, alias.clone()));
            }
            Data::Null => Data::Null,
            Data::Bool(value) => Data::Bool(*value),
            Data::Number(number) => Data::Number(*number),
            Data::String(text) => Data::String(text.clone()),
            Data::Array(elements) => {
                let copies = elements.iter().map(|element| self.copy(element, depth + 1, alias));
                Data::Array(copies.collect::<Result<_, _>>()?)
            }
            Data::Object(Members { in_order, by_key }) => {
                let mut in_order = in_order.clone();
                for member in &mut in_order {
                    member.value = self.copy(&member.value, depth + 1, alias)?;
                }
                Data::Object(Members { in_order, by_key: by_key.clone() })
            }
        };
        Ok(Json::new(value.span(), data))
    }
}

/// Whether `tag` is one of the core schema's, or is `!`, or marks `<<`.
fn is_obeyed(tag: &Tag) -> bool {
    tag.core_suffix().is_some()
        || tag.original() == "!"
        || tag.suffix_in_namespace(CORE_PREFIX).is_some_and(|it| it == "merge")
}

/// The value of a scalar whose text decides its type.
fn resolved(text: &str) -> Data {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Data::Null,
        "true" | "True" | "TRUE" => Data::Bool(true),
        "false" | "False" | "FALSE" => Data::Bool(false),
        _ => number(text).map_or_else(|| Data::String(text.into()), Data::Number),
    }
}

fn number(text: &str) -> Option<Number> {
    for (prefix, radix) in [("0x", 16), ("0o", 8)] {
        if let Some(digits) = text.strip_prefix(prefix).filter(|it| !it.starts_with(['+', '-'])) {
            return i128::from_str_radix(digits, radix).ok().map(Number::Integer);
        }
    }
    match text.strip_prefix(['+', '-']).unwrap_or(text) {
        ".inf" | ".Inf" | ".INF" => decimal(&text.replace('.', "")),
        // Rust would also read `inf` and `nan`, which are strings here.
        digits if digits.starts_with(|c: char| c.is_ascii_digit() || c == '.') => decimal(text),
        _ => None,
    }
}
