//! Claims: the members or elements that other patterns account for, as `unevaluated*` asks.

use serde_json::Value;

use crate::{
    error::{END_OF_ARRAY, ErrorKind, Fault, Step, WITHIN_BUDGET},
    json::Kind,
    pattern::{Check, Checker, Reader, Scan, Side},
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

impl Reader<'_, '_> {
    /// Passes a value of this `kind` in which all that no claim covers passes `rest`. Without
    /// `rest`, there must be nothing else.
    pub fn unclaimed(&mut self, kind: Kind, claims: &[Claim<Scan>], rest: Option<Scan>) -> Step {
        unclaimed(self, self.cursor(), kind, claims, rest)
    }
}

impl Checker<'_> {
    /// As [`Reader::unclaimed`].
    pub fn unclaimed(
        &mut self,
        value: &Value,
        kind: Kind,
        claims: &[Claim<Check>],
        rest: Option<Check>,
    ) -> Step {
        unclaimed(self, value, kind, claims, rest)
    }
}

fn unclaimed<'a, S: Side<'a>>(
    side: &mut S,
    whole: S::Node,
    kind: Kind,
    claims: &[Claim<S::Test>],
    rest: Option<S::Test>,
) -> Step {
    if side.kind_of(whole) != kind {
        return side.refuse_node(whole, if kind == Kind::Array { "an array" } else { "an object" });
    }
    // Each condition is tested when it first matters, and only once. Until then this is empty.
    let (mut conditions, mut seen, start) = (Vec::new(), 0, side.cursor());
    side.each_child(whole, |side, key, child| {
        seen += 1;
        for (index, &(when, cover)) in claims.iter().enumerate() {
            let known = conditions.get(index).copied().flatten();
            let is_covered = match (cover, &key) {
                _ if known == Some(false) => false,
                (Cover::Keys(test), Some(key)) => match test(key) {
                    Some(passes) => passes,
                    None => return side.abort_at(child, ErrorKind::RegexBudget, WITHIN_BUDGET),
                },
                (Cover::First(count), None) => seen <= count,
                (Cover::Elements(test), None) => side.node_passes(child, test)?,
                _ => false,
            };
            if !is_covered {
                continue;
            }
            let Some(when) = when.filter(|_| known.is_none()) else { return Ok(()) };
            let inside = side.cursor();
            side.go_to(start);
            let holds = side.node_passes(whole, when)?;
            side.go_to(inside);
            conditions.resize(claims.len(), None);
            if *conditions[index].insert(holds) {
                return Ok(());
            }
        }
        match rest {
            Some(test) => side.run(child, test),
            None if kind == Kind::Array => side.refuse_node(child, END_OF_ARRAY),
            None => side.refuse(Fault::stray(side.place_of(child))),
        }
    })
}
