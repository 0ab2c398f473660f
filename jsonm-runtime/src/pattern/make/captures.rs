//! What a match binds to the names of its pattern.

use serde_json::Value;

use crate::{
    error::Step,
    pattern::{Check, Checker, Macros, Mode},
};

/// One binding for each name, in the pattern's order.
pub type Bindings<'a> = [Binding<'a>];

/// What one name holds.
#[derive(Debug, Clone, Default)]
pub struct Binding<'a> {
    values: Option<Vec<&'a Value>>,
    last: Option<&'a Value>,
}

impl<'a> Binding<'a> {
    /// Replaces what it holds with one value.
    pub fn set(&mut self, value: &'a Value) {
        *self = Self { values: None, last: Some(value) };
    }

    /// Replaces what it holds with a list.
    pub fn set_run(&mut self, run: impl IntoIterator<Item = &'a Value>) {
        *self = Self { values: Some(run.into_iter().collect()), last: None };
    }

    /// Adds to its list.
    pub fn push(&mut self, value: &'a Value) {
        self.values.get_or_insert_default().push(value);
    }

    /// Its one value, if that is what it holds.
    pub fn value(&self) -> Option<&'a Value> {
        self.last
    }

    /// Whether it holds a list, even an empty one.
    pub fn is_list(&self) -> bool {
        self.values.is_some()
    }

    /// Its list, or its one value as a list.
    pub fn take_list(&mut self) -> Vec<&'a Value> {
        self.values.take().unwrap_or_else(|| self.last.into_iter().collect())
    }
}

/// The `N` bindings that `bind` makes, if `value` passes `check`.
pub fn captures<'a, const N: usize>(
    value: &'a Value,
    macros: Macros<'_>,
    check: Check,
    bind: fn(&mut Checker<'_>, &'a Value, &mut Bindings<'a>) -> Step,
) -> Option<[Binding<'a>; N]> {
    let mut checker = Checker::new(None, macros, Mode::Answer);
    check(&mut checker, value).ok()?;
    let mut bindings = std::array::from_fn(|_| Binding::default());
    bind(&mut checker, value, &mut bindings).ok()?;
    Some(bindings)
}

/// The object of what is bound. Each name comes with whether it is a list, and with its values.
pub fn captures_to_json(bound: &[(&str, bool, &[&Value])]) -> Value {
    let members = bound.iter().filter_map(|&(name, is_list, values)| {
        let mut copies = values.iter().map(|&value| value.clone());
        Some((name, if is_list { Value::from_iter(copies) } else { copies.next_back()? }))
    });
    members.collect()
}
