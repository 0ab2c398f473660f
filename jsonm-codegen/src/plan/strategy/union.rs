//! From the IR's account of which branch a value is meant for, to the plan of a union.

use std::collections::{BTreeMap, HashMap, HashSet};

use jsonm_parse::pattern::{
    self, Choice, Kind, Kinds, Node, NodeId, Outline, Survey, Tag, wording,
};

use super::{
    model::{Rival, Route, SharedTag, Trial, UnionPlan, Vetting},
    vetting::Vetter,
};
use crate::plan::check::{Check, CheckId, Checks, family};

/// Why the branch of a union is sought.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// To check the value, and to blame a branch if it fails.
    Check,
    Make,
    /// To find the captures in a value that has passed.
    Bind,
}

pub(super) struct Unions<'p> {
    pub checks: &'p Checks,
    pub survey: &'p Survey<'p>,
    pub vetter: &'p Vetter<'p>,
}

impl Unions<'_> {
    /// What tells apart the entries of an array, which compete as a union's branches do.
    pub fn entries(&self, array: &pattern::Array) -> Vec<Rival> {
        let entries: Vec<_> = array.lanes.iter().flatten().map(|entry| entry.node).collect();
        self.rivals(self.survey.rival_entries(&entries))
    }

    /// The plan that checks `union`, whose checks are `branches`.
    pub fn checking(&self, union: NodeId, branches: &[CheckId]) -> UnionPlan {
        let (Self { checks, survey, .. }, nodes) = (self, self.survey.checked_branches(union));
        // The literals of one type share a branch.
        let (mut shared, mut own) = (HashMap::new(), HashMap::new());
        for (branch, &id) in branches.iter().enumerate() {
            own.insert(id, branch);
            if let Check::Words(_) | Check::Number(_) | Check::Bool(_) = checks[id] {
                shared.entry(checks.kinds(id)).or_insert(branch);
            }
        }
        let branch_of = |&node: &NodeId| {
            let shared = family(survey, node).and_then(|kind| shared.get(&kind.into()));
            *shared.unwrap_or_else(|| &own[&checks.of(node)])
        };
        let branch_of = match survey.program[union] {
            Node::One(_) => (0..nodes.len()).collect(),
            _ => nodes.iter().map(branch_of).collect(),
        };
        Router { unions: self, purpose: Purpose::Check, union, nodes: &nodes, branches, branch_of }
            .plan()
    }

    /// The plan that finds which of `nodes`, the branches of `union`, a value is to be read by.
    pub fn choosing(&self, purpose: Purpose, union: NodeId, nodes: &[NodeId]) -> UnionPlan {
        let branches = &Vec::from_iter(nodes.iter().map(|&node| self.checks.of(node)));
        let branch_of = (0..nodes.len()).collect();
        Router { unions: self, purpose, union, nodes, branches, branch_of }.plan()
    }

    fn rivals(&self, rivals: Vec<pattern::Rival>) -> Vec<Rival> {
        let rival = |pattern::Rival { node, outline, probes }| {
            let probes = probes.into_iter().map(|it| (it.at, self.checks.of(it.node), it.outline));
            Rival { check: self.checks.of(node), outline, probes: probes.collect() }
        };
        rivals.into_iter().map(rival).collect()
    }
}

/// Plans one union.
struct Router<'r> {
    unions: &'r Unions<'r>,
    purpose: Purpose,
    union: NodeId,
    nodes: &'r [NodeId],
    branches: &'r [CheckId],
    /// For each of `nodes`, its index in `branches`.
    branch_of: Vec<usize>,
}

