//! Generated types that hold the application's own.

/// The typed value of a text that every function of `$module` accepts, and that both writers turn
/// into a text that reads back as the same value.
macro_rules! accepted {
    ($module:ident, $text:expr) => {{
        let text: &str = $text;
        let value = jsonm_runtime::parse_value(text.as_bytes()).unwrap();
        let typed =
            $module::from_slice(text.as_bytes()).unwrap_or_else(|it| panic!("{text}: {it}"));
        assert!($module::is_match(&value) && $module::is_match_slice(text.as_bytes()), "{text}");
        assert_eq!($module::validate(&value).and($module::validate_slice(text.as_bytes())), Ok(()));
        assert_eq!([$module::errors(&value), $module::errors_slice(text.as_bytes())], [[], []]);
        let written = jsonm_runtime::ToJson::to_json_string(&typed);
        assert_eq!($module::from_slice(written.as_bytes()).as_ref(), Ok(&typed), "{written}");
        // A `Value` keeps no spelling, so the other ways in are compared by what they write.
        let meaning = |text: &str| crate::meaning(text);
        let built = jsonm_runtime::ToJson::to_json_string(&$module::from_value(&value).unwrap());
        assert_eq!(meaning(&built), meaning(&written), "from_value of {text}");
        let serialized = serde_json::to_string(&typed).unwrap();
        assert_eq!(meaning(&serialized), meaning(&written), "Serialize of {text}");
        let deserialized = crate::deserialized_like(&typed, text);
        assert_eq!(meaning(&deserialized), meaning(&written), "Deserialize of {text}");
        typed
    }};
}

/// The fault for which every function of `$module` refuses a text, as `Kind /pointer: message`.
macro_rules! refused {
    ($module:ident, $text:expr) => {{
        let text: &str = $text;
        let value = jsonm_runtime::parse_value(text.as_bytes()).unwrap();
        assert!(!$module::is_match(&value) && !$module::is_match_slice(text.as_bytes()), "{text}");
        let errors = [
            $module::validate_slice(text.as_bytes()).err(),
            $module::from_slice(text.as_bytes()).err(),
            $module::errors_slice(text.as_bytes()).into_iter().next(),
            $module::validate(&value).err(),
            $module::from_value(&value).err(),
            $module::errors(&value).into_iter().next(),
        ];
        let [first, others @ ..] =
            errors.map(|it| it.map(|it| format!("{:?} {it}", it.kind())).expect(text));
        assert!(others.iter().all(|other| *other == first), "{text}: {first}, but {others:?}");
        first
    }};
}

mod app;
mod conversions;
mod forms;
mod options;
mod repeats;
mod rules;
mod writing;

use jsonm_runtime::{ToJson, Value, parse_value};
use serde::de::DeserializeOwned;

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/app_types.rs"));
}

mod bare {
    include!(concat!(env!("OUT_DIR"), "/app_types_bare.rs"));
}

mod with_options {
    include!(concat!(env!("OUT_DIR"), "/app_types_options.rs"));
}

/// The value of `text`, with each number as the nearest `f64`.
fn meaning(text: &str) -> Value {
    fn round(value: &mut Value) {
        match value {
            Value::Number(number) => *value = number.as_f64().into(),
            Value::Array(elements) => elements.iter_mut().for_each(round),
            Value::Object(members) => members.values_mut().for_each(round),
            Value::Null | Value::Bool(_) | Value::String(_) => {}
        }
    }
    let mut value = parse_value(text.as_bytes()).unwrap();
    round(&mut value);
    value
}

/// What the writer makes of `text`, once serde has read it as a `T`.
fn deserialized_like<T: DeserializeOwned + ToJson>(_: &T, text: &str) -> String {
    serde_json::from_str::<T>(text).unwrap().to_json_string()
}
