//! A position in a source. It always stands at a token, past any space and comments, and it words
//! the syntax errors that the languages share.

use winnow::{
    LocatingSlice, Parser,
    combinator::{alt, delimited, opt},
    error::EmptyError,
    stream::{Location, Stream},
    token::{one_of, take_till, take_until, take_while},
};

use super::{Parsed, idiom};
use crate::{
    Diagnostic, Language, Source, Span,
    limits::MAX_NESTING,
    words::{code, is_disruptive, nearest},
};

pub(super) type Input<'s> = LocatingSlice<&'s str>;
pub(super) type Lexed<T> = Result<T, EmptyError>;

pub(super) struct Cursor<'s> {
    pub source: &'s Source,
    pub language: Language,
    input: Input<'s>,
    /// Every token taken so far.
    pub tokens: Vec<Span>,
    /// The `///` lines between the last token and the next.
    docs: Vec<&'s str>,
    depth: usize,
}

impl<'s> Cursor<'s> {
    pub fn new(source: &'s Source, language: Language) -> Self {
        let mut input = LocatingSlice::new(&*source.text);
        let _: Lexed<_> = opt('\u{feff}').parse_next(&mut input);
        let docs = trivia(&mut input, language);
        Self { source, language, input, tokens: Vec::new(), docs, depth: 0 }
    }

    /// The text from the next token on.
    pub fn rest(&self) -> &'s str {
        *self.input
    }

    pub fn text(&self, span: Span) -> &'s str {
        &self.source.text[span]
    }

    /// The next word or character.
    pub fn next_span(&self) -> Span {
        let start = self.input.current_token_start();
        let character = || self.rest().chars().next().map_or(0, char::len_utf8);
        start..start + self.peek(word).map_or_else(character, str::len)
    }

    /// The last token taken.
    pub fn last_span(&self) -> Span {
        self.tokens.last().cloned().unwrap_or_default()
    }

    /// Whether the next token follows the last with nothing between.
    pub fn touches(&self) -> bool {
        self.last_span().end == self.input.current_token_start()
    }

    /// The text from byte `start` to the end of the last token.
    pub fn since(&self, start: usize) -> Span {
        start..self.last_span().end
    }

    /// The text of each token from the one numbered `first` on.
    pub fn tokens_from(&self, first: usize) -> Vec<&'s str> {
        self.tokens[first..].iter().map(|span| self.text(span.clone())).collect()
    }

    /// The documentation of what comes next.
    pub fn doc(&self) -> Option<String> {
        (!self.docs.is_empty()).then(|| self.docs.join("\n"))
    }

    pub fn peek<O>(&self, mut token: impl Parser<Input<'s>, O, EmptyError>) -> Option<O> {
        let mut input = self.input;
        token.parse_next(&mut input).ok()
    }

    /// Takes `token`, if it comes next.
    pub fn take<O>(&mut self, token: impl Parser<Input<'s>, O, EmptyError>) -> Option<O> {
        let mut input = self.input;
        let (output, span) = token.with_span().parse_next(&mut input).ok()?;
        self.docs = trivia(&mut input, self.language);
        self.input = input;
        self.tokens.push(span);
        Some(output)
    }

    pub fn at(&self, symbol: &str) -> bool {
        self.rest().starts_with(symbol)
    }

    pub fn at_any(&self, symbols: &str) -> bool {
        self.rest().starts_with(|c| symbols.contains(c))
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        self.at(symbol) && self.take(symbol).is_some()
    }

    /// Takes `keyword`, if it is the whole of the next word.
    pub fn eat_word(&mut self, keyword: &str) -> bool {
        self.peek(word) == Some(keyword) && self.take(word).is_some()
    }

    /// Whether what comes next could start a member, an entry or a pattern, or the text ends.
    pub fn at_item_or_end(&self) -> bool {
        let starts_item = |c: char| c.is_ascii_alphanumeric() || "\"{[(!-*/".contains(c);
        self.rest().chars().next().is_none_or(starts_item) && !self.at("/*")
    }

    pub fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&code(symbol))) }
    }

    /// Takes `symbol`, or fails with `help`.
    pub fn expect_or(&mut self, symbol: &str, help: &str) -> Parsed<()> {
        self.expect(symbol).map_err(|error| error.with_help(help))
    }

    /// The text that follows the next `length` bytes and the space after them.
    pub fn after(&self, length: usize) -> &'s str {
        let mut input = self.input;
        input.next_slice(length);
        trivia(&mut input, self.language);
        *input
    }

    /// The next word, if `symbol` follows it.
    pub fn word_before(&self, symbol: char) -> Option<&'s str> {
        self.peek(word).filter(|word| self.after(word.len()).starts_with(symbol))
    }

    /// Takes the comma or the `close` after an item of a list, and tells whether an item follows.
    pub fn list_continues(&mut self, close: &str) -> Parsed<bool> {
        if self.eat(close) {
            return Ok(false);
        }
        if !self.eat(",") {
            return Err(self.missing_comma(close));
        }
        if self.at(close) && self.language != Language::Jsonm {
            let error = self.error_at_last("a trailing comma is not allowed");
            return Err(error.with_help("remove the comma"));
        }
        Ok(!self.eat(close))
    }

    fn missing_comma(&self, close: &str) -> Diagnostic {
        let error = self.expected(&format!("`,` or `{close}`"));
        let is_foreign = idiom::translation(self.language, self.text(self.next_span())).is_some();
        if self.at(";") && close == "}" {
            error
                .with_help("members are separated by commas: write `,`, or end the object with `}`")
        } else if self.at_item_or_end() && !self.rest().is_empty() && !is_foreign {
            error.with_help(format!("add a comma after {}", code(self.text(self.last_span()))))
        } else {
            error
        }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected("the end of the pattern")) }
    }

    /// Goes one level deeper, for the sake of the last token.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("nesting is deeper than the limit of {MAX_NESTING} levels");
        Err(self.error_at_last(message))
    }

    pub fn ascend(&mut self, levels: usize) {
        self.depth -= levels;
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.source, span, message)
    }

    pub fn error_at_next(&self, message: impl Into<String>) -> Diagnostic {
        self.error(self.next_span(), message)
    }

    pub fn error_at_last(&self, message: impl Into<String>) -> Diagnostic {
        self.error(self.last_span(), message)
    }

    /// The error for a word that is not among `known`.
    pub fn unknown_word(&self, span: Span, known: &[&str]) -> Diagnostic {
        let word = self.text(span.clone());
        let error = self.error(span, format!("unknown word {}", code(word)));
        if let Some(help) = idiom::translation(self.language, word) {
            return error.with_help(help);
        }
        match nearest(word, known.iter().copied()) {
            None => error.with_help(idiom::choice_of(known)),
            suggestion => error.suggesting(suggestion),
        }
    }

    /// The error for a member that does not start as one should.
    pub fn expected_key(&self, what: &str) -> Diagnostic {
        let is_key_part = |c: char| c.is_alphanumeric() || "_$-".contains(c);
        let Some(key) = self.peek(take_while(1.., is_key_part)) else { return self.expected(what) };
        let start = self.next_span().start;
        self.error(start..start + key.len(), format!("unquoted key {}", code(key)))
            .with_help(format!("put the key in double quotes: {}", crate::quoted(key)))
    }

    /// The error for a next token that is not `what`.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let span = self.next_span();
        let found = |span, found: &str| self.error(span, format!("expected {what}, found {found}"));
        let Some(next) = self.rest().chars().next() else {
            let end = self.last_span().end;
            return found(end..end, "the end of the text");
        };
        match next {
            '/' if self.language == Language::Rejson && (self.at("//") || self.at("/*")) => {
                found(span, "a comment").with_help("ReJSON has no comments")
            }
            '/' if self.at("/*") => self
                .error(span.start..span.start + 2, "this comment is never closed")
                .with_help("end it with `*/`"),
            '“' | '”' | '„' | '‘' | '’' | '«' | '»' => found(span, "a smart quote")
                .with_help("use plain double quotes (\"), which an editor may have replaced"),
            '\'' => found(span, "a single quote").with_help(idiom::requoted(self.rest())),
            '"' => found(span, "a string"),
            c if is_disruptive(c) || c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}') => {
                found(span, &format!("the invisible character U+{:04X}", u32::from(c)))
            }
            _ => {
                let span = if self.at("...") { span.start..span.start + 3 } else { span };
                let token = self.text(span.clone());
                let help = idiom::translation(self.language, token);
                help.into_iter().fold(found(span, &code(token)), Diagnostic::with_help)
            }
        }
    }
}