impl Router<'_> {
    fn plan(&self) -> UnionPlan {
        let arms = self.unions.survey.dispatch(self.nodes).into_iter();
        let arms = arms.map(|(kinds, choice)| (kinds, self.route(kinds, choice)));
        UnionPlan { branches: self.branches.to_vec(), arms: arms.collect() }
    }

    fn blames(&self) -> bool {
        self.purpose == Purpose::Check
    }

    fn is_exclusive(&self) -> bool {
        matches!(self.unions.survey.program[self.union], Node::One(_))
    }

    fn route(&self, kinds: Kinds, choice: Choice) -> Route {
        match choice {
            Choice::Only(node) => Route::Only(self.branch_of[node]),
            Choice::Tagged { key, arms } => {
                let expected = wording::tags(arms.iter().flat_map(|arm| &arm.0));
                let arms = arms.into_iter().map(|(tags, next)| (tags, self.route(kinds, next)));
                Route::Tagged { key, expected, arms: arms.collect() }
            }
            Choice::Try(candidates) => {
                match [Kind::Object, Kind::Array].into_iter().find(|&it| kinds.has(it)) {
                    Some(kind) => self.among_containers(kind, &candidates),
                    None => self.among_scalars(&candidates),
                }
            }
        }
    }

    fn nodes_of(&self, candidates: &[usize]) -> Vec<NodeId> {
        candidates.iter().map(|&it| self.nodes[it]).collect()
    }

    fn tried(&self, trial: Trial) -> Route {
        let is_built = |rival: &Rival| self.unions.checks.reaches_recursive_custom(rival.check);
        if self.purpose == Purpose::Make && !trial.is_exclusive && trial.rivals.iter().any(is_built)
        {
            Route::FirstMade(trial)
        } else {
            Route::Try(trial)
        }
    }

    fn among_containers(&self, kind: Kind, candidates: &[usize]) -> Route {
        let (Unions { checks, survey, vetter }, nodes) = (self.unions, self.nodes_of(candidates));
        let pattern::Rivals { branches: rivals, shared_tag } = survey.rivals(&nodes, kind);
        let mut rivals = self.unions.rivals(rivals);
        let shared_tag = shared_tag.map(|tag| self.shared_tag(tag, &nodes, &rivals));
        for Rival { outline, probes, .. } in rivals.iter_mut().filter(|_| !self.blames()) {
            (outline.keys, outline.required, outline.tags, *probes) = Default::default();
        }
        // This goes by the union's check, so that checking and choosing come to the same.
        let callers = checks.callers(checks.of(self.union));
        let is_of_schemas = callers.iter().all(|it| survey.program[it.file].is_schema());
        let tried: Vec<_> = rivals.iter().map(|rival| rival.check).collect();
        self.tried(Trial {
            branches: candidates.iter().map(|&it| self.branch_of[it]).collect(),
            rivals,
            expected: survey.program.describe_any(&nodes),
            is_exclusive: self.is_exclusive(),
            vetting: vetter.trial(&tried, self.is_exclusive(), is_of_schemas),
            shared_tag,
        })
    }

    fn shared_tag(&self, tag: (String, String), nodes: &[NodeId], rivals: &[Rival]) -> SharedTag {
        let ((key, expected), survey) = (tag, self.unions.survey);
        let (mut by_value, mut unlisted) = (BTreeMap::<&Tag, Vec<usize>>::new(), Vec::new());
        for (index, rival) in rivals.iter().enumerate() {
            match rival.outline.tags.iter().find(|tag| tag.key == key && tag.is_binding) {
                Some(tag) => {
                    tag.values.iter().for_each(|it| by_value.entry(it).or_default().push(index))
                }
                None => unlisted.push(index),
            }
        }
        let mut listing = BTreeMap::<_, Vec<_>>::new();
        for (value, mut branches) in by_value {
            branches.dedup();
            listing.entry(branches).or_default().push(value.clone());
        }
        let listing = listing.into_iter().map(|(branches, values)| (values, branches)).collect();
        let without_key =
            (0..nodes.len()).filter(|&it| survey.tags(nodes[it], &key).is_none()).collect();
        SharedTag { key, expected, listing, unlisted, without_key }
    }

    fn among_scalars(&self, candidates: &[usize]) -> Route {
        let may_look_up = !self.blames() && !self.is_exclusive();
        if let Some(route) = self.listed(candidates).filter(|_| may_look_up) {
            return route;
        }
        let (survey, nodes) = (self.unions.survey, self.nodes_of(candidates));
        let mut seen = HashSet::new();
        let branches: Vec<_> =
            candidates.iter().map(|&it| self.branch_of[it]).filter(|&it| seen.insert(it)).collect();
        let is_one_family = nodes.iter().all(|&node| family(survey, node).is_some());
        if branches.len() == 1 && (is_one_family || !self.blames()) {
            return Route::Only(branches[0]);
        }
        let rival = |&branch: &usize| {
            let outline = Outline { kinds: Kinds::NONE, keys: vec![], required: 0, tags: vec![] };
            Rival { check: self.branches[branch], outline, probes: Vec::new() }
        };
        self.tried(Trial {
            rivals: branches.iter().map(rival).collect(),
            branches,
            expected: survey.program.describe_any(&nodes),
            is_exclusive: self.is_exclusive(),
            vetting: Vetting::Never,
            shared_tag: None,
        })
    }

    /// Looks the value up among the literals with which `candidates` start, if there are several.
    fn listed(&self, candidates: &[usize]) -> Option<Route> {
        let survey = self.unions.survey;
        let takes_floats = |candidate: usize| {
            survey.ranges(&[self.nodes[candidate]]).is_some_and(|sets| sets[0].floats().is_some())
        };
        let by_value = takes_floats(candidates[0]);
        let literal = |&candidate: &usize| {
            let tag = survey.value(self.nodes[candidate])?;
            (takes_floats(candidate) == by_value).then_some((tag, candidate))
        };
        let mut literals: Vec<_> = candidates.iter().map_while(literal).collect();
        let rest = candidates.get(literals.len()..).filter(|_| literals.len() > 1)?;
        literals.sort();
        literals.dedup_by(|later, earlier| later.0 == earlier.0);
        let otherwise = (!rest.is_empty()).then(|| Box::new(self.among_scalars(rest)));
        Some(Route::Listed { literals, by_value, otherwise })
    }
}
