//! From a document's text to its value, keeping the way back from each node to its text.
//!
//! `serde_json` decides what is JSON, as it does for generated code. Repeated keys are refused too.

mod outline;
mod syntax;

use std::{collections::HashMap, ptr};

use outline::Outline;
pub use outline::{Place, compact};
use serde_json::Value;

use crate::{
    console::{Console, Outcome, Status},
    input::{Document, Documents, each_document},
    report::Problem,
};

/// Gives `visit` every document that is JSON, and reports the others on standard error.
pub fn each_json(
    documents: &Documents,
    console: &mut Console,
    mut visit: impl FnMut(&Json, &mut Console) -> Outcome,
) -> Outcome {
    each_document(documents, console, |document, console| match Json::parse(document) {
        Ok(json) => visit(&json, console),
        Err(problem) => {
            console.complain(Status::Refused, &problem.render(document));
            Ok(())
        }
    })
}

/// A document that is JSON.
pub struct Json<'a> {
    pub value: Value,
    pub text: &'a str,
    outline: Outline<'a>,
}

/// Finds the nodes of a [`Json`] in its text.
pub struct Places<'a>(HashMap<*const Value, &'a Place>);

impl<'a> Json<'a> {
    pub fn parse(document: &Document<'a>) -> Result<Self, Problem> {
        let text = syntax::text(document)?;
        let value = serde_json::from_str(text)
            .map_err(|error| syntax::explain(text, &error, document.is_line))?;
        let outline = Outline::new(text);
        // A repeated key leaves the value with fewer nodes than the text.
        if nodes(&value).count() != outline.places.len()
            && let Some((pointer, key)) = outline.repeated_key()
        {
            let problem = Problem::new(key, "repeated key, expected each key once");
            return Err(Problem { pointer, ..problem });
        }
        Ok(Self { value, text, outline })
    }

    pub fn places(&self) -> Places<'_> {
        Places(nodes(&self.value).map(ptr::from_ref).zip(&self.outline.places).collect())
    }
}

impl<'a> Places<'a> {
    /// The place of `node`, if it is part of the document.
    pub fn of(&self, node: &Value) -> Option<&'a Place> {
        self.0.get(&ptr::from_ref(node)).copied()
    }
}

/// Every node, in the order of the text, which `preserve_order` keeps.
fn nodes(root: &Value) -> impl Iterator<Item = &Value> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        match node {
            Value::Array(items) => pending.extend(items.iter().rev()),
            Value::Object(members) => pending.extend(members.values().rev()),
            _ => {}
        }
        Some(node)
    })
}
