//! The case files, for the build script and the tests.

use test_harness::Language;

pub const OWN: [(Language, &str); 5] = [
    (Language::Jsonm, include_str!("cases/errors.txt")),
    (Language::Jsonm, include_str!("cases/unions.txt")),
    (Language::Jsonm, include_str!("cases/texts.txt")),
    (Language::Jspec, include_str!("cases/jspec.txt")),
    (Language::Rejson, include_str!("cases/rejson.txt")),
];

/// These give the interpreter's wording of errors.
pub const INTERPRETER: [(Language, &str); 3] = [
    (Language::Jsonm, include_str!("cases/interpreter/jsonm.txt")),
    (Language::Jspec, include_str!("cases/interpreter/jspec.txt")),
    (Language::Rejson, include_str!("cases/interpreter/rejson.txt")),
];
