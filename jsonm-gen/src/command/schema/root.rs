//! The top of a schema. Tool-calling APIs want an object's `type` and `properties` right there,
//! and refuse a root that is only a `$ref`.

use std::collections::HashMap;

use jsonm_parse::pattern::{Custom, Kind, Node, NodeId, Program};
use serde_json::Value;

use super::{
    Bias, Converter,
    build::{described, keywords, merged, of_type},
};

impl Converter<'_> {
    pub fn root(&mut self, id: NodeId) -> Value {
        let schema = self.inlined(id);
        if schema.get("type").is_some() || !is_object(self.program, id, &mut HashMap::new()) {
            return schema;
        }
        merged(of_type("object"), schema)
    }

    /// The schema of `id`, with the def that it stands for written in place.
    fn inlined(&mut self, id: NodeId) -> Value {
        let program = self.program;
        if let (Node::And(_), Some(merged)) = (&program[id], program.merged(id)) {
            return self.inlined(merged);
        }
        match &program[id] {
            Node::Ref(def) => {
                described(self.inlined(program[*def].body), program[*def].doc.as_deref())
            }
            Node::Capture(_, inner) | Node::Custom(Custom { inner, .. }) => self.inlined(*inner),
            Node::And(parts) | Node::All(parts) => {
                let first = self.inlined(parts[0]);
                let mut all = self.each(&parts[1..], Bias::Loose);
                // An `unevaluated…` keyword would see what the other parts evaluate.
                let mut top = keywords(first);
                if top.keys().any(|key| key == "allOf" || key.starts_with("unevaluated")) {
                    all.insert(0, std::mem::take(&mut top).into());
                }
                top.insert("allOf".to_owned(), all.into());
                top.into()
            }
            _ => self.node(id, Bias::Loose),
        }
    }
}

/// Whether it is plain that `id` matches only objects.
fn is_object(program: &Program, id: NodeId, known: &mut HashMap<NodeId, bool>) -> bool {
    if let Some(&answer) = known.get(&id) {
        return answer;
    }
    let mut test = |&id: &NodeId| is_object(program, id, known);
    let answer = match &program[program.resolve(id)] {
        Node::Object(_) | Node::Groups(_) | Node::Keys(_) => true,
        Node::OfKind(kinds) => *kinds == Kind::Object.into(),
        Node::Or(branches) | Node::One(branches) | Node::Xor(branches) => branches.iter().all(test),
        Node::And(parts) | Node::All(parts) => parts.iter().any(test),
        Node::Custom(custom) => test(&custom.inner),
        _ => false,
    };
    known.insert(id, answer);
    answer
}
