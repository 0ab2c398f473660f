#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod args;
mod command;
mod console;
mod document;

use std::{ffi::OsString, process::ExitCode};

use console::Console;

/// Runs a command line, whose first item is the program's name.
///
/// This crate promises its command line only: there is no stable Rust interface.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let mut console = Console::new();
    let outcome = command::run(&Vec::from_iter(arguments), &mut console);
    console.finish(outcome)
}
