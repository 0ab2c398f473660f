//! Builds a tree from a parser's events, by YAML 1.2's core schema.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::{
    Data, Json, Member, Members, RefusesString, Warnings, decimal, too_deep,
    yaml_events::{Event, Sink, Tag, granit, saphyr},
};
use crate::{
    Diagnostic, Lint, Source, Span,
    front::Parsed,
    ir::Number,
    limits::{MAX_ALIASED_BYTES, MAX_NESTING},
    words::code,
};

/// What a copied value counts for against [`MAX_ALIASED_BYTES`], beside its text.
const BYTES_PER_VALUE: usize = 64;

pub(super) fn parse(source: &Source, refuses_string: RefusesString) -> Parsed<(Json, Warnings)> {
    let build = |parser: fn(&Source, Sink<'_>) -> Parsed<()>| {
        let (warnings, open, anchors, aliased_bytes, root) = Default::default();
        let mut builder =
            Builder { source, refuses_string, warnings, open, anchors, aliased_bytes, root };
        parser(source, &mut |event, span| builder.take(event, span))?;
        let empty = || Diagnostic::new(source, 0..0, "the file is empty");
        Ok((builder.root.ok_or_else(empty)?, builder.warnings))
    };
    // The first parser decides the meaning of all that it reads.
    build(saphyr).or_else(|refusal| {
        // The one that read further has come to a real fault.
        let position = |fault: &Diagnostic| fault.location().map(|(_, span)| span.start);
        build(granit).map_err(|other| std::cmp::max_by_key(other, refusal, position))
    })
}

struct Builder<'a> {
    source: &'a Source,
    refuses_string: RefusesString,
    warnings: Warnings,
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
    fn take(&mut self, event: Event<'_>, span: Span) -> Parsed<()> {
        match event {
            Event::Scalar { text, is_plain, anchor, tag } => {
                let data = match tag {
                    Some(tag) => self.tagged(&text, &tag, &span),
                    None if is_plain => resolved(&text),
                    None => Data::String((*text).into()),
                };
                let value = Json::new(span.clone(), data);
                self.remember(anchor, &value);
                match self.open.last_mut().filter(|it| it.is_mapping && it.key.is_none()) {
                    Some(mapping) if is_plain && text == "<<" => mapping.key = Some(Key::Merge),
                    // A key is taken as it is spelled, so `200:` is "200".
                    Some(mapping) => mapping.key = Some(Key::Text(text.into(), span)),
                    None => self.add(value)?,
                }
            }
            Event::Alias(anchor) => {
                let Some(original) = self.anchors.get(&anchor).cloned() else {
                    return Err(self.fault(span, "this alias stands inside its own anchor"));
                };
                self.count_copy(&original, self.open.len(), &span)?;
                // What a schema means depends on where it stands, so each copy needs an identity.
                self.add(original.copied(None))?;
            }
            Event::Start { is_mapping, anchor, tag } => {
                if let Some(tag) = tag.filter(|tag| !tag.is_obeyed()) {
                    self.warn_of_tag(&tag, &span, "is ignored");
                }
                if self.open.len() == MAX_NESTING {
                    return Err(too_deep(self.source, span));
                }
                self.open.push(Collection { span, anchor, is_mapping, ..Collection::default() });
            }
            Event::End => self.close()?,
        }
        Ok(())
    }

    /// The value of a scalar that has a tag.
    fn tagged(&mut self, text: &str, tag: &Tag, span: &Span) -> Data {
        let name = tag.core_name().filter(|it| matches!(*it, "null" | "bool" | "int" | "float"));
        // A tag that is spelled out has always given a string, so it does where that compiles.
        if name.is_some() && (tag.is_short || self.takes_no_string()) {
            let data = resolved(text);
            if matches!(data, Data::String(_)) {
                self.warn_of_tag(tag, span, "does not fit its value, which is read as a string");
            }
            return data;
        }
        if name.is_some() || !tag.is_obeyed() {
            self.warn_of_tag(tag, span, "is ignored, and its value is read as a string");
        }
        Data::String(text.into())
    }

    /// Whether the next value is that of a keyword which refuses a string.
    fn takes_no_string(&self) -> bool {
        let key = self.open.last().and_then(|it| it.key.as_ref());
        matches!(key, Some(Key::Text(key, _)) if (self.refuses_string)(key))
    }

    fn warn_of_tag(&mut self, tag: &Tag, span: &Span, fate: &str) {
        let warning =
            self.fault(span.clone(), &format!("the tag {} {fate}", code(&tag.spelling())));
        let help = match tag.core_name() {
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

    fn close(&mut self) -> Parsed<()> {
        let Some(mut closed) = self.open.pop() else { return Ok(()) };
        if !closed.merged.is_empty() {
            let mut keys: HashSet<_> = closed.members.iter().map(|it| it.key.clone()).collect();
            closed.merged.retain(|member| keys.insert(member.key.clone()));
            closed.members.splice(closed.merge_position..closed.merge_position, closed.merged);
        }
        closed.members.shrink_to_fit();
        let data = if closed.is_mapping {
            Data::Object(Members::new(closed.members, self.source, &mut self.warnings))
        } else {
            Data::Array(closed.elements)
        };
        let value = Json::new(closed.span, data);
        self.remember(closed.anchor, &value);
        self.add(value)
    }

    /// Puts a finished value into the collection around it.
    fn add(&mut self, value: Json) -> Parsed<()> {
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
                let mappings = value.one_or_more();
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

    /// Refuses a copy of `value` that would be too large, or too deep at `depth`.
    fn count_copy(&mut self, value: &Json, depth: usize, alias: &Span) -> Parsed<()> {
        let keys: usize = value.members().iter().map(|member| member.key.len()).sum();
        self.aliased_bytes += BYTES_PER_VALUE + keys + value.as_str().map_or(0, str::len);
        if self.aliased_bytes > MAX_ALIASED_BYTES {
            let limit = MAX_ALIASED_BYTES >> 20;
            let message = format!("aliases expand this file by more than the limit of {limit} MiB");
            return Err(self.fault(alias.clone(), &message).with_help("share schemas with `$ref`"));
        }
        if depth == MAX_NESTING && (value.is_array() || value.is_object()) {
            return Err(too_deep(self.source, alias.clone()));
        }
        value.children().try_for_each(|inner| self.count_copy(inner, depth + 1, alias))
    }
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
