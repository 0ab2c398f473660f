//! What the generated `Serialize` and `Deserialize` impls call.

use std::fmt;

use serde::{
    Deserializer, Serialize,
    de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor},
};
use serde_json::{Map, Number, Value};

use crate::{
    checker::{Check, Checker, from_value},
    fault::{EACH_KEY_ONCE, MAX_DEPTH, SHALLOWER, Step},
    macros::Macros,
};

/// `value` as a tree. Generated types always serialize.
pub fn to_value(value: &impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}

/// Reads a tree, and gives what `build` makes of it if it passes `check`.
pub fn deserialize<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    macros: Macros<'_>,
    check: Check,
    build: fn(&mut Checker<'_>, &Value) -> Step<T>,
) -> Result<T, D::Error> {
    let value = Tree { depth_left: MAX_DEPTH }.deserialize(deserializer)?;
    from_value(&value, macros, check, build).map_err(de::Error::custom)
}

/// Builds a `Value`. Unlike its own `Deserialize`, it refuses repeated keys and deep nesting.
#[derive(Clone, Copy)]
struct Tree {
    depth_left: u32,
}

impl Tree {
    fn inner<E: de::Error>(self) -> Result<Self, E> {
        let depth_left = self.depth_left.checked_sub(1);
        let too_deep = || E::custom(format_args!("expected {SHALLOWER}"));
        Ok(Self { depth_left: depth_left.ok_or_else(too_deep)? })
    }
}

/// With `arbitrary_precision`, `serde_json` passes a number as a map with this one key.
fn stands_for_number(key: &str) -> bool {
    key == "$serde_json::private::Number" && "1e999".parse::<Number>().is_ok()
}

impl<'de> DeserializeSeed<'de> for Tree {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Tree {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Value, E> {
        Number::from_i128(value).map_or_else(|| self.visit_f64(value as f64), |it| Ok(it.into()))
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Value, E> {
        Number::from_u128(value).map_or_else(|| self.visit_f64(value as f64), |it| Ok(it.into()))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Value, E> {
        Number::from_f64(value)
            .map(Value::Number)
            .ok_or_else(|| E::custom("expected a finite number"))
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_string<E>(self, value: String) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let (inner, mut elements) = (self.inner()?, Vec::new());
        while let Some(element) = access.next_element_seed(inner)? {
            elements.push(element);
        }
        Ok(Value::Array(elements))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut next = access.next_key::<String>()?;
        if next.as_deref().is_some_and(stands_for_number) {
            let number = access.next_value::<String>()?.parse();
            return number.map(Value::Number).map_err(de::Error::custom);
        }
        let (inner, mut members) = (self.inner()?, Map::new());
        while let Some(key) = next {
            if members.insert(key, access.next_value_seed(inner)?).is_some() {
                return Err(de::Error::custom(format_args!(
                    "repeated key, expected {EACH_KEY_ONCE}"
                )));
            }
            next = access.next_key()?;
        }
        Ok(Value::Object(members))
    }
}
