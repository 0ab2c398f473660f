//! The application's own types, which the patterns name.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: u8,
    pub y: u8,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Money {
    pub cents: u32,
    pub currency: String,
}

/// It has no `Serialize`.
#[derive(Debug, Clone, PartialEq, Deserialize)]
pub struct ReadOnly(pub String);

pub mod seconds {
    use std::time::Duration;

    pub fn read(seconds: u64) -> Result<Duration, &'static str> {
        if seconds <= 3600 { Ok(Duration::from_secs(seconds)) } else { Err("over an hour") }
    }

    pub fn write(duration: &Duration) -> u64 {
        duration.as_secs()
    }
}

/// It has no `write`.
pub mod read_only {
    pub fn read(length: u64) -> Result<usize, std::num::TryFromIntError> {
        length.try_into()
    }
}
