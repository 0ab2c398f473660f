//! What one look at a place tells: the type of its value, or that there is none.

/// One of these constants, or a union of them.
pub type Class = u16;

/// No class at all.
pub const NOTHING: Class = 0;
/// The object lacks the key.
pub const ABSENT: Class = 1;
/// `null`.
pub const NULL: Class = 1 << 1;
/// `false`.
pub const FALSE: Class = 1 << 2;
/// `true`.
pub const TRUE: Class = 1 << 3;
/// A number that `serde_json` reads as an integer.
pub const INTEGER: Class = 1 << 4;
/// A number that it reads as a float.
pub const FLOAT: Class = 1 << 5;
/// A number beyond `f64`, which only `arbitrary_precision` lets a `Value` hold.
pub const HUGE: Class = 1 << 6;
/// A string.
pub const STRING: Class = 1 << 7;
/// An array.
pub const ARRAY: Class = 1 << 8;
/// An object.
pub const OBJECT: Class = 1 << 9;
/// Any value.
pub const PRESENT: Class = NULL | FALSE | TRUE | INTEGER | FLOAT | HUGE | STRING | ARRAY | OBJECT;
