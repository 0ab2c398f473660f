//! The case files, for the build script and the tests.

use pattern_harness::{Language, cases::Block};

pub const OWN: [(Language, &str); 5] = [
    (Language::Jsonm, include_str!("../cases/errors.txt")),
    (Language::Jsonm, include_str!("../cases/unions.txt")),
    (Language::Jsonm, include_str!("../cases/texts.txt")),
    (Language::Jspec, include_str!("../cases/jspec.txt")),
    (Language::Rejson, include_str!("../cases/rejson.txt")),
];

/// These give the interpreter's wording of errors.
pub const INTERPRETER: [(Language, &str); 3] = [
    (Language::Jsonm, include_str!("../../../jsonm-interp/tests/pattern/cases/jsonm.txt")),
    (Language::Jspec, include_str!("../../../jsonm-interp/tests/pattern/cases/jspec.txt")),
    (Language::Rejson, include_str!("../../../jsonm-interp/tests/pattern/cases/rejson.txt")),
];

/// A file of defs alone gets no functions.
pub fn has_root(block: &Block<'_>) -> bool {
    !block.source.ends_with(';')
}
