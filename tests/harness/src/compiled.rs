//! A generated module as a table of functions, so that one test serves every pattern.

use std::fmt::Debug;

use jsonm_runtime::{Error, ToJson, Value};
use serde::{Serialize, de::DeserializeOwned};

use crate::Front;

/// A pattern and its generated functions, under their own names.
#[derive(Debug)]
#[expect(missing_docs)]
pub struct Compiled {
    pub front: Front,
    pub source: &'static str,
    pub is_match: fn(&Value) -> bool,
    pub validate: fn(&Value) -> Result<(), Error>,
    pub errors: fn(&Value) -> Vec<Error>,
    pub is_match_slice: fn(&[u8]) -> bool,
    pub validate_slice: fn(&[u8]) -> Result<(), Error>,
    pub errors_slice: fn(&[u8]) -> Vec<Error>,
    /// `from_slice` on the text and `from_value` on the value, which may come from another text.
    pub typed: fn(&[u8], &Value) -> Typed,
    /// `captures`, then `to_json`, if the pattern has captures.
    pub captures: Option<fn(&Value) -> Option<Value>>,
}

/// What can be told of two typed values without naming their type.
#[derive(Debug)]
pub struct Typed {
    /// Of `from_slice`.
    pub slice_error: Option<Error>,
    /// Of `from_value`.
    pub value_error: Option<Error>,
    /// Whether both gave a value, and the same.
    pub are_equal: bool,
    /// For the value of `from_slice`: what `ToJson` writes, and what `Serialize` does.
    pub(crate) written: Option<[String; 2]>,
    /// With serde on: whether `Deserialize`, if it takes the text, gives what `from_value` gave.
    pub(crate) deserialized: Option<Result<bool, serde_json::Error>>,
}

impl Typed {
    /// For a type without serde's traits.
    pub fn new<T: PartialEq>(_: &[u8], read: Result<T, Error>, built: Result<T, Error>) -> Self {
        Self {
            are_equal: matches!((&read, &built), (Ok(read), Ok(built)) if read == built),
            slice_error: read.err(),
            value_error: built.err(),
            written: None,
            deserialized: None,
        }
    }

    /// For a type with them and with `ToJson`.
    pub fn with_serde<T: PartialEq + Serialize + DeserializeOwned + ToJson + Debug>(
        json: &[u8],
        read: Result<T, Error>,
        built: Result<T, Error>,
    ) -> Self {
        let deserialized = serde_json::from_slice::<T>(crate::text::without_bom(json));
        // A raw value keeps its spelling, which a `Value` does not.
        let tree = |typed: &T| crate::parse(typed.to_json_string().as_bytes());
        let is_same =
            |a: &T, b: &T| a == b || (format!("{a:?}").contains("Raw") && tree(a) == tree(b));
        Self {
            are_equal: matches!((&read, &built), (Ok(read), Ok(built)) if is_same(read, built)),
            written: read
                .as_ref()
                .ok()
                .map(|it| [it.to_json_string(), serde_json::to_string(it).unwrap()]),
            deserialized: Some(
                deserialized.map(|it| built.as_ref().is_ok_and(|b| is_same(b, &it))),
            ),
            ..Self::new(json, read, built)
        }
    }
}

/// The [`Compiled`] of a module within `generated`.
#[macro_export]
macro_rules! compiled {
    ($($module:ident)::+, $front:expr, $source:literal, $typed:ident) => {{
        use generated::$($module)::+ as module;
        $crate::Compiled {
            front: $front,
            source: $source,
            is_match: module::is_match,
            validate: module::validate,
            errors: module::errors,
            is_match_slice: module::is_match_slice,
            validate_slice: module::validate_slice,
            errors_slice: module::errors_slice,
            typed: |json, value| {
                $crate::Typed::$typed(json, module::from_slice(json), module::from_value(value))
            },
            captures: None,
        }
    }};
    ($module:ident, $front:expr, $source:literal, $typed:ident, captures) => {
        $crate::Compiled {
            captures: Some(|value| generated::$module::captures(value).map(|it| it.to_json())),
            ..$crate::compiled!($module, $front, $source, $typed)
        }
    };
}
