//! The six workloads as types that structio and jsony read and write, with no serde in between.
//!
//! Both check less than the patterns do. They accept unknown and repeated keys, and `null` for a
//! member that may only be absent. structio also accepts missing keys, and does not validate what it
//! skips. Both take a `&str`, so their time includes `simdutf8`.

#[macro_use]
mod field;

mod canada;
mod citm;
mod helm_lock;
mod pull_request;
mod signup;
mod twitter;

use std::hint::black_box;

use contest::{Runner, Workload, dispatch};
use structio::SkipUnknown;

use crate::field::Checked;

fn reads<'a, T: Checked, E>(json: &'a [u8], read: impl Fn(&'a str) -> Result<T, E>) -> bool {
    let text = simdutf8::basic::from_utf8(json);
    text.is_ok_and(|text| read(text).is_ok_and(|value| black_box(&value).is_valid()))
}

/// Builds the workload's types with structio, and checks them.
pub fn structio_read(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(|json| {
                reads(json, structio::json::from_str_with::<SkipUnknown, $name::Root>)
            })
        };
    }
    dispatch!(workload, runner)
}

/// Builds the workload's types with jsony, and checks them.
pub fn jsony_read(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(|json| reads(json, jsony::from_json::<$name::Root>))
        };
    }
    dispatch!(workload, runner)
}

/// Writes the workload's types with structio, which writes an absent member as `null`.
pub fn structio_write(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::writing(
                |text| structio::json::from_str_with::<SkipUnknown, $name::Root>(text).ok(),
                structio::json::append,
            )
        };
    }
    dispatch!(workload, runner)
}

/// Writes the workload's types with jsony.
pub fn jsony_write(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::writing(
                |text| jsony::from_json::<$name::Root>(text).ok(),
                |value, out| {
                    jsony::to_json_into(value, out);
                },
            )
        };
    }
    dispatch!(workload, runner)
}
