//! What the generated `Serialize` and `Deserialize` impls call.

use std::fmt;

use serde::{
    Deserializer, Serialize, Serializer,
    de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor},
    ser,
};
use serde_json::{Map, Number, Value};

use crate::{
    error::{EACH_KEY_ONCE, MAX_DEPTH, SHALLOWER, Step},
    json::KEEPS_DIGITS,
    pattern::{Check, Checker, Macros, checker::entry::from_value},
};

/// A `number` that serializes as an integer if it is whole and below 2^53, as [`ToJson`](crate::ToJson) writes it.
#[derive(Debug)]
pub struct AsNumber(pub f64);

impl Serialize for AsNumber {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as i64;
        if (whole as f64).to_bits() == self.0.to_bits() && whole.unsigned_abs() < 1 << 53 {
            return AsInteger(whole.into()).serialize(serializer);
        }
        serializer.serialize_f64(self.0)
    }
}

/// An integer that serializes in 64 bits if it can, since few formats have more.
#[derive(Debug)]
pub struct AsInteger(pub i128);

impl Serialize for AsInteger {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (u64::try_from(self.0), i64::try_from(self.0)) {
            (Ok(unsigned), _) => serializer.serialize_u64(unsigned),
            (_, Ok(signed)) => serializer.serialize_i64(signed),
            _ => serializer.serialize_i128(self.0),
        }
    }
}

/// The text of a JSON number, which serializes as that number.
#[derive(Debug)]
pub struct AsDigits(pub Vec<u8>);

impl Serialize for AsDigits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = String::from_utf8_lossy(&self.0);
        match (text.parse(), text.parse()) {
            (Ok(integer), _) => AsInteger(integer).serialize(serializer),
            (_, Ok(float)) => serializer.serialize_f64(float),
            _ => Err(ser::Error::custom("expected a type that displays as a JSON number")),
        }
    }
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
const NUMBER_KEY: &str = "$serde_json::private::Number";

/// A string, and the way in which a deserializer handed it over.
///
/// That tells a number from an object of the document that has [`NUMBER_KEY`]. For a number the key
/// is lent, and the digits are given away or come from a buffer of serde's, whose maps know their size.
struct Handed {
    text: String,
    way: Way,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Lent,
    Shown,
    Given,
}

/// Reads a [`Handed`].
struct Receiver;

impl<'de> DeserializeSeed<'de> for Receiver {
    type Value = Handed;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Handed, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Receiver {
    type Value = Handed;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Handed, E> {
        Ok(Handed { text: text.to_owned(), way: Way::Lent })
    }

    fn visit_str<E>(self, text: &str) -> Result<Handed, E> {
        Ok(Handed { text: text.to_owned(), way: Way::Shown })
    }

    fn visit_string<E>(self, text: String) -> Result<Handed, E> {
        Ok(Handed { text, way: Way::Given })
    }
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

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Value, D::Error> {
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
        let (first, mut members) = (access.next_key_seed(Receiver)?, Map::new());
        let may_be_number = first
            .as_ref()
            .is_some_and(|key| KEEPS_DIGITS && key.way == Way::Lent && key.text == NUMBER_KEY);
        let mut next = first.map(|key| key.text);
        if may_be_number {
            let Handed { text, way } = access.next_value_seed(Receiver)?;
            if way == Way::Given || (way == Way::Shown && access.size_hint().is_some()) {
                return text.parse().map(Value::Number).map_err(de::Error::custom);
            }
            members.insert(NUMBER_KEY.to_owned(), text.into());
            next = access.next_key()?;
        }
        let inner = self.inner()?;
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