/// `word = letter { letter | digit | "_" }`
pub(super) fn word<'s>(input: &mut Input<'s>) -> Lexed<&'s str> {
    (one_of(char::is_alphabetic), take_while(0.., |c: char| c.is_alphanumeric() || c == '_'))
        .take()
        .parse_next(input)
}

/// Skips space and comments, and returns the text of the `///` lines among them. It stops at a
/// comment that is never closed, which [`Cursor::expected`] then reports.
fn trivia<'s>(input: &mut Input<'s>, language: Language) -> Vec<&'s str> {
    let rejson = language == Language::Rejson;
    let is_space = |c| matches!(c, ' ' | '\t' | '\r' | '\n') || (rejson && c == '\u{b}');
    let mut docs = Vec::new();
    loop {
        let _: Lexed<_> = take_while(0.., is_space).parse_next(input);
        if rejson || !input.starts_with('/') {
            return docs;
        }
        let line = ("//", take_till(0.., ['\n', '\r'])).take();
        let block = delimited("/*", take_until(0.., "*/"), "*/").value("");
        let comment: Lexed<Option<&str>> = opt(alt((line, block))).parse_next(input);
        let Ok(Some(comment)) = comment else { return docs };
        docs.extend(doc_text(comment));
    }
}

/// The text of `comment` if it is documentation: `/// Text` gives `Text`.
pub(crate) fn doc_text(comment: &str) -> Option<&str> {
    let text = comment.strip_prefix("///").filter(|text| !text.starts_with('/'))?;
    Some(text.strip_prefix(' ').unwrap_or(text))
}
