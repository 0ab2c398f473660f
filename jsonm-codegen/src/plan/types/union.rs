//! The types of unions.

use std::collections::HashSet;

use jsonm_parse::pattern::{Kind, Node, NodeId, NumberClass, NumberSet, Program, StringTest};

use super::{
    lowering::{Lowering, Parts},
    model::{Form, Holder, Layer, Literal, Type, Variant, Word},
    name::Site,
};
use crate::plan::check::Check;

/// The most branches that are compared pair by pair for numbers that need their fraction.
const MAX_COMPARED_BRANCHES: usize = 16;

pub(super) fn union(lowering: &mut Lowering<'_>, node: NodeId, site: &Site) -> Type {
    let (program, mut branches) = (lowering.program, Vec::new());
    let is_exclusive = matches!(program[node], Node::One(_));
    program[node]
        .children()
        .into_iter()
        .for_each(|it| flatten(lowering, it, !is_exclusive, &mut branches));
    let (written, mut seen) = (branches.len(), HashSet::new());
    branches.retain(|&branch| seen.insert(lowering.checks.of(unwidened(program, branch))));
    let distinct = branches.len();

    let is_null = |&branch: &NodeId| {
        program[if lowering.policy().folds_unions { program.resolve(branch) } else { branch }]
            == Node::Null
    };
    let (nulls, others): (Vec<_>, Vec<_>) = branches.iter().copied().partition(is_null);
    let others_take_null = others.iter().any(|&it| lowering.survey.kinds(it).has(Kind::Null));
    let mut made = match &others[..] {
        [] => lowering.checked(Form::Literal(Literal::Null), node),
        _ if nulls.is_empty() => alternatives(lowering, &others, node, site),
        // An `Option` around a type that has its own `null` would only be in the way.
        &[only]
            if lowering.policy().folds_unions && !is_exclusive && takes_null(lowering, only) =>
        {
            Type { check: lowering.checks.of(node), ..lowering.make(only, site) }
        }
        _ => {
            let site = match site.own {
                Some(own) if lowering.has_idiomatic_names() => {
                    site.within("Value").standing_for(own, site)
                }
                Some(_) => site.within("Value"),
                None => site.clone(),
            };
            let inner = alternatives(lowering, &others, node, &site);
            let inner = lowering.add(inner);
            lowering.plain(Form::Nullable(inner), node)
        }
    };
    // Branches that have been folded together can no longer be counted.
    let is_miscounted =
        is_exclusive && (distinct < written || (!nulls.is_empty() && others_take_null));
    if is_miscounted || lowering.checks[lowering.checks.of(node)] == Check::Vetted {
        made.check = lowering.checks.of(node);
        made.layers.push(Layer::Also(made.check));
    }
    made
}

/// The node that decides the type of `node`, if that is widened or refers to a def that is.
fn unwidened(program: &Program, node: NodeId) -> NodeId {
    let mut inner = node;
    while let Node::Ref(def) = program[inner] {
        inner = program[def].body;
    }
    if let Node::Widened { typed, .. } = program[inner] { typed } else { node }
}

/// Whether `node` is sure to match `null`.
fn takes_null(lowering: &Lowering<'_>, node: NodeId) -> bool {
    let program = lowering.program;
    !matches!(program[program.resolve(node)], Node::One(_))
        && lowering.survey.branches(node).into_iter().any(|branch| {
            match &program[program.resolve(branch)] {
                Node::OfKind(kinds) => kinds.has(Kind::Null),
                other => matches!(other, Node::Null | Node::Any),
            }
        })
}

fn flatten(lowering: &Lowering<'_>, node: NodeId, opens_unions: bool, branches: &mut Vec<NodeId>) {
    let node = lowering.uncaptured(node);
    match &lowering.program[node] {
        Node::Or(nodes)
            if opens_unions && lowering.label(node).is_none_or(|it| it.name.is_none()) =>
        {
            nodes.iter().for_each(|&node| flatten(lowering, node, true, branches));
        }
        _ => branches.push(node),
    }
}

