//! From the nodes of a program to checks.

use std::collections::{HashMap, HashSet};

use jsonm_parse::pattern::{
    self, Count, FileId, Kind, Kinds, Node, NodeId, NumberSet, Operator, Program, StringTest,
    Survey, wording,
};

use super::{
    model::{Array, Check, CheckId, Cover, Group, Object},
    store::{Checks, Named},
};
use crate::ident;

/// The checks of all the defs and of the roots of `files`, which come with their modules' names.
pub(crate) fn lower(survey: &Survey<'_>, files: &[(String, FileId)]) -> Checks {
    let program = survey.program;
    let (checks, known, started, reserved) = Default::default();
    let mut lowering = Lowering { program, survey, checks, known, started, reserved };
    for (name, file) in files {
        program[*file]
            .root
            .into_iter()
            .for_each(|root| lowering.walk(root, Path::top(name, *file)));
    }
    for (_, def) in program.defs() {
        lowering.walk(def.body, Path::top(&def.name, def.file));
    }
    lowering.checks.close();
    lowering.checks
}

/// The type of a node that is merged with its like in a union: a literal string, a range of
/// numbers or a boolean.
pub(crate) fn family(survey: &Survey<'_>, node: NodeId) -> Option<Kind> {
    match &survey.program[survey.resolve(node)] {
        Node::String(StringTest::Literal(_)) => Some(Kind::String),
        Node::Number(test) if test.step().is_none() => Some(Kind::Number),
        Node::Bool(_) => Some(Kind::Bool),
        _ => None,
    }
}

/// The last two keys on the way to a node, which name its check.
#[derive(Clone)]
struct Path {
    last: String,
    name: String,
    file: FileId,
}

impl Path {
    fn top(name: &str, file: FileId) -> Self {
        let name = ident::snake(name, "pattern");
        Self { last: name.clone(), name, file }
    }

    fn key(&self, key: &str) -> Self {
        let last = ident::snake(key, "member");
        Self {
            name: ident::shortened(format!(
                "{}_{}",
                self.last.trim_end_matches('_'),
                last.trim_start_matches('_')
            )),
            last,
            file: self.file,
        }
    }

    fn part(&self, part: &str) -> Self {
        Self {
            name: ident::shortened(format!("{}_{part}", self.last.trim_end_matches('_'))),
            ..self.clone()
        }
    }
}

/// What tells apart two nodes that have one check and one description, but differ in their type or
/// in how they are blamed.
#[derive(Default, PartialEq, Eq, Hash)]
struct Signature {
    as_written: Vec<CheckId>,
    discriminators: Vec<(String, Vec<String>)>,
}

struct Lowering<'p> {
    program: &'p Program,
    survey: &'p Survey<'p>,
    checks: Checks,
    known: HashMap<(Check, String, Signature), CheckId>,
    started: HashSet<NodeId>,
    /// The ids that nodes were given before their checks were made, because they reach themselves.
    reserved: HashMap<NodeId, CheckId>,
}

