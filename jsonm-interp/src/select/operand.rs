//! The values that filters and expressions compute with.

use std::{borrow::Cow, cmp::Ordering};

use jsonm_parse::selector::{Comparison, Expr, Literal, Operator};
use serde_json::Value;

use super::table::{Id, Table};

#[derive(Clone, PartialEq)]
pub(super) enum Operand<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Container(Id),
}

impl<'a> Operand<'a> {
    pub(super) fn of_node(table: &Table<'a>, id: Id) -> Self {
        match table[id].value {
            Value::Null => Self::Null,
            Value::Bool(value) => Self::Bool(*value),
            // With `arbitrary_precision`, a number may be too large for a double.
            Value::Number(number) => Self::Number(
                number.as_f64().unwrap_or_else(|| number.to_string().parse().unwrap_or(f64::NAN)),
            ),
            Value::String(text) => Self::String(text.into()),
            Value::Array(_) | Value::Object(_) => Self::Container(id),
        }
    }

    pub(super) fn of_literal(literal: &'a Literal) -> Self {
        match literal {
            Literal::Null => Self::Null,
            Literal::Bool(value) => Self::Bool(*value),
            Literal::Number(number) => Self::Number(*number),
            Literal::String(text) => Self::String(text.into()),
        }
    }

    pub(super) fn is_truthy(&self) -> bool {
        match self {
            Self::Null => false,
            Self::Bool(value) => *value,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::String(text) => !text.is_empty(),
            Self::Container(_) => true,
        }
    }

    /// Compares as a path's filter does, where only numbers have an order.
    pub(super) fn compare(&self, comparison: Comparison, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => holds(comparison, left.partial_cmp(right)),
            _ if comparison == Comparison::Equal => self == other,
            _ => comparison == Comparison::NotEqual && self != other,
        }
    }
}

fn holds(comparison: Comparison, order: Option<Ordering>) -> bool {
    match comparison {
        Comparison::Equal => order.is_some_and(Ordering::is_eq),
        Comparison::NotEqual => order.is_none_or(Ordering::is_ne),
        Comparison::Less => order.is_some_and(Ordering::is_lt),
        Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
        Comparison::Greater => order.is_some_and(Ordering::is_gt),
        Comparison::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
    }
}

pub(super) fn evaluate<'a>(expr: &'a Expr, node: &Operand<'a>) -> Operand<'a> {
    match expr {
        Expr::Node => node.clone(),
        Expr::Literal(literal) => Operand::of_literal(literal),
        Expr::Binary(left, operator, right) => {
            apply(evaluate(left, node), *operator, evaluate(right, node))
        }
    }
}

fn apply<'a>(left: Operand<'a>, operator: Operator, right: Operand<'a>) -> Operand<'a> {
    use {Operand::*, Operator::*};
    match (left, operator, right) {
        (Number(left), Multiply, Number(right)) => Number(left * right),
        (Number(left), Divide, Number(right)) => Number(left / right),
        (Number(left), Remainder, Number(right)) => Number(left % right),
        (Number(left), Add, Number(right)) => Number(left + right),
        (Number(left), Subtract, Number(right)) => Number(left - right),
        (String(left), Add, String(right)) => String(left + right),
        (_, Multiply | Divide | Remainder | Add | Subtract, _) => Number(f64::NAN),
        (String(left), Compare(how), String(right)) => Bool(holds(how, Some(left.cmp(&right)))),
        (left, Compare(how), right) => Bool(left.compare(how, &right)),
        (String(left), StartsWith, String(right)) => Bool(left.starts_with(&*right)),
        (String(left), EndsWith, String(right)) => Bool(left.ends_with(&*right)),
        (String(left), Contains, String(right)) => Bool(left.contains(&*right)),
        (_, StartsWith | EndsWith | Contains, _) => Bool(false),
        (left, And, _) if !left.is_truthy() => left,
        (left, Or, _) if left.is_truthy() => left,
        (_, And | Or, right) => right,
    }
}
