//! Schemas in which an operand counts both for and against the whole.
//!
//! No bias makes an inexact operand safe there: a branch of `oneOf` that accepts too much can
//! refuse a document that another branch accepts. So such a schema is exact, or is loosened.

use jsonm_parse::pattern::{Count, NodeId};
use serde_json::{Value, json};

use super::{
    Bias, Converter,
    build::{any_of, merged},
    loss::Loss,
};

/// Makes one schema of several.
type Join = fn(Vec<Value>) -> Value;

impl Converter<'_> {
    /// What `join` makes of the schemas of `parts`, which needs at least one of them to match.
    pub fn exclusive(&mut self, parts: &[NodeId], join: Join, bias: Bias) -> Value {
        match self.each_checked(parts, bias) {
            (schemas, true) => join(schemas),
            (schemas, false) => self.approximate(Loss::Xor, bias, any_of(schemas)),
        }
    }

    pub fn conditional(&mut self, test: NodeId, branches: [&NodeId; 2], bias: Bias) -> Value {
        let (test, is_exact) = self.each_checked(&[test], bias);
        let branches = self.each(branches, bias);
        if !is_exact {
            return self.approximate(Loss::Condition, bias, any_of(branches));
        }
        ["if", "then", "else"].into_iter().zip(test.into_iter().chain(branches)).collect()
    }

    pub fn contains(&mut self, element: NodeId, count: Count, bias: Bias) -> Value {
        let (element, is_exact) = self.each_checked(&[element], bias);
        let mut schema = json!({ "type": "array", "contains": any_of(element) });
        if count.min != 1 {
            schema["minContains"] = count.min.into();
        }
        match count.max {
            Some(_) if !is_exact => self.approximate(Loss::Condition, bias, schema),
            Some(max) => merged(schema, json!({ "maxContains": max })),
            None => schema,
        }
    }
}
