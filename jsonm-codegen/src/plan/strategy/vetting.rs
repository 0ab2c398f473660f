//! Where a text must first be searched for repeated keys.
//!
//! `{"a": 1}` fails on the text `{"a": 2, "a": 1}`, but passes on its `Value`, where the last one
//! counts. That matters wherever a failure can lead to a match, as under `!`, and wherever the
//! application might read the first of the two.

use jsonm_parse::pattern::Kind;

use super::model::Vetting;
use crate::plan::{
    check::{Check, CheckId, Checks},
    types::{Conversion, Form, Layer, TypeId, Types},
};

pub(super) struct Vetter<'p> {
    checks: &'p Checks,
    types: &'p Types,
    /// By check: whether it looks at the keys of some object.
    reads_keys: Vec<bool>,
    /// By check: whether it may pass a repeated key unnoticed.
    allows_repeats: Vec<bool>,
    /// By type: whether some part of it is kept as its text.
    holds_raw: Vec<bool>,
}

impl<'p> Vetter<'p> {
    pub fn new(checks: &'p Checks, types: &'p Types) -> Self {
        Self {
            checks,
            types,
            reads_keys: checks.reaching(reads_keys),
            allows_repeats: checks.reaching(allows_repeats),
            holds_raw: types.holding(|_| true, |ty| matches!(ty.form, Form::Raw)),
        }
    }

    /// Before checks whose failure can lead to a match.
    fn before_failure(&self, ids: &[CheckId]) -> bool {
        ids.iter().any(|id| self.reads_keys[id.0])
    }

    /// Before checks that are tried in turn: one may fail before a repeat that the one that passes
    /// does not notice.
    fn before_trying(&self, ids: &[CheckId]) -> bool {
        self.before_failure(ids) && ids.iter().any(|id| self.allows_repeats[id.0])
    }

    pub fn check(&self, id: CheckId) -> bool {
        match &self.checks[id] {
            Check::Vetted | Check::Groups(_) | Check::Unclaimed { .. } => true,
            Check::Array(array) => array.strides.is_none() && self.before_trying(&array.checks()),
            Check::Contains(test, _) | Check::Not(test) | Check::If { test, .. } => {
                self.before_failure(&[*test])
            }
            Check::Xor(parts) => self.before_failure(parts),
            // What a condition would vet is vetted first, so that all parts can use the notes.
            Check::And(parts) => parts
                .iter()
                .any(|&it| matches!(self.checks[it], Check::If { .. }) && self.check(it)),
            _ => false,
        }
    }

    /// For `branches` of a union. With `may_wait`, the first may be tried on a text as it is.
    pub fn trial(&self, branches: &[CheckId], is_exclusive: bool, may_wait: bool) -> Vetting {
        match self.before_trying(branches) {
            _ if is_exclusive && self.before_failure(branches) => Vetting::First,
            false => Vetting::Never,
            true if may_wait => Vetting::OnFailure,
            true => Vetting::First,
        }
    }

    pub fn form(&self, form: &Form) -> bool {
        match form {
            Form::List(array, _) | Form::Tuple(array, ..) => {
                array.strides.is_none() && self.before_trying(&array.checks())
            }
            Form::Foreign(foreign) => match foreign.conversion {
                Conversion::Module(_, source) => self.holds_raw[source.to.0],
                Conversion::Collection { .. } => false,
                Conversion::Number { .. } | Conversion::Serde => {
                    let kinds = self.checks.kinds(foreign.inner);
                    kinds.has(Kind::Object) || kinds.has(Kind::Array)
                }
            },
            _ => false,
        }
    }

    pub fn layers(&self, id: TypeId) -> Vec<bool> {
        let vets = |layer: &Layer| match layer {
            Layer::Widened(_, whole) => self.before_failure(&[*whole]),
            Layer::Where(..) => self.holds_raw[id.0],
            Layer::Also(_) | Layer::EndOf(_) => false,
        };
        self.types[id].layers.iter().map(vets).collect()
    }
}

fn reads_keys(check: &Check) -> bool {
    use Check::{Custom, Groups, Object, Unclaimed, Vetted};
    matches!(check, Vetted | Object(_) | Groups(_) | Unclaimed { .. } | Custom(..))
}

fn allows_repeats(check: &Check) -> bool {
    match check {
        Check::Object(object) => !object.rules.is_empty(),
        Check::Any
        | Check::OfKind(_)
        | Check::Contains(..)
        | Check::Keys(_)
        | Check::Unclaimed { .. }
        | Check::Not(_)
        | Check::Xor(_)
        | Check::Macro(_) => true,
        Check::Vetted
        | Check::Null
        | Check::Bool(_)
        | Check::Number(_)
        | Check::Multiple(..)
        | Check::String(_)
        | Check::Words(_)
        | Check::Array(_)
        | Check::Unique
        | Check::Size(_)
        | Check::Groups(_)
        | Check::Or(_)
        | Check::One(_)
        | Check::And(_)
        | Check::If { .. }
        | Check::Custom(..) => false,
    }
}
