//! The state in which types are made, and what all forms of node share.

use std::collections::{HashMap, HashSet};

use jsonm_parse::{
    Diagnostic, Language, Lint,
    pattern::{
        FileId, Label, Node, NodeId, Number, NumberSet, Policy, Program, StringTest, Survey,
        TypeStyle,
    },
};

use super::{
    model::{Edge, Form, Holder, Layer, Literal, Part, Type, TypeId},
    name::{Namer, Site},
};
use crate::plan::check::{CheckId, Checks};

pub(super) struct Lowering<'p> {
    pub program: &'p Program,
    pub checks: &'p Checks,
    /// For finding a branch, and for naming it.
    pub survey: Survey<'p>,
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

/// How containers and unions get the types of their parts, whatever those are.
pub(super) trait Parts {
    /// A new type for `node`.
    fn make(&mut self, node: NodeId, site: &Site) -> Type;

    /// A use of the type of `node`.
    fn edge(&mut self, node: NodeId, site: &Site) -> Edge;

    /// The same, where a literal that is always there is not stored.
    fn part(&mut self, node: NodeId, holder: Holder, site: &Site) -> Part;
}

impl<'p> Lowering<'p> {
    pub fn policy(&self) -> Policy {
        self.program[self.file].policy
    }

    pub fn has_idiomatic_names(&self) -> bool {
        self.policy().naming == TypeStyle::Idiomatic
    }

    /// An unnamed type of this `form` for `node`.
    pub fn plain(&self, form: Form, node: NodeId) -> Type {
        let (check, layers) = (self.checks.of(node), Vec::new());
        let (is_tuple_struct, borrows, bytes) = Default::default();
        Type {
            form,
            check,
            own_check: check,
            layers,
            name: None,
            is_tuple_struct,
            node,
            file: self.file,
            borrows,
            bytes,
        }
    }

    /// The same for a form whose own reading does not decide all that `node` asks.
    pub fn checked(&self, form: Form, node: NodeId) -> Type {
        Type { layers: vec![Layer::Also(self.checks.of(node))], ..self.plain(form, node) }
    }

    pub fn add(&mut self, made: Type) -> Edge {
        let is_plain = made.name.is_none() && made.layers.is_empty();
        let holds_leaf = |edge: &Edge| {
            edge.to.0 >= self.program.defs().len() && self.all[edge.to.0].form.stored().is_empty()
        };
        let key = match &made.form {
            Form::Same(edge) if is_plain => return *edge,
            Form::Nullable(edge) | Form::List(_, edge) => {
                holds_leaf(edge).then_some((Some(edge.to), ""))
            }
            Form::Integer { rust, .. } => Some((None, *rust)),
            Form::Float { keeps_fraction, .. } => {
                Some((None, if *keeps_fraction { "float" } else { "number" }))
            }
            Form::Text => Some((None, "str")),
            Form::Bool => Some((None, "bool")),
            Form::Value => Some((None, "Value")),
            Form::Raw => Some((None, "Raw")),
            Form::Literal(_)
            | Form::Same(_)
            | Form::Tuple(..)
            | Form::Map(..)
            | Form::Struct(..)
            | Form::Words(_)
            | Form::Enum(..)
            | Form::Foreign(_) => None,
        };
        let fresh = TypeId(self.all.len());
        let to = match key.filter(|_| is_plain) {
            Some((inner, spelling)) => {
                *self.shared.entry((made.check, inner, spelling)).or_insert(fresh)
            }
            None => fresh,
        };
        if to == fresh {
            self.all.push(made);
        }
        Edge::to(to)
    }

    pub fn uncaptured(&self, mut node: NodeId) -> NodeId {
        while let Node::Capture(_, inner) | Node::Widened { typed: inner, .. } = self.program[node]
        {
            node = inner;
        }
        node
    }

    pub fn label(&self, node: NodeId) -> Option<&'p Label> {
        self.program.label(node)
    }

    /// `site`, with the title and the documentation that the author gave `node`.
    pub fn labelled(&self, node: NodeId, site: &Site) -> Site {
        self.label(node).map_or_else(|| site.clone(), |label| site.labelled(label))
    }

    /// The one value of `node`, or of the part that decides its type.
    pub fn literal(&self, node: NodeId) -> Option<Literal> {
        let node = self.as_written.resolve(node);
        match &self.program[node] {
            Node::And(parts) | Node::All(parts) => self.literal(parts[0]),
            Node::Or(_) => {
                let branches = self.as_written.branches(node);
                let first = self.own_literal(branches[0])?;
                let is_number = matches!(first, Literal::Integer(_) | Literal::Float(_));
                let is_same = |&other: &NodeId| {
                    !is_number && self.own_literal(other).as_ref() == Some(&first)
                };
                branches[1..].iter().all(is_same).then_some(first)
            }
            _ => self.own_literal(node),
        }
    }

    fn own_literal(&self, node: NodeId) -> Option<Literal> {
        match &self.program[self.as_written.resolve(node)] {
            Node::Null => Some(Literal::Null),
            Node::Bool(flag) => flag.map(Literal::Bool),
            Node::Number(test) if test.step().is_none() => {
                Some(match NumberSet::new(test).literal()? {
                    Number::Integer(integer) => Literal::Integer(integer),
                    Number::Float(float) => Literal::Float(float),
                })
            }
            Node::String(StringTest::Literal(text)) => Some(Literal::String(text.clone())),
            _ => None,
        }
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
        let fault = self
            .program
            .origin(node)
            .diagnostic(format!("another {what} is already called `{name}`"));
        self.diagnostics.push(fault.with_help("change one of the `#[name]`s"));
    }
}
