//! From the nodes of a program to types.

use std::collections::{HashMap, HashSet};

use jsonm_parse::pattern::{
    self, Count, FileId, Node, NodeId, NumberClass, NumberTest, Presence, Program, StringTest,
};

use super::{
    Edge, Form, Holder, Name, NameId, Part, Slot, Type, TypeId, Types, Variant,
    name::{Namer, Place},
    variant::word_variant,
};
use crate::{
    ident::{self, Scope},
    plan::{
        check::{self, CheckId, Checks, Literal},
        number::NumberSet,
    },
};

/// The standard library implements its traits for tuples up to this length.
const MAX_TUPLE: usize = 12;

pub(super) fn lower(program: &Program, checks: &Checks, roots: &[(String, FileId)]) -> Types {
    let mut namer = Namer::default();
    for (_, file) in roots {
        let uses = [
            ("Captures", !program[*file].captures.is_empty()),
            ("Macros", !program[*file].macros.is_empty()),
        ];
        uses.iter().filter(|it| it.1).for_each(|it| namer.reserve(*file, it.0));
    }
    let def_places: Vec<_> = (program.defs.iter())
        .map(|def| {
            let ident = ident::as_written(&def.name);
            namer.top(Name { file: def.file, ident, doc: def.doc.clone(), is_def: true })
        })
        .collect();
    // A def's type has the def's own index, so that it can be used before it is made.
    let all = program.defs.iter().map(|def| plain(Form::Value, checks.of(def.body))).collect();
    let mut lowering = Lowering { program, checks, namer, all, shared: HashMap::new() };
    for (index, (def, place)) in program.defs.iter().zip(def_places).enumerate() {
        lowering.all[index] = lowering.top(def.body, &place);
    }
    let roots = roots.iter().filter_map(|(name, file)| Some((*file, lowering.root(name, *file)?)));
    let roots = roots.collect();
    Types { all: lowering.all, names: lowering.namer.finish(), roots, declared: HashMap::new() }
}

fn plain(form: Form, check: CheckId) -> Type {
    let also = Vec::new();
    Type { form, check, own_check: check, also, name: None, is_tuple_struct: false, borrows: false }
}

pub(super) struct Lowering<'p> {
    pub program: &'p Program,
    pub checks: &'p Checks,
    namer: Namer,
    all: Vec<Type>,
    /// Types made of no def, struct or enum, by their check and what they hold.
    shared: HashMap<(CheckId, Option<TypeId>, &'static str), TypeId>,
}

