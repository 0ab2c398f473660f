//! From a document's text to its value, keeping the way back from each node to its text.
//!
//! The runtime decides what is JSON, as it does for generated code. Repeated keys are refused too.

use jsonm_runtime::{parse_value, v1};
use serde_json::Value;

use super::{
    Document, Documents, Problem, each_document,
    outline::{Extents, tokens},
    syntax,
};
use crate::console::{Console, Outcome, Status};

/// Gives `visit` every document that is JSON, and reports the others on standard error.
pub fn each_json(
    documents: &Documents,
    console: &mut Console,
    mut visit: impl FnMut(&Json, &mut Console) -> Outcome,
) -> Outcome {
    each_document(documents, console, |document, console| match Json::parse(document) {
        Ok(json) => visit(&json, console),
        Err(problem) => {
            console.complain(Status::Refused, problem.render(document));
            Ok(())
        }
    })
}

/// A document that is JSON.
pub struct Json<'a> {
    pub value: Value,
    pub text: &'a str,
}

impl<'a> Json<'a> {
    pub fn parse(document: &Document<'a>) -> Result<Self, Problem> {
        let text = syntax::text(document)?;
        // The document's own byte-order mark is gone already, and the runtime would skip another.
        let value = parse_value(text.as_bytes()).ok().filter(|_| !text.starts_with('\u{feff}'));
        let value = value.ok_or_else(|| syntax::explain(text, document.is_line))?;
        repeated_key(text).map_or(Ok(Self { value, text }), Err)
    }

    pub fn places(&self) -> Extents {
        Extents::new(&self.value, self.text)
    }
}

/// A key of the JSON `text` that its object already has.
fn repeated_key(text: &str) -> Option<Problem> {
    let vet = |reader: &mut v1::Reader| reader.vet().and_then(|()| reader.any());
    let error = v1::validate_slice(text.as_bytes(), &[], vet).err()?;
    let at = error.offset().unwrap_or(0);
    let mut keys =
        tokens(text).filter(|token| text[token.end..].trim_ascii_start().starts_with(':'));
    let key = keys.find(|key| at <= key.end).unwrap_or(at..at);
    let problem = Problem::new(key, "repeated key, expected each key once");
    Some(Problem { pointer: error.pointer().to_owned(), ..problem })
}
