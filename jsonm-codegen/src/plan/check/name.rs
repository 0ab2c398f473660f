//! The names of checks, which their functions get.

use jsonm_parse::pattern::{Def, FileId, Node, NodeId, Survey};

use crate::ident;

/// The last two keys on the way to a node, which name its check.
#[derive(Clone)]
pub(super) struct Path {
    last: String,
    pub name: String,
    /// That of the def or the root around the node.
    pub file: FileId,
}

impl Path {
    pub fn top(name: &str, file: FileId) -> Self {
        let name = ident::snake(name, "pattern");
        Self { last: name.clone(), name, file }
    }

    fn key(&self, key: &str) -> Self {
        let last = ident::snake(key, "member");
        let name = self.part(last.trim_start_matches('_')).name;
        Self { name, last, file: self.file }
    }

    pub fn part(&self, part: &str) -> Self {
        let name = ident::shortened(format!("{}_{part}", self.last.trim_end_matches('_')));
        Self { name, ..self.clone() }
    }

    /// The nodes whose checks `node` needs, with their paths.
    pub fn parts(&self, survey: &Survey<'_>, node: NodeId) -> Vec<(NodeId, Self)> {
        let (program, mut parts) = (survey.program, Vec::new());
        let mut children = program[node].children();
        let path = match &program[node] {
            Node::Ref(def) => {
                let Def { name, file, body, .. } = &program[*def];
                return vec![(*body, Self::top(name, *file))];
            }
            Node::Object(object) => {
                parts.extend(object.fields.iter().map(|it| (it.value, self.key(&it.key))));
                children.drain(..object.fields.len());
                self.part("value")
            }
            Node::Or(_) | Node::One(_) => {
                // A def that is being lowered further up has branches that have not been reached.
                children.extend(survey.checked_branches(node));
                self.part("branch")
            }
            Node::Array(_) | Node::Contains(..) => self.part("item"),
            Node::Groups(_) => self.part("value"),
            Node::Capture(..) | Node::Custom(_) | Node::Widened { .. } => self.clone(),
            _ => {
                parts.extend(program.merged(node).map(|merged| (merged, self.clone())));
                self.part("part")
            }
        };
        parts.extend(children.into_iter().map(|child| (child, path.clone())));
        parts
    }
}

/// The name of a check that is described as `expected`, and that no one place should name.
pub(super) fn common(expected: &str) -> String {
    let terms = expected.split(' ').filter(|term| !matches!(*term, "a" | "an"));
    ident::snake(&Vec::from_iter(terms).join(" "), "value")
}
