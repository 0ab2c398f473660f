//! JSONMatch, lowered to a path as it is read. Every rule also reads the white space after it.

use super::input::{Input, Quoting};
use crate::{
    front::Parsed,
    ir::selector::{Comparison, Literal, PathOp, Side},
};

const NOTHING: PathOp = PathOp::Union(Vec::new());
const QUOTE_THE_KEY: &str = "put a key that is not a plain name in single quotes: `a.'b-c'`";
const NO_LOGIC: &str = "write `[a][b]` for \"and\", and `[a, b]` for \"or\"";

/// `selector = term`
pub(super) fn selector(input: &mut Input) -> Parsed<Vec<PathOp>> {
    space(input);
    let term = term(input)?;
    if !input.rest().is_empty() {
        let brackets = "unions and filters go in brackets: `[a, b]`, `[a > 1]`, `[a?]`";
        let mut hints = [",", "?", "=", "!", "<", ">"].map(|text| (text, brackets)).to_vec();
        hints.push(("-", QUOTE_THE_KEY));
        return Err(input.expected("`.`, `..`, `[` or the end of the selector", &hints));
    }
    Ok(as_path(term).unwrap_or(vec![NOTHING]))
}

/// `term = path | string | number`
fn term(input: &mut Input) -> Parsed<Side> {
    let term = match input.peek() {
        Some('"') => Side::Literal(Literal::String(input.quoted(Quoting::Lenient)?)),
        Some('-' | '0'..='9') => Side::Literal(Literal::Number(number(input)?)),
        _ => {
            let (start, steps) = (input.at, path(input)?);
            match input.since(start).trim_end_matches(is_space) {
                word @ ("true" | "false") => Side::Literal(Literal::Bool(word == "true")),
                "null" => Side::Literal(Literal::Null),
                _ => Side::Path(steps),
            }
        }
    };
    space(input);
    Ok(term)
}

/// `path = [dots] segment { dots segment | subscript } | ".."`
fn path(input: &mut Input) -> Parsed<Vec<PathOp>> {
    let after_dots = input.rest().strip_prefix("..").map(|rest| rest.trim_start_matches(is_space));
    if after_dots.is_some_and(|rest| rest.is_empty() || rest.starts_with([']', ','])) {
        token(input, "..");
        return Ok(vec![PathOp::Descend, PathOp::Children]);
    }
    let mut steps = Vec::new();
    loop {
        let mut descends = false;
        while input.rest().starts_with('.') {
            descends |= input.run(|c| c == '.').len() > 1;
            space(input);
        }
        if descends {
            steps.push(PathOp::Descend);
        }
        steps.extend(segment(input)?);
        if !input.rest().starts_with(['.', '[']) {
            return Ok(steps);
        }
    }
}

/// `segment = name | "*" | "@" | "$" | subscript`
fn segment(input: &mut Input) -> Parsed<Vec<PathOp>> {
    input.count_part()?;
    let steps = match input.peek() {
        Some('\'') => member(input.quoted(Quoting::Lenient)?),
        Some('A'..='Z' | 'a'..='z' | '_' | '$') => {
            match input.run(|c| c.is_ascii_alphanumeric() || c == '_' || c == '$') {
                "$" => Vec::new(),
                name => member(name.to_owned()),
            }
        }
        _ if input.eat("@") => Vec::new(),
        _ if input.eat("*") => vec![PathOp::Children],
        _ if token(input, "[") => input.nested(subscript)?,
        next => {
            let help = match next {
                Some('0'..='9') => Some("an index goes in brackets: `a[0]`"),
                Some('?' | '(') => Some("a filter is written `[a > 1]` or `[a?]`"),
                _ => next.filter(|&c| c == '"' || c.is_alphabetic()).and(Some(QUOTE_THE_KEY)),
            };
            let hint = help.map(|help| ("", help));
            return Err(input.expected("a name, `*`, `@` or `[`", hint.as_slice()));
        }
    };
    space(input);
    Ok(steps)
}

