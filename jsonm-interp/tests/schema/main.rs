//! JSON Schema and OpenAPI, from a file's text to the interpreter's answers.

mod corpus;
mod diagnostics;
mod files;
mod growth;
mod merged;
mod openapi;
mod shapes;
mod sketch;

use std::path::PathBuf;

use jsonm_interp::Matcher;
use jsonm_parse::{
    Diagnostic, Loader, Source,
    pattern::{FileId, Node, Program},
    schema::Options,
};
use serde_json::Value;

/// Schemas as they were lowered, and as they are after simplifying.
struct Loaded {
    written: Program,
    simple: Program,
    files: Vec<FileId>,
    warnings: Vec<String>,
}

impl Loaded {
    fn new(
        options: &Options,
        load: impl Fn(&mut Loader) -> Result<Vec<FileId>, Vec<Diagnostic>>,
    ) -> Result<Self, String> {
        let rendered = |all: &[Diagnostic]| Vec::from_iter(all.iter().map(|it| it.to_string()));
        let [mut first, mut second] =
            [(); 2].map(|()| Loader::new().with_schema_options(options.clone()));
        let files = load(&mut first).map_err(|faults| rendered(&faults).join("\n"))?;
        assert_eq!(load(&mut second).as_ref(), Ok(&files));
        let warnings = rendered(first.warnings());
        let simple = second.finish();
        assert!(!simple.nodes().any(|(_, node)| matches!(node, Node::All(_))));
        Ok(Self { written: first.finish_as_written(), simple, files, warnings })
    }

    fn text(options: &Options, name: &str, text: &str) -> Result<Self, String> {
        Self::new(options, |loader| Ok(vec![loader.load_schema_source(Source::new(name, text))?]))
    }

    fn files(options: &Options, paths: &[PathBuf]) -> Result<Self, String> {
        Self::new(options, |loader| loader.load_schemas(paths))
    }

    /// The root of the first file, or its export at `path`, such as `schemas/Pet`.
    fn judge(&self, path: &str) -> Judge<'_> {
        let file = self.files[0];
        Judge([&self.written, &self.simple].map(|program| {
            if path.is_empty() {
                return Matcher::new(program, file);
            }
            let export = program[file].exports.iter().find(|it| it.path.join("/") == path);
            Matcher::of_node(program, file, program[export.expect(path).def].body)
        }))
    }
}

/// One schema, before and after simplifying.
struct Judge<'p>([Matcher<'p>; 2]);

impl Judge<'_> {
    /// The answer for `value`, unless simplifying changed it.
    fn answer(&self, value: &Value) -> Option<bool> {
        let [before, after] = self.0.each_ref().map(|matcher| matcher.is_match(value));
        (before == after && after == self.0[1].errors(value).is_empty()).then_some(after)
    }
}
