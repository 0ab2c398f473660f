//! Schemas with `unevaluatedProperties` or `unevaluatedItems`.

use jsonm_parse::pattern::{Count, Cover, Kind, Node, NodeId, StringTest, Unclaimed};
use serde_json::{Value, json};

use super::{
    Bias, Converter,
    build::{not, of_type, one},
    loss::Loss,
};

impl Converter<'_> {
    pub fn unclaimed(&mut self, unclaimed: &Unclaimed, bias: Bias) -> Value {
        let (mut schema, keyword) = match unclaimed.kind {
            Kind::Object => (of_type("object"), "unevaluatedProperties"),
            _ => (of_type("array"), "unevaluatedItems"),
        };
        let mut claims = Vec::new();
        for claim in &unclaimed.claims {
            let Some(covered) = self.evaluating(claim.covers, bias) else {
                return self.approximate(Loss::Regex, bias, schema);
            };
            // Under `not`, the keywords of the condition evaluate nothing themselves.
            match not(not(self.node(claim.when, bias))) {
                Value::Bool(holds) => claims.extend(covered.into_iter().filter(|_| holds)),
                when => claims.push(json!({ "if": when, "then": { "allOf": covered } })),
            }
        }
        if !claims.is_empty() {
            schema["allOf"] = claims.into();
        }
        schema[keyword] = self.node(unclaimed.rest, bias);
        schema
    }

    /// One or more schemas that refuse nothing, and together evaluate what `cover` accounts for.
    fn evaluating(&mut self, cover: Cover, bias: Bias) -> Option<Vec<Value>> {
        Some(match cover {
            Cover::Keys(keys) => return self.evaluating_keys(keys),
            Cover::First(0) => vec![true.into()],
            Cover::First(count) => vec![one("prefixItems", vec![true; count as usize])],
            Cover::Elements(element) => {
                vec![json!({ "contains": self.node(element, bias), "minContains": 0 })]
            }
        })
    }

    fn evaluating_keys(&self, keys: NodeId) -> Option<Vec<Value>> {
        let schema = match &self.program[self.program.resolve(keys)] {
            Node::Or(branches) => {
                let each = branches.iter().map(|&branch| self.evaluating_keys(branch));
                return Some(each.collect::<Option<Vec<_>>>()?.concat());
            }
            Node::OfKind(kinds) if !kinds.has(Kind::String) => true.into(),
            Node::Any | Node::OfKind(_) | Node::String(StringTest::Length(Count::ANY)) => {
                one("additionalProperties", true)
            }
            Node::String(StringTest::Literal(key)) => one("properties", one(key, true)),
            Node::String(StringTest::Regex(regex)) => {
                one("patternProperties", one(&regex.to_ecma_key()?, true))
            }
            _ => return None,
        };
        Some(vec![schema])
    }
}
