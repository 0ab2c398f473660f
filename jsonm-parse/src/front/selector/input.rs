//! What both selector parsers share: the input stream with its limits, faults, and quoted text.
//!
//! Both grammars are decided by the next token, so rules never backtrack and a fault is reported
//! where it was met.

use winnow::{
    LocatingSlice, Parser, Stateful,
    combinator::opt,
    error::ParserError,
    stream::Location,
    token::{any, take_while},
};

use crate::{Diagnostic, Source, Span};

const MAX_BYTES: usize = 64 * 1024;
const MAX_NESTING: usize = 32;
/// Each part costs a few stack frames in every later stage, the generated code included.
const MAX_PARTS: usize = 512;

pub(super) type Input<'a> = Stateful<LocatingSlice<&'a str>, Spent>;
pub(super) type Parsed<T> = Result<T, Fault>;

/// How much of each limit is used up.
#[derive(Debug, Default)]
pub(super) struct Spent {
    nesting: usize,
    parts: usize,
}

#[derive(Debug)]
pub(super) struct Fault {
    span: Span,
    message: String,
    help: Option<String>,
}

impl Fault {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: None }
    }

    /// Adds a line of help.
    pub(super) fn help(self, line: impl Into<String>) -> Self {
        let earlier = self.help.map(|help| help + "\n").unwrap_or_default();
        Self { help: Some(earlier + &line.into()), ..self }
    }

    /// Adds the help of the first entry whose text comes next in `input`.
    pub(super) fn hint(self, input: &Input<'_>, hints: &[(&str, &str)]) -> Self {
        match hints.iter().find(|(text, _)| input.starts_with(text)) {
            Some((_, help)) => self.help(*help),
            None => self,
        }
    }
}

impl ParserError<Input<'_>> for Fault {
    type Inner = Self;

    /// Tokens fail only inside `opt`, which drops the fault, so it needs no message.
    fn from_input(input: &Input<'_>) -> Self {
        Self::new(offset(input)..offset(input), String::new())
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

/// Runs `rule`, which must read to the end of the text.
pub(super) fn parse<T>(
    source: &Source,
    rule: fn(&mut Input<'_>) -> Parsed<T>,
) -> Result<T, Diagnostic> {
    if source.text.len() > MAX_BYTES {
        let message = format!("{} is over the limit of {MAX_BYTES} bytes", source.name);
        return Err(Diagnostic::unplaced(message));
    }
    let mut input = Input { input: LocatingSlice::new(&source.text), state: Spent::default() };
    rule(&mut input).map_err(|fault| {
        let diagnostic = Diagnostic::new(source, fault.span, fault.message);
        fault.help.into_iter().fold(diagnostic, Diagnostic::with_help)
    })
}

pub(super) fn offset(input: &Input<'_>) -> usize {
    input.current_token_start()
}

pub(super) fn peek(input: &Input<'_>) -> Option<char> {
    input.chars().next()
}

/// Reads `token` if it comes next.
pub(super) fn eat(input: &mut Input<'_>, mut token: &str) -> bool {
    Parser::<_, _, Fault>::parse_next(&mut token, input).is_ok()
}

/// Reads the longest run, perhaps empty, of characters in `set`.
pub(super) fn run<'a>(input: &mut Input<'a>, set: impl Fn(char) -> bool) -> &'a str {
    take_while::<_, _, Fault>(0.., set).parse_next(input).unwrap_or_default()
}

/// The fault of finding something other than `what` next.
pub(super) fn expected(input: &Input<'_>, what: &str) -> Fault {
    let start = offset(input);
    let Some(next) = peek(input) else {
        return Fault::new(start..start, format!("expected {what}, found the end of the selector"));
    };
    let found = match next {
        ' ' => "a space".to_owned(),
        '\n' | '\r' => "the end of the line".to_owned(),
        '!'..='~' => format!("`{next}`"),
        _ => format!("`{}`", next.escape_debug()),
    };
    let fault =
        Fault::new(start..start + next.len_utf8(), format!("expected {what}, found {found}"));
    match next {
        '‘' | '’' | '“' | '”' => {
            fault.help("replace typographic quotes with straight ones")
        }
        _ => fault,
    }
}

