//! Prints a program as an indented tree, for people who work on the compiler.

use std::{collections::HashSet, fmt};

use super::{Count, Cover, Node, NodeId, Presence, Program, StringTest};
use crate::quoted;

impl fmt::Display for Program {
    /// Each def and root with its nodes, and the line that each came from. A node that has been
    /// printed before is named by its number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let defs = self.defs.iter().map(|def| (format!("def {} =", def.name), def.body));
        let roots = self.files.iter().filter_map(|file| Some(("root =".to_owned(), file.root?)));
        let mut pending: Vec<_> = defs.chain(roots).map(|(label, node)| (0, label, node)).collect();
        pending.reverse();
        let mut printed = HashSet::new();
        while let Some((depth, label, node)) = pending.pop() {
            write!(f, "{:1$}{label} #{2}", "", 2 * depth, node.0)?;
            if printed.insert(node) {
                let (title, children) = self.title_and_children(node);
                write!(f, " {title}  (line {})", self.origin(node).line())?;
                let merged = self.merged(node).map(|merged| ("merged:".to_owned(), merged));
                let below = children.into_iter().chain(merged).rev();
                pending.extend(below.map(|(label, it)| (depth + 1, label, it)));
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl Program {
    fn title_and_children(&self, id: NodeId) -> (String, Vec<(String, NodeId)>) {
        let node = &self[id];
        let labelled = |labels: Vec<String>| labels.into_iter().zip(node.children()).collect();
        let listed =
            |title: &str| (title.to_owned(), labelled(vec!["-".to_owned(); node.children().len()]));
        match node {
            Node::Any
            | Node::OfKind(_)
            | Node::Null
            | Node::Bool(_)
            | Node::Number(_)
            | Node::String(_)
            | Node::Macro(_) => listed(&self.describe(id)),
            Node::Raw => listed("raw"),
            Node::Array(array) => {
                let entries = (1..).zip(&array.lanes).flat_map(|(lane, entries)| {
                    let lane = if array.lanes.len() > 1 {
                        format!("lane {lane}, ")
                    } else {
                        String::new()
                    };
                    entries.iter().map(move |entry| format!("{lane}{}:", entry.count))
                });
                let unique = if array.is_unique { ", unique" } else { "" };
                (
                    format!("array of {}, {:?}{unique}", array.length, array.cut),
                    labelled(entries.collect()),
                )
            }
            Node::Object(object) => {
                let fields = object.fields.iter().map(|field| {
                    let default = field
                        .default
                        .as_ref()
                        .map(|it| format!(" = {}", it.json))
                        .unwrap_or_default();
                    match field.presence {
                        Presence::Required => format!("{}:", quoted(&field.key)),
                        Presence::Optional => format!("{}?{default}:", quoted(&field.key)),
                        Presence::Forbidden => format!("!{}:", quoted(&field.key)),
                    }
                });
                let rules = (object.rules.iter()).map(|rule| {
                    rule.key.as_ref().map_or("*:".to_owned(), |it| format!("/{}/:", it.source()))
                });
                (format!("object of {}", object.size), labelled(fields.chain(rules).collect()))
            }
            Node::Groups(groups) => {
                let pairs = groups.iter().flat_map(|group| {
                    group.pairs().map(|pair| {
                        format!("{} keyed by {}:", group.count, StringTest::describe(&pair.key))
                    })
                });
                ("groups".to_owned(), labelled(pairs.collect()))
            }
            Node::Unclaimed(unclaimed) => {
                let claims = unclaimed.claims.iter().flat_map(|claim| match claim.covers {
                    Cover::First(count) => vec![format!("the first {count} when:")],
                    Cover::Keys(_) | Cover::Elements(_) => {
                        vec!["when:".to_owned(), "claims:".to_owned()]
                    }
                });
                (
                    format!("unclaimed of {}", unclaimed.kind.describe()),
                    labelled(claims.chain(["rest:".to_owned()]).collect()),
                )
            }
            Node::Contains(_, count) => listed(&format!("contains {count}")),
            Node::Keys(_) => listed("keys"),
            Node::Or(_) => listed("or"),
            Node::Widened { .. } => listed("widened"),
            Node::One(_) => listed("exactly one"),
            Node::And(_) => listed("and"),
            Node::All(_) => listed("all"),
            Node::Xor(_) => listed("xor"),
            Node::Not(_) => listed("not"),
            Node::If { .. } => {
                ("if".to_owned(), labelled(["test:", "then:", "else:"].map(String::from).into()))
            }
            Node::Custom(custom) => {
                let words = [
                    ("as", custom.rust_type.as_slice()),
                    ("with", custom.module.as_slice()),
                    ("where", &custom.checks),
                ];
                let words = words
                    .iter()
                    .flat_map(|(word, paths)| paths.iter().map(move |it| format!(" {word} {it}")));
                listed(&format!("custom{}", String::from_iter(words)))
            }
            Node::Ref(def) => listed(&self[*def].name),
            Node::Capture(capture, _) => listed(&format!("capture {}", capture.0)),
        }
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
