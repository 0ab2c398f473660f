//! Hands each argument to the C code in `c/host.c`, which checks it as a reading:
//!
//! ```console
//! $ cargo run -p c-host -- '{"sensor": "roof-1", "celsius": 99}'
//! ```

#![allow(unsafe_code)]

use std::{
    env,
    ffi::{CString, NulError, c_char, c_int},
    process::ExitCode,
};

// Links the validators, which only the C code calls.
use c_host as _;

unsafe extern "C" {
    fn host_check(json: *const c_char) -> c_int;
}

fn main() -> Result<ExitCode, NulError> {
    let mut status = ExitCode::SUCCESS;
    for argument in env::args_os().skip(1) {
        let json = CString::new(argument.into_encoded_bytes())?;
        // SAFETY: `json` is a terminated string that outlives the call.
        if unsafe { host_check(json.as_ptr()) } == 0 {
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}
