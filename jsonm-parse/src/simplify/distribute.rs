//! Intersects arrays or objects with the unions beside them.
//!
//! `properties` beside a tagged `oneOf` become a part of each branch, which gives an enum of flat
//! structs. Beside a `oneOf` of `required` lists they stay one struct, and the union is a check.

use super::{Simplifier, meet::Parts, unclaimed::Branch};
use crate::ir::{Field, Kind, Kinds, Node, NodeId, Presence};

/// The most fields that may be copied into the branches of one union.
const MAX_COPIED_FIELDS: usize = 4_096;

/// The most nodes that are looked at to tell that an object is not recursive.
const MAX_SEARCHED_NODES: usize = 256;

/// How often the parts of one intersection are simplified by one another.
const MAX_ROUNDS: usize = 64;

impl Simplifier<'_> {
    /// The parts of an `And` for what `parts` match; the first decides the type.
    pub(super) fn meet_containers(&mut self, mut parts: Parts, kind: Kind) -> Vec<NodeId> {
        let mut rounds = 0..MAX_ROUNDS;
        let base = loop {
            let mut merged = match kind {
                _ if parts.leaves.len() < 2 => parts.leaves.clone(),
                Kind::Object => self.meet_objects(&parts.leaves),
                _ => self.meet_arrays(&parts.leaves),
            };
            if merged.is_empty() {
                break None;
            }
            let base = merged.remove(0);
            parts.checks.splice(0..0, merged);
            parts.leaves = vec![base];
            if self.is_never(base) {
                return vec![base];
            }
            let decided = rounds.next().map_or(Vec::new(), |_| self.take_decided(&mut parts, base));
            if decided.is_empty() {
                break Some(base);
            }
            if !self.sort(&decided, kind, &mut parts) {
                return vec![self.add(Node::NEVER)];
            }
        };
        let Parts { mut unions, mut checks, .. } = parts;
        let giving_type = unions.iter().position(|&union| self.gives_type(union, base));
        let union = giving_type.map(|index| unions.remove(index));
        checks.splice(0..0, unions);
        let typed = match (union, base) {
            (Some(union), _) => self.distribute(base, union, &mut checks),
            (None, Some(base)) => base,
            (None, None) if kind == Kind::Object => self.open_object(Vec::new()),
            (None, None) => self.add(Node::OfKind(kind.into())),
        };
        [typed].into_iter().chain(checks).collect()
    }

    /// Takes out the unions and conditions that `base` makes simpler, and gives what they become.
    fn take_decided(&mut self, parts: &mut Parts, base: NodeId) -> Vec<NodeId> {
        let mut decided = Vec::new();
        if !self.spend(parts.unions.len() + parts.checks.len()) {
            return decided;
        }
        for list in [&mut parts.unions, &mut parts.checks] {
            list.retain(|&part| {
                let simpler = self.given(part, base);
                decided.extend(simpler);
                simpler.is_none()
            });
        }
        decided
    }

    /// A simpler node that agrees with `node` on the values that match `known`, if one is found.
    fn given(&mut self, node: NodeId, known: NodeId) -> Option<NodeId> {
        match self.node(node).clone() {
            Node::Or(branches) | Node::One(branches) => {
                let mut possible = branches.clone();
                possible.retain(|&branch| !self.is_disjoint(branch, known));
                (possible.len() < branches.len()).then(|| self.rebuilt(self.target(node), possible))
            }
            Node::If { test, otherwise, .. } => self.is_disjoint(test, known).then_some(otherwise),
            Node::Not(refused) => self.is_disjoint(refused, known).then(|| self.add(Node::Any)),
            _ => None,
        }
    }

    /// Whether the branches of `union`, with `base` merged into each, make the better type.
    fn gives_type(&self, union: NodeId, base: Option<NodeId>) -> bool {
        let branches = self.node(union).operands();
        if !branches.iter().any(|&branch| self.describes(branch)) {
            return false;
        }
        let Some(base) = base.filter(|&base| self.describes(base)) else { return true };
        let object = self.survey().object(base);
        if object.is_none_or(|it| it.fields.len() * branches.len() > MAX_COPIED_FIELDS) {
            return false;
        }
        if self.survey().are_tagged(&branches) {
            return true;
        }
        // Branches that overlap are tried in turn, and each would check `base` anew at every level.
        // If they require no key, the first would take every document, and hide the others' fields.
        branches.iter().all(|&branch| self.adds_property(branch, base))
            && ((self.is_shallow(base) && branches.iter().all(|&it| self.requires_a_key(it)))
                || self.survey().are_disjoint(&branches))
    }

    fn requires_a_key(&self, branch: NodeId) -> bool {
        self.survey().leading_fields(branch).iter().any(|it| it.presence == Presence::Required)
    }

    /// Whether `node` says what some member or element is, rather than only which must be there.
    fn describes(&self, node: NodeId) -> bool {
        let node = self.node(self.survey().leading(node));
        matches!(node, Node::Array(_) | Node::Object(_))
            && node.children().into_iter().any(|child| !self.is_any(child))
    }

    /// Whether `branch` says what a property is of which `base` says nothing.
    fn adds_property(&self, branch: NodeId, base: NodeId) -> bool {
        let survey = self.survey();
        let is_typed = |it: &Field| it.presence != Presence::Forbidden && !self.is_any(it.value);
        let is_new =
            |it: &Field| survey.field(base, &it.key).is_none_or(|it| self.is_any(it.value));
        survey.leading_fields(branch).iter().any(|it| is_typed(it) && is_new(it))
    }

    /// Whether all that `node` reaches is so little that it cannot be recursive.
    fn is_shallow(&self, node: NodeId) -> bool {
        let containers = Kinds::from(Kind::Array).or(Kind::Object.into());
        let may_nest =
            |&it: &NodeId| !self.is_any(it) && self.kinds(it).and(containers) != Kinds::NONE;
        let mut pending = vec![node];
        for _ in 0..MAX_SEARCHED_NODES {
            let Some(node) = pending.pop() else { return true };
            pending.extend(self.node(node).children().into_iter().filter(may_nest));
        }
        false
    }

    /// `union` with `base` merged into each branch. Those of `checks` that each branch decides are
    /// merged too, and taken out.
    fn distribute(
        &mut self,
        base: Option<NodeId>,
        union: NodeId,
        checks: &mut Vec<NodeId>,
    ) -> NodeId {
        let branches = self.node(union).operands();
        let mut merged = Vec::new();
        for &branch in &branches {
            let mut parts = Vec::from_iter(base.into_iter().chain([branch]));
            // Beside a base that says nothing, a branch keeps its name and its order.
            if base.is_some_and(|base| self.survey().extent(base).every != Kinds::NONE) {
                parts.reverse();
            }
            merged.push(self.meet(&parts));
        }
        checks.retain(|&check| {
            let known =
                branches.iter().zip(&merged).map(|(&written, &merged)| Branch { written, merged });
            let decided = known.map(|branch| self.decided_by(check, branch));
            let Some(decided) = decided.collect::<Option<Vec<_>>>() else { return true };
            for (known, decided) in merged.iter_mut().zip(decided) {
                *known = self.meet(&[*known, decided]);
            }
            false
        });
        branches.iter().zip(&merged).for_each(|(&branch, &met)| self.pass_label(branch, met));
        if merged == branches { union } else { self.rebuilt(self.target(union), merged) }
    }

    /// What is left of `check` for the values that match `branch`, if that needs no choice.
    fn decided_by(&mut self, check: NodeId, branch: Branch) -> Option<NodeId> {
        self.spend(1).then_some(())?;
        let decided = match self.node(check) {
            Node::Unclaimed(_) => self.settle_claims(self.target(check), Some(branch)),
            Node::Or(_) | Node::One(_) => self.given(check, branch.merged)?,
            _ => return None,
        };
        let is_open = matches!(self.node(decided), Node::Unclaimed(_) | Node::Or(_) | Node::One(_));
        (!is_open).then_some(decided)
    }
}
