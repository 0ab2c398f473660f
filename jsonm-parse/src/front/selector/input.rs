//! What both selector parsers share: a cursor with its limits, errors, and quoted text.
//!
//! Both grammars are decided by the next token, so rules never backtrack and a fault is reported
//! where it was met.

use crate::{
    Diagnostic, Source,
    front::{Parsed, literal::unescaped},
};

const MAX_BYTES: usize = 64 * 1024;
const MAX_NESTING: usize = 32;
/// Each part costs a few stack frames in every later stage, the generated code included.
const MAX_PARTS: usize = 512;

/// A place in a selector's text, and how much of each limit is used up.
pub(super) struct Input<'s> {
    source: &'s Source,
    pub at: usize,
    nesting: usize,
    parts: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quoting {
    Json,
    /// As JSON, but with `\'` and raw control characters.
    Lenient,
}

impl<'s> Input<'s> {
    pub fn new(source: &'s Source) -> Parsed<Self> {
        if source.text.len() > MAX_BYTES {
            let message = format!("{} is over the limit of {MAX_BYTES} bytes", source.name);
            return Err(Diagnostic::unplaced(message));
        }
        Ok(Self { source, at: 0, nesting: 0, parts: 0 })
    }

    pub fn rest(&self) -> &'s str {
        &self.source.text[self.at..]
    }

    /// What has been read since `start`.
    pub fn since(&self, start: usize) -> &'s str {
        &self.source.text[start..self.at]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    /// Reads `token` if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    /// Reads the longest run, perhaps empty, of characters in `set`.
    pub fn run(&mut self, set: impl Fn(char) -> bool) -> &'s str {
        let start = self.at;
        self.at = self.source.text.len() - self.rest().trim_start_matches(set).len();
        self.since(start)
    }

    /// A fault in what has been read since `start`.
    pub fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.source, start..self.at, message)
    }

    /// The fault of finding something other than `what` next. It gets the help of the first of
    /// `hints` whose text comes next, as an empty one always does.
    pub fn expected(&self, what: &str, hints: &[(&str, &str)]) -> Diagnostic {
        let next = self.peek();
        let found = match next {
            None => "the end of the selector".to_owned(),
            Some(' ') => "a space".to_owned(),
            Some('\n' | '\r') => "the end of the line".to_owned(),
            Some(c @ '!'..='~') => format!("`{c}`"),
            Some(c) => format!("`{}`", c.escape_debug()),
        };
        let span = self.at..self.at + next.map_or(0, char::len_utf8);
        let fault = Diagnostic::new(self.source, span, format!("expected {what}, found {found}"));
        let is_typographic = matches!(next, Some('‘' | '’' | '“' | '”'));
        let quotes = is_typographic.then_some("replace typographic quotes with straight ones");
        let hint = hints.iter().find(|(text, _)| self.rest().starts_with(text));
        let help = Vec::from_iter(quotes.into_iter().chain(hint.map(|(_, help)| *help)));
        if help.is_empty() { fault } else { fault.with_help(help.join("\n")) }
    }

    /// The fault of a word, read since `start`, that is none of the `known` ones. `tips` add help.
    pub fn unknown(&self, start: usize, what: &str, known: &[&str], tips: &[&str]) -> Diagnostic {
        let word = self.since(start);
        let lower = word.to_lowercase();
        let nearest = known.iter().map(|name| (strsim::osa_distance(&lower, name), name)).min();
        let help = match nearest.filter(|(distance, name)| *distance <= name.len() / 3) {
            Some((_, name)) => format!("did you mean `{name}`?"),
            None => format!("expected one of `{}`", known.join("`, `")),
        };
        let fault = self.error(start, format!("unknown {what} `{}`", word.escape_debug()));
        fault.with_help([&[&*help], tips].concat().join("\n"))
    }

    /// Counts one more part of the selector.
    pub fn count_part(&mut self) -> Parsed<()> {
        self.parts += 1;
        if self.parts > MAX_PARTS {
            let message = format!("the selector is over the limit of {MAX_PARTS} parts");
            return Err(self.error(self.at, message).with_help("split it into several selectors"));
        }
        Ok(())
    }

    /// Runs `rule` one level of brackets deeper.
    pub fn nested<T>(&mut self, rule: fn(&mut Input) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            let message =
                format!("the selector nests deeper than the limit of {MAX_NESTING} levels");
            return Err(self.error(self.at, message));
        }
        self.nesting += 1;
        rule(self).inspect(|_| self.nesting -= 1)
    }

    /// Text between two of the quote that comes next, with its escapes decoded.
    pub fn quoted(&mut self, quoting: Quoting) -> Parsed<String> {
        let (start, quote) = (self.at, self.take().unwrap_or_default());
        let mut text = String::new();
        loop {
            match self.take() {
                Some(c) if c == quote => return Ok(text),
                Some('\\') => text.push(self.escape(quoting)?),
                Some(c) if c >= ' ' || quoting == Quoting::Lenient => text.push(c),
                Some('\n' | '\r') | None => {
                    let message = "this quote is never closed";
                    let fault = Diagnostic::new(self.source, start..start + 1, message);
                    return Err(fault.with_help(format!("end the text with `{quote}`")));
                }
                Some(c) => {
                    let fault =
                        self.error(self.at - 1, "a string cannot hold a raw control character");
                    return Err(fault.with_help(format!("write it as `\\u{:04x}`", u32::from(c))));
                }
            }
        }
    }

    /// What follows a backslash.
    fn escape(&mut self, quoting: Quoting) -> Parsed<char> {
        let start = self.at - 1;
        let letter = self.take();
        if letter != Some('u') {
            let quote = letter.filter(|&c| c == '\'' && quoting == Quoting::Lenient);
            let help = "a backslash itself is written `\\\\`";
            let unknown = || self.error(start, "unknown escape").with_help(help);
            return letter.and_then(unescaped).or(quote).ok_or_else(unknown);
        }
        let mut units = vec![self.code_unit()?];
        if (0xD800..0xDC00).contains(&units[0]) && self.eat("\\u") {
            units.push(self.code_unit()?);
        }
        char::decode_utf16(units).next().and_then(Result::ok).ok_or_else(|| {
            let help = "write both halves, as in `\\ud83d\\ude00`, or the character itself";
            self.error(start, "half of a surrogate pair is not a character").with_help(help)
        })
    }

    fn code_unit(&mut self) -> Parsed<u16> {
        let digits = self.rest().get(..4).filter(|digits| !digits.starts_with('+'));
        let unit = digits.and_then(|digits| u16::from_str_radix(digits, 16).ok());
        unit.inspect(|_| self.at += 4).ok_or_else(|| self.expected("four hex digits", &[]))
    }

    /// One or more decimal digits.
    pub fn digits(&mut self) -> Parsed<&'s str> {
        match self.run(|c| c.is_ascii_digit()) {
            "" => Err(self.expected("a digit", &[])),
            digits => Ok(digits),
        }
    }

    /// The nearest double to what has been read since `start`.
    pub fn number_since(&self, start: usize) -> Parsed<f64> {
        self.since(start).parse().map_err(|_| self.error(start, "malformed number"))
    }
}
