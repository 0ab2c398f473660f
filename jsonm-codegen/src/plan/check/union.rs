//! From the IR's account of which branch a value is meant for, to the plan of a union.

use std::collections::{BTreeMap, HashMap, HashSet};

use jsonm_parse::pattern::{
    self, Choice, Kind, Kinds, Node, NodeId, NumberSet, Outline, Survey, Tag, TypeStyle, wording,
};

use super::{
    lower::family,
    model::{Check, CheckId, Rival, Route, SharedTag, Trial, UnionPlan, Vetting},
    store::Checks,
};

/// Plans each union, and each array whose entries compete as a union's branches do.
pub(super) fn plan_all(checks: &mut Checks, survey: &Survey<'_>) {
    for id in checks.ids() {
        let node = survey.resolve(checks.all[id.0].node);
        match (&checks[id], &survey.program[node]) {
            (Check::Or(branches) | Check::One(branches), _) => {
                let plan = checking(checks, survey, node, branches);
                checks.unions.insert(id, plan);
            }
            (Check::Array(plan), Node::Array(array)) if plan.strides.is_none() => {
                let entries: Vec<_> =
                    array.lanes.iter().flatten().map(|entry| entry.node).collect();
                let rivals = survey
                    .rival_entries(&entries)
                    .into_iter()
                    .map(|it| rival(checks, it))
                    .collect();
                checks.entries.insert(id, rivals);
            }
            _ => {}
        }
    }
}

fn rival(checks: &Checks, rival: pattern::Rival) -> Rival {
    let probes =
        rival.probes.into_iter().map(|probe| (probe.at, checks.of(probe.node), probe.outline));
    Rival { check: checks.of(rival.node), outline: rival.outline, probes: probes.collect() }
}

/// The plan that checks `union`, whose checks are `branches`, and blames one of them.
fn checking(
    checks: &Checks,
    survey: &Survey<'_>,
    union: NodeId,
    branches: &[CheckId],
) -> UnionPlan {
    let (nodes, is_exclusive) =
        (survey.checked_branches(union), matches!(survey.program[union], Node::One(_)));
    let index: HashMap<_, _> = branches.iter().copied().zip(0..).collect();
    // The literals of one type share a branch.
    let shared = |kind| {
        let is_shared = |id: &CheckId| {
            matches!(
                (&checks[*id], kind),
                (Check::Words(_), Kind::String)
                    | (Check::Number(_), Kind::Number)
                    | (Check::Bool(_), Kind::Bool)
            )
        };
        branches.iter().position(is_shared)
    };
    let shared = [Kind::String, Kind::Number, Kind::Bool].map(|kind| (Some(kind), shared(kind)));
    let branch_of = |(own, &node): (usize, &NodeId)| match shared
        .iter()
        .find(|it| it.0 == family(survey, node))
    {
        _ if is_exclusive => own,
        Some(&(_, Some(branch))) => branch,
        _ => index[&checks.of(node)],
    };
    let branch_of = nodes.iter().enumerate().map(branch_of).collect();
    let is_of_schema = is_of_schema(checks, survey, union);
    Router {
        checks,
        survey,
        nodes: &nodes,
        branches,
        branch_of,
        is_exclusive,
        is_of_schema,
        blames: true,
    }
    .plan()
}

/// The plan that finds which of `nodes`, the branches of `union`, a value is to be read by.
pub(crate) fn choosing(
    checks: &Checks,
    survey: &Survey<'_>,
    union: NodeId,
    nodes: &[NodeId],
) -> UnionPlan {
    let branches = &Vec::from_iter(nodes.iter().map(|&node| checks.of(node)));
    let branch_of = (0..nodes.len()).collect();
    let (is_exclusive, is_of_schema) =
        (matches!(survey.program[union], Node::One(_)), is_of_schema(checks, survey, union));
    Router { checks, survey, nodes, branches, branch_of, is_exclusive, is_of_schema, blames: false }
        .plan()
}

/// It goes by the check of `union`, so that checking and choosing come to the same.
fn is_of_schema(checks: &Checks, survey: &Survey<'_>, union: NodeId) -> bool {
    survey.program[checks.all[checks.of(union).0].file].style == TypeStyle::Idiomatic
}

struct Router<'r> {
    checks: &'r Checks,
    survey: &'r Survey<'r>,
    nodes: &'r [NodeId],
    branches: &'r [CheckId],
    /// For each of `nodes`, its index in `branches`.
    branch_of: Vec<usize>,
    is_exclusive: bool,
    is_of_schema: bool,
    blames: bool,
}

