//! The events of two YAML parsers, in one form.
//!
//! Each reads something that the other refuses. `saphyr-parser` takes control characters, and a `>`
//! that starts a value in a flow collection. `granit-parser` takes escaped surrogate pairs, and flow
//! collections that are not indented. Published documents have all of these.

use std::borrow::Cow;

use crate::{Diagnostic, Source, Span, front::Parsed};

const CORE_PREFIX: &str = "tag:yaml.org,2002:";

/// An anchor is a number, or 0 for none.
pub(super) enum Event<'a> {
    Scalar { text: Cow<'a, str>, is_plain: bool, anchor: usize, tag: Option<Tag> },
    Alias(usize),
    Start { is_mapping: bool, anchor: usize, tag: Option<Tag> },
    End,
}

pub(super) struct Tag {
    /// With its handle resolved.
    pub name: String,
    /// Whether it is a core tag that is written with `!!`.
    pub is_short: bool,
}

impl Tag {
    fn new(handle: &str, suffix: &str) -> Self {
        Self { name: format!("{handle}{suffix}"), is_short: handle == CORE_PREFIX }
    }

    /// `int` for `!!int`, and so for each tag of the core schema.
    pub fn core_name(&self) -> Option<&str> {
        let names = ["null", "bool", "int", "float", "str", "seq", "map", "merge"];
        self.name.strip_prefix(CORE_PREFIX).filter(|name| names.contains(name))
    }

    /// Whether it is one of the core schema's, or is `!`, or marks `<<`.
    pub fn is_obeyed(&self) -> bool {
        self.core_name().is_some() || self.name == "!"
    }

    /// About as it was written.
    pub fn spelling(&self) -> String {
        match self.name.strip_prefix(CORE_PREFIX) {
            Some(suffix) if self.is_short => format!("!!{suffix}"),
            _ if self.name.starts_with('!') => self.name.clone(),
            _ => format!("!<{}>", self.name),
        }
    }
}

pub(super) type Sink<'s> = &'s mut dyn FnMut(Event<'_>, Span) -> Parsed<()>;

/// Gives each event of `source` to `sink`.
pub(super) fn saphyr(source: &Source, sink: Sink<'_>) -> Parsed<()> {
    use saphyr_parser::{Event as Theirs, ScalarStyle};

    let mut offsets = Offsets { source, chars: 0, bytes: 0 };
    let tag =
        |tag: Option<Cow<'_, saphyr_parser::Tag>>| tag.map(|it| Tag::new(&it.handle, &it.suffix));
    for event in saphyr_parser::Parser::new_from_str(&source.text) {
        let (event, span) = event.map_err(|it| offsets.refusal(it.marker().index(), it.info()))?;
        let is_mapping = matches!(event, Theirs::MappingStart(..));
        let event = match event {
            Theirs::Scalar(text, style, anchor, it) => {
                Event::Scalar { text, is_plain: style == ScalarStyle::Plain, anchor, tag: tag(it) }
            }
            Theirs::Alias(anchor) => Event::Alias(anchor),
            Theirs::SequenceStart(anchor, it) | Theirs::MappingStart(anchor, it) => {
                Event::Start { is_mapping, anchor, tag: tag(it) }
            }
            Theirs::SequenceEnd | Theirs::MappingEnd => Event::End,
            _ => continue,
        };
        sink(event, offsets.span(span.start.index(), span.end.index()))?;
    }
    Ok(())
}

/// The same with the other parser.
pub(super) fn granit(source: &Source, sink: Sink<'_>) -> Parsed<()> {
    use granit_parser::{Event as Theirs, ScalarStyle};

    let mut offsets = Offsets { source, chars: 0, bytes: 0 };
    for event in granit_parser::Parser::new_from_str(&source.text) {
        let (event, span) = event.map_err(|it| offsets.refusal(it.marker().index(), &it.info()))?;
        let is_mapping = matches!(event, Theirs::MappingStart { .. });
        let event = match event {
            Theirs::Scalar { value: text, style, anchor_id: anchor, tag, .. } => {
                let tag = tag.map(|it| Tag::new(it.handle(), it.suffix()));
                let is_plain = matches!(style, ScalarStyle::Plain { .. });
                Event::Scalar { text, is_plain, anchor, tag }
            }
            Theirs::Alias { anchor_id, .. } => Event::Alias(anchor_id),
            Theirs::SequenceStart { anchor_id: anchor, tag, .. }
            | Theirs::MappingStart { anchor_id: anchor, tag, .. } => {
                let tag = tag.map(|it| Tag::new(it.handle(), it.suffix()));
                Event::Start { is_mapping, anchor, tag }
            }
            Theirs::SequenceEnd { .. } | Theirs::MappingEnd { .. } => Event::End,
            _ => continue,
        };
        sink(event, offsets.span(span.start.index(), span.end.index()))?;
    }
    Ok(())
}

/// Turns a parser's counts of characters into byte offsets, by walking from the last one.
struct Offsets<'a> {
    source: &'a Source,
    chars: usize,
    bytes: usize,
}

impl Offsets<'_> {
    fn of(&mut self, index: usize) -> usize {
        let (before, after) = self.source.text.split_at(self.bytes);
        for c in after.chars().take(index.saturating_sub(self.chars)) {
            (self.chars, self.bytes) = (self.chars + 1, self.bytes + c.len_utf8());
        }
        for c in before.chars().rev().take(self.chars.saturating_sub(index)) {
            (self.chars, self.bytes) = (self.chars - 1, self.bytes - c.len_utf8());
        }
        self.bytes
    }

    fn span(&mut self, start: usize, end: usize) -> Span {
        let start = self.of(start);
        start..self.of(end).max(start + 1)
    }

    fn refusal(&mut self, index: usize, reason: &str) -> Diagnostic {
        Diagnostic::new(self.source, self.span(index, index), format!("this is not YAML: {reason}"))
    }
}
