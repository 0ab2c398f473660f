//! From the nodes of a program to types.

use std::collections::HashMap;

use jsonm_parse::{
    Diagnostic,
    pattern::{DefId, FileId, Node, NodeId, NumberClass, NumberSet, NumberTest, Program, Survey},
};

use super::{
    container::{array, object},
    custom,
    lowering::{Lowering, Parts},
    model::{Conversion, Edge, Foreign, Form, Holder, Layer, Literal, Part, Type, TypeId, Word},
    name::{Name, Namer, Site},
    store::Types,
    union::union,
    variant::word_variant,
};
use crate::{ident, plan::check::Checks};

/// What gets a pattern's functions. A file comes with its module's name.
pub(crate) struct Entries<'e> {
    pub roots: &'e [(String, FileId)],
    pub exports: &'e [DefId],
    /// Those of `roots`, and the files that are only imported.
    pub files: &'e [(String, FileId)],
}

pub(super) fn lower(
    program: &Program,
    checks: &Checks,
    entries: &Entries<'_>,
) -> Result<Types, Vec<Diagnostic>> {
    let mut namer = Namer::default();
    for (_, file) in entries.roots {
        let uses = [
            ("Captures", !program[*file].captures.is_empty()),
            ("Macros", !program[*file].macros.is_empty()),
        ];
        uses.iter().filter(|it| it.1).for_each(|it| namer.reserve(*file, it.0));
    }
    let def_sites: Vec<_> = (program.defs())
        .map(|(id, def)| {
            // The root of a schema is a def, so that it can refer to itself.
            let file = &program[def.file];
            let is_root =
                file.is_schema() && file.root.is_some_and(|it| program[it] == Node::Ref(id));
            let ident = ident::as_written(&def.name);
            namer.top(Name { file: def.file, ident, doc: def.doc.clone(), is_def: true }, is_root)
        })
        .collect();
    let (survey, as_written) = (Survey::new(program), Survey::as_written(program));
    let (all, of_node, shared, need_fraction, diagnostics) = Default::default();
    let mut lowering = Lowering {
        program,
        checks,
        survey,
        as_written,
        namer,
        all,
        file: FileId(0),
        of_node,
        shared,
        need_fraction,
        diagnostics,
    };
    // A def's type has the def's own index, so that it can be used before it is made.
    lowering.all = program.defs().map(|(_, def)| lowering.plain(Form::Value, def.body)).collect();
    for (index, (def, site)) in program.defs().map(|(_, def)| def).zip(def_sites).enumerate() {
        lowering.file = def.file;
        lowering.all[index] = lowering.top(def.body, &site);
    }
    let roots: Vec<_> = entries
        .roots
        .iter()
        .filter_map(|(name, file)| Some((*file, lowering.root(name, *file)?)))
        .collect();
    let customs = lowering.customs(entries.files);
    let exports = entries.exports.iter().map(|def| TypeId(def.0 as usize));
    let mut types = Types {
        all: lowering.all,
        names: lowering.namer.finish(),
        entries: roots.iter().map(|root| root.1).chain(exports).collect(),
        roots: roots.into_iter().collect(),
        customs,
        ..Types::default()
    };
    lowering.diagnostics.extend(custom::find_items(&mut types, program));
    let (warnings, faults): (Vec<_>, Vec<_>) =
        lowering.diagnostics.into_iter().partition(Diagnostic::is_warning);
    if faults.is_empty() { Ok(Types { warnings, ..types }) } else { Err(faults) }
}

