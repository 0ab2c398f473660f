//! Warnings about schemas whose types lose data. Released types cannot change, so the user is told.

use itertools::Itertools;

use super::stored::{self, Loss, drops_others, is_narrow};
use crate::{
    Diagnostic, Lint,
    analysis::{Choice, Survey},
    ir::{Count, Kind, Node, NodeId, Program, walk},
    quoted,
    source::EDITION_2,
};

/// The most branches of one union that are compared in pairs.
const MAX_PAIRED_BRANCHES: usize = 64;

/// The most nodes that are searched below one.
const MAX_SEARCHED_NODES: usize = 200;

/// The warnings about the types of the schemas in `program`, in the order of their places.
pub fn losses(program: &Program, keeps_unknown: bool) -> Vec<Diagnostic> {
    let mut losses = Losses { survey: Survey::as_written(program), found: Vec::new() };
    for node in typed_nodes(program) {
        losses.visit(node, keeps_unknown);
    }
    let place = |it: &Diagnostic| {
        (it.location().map(|(source, span)| (source.name.clone(), span.start)), it.lint())
    };
    losses.found.into_iter().sorted_by_key(place).unique_by(place).collect()
}

/// The nodes of schemas that have a part in some Rust type.
pub fn typed_nodes(program: &Program) -> Vec<NodeId> {
    typed_below(program, program.schema_defs().map(|(_, def)| def.body).collect()).collect()
}

/// `starts`, and the nodes that their types are made of.
fn typed_below(program: &Program, starts: Vec<NodeId>) -> impl Iterator<Item = NodeId> {
    walk(starts, |node| program.below(node, Node::typed_children))
}

/// The member that `keys` lead to, as a warning names it.
fn member(keys: &[String]) -> String {
    let mut quoted_keys = keys.iter().rev().map(|key| quoted(key));
    if keys.is_empty() { "members".to_owned() } else { quoted_keys.join(" in ") }
}

struct Losses<'p> {
    survey: Survey<'p>,
    found: Vec<Diagnostic>,
}

