//! The state in which types are made, and what all forms of node share.

use std::collections::{HashMap, HashSet};

use jsonm_parse::{
    Diagnostic, Language, Lint,
    pattern::{FileId, Node, NodeId, Policy, Program, Survey, TypeStyle},
};

use super::{
    model::{Edge, Form, Layer, Type, TypeId},
    name::Namer,
};
use crate::plan::check::{CheckId, Checks};

pub(super) struct Lowering<'p> {
    pub program: &'p Program,
    pub checks: &'p Checks,
    /// For finding a branch, and for naming it.
    pub survey: &'p Survey<'p>,
    pub as_written: Survey<'p>,
    pub namer: Namer,
    pub all: Vec<Type>,
    /// The file whose def or root is being lowered.
    pub file: FileId,
    /// A node with several parents has one type.
    pub of_node: HashMap<NodeId, Edge>,
    /// Types made of no def, struct or enum, by their check, what they hold and their spelling.
    pub shared: HashMap<(CheckId, Option<TypeId>, &'static str), TypeId>,
    /// The `number`s that would be read by another branch if they were written as integers.
    pub need_fraction: HashSet<NodeId>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Lowering<'_> {
    pub fn policy(&self) -> Policy {
        self.program[self.file].policy
    }

    pub fn has_idiomatic_names(&self) -> bool {
        self.policy().naming == TypeStyle::Idiomatic
    }

    /// An unnamed type of this `form` for `node`.
    pub fn plain(&self, form: Form, node: NodeId) -> Type {
        Type::new(form, self.checks.of(node), node, self.file)
    }

    /// The same for a form whose own reading may not decide all that `node` asks.
    pub fn checked_if(&self, is_undecided: bool, form: Form, node: NodeId) -> Type {
        let layers = Vec::from_iter(is_undecided.then(|| Layer::Also(self.checks.of(node))));
        Type { layers, ..self.plain(form, node) }
    }

    pub fn checked(&self, form: Form, node: NodeId) -> Type {
        self.checked_if(true, form, node)
    }

    pub fn add(&mut self, made: Type) -> Edge {
        let is_leaf = |id: TypeId| {
            id.0 >= self.program.defs().len() && self.all[id.0].form.stored().is_empty()
        };
        let key = match made.form {
            _ if made.name.is_some() || !made.layers.is_empty() => None,
            Form::Same(edge) => return edge,
            Form::Nullable(it) | Form::List(_, it) if is_leaf(it.to) => Some((Some(it.to), "")),
            Form::Integer { rust, .. } => Some((None, rust)),
            Form::Float { keeps_fraction: true, .. } => Some((None, "float")),
            Form::Float { .. } => Some((None, "number")),
            Form::Text => Some((None, "str")),
            Form::Bool => Some((None, "bool")),
            Form::Value => Some((None, "Value")),
            Form::Raw => Some((None, "Raw")),
            _ => None,
        };
        let fresh = TypeId(self.all.len());
        let shared = |(inner, word)| *self.shared.entry((made.check, inner, word)).or_insert(fresh);
        let to = key.map_or(fresh, shared);
        self.all.extend((to == fresh).then_some(made));
        Edge::to(to)
    }

    pub fn uncaptured(&self, mut node: NodeId) -> NodeId {
        while let Node::Capture(_, it) | Node::Widened { typed: it, .. } = self.program[node] {
            node = it;
        }
        node
    }

    /// Warns that the `what` for `node` had to be called `name`, in a language that can say otherwise.
    pub fn warn_of_name(&mut self, node: NodeId, what: &str, name: &str) {
        if self.program[self.file].language == Some(Language::Jsonm) {
            let message =
                format!("this {what} is called `{name}`, which does not say what it holds");
            let warning = self.program.origin(node).diagnostic(message).warning(Lint::UnclearName);
            self.diagnostics.push(warning.with_help("name it with `#[name = \"…\"]`"));
        }
    }

    /// Refuses a name that the author gave twice.
    pub fn refuse_name(&mut self, node: NodeId, what: &str, name: &str) {
        let message = format!("another {what} is already called `{name}`");
        let fault = self.program.origin(node).diagnostic(message);
        self.diagnostics.push(fault.with_help("change one of the `#[name]`s"));
    }
}