impl Parts for Lowering<'_> {
    fn edge(&mut self, node: NodeId, site: &Site) -> Edge {
        if let Some(&edge) = self.of_node.get(&node) {
            return edge;
        }
        let made = self.make(node, site);
        let edge = self.add(made);
        *self.of_node.entry(node).or_insert(edge)
    }

    fn part(&mut self, node: NodeId, holder: Holder, site: &Site) -> Part {
        match self.literal(node).filter(|_| holder == Holder::One) {
            Some(literal) if self.policy().stores_constants || self.has_stored_constant(node) => {
                let unstored = self.plain(Form::Literal(literal), node);
                Part { holder: Holder::Nothing, edge: self.add(unstored) }
            }
            Some(_) => Part { holder: Holder::Nothing, edge: self.edge(node, site) },
            None => Part { holder, edge: self.edge(node, site) },
        }
    }

    fn make(&mut self, node: NodeId, site: &Site) -> Type {
        let site = &self.labelled(node, site);
        let form = match (&self.program[node], self.literal(node)) {
            (Node::Widened { typed, .. }, _) => {
                let mut made = Type { check: self.checks.of(node), ..self.make(*typed, site) };
                made.layers.push(Layer::Widened(self.checks.of(*typed), made.check));
                return made;
            }
            (Node::Ref(def), _) => Form::Same(Edge::to(TypeId(def.0 as usize))),
            // A person would not store `()` for a constant that may be absent or repeat.
            (_, Some(literal)) if self.policy().stores_constants => {
                return self.constant(node, literal, site);
            }
            (_, Some(literal)) => Form::Literal(literal),
            (Node::Capture(_, inner), _) => return self.make(*inner, site),
            (Node::And(parts) | Node::All(parts), _) => return self.conjunction(node, parts, site),
            (Node::Bool(_), _) => Form::Bool,
            (Node::Number(test), _) => return self.number(node, test),
            (Node::String(_), _) => Form::Text,
            (Node::Raw, _) => Form::Raw,
            (Node::Array(plan), _) if plan.lanes.len() == 1 => {
                return array(self, node, plan, site);
            }
            (Node::Object(plan), _) => return object(self, node, plan, site),
            (Node::Or(_) | Node::One(_), _) => return union(self, node, site),
            (Node::Custom(plan), _) => return custom::custom(self, node, plan, site),
            // No type says more of these than `Value` does.
            (
                Node::Any
                | Node::OfKind(_)
                | Node::Null
                | Node::Array(_)
                | Node::Contains(..)
                | Node::Groups(_)
                | Node::Keys(_)
                | Node::Unclaimed(_)
                | Node::Xor(_)
                | Node::Not(_)
                | Node::If { .. }
                | Node::Macro(_),
                None,
            ) => Form::Value,
        };
        self.plain(form, node)
    }
}