impl Lowering<'_> {
    fn root(&mut self, module: &str, file: FileId) -> Option<TypeId> {
        let root = self.program[file].root?;
        let mut ident = ident::camel(module, "Pattern");
        if let Node::Ref(def) = self.program[self.uncaptured(root)]
            && (self.program[def].file, &self.program[def].name) == (file, &ident)
        {
            return Some(TypeId(def.0 as usize));
        }
        if self.namer.is_taken(file, &ident) {
            ident = format!("{}Root", ident.trim_end_matches('_'));
        }
        let place = self.namer.top(Name {
            file,
            ident,
            doc: self.program[file].doc.clone(),
            is_def: false,
        });
        let root = self.top(root, &place);
        Some(self.add(root).to)
    }

    fn top(&mut self, node: NodeId, place: &Place) -> Type {
        Type { name: place.own, ..self.make(node, place) }
    }

    pub fn uncaptured(&self, mut node: NodeId) -> NodeId {
        while let Node::Capture(_, inner) = self.program[node] {
            node = inner;
        }
        node
    }

    fn edge(&mut self, node: NodeId, place: &Place) -> Edge {
        let made = self.make(node, place);
        self.add(made)
    }

    fn add(&mut self, made: Type) -> Edge {
        let is_plain = made.name.is_none() && made.also.is_empty();
        let holds_leaf = |edge: &Edge| {
            edge.to.0 >= self.program.defs.len() && self.all[edge.to.0].form.stored().is_empty()
        };
        let key = match &made.form {
            Form::Same(edge) if is_plain => return *edge,
            Form::Nullable(edge) | Form::List(_, edge) if holds_leaf(edge) => {
                Some((Some(edge.to), ""))
            }
            Form::Integer(width) => Some((None, *width)),
            Form::Float => Some((None, "f64")),
            Form::Text => Some((None, "str")),
            Form::Bool => Some((None, "bool")),
            Form::Value => Some((None, "Value")),
            _ => None,
        };
        let fresh = TypeId(self.all.len());
        let to = match key.filter(|_| is_plain) {
            Some((inner, form)) => *self.shared.entry((made.check, inner, form)).or_insert(fresh),
            None => fresh,
        };
        if to == fresh {
            self.all.push(made);
        }
        Edge { to, is_boxed: false }
    }

    fn make(&mut self, node: NodeId, place: &Place) -> Type {
        let check = self.checks.of(node);
        let form = match (&self.program[node], self.literal(node)) {
            (Node::Ref(def), _) => Form::Same(Edge { to: TypeId(def.0 as usize), is_boxed: false }),
            (_, Some(literal)) => Form::Literal(literal),
            (Node::Capture(_, inner), _) => return self.make(*inner, place),
            (Node::And(parts), _) => {
                let mut first = Type { check, ..self.make(parts[0], place) };
                first.also.extend(parts[1..].iter().map(|&part| self.checks.of(part)));
                return first;
            }
            (Node::Bool(_), _) => Form::Bool,
            (Node::Number(test), _) => number(test),
            (Node::String(_), _) => Form::Text,
            (Node::Array(array), _) if array.lanes.len() == 1 => {
                return self.array(array, check, place);
            }
            (Node::Object(object), _) => return self.object(object, check, place),
            (Node::Or(_), _) => return self.union(node, place),
            _ => Form::Value,
        };
        plain(form, check)
    }

    /// The one value of `node`, or of the part that decides its type.
    pub fn literal(&self, node: NodeId) -> Option<Literal> {
        match &self.program[node] {
            Node::Ref(def) => self.literal(self.program[*def].body),
            Node::Capture(_, inner) => self.literal(*inner),
            Node::And(parts) => self.literal(parts[0]),
            _ => self.checks.literal(self.checks.of(node)),
        }
    }

    fn part(&mut self, node: NodeId, holder: Holder, place: &Place) -> Part {
        let is_implied = holder == Holder::One && self.literal(node).is_some();
        Part {
            holder: if is_implied { Holder::Nothing } else { holder },
            edge: self.edge(node, place),
        }
    }

    fn array(&mut self, array: &pattern::Array, check: CheckId, place: &Place) -> Type {
        let (plan, lane) = (check::Array::new(array, |node| self.checks.of(node)), &array.lanes[0]);
        if let [entry] = &lane[..]
            && entry.count != Count::ONE
        {
            let item = self.edge(entry.node, &self.namer.item(place, "Item"));
            return plain(Form::List(plan, item), check);
        }
        let is_stored =
            |it: &&pattern::Entry| it.count != Count::ONE || self.literal(it.node).is_none();
        let name =
            (lane.iter().filter(is_stored).count() > MAX_TUPLE).then(|| self.namer.wish(place));
        let parts = lane.iter().enumerate().map(|(index, entry)| {
            self.part(entry.node, Holder::of(entry.count), &place.within(&format!("Item{index}")))
        });
        let form = Form::Tuple(plan, array.cut, parts.collect());
        Type { name, is_tuple_struct: name.is_some(), ..plain(form, check) }
    }

    fn object(&mut self, object: &pattern::Object, check: CheckId, place: &Place) -> Type {
        let plan = check::Object::new(object, |node, _| self.checks.of(node));
        let has_fields = object.fields.iter().any(|field| field.presence != Presence::Forbidden);
        let is_stored = |rule: &pattern::KeyRule| {
            let is_wildcard = rule.key.is_none() && self.program[rule.value] == Node::Any;
            !is_wildcard || (!has_fields && object.rules.len() == 1)
        };
        let stored: Vec<_> = object.rules.iter().map(is_stored).collect();
        let is_map = !has_fields && stored.iter().filter(|&&it| it).count() == 1;
        let name = (!is_map).then(|| self.namer.wish(place));

        let mut slots = Vec::new();
        for field in &object.fields {
            let holder = match field.presence {
                Presence::Required => Holder::One,
                Presence::Optional => Holder::Option,
                Presence::Forbidden => Holder::Nothing,
            };
            let at = |name| place.key(name, &field.key, holder != Holder::One, field.doc.clone());
            let part = self.part(field.value, holder, &name.map_or_else(|| place.clone(), at));
            slots.push(Slot {
                part,
                name: ident::snake(&field.key, "member"),
                doc: field.doc.clone(),
            });
        }
        for (rule, is_stored) in object.rules.iter().zip(stored) {
            let place =
                name.map_or_else(|| self.namer.item(place, "Value"), |it| place.part(it, "Extra"));
            let part = self.part(
                rule.value,
                if is_stored { Holder::Many } else { Holder::Nothing },
                &place,
            );
            slots.push(Slot { part, name: "extra".to_owned(), doc: rule.doc.clone() });
        }
        separate_fields(&mut slots, object);
        let form = if is_map { Form::Map(plan, slots) } else { Form::Struct(plan, slots) };
        Type { name, ..plain(form, check) }
    }

    fn union(&mut self, union: NodeId, place: &Place) -> Type {
        let check = self.checks.of(union);
        let (mut branches, mut seen) = (Vec::new(), HashSet::new());
        self.flatten(union, &mut branches);
        branches.retain(|&branch| seen.insert(self.checks.of(branch)));
        let count = branches.len();
        branches.retain(|&branch| self.program[branch] != Node::Null);
        if branches.len() == count {
            return self.alternatives(&branches, check, place);
        }
        let place = if place.own.is_some() { place.within("Value") } else { place.clone() };
        let inner = self.alternatives(&branches, check, &place);
        plain(Form::Nullable(self.add(inner)), check)
    }

    fn flatten(&self, node: NodeId, branches: &mut Vec<NodeId>) {
        match &self.program[self.uncaptured(node)] {
            Node::Or(nodes) => nodes.iter().for_each(|&node| self.flatten(node, branches)),
            _ => branches.push(self.uncaptured(node)),
        }
    }

    fn alternatives(&mut self, branches: &[NodeId], check: CheckId, place: &Place) -> Type {
        if let [only] = branches {
            return self.make(*only, place);
        }
        if branches.iter().all(|&branch| matches!(self.program[branch], Node::Bool(_))) {
            return plain(Form::Bool, check);
        }
        let (name, mut scope) = (self.namer.wish(place), Scope::default());
        let word = |&branch: &NodeId| match &self.program[branch] {
            Node::String(StringTest::Literal(word)) => {
                Some((word.clone(), scope.claim(&word_variant(word))))
            }
            _ => None,
        };
        let form = match branches.iter().map(word).collect() {
            Some(words) => Form::Words(words),
            None => Form::Enum(self.variants(branches, name, place)),
        };
        Type { name: Some(name), ..plain(form, check) }
    }

    fn variants(&mut self, branches: &[NodeId], parent: NameId, place: &Place) -> Vec<Variant> {
        let names = self.variant_names(branches);
        let variant = |(&branch, name): (_, String)| Variant {
            part: self.part(branch, Holder::One, &place.part(parent, &name)),
            name,
        };
        branches.iter().zip(names).map(variant).collect()
    }
}

