//! Gathers errors and warnings, up to a limit.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use crate::{Diagnostic, Lint, limits::MAX_DIAGNOSTICS};

type Places = HashSet<(usize, String)>;

/// Holds each diagnostic once, though a file may be imported or a schema lowered several times.
#[derive(Debug, Default)]
pub(crate) struct Report {
    errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// For each file and sort, the positions and messages of its warnings.
    warned: HashMap<(Arc<str>, Lint), Places>,
    topics: HashSet<String>,
}

impl Report {
    pub fn error(&mut self, error: Diagnostic) {
        if self.errors.len() < MAX_DIAGNOSTICS && !self.errors.contains(&error) {
            self.errors.push(error);
        }
    }

    pub fn warn(&mut self, lint: Lint, warning: Diagnostic) {
        let location = warning.location().map(|(source, span)| (source.name.clone(), span.start));
        let (file, position) = location.unwrap_or_default();
        let warned = self.warned.entry((file, lint)).or_default();
        if warned.len() < MAX_DIAGNOSTICS && warned.insert((position, warning.message().into())) {
            self.warnings.push(warning.warning(lint));
        }
    }

    /// Warns, unless it has warned on `topic` before.
    pub fn warn_once(&mut self, lint: Lint, topic: &str, warning: Diagnostic) {
        if self.topics.insert(topic.to_owned()) {
            self.warnings.push(warning.warning(lint));
        }
    }

    /// Fails with the errors since the last call, if there are any.
    pub fn take_errors(&mut self) -> Result<(), Vec<Diagnostic>> {
        if self.errors.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.errors)) }
    }
}