impl Losses<'_> {
    fn warn(&mut self, lint: Lint, node: NodeId, message: impl Into<String>) {
        let warning = self.survey.program.origin(node).diagnostic(message);
        self.found.push(warning.with_help(EDITION_2).warning(lint));
    }

    fn unwritable(&mut self, node: NodeId, reason: &str) {
        let message = format!("what is written from a parsed value may not match again: {reason}");
        self.warn(Lint::Unwritable, node, message);
    }

    /// Whether some part of the type of `node` passes `test`.
    fn holds(&self, node: NodeId, test: impl Fn(&Node) -> bool) -> bool {
        let program = self.survey.program;
        typed_below(program, vec![node]).take(MAX_SEARCHED_NODES).any(|it| test(&program[it]))
    }

    fn visit(&mut self, node: NodeId, keeps_unknown: bool) {
        let program = self.survey.program;
        let drops =
            |node: &Node| matches!(node, Node::Object(object) if drops_others(program, object));
        match &program[node] {
            Node::Object(object) if drops(&program[node]) => {
                if keeps_unknown {
                    let message = "the other members of this object are dropped, in spite of `--keep-unknown`";
                    self.warn(Lint::DroppedUnknown, node, message);
                }
                if needs_unnamed_members(&program[node]) {
                    let min = object.size.min;
                    let reason = format!(
                        "unknown members are dropped, though they count towards the {min} that it needs"
                    );
                    self.unwritable(node, &reason);
                }
            }
            Node::Array(array) if array.is_unique => {
                let may_repeat =
                    array.possible_lengths().is_some_and(|it| !Count::OPTIONAL.includes(it));
                if may_repeat && self.holds(node, drops) {
                    let reason = "elements that differ only in unknown members become equal";
                    self.unwritable(node, reason);
                }
            }
            Node::Or(branches) => self.first_that_matches(branches),
            Node::One(branches) => {
                let lost = |a, b| stored::find(&self.survey, Loss::Deciding, a, b);
                let mut pairs = self.rivals(branches).into_iter();
                if let Some(keys) = pairs.find_map(|(a, b)| lost(a, b).or_else(|| lost(b, a))) {
                    let lost = member(&keys);
                    let reason = format!("one branch drops {lost}, and another may then match too");
                    self.unwritable(node, &reason);
                }
            }
            Node::And(parts) => parts[1..].iter().for_each(|&check| self.beside(parts[0], check)),
            Node::Widened { also, .. }
                if self.survey.branches(*also).iter().any(|&it| program[it] == Node::Null) =>
            {
                let message = "`null` is valid here, but the type has no place for it, so parsing it gives `OutOfRange`";
                self.warn(Lint::UnheldNull, node, message);
            }
            _ => {}
        }
    }

    fn first_that_matches(&mut self, branches: &[NodeId]) {
        let program = self.survey.program;
        // A property that only a condition describes gets a last branch that takes anything.
        if let [likely @ .., last] = branches
            && program[*last] == Node::Any
        {
            if let Some(&branch) = likely.iter().find(|&&it| self.holds(it, is_narrow)) {
                let message = "`int32` holds only under a condition here, but a larger integer always gives `OutOfRange`";
                self.warn(Lint::ConditionalFormat, branch, message);
            }
            return;
        }
        let rivals = self.rivals(branches);
        let first = |loss| {
            rivals.iter().find_map(|&(a, b)| Some((b, stored::find(&self.survey, loss, a, b)?)))
        };
        let (dropped, narrowed) = (first(Loss::Described), first(Loss::Narrowed));
        let overlap = "an earlier branch can match too";
        if let Some((later, keys)) = dropped {
            let loss = format!("type then drops {}, which this branch describes", member(&keys));
            self.warn(Lint::LossyAnyOf, later, format!("{overlap}, and its {loss}"));
        }
        if let Some((later, keys)) = narrowed {
            let loss = format!("`int32` then refuses what this one allows for {}", member(&keys));
            self.warn(Lint::ConditionalFormat, later, format!("{overlap}, and its {loss}"));
        }
    }

    /// The pairs of `branches`, the earlier first, that neither their types nor a tag tell apart.
    fn rivals(&self, branches: &[NodeId]) -> Vec<(NodeId, NodeId)> {
        let arms = self.survey.dispatch(branches).into_iter();
        let of_containers =
            arms.filter(|(kinds, _)| kinds.has(Kind::Object) || kinds.has(Kind::Array));
        let (mut pending, mut pairs) = (Vec::from_iter(of_containers.map(|arm| arm.1)), Vec::new());
        while let Some(choice) = pending.pop() {
            match choice {
                Choice::Only(_) => {}
                Choice::Tagged { arms, .. } => pending.extend(arms.into_iter().map(|arm| arm.1)),
                Choice::Try(tried) => {
                    let tried = tried.iter().map(|&it| branches[it]).take(MAX_PAIRED_BRANCHES);
                    for (turn, later) in tried.clone().enumerate() {
                        pairs.extend(tried.clone().take(turn).map(|earlier| (earlier, later)));
                    }
                }
            }
        }
        pairs
    }

    /// For a `check` that a value of the type of `typed` must pass too.
    fn beside(&mut self, typed: NodeId, check: NodeId) {
        let program = self.survey.program;
        if let Some(keys) = stored::find(&self.survey, Loss::Described, typed, check) {
            let message = format!(
                "the type comes from another part of the schema, and drops {}, which this part describes",
                member(&keys)
            );
            return self.warn(Lint::LossyAllOf, check, message);
        }
        let drops = matches!(&program[program.resolve(typed)], Node::Object(it) if drops_others(program, it));
        let mut pending = vec![check];
        for _ in 0..MAX_SEARCHED_NODES {
            let Some(node) = pending.pop().map(|it| program.resolve(it)) else { break };
            let inverted = program[node].inverted().into_iter();
            // What `contains` inverts is an element, which has a type of its own.
            let mut refused = inverted.filter(|_| program[node].kind().is_none());
            let lost = refused.find_map(|it| stored::find(&self.survey, Loss::Deciding, typed, it));
            let lacks_members = drops && needs_unnamed_members(&program[node]);
            if let Some(keys) = lost.or(lacks_members.then(Vec::new)) {
                let reason = format!("the type drops {}, on which this depends", member(&keys));
                return self.unwritable(check, &reason);
            }
            pending.extend(program[node].operands());
        }
    }
}

/// Whether `node` is an object that must have more members than it requires by name.
fn needs_unnamed_members(node: &Node) -> bool {
    matches!(node, Node::Object(it) if it.required().count() < it.size.min as usize)
}
