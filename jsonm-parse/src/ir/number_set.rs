//! Tests of numbers as inclusive ranges, so that run time compares like with like.

use std::{cmp::Ordering, ops::Bound};

use super::{Decimal, Number, NumberClass, NumberTest, Width};

const INTEGERS: [i128; 2] = [i64::MIN as i128, u64::MAX as i128];
const UNSIGNED: [i128; 2] = [0, u64::MAX as i128];
const SIGNED: [i128; 2] = [i64::MIN as i128, i64::MAX as i128];
const FLOATS: [f64; 2] = [f64::MIN, f64::MAX];

/// The integers and the floats that lie within the bounds of a test.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct NumberSet {
    /// The least and the greatest integer, if there are any.
    pub integers: Option<[i128; 2]>,
    float_bits: Option<[u64; 2]>,
}

impl NumberSet {
    /// More literals than this are looked up, and not compared with a number one by one.
    pub const MAX_COMPARED: usize = 16;

    /// The set of `test`. It says nothing of [multiples](NumberTest::step).
    pub fn new(test: &NumberTest) -> Self {
        let (integers, has_floats) = match test.class {
            NumberClass::Unsigned => (Some(UNSIGNED), false),
            NumberClass::Signed => (Some(SIGNED), false),
            NumberClass::Integer => (Some(INTEGERS), false),
            NumberClass::Whole | NumberClass::Any => (Some(INTEGERS), true),
            NumberClass::Float => (None, true),
        };
        let integers = integers.map(|[min, max]| {
            let low = first_integer(test.min, Ordering::Greater).map_or(min, |low| low.max(min));
            [low, first_integer(test.max, Ordering::Less).map_or(max, |high| high.min(max))]
        });
        let floats = has_floats.then(|| {
            let low = first_float(test.min, Ordering::Greater).unwrap_or(f64::MIN);
            let high = first_float(test.max, Ordering::Less).unwrap_or(f64::MAX);
            [if test.refuses_rounded_minimum() { low.next_up() } else { low }, high]
        });
        Self {
            integers: integers.filter(|[low, high]| low <= high),
            float_bits: floats.filter(|[low, high]| low <= high).map(|it| it.map(f64::to_bits)),
        }
    }

    /// The least and the greatest float, if there are any.
    pub fn floats(&self) -> Option<[f64; 2]> {
        self.float_bits.map(|bits| bits.map(f64::from_bits))
    }

    /// Whether no bound was put on it.
    pub fn is_unbounded(&self) -> bool {
        self.integers.is_none_or(|range| [INTEGERS, UNSIGNED, SIGNED].contains(&range))
            && self.floats().is_none_or(|range| range == FLOATS)
    }

    /// Its one value, however that may be spelled.
    pub fn literal(&self) -> Option<Number> {
        match (self.integers, self.floats()) {
            (Some([low, high]), floats) if low == high => {
                floats.is_none_or(|range| range == [low as f64; 2]).then_some(Number::Integer(low))
            }
            (None, Some([low, high])) if low == high => Some(Number::Float(low)),
            _ => None,
        }
    }
}

impl NumberTest {
    /// What a number within the bounds must also be a multiple of. Being whole is being one of 1.
    pub fn step(&self) -> Option<Decimal> {
        let one = Decimal { digits: 1, exponent: 0 };
        let step = match self.multiple_of {
            Some(step) if self.class != NumberClass::Whole || step.exponent >= 0 => step,
            // The least whole multiple of 2.5 is 5: the factors that the tenths take are dropped.
            Some(Decimal { digits, exponent }) => {
                let cancel = |it: u64, by| if it.is_multiple_of(by) { it / by } else { it };
                let digits = (exponent..0).fold(digits, |it, _| cancel(cancel(it, 2), 5));
                Decimal { digits, ..one }
            }
            None if self.class == NumberClass::Whole => one,
            None => return None,
        };
        // One number that is a multiple needs no arithmetic.
        Some(step).filter(|step| !self.as_literal().is_some_and(|only| step.divides(only)))
    }

    /// Whether the float −2^63 is refused though the bounds allow it. The integers just below
    /// `i64::MIN` are read as that float, and must not pass for an `i64`.
    pub fn refuses_rounded_minimum(&self) -> bool {
        self.width == Some(Width::I64)
            && self.min == Bound::Included(Number::Integer(i64::MIN.into()))
    }
}

/// The bound's value, and whether `candidate` lies within it, `inward` being the way in.
fn limit(bound: Bound<Number>, inward: Ordering) -> Option<(Number, impl Fn(Number) -> bool)> {
    let (Bound::Included(value) | Bound::Excluded(value)) = bound else { return None };
    Some((value, move |candidate: Number| match candidate.compare(value) {
        Ordering::Equal => matches!(bound, Bound::Included(_)),
        order => order == inward,
    }))
}

/// The integer nearest to `bound` that lies within it.
fn first_integer(bound: Bound<Number>, inward: Ordering) -> Option<i128> {
    let (value, is_within) = limit(bound, inward)?;
    let near = match value {
        Number::Integer(integer) => integer,
        Number::Float(float) => float as i128,
    };
    Some(if is_within(Number::Integer(near)) { near } else { near.saturating_add(inward as i128) })
}

/// The float nearest to `bound` that lies within it.
fn first_float(bound: Bound<Number>, inward: Ordering) -> Option<f64> {
    let (value, is_within) = limit(bound, inward)?;
    let near = match value {
        Number::Integer(integer) => integer as f64,
        Number::Float(float) => float,
    };
    Some(match inward {
        _ if is_within(Number::Float(near)) => near,
        Ordering::Greater => near.next_up(),
        _ => near.next_down(),
    })
}
