//! Facts about parts of the IR that several stages need.

use std::cmp::Ordering;

use super::{Array, Count, Number};

impl Number {
    /// Orders two numbers by their exact values.
    pub fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(&b),
            // Adding zero turns -0.0, which the total order sets apart, into 0.0.
            (Self::Float(a), Self::Float(b)) => (a + 0.0).total_cmp(&(b + 0.0)),
            (Self::Float(_), Self::Integer(_)) => other.compare(self).reverse(),
            // Rounding keeps order, so only a tie needs a closer look, and then `b` is whole.
            (Self::Integer(a), Self::Float(b)) => match Self::Float(a as f64).compare(other) {
                Ordering::Equal if b >= i128::MAX as f64 => Ordering::Less,
                Ordering::Equal => a.cmp(&(b as i128)),
                unequal => unequal,
            },
        }
    }
}

impl Array {
    /// The lengths that both the entries and [`Array::length`] allow, if there are any.
    pub fn possible_lengths(&self) -> Option<Count> {
        let mut counts = self.lanes.iter().flatten().map(|entry| entry.count);
        let min = counts.clone().fold(0_u32, |sum, count| sum.saturating_add(count.min));
        let max = counts.try_fold(0_u32, |sum, count| sum.checked_add(count.max?));
        let min = min.max(self.length.min);
        let max = max.into_iter().chain(self.length.max).min();
        max.is_none_or(|max| min <= max).then_some(Count { min, max })
    }
}
