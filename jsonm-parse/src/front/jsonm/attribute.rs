//! `#[name = "x"]`, which names a field or a variant.

use std::collections::HashMap;

use super::Parser;
use crate::{
    Span,
    front::Parsed,
    ir::{Label, NodeId},
    names, quoted,
    words::code,
};

/// A name that the author chose for a field or a variant.
pub(super) struct ChosenName {
    pub text: String,
    pub span: Span,
}

impl Parser<'_> {
    /// `attribute = "#[" "name" "=" STRING "]"`, if one comes next.
    pub(super) fn attribute(&mut self) -> Parsed<Option<ChosenName>> {
        const HELP: &str = "the only attribute is `#[name = \"x\"]`";
        if !self.cursor.eat("#[") {
            return Ok(None);
        }
        if !(self.cursor.eat_word("name") && self.cursor.eat("=") && self.cursor.at("\"")) {
            let what = match self.cursor.text(self.cursor.last_span()) {
                "#[" => "`name`",
                "name" => "`=`",
                _ => "a name in double quotes",
            };
            return Err(self.cursor.expected(what).with_help(HELP));
        }
        let written = self.cursor.string()?;
        let span = self.cursor.last_span();
        let text = written.strip_prefix("r#").unwrap_or(&written).to_owned();
        if let Some(help) = why_not_an_identifier(&text) {
            let message = format!("{} cannot be a name in Rust", quoted(&written));
            return Err(self.cursor.error(span, message).with_help(help));
        }
        self.cursor.expect_or("]", HELP)?;
        if self.cursor.at("#[") {
            return Err(self.cursor.error_at_next("this already has a name"));
        }
        Ok(Some(ChosenName { text, span }))
    }

    pub(super) fn name_branch(&mut self, branch: NodeId, name: &ChosenName) -> Parsed<()> {
        if self.unit.is_labelled(branch) {
            return Err(self.cursor.error(name.span.clone(), "this branch already has a name"));
        }
        let label = Label { name: Some(name.text.clone()), ..Label::default() };
        self.unit.labels.push((branch, label));
        Ok(())
    }

    /// Refuses a name that is chosen twice, or that one of the unnamed `keys` gets anyway.
    pub(super) fn refuse_collisions<'k>(
        &self,
        chosen: &[ChosenName],
        keys: impl Iterator<Item = &'k str>,
    ) -> Parsed<()> {
        if chosen.is_empty() {
            return Ok(());
        }
        let mut owners: HashMap<_, _> =
            keys.map(|key| (names::snake(key, "member"), Some(key))).collect();
        for ChosenName { text, span } in chosen {
            let message = match owners.insert(text.clone(), None) {
                None => continue,
                Some(None) => format!("the name {} is given twice", code(text)),
                Some(Some(key)) => {
                    format!("{} is already the field of the key {}", code(text), quoted(key))
                }
            };
            return Err(self.cursor.error(span.clone(), message).with_help("choose another name"));
        }
        Ok(())
    }
}

/// Other keywords are fine, since they can be written as `r#type`.
fn why_not_an_identifier(name: &str) -> Option<&'static str> {
    let is_well_formed = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match name {
        "_" | "crate" | "self" | "Self" | "super" => Some("Rust reserves it: choose another name"),
        _ if is_well_formed => None,
        _ => Some("use ASCII letters, digits and `_`, and start with no digit"),
    }
}
