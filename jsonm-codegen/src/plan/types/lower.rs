//! From the nodes of a program to types.

use std::collections::{HashMap, HashSet};

use jsonm_parse::{
    Diagnostic,
    pattern::{FileId, Node, NodeId, NumberClass, NumberSet, Survey},
};

use super::{
    custom,
    lowering::Lowering,
    model::{Conversion, Edge, Foreign, Form, Holder, Layer, Part, Type, TypeId},
    name::{Name, Namer, Site},
    store::Types,
};
use crate::{ident, plan::check::Checks, project::Entries};

pub(super) fn lower(
    survey: &Survey<'_>,
    checks: &Checks,
    entries: &Entries,
) -> Result<Types, Vec<Diagnostic>> {
    let (program, mut namer) = (survey.program, Namer::default());
    for &file in &entries.inputs {
        if !program[file].captures.is_empty() {
            namer.reserve(file, "Captures");
        }
        if !program[file].macros.is_empty() {
            namer.reserve(file, "Macros");
        }
    }
    // A def's type has the def's own index, so that it can be used before it is made.
    let (mut all, mut sites) = (Vec::new(), Vec::new());
    for (id, def) in program.defs() {
        // The root of a schema is a def, so that it can refer to itself.
        let file = &program[def.file];
        let is_root = file.is_schema() && file.root.is_some_and(|it| program[it] == Node::Ref(id));
        let (file, ident) = (def.file, ident::as_written(&def.name));
        sites.push(namer.top(Name { file, ident, doc: def.doc.clone(), is_def: true }, is_root));
        all.push(Type::new(Form::Value, checks.of(def.body), def.body, file));
    }
    let mut lowering = Lowering {
        program,
        checks,
        survey,
        as_written: Survey::as_written(program),
        namer,
        all,
        file: FileId(0),
        of_node: HashMap::new(),
        shared: HashMap::new(),
        need_fraction: HashSet::new(),
        diagnostics: Vec::new(),
    };
    for ((id, def), site) in program.defs().zip(sites) {
        lowering.all[TypeId::of(id).0] = lowering.top(def.file, def.body, &site);
    }
    let mut types = Types::default();
    for &file in &entries.inputs {
        let root = lowering.root(entries.module(file), file);
        types.roots.extend(root.map(|root| (file, root)));
        types.entries.extend(root);
    }
    types.entries.extend(entries.exports.iter().copied().map(TypeId::of));
    types.customs = lowering.customs(entries);
    (types.all, types.names) = (lowering.all, lowering.namer.finish());
    lowering.diagnostics.extend(custom::find_items(&mut types, program));
    let (warnings, faults): (Vec<_>, Vec<_>) =
        lowering.diagnostics.into_iter().partition(Diagnostic::is_warning);
    if faults.is_empty() { Ok(Types { warnings, ..types }) } else { Err(faults) }
}

