//! Claims: the members or elements that other patterns account for, as `unevaluated*` asks.

use crate::{
    ErrorKind,
    fault::{END_OF_ARRAY, Fault, Step},
    kind::Kind,
};

/// A test of a key. `None` if a regex ran out of steps.
pub type KeyTest = fn(&str) -> Option<bool>;

/// If the whole value passes the test, or there is none: what need not be tested again.
pub type Claim<F> = (Option<F>, Cover<F>);

/// Some members or elements.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Cover<F> {
    /// The members whose keys pass.
    Keys(KeyTest),
    /// This many elements from the start.
    First(usize),
    /// The elements that pass.
    Elements(F),
}

impl<F: Copy> Cover<F> {
    /// Whether it covers the member with this `key`, or the element at this `index`.
    pub(crate) fn holds(
        self,
        key: Option<&str>,
        index: usize,
        passes: impl FnOnce(F) -> Step<bool>,
    ) -> Step<Option<bool>> {
        Ok(match (self, key) {
            (Self::Keys(test), Some(key)) => test(key),
            (Self::First(count), None) => Some(index < count),
            (Self::Elements(test), None) => Some(passes(test)?),
            _ => Some(false),
        })
    }
}

/// The claims on one value. Each condition is tested when it first matters, and only once.
pub(crate) struct Claims<'c, F> {
    all: &'c [Claim<F>],
    /// For each, whether its condition holds. It is empty until one has been tested.
    known: Vec<Option<bool>>,
}

impl<'c, F: Copy> Claims<'c, F> {
    pub fn new(all: &'c [Claim<F>]) -> Self {
        Self { all, known: Vec::new() }
    }

    /// Whether one of them `covers` a child, and its condition `holds` for the whole value.
    pub fn account_for<S>(
        &mut self,
        state: &mut S,
        mut covers: impl FnMut(&mut S, Cover<F>) -> Step<bool>,
        mut holds: impl FnMut(&mut S, F) -> Step<bool>,
    ) -> Step<bool> {
        for (index, &(when, cover)) in self.all.iter().enumerate() {
            let known = self.known.get(index).copied().flatten();
            if known == Some(false) || !covers(state, cover)? {
                continue;
            }
            let Some(when) = when.filter(|_| known.is_none()) else { return Ok(true) };
            self.known.resize(self.all.len(), None);
            if *self.known[index].insert(holds(state, when)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The fault of a member or an element, of a value of this `kind`, that nothing claims.
pub(crate) fn surplus(kind: Kind, place: usize) -> Fault {
    match kind {
        Kind::Array => Fault::new(ErrorKind::Mismatch, place, END_OF_ARRAY),
        _ => Fault::new(ErrorKind::UnexpectedKey, place, "a key that the pattern allows"),
    }
}
