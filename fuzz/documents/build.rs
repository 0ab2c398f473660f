//! Compiles the code under test.

use jsonm_codegen::{Build, Error};

fn main() -> Result<(), Error> {
    Build::new().dir("patterns/scanner").compile("scanner")?;
    Build::new()
        .dir("patterns/generated")
        .set("patterns/generated/shapes")
        .serde(true)
        .to_json(true)
        .compile("generated")
}
