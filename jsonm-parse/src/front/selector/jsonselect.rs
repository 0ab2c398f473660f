//! JSONSelect, lowered to chains as it is read. Expressions are in [`super::expr`].

use super::{
    expr::{argument, atom, blanks, expr, string},
    input::Input,
};
use crate::{
    front::Parsed,
    ir::selector::{Chain, Combinator, Comparison, Expr, Kind, Literal, Nth, Operator, Test},
};

/// Leaves room in an `i128` for arithmetic on positions.
const MAX_NTH_DIGITS: usize = 36;
const FIRST: Nth = Nth { step: 0, offset: 1 };
const QUOTE_THE_KEY: &str = "put a key that is not a plain name in double quotes: `.\"1 a\"`";

const TYPES: [(&str, Kind); 6] = [
    ("object", Kind::Object),
    ("array", Kind::Array),
    ("string", Kind::String),
    ("number", Kind::Number),
    ("boolean", Kind::Boolean),
    ("null", Kind::Null),
];

const PSEUDO_CLASSES: [&str; 11] = [
    ":root",
    ":first-child",
    ":last-child",
    ":only-child",
    ":empty",
    ":nth-child",
    ":nth-last-child",
    ":has",
    ":val",
    ":contains",
    ":expr",
];

/// What people who know CSS or JSONPath are likely to write.
const HINTS: [(&str, &str); 7] = [
    ("+", "there is no `+` combinator; `~` selects any sibling"),
    ("#", "select a member by its key: `.id`"),
    ("[", "select an element with `:nth-child(1)`, or test for a member with `:has(.key)`"),
    (">", "a combinator needs a compound on each side; to start at the top, write `:root > .key`"),
    ("$", QUOTE_THE_KEY),
    ("@", QUOTE_THE_KEY),
    ("/", QUOTE_THE_KEY),
];

pub(super) fn selector(input: &mut Input) -> Parsed<Vec<Chain>> {
    let chains = group(input)?;
    if !input.rest().is_empty() {
        return Err(input.expected("a combinator, `,` or the end of the selector", &HINTS));
    }
    Ok(chains)
}

/// `group = chain { "," chain }`
fn group(input: &mut Input) -> Parsed<Vec<Chain>> {
    let mut chains = vec![chain(input)?];
    while input.eat(",") {
        chains.push(chain(input)?);
    }
    Ok(chains)
}

/// `chain = compound { (">" | "~" | blank) compound }`, with the blanks around it.
fn chain(input: &mut Input) -> Parsed<Chain> {
    blanks(input);
    let mut chain = Chain { first: compound(input)?, rest: Vec::new() };
    loop {
        let spaced = blanks(input);
        let combinator = if input.eat(">") {
            Combinator::Child
        } else if input.eat("~") {
            Combinator::Sibling
        } else if spaced && !matches!(input.peek(), None | Some(',' | ')')) {
            Combinator::Descendant
        } else {
            return Ok(chain);
        };
        blanks(input);
        chain.rest.push((combinator, compound(input)?));
    }
}

/// `compound = (type | "*") { test } | test { test }`
fn compound(input: &mut Input) -> Parsed<Vec<Test>> {
    let mut tests = Vec::new();
    if !input.rest().starts_with(['.', ':']) {
        input.count_part()?;
        if !input.eat("*") {
            tests.push(Test::Kind(kind(input)?));
        }
    }
    while input.rest().starts_with(['.', ':']) {
        input.count_part()?;
        match input.take() {
            Some('.') => tests.push(Test::Key(key(input)?)),
            _ => tests.extend(pseudo_class(input)?),
        }
    }
    Ok(tests)
}

fn kind(input: &mut Input) -> Parsed<Kind> {
    let start = input.at;
    let word = input.run(is_name_char);
    if word.is_empty() {
        return Err(input.expected("a type, `*`, `.key` or a pseudo-class", &HINTS));
    }
    let known = TYPES.into_iter().find_map(|(name, kind)| (name == word).then_some(kind));
    known.ok_or_else(|| {
        let help = format!("a key starts with a dot: `.{}`", word.escape_debug());
        input.unknown(start, "type", &TYPES.map(|(name, _)| name), &[&help])
    })
}

