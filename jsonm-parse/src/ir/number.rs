//! Tests of numbers. As in `serde_json`, an input is an integer if it is written without a
//! fraction or an exponent, lies in −2^63 … 2^64 − 1 and is not `-0`; any other is a float.

use std::{cmp::Ordering, fmt, ops::Bound};

/// A number of some class between two bounds, compared exactly. A literal is a test whose bounds
/// are equal and inclusive.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NumberTest {
    /// Which numbers qualify at all.
    pub class: NumberClass,
    /// The lower bound.
    pub min: Bound<Number>,
    /// The upper bound.
    pub max: Bound<Number>,
    /// What it must be a multiple of, in decimal arithmetic.
    pub multiple_of: Option<Decimal>,
    /// The Rust type that should hold it, if not the usual one. It adds no test: unless the bounds
    /// keep the number within the type, a typed parser may find it out of range.
    pub width: Option<Width>,
}

/// A positive number with few decimal digits: `digits` × 10^`exponent`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never zero, and with no zero at the end.
    pub digits: u64,
    /// The power of ten.
    pub exponent: i32,
}

/// One of Rust's integer types.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is named after its type")]
pub enum Width {
    U8,
    U16,
    U32,
    U64,
    I8,
    I16,
    I32,
    I64,
}

/// A class of input numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum NumberClass {
    /// Integers from 0 to 2^64 − 1.
    Unsigned,
    /// Integers from −2^63 to 2^63 − 1.
    Signed,
    /// All integers.
    Integer,
    /// Integers, and floats with no fractional part, however large.
    Whole,
    /// Floats.
    Float,
    /// Integers and floats.
    Any,
}

/// A number written in a pattern.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    /// An integer, exactly.
    Integer(i128),
    /// The nearest `f64`, which is finite.
    Float(f64),
}

impl Number {
    /// Orders two numbers by their exact values.
    pub fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(&b),
            // Adding zero turns -0.0, which the total order sets apart, into 0.0.
            (Self::Float(a), Self::Float(b)) => (a + 0.0).total_cmp(&(b + 0.0)),
            (Self::Float(_), Self::Integer(_)) => other.compare(self).reverse(),
            // Rounding keeps order, so only a tie needs a closer look, and then `b` is whole.
            (Self::Integer(a), Self::Float(b)) => match Self::Float(a as f64).compare(other) {
                Ordering::Equal if b >= i128::MAX as f64 => Ordering::Less,
                Ordering::Equal => a.cmp(&(b as i128)),
                unequal => unequal,
            },
        }
    }
}

impl NumberTest {
    /// Numbers of `class` that equal `value`.
    pub fn literal(class: NumberClass, value: Number) -> Self {
        Self { min: Bound::Included(value), max: Bound::Included(value), ..Self::all(class) }
    }

    /// Every number of `class`.
    pub fn all(class: NumberClass) -> Self {
        let (min, max) = (Bound::Unbounded, Bound::Unbounded);
        Self { class, min, max, multiple_of: None, width: None }
    }

    /// The one value that the bounds allow, if they are equal and inclusive.
    pub fn as_literal(&self) -> Option<Number> {
        match (self.min, self.max) {
            (Bound::Included(min), Bound::Included(max)) if min == max => Some(min),
            _ => None,
        }
    }
}

impl Decimal {
    /// The magnitude of `number`, unless it is zero or has too many digits. A float counts as the
    /// shortest decimal that reads back as it, so `0.1` is exactly a tenth.
    pub fn new(number: Number) -> Option<Self> {
        let written = match number {
            Number::Integer(integer) => format!("{:e}", integer.unsigned_abs()),
            Number::Float(float) => format!("{:e}", float.abs()),
        };
        let (mantissa, exponent) = written.split_once('e')?;
        let digits = mantissa.replace('.', "");
        let exponent = exponent.parse::<i32>().ok()? + 1 - digits.len() as i32;
        Some(Self { digits: digits.parse().ok().filter(|&digits| digits != 0)?, exponent })
    }

    /// Whether `number` is a whole number of times this one.
    pub fn divides(self, number: Number) -> bool {
        let Some(Self { digits, exponent }) = Self::new(number) else {
            return number.compare(Number::Integer(0)).is_eq();
        };
        let modulus = u128::from(self.digits);
        let zeros = self.exponent..exponent;
        exponent >= self.exponent
            && zeros.fold(u128::from(digits) % modulus, |rest, _| rest * 10 % modulus) == 0
    }
}

impl fmt::Display for Decimal {
    /// As a JSON number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, places) = (self.digits.to_string(), self.exponent.unsigned_abs() as usize);
        match self.exponent {
            0..=12 => write!(f, "{digits}{}", "0".repeat(places)),
            -12..0 => {
                let padded = format!("{digits:0>0$}", places + 1);
                let (whole, fraction) = padded.split_at(padded.len() - places);
                write!(f, "{whole}.{fraction}")
            }
            exponent => write!(f, "{digits}e{exponent}"),
        }
    }
}

impl Width {
    /// Every width.
    pub const ALL: [Self; 8] =
        [Self::U8, Self::U16, Self::U32, Self::U64, Self::I8, Self::I16, Self::I32, Self::I64];

    /// The name of its type, which is also its keyword in a `.jsonm` file.
    pub fn name(self) -> &'static str {
        ["u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64"][self as usize]
    }

    /// The least and the greatest integer that it holds.
    pub fn range(self) -> [i128; 2] {
        let count = 1 << (8 << (self as u32 % 4));
        match self {
            Self::U8 | Self::U16 | Self::U32 | Self::U64 => [0, count - 1],
            Self::I8 | Self::I16 | Self::I32 | Self::I64 => [-count / 2, count / 2 - 1],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiples_are_decimal() {
        let decimal = |float| Decimal::new(Number::Float(float)).unwrap();
        assert!(decimal(0.01).divides(Number::Float(19.99)));
        assert!(decimal(0.01).divides(Number::Float(-0.0)));
        assert!(decimal(0.5).divides(Number::Float(1e308)));
        assert!(decimal(20.0).divides(Number::Integer(-100)));
        assert!(!decimal(0.01).divides(Number::Float(19.991)));
        assert!(!decimal(20.0).divides(Number::Integer(110)));
        let printed = [0.01, 2.5, 300.0, 1e-20].map(|it| decimal(it).to_string());
        assert_eq!(printed, ["0.01", "2.5", "300", "1e-20"]);
    }
}