fn number(test: &NumberTest) -> Form {
    let [low, high] = NumberSet::new(test).integers.unwrap_or_default();
    match test.class {
        NumberClass::Unsigned => Form::Integer("u64"),
        NumberClass::Signed | NumberClass::Whole => Form::Integer("i64"),
        NumberClass::Integer if low >= 0 => Form::Integer("u64"),
        NumberClass::Integer if high <= i64::MAX.into() => Form::Integer("i64"),
        NumberClass::Integer => Form::Integer("i128"),
        NumberClass::Float | NumberClass::Any => Form::Float,
    }
}

/// Where names collide, required keys choose before optional ones, and a key that is spelled like
/// its field before one that is not.
fn separate_fields(slots: &mut [Slot], object: &pattern::Object) {
    let mut order: Vec<_> =
        (0..slots.len()).filter(|&it| slots[it].part.holder != Holder::Nothing).collect();
    order.sort_by_key(|&index| {
        let field = object.fields.get(index);
        let rank = field.map(|it| (it.presence != Presence::Required, it.key != slots[index].name));
        (rank.is_none(), rank)
    });
    let (mut scope, mut losers) = (Scope::default(), Vec::new());
    for index in order {
        if scope.has(&slots[index].name) {
            losers.push(index);
        } else {
            scope.claim(&slots[index].name);
        }
    }
    losers.into_iter().for_each(|index| slots[index].name = scope.claim(&slots[index].name));
}