impl Lowering<'_> {
    fn root(&mut self, module: &str, file: FileId) -> Option<TypeId> {
        let (root, doc) = (self.program[file].root?, self.program[file].doc.clone());
        let mut ident = ident::camel(module, "Pattern");
        if let Node::Ref(def) = self.program[self.uncaptured(root)]
            && self.program[def].file == file
            && (self.program[def].name == ident || self.program[file].is_schema())
        {
            return Some(TypeId::of(def));
        }
        if self.namer.is_taken(file, &ident) {
            ident = format!("{}Root", ident.trim_end_matches('_'));
        }
        let site = self.namer.top(Name { file, ident, doc, is_def: false }, true);
        let root = self.top(file, root, &site);
        Some(self.add(root).to)
    }

    /// The type of a def or a root, which has the name of its `site`.
    fn top(&mut self, file: FileId, node: NodeId, site: &Site) -> Type {
        self.file = file;
        Type { name: site.own, ..self.make(node, site) }
    }

    /// A use of the type of `node`.
    pub(super) fn edge(&mut self, node: NodeId, site: &Site) -> Edge {
        if let Some(&edge) = self.of_node.get(&node) {
            return edge;
        }
        let made = self.make(node, site);
        let edge = self.add(made);
        *self.of_node.entry(node).or_insert(edge)
    }

    /// The same, where a literal that is always there is not stored.
    pub(super) fn part(&mut self, node: NodeId, holder: Holder, site: &Site) -> Part {
        match self.literal(node).filter(|_| holder == Holder::One) {
            Some(literal) if self.stores_constant(node) => {
                let unstored = self.plain(Form::Literal(literal), node);
                Part { holder: Holder::Nothing, edge: self.add(unstored) }
            }
            Some(_) => Part { holder: Holder::Nothing, edge: self.edge(node, site) },
            None => Part { holder, edge: self.edge(node, site) },
        }
    }

    /// Whether the type of the constant `node` would store it, by this file's policy or a def's.
    fn stores_constant(&self, mut node: NodeId) -> bool {
        let mut file = self.file;
        while !self.program[file].policy.stores_constants {
            (node, file) = match self.program[node] {
                Node::Ref(def) => (self.program[def].body, self.program[def].file),
                Node::Capture(_, inner) => (inner, file),
                _ => return false,
            };
        }
        true
    }

    /// A new type for `node`.
    pub(super) fn make(&mut self, node: NodeId, site: &Site) -> Type {
        let site = &site.labelled(self.program.label(node));
        match (&self.program[node], self.literal(node)) {
            (Node::Widened { typed, .. }, _) => {
                let mut made = self.make_as(node, *typed, site);
                made.layers.push(Layer::Widened(self.checks.of(*typed), made.check));
                made
            }
            (Node::Ref(def), _) => self.plain(Form::Same(Edge::to(TypeId::of(*def))), node),
            (_, Some(it)) if self.policy().stores_constants => self.constant(node, it, site),
            (_, Some(literal)) => self.plain(Form::Literal(literal), node),
            (Node::Capture(_, inner), _) => self.make(*inner, site),
            (Node::And(parts) | Node::All(parts), _) => self.conjunction(node, parts, site),
            (Node::Bool(_), _) => self.plain(Form::Bool, node),
            (Node::Number(test), _) => self.number(node, test),
            (Node::String(_), _) => self.plain(Form::Text, node),
            (Node::Raw, _) => self.plain(Form::Raw, node),
            (Node::Array(array), _) if array.lanes.len() == 1 => self.array(node, array, site),
            (Node::Object(object), _) => self.object(node, object, site),
            (Node::Or(_) | Node::One(_), _) => self.union(node, site),
            (Node::Custom(custom), _) => self.custom(node, custom, site),
            // No type says more of the rest than `Value` does, whose maker runs the node's check.
            _ => self.plain(Form::Value, node),
        }
    }

    /// A new type for `node`, with the form and the layers of its part `inner`.
    pub(super) fn make_as(&mut self, node: NodeId, inner: NodeId, site: &Site) -> Type {
        Type { check: self.checks.of(node), ..self.make(inner, site) }
    }

    fn conjunction(&mut self, node: NodeId, parts: &[NodeId], site: &Site) -> Type {
        let mut first = self.make_as(node, parts[0], site);
        first.layers.extend(parts[1..].iter().map(|&part| Layer::Also(self.checks.of(part))));
        let is_integers = |set: &NumberSet| set.floats().is_none() && set.literal().is_none();
        let refuses_integers = |&part: &NodeId| match self.survey.node(part) {
            Node::Number(test) => test.class == NumberClass::Float,
            Node::Not(it) => self.survey.ranges(&[*it]).is_some_and(|sets| is_integers(&sets[0])),
            _ => false,
        };
        if let Form::Float { keeps_fraction, .. }
        | Form::Foreign(Foreign {
            conversion: Conversion::Number { keeps_fraction }, ..
        }) = &mut first.form
        {
            *keeps_fraction |= parts.iter().any(refuses_integers);
        }
        first
    }

    /// The type and the layers that each custom node stands for. One that has no type yet, such as
    /// one under `!`, gets one here.
    fn customs(&mut self, entries: &Entries) -> HashMap<NodeId, (TypeId, usize)> {
        let (mut customs, mut searched) = (HashMap::new(), 0);
        // Outer nodes come later, and give types to those within them.
        let mut nodes = Vec::from_iter(self.checks.customs()).into_iter().rev();
        loop {
            for (id, ty) in self.all.iter().enumerate().skip(searched) {
                for (index, layer) in ty.layers.iter().enumerate() {
                    if let Layer::EndOf(node) = layer {
                        customs.entry(*node).or_insert((TypeId(id), index + 1));
                    }
                }
            }
            searched = self.all.len();
            let untyped = nodes.find(|it| !customs.contains_key(&it.0));
            let Some((node, file)) = untyped else { return customs };
            let ident = format!("{}Part", ident::camel(entries.module(file), "Pattern"));
            let site = self.namer.top(Name { file, ident, doc: None, is_def: false }, false);
            self.file = file;
            let made = self.make(node, &site);
            self.add(made);
        }
    }
}
