//! The compiled selectors, and the comparison of all the ways to run one.

use std::{borrow::Cow, collections::HashMap, fmt, ptr};

use jsonm_parse::{Diagnostic, Source, selector};
use jsonm_runtime::Error;
use serde_json::Value;

#[deny(warnings)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/selectors.rs"));
}

#[derive(PartialEq)]
pub enum Origin {
    Cases,
    Random,
    #[allow(dead_code, reason = "made only if there is a corpus")]
    Corpus,
}

pub struct Compiled {
    language: &'static str,
    pub origin: Origin,
    pub source: &'static str,
    pub select: fn(&Value) -> Vec<&Value>,
    pub first: fn(&Value) -> Option<&Value>,
    pub locate: fn(&Value) -> Vec<(String, &Value)>,
    pub select_slice: fn(&[u8]) -> Result<Vec<&str>, Error>,
    pub update: fn(&mut Value, Change<'_>) -> usize,
    pub unset: fn(&mut Value) -> usize,
    pub replace_slice: fn(&[u8], &Value) -> Result<Vec<u8>, Error>,
    pub only_jsonmatch: Option<OnlyJsonMatch>,
}

pub type Change<'c> = &'c mut dyn FnMut(&mut Value);

pub struct OnlyJsonMatch {
    pub set: fn(&mut Value, &Value) -> usize,
    pub paths: fn(&Value) -> Vec<String>,
}

macro_rules! compiled {
    (@jsonselect $module:ident) => {
        None
    };
    (@jsonmatch $module:ident) => {
        Some(OnlyJsonMatch { set: generated::$module::set, paths: generated::$module::paths })
    };
    ($module:ident, $language:ident, $origin:ident, $source:literal) => {
        Compiled {
            language: stringify!($language),
            origin: Origin::$origin,
            source: $source,
            select: generated::$module::select,
            first: generated::$module::first,
            locate: generated::$module::locate,
            select_slice: generated::$module::select_slice,
            update: |value, change| generated::$module::update(value, change),
            unset: generated::$module::unset,
            replace_slice: generated::$module::replace_slice,
            only_jsonmatch: compiled!(@$language $module),
        }
    };
}

pub static ALL: &[Compiled] = &include!(concat!(env!("OUT_DIR"), "/selectors.list.rs"));

pub fn find(language: &str, source: &str) -> &'static Compiled {
    ALL.iter().find(|each| each.language == language && each.source == source).expect(source)
}

pub fn parse(language: &str, source: &str) -> Result<selector::Selector, Diagnostic> {
    let source = Source::new(language, source);
    match language {
        "jsonmatch" => selector::parse_jsonmatch(&source),
        _ => selector::parse_jsonselect(&source),
    }
}

impl fmt::Display for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} `{:.300}`", self.language, self.source)
    }
}

impl Compiled {
    pub fn parsed(&self) -> selector::Selector {
        parse(self.language, self.source).expect(self.source)
    }

    /// The pointers that the interpreter gives, after checking that all four functions give the
    /// very same nodes.
    pub fn agreed(&self, document: &Document<'_>) -> Vec<String> {
        let Document { text, value, spans } = document;
        let context = format!("{self} on {text:.2000}");
        let selector = self.parsed();
        let (pointers, nodes): (Vec<_>, Vec<_>) =
            jsonm_interp::locate(&selector, value).into_iter().unzip();
        let addresses =
            |nodes: &[&Value]| nodes.iter().copied().map(ptr::from_ref).collect::<Vec<_>>();
        let wanted = addresses(&nodes);

        let (located, at): (Vec<_>, Vec<_>) = (self.locate)(value).into_iter().unzip();
        assert_eq!(located, pointers, "locate: {context}");
        assert_eq!(addresses(&at), wanted, "locate: {context}");
        assert_eq!(addresses(&(self.select)(value)), wanted, "select: {context}");
        assert_eq!(
            (self.first)(value).map(ptr::from_ref),
            wanted.first().copied(),
            "first: {context}"
        );

        let slices = (self.select_slice)(text.as_bytes()).expect(&context);
        let span = |slice: &&str| {
            let start = slice.as_ptr().addr() - text.as_ptr().addr();
            (start, start + slice.len())
        };
        let wanted: Vec<_> = wanted.iter().map(|node| spans[node]).collect();
        assert_eq!(slices.iter().map(span).collect::<Vec<_>>(), wanted, "select_slice: {context}");
        pointers
    }
}

/// Whether a `Value` keeps its keys in the order of the text, as the written answers assume.
pub fn keeps_order() -> bool {
    serde_json::json!({"b": 0, "a": 0}).to_string().starts_with(r#"{"b""#)
}

/// A valid text with no repeated key. If a `Value` sorts its keys, the text is rewritten to match.
pub struct Document<'a> {
    pub text: Cow<'a, str>,
    pub value: Box<Value>,
    /// The span of each node.
    pub spans: HashMap<*const Value, (usize, usize)>,
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str) -> Self {
        let json = text.trim_start_matches('\u{feff}');
        let value: Box<Value> = Box::new(jsonm_runtime::parse_value(json.as_bytes()).expect(text));
        let start = text.len() - json.len();
        let sorted = || Cow::Owned(format!("{}{value}", &text[..start]));
        let text = if keeps_order() { Cow::Borrowed(text) } else { sorted() };
        let mut spans = HashMap::new();
        note_spans(&text, start, &value, &mut spans);
        Self { text, value, spans }
    }
}

/// Finds the spans of `value`, the next one from `at`, and of all in it. Gives its end.
fn note_spans(
    text: &str,
    at: usize,
    value: &Value,
    spans: &mut HashMap<*const Value, (usize, usize)>,
) -> usize {
    let token = |at: usize| {
        text.len() - text[at..].trim_start_matches([' ', '\t', '\r', '\n', ',', ':']).len()
    };
    let scalar_end = |at: usize| {
        let mut scalars = serde_json::Deserializer::from_str(&text[at..]).into_iter::<Value>();
        scalars.next();
        at + scalars.byte_offset()
    };
    let start = token(at);
    let end = match value {
        Value::Array(items) => {
            token(items.iter().fold(start + 1, |at, item| note_spans(text, at, item, spans))) + 1
        }
        Value::Object(members) => {
            let member = |at, member| note_spans(text, scalar_end(token(at)), member, spans);
            token(members.values().fold(start + 1, member)) + 1
        }
        _ => scalar_end(start),
    };
    spans.insert(ptr::from_ref(value), (start, end));
    end
}
