//! A JSON or YAML file as a tree in which every value knows its position.

mod json;
#[cfg(test)]
mod tests;
mod yaml;
mod yaml_events;

use std::{path::Path, sync::Arc};

use crate::{
    Diagnostic, Lint, Source, Span, front::Parsed, ir::Number, limits::MAX_NESTING, words::code,
};

pub(crate) type Warnings = Vec<(Lint, Diagnostic)>;

/// A value of a file. Cloning it gives another handle to the same value.
#[derive(Debug, Clone)]
pub(crate) struct Json(Arc<(Span, Data)>);

/// Tells one value from all others, equal ones included, for as long as its tree lives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct JsonId(usize);

#[derive(Debug, Clone)]
pub(crate) enum Data {
    Null,
    Bool(bool),
    Number(Number),
    String(Box<str>),
    Array(Vec<Json>),
    Object(Members),
}

/// The members of an object, whose keys all differ.
#[derive(Debug, Clone)]
pub(crate) struct Members {
    in_order: Vec<Member>,
    /// Indexes of `in_order`, sorted by key.
    by_key: Vec<u32>,
}

#[derive(Debug, Clone)]
pub(crate) struct Member {
    pub key: Arc<str>,
    pub key_span: Span,
    pub value: Json,
}

/// Whether the value under a key can be no string.
pub(crate) type RefusesString = fn(&str) -> bool;

/// Reads `source` as YAML or as JSON, whichever the extension of its name says. With any other
/// extension it is JSON if it starts with a brace.
pub(crate) fn parse(source: &Source, refuses_string: RefusesString) -> Parsed<(Json, Warnings)> {
    let extension = Path::new(&*source.name).extension().unwrap_or_default().to_ascii_lowercase();
    let is_json = match extension.to_str() {
        Some("json") => true,
        Some("yaml" | "yml") => false,
        _ => source.text.trim_start().starts_with('{'),
    };
    if is_json { json::parse(source) } else { yaml::parse(source, refuses_string) }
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
                let warning = Diagnostic::new(source, key_span.clone(), message);
                warnings.push((Lint::RepeatedKey, warning));
            }
        }
        if !is_replaced.contains(&true) {
            return Self { in_order, by_key };
        }
        let mut is_replaced = is_replaced.into_iter();
        in_order.retain(|_| is_replaced.next() == Some(false));
        Self::new(in_order, source, warnings)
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

    /// A copy with an identity of its own. With a `place`, every part of it seems to stand there.
    pub fn copied(&self, place: Option<&Span>) -> Self {
        let mut data = self.data().clone();
        match &mut data {
            Data::Array(elements) => elements.iter_mut().for_each(|it| *it = it.copied(place)),
            Data::Object(members) => {
                for Member { key_span, value, .. } in &mut members.in_order {
                    (*key_span, *value) = (place.unwrap_or(key_span).clone(), value.copied(place));
                }
            }
            _ => {}
        }
        Self::new(place.cloned().unwrap_or(self.span()), data)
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

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Data::Object(Members { in_order, by_key }) = self.data() else { return None };
        let found = by_key.binary_search_by_key(&key, |&index| &in_order[index as usize].key);
        Some(&in_order[by_key[found.ok()?] as usize].value)
    }

    /// Its `$ref`, if that is a string.
    pub fn reference(&self) -> Option<&Self> {
        self.get("$ref").filter(|it| it.as_str().is_some())
    }

    /// The string under `key`, if that is what is there.
    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.as_str()
    }

    /// Its members; none if it is no object.
    pub fn members(&self) -> &[Member] {
        if let Data::Object(members) = self.data() { &members.in_order } else { &[] }
    }

    /// Its elements; none if it is no array.
    pub fn elements(&self) -> &[Self] {
        if let Data::Array(elements) = self.data() { elements } else { &[] }
    }

    /// Its elements, or itself alone if it is no array.
    pub fn one_or_more(&self) -> &[Self] {
        if self.is_array() { self.elements() } else { std::slice::from_ref(self) }
    }

    /// The values directly inside it.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.members().iter().map(|member| &member.value).chain(self.elements())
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
