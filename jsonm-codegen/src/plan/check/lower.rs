//! From the nodes of a program to checks.

use std::collections::{HashMap, HashSet};

use jsonm_parse::pattern::{self, Count, Node, NodeId, Operator, Program, StringTest};

use super::{Array, Check, CheckId, Group, Named, Object};
use crate::{
    ident,
    plan::{kind::Kind, number::NumberSet, wording},
};

/// The checks, and the check of each node.
pub(super) fn lower(program: &Program, roots: &[(String, NodeId)]) -> (Vec<Named>, Vec<CheckId>) {
    let mut lowering = Lowering {
        program,
        all: Vec::new(),
        known: HashMap::new(),
        states: vec![State::Waiting; program.nodes.len()],
    };
    for (name, root) in roots {
        lowering.node(*root, &Path::top(name));
    }
    for def in &program.defs {
        lowering.node(def.body, &Path::top(&def.name));
    }
    let nodes = (0..program.nodes.len() as u32).map(NodeId);
    let of_node = nodes.map(|node| lowering.node(node, &Path::top("value"))).collect();
    (lowering.all, of_node)
}

#[derive(Clone, Copy)]
enum State {
    Waiting,
    /// Being lowered. It has a place in the list already if it has reached itself.
    Started(Option<CheckId>),
    Done(CheckId),
}

/// The last two steps on the way to a node, which name its check.
#[derive(Clone)]
struct Path {
    last: String,
    name: String,
}

impl Path {
    fn top(name: &str) -> Self {
        let name = ident::snake(name, "pattern");
        Self { last: name.clone(), name }
    }

    fn key(&self, key: &str) -> Self {
        let last = ident::snake(key, "member");
        Self { name: ident::snake(&format!("{} {last}", self.last), "member"), last }
    }

    fn part(&self, word: &str) -> Self {
        Self { last: self.last.clone(), name: self.key(word).name }
    }
}

struct Lowering<'p> {
    program: &'p Program,
    all: Vec<Named>,
    known: HashMap<(Check, String), CheckId>,
    states: Vec<State>,
}

