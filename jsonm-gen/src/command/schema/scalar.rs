//! Schemas of numbers and strings.

use std::{cmp::Ordering, ops::Bound};

use jsonm_parse::pattern::{Decimal, Format, Number, NumberClass, NumberTest, StringTest};
use serde_json::Value;

use super::{
    Bias, Converter,
    build::{counted, merged, of_type, one},
    loss::Loss,
};

/// HTML's e-mail address. JSON Schema's `email` is RFC 5321's, which refuses `a..b@example.com`.
const EMAIL: &str = "^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?\
    (?:\\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*$";

impl Converter<'_> {
    pub fn number(&mut self, test: &NumberTest, bias: Bias) -> Value {
        let schema = self.number_in_range(test, bias);
        let Some(divisor) = test.multiple_of.filter(|_| schema != false) else { return schema };
        if let Some(literal) = test.as_literal() {
            return if divisor.divides(literal) { schema } else { false.into() };
        }
        match exact_divisor(divisor) {
            Some(json) => merged(schema, one("multipleOf", json)),
            None => self.approximate(Loss::Multiple, bias, schema),
        }
    }

    fn number_in_range(&mut self, test: &NumberTest, bias: Bias) -> Value {
        let literal = test.as_literal().and_then(exact_json);
        let is_fraction = |value: &Value| value.as_f64().is_some_and(|value| value.fract() != 0.0);
        let integers = !matches!(test.class, NumberClass::Float | NumberClass::Any);
        let schema = match literal {
            Some(value) if is_fraction(&value) && integers => return false.into(),
            Some(value) if is_fraction(&value) => return one("const", value),
            Some(value) => one("const", value),
            None => range(if integers { "integer" } else { "number" }, test),
        };
        match test.class {
            NumberClass::Any | NumberClass::Whole => schema,
            _ => self.approximate(Loss::NumberKind, bias, schema),
        }
    }

    pub fn string(&mut self, test: &StringTest, bias: Bias) -> Value {
        let string = |keyword, value: &str| merged(of_type("string"), one(keyword, value));
        match test {
            StringTest::Literal(text) => one("const", text.as_str()),
            StringTest::Length(count) => counted(of_type("string"), "Length", *count),
            StringTest::Regex(regex) => match regex.to_ecma() {
                Some(pattern) => string("pattern", &pattern),
                None => self.approximate(Loss::Regex, bias, of_type("string")),
            },
            StringTest::Format(format) => match format.schema_name() {
                Some(name) => self.approximate(Loss::Format, bias, string("format", name)),
                None => {
                    debug_assert_eq!(*format, Format::Email);
                    string("pattern", EMAIL)
                }
            },
        }
    }
}

fn range(type_name: &str, test: &NumberTest) -> Value {
    let zero = Number::Integer(0);
    let min = match test.min {
        Bound::Included(min) | Bound::Excluded(min) if min.compare(zero).is_ge() => test.min,
        _ if test.class == NumberClass::Unsigned => Bound::Included(zero),
        other => other,
    };
    let lower = bound(min, Ordering::Greater, "minimum", "exclusiveMinimum");
    let upper = bound(test.max, Ordering::Less, "maximum", "exclusiveMaximum");
    lower.into_iter().chain(upper).fold(of_type(type_name), merged)
}

/// The keyword for a bound that numbers must be on the `inside` of.
fn bound(bound: Bound<Number>, inside: Ordering, included: &str, excluded: &str) -> Option<Value> {
    let (Bound::Included(number) | Bound::Excluded(number)) = bound else { return None };
    // No number of a document lies between a bound and the float that it rounds to.
    let (json, rounding) = nearest_json(number);
    let includes = rounding == inside || (rounding.is_eq() && matches!(bound, Bound::Included(_)));
    Some(one(if includes { included } else { excluded }, json))
}

fn exact_divisor(divisor: Decimal) -> Option<Value> {
    let text = divisor.to_string();
    let number = text.parse().map(Number::Integer).or(text.parse().map(Number::Float)).ok()?;
    exact_json(number).filter(|_| Decimal::new(number) == Some(divisor))
}

fn exact_json(number: Number) -> Option<Value> {
    let (json, rounding) = nearest_json(number);
    rounding.is_eq().then_some(json)
}

/// The nearest number that a `Value` can hold, and how it compares with `number`.
fn nearest_json(number: Number) -> (Value, Ordering) {
    let float = match number {
        Number::Float(float) => float,
        Number::Integer(integer) => match (u64::try_from(integer), i64::try_from(integer)) {
            (Ok(unsigned), _) => return (unsigned.into(), Ordering::Equal),
            (_, Ok(signed)) => return (signed.into(), Ordering::Equal),
            _ => integer as f64,
        },
    };
    (float.into(), Number::Float(float).compare(number))
}
