//! Prints a plan, for people who work on the compiler.

use std::fmt::{self, Debug, Formatter};

use itertools::Itertools;
use jsonm_parse::{
    Diagnostic,
    pattern::{Kinds, NodeId},
    quoted,
};

use super::{
    check::{Check, CheckId},
    strategy::{Binding, Method, ObjectPlan, Remembering, Route, UnionPlan, Vetting},
    types::{Form, Layer, TypeId},
    whole::{Plan, with_plan},
};
use crate::project::Project;

/// A few lines for each check, type and binding of `project`, with its strategy.
pub(crate) fn text(project: &Project) -> Result<String, Vec<Diagnostic>> {
    with_plan(project, |plan| plan.to_string())
}

impl fmt::Display for Plan<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.checks.ids().try_for_each(|id| check(f, self, id))?;
        self.types.ids().try_for_each(|id| of_type(f, self, id))?;
        let mut bound = self.strategy.bindings.keys().sorted_by_key(|node| node.0);
        bound.try_for_each(|&node| binding(f, self, node))
    }
}

fn flags(flags: &[(bool, &str)]) -> String {
    flags.iter().filter(|flag| flag.0).flat_map(|flag| [", ", flag.1]).collect()
}

/// The name of the variant, without its fields.
fn variant(value: &impl Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

fn kinds(kinds: Kinds) -> String {
    kinds.iter().map(|kind| variant(&kind)).join("|")
}

fn check(f: &mut Formatter<'_>, plan: &Plan<'_>, id: CheckId) -> fmt::Result {
    let (checks, strategy) = (&plan.checks, &plan.strategy[id]);
    write!(f, "check {} {}: {}", id.0, checks.name(id), variant(&checks[id]))?;
    let children = Vec::from_iter(checks[id].children().into_iter().map(|child| child.0));
    if !children.is_empty() {
        write!(f, " of {children:?}")?;
    }
    let flags = flags(&[
        (strategy.watches_stack, "watches the stack"),
        (strategy.remembering == Remembering::Always, "remembered"),
        (strategy.remembering == Remembering::IfDeep, "remembered if deep"),
        (strategy.vets, "vets"),
    ]);
    writeln!(f, "; expects {}\n  inlining: {:?}{flags}", checks.expected(id), strategy.inlining)?;
    if let Check::Array(array) = &checks[id] {
        for stride in array.strides.iter().flatten() {
            let goes_on = stride.goes_on.map(|it| format!(" while {}", kinds(it)));
            writeln!(f, "  a run of {}{}", stride.count, goes_on.unwrap_or_default())?;
        }
    }
    method(f, &strategy.method)
}

fn method(f: &mut Formatter<'_>, method: &Method) -> fmt::Result {
    match method {
        Method::Plain => Ok(()),
        Method::Elements(pass) => writeln!(f, "  value: {pass:?}"),
        Method::Integers { listed, .. } => writeln!(f, "  look up among {} integers", listed.len()),
        Method::Automaton(_) => writeln!(f, "  by automaton"),
        Method::Object(ObjectPlan { text, value, others }) => {
            writeln!(f, "  text: {text:?}\n  value: {value:?}; other keys: {others:?}")
        }
        Method::Union(plan) => union(f, plan),
    }
}

fn union(f: &mut Formatter<'_>, plan: &UnionPlan) -> fmt::Result {
    plan.arms.iter().try_for_each(|(of, to)| writeln!(f, "  {}: {}", kinds(*of), route(plan, to)))
}

fn binding(f: &mut Formatter<'_>, plan: &Plan<'_>, node: NodeId) -> fmt::Result {
    let binding = &plan.strategy.bindings[&node];
    write!(f, "binding {}: {} for check {}", node.0, variant(binding), plan.checks.of(node).0)?;
    if let Binding::Capture { index, is_collected, .. } = binding {
        write!(f, ", {} capture {index}", if *is_collected { "adds to" } else { "sets" })?;
    }
    writeln!(f)?;
    if let Binding::Union(plan, _) = binding { union(f, plan) } else { Ok(()) }
}

fn route(plan: &UnionPlan, first: &Route) -> String {
    match first {
        Route::Only(branch) => format!("check {}", plan.branches[*branch].0),
        Route::Tagged { key, arms, .. } => {
            let mut arms =
                arms.iter().map(|(tags, next)| format!("{tags:?} => {}", route(plan, next)));
            format!("by {} ({})", quoted(key), arms.join(", "))
        }
        Route::Listed { literals, otherwise, .. } => {
            let otherwise = otherwise.as_ref().map(|next| format!(", else {}", route(plan, next)));
            format!("look up among {} literals{}", literals.len(), otherwise.unwrap_or_default())
        }
        Route::Try(trial) | Route::FirstMade(trial) => {
            let checks = Vec::from_iter(trial.rivals.iter().map(|it| it.check.0));
            let narrowed =
                trial.shared_tag.as_ref().map(|tag| format!(", narrowed by {}", quoted(&tag.key)));
            let flags = flags(&[
                (matches!(first, Route::FirstMade(_)), "by making"),
                (trial.is_exclusive, "exclusive"),
                (trial.vetting == Vetting::First, "vetted"),
                (trial.vetting == Vetting::OnFailure, "vetted on failure"),
            ]);
            format!("try {checks:?}{}{flags}", narrowed.unwrap_or_default())
        }
    }
}

fn of_type(f: &mut Formatter<'_>, plan: &Plan<'_>, id: TypeId) -> fmt::Result {
    let (ty, maker) = (&plan.types[id], &plan.strategy[id]);
    let form = match &ty.form {
        Form::Integer { rust, .. } => (*rust).to_owned(),
        Form::Foreign(foreign) => foreign.rust_type.clone(),
        other => variant(other),
    };
    let name = plan.types.name(id).map(|name| format!(" {}", name.ident)).unwrap_or_default();
    let flags = flags(&[
        (ty.is_tuple_struct, "tuple struct"),
        (ty.borrows, "borrows"),
        (maker.is_large, "large"),
        (maker.is_deep, "deep"),
        (maker.is_owned_in_boxes, "owned in boxes"),
        (maker.remembers_refusals, "remembers refusals"),
        (maker.vets || maker.vets_for_layer.contains(&true), "vets"),
    ]);
    writeln!(f, "type {}{name}: {form} for check {}{flags}", id.0, ty.own_check.0)?;
    for part in ty.form.stored() {
        let boxed = if part.edge.is_boxed { "boxed " } else { "" };
        writeln!(f, "  holds {:?} of {boxed}{}", part.holder, part.edge.to.0)?;
    }
    if let Form::Struct(..) | Form::Map(..) | Form::Tuple(..) | Form::List(..) = ty.form {
        writeln!(f, "  storage: {:?}; of a value: {:?}", maker.text_storage, maker.value_storage)?;
    }
    method(f, &maker.method)?;
    ty.layers.iter().try_for_each(|layer| match layer {
        Layer::Also(check) => writeln!(f, "  also check {}", check.0),
        Layer::Widened(_, whole) => writeln!(f, "  or else loosely, by check {}", whole.0),
        Layer::Where(path, _) => writeln!(f, "  where {path}"),
        Layer::EndOf(_) => Ok(()),
    })
}