/// The fault of a `word` at `span` that is none of the `known` ones.
pub(super) fn unknown(span: Span, what: &str, word: &str, known: &[&str]) -> Fault {
    let lower = word.to_lowercase();
    let nearest = known.iter().map(|name| (strsim::osa_distance(&lower, name), name)).min();
    let help = match nearest {
        Some((distance, name)) if distance <= name.len() / 3 => format!("did you mean `{name}`?"),
        _ => format!("expected one of `{}`", known.join("`, `")),
    };
    Fault::new(span, format!("unknown {what} `{}`", word.escape_debug())).help(help)
}

/// Counts one more part of the selector.
pub(super) fn count_part(input: &mut Input<'_>) -> Parsed<()> {
    input.state.parts += 1;
    if input.state.parts > MAX_PARTS {
        let message = format!("the selector is over the limit of {MAX_PARTS} parts");
        let fault = Fault::new(offset(input)..offset(input), message);
        return Err(fault.help("split it into several selectors"));
    }
    Ok(())
}

/// Runs `rule` one level of brackets deeper.
pub(super) fn nested<T>(input: &mut Input<'_>, rule: fn(&mut Input<'_>) -> Parsed<T>) -> Parsed<T> {
    if input.state.nesting == MAX_NESTING {
        let message = format!("the selector nests deeper than the limit of {MAX_NESTING} levels");
        return Err(Fault::new(offset(input)..offset(input), message));
    }
    input.state.nesting += 1;
    let parsed = rule(input);
    input.state.nesting -= 1;
    parsed
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quoting {
    Json,
    /// As JSON, but with `\'` and raw control characters.
    Lenient,
}

/// Text between two of the quote that comes next, with its escapes decoded.
pub(super) fn quoted(input: &mut Input<'_>, quoting: Quoting) -> Parsed<String> {
    let start = offset(input);
    let quote = any(input)?;
    let mut text = String::new();
    loop {
        let at = offset(input);
        match opt(any).parse_next(input)? {
            Some(c) if c == quote => return Ok(text),
            Some('\\') => text.push(escape(input, quoting)?),
            Some(c) if c >= ' ' || quoting == Quoting::Lenient => text.push(c),
            Some('\n' | '\r') | None => {
                let fault = Fault::new(start..start + 1, "this quote is never closed");
                return Err(fault.help(format!("end the text with `{quote}`")));
            }
            Some(c) => {
                let fault = Fault::new(at..at + 1, "a string cannot hold a raw control character");
                return Err(fault.help(format!("write it as `\\u{:04x}`", u32::from(c))));
            }
        }
    }
}

/// What follows a backslash.
fn escape(input: &mut Input<'_>, quoting: Quoting) -> Parsed<char> {
    let start = offset(input) - 1;
    Ok(match opt(any).parse_next(input)? {
        Some(c @ ('"' | '\\' | '/')) => c,
        Some('\'') if quoting == Quoting::Lenient => '\'',
        Some('b') => '\u{8}',
        Some('f') => '\u{c}',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('u') => {
            let mut units = vec![code_unit(input)?];
            if (0xD800..0xDC00).contains(&units[0]) && eat(input, "\\u") {
                units.push(code_unit(input)?);
            }
            char::decode_utf16(units).next().and_then(Result::ok).ok_or_else(|| {
                Fault::new(start..offset(input), "half of a surrogate pair is not a character")
                    .help("write both halves, as in `\\ud83d\\ude00`, or the character itself")
            })?
        }
        _ => {
            let fault = Fault::new(start..offset(input), "unknown escape");
            return Err(fault.help("a backslash itself is written `\\\\`"));
        }
    })
}

fn code_unit(input: &mut Input<'_>) -> Parsed<u16> {
    let digits = take_while(4, |c: char| c.is_ascii_hexdigit());
    opt(digits.verify_map(|digits| u16::from_str_radix(digits, 16).ok()))
        .parse_next(input)?
        .ok_or_else(|| expected(input, "four hex digits"))
}

/// One or more decimal digits.
pub(super) fn digits<'a>(input: &mut Input<'a>) -> Parsed<&'a str> {
    match run(input, |c| c.is_ascii_digit()) {
        "" => Err(expected(input, "a digit")),
        digits => Ok(digits),
    }
}

/// The nearest double to the text that `syntax` reads.
pub(super) fn number(
    input: &mut Input<'_>,
    syntax: fn(&mut Input<'_>) -> Parsed<()>,
) -> Parsed<f64> {
    let (text, span) = syntax.take().with_span().parse_next(input)?;
    text.parse().map_err(|_| Fault::new(span, "malformed number"))
}
