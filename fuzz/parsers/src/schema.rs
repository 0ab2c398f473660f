//! JSON Schemas and OpenAPI documents, in JSON and in YAML.

use std::{fs, slice};

use jsonm_codegen::Build;
use jsonm_parse::{
    Loader,
    schema::{Draft, Options},
};

use crate::{FOLDER, generate, judge};

/// What [`compile`](crate::compile) checks of a pattern, for a schema.
///
/// The text is JSON if it starts with `{`. Its length picks the options, so that every input,
/// seeds included, is a file that `jsonm-gen` can be given.
pub fn compile_schema(text: &[u8]) {
    let path = FOLDER.join(if text.starts_with(b"{") { "input.json" } else { "input.yaml" });
    fs::write(&path, text).unwrap();
    let is_on = |bit: u32| text.len() >> bit & 1 == 1;
    let options = Options {
        draft: Draft::ALL[text.len() % Draft::ALL.len()],
        assert_formats: is_on(0),
        assume_types: is_on(1),
        defaults: is_on(2),
        keep_unknown: is_on(3),
        ..Options::default()
    };
    let interpreted = judge(
        || Loader::new().with_schema_options(options.clone()),
        |loader| loader.load_schemas(slice::from_ref(&path)),
    );
    generate(
        Build::new()
            .schema(&path)
            .draft(options.draft)
            .assert_formats(options.assert_formats)
            .assume_types(options.assume_types)
            .defaults(options.defaults)
            .keep_unknown(options.keep_unknown),
        interpreted,
    );
}
