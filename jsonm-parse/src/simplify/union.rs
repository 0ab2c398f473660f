//! The normal forms of `Or` and `One`.

use std::collections::HashSet;

use super::Simplifier;
use crate::ir::{Kind, Kinds, Literal, Node, NodeId};

impl Simplifier<'_> {
    /// The normal node for what any of `branches`, which are normal, matches.
    pub(super) fn any_of(&mut self, branches: Vec<NodeId>) -> NodeId {
        let (mut kept, mut free) = (Vec::new(), Kinds::NONE);
        let (mut targets, mut literals) = (HashSet::new(), HashSet::new());
        for branch in branches.into_iter().flat_map(|it| self.spliced(it)).collect::<Vec<_>>() {
            let literal = Literal::of(self.node(branch));
            let is_exact =
                literal.is_some() && self.survey().literals(branch).is_some_and(|it| it.is_exact);
            let is_repeat = literal.as_ref().is_some_and(|it| literals.contains(it));
            literals.extend(literal.filter(|_| is_exact));
            match *self.node(branch) {
                Node::Any | Node::Raw => free = Kinds::ALL,
                Node::OfKind(kinds) => free = free.or(kinds),
                _ if !is_repeat && targets.insert(self.target(branch)) => kept.push(branch),
                _ => {}
            }
        }
        if free == Kinds::ALL {
            return self.add(Node::Any);
        }
        // An untyped branch that takes all strings leaves nothing for a typed one to say.
        let scalars = Kinds::ALL.without(Kind::Array.into()).without(Kind::Object.into());
        kept.retain(|&branch| !self.kinds(branch).is_within(free.and(scalars)));
        for kind in [Kind::Bool, Kind::Number, Kind::String] {
            self.group(&mut kept, kind, Self::one_scalar_type);
        }
        kept.extend((free != Kinds::NONE).then(|| self.add(Node::OfKind(free))));
        self.union(kept, Node::Or)
    }

    fn union(&mut self, branches: Vec<NodeId>, make: fn(Vec<NodeId>) -> Node) -> NodeId {
        match branches[..] {
            [] => self.add(Node::NEVER),
            [only] => only,
            _ => {
                self.correct_tags(&branches);
                self.add(make(branches))
            }
        }
    }

    /// The branches of `branch` if it is an `Or` with no name, or else itself.
    fn spliced(&mut self, branch: NodeId) -> Vec<NodeId> {
        let Node::Or(inner) = &self.program[branch] else { return vec![branch] };
        let inner = inner.clone();
        if !self.spend(inner.len()) {
            return vec![branch];
        }
        let is_main = |it: &&NodeId| !matches!(self.program[**it], Node::Null | Node::OfKind(_));
        if let [&main] = Vec::from_iter(inner.iter().filter(is_main))[..] {
            self.pass_label(branch, main);
        }
        inner
    }

    /// Replaces the branches that match only values of `kind` by what `join` makes of them.
    fn group(
        &mut self,
        branches: &mut Vec<NodeId>,
        kind: Kind,
        join: fn(&mut Self, Kind, Vec<NodeId>) -> Option<NodeId>,
    ) {
        let members: Vec<_> =
            branches.iter().copied().filter(|&it| self.kinds(it) == kind.into()).collect();
        if members.len() > 1
            && let Some(joined) = join(self, kind, members)
        {
            let mut joined = Some(joined);
            let replaced =
                |it| if self.kinds(it) == kind.into() { joined.take() } else { Some(it) };
            *branches = branches.iter().copied().filter_map(replaced).collect();
        }
    }

    /// One node for several scalar branches of one type, unless they are the values of an enum. A
    /// string beside an enum of strings is a string, not an enum of both.
    fn one_scalar_type(&mut self, kind: Kind, branches: Vec<NodeId>) -> Option<NodeId> {
        if let Some(&whole) = branches.iter().find(|&&it| self.covers(it, kind.into())) {
            return Some(whole);
        }
        if kind == Kind::Bool {
            let accepts = |it, value| self.survey().accepts(it, &Literal::Bool(value));
            let is_taken = |value| branches.iter().any(|&it| accepts(it, value) == Some(true));
            return (is_taken(true) && is_taken(false)).then(|| self.add(Node::Bool(None)));
        }
        if branches.iter().all(|&branch| self.survey().literals(branch).is_some()) {
            return None;
        }
        let plain = self.plain_scalar(kind, &branches);
        let check = self.add(Node::Or(branches));
        Some(self.add(Node::And(vec![plain, check])))
    }

    /// The normal node for what exactly one of `branches`, which are normal, matches.
    pub(super) fn one_of(&mut self, mut branches: Vec<NodeId>) -> NodeId {
        // Branches with no `type` all match what is no object, which rules that out.
        let (mut once, mut twice) = (Kinds::NONE, Kinds::NONE);
        for &branch in &branches {
            let every = self.survey().extent(branch).every;
            (once, twice) = (once.or(every), twice.or(once.and(every)));
        }
        let possible = self.add(Node::OfKind(Kinds::ALL.without(twice)));
        for branch in &mut branches {
            if self.kinds(*branch).and(twice) != Kinds::NONE {
                let narrowed = self.meet(&[*branch, possible]);
                self.pass_label(*branch, narrowed);
                *branch = narrowed;
            }
        }
        branches.retain(|&branch| !self.is_never(branch));
        if self.survey().are_disjoint(&branches) {
            return self.any_of(branches);
        }

        // A type that some branches have to themselves is decided among those alone.
        let mut apart = Vec::new();
        for kind in [Kind::String, Kind::Number, Kind::Null] {
            let is_shared = |kinds: Kinds| kinds.has(kind) && kinds != kind.into();
            if !branches.iter().any(|&it| is_shared(self.kinds(it))) {
                self.group(&mut branches, kind, |this, kind, members| {
                    if this.survey().are_disjoint(&members) {
                        return Some(this.any_of(members));
                    }
                    let plain = this.plain_scalar(kind, &members);
                    let check = this.add(Node::One(members));
                    Some(this.add(Node::And(vec![plain, check])))
                });
                if kind == Kind::Null {
                    apart.extend(branches.extract_if(.., |it| self.kinds(*it) == kind.into()));
                }
            }
        }
        if !self.survey().are_disjoint(&branches) {
            branches = vec![self.union(branches, Node::One)];
        }
        branches.extend(apart);
        self.any_of(branches)
    }

    /// The branches of `node` and of the `Or`s among them, through refs, if the budget allows.
    pub(super) fn flat_branches(&mut self, node: NodeId) -> Option<Vec<NodeId>> {
        let (mut flat, mut pending, mut seen) = (Vec::new(), vec![node], HashSet::new());
        while let Some(node) = pending.pop() {
            match self.node(node) {
                _ if !seen.insert(self.target(node)) => {}
                Node::Or(branches) => pending.extend(branches.iter().rev()),
                _ => flat.push(node),
            }
        }
        self.spend(seen.len()).then_some(flat)
    }

    /// A `discriminator` with no mapping takes the name of a component for its tag. Where the
    /// branch fixes the tag itself, that is what documents hold.
    fn correct_tags(&mut self, branches: &[NodeId]) {
        for &branch in branches {
            let Some(mut label) = self.program.label(branch).cloned() else { continue };
            let Some((key, _)) = label.naming_tag.as_ref().or(label.tag.as_ref()) else { continue };
            let Some((fixed, _)) = self.survey().fixed_values(branch, key) else { continue };
            for tag in [&mut label.tag, &mut label.naming_tag] {
                tag.take_if(|it| !it.1.iter().any(|it| fixed.contains(&Literal::Text(it.clone()))));
            }
            *self.program.label_mut(branch) = label;
        }
    }
}
