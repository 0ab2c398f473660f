//! Tests of numbers as inclusive ranges, so that run time compares like with like.

use std::{cmp::Ordering, ops::Bound};

use jsonm_parse::pattern::{Number, NumberClass, NumberTest};

use super::check::Literal;

const INTEGERS: [i128; 2] = [i64::MIN as i128, u64::MAX as i128];
const UNSIGNED: [i128; 2] = [0, u64::MAX as i128];
const SIGNED: [i128; 2] = [i64::MIN as i128, i64::MAX as i128];
const FLOATS: [f64; 2] = [f64::MIN, f64::MAX];

/// The integers and the floats that pass a test.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NumberSet {
    pub integers: Option<[i128; 2]>,
    float_bits: Option<[u64; 2]>,
}

impl NumberSet {
    pub fn new(test: &NumberTest) -> Self {
        let integers = match test.class {
            NumberClass::Unsigned => Some(UNSIGNED),
            NumberClass::Signed => Some(SIGNED),
            NumberClass::Integer | NumberClass::Whole | NumberClass::Any => Some(INTEGERS),
            NumberClass::Float => None,
        };
        let integers = integers.map(|[min, max]| {
            let low = first_integer(test.min, Ordering::Greater).map_or(min, |low| low.max(min));
            [low, first_integer(test.max, Ordering::Less).map_or(max, |high| high.min(max))]
        });
        let floats = matches!(test.class, NumberClass::Float | NumberClass::Any).then(|| {
            let low = first_float(test.min, Ordering::Greater).unwrap_or(f64::MIN);
            [low, first_float(test.max, Ordering::Less).unwrap_or(f64::MAX)]
        });
        Self {
            integers: integers.filter(|[low, high]| low <= high),
            float_bits: floats.filter(|[low, high]| low <= high).map(|it| it.map(f64::to_bits)),
        }
    }

    pub fn floats(&self) -> Option<[f64; 2]> {
        self.float_bits.map(|bits| bits.map(f64::from_bits))
    }

    /// Whether no bound was put on it.
    pub fn is_whole_class(&self) -> bool {
        self.integers.is_none_or(|range| [INTEGERS, UNSIGNED, SIGNED].contains(&range))
            && self.floats().is_none_or(|range| range == FLOATS)
    }

    /// Its one value, however that may be spelled.
    pub fn literal(&self) -> Option<Literal> {
        match (self.integers, self.floats()) {
            (Some([low, high]), floats) if low == high => {
                floats.is_none_or(|range| range == [low as f64; 2]).then_some(Literal::Integer(low))
            }
            (None, Some([low, high])) if low == high => Some(Literal::Float(low)),
            _ => None,
        }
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
