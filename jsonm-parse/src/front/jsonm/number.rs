//! The number words of `.jsonm`, with their ranges and `%`.

use std::{cmp::Ordering, ops::Bound};

use super::Parser;
use crate::{
    front::Parsed,
    ir::{Decimal, Node, Number, NumberClass, NumberTest, Width},
};

/// The numbers that `keyword` stands for, before its width bounds them.
pub(super) fn number_keyword(keyword: &str) -> Option<NumberTest> {
    let (class, width) = match keyword {
        "int" => (NumberClass::Unsigned, None),
        "integer" => (NumberClass::Signed, None),
        "float" => (NumberClass::Float, None),
        "number" => (NumberClass::Any, None),
        "whole" => (NumberClass::Whole, Some(Width::I64)),
        _ => {
            let width = Width::ALL.into_iter().find(|width| width.name() == keyword)?;
            let is_signed = width.range()[0] < 0;
            (if is_signed { NumberClass::Signed } else { NumberClass::Unsigned }, Some(width))
        }
    };
    Some(NumberTest { width, ..NumberTest::all(class) })
}

impl Parser<'_> {
    /// `[ range ] [ "%" NUMBER ]`, after a number word.
    pub(super) fn number(&mut self, mut test: NumberTest) -> Parsed<Node> {
        (test.min, test.max) = self.range(test.class)?;
        if let Some(width) = test.width {
            let [least, greatest] = width.range();
            // An end that the class already has needs no bound.
            let [implied_least, implied_greatest] = match test.class {
                NumberClass::Unsigned => Width::U64.range(),
                NumberClass::Signed => Width::I64.range(),
                _ => [i128::MIN, i128::MAX],
            };
            if least != implied_least {
                test.min = clamped(test.min, least, Ordering::Less);
            }
            if greatest != implied_greatest {
                test.max = clamped(test.max, greatest, Ordering::Greater);
            }
        }
        if self.cursor.eat("%") {
            test.multiple_of = Some(self.divisor()?);
        }
        Ok(Node::Number(test))
    }

    /// `range = ( "[" | "(" ) [ NUMBER ] "," [ NUMBER ] ( "]" | ")" )`, if one comes next.
    fn range(&mut self, class: NumberClass) -> Parsed<(Bound<Number>, Bound<Number>)> {
        let start = self.cursor.next_span().start;
        let Some(lower) = self.bracket("[", "(") else {
            return Ok((Bound::Unbounded, Bound::Unbounded));
        };
        let min = self.range_bound(class)?;
        self.cursor.expect_or(",", "a range has two ends, as in `[1, 10]`, `(0, 1)` or `[1, ]`")?;
        let max = self.range_bound(class)?;
        let upper = self.bracket("]", ")").ok_or_else(|| self.cursor.expected("`]` or `)`"))?;
        if min.zip(max).is_some_and(|(min, max)| min.compare(max).is_gt()) {
            let span = self.cursor.since(start);
            return Err(self.cursor.error(span, "the lower bound is above the upper bound"));
        }
        Ok((min.map_or(Bound::Unbounded, lower), max.map_or(Bound::Unbounded, upper)))
    }

    fn bracket(&mut self, square: &str, round: &str) -> Option<fn(Number) -> Bound<Number>> {
        if self.cursor.eat(square) {
            Some(Bound::Included)
        } else {
            self.cursor.eat(round).then_some(Bound::Excluded)
        }
    }

    fn range_bound(&mut self, class: NumberClass) -> Parsed<Option<Number>> {
        let Some(numeral) = self.cursor.numeral()? else { return Ok(None) };
        if matches!(class, NumberClass::Float | NumberClass::Any) {
            return Ok(Some(numeral.value));
        }
        let error = || self.cursor.error_at_last("an integer's bound cannot be fractional");
        let help = "round the bound, or use `number`";
        numeral.as_whole().map(Some).ok_or_else(|| error().with_help(help))
    }

    /// The NUMBER after `%`, exactly.
    fn divisor(&mut self) -> Parsed<Decimal> {
        let numeral = self.cursor.numeral()?.ok_or_else(|| {
            self.cursor.expected("a number").with_help("`number % 0.01` matches multiples of 0.01")
        })?;
        let refuse = |message| Err(self.cursor.error_at_last(message));
        let written = numeral.text.split(['e', 'E']).next().unwrap_or_default().replace('.', "");
        let digits = written.trim_matches('0');
        if digits.is_empty() || digits.starts_with('-') {
            return refuse("the number after `%` must be above zero");
        }
        match Decimal::new(numeral.value) {
            Some(decimal) if decimal.digits.to_string() == digits => Ok(decimal),
            _ => refuse("the number after `%` is more precise than a 64-bit float"),
        }
    }
}

/// `bound`, unless it is missing or lies `beyond` the `limit`.
fn clamped(bound: Bound<Number>, limit: i128, beyond: Ordering) -> Bound<Number> {
    let limit = Number::Integer(limit);
    match bound {
        Bound::Included(end) | Bound::Excluded(end) if end.compare(limit) != beyond => bound,
        _ => Bound::Included(limit),
    }
}
