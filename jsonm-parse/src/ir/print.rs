//! Prints a program as an indented tree, for people who work on the compiler.

use std::{collections::HashSet, fmt};

use itertools::Itertools;

use super::{Count, Cover, Field, Node, NodeId, Presence, Program};
use crate::quoted;

impl fmt::Display for Program {
    /// Each def and root with its nodes, and the line that each came from. A node that has been
    /// printed before is named by its number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let defs = self.defs.iter().map(|def| (format!("def {} =", def.name), def.body));
        let roots = self.files.iter().filter_map(|file| Some(("root =".to_owned(), file.root?)));
        let mut pending = defs.chain(roots).map(|(label, it)| (0, label, it)).rev().collect_vec();
        let mut printed = HashSet::new();
        while let Some((depth, label, node)) = pending.pop() {
            write!(f, "{:1$}{label} #{2}", "", 2 * depth, node.0)?;
            if printed.insert(node) {
                write!(f, " {}  (line {})", self.title(node), self.origin(node).line())?;
                let children = child_labels(&self[node]).into_iter().zip(self[node].children());
                let merged = self.merged(node).map(|merged| ("merged:".to_owned(), merged));
                let below = children.chain(merged).rev();
                pending.extend(below.map(|(label, it)| (depth + 1, label, it)));
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl Program {
    fn title(&self, id: NodeId) -> String {
        match &self[id] {
            Node::Raw => "raw".into(),
            Node::Array(array) => {
                let unique = if array.is_unique { ", unique" } else { "" };
                format!("array of {}, {:?}{unique}", array.length, array.cut)
            }
            Node::Object(object) => format!("object of {}", object.size),
            Node::Groups(_) => "groups".into(),
            Node::Unclaimed(unclaimed) => format!("unclaimed of {}", unclaimed.kind.describe()),
            Node::Contains(_, count) => format!("contains {count}"),
            Node::Keys(_) => "keys".into(),
            Node::Or(_) => "or".into(),
            Node::Widened { .. } => "widened".into(),
            Node::One(_) => "exactly one".into(),
            Node::And(_) => "and".into(),
            Node::All(_) => "all".into(),
            Node::Xor(_) => "xor".into(),
            Node::Not(_) => "not".into(),
            Node::If { .. } => "if".into(),
            Node::Custom(custom) => {
                let rust_type = custom.rust_type.iter().map(|it| format!(" as {it}"));
                let module = custom.module.iter().map(|it| format!(" with {it}"));
                let checks = custom.checks.iter().map(|it| format!(" where {it}"));
                format!("custom{}", rust_type.chain(module).chain(checks).join(""))
            }
            Node::Ref(def) => self[*def].name.clone(),
            Node::Capture(capture, _) => format!("capture {}", capture.0),
            _ => self.describe(id),
        }
    }
}

/// What is printed before each child of `node`.
fn child_labels(node: &Node) -> Vec<String> {
    match node {
        Node::Array(array) => {
            let entries = (1..).zip(&array.lanes).flat_map(|(lane, entries)| {
                entries.iter().map(move |entry| match array.lanes.len() {
                    1 => format!("{}:", entry.count),
                    _ => format!("lane {lane}, {}:", entry.count),
                })
            });
            entries.collect()
        }
        Node::Object(object) => {
            let field = |field: &Field| match (field.presence, &field.default) {
                (Presence::Required, _) => format!("{}:", quoted(&field.key)),
                (Presence::Optional, None) => format!("{}?:", quoted(&field.key)),
                (Presence::Optional, Some(it)) => format!("{}? = {}:", quoted(&field.key), it.json),
                (Presence::Forbidden, _) => format!("!{}:", quoted(&field.key)),
            };
            let keys = object.rules.iter().map(|rule| rule.key.as_ref());
            let rules = keys.map(|key| key.map_or("*:".into(), |it| format!("/{}/:", it.source())));
            object.fields.iter().map(field).chain(rules).collect()
        }
        Node::Groups(groups) => {
            let pairs = groups.iter().flat_map(|it| it.pairs().map(|pair| (it.count, &pair.key)));
            pairs.map(|(count, key)| format!("{count} keyed by {}:", key.describe())).collect()
        }
        Node::Unclaimed(unclaimed) => {
            let claims = unclaimed.claims.iter().flat_map(|claim| match claim.covers {
                Cover::First(count) => vec![format!("the first {count} when:")],
                Cover::Keys(_) | Cover::Elements(_) => vec!["when:".into(), "claims:".into()],
            });
            claims.chain(["rest:".into()]).collect()
        }
        Node::If { .. } => vec!["test:".into(), "then:".into(), "else:".into()],
        _ => vec!["-".into(); node.children().len()],
    }
}

impl fmt::Display for Count {
    /// As `2`, `2..5` or `2..`, where both ends count.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.max {
            Some(max) if max == self.min => write!(f, "{max}"),
            Some(max) => write!(f, "{}..{max}", self.min),
            None => write!(f, "{}..", self.min),
        }
    }
}
