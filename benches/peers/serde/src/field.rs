//! Field types for what serde's derive does not check or borrow by itself.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::{Deserialize, Deserializer};

/// A string that borrows unless it has escapes. A bare `Cow` never borrows inside a `Vec`, an
/// `Option` or a map.
#[derive(Deserialize, PartialEq, Eq, Hash)]
#[serde(transparent)]
pub(crate) struct Text<'a>(#[serde(borrow)] pub(crate) Cow<'a, str>);

/// A map with a hasher that is faster than the standard one, and keyed like it.
pub(crate) type Map<'a, T> = HashMap<Text<'a>, T, ahash::RandomState>;

/// A member that may be `null` but not absent. A bare `Option` allows both.
#[derive(Deserialize)]
pub(crate) struct Nullable<T>(Option<T>);

/// With `#[serde(default)]`, a member that may be absent but not `null`.
pub(crate) struct Optional<T>(Option<T>);

impl<T> Default for Optional<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Optional<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(|value| Self(Some(value)))
    }
}

/// Declares a wrapper whose value must pass a test.
macro_rules! checked {
    ($name:ident $(<$life:lifetime>)? ($inner:ty), |$value:ident| $test:expr) => {
        struct $name $(<$life>)? ($inner);

        impl<'de $(: $life, $life)?> serde::Deserialize<'de> for $name $(<$life>)? {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $value = <$inner>::deserialize(deserializer)?;
                if $test {
                    Ok(Self($value))
                } else {
                    Err(serde::de::Error::custom(concat!("invalid ", stringify!($name))))
                }
            }
        }
    };
}

/// Declares a string that a regex must match as a whole.
macro_rules! matching {
    ($name:ident, $regex:literal) => {
        checked!($name<'a>($crate::field::Text<'a>), |text| {
            static REGEX: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
                regex::Regex::new(concat!("^(?:", $regex, ")$")).expect("the regex is valid")
            });
            REGEX.is_match(&text.0)
        });
    };
}
