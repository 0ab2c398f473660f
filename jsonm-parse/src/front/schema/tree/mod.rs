//! A JSON or YAML file as a tree in which every value knows its position.

mod json;
#[cfg(test)]
mod tests;
mod yaml;
mod yaml_events;

use std::{path::Path, sync::Arc};

use crate::{Diagnostic, Lint, Source, Span, ir::Number, limits::MAX_NESTING, words::code};

type Warnings = Vec<(Lint, Diagnostic)>;

/// A value of a file. Cloning it gives another handle to the same value.
#[derive(Debug, Clone)]
pub(super) struct Json(Arc<(Span, Data)>);

/// Tells one value from all others, equal ones included, for as long as its tree lives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct JsonId(usize);

#[derive(Debug)]
pub(super) enum Data {
    Null,
    Bool(bool),
    Number(Number),
    String(Box<str>),
    Array(Vec<Json>),
    Object(Members),
}

/// The members of an object, whose keys all differ.
#[derive(Debug)]
pub(super) struct Members {
    in_order: Vec<Member>,
    /// Indexes of `in_order`, sorted by key.
    by_key: Vec<u32>,
}

#[derive(Debug, Clone)]
pub(super) struct Member {
    pub key: Arc<str>,
    pub key_span: Span,
    pub value: Json,
}

/// Reads `source` as YAML or as JSON, whichever the extension of `path` names. With any other
/// extension it is JSON if it starts with a brace.
pub(super) fn parse(
    source: &Source,
    path: &Path,
    warnings: &mut Warnings,
) -> Result<Json, Diagnostic> {
    let extension = path.extension().and_then(|it| it.to_str()).map(str::to_ascii_lowercase);
    let is_json = match extension.as_deref() {
        Some("json") => true,
        Some("yaml" | "yml") => false,
        _ => source.text.trim_start().starts_with('{'),
    };
    if is_json { json::parse(source, warnings) } else { yaml::parse(source, warnings) }
}

fn too_deep(source: &Source, span: Span) -> Diagnostic {
    Diagnostic::new(source, span, format!("nesting passes the limit of {MAX_NESTING} levels"))
}

/// The value of a decimal number such as `-12` or `1.5e3`. One too large for an `f64` is infinite.
fn decimal(text: &str) -> Option<Number> {
    text.parse().map(Number::Integer).ok().or_else(|| text.parse().map(Number::Float).ok())
}

impl Members {
    /// Of members with one key, keeps the last and warns of it.
    fn new(mut in_order: Vec<Member>, source: &Source, warnings: &mut Warnings) -> Self {
        let mut by_key: Vec<u32> = (0..in_order.len() as u32).collect();
        by_key.sort_by_key(|&index| &in_order[index as usize].key);
        let mut is_replaced = vec![false; in_order.len()];
        for pair in by_key.windows(2) {
            let Member { key, key_span, .. } = &in_order[pair[1] as usize];
            if in_order[pair[0] as usize].key == *key {
                is_replaced[pair[0] as usize] = true;
                let message = format!("the key {} is repeated, and the last one counts", code(key));
                warnings
                    .push((Lint::RepeatedKey, Diagnostic::new(source, key_span.clone(), message)));
            }
        }
        if !is_replaced.contains(&true) {
            return Self { in_order, by_key };
        }
        let mut is_replaced = is_replaced.into_iter();
        in_order.retain(|_| is_replaced.next() == Some(false));
        Self::new(in_order, source, warnings)
    }

    fn find(&self, key: &str) -> Option<&Member> {
        let member = |index: u32| &self.in_order[index as usize];
        let found = self.by_key.binary_search_by_key(&key, |&index| &member(index).key).ok()?;
        Some(member(self.by_key[found]))
    }
}

impl Json {
    fn new(span: Span, data: Data) -> Self {
        Self(Arc::new((span, data)))
    }

    /// The schema `true`, for a place where none is written.
    pub fn always(span: Span) -> Self {
        Self::new(span, Data::Bool(true))
    }

