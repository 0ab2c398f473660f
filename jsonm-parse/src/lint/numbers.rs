//! The set of numbers that a test accepts.

use std::{cmp::Ordering, ops::Bound};

use crate::ir::{Number, NumberClass, NumberTest, Width};

/// Whether `test` certainly accepts no number.
pub(super) fn is_empty(test: &NumberTest) -> bool {
    integers(test).is_none() && !has_floats(test)
}

pub(super) fn are_disjoint(a: &NumberTest, b: &NumberTest) -> bool {
    let both = integers(a).zip(integers(b));
    let share_integers =
        both.is_some_and(|([a_min, a_max], [b_min, b_max])| a_min.max(b_min) <= a_max.min(b_max));
    let share_floats =
        has_floats(a) && has_floats(b) && is_range(a.min, b.max) && is_range(b.min, a.max);
    !share_integers && !share_floats
}

/// Whether `a` certainly accepts all that `b` does.
pub(super) fn covers(a: &NumberTest, b: &NumberTest) -> bool {
    let covers_integers = integers(b).is_none_or(|[least, greatest]| {
        integers(a).is_some_and(|[min, max]| min <= least && greatest <= max)
    });
    let covers_floats = !has_floats(b)
        || (has_floats(a)
            && (a.class != NumberClass::Whole || b.class == NumberClass::Whole)
            && reaches(a.min, b.min, Ordering::Less)
            && reaches(a.max, b.max, Ordering::Greater));
    let covers_multiples = a.multiple_of.is_none_or(|divisor| {
        b.multiple_of == Some(divisor) || b.as_literal().is_some_and(|it| divisor.divides(it))
    });
    covers_integers && covers_floats && covers_multiples
}

/// The least and the greatest integer that `test` may accept.
fn integers(test: &NumberTest) -> Option<[i128; 2]> {
    let [least, greatest] = match test.class {
        NumberClass::Unsigned => Width::U64.range(),
        NumberClass::Signed => Width::I64.range(),
        NumberClass::Integer | NumberClass::Whole | NumberClass::Any => {
            [i64::MIN.into(), u64::MAX.into()]
        }
        NumberClass::Float => return None,
    };
    let round = |number, direction: fn(f64) -> f64| match number {
        Number::Integer(integer) => integer,
        Number::Float(float) => direction(float) as i128,
    };
    let min = least.max(match test.min {
        Bound::Included(min) => round(min, f64::ceil),
        Bound::Excluded(min) => round(min, f64::floor).saturating_add(1),
        Bound::Unbounded => least,
    });
    let max = greatest.min(match test.max {
        Bound::Included(max) => round(max, f64::floor),
        Bound::Excluded(max) => round(max, f64::ceil).saturating_sub(1),
        Bound::Unbounded => greatest,
    });
    let whole_divisor = test.multiple_of.and_then(|divisor| {
        let scale = 10_i128.checked_pow(divisor.exponent.try_into().ok()?)?;
        scale.checked_mul(divisor.digits.into())
    });
    let has_multiple = |divisor| max.rem_euclid(divisor) <= max - min;
    (min <= max && whole_divisor.is_none_or(has_multiple)).then_some([min, max])
}

/// Whether `test` may accept a float.
fn has_floats(test: &NumberTest) -> bool {
    match test.class {
        NumberClass::Unsigned | NumberClass::Signed | NumberClass::Integer => false,
        // `whole` is bounded to 64 bits, so it has `2.0` just if it has `2`.
        NumberClass::Whole => integers(test).is_some(),
        NumberClass::Float | NumberClass::Any => is_range(test.min, test.max),
    }
}

/// Whether anything lies between the bounds.
fn is_range(min: Bound<Number>, max: Bound<Number>) -> bool {
    match (min, max) {
        (Bound::Unbounded, _) | (_, Bound::Unbounded) => true,
        (Bound::Included(min), Bound::Included(max)) => min.compare(max).is_le(),
        (
            Bound::Included(min) | Bound::Excluded(min),
            Bound::Included(max) | Bound::Excluded(max),
        ) => min.compare(max).is_lt(),
    }
}

/// Whether the bound `a` lies at least as far `outward` as `b`.
fn reaches(a: Bound<Number>, b: Bound<Number>, outward: Ordering) -> bool {
    match (a, b) {
        (Bound::Unbounded, _) => true,
        (_, Bound::Unbounded) => false,
        (Bound::Excluded(a), Bound::Included(b)) => a.compare(b) == outward,
        (Bound::Included(a) | Bound::Excluded(a), Bound::Included(b) | Bound::Excluded(b)) => {
            a.compare(b) != outward.reverse()
        }
    }
}
