//! Runs the C caller, and calls the export as careless C would.

#![allow(unsafe_code)]

use std::{process::Command, ptr};

use c_host::jsonm_reading_validate;

const TOO_HOT: &str = r#"{"sensor":"a-1","celsius":99}"#;

#[test]
fn the_c_caller_gets_each_status_with_its_offset_and_message() {
    let deep = format!(r#"{{"extra":{}"#, "[".repeat(200));
    let (texts, starts): (Vec<_>, Vec<_>) = [
        (r#"{"sensor":"a-1","celsius":20.5}"#, "ok"),
        (TOO_HOT, "mismatch at byte 26: /celsius: expected a number"),
        ("{}", "missing key at byte 0: "),
        (r#"{"é":1}"#, "unexpected key at byte 1: /é: "),
        (r#"{"celsius":1,"celsius":1}"#, "repeated key at byte 13: /celsius: "),
        (r#"{"celsius":1,}"#, "not JSON at byte 13: "),
        (&deep, "too deep at byte "),
    ]
    .into_iter()
    .unzip();
    let output = Command::new(env!("CARGO_BIN_EXE_c-host")).args(texts).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!((output.status.code(), printed.lines().count()), (Some(1), starts.len()));
    for (line, start) in printed.lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[test]
fn every_pointer_may_be_null() {
    let statuses = [(ptr::null(), 5), (ptr::null(), 0), (TOO_HOT.as_ptr(), TOO_HOT.len())].map(
        // SAFETY: each pointer is null or has the size given.
        |(json, size)| unsafe {
            jsonm_reading_validate(json.cast(), size, ptr::null_mut(), ptr::null_mut(), 99)
        },
    );
    assert_eq!(statuses, [-1, 1, 6]);
}

#[test]
fn a_short_buffer_gets_whole_characters_and_a_terminator() {
    let json = r#"{"é":1}"#;
    let expected: [&[u8; 5]; 5] = [b"#####", b"\0####", b"/\0###", b"/\0###", b"/\xc3\xa9\0#"];
    for (size, expected) in expected.into_iter().enumerate() {
        let (mut offset, mut buffer) = (0, *b"#####");
        let message = buffer.as_mut_ptr().cast();
        // SAFETY: the text and the buffer are at least as long as the sizes given.
        let status = unsafe {
            jsonm_reading_validate(json.as_ptr().cast(), json.len(), &mut offset, message, size)
        };
        assert_eq!((status, offset, &buffer), (5, 1, expected));
    }
}