/// `subscript = "[" element { "," element } "]"`, after its `[`.
fn subscript(input: &mut Input) -> Parsed<Vec<PathOp>> {
    let mut elements = vec![element(input)?];
    while token(input, ",") {
        input.count_part()?;
        elements.push(element(input)?);
    }
    if !input.eat("]") {
        let hints = [
            ("=", "equality is written `==`"),
            ("&", NO_LOGIC),
            ("|", NO_LOGIC),
            ("<", NO_LOGIC),
            (">", NO_LOGIC),
            (":", "a slice has at most two bounds, both numbers: `[1:3]`"),
            ("-", QUOTE_THE_KEY),
        ];
        return Err(input.expected("`,` or `]`", &hints));
    }
    Ok(if elements.len() == 1 { elements.remove(0) } else { vec![PathOp::Union(elements)] })
}

/// `element = [number] ":" [number] | term op term | path "?" | term`
fn element(input: &mut Input) -> Parsed<Vec<PathOp>> {
    if token(input, ":") {
        return Ok(vec![slice(input, None)?]);
    }
    let left = term(input)?;
    if let Some(comparison) = comparison(input) {
        return Ok(vec![PathOp::Flatten, PathOp::Compare(left, comparison, term(input)?)]);
    }
    if let Side::Literal(Literal::Number(index)) = left {
        if token(input, ":") {
            return Ok(vec![slice(input, Some(index))?]);
        }
        let end = |start: i64| (start != -1).then(|| start.saturating_add(1));
        let one = whole(index).map(|start| PathOp::Slice { start, end: end(start) });
        return Ok(vec![one.unwrap_or(NOTHING)]);
    }
    let Some(steps) = as_path(left) else { return Ok(vec![NOTHING]) };
    Ok(if token(input, "?") { vec![PathOp::Flatten, PathOp::Exists(steps)] } else { steps })
}

/// What follows a slice's `:`.
fn slice(input: &mut Input, start: Option<f64>) -> Parsed<PathOp> {
    let has_end = matches!(input.peek(), Some('-' | '0'..='9'));
    let end = has_end.then(|| number(input)).transpose()?;
    space(input);
    Ok(match (start.map(whole), end.map(whole)) {
        (None, None) => PathOp::Children,
        (Some(None), _) | (_, Some(None)) => NOTHING,
        (start, end) => PathOp::Slice { start: start.flatten().unwrap_or(0), end: end.flatten() },
    })
}

/// The cast saturates, which is harmless because no array is that long.
fn whole(number: f64) -> Option<i64> {
    (number.trunc() == number).then_some(number as i64)
}

fn comparison(input: &mut Input) -> Option<Comparison> {
    let operators = [
        ("==", Comparison::Equal),
        ("!=", Comparison::NotEqual),
        ("<=", Comparison::LessOrEqual),
        (">=", Comparison::GreaterOrEqual),
        ("<", Comparison::Less),
        (">", Comparison::Greater),
    ];
    operators.into_iter().find_map(|(text, comparison)| token(input, text).then_some(comparison))
}

/// The path that `term` is outside a comparison, where `true`, `false` and `null` are names.
fn as_path(term: Side) -> Option<Vec<PathOp>> {
    match term {
        Side::Path(steps) => Some(steps),
        Side::Literal(Literal::Bool(word)) => Some(member(word.to_string())),
        Side::Literal(Literal::Null) => Some(member("null".to_owned())),
        Side::Literal(_) => None,
    }
}

fn member(name: String) -> Vec<PathOp> {
    vec![PathOp::Flatten, PathOp::Member(name)]
}

/// `number = ["-"] digits ["." digits]`
fn number(input: &mut Input) -> Parsed<f64> {
    let start = input.at;
    input.eat("-");
    input.digits()?;
    if matches!(input.rest().as_bytes(), [b'.', b'0'..=b'9', ..]) {
        input.take();
        input.digits()?;
    }
    input.number_since(start)
}

fn token(input: &mut Input, text: &str) -> bool {
    let found = input.eat(text);
    space(input);
    found
}

fn space(input: &mut Input) {
    input.run(is_space);
}

/// JavaScript's `\s`.
fn is_space(c: char) -> bool {
    c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}')
}
