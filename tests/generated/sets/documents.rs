//! Random documents near the samples of a set's patterns, and random spellings of them.

use fastrand::Rng;
use serde_json::Value;

const KEYS: [&str; 8] = ["a", "b", "id", "kind", "é", "", "ab", "other"];

const VALUES: &str = r#"[null, true, false, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, -0.0, 0.0, 1.0, 1.5, 2.0,
    2.5, 2.5000000000000004, 5e-324, -5e-324, 1.7976931348623157e308, -1.7976931348623157e308,
    9223372036854775807, 9223372036854775808, 18446744073709551615, -9223372036854775808,
    "x", "y", "xy", "", "é", "z", "north", [], [1], ["x", 1], {}, {"a": 1}, {"id": 2},
    255, 256, 3.0, 1e19, [1, 1.0], [2], {"a": 0}, {"a": 1, "id": 1}, {"ab": 0}, {"a": 1, "b": 1},
    "a string that is long enough to carry what follows it into another block of the text"]"#;

pub struct Documents {
    rng: Rng,
    samples: Vec<Value>,
    values: Vec<Value>,
}

impl Documents {
    pub fn new(samples: &str) -> Self {
        let [samples, values] = [samples, VALUES].map(|list| serde_json::from_str(list).unwrap());
        Self { rng: Rng::with_seed(1), samples, values }
    }

    pub fn value(&mut self) -> Value {
        let mut value = self.rng.choice(&self.samples).unwrap().clone();
        for _ in 0..self.rng.u8(..3) {
            self.change(&mut value);
        }
        value
    }

    fn stock_value(&mut self) -> Value {
        self.rng.choice(&self.values).unwrap().clone()
    }

    fn change(&mut self, value: &mut Value) {
        let key = self.rng.choice(KEYS).unwrap();
        match (self.rng.u8(..10), value) {
            (0, Value::Object(members)) => drop(members.remove(key)),
            (1 | 2, Value::Object(members)) => drop(members.insert(key.into(), self.stock_value())),
            (3..9, Value::Object(members)) if !members.is_empty() => {
                let index = self.rng.usize(..members.len());
                self.change(members.values_mut().nth(index).unwrap());
            }
            (_, value) => *value = self.stock_value(),
        }
    }

    /// `value` with its keys in any order, and some space and escapes. With `repeats`, some keys
    /// come twice.
    pub fn text(&mut self, value: &Value, repeats: bool) -> String {
        let bare = match value {
            Value::String(text) => self.string(text),
            Value::Array(elements) => {
                let elements: Vec<_> = elements.iter().map(|it| self.text(it, repeats)).collect();
                format!("[{}]", elements.join(","))
            }
            Value::Object(object) => {
                let mut members = Vec::new();
                for (key, value) in object {
                    members.push(self.member(key, value, repeats));
                    if repeats && self.rng.u8(..4) == 0 {
                        let other =
                            if self.rng.bool() { value.clone() } else { self.stock_value() };
                        members.push(self.member(key, &other, repeats));
                    }
                }
                self.rng.shuffle(&mut members);
                format!("{{{}}}", members.join(","))
            }
            scalar => scalar.to_string(),
        };
        self.spaced(&bare)
    }

    fn member(&mut self, key: &str, value: &Value, repeats: bool) -> String {
        let key = self.string(key);
        format!("{}:{}", self.spaced(&key), self.text(value, repeats))
    }

    fn string(&mut self, text: &str) -> String {
        if self.rng.u8(..8) > 0 {
            return Value::from(text).to_string();
        }
        let escapes = text.encode_utf16().map(|unit| format!("\\u{unit:04x}"));
        format!("\"{}\"", escapes.collect::<String>())
    }

    fn spaced(&mut self, text: &str) -> String {
        let [before, after] = [(); 2].map(|()| self.rng.choice(["", "", "", " ", "\n\t"]).unwrap());
        format!("{before}{text}{after}")
    }

    /// `text` with one slip, which mostly leaves it malformed.
    pub fn damaged(&mut self, text: String) -> Vec<u8> {
        let mut bytes = text.into_bytes();
        let at = self.rng.usize(..bytes.len());
        let byte = *self.rng.choice(b"{}[],:\"\\01e-.nt \x01\xff").unwrap();
        match self.rng.u8(..4) {
            0 => bytes.truncate(at),
            1 => drop(bytes.remove(at)),
            2 => bytes.insert(at + 1, byte),
            _ => bytes[at] = byte,
        }
        bytes
    }
}
