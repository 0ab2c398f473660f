//! What is wrong with a document, and how that is shown to a person.
//!
//! ```text
//! request.json:3:10: /age: expected an integer from 13 to 150
//!  3 |   "age": 7,
//!    |          ^
//! ```

use std::ops::Range;

use jsonm_parse::shortened;
use unicode_width::UnicodeWidthStr;

use super::{Document, name};
use crate::console::escaped;

/// How many characters of a long line are shown on each side of a problem's start.
const CONTEXT: usize = 48;

/// The most characters of one key that a pointer shows.
const SHOWN_KEY_CHARS: usize = 48;

pub struct Problem {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// Empty for the whole document.
    pub pointer: String,
    pub message: String,
    pub help: Option<&'static str>,
    /// Whether the text could not be read as a value.
    pub is_syntax: bool,
}

impl Problem {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, pointer: String::new(), message: message.into(), help: None, is_syntax: false }
    }

    pub fn syntax(at: usize, message: impl Into<String>) -> Self {
        Self { is_syntax: true, ..Self::new(at..at + 1, message) }
    }

    pub fn with_help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }

    /// The line and the column where it starts. Columns count characters, from 1.
    pub fn position(&self, document: &Document) -> (usize, usize) {
        let before = &document.bytes[..self.span.start];
        let ends = memchr::memchr2_iter(b'\n', b'\r', before).count();
        let line = document.line + ends - memchr::memmem::find_iter(before, "\r\n").count();
        (line, String::from_utf8_lossy(last_line(before)).chars().count() + 1)
    }

    /// The pointer and the message, on one line that is safe to show.
    fn summary(&self) -> String {
        let keys = self.pointer.split('/').skip(1);
        let pointer: String =
            keys.map(|key| format!("/{}", shortened(key, SHOWN_KEY_CHARS))).collect();
        let colon = if pointer.is_empty() { "" } else { ": " };
        escaped(&format!("{pointer}{colon}{}", self.message)).into_owned()
    }

    /// The place, the summary, the source line and the help, each ending in a newline.
    pub fn render(&self, document: &Document) -> String {
        let (line, column) = self.position(document);
        let file = name(document.path);
        let mut report = format!("{}:{line}:{column}: {}\n", escaped(&file), self.summary());
        let gutter = " ".repeat(line.to_string().len());
        let (source, marks) = self.excerpt(document.bytes);
        if !source.is_empty() {
            report += &format!(" {line} | {source}\n {gutter} | {marks}\n");
        }
        report.extend(self.help.map(|help| format!(" {gutter} = help: {help}\n")));
        report
    }

    /// The part of the line around the problem, and the marks that go under it.
    fn excerpt(&self, bytes: &[u8]) -> (String, String) {
        let start = self.span.start;
        // Enough bytes for more characters than are shown, so none that is shown was cut in two.
        let reach = 4 * (CONTEXT + 2);
        let before = last_line(&bytes[start.saturating_sub(reach)..start]);
        let after = &bytes[start..bytes.len().min(start + reach)];
        let after = &after[..memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())];
        let before = shown(&tail(&String::from_utf8_lossy(before), CONTEXT));
        let after = shortened(&String::from_utf8_lossy(after), CONTEXT);
        let marked = after.char_indices().take_while(|(at, _)| *at < self.span.len());
        let marked = shown(&marked.map(|(_, c)| c).collect::<String>());
        let marks = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
        (before + &shown(&after), marks)
    }
}

fn last_line(bytes: &[u8]) -> &[u8] {
    &bytes[memchr::memrchr2(b'\n', b'\r', bytes).map_or(0, |end| end + 1)..]
}

fn shown(text: &str) -> String {
    escaped(&text.replace('\t', "    ")).into_owned()
}

fn tail(text: &str, limit: usize) -> String {
    let last_hidden = text.char_indices().nth_back(limit);
    last_hidden.map_or(text.to_owned(), |(at, c)| format!("…{}", &text[at + c.len_utf8()..]))
}