/// The type of `branches`, which are those of `union` but for `null`.
fn alternatives(
    lowering: &mut Lowering<'_>,
    branches: &[NodeId],
    union: NodeId,
    site: &Site,
) -> Type {
    let program = lowering.program;
    if let [only] = branches {
        return lowering.make(*only, site);
    }
    let is_exclusive = matches!(program[union], Node::One(_));
    if branches.iter().all(|&branch| matches!(program[branch], Node::Bool(_))) {
        return if is_exclusive {
            lowering.checked(Form::Bool, union)
        } else {
            lowering.plain(Form::Bool, union)
        };
    }
    if let Some(form) = common_form(lowering, branches).filter(|_| lowering.policy().folds_unions) {
        return lowering.checked(form, union);
    }
    let (name, names) = (lowering.namer.wish(site), lowering.variant_names(branches, site));
    let docs: Vec<_> =
        branches.iter().map(|&it| lowering.label(it).and_then(|it| it.doc.clone())).collect();
    let word = |((&branch, variant), doc): ((&NodeId, &String), &Option<String>)| {
        let branch = if lowering.policy().folds_unions { program.resolve(branch) } else { branch };
        let Node::String(StringTest::Literal(text)) = &program[branch] else { return None };
        Some(Word { text: text.clone(), variant: variant.clone(), doc: doc.clone() })
    };
    let form = if let Some(words) = branches.iter().zip(&names).zip(&docs).map(word).collect() {
        Form::Words(words)
    } else {
        for (index, &later) in branches.iter().enumerate().take(MAX_COMPARED_BRANCHES) {
            branches[..index].iter().for_each(|&earlier| keep_fractions(lowering, earlier, later));
        }
        let is_object = |&&it: &&NodeId| {
            lowering.survey.kinds(it).has(Kind::Object) && program[it] != Node::Any
        };
        let has_one_struct =
            lowering.has_idiomatic_names() && branches.iter().filter(is_object).count() == 1;
        let variant = |((&branch, variant), doc): ((_, String), _)| {
            let own = site.part(name, &variant);
            let own = if has_one_struct { own.standing_for(name, site) } else { own };
            let stricter = program.stricter_readings(branch).iter();
            let stricter = stricter.filter_map(|&it| lowering.checks.find(it)).collect();
            Variant {
                node: branch,
                part: lowering.part(branch, Holder::One, &own),
                name: variant,
                doc,
                stricter,
            }
        };
        Form::Enum(branches.iter().zip(names).zip(docs).map(variant).collect())
    };
    Type { name: Some(name), ..lowering.plain(form, union) }
}

/// One plain type for branches that an enum would only make awkward: numbers, strings that are not
/// all literals, or values of which nothing is known.
fn common_form(lowering: &Lowering<'_>, branches: &[NodeId]) -> Option<Form> {
    let program = lowering.program;
    let nodes = || branches.iter().map(|&branch| &program[branch]);
    let kinds =
        branches.iter().map(|&it| lowering.survey.kinds(it)).reduce(|all, it| all.or(it))?;
    if kinds == Kind::String.into() {
        let lists_its_strings = |&it: &NodeId| lowering.survey.values(it).is_some();
        let is_converted = nodes().any(|it| matches!(it, Node::Custom(_)));
        return (!is_converted && !branches.iter().all(lists_its_strings)).then_some(Form::Text);
    }
    if kinds == Kind::Number.into() {
        let is_whole = |&branch: &NodeId| match &program[program.resolve(branch)] {
            Node::Number(test) => {
                !matches!(test.class, NumberClass::Float | NumberClass::Any)
                    || lowering.survey.value(branch).is_some()
            }
            _ => lowering.survey.values(branch).is_some(),
        };
        return Some(if branches.iter().all(is_whole) {
            Form::any_integer("i64")
        } else {
            Form::any_number()
        });
    }
    nodes()
        .all(|it| matches!(it, Node::Any | Node::OfKind(_) | Node::Not(_) | Node::If { .. }))
        .then_some(Form::Value)
}

/// In `int | number`, the second branch must write `7.0` as it is, or the first would read it back.
/// This finds such numbers in `later`, also under the same keys or entries as in `earlier`.
fn keep_fractions(lowering: &mut Lowering<'_>, earlier: NodeId, later: NodeId) {
    let program = lowering.program;
    match (&program[program.resolve(earlier)], &program[lowering.uncaptured(later)]) {
        (Node::Number(test), Node::Number(_))
            if NumberSet::new(test).floats().is_none() && test.as_literal().is_none() =>
        {
            lowering.need_fraction.insert(lowering.uncaptured(later));
        }
        (Node::Number(_), Node::Custom(custom)) => keep_fractions(lowering, earlier, custom.inner),
        (Node::Object(a), Node::Object(b)) if a.fields.len() == b.fields.len() => {
            let same_keys = a.fields.iter().zip(&b.fields).all(|(a, b)| {
                let tags = [a, b].map(|it| lowering.survey.values(it.value));
                a.key == b.key && (tags[0] == tags[1] || tags.contains(&None))
            });
            if same_keys {
                keep_fractions_within(lowering, earlier, later);
            }
        }
        (Node::Array(_), Node::Array(_)) => keep_fractions_within(lowering, earlier, later),
        _ => {}
    }
}

fn keep_fractions_within(lowering: &mut Lowering<'_>, earlier: NodeId, later: NodeId) {
    let program = lowering.program;
    let children = program[program.resolve(earlier)].children().into_iter();
    for (earlier, later) in children.zip(program[lowering.uncaptured(later)].children()) {
        keep_fractions(lowering, earlier, later);
    }
}