impl Lowering<'_> {
    fn root(&mut self, module: &str, file: FileId) -> Option<TypeId> {
        let root = self.program[file].root?;
        let mut ident = ident::camel(module, "Pattern");
        if let Node::Ref(def) = self.program[self.uncaptured(root)]
            && self.program[def].file == file
            && (self.program[def].name == ident || self.program[file].is_schema())
        {
            return Some(TypeId(def.0 as usize));
        }
        if self.namer.is_taken(file, &ident) {
            ident = format!("{}Root", ident.trim_end_matches('_'));
        }
        let site = self
            .namer
            .top(Name { file, ident, doc: self.program[file].doc.clone(), is_def: false }, true);
        self.file = file;
        let root = self.top(root, &site);
        Some(self.add(root).to)
    }

    fn top(&mut self, node: NodeId, site: &Site) -> Type {
        Type { name: site.own, ..self.make(node, site) }
    }

    /// Whether `node` stands for a def of a file whose constants have types of their own.
    fn has_stored_constant(&self, mut node: NodeId) -> bool {
        loop {
            node = match &self.program[node] {
                Node::Ref(def) if self.program[self.program[*def].file].policy.stores_constants => {
                    return true;
                }
                Node::Ref(def) => self.program[*def].body,
                Node::Capture(_, inner) => *inner,
                _ => return false,
            };
        }
    }

    /// The type and the layers that each custom node stands for. One that has no type yet, such as
    /// one under `!`, gets one now.
    fn customs(&mut self, files: &[(String, FileId)]) -> HashMap<NodeId, (TypeId, usize)> {
        let (mut customs, mut searched) = (HashMap::new(), 0);
        let mut nodes: Vec<_> = self.checks.customs().collect();
        loop {
            for (id, ty) in self.all.iter().enumerate().skip(searched) {
                for (index, layer) in ty.layers.iter().enumerate() {
                    if let Layer::EndOf(node) = layer {
                        customs.entry(*node).or_insert((TypeId(id), index + 1));
                    }
                }
            }
            searched = self.all.len();
            // Outer nodes come later, and give types to those within them.
            let Some((node, file)) =
                std::iter::from_fn(|| nodes.pop()).find(|it| !customs.contains_key(&it.0))
            else {
                return customs;
            };
            let module = files.iter().find(|it| it.1 == file).map_or("", |it| &it.0);
            let ident = format!("{}Part", ident::camel(module, "Pattern"));
            let site = self.namer.top(Name { file, ident, doc: None, is_def: false }, false);
            self.file = file;
            let made = self.make(node, &site);
            self.add(made);
        }
    }

    fn conjunction(&mut self, node: NodeId, parts: &[NodeId], site: &Site) -> Type {
        let mut first = Type { check: self.checks.of(node), ..self.make(parts[0], site) };
        first.layers.extend(parts[1..].iter().map(|&part| Layer::Also(self.checks.of(part))));
        let refuses_integers = |&part: &NodeId| match &self.program[self.program.resolve(part)] {
            Node::Number(test) => test.class == NumberClass::Float,
            Node::Not(inner) => self
                .survey
                .ranges(&[*inner])
                .is_some_and(|sets| sets[0].floats().is_none() && sets[0].literal().is_none()),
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

    fn number(&self, node: NodeId, test: &NumberTest) -> Type {
        let set = NumberSet::new(test);
        let [low, high] = set.integers.unwrap_or_default();
        let rust = match (test.width, test.class) {
            (_, NumberClass::Float | NumberClass::Any) => {
                let keeps_fraction =
                    test.class == NumberClass::Float || self.need_fraction.contains(&node);
                let form = Form::Float { set, keeps_fraction };
                return if test.step().is_some() {
                    self.checked(form, node)
                } else {
                    self.plain(form, node)
                };
            }
            (Some(width), _) => width.name(),
            (_, NumberClass::Unsigned) => "u64",
            (_, NumberClass::Signed) => "i64",
            (_, NumberClass::Integer | NumberClass::Whole)
                if low >= 0 && set.floats().is_none_or(|[low, _]| low > -1.0) =>
            {
                "u64"
            }
            (_, NumberClass::Integer) if high > i64::MAX.into() && self.policy().uses_i128 => {
                "i128"
            }
            (_, NumberClass::Integer | NumberClass::Whole) => "i64",
        };
        let [least, most] = test.width.map_or(
            if rust == "i64" { [i64::MIN.into(), i64::MAX.into()] } else { [i128::MIN, i128::MAX] },
            |it| it.range(),
        );
        let form = Form::Integer {
            rust,
            set,
            is_checked: set.floats().is_some() || low < least || high > most,
        };
        let is_just_whole = test.step().is_none_or(|step| (step.digits, step.exponent) == (1, 0));
        if is_just_whole { self.plain(form, node) } else { self.checked(form, node) }
    }

    fn constant(&mut self, node: NodeId, literal: Literal, site: &Site) -> Type {
        let form = match literal {
            Literal::Null => return self.plain(Form::Literal(literal), node),
            Literal::Bool(_) => Form::Bool,
            Literal::Integer(integer) => {
                Form::any_integer(if integer > i64::MAX.into() { "u64" } else { "i64" })
            }
            Literal::Float(_) => Form::any_number(),
            Literal::String(text) => {
                let word = Word { variant: word_variant(&text), text, doc: None };
                let is_alone = matches!(self.program[node], Node::String(_));
                let form = Form::Words(vec![word]);
                let ty = if is_alone { self.plain(form, node) } else { self.checked(form, node) };
                return Type { name: Some(self.namer.wish(site)), ..ty };
            }
        };
        self.checked(form, node)
    }
}
