//! From the nodes of a program to checks.

use std::collections::HashSet;

use jsonm_parse::pattern::{
    self, Count, Kind, Kinds, Node, NodeId, NumberSet, Operator, Program, StringTest, Survey,
    wording,
};

use super::{
    family::{family, merge},
    intern::{Identity, Interner},
    model::{Array, Check, CheckId, Cover, Group, Object},
    name::Path,
    store::Checks,
};

/// The checks of all that `tops` reach through nodes that are `wanted`. Any other node has a
/// placeholder.
pub(super) fn lower(
    survey: &Survey<'_>,
    tops: Vec<(NodeId, Path)>,
    of_schemas: &HashSet<NodeId>,
    wanted: impl Fn(NodeId) -> bool,
) -> Checks {
    let (program, mut ids, mut started) = (survey.program, Interner::default(), HashSet::new());
    // Each node is lowered after those that it needs. A chain of defs can have any length, so the
    // way is kept in a list and not on the stack.
    let mut pending: Vec<_> = tops.into_iter().rev().map(|(it, path)| (it, path, false)).collect();
    while let Some((node, path, has_parts)) = pending.pop() {
        if has_parts {
            let id = Lowering { program, survey, of_schemas, ids: &mut ids, node, path }.check();
            ids.assign(node, id);
        } else if wanted(node) && started.insert(node) {
            let parts = path.parts(survey, node);
            pending.push((node, path, true));
            pending.extend(parts.into_iter().rev().map(|(part, path)| (part, path, false)));
        }
    }

    ids.checks
}

/// Lowers one node, whose parts have been lowered unless they reach it.
struct Lowering<'l> {
    program: &'l Program,
    survey: &'l Survey<'l>,
    of_schemas: &'l HashSet<NodeId>,
    ids: &'l mut Interner,
    node: NodeId,
    path: Path,
}

