//! Prints a plan, for people who work on the compiler.

use std::fmt::{self, Write};

use jsonm_parse::{Diagnostic, pattern::Kinds, quoted};

use super::{
    check::{Check, CheckId, Checks, Route, TextLoop, UnionPlan, Vetting},
    types::{Form, Layer, TypeId, Types},
    whole::{Plan, with_plan},
};
use crate::project::Project;

/// A line or two for each check and each type of `project`, with the decisions about it.
pub(crate) fn text(project: &Project) -> Result<String, Vec<Diagnostic>> {
    with_plan(project, |plan| plan.to_string())
}

impl fmt::Display for Plan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.checks.ids().try_for_each(|id| check(f, &self.checks, id))?;
        self.types.ids().try_for_each(|id| of_type(f, &self.types, &self.checks, id))
    }
}

fn flags(flags: &[(bool, &str)]) -> String {
    flags.iter().filter(|flag| flag.0).flat_map(|flag| [", ", flag.1]).collect()
}

fn check(f: &mut impl Write, checks: &Checks, id: CheckId) -> fmt::Result {
    let debug = format!("{:?}", checks[id]);
    let variant = debug.split(['(', ' ']).next().unwrap_or_default();
    let children = Vec::from_iter(checks[id].children().into_iter().map(|child| child.0));
    let children = if children.is_empty() { String::new() } else { format!(" of {children:?}") };
    let flags = flags(&[
        (checks.is_cyclic(id), "cyclic"),
        (checks.is_remembered(id), "remembered"),
        (checks.is_cold(id), "cold"),
    ]);
    writeln!(
        f,
        "check {} {}: {variant}{children}{flags}; expects {}",
        id.0,
        checks.name(id),
        checks.expected(id)
    )?;
    match &checks[id] {
        Check::Or(_) | Check::One(_) => union(f, checks.union(id)),
        Check::Array(array) => {
            let Some(strides) = &array.strides else { return writeln!(f, "  by automaton") };
            let strides = strides.iter().map(|it| {
                format!(
                    "{}{}",
                    it.count,
                    it.goes_on.map(|it| format!(" while {}", kinds(it))).unwrap_or_default()
                )
            });
            writeln!(f, "  in one pass: {}", Vec::from_iter(strides).join(", then "))
        }
        Check::Object(object) => {
            let plan = checks.object_plan(object, id);
            let keys = |members: &[usize]| {
                Vec::from_iter(members.iter().map(|&it| quoted(&object.fields[it].key)))
                    .join(" or ")
            };
            let text = match &plan.text {
                TextLoop::Expecting { first, members } => {
                    let next =
                        members.iter().filter(|it| !it.1.is_empty()).map(|(member, next)| {
                            format!("; after {}, {}", keys(&[*member]), keys(next))
                        });
                    format!("expects {}{}", keys(first), String::from_iter(next))
                }
                other => format!("{other:?}"),
            };
            writeln!(f, "  text: {text}\n  value: {:?}; other keys: {:?}", plan.value, plan.others)
        }
        _ => Ok(()),
    }
}

fn kinds(kinds: Kinds) -> String {
    Vec::from_iter(kinds.iter().map(|kind| format!("{kind:?}"))).join("|")
}

fn union(f: &mut impl Write, plan: &UnionPlan) -> fmt::Result {
    plan.arms
        .iter()
        .try_for_each(|(of, first)| writeln!(f, "  {}: {}", kinds(*of), route(plan, first)))
}

fn route(plan: &UnionPlan, first: &Route) -> String {
    match first {
        Route::Only(branch) => format!("check {}", plan.branches[*branch].0),
        Route::Tagged { key, arms, .. } => {
            let arms = arms.iter().map(|(tags, next)| format!("{tags:?} => {}", route(plan, next)));
            format!("by {} ({})", quoted(key), Vec::from_iter(arms).join(", "))
        }
        Route::Listed { literals, otherwise, .. } => {
            let otherwise = otherwise.as_ref().map(|next| format!(", else {}", route(plan, next)));
            format!("look up among {} literals{}", literals.len(), otherwise.unwrap_or_default())
        }
        Route::Try(trial) => {
            let narrowed =
                trial.shared_tag.as_ref().map(|tag| format!(", narrowed by {}", quoted(&tag.key)));
            let flags = flags(&[
                (trial.is_exclusive, "exclusive"),
                (trial.vetting != Vetting::Never, "vetted"),
            ]);
            format!(
                "try {:?}{}{flags}",
                Vec::from_iter(trial.rivals.iter().map(|it| it.check.0)),
                narrowed.unwrap_or_default()
            )
        }
    }
}

fn of_type(f: &mut impl Write, types: &Types, checks: &Checks, id: TypeId) -> fmt::Result {
    let ty = &types[id];
    let debug = format!("{:?}", ty.form);
    let form = match &ty.form {
        Form::Integer { rust, .. } => rust,
        Form::Foreign(foreign) => foreign.rust_type.as_str(),
        _ => debug.split(['(', ' ']).next().unwrap_or_default(),
    };
    let name = types.name(id).map(|name| format!(" {}", name.ident)).unwrap_or_default();
    let flags = flags(&[
        (ty.is_tuple_struct, "tuple struct"),
        (ty.borrows, "borrows"),
        (ty.is_large, "large"),
    ]);
    writeln!(f, "type {}{name}: {form} for check {}{flags}", id.0, ty.own_check.0)?;
    let parts = ty.form.stored().into_iter().map(|it| {
        format!(
            "{:?} of {}{}",
            it.holder,
            if it.edge.is_boxed { "boxed " } else { "" },
            it.edge.to.0
        )
    });
    if let Form::Struct(..) | Form::Tuple(..) = ty.form {
        writeln!(f, "  storage: {:?}", types.storage(id, checks, false))?;
    }
    if parts.len() > 0 {
        writeln!(f, "  holds {}", Vec::from_iter(parts).join(", "))?;
    }
    ty.layers.iter().try_for_each(|layer| match layer {
        Layer::Also(check) => writeln!(f, "  also check {}", check.0),
        Layer::Widened(_, whole) => writeln!(f, "  or else loosely, by check {}", whole.0),
        Layer::Where(path, _) => writeln!(f, "  where {path}"),
        Layer::EndOf(_) => Ok(()),
    })
}
