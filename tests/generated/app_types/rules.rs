//! The application's own checks, which the patterns name.

use crate::patterns::order::Stay;

pub fn in_order(stay: &Stay) -> Result<(), String> {
    if stay.from <= stay.to { Ok(()) } else { Err("the stay ends before it starts".to_owned()) }
}

pub fn even(number: &u64) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("odd") }
}

pub fn round(number: &u64) -> Result<(), &'static str> {
    if number.is_multiple_of(5) { Ok(()) } else { Err("not round") }
}

pub fn not_nil(id: &uuid::Uuid) -> Result<(), &'static str> {
    if id.is_nil() { Err("nil") } else { Ok(()) }
}
