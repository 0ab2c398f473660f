//! Faults in a pattern or selector, kept as data and rendered like rustc's.

use std::{fmt, sync::Arc};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A range of bytes in a [`Source`].
pub type Span = std::ops::Range<usize>;

/// The text of one pattern or selector, with the name that diagnostics give it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    /// A path as the user gave it, or a stand-in such as `<pattern>`.
    pub name: Arc<str>,
    /// The decoded text.
    pub text: Arc<str>,
}

impl Source {
    /// A source called `name`.
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into() }
    }
}

/// One reason to refuse a source. `Display` renders it with its source line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    message: String,
    place: Option<(Source, Span)>,
    help: Option<String>,
}

impl Diagnostic {
    /// A fault at `span` of `source`.
    pub fn new(source: &Source, span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), place: Some((source.clone(), span)), help: None }
    }

    /// A fault with no place in a text, such as a file that cannot be read.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None, help: None }
    }

    /// Adds a line that says how to fix the fault.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let snippet = self.place.as_ref().map(|(source, span)| {
            Snippet::source(&*source.text)
                .path(&*source.name)
                .annotation(AnnotationKind::Primary.span(span.clone()))
        });
        let help = self.help.as_deref().map(|help| Level::HELP.message(help));
        let report = Level::ERROR.primary_title(&self.message).elements(snippet).elements(help);
        f.write_str(&Renderer::plain().render(&[report]))
    }
}

impl std::error::Error for Diagnostic {}