/// `name | string`, after a `.`.
fn key(input: &mut Input) -> Parsed<String> {
    match input.peek() {
        Some('"') => return string(input),
        Some(c) if c == '\\' || (is_name_char(c) && c != '-' && !c.is_ascii_digit()) => {}
        _ => return Err(input.expected("a key", &[("", QUOTE_THE_KEY)])),
    }
    let mut name = input.run(is_name_char).to_owned();
    while input.eat("\\") {
        if input.peek().is_none_or(|c| c.is_ascii_hexdigit() || "\r\n\u{c}".contains(c)) {
            let what = "a character other than a hex digit or a line break";
            return Err(input.expected(what, &[("", QUOTE_THE_KEY)]));
        }
        name.extend(input.take());
        name.push_str(input.run(is_name_char));
    }
    Ok(name)
}

/// What follows a `:`.
fn pseudo_class(input: &mut Input) -> Parsed<Vec<Test>> {
    let start = input.at - 1;
    input.run(is_name_char);
    let node_is = |operator, operand| {
        Test::Expr(Expr::Binary(Box::new(Expr::Node), operator, Box::new(operand)))
    };
    Ok(vec![match input.since(start) {
        ":root" => Test::Root,
        ":empty" => Test::Empty,
        ":first-child" => Test::Position(FIRST),
        ":last-child" => Test::PositionFromEnd(FIRST),
        ":only-child" => return Ok(vec![Test::Position(FIRST), Test::PositionFromEnd(FIRST)]),
        ":nth-child" => Test::Position(argument(input, nth)?),
        ":nth-last-child" => Test::PositionFromEnd(argument(input, nth)?),
        ":has" => Test::Has(argument(input, group)?),
        ":expr" => Test::Expr(argument(input, expr)?),
        ":val" => node_is(Operator::Compare(Comparison::Equal), argument(input, atom)?),
        ":contains" => {
            node_is(Operator::Contains, Expr::Literal(Literal::String(argument(input, string)?)))
        }
        _ => return Err(input.unknown(start, "pseudo-class", &PSEUDO_CLASSES, &[])),
    }])
}

/// `nth = "odd" | "even" | [sign] digits | [sign] [digits] "n" [sign digits]`
fn nth(input: &mut Input) -> Parsed<Nth> {
    if input.eat("odd") {
        return Ok(Nth { step: 2, offset: 1 });
    }
    if input.eat("even") {
        return Ok(Nth { step: 2, offset: 0 });
    }
    let leading_sign = sign(input).unwrap_or(1);
    let leading = match input.peek() {
        Some('n') => leading_sign,
        Some('0'..='9') => leading_sign * integer(input)?,
        _ => return Err(input.expected("a position such as `3`, `2n+1`, `odd` or `even`", &[])),
    };
    if !input.eat("n") {
        return Ok(Nth { step: 0, offset: leading });
    }
    blanks(input);
    let Some(sign) = sign(input) else { return Ok(Nth { step: leading, offset: 0 }) };
    blanks(input);
    Ok(Nth { step: leading, offset: sign * integer(input)? })
}

fn sign(input: &mut Input) -> Option<i128> {
    [("+", 1), ("-", -1)].into_iter().find_map(|(text, sign)| input.eat(text).then_some(sign))
}

fn integer(input: &mut Input) -> Parsed<i128> {
    let (start, text) = (input.at, input.digits()?);
    let within_limit = text.trim_start_matches('0').len() <= MAX_NTH_DIGITS;
    text.parse().ok().filter(|_| within_limit).ok_or_else(|| {
        input.error(start, format!("this number is over the limit of {MAX_NTH_DIGITS} digits"))
    })
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-' || !c.is_ascii()
}
