//! Intersects tests of booleans, numbers and strings.

use std::{cmp::Ordering, ops::Bound};

use crate::ir::{Count, Decimal, Node, Number, NumberClass, NumberTest, StringTest::Length};

/// One test for the numbers that pass both, if there is such a test. It may be [empty](is_empty).
pub(super) fn both_numbers(a: &NumberTest, b: &NumberTest) -> Option<NumberTest> {
    use NumberClass::{Any, Float, Integer, Signed, Unsigned, Whole};
    let class = match (a.class, b.class) {
        (Any, class) | (class, Any) => class,
        (Float, Float) => Float,
        (Float, _) | (_, Float) | (Signed, Unsigned) | (Unsigned, Signed) => return None,
        (Whole, class) | (class, Whole) | (Integer, class) | (class, Integer) => class,
        (class @ (Signed | Unsigned), _) => class,
    };
    let multiple_of = match (a.multiple_of, b.multiple_of) {
        (Some(a), Some(b)) if is_multiple(a, b) => Some(a),
        (Some(a), Some(b)) => Some(is_multiple(b, a).then_some(b)?),
        (a, b) => a.or(b),
    };
    let (min, max) =
        (tighter(a.min, b.min, Ordering::Greater), tighter(a.max, b.max, Ordering::Less));
    Some(NumberTest { class, min, max, multiple_of, width: a.width.or(b.width) })
}

fn is_multiple(number: Decimal, of: Decimal) -> bool {
    number.exponent >= of.exponent && number.digits.is_multiple_of(of.digits)
}

/// Of two bounds, the one that lies further in the direction `inward`.
fn tighter(a: Bound<Number>, b: Bound<Number>, inward: Ordering) -> Bound<Number> {
    match (limit(a), limit(b)) {
        (Some(x), Some(y)) => match x.compare(y) {
            Ordering::Equal if matches!(b, Bound::Excluded(_)) => b,
            order if order == inward.reverse() => b,
            _ => a,
        },
        (None, _) => b,
        (_, None) => a,
    }
}

fn limit(bound: Bound<Number>) -> Option<Number> {
    match bound {
        Bound::Included(number) | Bound::Excluded(number) => Some(number),
        Bound::Unbounded => None,
    }
}

/// Whether it is plain that no number passes `test`. For a single value, that is decided.
pub(super) fn is_empty(test: &NumberTest) -> bool {
    let (Some(min), Some(max)) = (limit(test.min), limit(test.max)) else { return false };
    let is_closed = matches!((test.min, test.max), (Bound::Included(_), Bound::Included(_)));
    match min.compare(max) {
        Ordering::Equal if is_closed => {
            let has_fraction = matches!(min, Number::Float(it) if it.fract() != 0.0);
            (has_fraction && !matches!(test.class, NumberClass::Any | NumberClass::Float))
                || test.multiple_of.is_some_and(|divisor| !divisor.divides(min))
        }
        order => order.is_ge(),
    }
}

/// One node for what two scalar tests of one type both match, if there is such a node.
pub(crate) fn both_scalars(a: &Node, b: &Node) -> Option<Node> {
    Some(match (a, b) {
        _ if a == b => a.clone(),
        (Node::Bool(None), other) | (other, Node::Bool(None)) => other.clone(),
        (Node::Number(a), Node::Number(b)) => match both_numbers(a, b)? {
            test if is_empty(&test) => Node::NEVER,
            test if test.as_literal().is_some() => {
                Node::Number(NumberTest { multiple_of: None, ..test })
            }
            test => Node::Number(test),
        },
        (Node::String(Length(a)), Node::String(Length(b))) => {
            a.and(*b).map_or(Node::NEVER, |it| Node::String(Length(it)))
        }
        (Node::String(Length(Count::ANY)), it) | (it, Node::String(Length(Count::ANY))) => {
            it.clone()
        }
        _ => return None,
    })
}
