//! From the text of a value that has passed its check to a type of the application's.

use std::{any::Any, fmt::Display, str::FromStr};

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::error::WITHIN_TYPE;

/// No `f64` has a larger exponent, so no number that differs from zero is left unexpanded.
const MAX_EXPONENT: u32 = 400;

/// The words of an error of the application's.
pub fn refusal(error: impl Display) -> String {
    error.to_string()
}

/// Parses the text of a number.
///
/// A `Value` keeps no spelling, and prints `1e2` as `100.0`. So that both get one answer, a type
/// that refuses an exponent is given the same digits without it.
pub fn parse_number<T: FromStr<Err: Display> + Any>(text: &str) -> Result<T, String> {
    let parsed = text.parse().or_else(|error| without_exponent(text).ok_or(error)?.parse());
    let number: T = parsed.map_err(refusal)?;
    // `f32` reads what is too large for it as an infinity, which JSON cannot say.
    match (&number as &dyn Any).downcast_ref::<f32>() {
        Some(float) if float.is_infinite() => Err(WITHIN_TYPE.to_owned()),
        _ => Ok(number),
    }
}

fn without_exponent(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let exponent = exponent.parse::<i32>().ok().filter(|it| it.unsigned_abs() <= MAX_EXPONENT)?;
    let (sign, mantissa) = mantissa.strip_prefix('-').map_or(("", mantissa), |rest| ("-", rest));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let zeros = "0".repeat(exponent.unsigned_abs() as usize + 1);
    let digits = format!("{zeros}{whole}{fraction}{zeros}");
    let (whole, fraction) =
        digits.split_at((zeros.len() + whole.len()).checked_add_signed(exponent as isize)?);
    fn or_zero(digits: &str) -> &str {
        if digits.is_empty() { "0" } else { digits }
    }
    Some(format!(
        "{sign}{}.{}",
        or_zero(whole.trim_start_matches('0')),
        or_zero(fraction.trim_end_matches('0'))
    ))
}

/// Deserializes the text of a value.
pub fn deserialize_text<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    // A `Value` within `T` would unwrap such a key, and so hold what no check has seen.
    if text.starts_with(['{', '[']) && (text.contains("$serde_json") || text.contains("\\u00")) {
        let value = crate::parse_value(text.as_bytes()).map_err(refusal)?;
        if has_private_key(&value) {
            return Err("expected no key that serde_json keeps for itself".to_owned());
        }
    }
    serde_json::from_str(text).map_err(|error| {
        // Its line and column count from the start of the value, not of the document.
        let (message, place) =
            (error.to_string(), format!(" at line {} column {}", error.line(), error.column()));
        message.strip_suffix(&place).unwrap_or(&message).to_owned()
    })
}

fn has_private_key(value: &Value) -> bool {
    match value {
        Value::Array(elements) => elements.iter().any(has_private_key),
        Value::Object(members) => members.iter().any(|(key, member)| {
            key.starts_with("$serde_json::private::") || has_private_key(member)
        }),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exponent_is_written_out_with_every_digit() {
        for (text, plain) in
            [("1e2", "100.0"), ("-1.250E+1", "-12.5"), ("15e-4", "0.0015"), ("0e0", "0.0")]
        {
            assert_eq!(without_exponent(text).as_deref(), Some(plain));
        }
        assert_eq!(without_exponent("1.5"), None);
    }

    #[test]
    fn a_private_key_is_refused_however_it_is_spelled() {
        for key in [
            "$serde_json::private::RawValue",
            "\\u0024serde_json::private::Number",
            "$s\\u0065rde_json::private::Number",
        ] {
            assert!(deserialize_text::<Value>(&format!(r#"[{{"{key}": "1"}}]"#)).is_err());
        }
        assert_eq!(deserialize_text(r#"["$serde_json"]"#), Ok(["$serde_json".to_owned()]));
    }
}
