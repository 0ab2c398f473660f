//! Prints expressions. What is known to be a number or a boolean is computed as one, and only
//! the rest goes through the runtime's `Operand`.

use jsonm_parse::selector::{Comparison, Expr, Literal, Operator};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// A variable or a constant, by its Rust type.
pub(super) enum Typed {
    Number(TokenStream),
    Bool(TokenStream),
    Operand(TokenStream),
    /// The operand `x`, which unlike the others may be needed again.
    Node,
}

impl Typed {
    pub(super) fn literal(literal: &Literal) -> Self {
        match literal {
            Literal::Null => Self::Operand(quote!(Operand::Null)),
            Literal::Bool(value) => Self::Bool(quote!(#value)),
            Literal::String(text) => Self::Operand(quote!(Operand::String(#text.into()))),
            Literal::Number(number) => Self::Number(match *number {
                f64::INFINITY => quote!(f64::INFINITY),
                f64::NEG_INFINITY => quote!(f64::NEG_INFINITY),
                finite => finite.into_token_stream(),
            }),
        }
    }

    pub(super) fn operand(&self) -> TokenStream {
        match self {
            Self::Number(number) => quote!(Operand::Number(#number)),
            Self::Bool(value) => quote!(Operand::Bool(#value)),
            Self::Operand(operand) => operand.clone(),
            Self::Node => quote!(x),
        }
    }

    fn owned(&self) -> TokenStream {
        match self {
            Self::Node => quote!(x.clone()),
            _ => self.operand(),
        }
    }

    /// NaN for anything but a number, which makes arithmetic NaN and an ordering false.
    pub(super) fn number(&self) -> TokenStream {
        match (self, self.operand()) {
            (Self::Number(number), _) => number.clone(),
            (_, operand) => quote!(#operand.number()),
        }
    }

    fn is_truthy(&self) -> TokenStream {
        match (self, self.operand()) {
            (Self::Bool(value), _) => value.clone(),
            (_, operand) => quote!(#operand.is_truthy()),
        }
    }

    fn may_be_string(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Node)
    }
}

pub(super) fn comparison(comparison: Comparison) -> TokenStream {
    match comparison {
        Comparison::Equal => quote!(==),
        Comparison::NotEqual => quote!(!=),
        Comparison::Less => quote!(<),
        Comparison::LessOrEqual => quote!(<=),
        Comparison::Greater => quote!(>),
        Comparison::GreaterOrEqual => quote!(>=),
    }
}

/// The body of a function that tells whether `expr` is truthy for `node`.
pub(super) fn body(expr: &Expr) -> TokenStream {
    let mut statements = Vec::new();
    let result = value(expr, &mut statements).is_truthy();
    quote!(let x = search.operand(node); #(#statements)* #result)
}

/// Gives each operation a statement of its own, so that a long expression does not nest.
fn value(expr: &Expr, statements: &mut Vec<TokenStream>) -> Typed {
    match expr {
        Expr::Node => Typed::Node,
        Expr::Literal(literal) => Typed::literal(literal),
        Expr::Binary(left, operator, right) => {
            let (left, right) = (value(left, statements), value(right, statements));
            let (typed, code) = operation(&left, *operator, &right);
            let variable = format_ident!("v{}", statements.len() + 1);
            statements.push(quote!(let #variable = #code;));
            typed(variable.into_token_stream())
        }
    }
}

/// The type of an operation's result, and its code.
fn operation(
    left: &Typed,
    operator: Operator,
    right: &Typed,
) -> (fn(TokenStream) -> Typed, TokenStream) {
    let on_numbers = |operator: TokenStream| {
        let (left, right) = (left.number(), right.number());
        quote!(#left #operator #right)
    };
    let (a, b) = (left.operand(), right.operand());
    let on_strings = |test: TokenStream| quote!(#a.on_strings(&#b, |a, b| #test));
    let may_be_strings = left.may_be_string() && right.may_be_string();
    match (operator, left, right) {
        (Operator::Multiply, ..) => (Typed::Number, on_numbers(quote!(*))),
        (Operator::Divide, ..) => (Typed::Number, on_numbers(quote!(/))),
        (Operator::Remainder, ..) => (Typed::Number, on_numbers(quote!(%))),
        (Operator::Subtract, ..) => (Typed::Number, on_numbers(quote!(-))),
        (Operator::Add, ..) if !may_be_strings => (Typed::Number, on_numbers(quote!(+))),
        (Operator::Add, ..) => {
            let a = left.owned();
            (Typed::Operand, quote!(#a.plus(&#b)))
        }
        (Operator::Compare(how @ (Comparison::Equal | Comparison::NotEqual)), ..) => {
            let operator = comparison(how);
            (Typed::Bool, quote!(#a #operator #b))
        }
        (Operator::Compare(how), ..) => {
            let operator = comparison(how);
            let strings = may_be_strings.then(|| on_strings(quote!(a #operator b))).into_iter();
            let numbers = on_numbers(operator);
            (Typed::Bool, quote!(#(#strings ||)* #numbers))
        }
        (Operator::StartsWith, ..) => (Typed::Bool, on_strings(quote!(a.starts_with(b)))),
        (Operator::EndsWith, ..) => (Typed::Bool, on_strings(quote!(a.ends_with(b)))),
        (Operator::Contains, ..) => (Typed::Bool, on_strings(quote!(a.contains(b)))),
        (Operator::And, Typed::Bool(a), Typed::Bool(b)) => (Typed::Bool, quote!(#a && #b)),
        (Operator::Or, Typed::Bool(a), Typed::Bool(b)) => (Typed::Bool, quote!(#a || #b)),
        (Operator::And | Operator::Or, ..) => {
            let (test, a, b) = (left.is_truthy(), left.owned(), right.owned());
            let (truthy, falsy) = if operator == Operator::And { (b, a) } else { (a, b) };
            (Typed::Operand, quote!(if #test { #truthy } else { #falsy }))
        }
    }
}
