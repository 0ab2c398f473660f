//! Tests of numbers. As in `serde_json`, an input is an integer if it is written without a
//! fraction or an exponent, lies in −2^63 … 2^64 − 1 and is not `-0`; any other is a float.

use std::ops::Bound;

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

impl NumberTest {
    /// Numbers of `class` that equal `value`.
    pub fn literal(class: NumberClass, value: Number) -> Self {
        Self { class, min: Bound::Included(value), max: Bound::Included(value) }
    }

    /// The one value that the bounds allow, if they are equal and inclusive.
    pub fn as_literal(&self) -> Option<Number> {
        match (self.min, self.max) {
            (Bound::Included(min), Bound::Included(max)) if min == max => Some(min),
            _ => None,
        }
    }
}