impl Lowering<'_> {
    fn node(&mut self, node: NodeId, path: &Path) -> CheckId {
        let program = self.program;
        match &program[node] {
            Node::Capture(_, inner) => return self.node(*inner, path),
            Node::Ref(def) => {
                return self.node(program[*def].body, &Path::top(&program[*def].name));
            }
            _ => {}
        }
        let index = node.0 as usize;
        match self.states[index] {
            State::Done(id) | State::Started(Some(id)) => return id,
            State::Started(None) => {
                let id = CheckId(self.all.len());
                self.all.push(Named {
                    check: Check::Any,
                    name: String::new(),
                    expected: String::new(),
                });
                self.states[index] = State::Started(Some(id));
                return id;
            }
            State::Waiting => self.states[index] = State::Started(None),
        }
        let mut id = self.fresh(node, path);
        if let State::Started(Some(place)) = self.states[index] {
            let Named { check, name, expected } = &self.all[id.0];
            let copy =
                Named { check: check.clone(), name: name.clone(), expected: expected.clone() };
            self.all[place.0] = copy;
            id = place;
        }
        self.states[index] = State::Done(id);
        id
    }

    fn fresh(&mut self, node: NodeId, path: &Path) -> CheckId {
        let program = self.program;
        let mut parts = |nodes: &[NodeId]| -> Vec<CheckId> {
            nodes.iter().map(|&part| self.node(part, &path.part("part"))).collect()
        };
        let check = match &program[node] {
            Node::Any => Check::Any,
            Node::Null => Check::Null,
            Node::Bool(value) => Check::Bool(*value),
            Node::Number(test) => Check::Number(vec![NumberSet::new(test)]),
            Node::String(StringTest::Literal(text)) => Check::Words(vec![text.clone()]),
            Node::String(test) => Check::String(test.clone()),
            Node::And(nodes) => Check::And(parts(nodes)),
            Node::Xor(nodes) => Check::Xor(parts(nodes)),
            Node::Not(inner) => Check::Not(parts(&[*inner])[0]),
            Node::Macro(name) => Check::Macro(name.clone()),
            Node::Array(array) => self.array(array, path),
            Node::Object(object) => self.object(object, path),
            Node::Groups(groups) => {
                Check::Groups(groups.iter().map(|it| self.group(it, path)).collect())
            }
            Node::Raw
            | Node::OfKind(_)
            | Node::Contains(..)
            | Node::Keys(_)
            | Node::Unclaimed(_)
            | Node::Spread(..)
            | Node::One(_)
            | Node::All(_)
            | Node::If { .. }
            | Node::Custom(_) => unimplemented!(),
            Node::Or(_) | Node::Ref(_) | Node::Capture(..) => return self.union(node, path),
        };
        self.intern(check, wording::expected(program, node), path)
    }

    fn intern(&mut self, check: Check, expected: String, path: &Path) -> CheckId {
        *self.known.entry((check, expected)).or_insert_with_key(|(check, expected)| {
            let name = if is_commonplace(check, &self.all) {
                let words = expected.split(' ').filter(|word| !matches!(*word, "a" | "an"));
                ident::snake(&words.collect::<Vec<_>>().join(" "), "value")
            } else {
                path.name.clone()
            };
            self.all.push(Named { check: check.clone(), name, expected: expected.clone() });
            CheckId(self.all.len() - 1)
        })
    }

    fn is_any(&self, node: NodeId) -> bool {
        self.program[node] == Node::Any
    }

    fn array(&mut self, array: &pattern::Array, path: &Path) -> Check {
        if let [lane] = &array.lanes[..]
            && let [entry] = &lane[..]
            && (entry.count, array.length) == (Count::ANY, Count::ANY)
            && self.is_any(entry.node)
        {
            return Check::AnyOf(Kind::Array);
        }
        Check::Array(Array::new(array, |node| self.node(node, &path.part("item"))))
    }

    fn object(&mut self, object: &pattern::Object, path: &Path) -> Check {
        if let ([], [rule]) = (&object.fields[..], &object.rules[..])
            && rule.key.is_none()
            && self.is_any(rule.value)
        {
            return Check::AnyOf(Kind::Object);
        }
        Check::Object(Object::new(object, |node, key| {
            self.node(node, &key.map_or_else(|| path.part("value"), |key| path.key(key)))
        }))
    }

    fn group(&mut self, group: &pattern::Group, path: &Path) -> Group {
        let operators = std::iter::once(Operator::And).chain(group.rest.iter().map(|it| it.0));
        let pairs = operators.zip(group.pairs()).map(|(operator, pair)| {
            (operator, pair.key.clone(), self.node(pair.value, &path.part("value")))
        });
        Group { pairs: pairs.collect(), count: group.count }
    }

    /// All the literal strings of a union become one branch, and so do its numbers and booleans.
    fn union(&mut self, union: NodeId, path: &Path) -> CheckId {
        let program = self.program;
        let mut leaves = Vec::new();
        self.flatten(union, &path.part("branch"), &mut HashSet::new(), &mut leaves);
        let family = |node: NodeId| match program[node] {
            Node::String(StringTest::Literal(_)) => Some(Kind::String),
            Node::Number(_) => Some(Kind::Number),
            Node::Bool(_) => Some(Kind::Bool),
            _ => None,
        };
        let (mut branches, mut merged) = (Vec::new(), HashSet::new());
        for (leaf, leaf_path) in &leaves {
            match family(*leaf) {
                None => branches.push(self.node(*leaf, leaf_path)),
                Some(kind) if merged.insert(kind) => {
                    let kin = leaves.iter().map(|it| it.0).filter(|&it| family(it) == Some(kind));
                    let kin: Vec<_> = kin.collect();
                    let check = merge(kin.iter().map(|&node| &program[node]));
                    branches.push(self.intern(check, program.describe_any(&kin), path));
                }
                Some(_) => {}
            }
        }
        let mut seen = HashSet::new();
        branches.retain(|&branch| seen.insert(branch));
        match branches[..] {
            [only] => only,
            _ => self.intern(Check::Or(branches), program.describe(union), path),
        }
    }

    fn flatten(
        &self,
        node: NodeId,
        path: &Path,
        seen: &mut HashSet<NodeId>,
        leaves: &mut Vec<(NodeId, Path)>,
    ) {
        if !seen.insert(node) {
            return;
        }
        match &self.program[node] {
            Node::Or(branches) => {
                branches.iter().for_each(|&it| self.flatten(it, path, seen, leaves))
            }
            Node::Capture(_, inner) => self.flatten(*inner, path, seen, leaves),
            Node::Ref(def) => {
                let def = &self.program[*def];
                self.flatten(def.body, &Path::top(&def.name), seen, leaves);
            }
            _ => leaves.push((node, path.clone())),
        }
    }
}

/// One check for nodes that are all literal strings, all numbers or all booleans.
fn merge<'p>(nodes: impl Iterator<Item = &'p Node>) -> Check {
    let (mut words, mut sets, mut booleans) = (Vec::new(), Vec::new(), HashSet::new());
    let mut seen = HashSet::new();
    for node in nodes {
        match node {
            Node::String(StringTest::Literal(word)) if seen.insert(word) => {
                words.push(word.clone())
            }
            Node::Number(test) => sets.push(NumberSet::new(test)),
            Node::Bool(value) => drop(booleans.insert(*value)),
            _ => {}
        }
    }
    match booleans.iter().next() {
        Some(&value) => Check::Bool(value.filter(|_| booleans.len() == 1)),
        None if sets.is_empty() => Check::Words(words),
        None => Check::Number(sets),
    }
}

/// Whether it is likely to be shared by so many places that none of them should name it.
fn is_commonplace(check: &Check, all: &[Named]) -> bool {
    match check {
        Check::Any | Check::AnyOf(_) | Check::Null | Check::Bool(_) => true,
        Check::String(test) => {
            matches!(test, StringTest::Length(Count::ANY) | StringTest::Format(_))
        }
        Check::Number(sets) => sets.iter().all(NumberSet::is_whole_class),
        Check::Or(branches) => branches.iter().all(|it| is_commonplace(&all[it.0].check, all)),
        _ => false,
    }
}
