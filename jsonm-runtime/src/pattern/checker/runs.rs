//! Cuts an array into runs, where each element's type tells which run it belongs to.

use serde_json::Value;

use crate::json::Kind;

/// The elements that no run has taken yet.
#[derive(Debug)]
pub struct Runs<'a> {
    rest: &'a [Value],
    were_long_enough: bool,
}

impl<'a> Runs<'a> {
    /// Before the first run.
    #[inline]
    pub fn new(elements: &'a [Value]) -> Self {
        Self { rest: elements, were_long_enough: true }
    }

    /// The next `min` elements, and up to `max` for as long as their type `goes_on`.
    #[inline]
    pub fn take(&mut self, min: usize, max: usize, goes_on: impl Fn(Kind) -> bool) -> &'a [Value] {
        let more = self.rest.iter().take(max).skip(min).take_while(|it| goes_on(Kind::of(it)));
        let (run, rest) = self.rest.split_at((min + more.count()).min(self.rest.len()));
        self.rest = rest;
        self.were_long_enough &= run.len() >= min;
        run
    }

    /// Whether each run was long enough and no element is left.
    #[inline]
    pub fn fit(&self) -> bool {
        self.were_long_enough && self.rest.is_empty()
    }
}
