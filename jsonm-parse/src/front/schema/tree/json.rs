//! Reads RFC 8259 JSON. `serde_json` gives no positions, so it only decodes the scalars.

use super::{Data, Json, Member, Members, Warnings, decimal, too_deep};
use crate::{Diagnostic, Source, front::Parsed, limits::MAX_NESTING};

pub(super) fn parse(source: &Source) -> Parsed<(Json, Warnings)> {
    let mut reader = Reader { source, at: 0, warnings: Vec::new() };
    let root = reader.value(0)?;
    match reader.peek() {
        None => Ok((root, reader.warnings)),
        Some(_) => Err(reader.expected("the end of the file")),
    }
}

struct Reader<'a> {
    source: &'a Source,
    at: usize,
    warnings: Warnings,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    /// Skips whitespace, and gives the byte after it.
    fn peek(&mut self) -> Option<u8> {
        let is_space = |byte: &u8| matches!(byte, b' ' | b'\t' | b'\n' | b'\r');
        self.at += self.rest().bytes().take_while(is_space).count();
        self.rest().bytes().next()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let next = self.rest().chars().next();
        let found = next.map_or("the end of the file".into(), |c| format!("`{c}`"));
        let span = self.at..self.at + next.map_or(0, char::len_utf8);
        let fault = Diagnostic::new(self.source, span, format!("expected {what}, found {found}"));
        let follows_comma = self.source.text[..self.at].trim_end().ends_with(',');
        match next {
            Some('/') => fault.with_help("JSON has no comments: use `$comment`"),
            Some('}' | ']') if follows_comma => fault.with_help("remove the comma before it"),
            _ => fault,
        }
    }

    fn value(&mut self, depth: usize) -> Parsed<Json> {
        let first = self.peek();
        let start = self.at;
        let data = match first {
            Some(b'[' | b'{') if depth == MAX_NESTING => {
                return Err(too_deep(self.source, start..start + 1));
            }
            Some(b'[') => Data::Array(self.list(b']', |reader| reader.value(depth + 1))?),
            Some(b'{') => {
                let members = self.list(b'}', |reader| reader.member(depth + 1))?;
                Data::Object(Members::new(members, self.source, &mut self.warnings))
            }
            Some(b'"') => Data::String(self.string()?.into()),
            _ => self.bare_scalar()?,
        };
        let end = if matches!(first, Some(b'[' | b'{')) { start + 1 } else { self.at };
        Ok(Json::new(start..end, data))
    }

    fn list<T>(&mut self, close: u8, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.at += 1;
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(b',') {
                return Err(self.expected(&format!("`,` or `{}`", char::from(close))));
            }
            items.push(item(self)?);
        }
        items.shrink_to_fit();
        Ok(items)
    }

    fn member(&mut self, depth: usize) -> Parsed<Member> {
        if self.peek() != Some(b'"') {
            return Err(self.expected("a key in double quotes"));
        }
        let start = self.at;
        let key = self.string()?.into();
        let key_span = start..self.at;
        if !self.eat(b':') {
            return Err(self.expected("`:`"));
        }
        Ok(Member { key, key_span, value: self.value(depth)? })
    }

    fn string(&mut self) -> Parsed<String> {
        let mut strings = serde_json::Deserializer::from_str(self.rest()).into_iter::<String>();
        match strings.next() {
            Some(Ok(text)) => {
                self.at += strings.byte_offset();
                Ok(text)
            }
            Some(Err(error)) if !error.is_eof() && error.line() == 1 => {
                let at = self.at + error.column().saturating_sub(1);
                let reason = error.to_string();
                let reason = reason.split(" at line ").next().unwrap_or_default();
                Err(Diagnostic::new(self.source, at..at + 1, format!("in a string: {reason}")))
            }
            _ => {
                let message = "this string is not closed on its line";
                Err(Diagnostic::new(self.source, self.at..self.at + 1, message))
            }
        }
    }

    fn bare_scalar(&mut self) -> Parsed<Data> {
        let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
        let token = &self.rest()[..self.rest().bytes().take_while(is_part).count()];
        let is_json = || serde_json::from_str::<serde::de::IgnoredAny>(token).is_ok();
        let number = || decimal(token).filter(|_| is_json());
        let data = match token {
            "null" => Data::Null,
            "true" | "false" => Data::Bool(token == "true"),
            _ => Data::Number(number().ok_or_else(|| self.expected("a JSON value"))?),
        };
        self.at += token.len();
        Ok(data)
    }
}
