//! The arguments of JSONSelect's pseudo-classes: parentheses, expressions and literals.

use super::input::{Input, Quoting};
use crate::{
    front::Parsed,
    ir::selector::{Comparison, Expr, Literal, Operator},
};

const DOUBLE_QUOTES: &str = "a string goes in double quotes";

/// Each operator with how tightly it binds, longest spelling first.
const OPERATORS: [(&str, Operator, u8); 16] = [
    ("||", Operator::Or, 0),
    ("&&", Operator::And, 1),
    ("!=", Operator::Compare(Comparison::NotEqual), 2),
    ("<=", Operator::Compare(Comparison::LessOrEqual), 3),
    (">=", Operator::Compare(Comparison::GreaterOrEqual), 3),
    ("^=", Operator::StartsWith, 3),
    ("$=", Operator::EndsWith, 3),
    ("*=", Operator::Contains, 3),
    ("=", Operator::Compare(Comparison::Equal), 2),
    ("<", Operator::Compare(Comparison::Less), 3),
    (">", Operator::Compare(Comparison::Greater), 3),
    ("+", Operator::Add, 4),
    ("-", Operator::Subtract, 4),
    ("*", Operator::Multiply, 5),
    ("/", Operator::Divide, 5),
    ("%", Operator::Remainder, 5),
];

/// `expr = operand { operator operand }`
pub(super) fn expr(input: &mut Input) -> Parsed<Expr> {
    let expr = operations(input, 0)?;
    if !input.rest().starts_with(')') {
        return Err(input.expected("an operator or `)`", &[]));
    }
    Ok(expr)
}

/// An expression whose operators all bind at least as tightly as `loosest`.
fn operations(input: &mut Input, loosest: u8) -> Parsed<Expr> {
    blanks(input);
    let mut left =
        if input.rest().starts_with('(') { argument(input, expr)? } else { atom(input)? };
    loop {
        blanks(input);
        let next = OPERATORS.into_iter().find(|(text, ..)| input.rest().starts_with(text));
        let Some((text, operator, tightness)) = next.filter(|next| next.2 >= loosest) else {
            return Ok(left);
        };
        input.count_part()?;
        input.eat(text);
        left = Expr::Binary(Box::new(left), operator, Box::new(operations(input, tightness + 1)?));
    }
}

/// `atom = "x" | "true" | "false" | "null" | number | string`
pub(super) fn atom(input: &mut Input) -> Parsed<Expr> {
    let start = input.at;
    Ok(Expr::Literal(match input.peek() {
        Some('"') => Literal::String(string(input)?),
        Some('-' | '0'..='9') => Literal::Number(number(input)?),
        _ => match input.run(char::is_alphanumeric) {
            "x" => return Ok(Expr::Node),
            word @ ("true" | "false") => Literal::Bool(word == "true"),
            "null" => Literal::Null,
            "" => {
                let hints = [
                    ("=", "equality is written with a single `=`"),
                    ("!", "there is no negation; compare with `!=`"),
                    ("'", DOUBLE_QUOTES),
                ];
                return Err(input.expected("`x` or a JSON scalar", &hints));
            }
            _ => {
                let known = ["x", "true", "false", "null"];
                return Err(input.unknown(start, "word", &known, &[DOUBLE_QUOTES]));
            }
        },
    }))
}

pub(super) fn string(input: &mut Input) -> Parsed<String> {
    if !input.rest().starts_with('"') {
        return Err(input.expected("a string in double quotes", &[]));
    }
    input.quoted(Quoting::Json)
}

fn number(input: &mut Input) -> Parsed<f64> {
    let start = input.at;
    if input.eat("-") && input.rest().starts_with(['x', '(']) {
        return Err(input.expected("a digit", &[("", "there is no unary minus; write `0 - x`")]));
    }
    let integer = input.digits()?;
    if integer.len() > 1 && integer.starts_with('0') {
        return Err(input.error(input.at - integer.len(), "a number cannot have leading zeros"));
    }
    if input.eat(".") {
        input.digits()?;
    }
    if ["e+", "e-", "e", "E+", "E-", "E"].into_iter().any(|mark| input.eat(mark)) {
        input.digits()?;
    }
    input.number_since(start)
}

/// `rule` in parentheses, with blanks allowed before each of the three.
pub(super) fn argument<T>(input: &mut Input, rule: fn(&mut Input) -> Parsed<T>) -> Parsed<T> {
    expect(input, "(")?;
    blanks(input);
    let parsed = input.nested(rule)?;
    expect(input, ")").map(|()| parsed)
}

fn expect(input: &mut Input, token: &str) -> Parsed<()> {
    blanks(input);
    if input.eat(token) { Ok(()) } else { Err(input.expected(&format!("`{token}`"), &[])) }
}

/// Reads blanks, and tells whether there were any.
pub(super) fn blanks(input: &mut Input) -> bool {
    !input.run(|c| matches!(c, ' ' | '\t' | '\r' | '\n')).is_empty()
}
