//! The arguments of JSONSelect's pseudo-classes: parentheses, expressions and literals.

use winnow::{Parser, combinator::opt, token::one_of};

use super::input::{
    self, Fault, Input, Parsed, Quoting, count_part, digits, eat, expected, nested, offset, peek,
    quoted, run, unknown,
};
use crate::ir::selector::{Comparison, Expr, Literal, Operator};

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
pub(super) fn expr(input: &mut Input<'_>) -> Parsed<Expr> {
    let expr = operations(input, 0)?;
    if !input.starts_with(')') {
        return Err(expected(input, "an operator or `)`"));
    }
    Ok(expr)
}

/// An expression whose operators all bind at least as tightly as `loosest`.
fn operations(input: &mut Input<'_>, loosest: u8) -> Parsed<Expr> {
    blanks(input);
    let mut left = if input.starts_with('(') { argument(input, expr)? } else { atom(input)? };
    loop {
        blanks(input);
        let next = OPERATORS.into_iter().find(|(text, ..)| input.starts_with(text));
        let Some((text, operator, tightness)) = next.filter(|next| next.2 >= loosest) else {
            return Ok(left);
        };
        count_part(input)?;
        eat(input, text);
        left = Expr::Binary(Box::new(left), operator, Box::new(operations(input, tightness + 1)?));
    }
}

/// `atom = "x" | "true" | "false" | "null" | number | string`
pub(super) fn atom(input: &mut Input<'_>) -> Parsed<Expr> {
    let start = offset(input);
    Ok(Expr::Literal(match peek(input) {
        Some('"') => Literal::String(string(input)?),
        Some('-' | '0'..='9') => Literal::Number(input::number(input, json_number)?),
        _ => match run(input, char::is_alphanumeric) {
            "x" => return Ok(Expr::Node),
            "true" => Literal::Bool(true),
            "false" => Literal::Bool(false),
            "null" => Literal::Null,
            "" => {
                let hints = [
                    ("=", "equality is written with a single `=`"),
                    ("!", "there is no negation; compare with `!=`"),
                    ("'", DOUBLE_QUOTES),
                ];
                return Err(expected(input, "`x` or a JSON scalar").hint(input, &hints));
            }
            word => {
                let known = ["x", "true", "false", "null"];
                return Err(unknown(start..offset(input), "word", word, &known).help(DOUBLE_QUOTES));
            }
        },
    }))
}

pub(super) fn string(input: &mut Input<'_>) -> Parsed<String> {
    if !input.starts_with('"') {
        return Err(expected(input, "a string in double quotes"));
    }
    quoted(input, Quoting::Json)
}

fn json_number(input: &mut Input<'_>) -> Parsed<()> {
    if eat(input, "-") && input.starts_with(['x', '(']) {
        return Err(expected(input, "a digit").help("there is no unary minus; write `0 - x`"));
    }
    let (integer, span) = digits.with_span().parse_next(input)?;
    if integer.len() > 1 && integer.starts_with('0') {
        return Err(Fault::new(span, "a number cannot have leading zeros"));
    }
    if eat(input, ".") {
        digits(input)?;
    }
    if opt((one_of(['e', 'E']), opt(one_of(['+', '-'])))).parse_next(input)?.is_some() {
        digits(input)?;
    }
    Ok(())
}

/// `rule` in parentheses, with blanks allowed before each of the three.
pub(super) fn argument<T>(
    input: &mut Input<'_>,
    rule: fn(&mut Input<'_>) -> Parsed<T>,
) -> Parsed<T> {
    blanks(input);
    if !eat(input, "(") {
        return Err(expected(input, "`(`"));
    }
    blanks(input);
    let parsed = nested(input, rule)?;
    blanks(input);
    if !eat(input, ")") {
        return Err(expected(input, "`)`"));
    }
    Ok(parsed)
}

/// Reads blanks, and tells whether there were any.
pub(super) fn blanks(input: &mut Input<'_>) -> bool {
    !run(input, |c| matches!(c, ' ' | '\t' | '\r' | '\n')).is_empty()
}