impl Lowering<'_> {
    fn check(&mut self) -> CheckId {
        let program = self.program;
        let (node, mut as_written) = match &program[self.node] {
            Node::And(parts) if program.merged(self.node).is_some() => {
                (program.resolve(self.node), self.each(parts))
            }
            _ => (self.node, Vec::new()),
        };
        let mut discriminators = Vec::new();
        let check = match &program[node] {
            Node::Ref(_) | Node::Capture(..) => return self.of(node),
            Node::Widened { typed, also } => return self.widened([*typed, *also]),
            Node::Any | Node::Raw => Check::Any,
            Node::OfKind(kinds) => Check::OfKind(*kinds),
            Node::Null => Check::Null,
            Node::Bool(value) => Check::Bool(*value),
            Node::Number(test) => match test.step() {
                Some(step) => Check::Multiple(NumberSet::new(test), step),
                None => Check::Number(vec![NumberSet::new(test)]),
            },
            Node::String(StringTest::Literal(text)) => Check::Words(vec![text.clone()]),
            Node::String(test) => Check::String(test.clone()),
            Node::Array(array) => self.array(node, array),
            Node::Contains(item, count) => Check::Contains(self.of(*item), *count),
            Node::Object(object) => self.object(node, object),
            Node::Groups(groups) => Check::Groups(groups.iter().map(|it| self.group(it)).collect()),
            Node::Keys(test) => Check::Keys(self.of(*test)),
            Node::Unclaimed(unclaimed) => self.unclaimed(unclaimed),
            // The simplifier leaves a last branch that takes anything only for a property whose type
            // depends on a condition. The others are there for their types, and may need the vetting.
            Node::Or(all) if self.is_any(all[all.len() - 1]) && self.of_schemas.contains(&node) => {
                let has =
                    |kind| all[..all.len() - 1].iter().any(|&it| self.survey.kinds(it).has(kind));
                if has(Kind::Object) || has(Kind::Array) { Check::Vetted } else { Check::Any }
            }
            Node::Or(_) | Node::One(_) => {
                let branches = self.survey.checked_branches(node);
                let (all, kept) = (self.each(&branches), self.merged_branches(&branches));
                let is_plain = as_written.is_empty();
                if is_plain && all.len() == 1 && !self.ids.reserved.contains_key(&node) {
                    return all[0];
                }
                discriminators
                    .extend(branches.iter().filter_map(|&it| program.label(it)?.tag.clone()));
                let are_merged = branches.iter().all(|&it| family(self.survey, it).is_some());
                match (&program[node], &kept[..]) {
                    (Node::One(_), _) => Check::One(all),
                    (_, &[only]) if are_merged && is_plain => return only,
                    _ => {
                        // A branch that is written twice is tried once, but blamed as one of several.
                        if HashSet::<&CheckId>::from_iter(&all).len() < all.len() {
                            as_written.extend(all);
                        }
                        Check::Or(kept)
                    }
                }
            }
            Node::And(parts) | Node::All(parts) => Check::And(self.each(parts)),
            Node::Xor(parts) => Check::Xor(self.each(parts)),
            Node::Not(inner) => Check::Not(self.of(*inner)),
            Node::If { test, then, otherwise } => {
                let [test, then, otherwise] = [test, then, otherwise].map(|it| self.of(*it));
                Check::If { test, then, otherwise }
            }
            Node::Custom(custom) => Check::Custom(node, self.of(custom.inner)),
            Node::Macro(name) => Check::Macro(name.clone()),
        };
        let expected = wording::expected(program, node);
        let identity = Identity { check, expected, as_written, discriminators };
        self.ids.intern(identity, self.survey.kinds(node), self.node, &self.path)
    }

    /// The check of a part.
    fn of(&mut self, mut node: NodeId) -> CheckId {
        loop {
            node = match &self.program[node] {
                Node::Ref(def) => self.program[*def].body,
                Node::Capture(_, inner) => *inner,
                _ => return self.ids.id(node),
            };
        }
    }

    fn each(&mut self, nodes: &[NodeId]) -> Vec<CheckId> {
        nodes.iter().map(|&node| self.of(node)).collect()
    }

    fn is_any(&self, node: NodeId) -> bool {
        matches!(self.program[node], Node::Any | Node::Raw)
    }

    /// What passes either of two nodes, with the errors of the first.
    fn widened(&mut self, ways: [NodeId; 2]) -> CheckId {
        let expected = wording::expected(self.program, self.program.resolve(self.node));
        let kinds = self.survey.kinds(ways[0]).or(self.survey.kinds(ways[1]));
        let any = Identity::new(Check::Any, "any value");
        let then = self.ids.intern(any, Kinds::ALL, self.node, &self.path);
        let [typed, also] = ways.map(|it| self.of(it));
        [also, typed].into_iter().fold(typed, |otherwise, test| {
            let check = Identity::new(Check::If { test, then, otherwise }, &expected);
            self.ids.intern(check, kinds, self.node, &self.path)
        })
    }

    fn array(&mut self, node: NodeId, array: &pattern::Array) -> Check {
        let plain = if let [lane] = &array.lanes[..]
            && let [entry] = &lane[..]
            && (entry.count, array.length) == (Count::ANY, Count::ANY)
            && self.is_any(entry.node)
        {
            Check::OfKind(Kind::Array.into())
        } else {
            Check::Array(Array::new(self.survey, array, |node| self.of(node)))
        };
        let unique = || Identity::new(Check::Unique, "an array with no two equal elements");
        self.with_extra(node, plain, array.is_unique.then(unique))
    }

    fn object(&mut self, node: NodeId, object: &pattern::Object) -> Check {
        let plain = match (&object.fields[..], &object.rules[..]) {
            ([], [rule]) if rule.key.is_none() && self.is_any(rule.value) => {
                Check::OfKind(Kind::Object.into())
            }
            _ => Check::Object(Object::new(object, |node| self.of(node))),
        };
        let size = || Identity::new(Check::Size(object.size), self.program.describe(node));
        self.with_extra(node, plain, (object.size != Count::ANY).then(size))
    }

    /// The check of an array or an object, and then any check of it as a whole.
    fn with_extra(&mut self, node: NodeId, plain: Check, extra: Option<Identity>) -> Check {
        let Some(extra) = extra else { return plain };
        let plain = Identity::new(plain, wording::expected(self.program, node));
        let plain = self.ids.intern(plain, self.survey.kinds(node), node, &self.path);
        Check::And(vec![plain, self.ids.intern(extra, Kinds::ALL, node, &self.path.part("size"))])
    }

    fn group(&mut self, group: &pattern::Group) -> Group {
        let operators = std::iter::once(Operator::And).chain(group.rest.iter().map(|it| it.0));
        let pair =
            |(operator, it): (_, &pattern::Pair)| (operator, it.key.clone(), self.of(it.value));
        let pairs = operators.zip(group.pairs()).map(pair).collect();
        let enough_members = wording::enough_members(self.program, group);
        Group { pairs, count: group.count, enough_members }
    }

    fn unclaimed(&mut self, unclaimed: &pattern::Unclaimed) -> Check {
        let is = |node, wanted| *self.survey.node(node) == wanted;
        let claim = |claim: &pattern::Claim| {
            let when = (!is(claim.when, Node::Any)).then(|| self.of(claim.when));
            match claim.covers {
                pattern::Cover::Keys(test) => (when, Cover::Keys(self.of(test))),
                pattern::Cover::First(count) => (when, Cover::First(count)),
                pattern::Cover::Elements(test) => (when, Cover::Elements(self.of(test))),
            }
        };
        let claims = unclaimed.claims.iter().map(claim).collect();
        let rest = (!is(unclaimed.rest, Node::NEVER)).then(|| self.of(unclaimed.rest));
        Check::Unclaimed { kind: unclaimed.kind, claims, rest }
    }

    /// The different checks of `branches`, of which each [`family`] has one.
    fn merged_branches(&mut self, branches: &[NodeId]) -> Vec<CheckId> {
        let (program, mut kept, mut merged) = (self.program, Vec::new(), HashSet::new());
        for &branch in branches {
            match family(self.survey, branch) {
                None => kept.push(self.of(branch)),
                Some(kind) if merged.insert(kind) => {
                    let mut kin = branches.to_vec();
                    kin.retain(|&it| family(self.survey, it) == Some(kind));
                    let check = Identity::new(merge(self.survey, &kin), program.describe_any(&kin));
                    kept.push(self.ids.intern(check, kind.into(), branch, &self.path));
                }
                Some(_) => {}
            }
        }
        let mut seen = HashSet::new();
        kept.retain(|&branch| seen.insert(branch));
        kept
    }
}
