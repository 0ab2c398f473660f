//! Faults in a pattern or selector, kept as data and rendered like rustc's.

use std::{fmt, sync::Arc};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::{
    Lint,
    words::{escaped, is_disruptive},
};

/// How many characters of a long line are shown on each side of a fault's start.
const CONTEXT: usize = 60;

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

/// One reason to refuse a source, or a warning about it. `Display` renders it with its source line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

/// Boxed, to keep the stack frames of recursive parsers small.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Details {
    message: String,
    location: Option<(Span, Source)>,
    help: Option<String>,
    /// Its sort, if it is a warning or a denied one.
    lint: Option<Lint>,
    is_warning: bool,
    is_advisory: bool,
}

impl Diagnostic {
    /// A fault at `span` of `source`.
    pub fn new(source: &Source, span: Span, message: impl Into<String>) -> Self {
        Self::unplaced(message).or_at(source, span)
    }

    /// A fault with no place in a text, such as a file that cannot be read.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), ..Details::default() }))
    }

    /// Adds a line that says how to fix the fault.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Adds to the message what follows from the fault.
    pub(crate) fn with_consequence(mut self, consequence: &str) -> Self {
        self.0.message += &format!(", so {consequence}");
        self
    }

    /// Makes it a warning, which refuses nothing.
    #[must_use]
    pub fn warning(mut self, lint: Lint) -> Self {
        (self.0.lint, self.0.is_warning) = (Some(lint), true);
        if lint.is_advisory() { self.advisory() } else { self }
    }

    /// Keeps it a warning under `--deny-warnings`, since an earlier release did not give it.
    #[must_use]
    pub(crate) fn advisory(mut self) -> Self {
        self.0.is_advisory = true;
        self
    }

    /// Its sort, if it is a warning or a denied one.
    pub fn lint(&self) -> Option<Lint> {
        self.0.lint
    }

    /// Makes it an error again, unless it is only advisory.
    #[must_use]
    pub fn denied(mut self) -> Self {
        self.0.is_warning &= self.0.is_advisory;
        self
    }

    /// Whether it is a warning.
    pub fn is_warning(&self) -> bool {
        self.0.is_warning
    }

    /// The source and the bytes that it points at, if any.
    pub fn location(&self) -> Option<(&Source, Span)> {
        self.0.location.as_ref().map(|(span, source)| (source, span.clone()))
    }

    /// What is wrong, without the place or the help.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Gives the fault this place, unless it has one.
    pub(crate) fn or_at(mut self, source: &Source, span: Span) -> Self {
        self.0.location.get_or_insert_with(|| (span, source.clone()));
        self
    }

    /// Suggests `word`, if there is one, in place of what was written.
    #[must_use]
    pub fn suggesting(self, word: Option<&str>) -> Self {
        let Some(word) = word else { return self };
        self.with_help(format!("did you mean `{word}`?"))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, location, help, lint, is_warning, .. } = &*self.0;
        let excerpt = location.as_ref().map(|(span, source)| Excerpt::new(source, span));
        let snippet = excerpt.as_ref().map(|excerpt| {
            Snippet::source(&excerpt.text)
                .path(&excerpt.name)
                .line_start(excerpt.line)
                .annotation(AnnotationKind::Primary.span(excerpt.span.clone()))
        });
        let level = if *is_warning { Level::WARNING } else { Level::ERROR };
        let note = lint.map(|it| format!("`--allow {}` silences this", it.name()));
        let report = level
            .primary_title(escaped(message))
            .elements(snippet)
            .elements(help.as_deref().map(|help| Level::HELP.message(escaped(help))))
            .elements(note.map(|note| Level::NOTE.message(note)));
        // The excerpt is already cut to size, and the renderer must not cut it again.
        let rendered = Renderer::plain().term_width(16 * CONTEXT).render(&[report]);
        let Some(Excerpt { name, line, column, text, span }) = &excerpt else {
            return f.write_str(&rendered);
        };
        // It counts the column within the excerpt, which may lack the start of the line.
        let origin = |column| format!("--> {name}:{line}:{column}\n");
        let counted = text[..span.start].chars().count() + 1;
        f.write_str(&rendered.replacen(&origin(counted), &origin(*column), 1))
    }
}

impl std::error::Error for Diagnostic {}

/// The part of a fault's first line that is shown.
struct Excerpt {
    name: String,
    line: usize,
    column: usize,
    text: String,
    span: Span,
}

impl Excerpt {
    fn new(source: &Source, span: &Span) -> Self {
        let text = &*source.text;
        let start = (0..=span.start.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let (before, after) = text.split_at(start.unwrap_or(0));
        let line = before.matches(['\n', '\r']).count() - before.matches("\r\n").count() + 1;
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        let column = before.chars().count() + 1;

        let visible = |c| if c != '\t' && is_disruptive(c) { '\u{fffd}' } else { c };
        let hidden = (column - 1).saturating_sub(CONTEXT);
        let mut shown = String::from(if hidden > 0 { "..." } else { "" });
        shown.extend(before.chars().skip(hidden).map(visible));
        let mut marked = shown.len()..shown.len();
        for (index, (offset, c)) in after.char_indices().enumerate() {
            if index == CONTEXT {
                shown.push_str("...");
                break;
            }
            shown.push(visible(c));
            if offset < span.len() {
                marked.end = shown.len();
            }
        }
        Self { name: escaped(&source.name), line, column, text: shown, span: marked }
    }
}
