//! Schemas of numbers and strings.

use std::{cmp::Ordering, ops::Bound};

use jsonm_parse::pattern::{Decimal, Format, Number, NumberClass, NumberTest, StringTest};
use serde_json::Value;

use super::{
    Bias, Converter,
    build::{Keywords, add_count, keywords, of_type, one},
    loss::Loss,
};

/// HTML's e-mail address. JSON Schema's `email` is RFC 5321's, which refuses `a..b@example.com`.
const EMAIL: &str = "^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?\
    (?:\\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*$";

impl Converter<'_> {
    pub(super) fn number(&mut self, test: &NumberTest, bias: Bias) -> Value {
        let schema = self.number_in_range(test, bias);
        let Some(divisor) = test.multiple_of.filter(|_| schema != false) else { return schema };
        if let Some(literal) = test.as_literal() {
            return if divisor.divides(literal) { schema } else { false.into() };
        }
        match exact_divisor(divisor) {
            Some(json) => {
                keywords(schema).into_iter().chain([("multipleOf".into(), json)]).collect()
            }
            None => self.approximate(Loss::Multiple, bias, schema),
        }
    }

    fn number_in_range(&mut self, test: &NumberTest, bias: Bias) -> Value {
        let literal = test.as_literal().and_then(exact_json);
        let is_fraction = |value: &Value| value.as_f64().is_some_and(|value| value.fract() != 0.0);
        let integers = !matches!(test.class, NumberClass::Float | NumberClass::Any);
        match literal {
            Some(value) if test.class == NumberClass::Any => one("const", value),
            Some(value) if is_fraction(&value) => {
                if integers {
                    false.into()
                } else {
                    one("const", value)
                }
            }
            Some(value) if test.class == NumberClass::Whole => one("const", value),
            Some(value) => self.approximate(Loss::NumberKind, bias, one("const", value)),
            None if test.class == NumberClass::Any => range("number", test).into(),
            None if test.class == NumberClass::Whole => range("integer", test).into(),
            None => {
                let loose = range(if integers { "integer" } else { "number" }, test);
                self.approximate(Loss::NumberKind, bias, loose.into())
            }
        }
    }

    pub(super) fn string(&mut self, test: &StringTest, bias: Bias) -> Value {
        let mut schema = of_type("string");
        match test {
            StringTest::Literal(text) => return one("const", text.as_str()),
            StringTest::Length(count) => add_count(&mut schema, "Length", *count),
            StringTest::Regex(regex) => {
                let Some(pattern) = regex.to_ecma() else {
                    return self.approximate(Loss::Regex, bias, schema.into());
                };
                schema.insert("pattern".to_owned(), pattern.into());
            }
            StringTest::Format(format) => {
                let Some(name) = format.schema_name() else {
                    debug_assert_eq!(*format, Format::Email);
                    schema.insert("pattern".to_owned(), EMAIL.into());
                    return schema.into();
                };
                schema.insert("format".to_owned(), name.into());
                return self.approximate(Loss::Format, bias, schema.into());
            }
        }
        schema.into()
    }
}

fn range(type_name: &str, test: &NumberTest) -> Keywords {
    let zero = Number::Integer(0);
    let min = match test.min {
        Bound::Included(min) | Bound::Excluded(min) if min.compare(zero).is_ge() => test.min,
        _ if test.class == NumberClass::Unsigned => Bound::Included(zero),
        other => other,
    };
    let mut schema = of_type(type_name);
    schema.extend(bound(min, Ordering::Greater, ["minimum", "exclusiveMinimum"]));
    schema.extend(bound(test.max, Ordering::Less, ["maximum", "exclusiveMaximum"]));
    schema
}

/// The keyword for a bound that numbers must be on the `inside` of.
fn bound(
    bound: Bound<Number>,
    inside: Ordering,
    [inclusive, exclusive]: [&str; 2],
) -> Option<(String, Value)> {
    let (Bound::Included(number) | Bound::Excluded(number)) = bound else { return None };
    // No number of a document lies between a bound and the float that it rounds to.
    let (json, rounding) = nearest_json(number);
    let includes = rounding == inside || (rounding.is_eq() && matches!(bound, Bound::Included(_)));
    Some((if includes { inclusive } else { exclusive }.to_owned(), json))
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
