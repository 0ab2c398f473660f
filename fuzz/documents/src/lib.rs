//! What `serde_json` makes of a text, to hold generated code against.

use std::{collections::HashSet, fmt};

use jsonm_runtime::{Error, ErrorKind};
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

/// A text, and the reference's reading of it.
pub struct Document<'a> {
    pub json: &'a [u8],
    /// `None` if the text is malformed.
    pub value: Option<Value>,
    pub repeats_a_key: bool,
}

impl<'a> Document<'a> {
    pub fn new(json: &'a [u8]) -> Self {
        let unmarked = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let value = serde_json::from_slice(unmarked).ok();
        let repeats_a_key = value.is_some() && serde_json::from_slice::<Unique>(unmarked).is_err();
        Self { json, value, repeats_a_key }
    }

    /// Checks the verdict of the slice function `name`, given whether the value `matches`.
    pub fn check_verdict<T>(&self, name: &str, result: &Result<T, Error>, matches: bool) {
        let Err(error) = result else {
            return assert!(self.value.is_some() && matches, "{name} accepts");
        };
        assert!(!matches || self.repeats_a_key, "{name} refuses: {error}");
        assert!(error.offset().is_some_and(|at| at <= self.json.len()), "{name}: {error:?}");
        assert!(!error.to_string().contains(char::is_control), "{name}: {error:?}");
        if let Some(value) = &self.value {
            assert_ne!(error.kind(), ErrorKind::Syntax, "{name}: {error}");
            let is_placed = value.pointer(error.pointer()).is_some();
            assert!(is_placed || self.repeats_a_key, "{name}: {error}");
        }
    }

    /// Checks the result of a `select_slice`, given the `nodes` that the value has.
    pub fn check_selection(&self, name: &str, result: Result<Vec<&str>, Error>, nodes: &[&Value]) {
        self.check_verdict(name, &result, self.value.is_some());
        if let Ok(texts) = result {
            let found: Vec<Value> = texts.iter().map(|text| text.parse().unwrap()).collect();
            assert_eq!(Vec::from_iter(&found), nodes, "{name}");
        }
    }
}

/// Deserializes from any JSON in which no object repeats a key.
struct Unique;

impl<'de> Deserialize<'de> for Unique {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! scalars {
    ($($visit:ident($($scalar:ty)?)),*) => {$(
        fn $visit<E>(self $(, _: $scalar)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for Unique {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    scalars! {
        visit_unit(), visit_bool(bool), visit_u64(u64), visit_i64(i64), visit_f64(f64),
        visit_str(&str)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Self, A::Error> {
        while elements.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self, A::Error> {
        let mut keys = HashSet::new();
        while let Some((key, Self)) = members.next_entry::<String, Self>()? {
            if !keys.insert(key) {
                return Err(serde::de::Error::custom("repeated key"));
            }
        }
        Ok(self)
    }
}