impl Lowering<'_> {
    /// Lowers all that `start` reaches, each node after those that it needs. A chain of defs can
    /// have any length, so the way is kept in a list and not on the stack.
    fn walk(&mut self, start: NodeId, path: Path) {
        let mut pending = vec![(start, path, false)];
        while let Some((node, path, has_parts)) = pending.pop() {
            if has_parts {
                self.finish(node, &path);
            } else if self.started.insert(node) {
                let parts = self.parts(node, &path);
                pending.push((node, path, true));
                pending.extend(parts.into_iter().rev().map(|(part, path)| (part, path, false)));
            }
        }
    }

    fn parts(&self, node: NodeId, path: &Path) -> Vec<(NodeId, Path)> {
        let named = |nodes: Vec<NodeId>, path: Path| {
            nodes.into_iter().map(move |part| (part, path.clone()))
        };
        let children = self.program[node].children();
        match &self.program[node] {
            Node::Ref(def) => {
                let def = &self.program[*def];
                vec![(def.body, Path::top(&def.name, def.file))]
            }
            Node::Object(object) => {
                let fields = object.fields.iter().map(|field| (field.value, path.key(&field.key)));
                fields
                    .chain(object.rules.iter().map(|rule| (rule.value, path.part("value"))))
                    .collect()
            }
            // A def that is being lowered further up has branches that have not been reached yet.
            Node::Or(_) => {
                named([children, self.survey.checked_branches(node)].concat(), path.part("branch"))
                    .collect()
            }
            Node::One(_) => named(children, path.part("branch")).collect(),
            Node::Array(_) | Node::Contains(..) => named(children, path.part("item")).collect(),
            Node::Groups(_) => named(children, path.part("value")).collect(),
            Node::Capture(..) | Node::Custom(_) | Node::Widened { .. } => {
                named(children, path.clone()).collect()
            }
            _ => {
                let merged = self.program.merged(node).map(|merged| (merged, path.clone()));
                merged.into_iter().chain(named(children, path.part("part"))).collect()
            }
        }
    }

    /// The check of `node`, or for one that is still being lowered, the id that its check will have.
    fn of(&mut self, mut node: NodeId, path: &Path) -> CheckId {
        loop {
            node = match &self.program[node] {
                Node::Ref(def) => self.program[*def].body,
                Node::Capture(_, inner) => *inner,
                _ => break,
            };
        }
        if let Some(&id) = self.checks.of_node.get(&node).or(self.reserved.get(&node)) {
            return id;
        }
        let id = CheckId(self.checks.all.len());
        let (name, expected) = Default::default();
        self.checks.all.push(Named {
            check: Check::Any,
            name,
            expected,
            kinds: Kinds::ALL,
            node,
            file: path.file,
        });
        self.reserved.insert(node, id);
        id
    }

    fn finish(&mut self, node: NodeId, path: &Path) {
        let mut id = self.fresh(node, path);
        if let Some(reserved) = self.reserved.remove(&node) {
            self.checks.all[reserved.0] = self.checks.all[id.0].clone();
            id = reserved;
        }
        self.checks.of_node.insert(node, id);
    }

    fn fresh(&mut self, node: NodeId, path: &Path) -> CheckId {
        let program = self.program;
        let mut signature = Signature::default();
        let written = node;
        let node = match &program[node] {
            Node::Ref(_) | Node::Capture(..) => return self.of(node, path),
            Node::Widened { typed, also } => return self.widened(node, [*typed, *also], path),
            Node::And(parts) if program.merged(node).is_some() => {
                signature.as_written = self.each(parts, path);
                program.resolve(node)
            }
            _ => node,
        };
        let check = match &program[node] {
            Node::Any | Node::Raw | Node::OfKind(Kinds::ALL) => Check::Any,
            Node::OfKind(kinds) => Check::OfKind(*kinds),
            Node::Null => Check::Null,
            Node::Bool(value) => Check::Bool(*value),
            Node::Number(test) => match test.step() {
                Some(step) => Check::Multiple(NumberSet::new(test), step),
                None => Check::Number(vec![NumberSet::new(test)]),
            },
            Node::String(StringTest::Literal(text)) => Check::Words(vec![text.clone()]),
            Node::String(test) => Check::String(test.clone()),
            Node::Array(array) if array.is_unique => {
                let plain = self.array(array, path);
                self.with_extra(
                    node,
                    plain,
                    (Check::Unique, "an array with no two equal elements".to_owned()),
                    path,
                )
            }
            Node::Array(array) => self.array(array, path),
            Node::Contains(item, count) => Check::Contains(self.of(*item, path), *count),
            Node::Object(object) if object.size != Count::ANY => {
                let plain = self.object(object, path);
                self.with_extra(
                    node,
                    plain,
                    (Check::Size(object.size), program.describe(node)),
                    path,
                )
            }
            Node::Object(object) => self.object(object, path),
            Node::Groups(groups) => {
                Check::Groups(groups.iter().map(|it| self.group(it, path)).collect())
            }
            Node::Keys(test) => Check::Keys(self.of(*test, path)),
            Node::Unclaimed(unclaimed) => self.unclaimed(unclaimed, path),
            // Its other branches are there for their types. Trying those may need the vetting.
            Node::Or(branches) if self.ends_in_any(branches, path.file) => {
                let typed = &branches[..branches.len() - 1];
                let has = |kind| typed.iter().any(|&it| self.survey.kinds(it).has(kind));
                if has(Kind::Object) || has(Kind::Array) { Check::Vetted } else { Check::Any }
            }
            Node::Or(_) | Node::One(_) => {
                let branches = self.survey.checked_branches(node);
                let tags = branches.iter().filter_map(|branch| program.label(*branch)?.tag.clone());
                signature.discriminators = tags.collect();
                let (all, kept) =
                    (self.each(&branches, path), self.merged_branches(&branches, path));
                let is_plain = signature.as_written.is_empty();
                let others =
                    branches.iter().filter(|&&it| family(self.survey, it).is_none()).count();
                match (&program[node], &kept[..]) {
                    (_, _)
                        if branches.len() == 1
                            && is_plain
                            && !self.reserved.contains_key(&node) =>
                    {
                        return all[0];
                    }
                    (Node::One(_), _) => Check::One(all),
                    (_, &[only]) if others == 0 && is_plain => return only,
                    _ => {
                        // A branch that is written twice is tried once, but blamed as one of several.
                        if HashSet::<&CheckId>::from_iter(&all).len() < all.len() {
                            signature.as_written.extend(all);
                        }
                        Check::Or(kept)
                    }
                }
            }
            Node::And(parts) | Node::All(parts) => Check::And(self.each(parts, path)),
            Node::Xor(parts) => Check::Xor(self.each(parts, path)),
            Node::Not(inner) => Check::Not(self.of(*inner, path)),
            Node::If { test, then, otherwise } => {
                let [test, then, otherwise] = [test, then, otherwise].map(|it| self.of(*it, path));
                Check::If { test, then, otherwise }
            }
            Node::Custom(custom) => Check::Custom(node, self.of(custom.inner, path)),
            Node::Macro(name) => Check::Macro(name.clone()),
            Node::Ref(_) | Node::Capture(..) | Node::Widened { .. } => {
                unreachable!("resolved above, or by linking")
            }
        };
        self.intern(
            (check, wording::expected(program, node), signature),
            written,
            self.survey.kinds(node),
            path,
        )
    }

    /// What passes either of two nodes, with the errors of the first.
    fn widened(&mut self, node: NodeId, ways: [NodeId; 2], path: &Path) -> CheckId {
        let expected = wording::expected(self.program, self.program.resolve(node));
        let kinds = self.survey.kinds(ways[0]).or(self.survey.kinds(ways[1]));
        let any = (Check::Any, "any value".to_owned(), Signature::default());
        let (then, [typed, also]) =
            (self.intern(any, node, Kinds::ALL, path), ways.map(|it| self.of(it, path)));
        [also, typed].into_iter().fold(typed, |otherwise, test| {
            let check = Check::If { test, then, otherwise };
            self.intern((check, expected.clone(), Signature::default()), node, kinds, path)
        })
    }

    fn each(&mut self, nodes: &[NodeId], path: &Path) -> Vec<CheckId> {
        nodes.iter().map(|&node| self.of(node, path)).collect()
    }

    fn intern(
        &mut self,
        key: (Check, String, Signature),
        node: NodeId,
        kinds: Kinds,
        path: &Path,
    ) -> CheckId {
        let all = &mut self.checks.all;
        *self.known.entry(key).or_insert_with_key(|(check, expected, _)| {
            let name = if is_commonplace(check, all) {
                let terms = expected.split(' ').filter(|term| !matches!(*term, "a" | "an"));
                ident::snake(&terms.collect::<Vec<_>>().join(" "), "value")
            } else {
                path.name.clone()
            };
            all.push(Named {
                check: check.clone(),
                name,
                expected: expected.clone(),
                kinds,
                node,
                file: path.file,
            });
            CheckId(all.len() - 1)
        })
    }

    /// The check of an array or an object, and then a check of it as a whole.
    fn with_extra(
        &mut self,
        node: NodeId,
        plain: Check,
        extra: (Check, String),
        path: &Path,
    ) -> Check {
        let plain = (plain, wording::expected(self.program, node), Signature::default());
        let plain = self.intern(plain, node, self.survey.kinds(node), path);
        Check::And(vec![
            plain,
            self.intern(
                (extra.0, extra.1, Signature::default()),
                node,
                Kinds::ALL,
                &path.part("size"),
            ),
        ])
    }

    /// Whether a schema's union has a last branch that takes anything. The simplifier leaves that only
    /// for a property whose type depends on a condition.
    fn ends_in_any(&self, branches: &[NodeId], file: FileId) -> bool {
        self.program[file].is_schema() && branches.last().is_some_and(|&last| self.is_any(last))
    }

    fn is_any(&self, node: NodeId) -> bool {
        matches!(self.program[node], Node::Any | Node::Raw)
    }

    fn array(&mut self, array: &pattern::Array, path: &Path) -> Check {
        if let [lane] = &array.lanes[..]
            && let [entry] = &lane[..]
            && (entry.count, array.length) == (Count::ANY, Count::ANY)
            && self.is_any(entry.node)
        {
            return Check::OfKind(Kind::Array.into());
        }
        Check::Array(Array::new(self.survey, array, |node| self.of(node, path)))
    }

    fn object(&mut self, object: &pattern::Object, path: &Path) -> Check {
        if let ([], [rule]) = (&object.fields[..], &object.rules[..])
            && rule.key.is_none()
            && self.is_any(rule.value)
        {
            return Check::OfKind(Kind::Object.into());
        }
        Check::Object(Object::new(object, |node| self.of(node, path)))
    }

    fn group(&mut self, group: &pattern::Group, path: &Path) -> Group {
        let operators = std::iter::once(Operator::And).chain(group.rest.iter().map(|it| it.0));
        let pairs = operators
            .zip(group.pairs())
            .map(|(operator, pair)| (operator, pair.key.clone(), self.of(pair.value, path)));
        Group {
            pairs: pairs.collect(),
            count: group.count,
            enough_members: wording::enough_members(self.program, group),
        }
    }

    fn unclaimed(&mut self, unclaimed: &pattern::Unclaimed, path: &Path) -> Check {
        let program = self.program;
        let claim = |claim: &pattern::Claim| {
            let when = (program[program.resolve(claim.when)] != Node::Any)
                .then(|| self.of(claim.when, path));
            (
                when,
                match claim.covers {
                    pattern::Cover::Keys(test) => Cover::Keys(self.of(test, path)),
                    pattern::Cover::First(count) => Cover::First(count),
                    pattern::Cover::Elements(test) => Cover::Elements(self.of(test, path)),
                },
            )
        };
        let claims = unclaimed.claims.iter().map(claim).collect();
        let rest = (program[program.resolve(unclaimed.rest)] != Node::NEVER)
            .then(|| self.of(unclaimed.rest, path));
        Check::Unclaimed { kind: unclaimed.kind, claims, rest }
    }

    /// The different checks of `branches`, of which each [`family`] has one.
    fn merged_branches(&mut self, branches: &[NodeId], path: &Path) -> Vec<CheckId> {
        let (program, survey) = (self.program, self.survey);
        let (mut kept, mut merged) = (Vec::new(), HashSet::new());
        for &branch in branches {
            match family(survey, branch) {
                None => kept.push(self.of(branch, path)),
                Some(kind) if merged.insert(kind) => {
                    let kin: Vec<_> = branches
                        .iter()
                        .copied()
                        .filter(|&it| family(survey, it) == Some(kind))
                        .collect();
                    let check = merge(kin.iter().map(|&node| &program[program.resolve(node)]));
                    kept.push(self.intern(
                        (check, program.describe_any(&kin), Signature::default()),
                        branch,
                        kind.into(),
                        path,
                    ));
                }
                Some(_) => {}
            }
        }
        let mut seen = HashSet::new();
        kept.retain(|&branch| seen.insert(branch));
        kept
    }
}

/// One check for nodes of one [`family`].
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
        Check::Any | Check::OfKind(_) | Check::Null | Check::Bool(_) | Check::Unique => true,
        Check::String(test) => {
            matches!(test, StringTest::Length(Count::ANY) | StringTest::Format(_))
        }
        Check::Number(sets) => sets.iter().all(NumberSet::is_unbounded),
        Check::Multiple(set, _) => set.is_unbounded(),
        // A branch with no name yet is one that reaches this union.
        Check::Or(branches) => branches
            .iter()
            .map(|it| &all[it.0])
            .all(|it| !it.name.is_empty() && is_commonplace(&it.check, all)),
        _ => false,
    }
}