impl Router<'_> {
    fn plan(&self) -> UnionPlan {
        let arms = self
            .survey
            .dispatch(self.nodes)
            .into_iter()
            .map(|(kinds, choice)| (kinds, self.route(kinds, choice)));
        UnionPlan { branches: self.branches.to_vec(), arms: arms.collect() }
    }

    fn route(&self, kinds: Kinds, choice: Choice) -> Route {
        match choice {
            Choice::Only(node) => Route::Only(self.branch_of[node]),
            Choice::Tagged { key, arms } => Route::Tagged {
                key,
                expected: wording::tags(arms.iter().flat_map(|arm| &arm.0)),
                arms: arms
                    .into_iter()
                    .map(|(tags, choice)| (tags, self.route(kinds, choice)))
                    .collect(),
            },
            Choice::Try(candidates) => {
                match [Kind::Object, Kind::Array].into_iter().find(|&it| kinds.has(it)) {
                    Some(kind) => Route::Try(self.among_containers(kind, &candidates)),
                    None => self.among_scalars(&candidates),
                }
            }
        }
    }

    fn nodes_of(&self, candidates: &[usize]) -> Vec<NodeId> {
        candidates.iter().map(|&it| self.nodes[it]).collect()
    }

    fn among_containers(&self, kind: Kind, candidates: &[usize]) -> Trial {
        let nodes = self.nodes_of(candidates);
        let pattern::Rivals { branches: rivals, shared_tag } = self.survey.rivals(&nodes, kind);
        let mut rivals: Vec<_> = rivals.into_iter().map(|it| rival(self.checks, it)).collect();
        let shared_tag =
            shared_tag.map(|(key, expected)| self.shared_tag(key, expected, &nodes, &rivals));
        for Rival { outline, probes, .. } in rivals.iter_mut().filter(|_| !self.blames) {
            (outline.keys, outline.required, outline.tags, *probes) = Default::default();
        }
        let checks: Vec<_> = rivals.iter().map(|rival| rival.check).collect();
        Trial {
            branches: candidates.iter().map(|&it| self.branch_of[it]).collect(),
            rivals,
            expected: self.survey.program.describe_any(&nodes),
            is_exclusive: self.is_exclusive,
            vetting: self.vetting(&checks),
            shared_tag,
        }
    }

    fn vetting(&self, branches: &[CheckId]) -> Vetting {
        if self.is_exclusive && branches.iter().any(|&it| self.checks.reads_keys(it)) {
            Vetting::First
        } else if !self.checks.need_vetting(branches) {
            Vetting::Never
        } else if self.is_of_schema {
            Vetting::OnFailure
        } else {
            Vetting::First
        }
    }

    fn shared_tag(
        &self,
        key: String,
        expected: String,
        nodes: &[NodeId],
        rivals: &[Rival],
    ) -> SharedTag {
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
            (0..nodes.len()).filter(|&it| self.survey.tags(nodes[it], &key).is_none()).collect();
        SharedTag { key, expected, listing, unlisted, without_key }
    }

    fn among_scalars(&self, candidates: &[usize]) -> Route {
        if let Some(route) = self.listed(candidates).filter(|_| !self.blames && !self.is_exclusive)
        {
            return route;
        }
        let mut seen = HashSet::new();
        let branches: Vec<_> =
            candidates.iter().map(|&it| self.branch_of[it]).filter(|&it| seen.insert(it)).collect();
        let is_one_family =
            candidates.iter().all(|&it| family(self.survey, self.nodes[it]).is_some());
        if let [only] = branches[..]
            && (is_one_family || !self.blames)
        {
            return Route::Only(only);
        }
        let outline =
            Outline { kinds: Kinds::NONE, keys: Vec::new(), required: 0, tags: Vec::new() };
        let rival = |&branch: &usize| Rival {
            check: self.branches[branch],
            outline: outline.clone(),
            probes: Vec::new(),
        };
        Route::Try(Trial {
            rivals: branches.iter().map(rival).collect(),
            branches,
            expected: self.survey.program.describe_any(&self.nodes_of(candidates)),
            is_exclusive: self.is_exclusive,
            vetting: Vetting::Never,
            shared_tag: None,
        })
    }

    /// Looks the value up among the literals with which `candidates` start, if there are several.
    fn listed(&self, candidates: &[usize]) -> Option<Route> {
        let takes_floats = |candidate: usize| match &self.survey.program
            [self.survey.resolve(self.nodes[candidate])]
        {
            Node::Number(test) => NumberSet::new(test).floats().is_some(),
            _ => false,
        };
        let by_value = takes_floats(candidates[0]);
        let literal = |&candidate: &usize| -> Option<(Tag, usize)> {
            let tag = self
                .survey
                .value(self.nodes[candidate])
                .filter(|_| takes_floats(candidate) == by_value)?;
            Some((tag, candidate))
        };
        let mut literals: Vec<_> = candidates.iter().map_while(literal).collect();
        let rest = candidates.get(literals.len()..).filter(|_| literals.len() > 1)?;
        literals.sort();
        literals.dedup_by(|later, earlier| later.0 == earlier.0);
        Some(Route::Listed {
            literals,
            by_value,
            otherwise: (!rest.is_empty()).then(|| Box::new(self.among_scalars(rest))),
        })
    }
}
