//! Turns `an+b` into bounds and a remainder.

use jsonm_parse::selector::Nth;

/// No array is longer, so the numbers of a test can stay within a `u64`.
const LONGEST: i128 = i64::MAX as i128;

/// Every `step`-th position from `first` up to `last`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Positions {
    pub first: u64,
    pub last: Option<u64>,
    pub step: u64,
}

impl Positions {
    /// `None` if `nth` gives no position that an array can have.
    pub(crate) fn of(Nth { step, offset }: Nth) -> Option<Self> {
        let least_positive = || (offset - 1).rem_euclid(step) + 1;
        let (first, last) = match step {
            0 => (offset, offset),
            1.. => (offset.max(least_positive()), LONGEST),
            _ => (least_positive(), offset.min(LONGEST)),
        };
        (1 <= first && first <= last.min(LONGEST)).then(|| Self {
            first: first as u64,
            last: (last < LONGEST).then_some(last as u64),
            step: step.abs().clamp(1, LONGEST) as u64,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_are_those_of_the_formula() {
        let huge = 10_i128.pow(35);
        let numbers = || (-9..=9).chain([-huge, huge, huge + 3, 3 - huge]);
        for (step, offset) in numbers().flat_map(|step| numbers().map(move |b| (step, b))) {
            let positions = Positions::of(Nth { step, offset });
            for position in 1..30 {
                let distance = i128::from(position) - offset;
                let n = distance.checked_div(step).unwrap_or(0);
                let found = positions.is_some_and(|Positions { first, last, step }| {
                    (first..=last.unwrap_or(u64::MAX)).contains(&position)
                        && (position - first) % step == 0
                });
                assert_eq!(found, n >= 0 && n * step == distance, "{step}n+{offset} at {position}");
            }
        }
    }
}
