//! What must survive when a typed value is written back.

use std::collections::HashSet;

use jsonm_parse::pattern::{Count, Node, Program};
use serde_json::Value;

/// What the types of a pattern may lose.
#[derive(Debug)]
pub(crate) struct Losses {
    /// The members of a `*: *` beside other members are not stored.
    drops_members: bool,
    /// The keys that are written with their defaults where they were absent.
    defaulted: HashSet<String>,
    /// Without them, or with `1.0` for `1`, a document may fit another branch or run, or fail an `&`
    /// or a size.
    pub may_read_differently: bool,
    /// OpenAPI's readings allow a value for which the type may have no place.
    pub may_not_hold: bool,
}

impl Losses {
    pub fn of(program: &Program) -> Self {
        let drops_members = program.nodes().any(|(_, node)| {
            let Node::Object(object) = node else { return false };
            object.fields.len() + object.rules.len() > 1
                && object.rules.iter().any(|it| it.key.is_none() && program[it.value] == Node::Any)
        });
        let may_read_differently = program.nodes().any(|(_, node)| match node {
            Node::And(_) | Node::Or(_) | Node::One(_) => true,
            Node::Object(object) => object.size != Count::ANY,
            Node::Array(array) => {
                array.lanes.iter().flatten().filter(|it| it.count != Count::ONE).count() > 1
            }
            _ => false,
        });
        let fields = program.nodes().flat_map(|(_, node)| match node {
            Node::Object(object) => &object.fields[..],
            _ => &[],
        });
        let defaulted = fields.filter(|it| it.default.is_some()).map(|it| it.key.clone()).collect();
        let may_not_hold = program.nodes().any(|(_, node)| matches!(node, Node::Widened { .. }));
        Self { drops_members, defaulted, may_read_differently, may_not_hold }
    }

    /// Whether `written` holds what `original` held.
    pub fn keeps(&self, original: &Value, written: &Value) -> bool {
        match (original, written) {
            (Value::Number(a), Value::Number(b)) if b.is_f64() => a.as_f64() == b.as_f64(),
            // A literal that takes both `1` and `1.0` is written as an integer.
            (Value::Number(a), Value::Number(b)) if a.is_f64() => a.as_f64() == b.as_f64(),
            (Value::Array(a), Value::Array(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.keeps(a, b))
            }
            (Value::Object(a), Value::Object(b)) => {
                let is_kept = |(key, b)| match a.get(key) {
                    Some(a) => self.keeps(a, b),
                    None => self.defaulted.contains::<String>(key),
                };
                (self.drops_members || a.keys().all(|key| b.contains_key(key)))
                    && b.iter().all(is_kept)
            }
            _ => original == written,
        }
    }
}
