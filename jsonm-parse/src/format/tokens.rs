//! A file as a list of tokens, each with the comments and line breaks that stand before it.

use std::{borrow::Cow, mem};

use crate::{
    Span,
    front::{doc_text, single_spaced},
    lint::is_allow_comment,
};

#[derive(Default)]
pub(super) struct Token<'s> {
    /// Empty for the last token, which stands for the end of the file.
    pub text: Cow<'s, str>,
    pub comments: Vec<Comment<'s>>,
    /// What parts the token from its last comment, or else from the token before it.
    pub distance: Distance,
    /// Whether it must stay on the line of the token before it, because a `// jsonm: allow` above
    /// that line applies to both.
    pub is_pinned: bool,
}

pub(super) struct Comment<'s> {
    pub text: &'s str,
    /// What parts it from the comment or token before it.
    pub distance: Distance,
}

#[derive(Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Distance {
    #[default]
    SameLine,
    NextLine,
    /// One blank line or more.
    Paragraph,
}

impl Token<'_> {
    /// Whether its comments do not share one line with it and with the token before it.
    pub fn has_comment_lines(&self) -> bool {
        let mut distances = self.comments.iter().map(|it| it.distance).chain([self.distance]);
        !self.comments.is_empty() && distances.any(|distance| distance != Distance::SameLine)
    }
}

impl Comment<'_> {
    pub fn ends_its_line(&self) -> bool {
        self.text.starts_with("//")
    }
}

/// The tokens at `spans`, less trailing commas, and one more for the end of the file.
pub(super) fn with_comments<'s>(text: &'s str, spans: &[Span]) -> Vec<Token<'s>> {
    let mut tokens: Vec<Token<'s>> = Vec::with_capacity(spans.len() + 1);
    let mut end = 0;
    for span in spans.iter().cloned().chain(std::iter::once(text.len()..text.len())) {
        let mut token = token(&text[end..span.start], &text[span.clone()]);
        end = span.end;
        let is_trailing_comma = matches!(&*token.text, "]" | "}") && ends_an_item(&tokens);
        if let Some(comma) = tokens.last_mut().filter(|last| last.text == ",") {
            // `/// …` before a comma documents nothing, but behind it would.
            let has_docs = comma.comments.iter().any(|it| doc_text(it.text).is_some());
            if is_trailing_comma || (comma.has_comment_lines() && !has_docs) {
                move_comments(comma, &mut token);
            }
        }
        if is_trailing_comma {
            tokens.pop();
        }
        tokens.push(token);
    }
    // Line breaks at the start of the file are dropped, so they must decide nothing.
    if let Some(comment) = tokens[0].comments.first_mut() {
        comment.distance = Distance::SameLine;
    }
    pin_allowed_lines(&mut tokens);
    tokens
}

/// Whether the last token is a comma of a list, unlike those of `int[1, ]` and `(P){2,}`.
fn ends_an_item(tokens: &[Token]) -> bool {
    let mut before = tokens.iter().rev().map(|token| &*token.text).peekable();
    if before.next() != Some(",") {
        return false;
    }
    before.next_if(|text| text.starts_with(|c: char| c == '-' || c.is_ascii_digit()));
    // A bracket that opens a list stands where a pattern may start, and so after no word or `)`.
    let opens_bounds = matches!(before.next(), Some("[" | "(" | "{"))
        && before.next().is_some_and(|text| text == ")" || text.starts_with(char::is_alphabetic));
    !opens_bounds
}

/// Moves the comments before a comma behind it.
fn move_comments<'s>(comma: &mut Token<'s>, next: &mut Token<'s>) {
    let distance = mem::take(&mut comma.distance);
    if comma.comments.is_empty() {
        return;
    }
    let first = next.comments.first_mut().map_or(&mut next.distance, |it| &mut it.distance);
    *first = distance.max(*first);
    next.comments.splice(..0, comma.comments.drain(..));
}

fn token<'s>(mut before: &'s str, text: &'s str) -> Token<'s> {
    let mut comments = Vec::new();
    loop {
        let (space, rest) = before.split_at(before.find('/').unwrap_or(before.len()));
        let distance = match space.matches(['\n', '\r']).count() - space.matches("\r\n").count() {
            0 => Distance::SameLine,
            1 => Distance::NextLine,
            _ => Distance::Paragraph,
        };
        if rest.is_empty() {
            // Only a Rust type or path can hold white space that has no meaning.
            let is_literal = text.starts_with(['"', '/']) || is_macro(text);
            let text = if is_literal { text.into() } else { single_spaced(text) };
            return Token { text, comments, distance, is_pinned: false };
        }
        let length = match rest.strip_prefix("/*") {
            Some(inside) => inside.find("*/").map(|at| at + "/**/".len()),
            None => rest.find(['\n', '\r']),
        };
        let (comment, after) = rest.split_at(length.unwrap_or(rest.len()));
        let text = if doc_text(comment).is_some() { comment } else { comment.trim_end() };
        comments.push(Comment { text, distance });
        before = after;
    }
}

/// Unlike `<A as B>::C`, which is Rust.
fn is_macro(text: &str) -> bool {
    text.starts_with('<') && text.find('>') == Some(text.len() - 1)
}

fn pin_allowed_lines(tokens: &mut [Token]) {
    let mut is_on_allowed_line = false;
    for token in tokens {
        let stays = token.distance == Distance::SameLine && !token.has_comment_lines();
        token.is_pinned = is_on_allowed_line && stays && !token.text.is_empty();
        is_on_allowed_line =
            token.is_pinned || token.comments.iter().any(|comment| is_allow_comment(comment.text));
    }
}