    /// An object of `members`, whose keys all differ, that stands for the value at `span`.
    pub fn object(span: Span, members: Vec<Member>, source: &Source) -> Self {
        Self::new(span, Data::Object(Members::new(members, source, &mut Vec::new())))
    }

    /// A copy of which every part seems to stand at `span`.
    pub fn placed_at(&self, span: &Span) -> Self {
        let data = match self.data() {
            Data::Null => Data::Null,
            Data::Bool(value) => Data::Bool(*value),
            Data::Number(number) => Data::Number(*number),
            Data::String(text) => Data::String(text.clone()),
            Data::Array(elements) => {
                Data::Array(elements.iter().map(|it| it.placed_at(span)).collect())
            }
            Data::Object(Members { in_order, by_key }) => {
                let placed = |it: &Member| Member {
                    key: it.key.clone(),
                    key_span: span.clone(),
                    value: it.value.placed_at(span),
                };
                Data::Object(Members {
                    in_order: in_order.iter().map(placed).collect(),
                    by_key: by_key.clone(),
                })
            }
        };
        Self::new(span.clone(), data)
    }

    pub fn id(&self) -> JsonId {
        JsonId(Arc::as_ptr(&self.0).addr())
    }

    /// Where it stands. For an array or an object, that is only its start.
    pub fn span(&self) -> Span {
        self.0.0.clone()
    }

    pub fn data(&self) -> &Data {
        &self.0.1
    }

    pub fn member(&self, key: &str) -> Option<&Member> {
        let Data::Object(members) = self.data() else { return None };
        members.find(key)
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.member(key).map(|member| &member.value)
    }

    /// The string under `key`, if that is what is there.
    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.as_str()
    }

    /// Whether `true` is under `key`.
    pub fn is_set(&self, key: &str) -> bool {
        self.get(key).and_then(Self::as_bool) == Some(true)
    }

    /// Its members; none if it is no object.
    pub fn members(&self) -> &[Member] {
        if let Data::Object(members) = self.data() { &members.in_order } else { &[] }
    }

    /// Its elements; none if it is no array.
    pub fn elements(&self) -> &[Self] {
        if let Data::Array(elements) = self.data() { elements } else { &[] }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Data::String(text) = self.data() { Some(text) } else { None }
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Data::Bool(value) = self.data() { Some(*value) } else { None }
    }

    pub fn as_number(&self) -> Option<Number> {
        if let Data::Number(number) = self.data() { Some(*number) } else { None }
    }

    pub fn is_array(&self) -> bool {
        matches!(self.data(), Data::Array(_))
    }

    pub fn is_object(&self) -> bool {
        matches!(self.data(), Data::Object(_))
    }

    /// What it is, as in "found a string".
    pub fn kind_name(&self) -> &'static str {
        match self.data() {
            Data::Null => "null",
            Data::Bool(_) => "a boolean",
            Data::Number(_) => "a number",
            Data::String(_) => "a string",
            Data::Array(_) => "an array",
            Data::Object(_) => "an object",
        }
    }

    /// The same value without positions, unless it holds an infinite number.
    pub fn to_value(&self) -> Option<serde_json::Value> {
        use serde_json::Value;
        Some(match self.data() {
            Data::Null => Value::Null,
            Data::Bool(value) => Value::Bool(*value),
            Data::Number(Number::Integer(n)) => (i64::try_from(*n).map(Value::from))
                .or_else(|_| u64::try_from(*n).map(Value::from))
                .unwrap_or_else(|_| Value::from(*n as f64)),
            Data::Number(Number::Float(n)) => serde_json::Number::from_f64(*n)?.into(),
            Data::String(text) => Value::from(&**text),
            Data::Array(elements) => elements.iter().map(Self::to_value).collect::<Option<_>>()?,
            Data::Object(_) => {
                let entry = |it: &Member| Some((it.key.to_string(), it.value.to_value()?));
                Value::Object(self.members().iter().map(entry).collect::<Option<_>>()?)
            }
        })
    }
}
