//! What the graph of types as a whole calls for: boxes, tuple structs and lifetimes.

use itertools::Itertools;
use jsonm_parse::{
    Lint,
    pattern::{Boxing, Count, Presence, Program, StringTest},
};

use super::{
    model::{Edge, Form, Holder, Part, Type, TypeId},
    store::Types,
};
use crate::{
    plan::check::{Check, Checks},
    project::Options,
};

/// In a file that [caps](jsonm_parse::pattern::Policy::caps_height) them, types that nest deeper
/// than this become `Value`.
const MAX_HEIGHT: usize = 40;
/// rustc follows a type through about this many levels of struct, `Option`, `Box` and `Vec` before
/// it reaches its default recursion limit.
const MAX_LEVELS: usize = 440;
/// How many types may lie inside one another with no box between. rustc's limit is lower there.
const MAX_INLINE_LEVELS: usize = 24;
/// An alias that expands to more types than this becomes a tuple struct, which does not expand.
const MAX_EXPANSION: usize = 64;
/// A def of about more bytes than this is boxed. Doubling at each level, it would fit no stack.
const MAX_INLINE_BYTES: usize = 16 << 10;
/// A larger struct is boxed where it may be absent, as far as the policy allows.
const WIDE_BYTES: usize = 256;
/// It is worth a warning if `{}` in a list or a map stands for more than this.
const COSTLY_BYTES: usize = 2 << 10;
/// The size of a `Vec` or a `String`, and the least that any type is taken for.
const VEC_BYTES: usize = 24;

pub(super) fn settle(types: &mut Types, program: &Program, checks: &Checks, options: &Options) {
    cut_long_chains(types, program);
    cap_heights(types, program);
    limit_aliases(types);
    // Only a type of our own can have impls of our own.
    for id in types.entries.clone() {
        let is_root = types.root(types[id].file) == Some(id);
        let has_serde = || types.writes_itself(id) && validates_itself(types, checks, id);
        let lacks_serde = options.serde && is_root && !has_serde();
        types.all[id.0].is_tuple_struct |=
            lacks_serde || (options.to_json && !types.writes_itself(id));
    }
    choose_boxes(types, program, checks);

    let holds_text = |ty: &Type| {
        matches!(ty.form, Form::Text | Form::Raw)
            || ty.form.stored().iter().any(|it| matches!(it.holder, Holder::Map(_)))
    };
    let borrows = types.holding(|_| true, |ty| !options.owned && holds_text(ty));
    types.all.iter_mut().zip(borrows).for_each(|(ty, borrows)| ty.borrows = borrows);
    warn_of_costly_items(types, program);
}

/// Where a chain of types is longer than rustc would follow, some of its links become `Value`s.
fn cut_long_chains(types: &mut Types, program: &Program) {
    let order = types.graph(|_, _| true).finishing_order(&[]);
    let is_def = |edge: Edge| edge.to.0 < program.defs().len();
    let levels = |holder: Holder, edge: Edge| {
        1 + usize::from(holder != Holder::One)
            + 2 * usize::from(is_def(edge) || !holder.is_inline())
    };
    let mut heights = vec![0; types.all.len()];
    for &id in &order {
        let parts = types.all[id].form.stored().into_iter();
        heights[id] =
            parts.map(|it| levels(it.holder, it.edge) + heights[it.edge.to.0]).max().unwrap_or(0);
    }
    let is_free = |ty: &Type| !program[ty.file].policy.caps_height;
    if !types.all.iter().zip(&heights).any(|(ty, &height)| is_free(ty) && height > MAX_LEVELS) {
        return;
    }
    let (mut heights, mut cuts) = (vec![0; types.all.len()], Vec::new());
    for id in order {
        let mut form = std::mem::replace(&mut types.all[id].form, Form::Value);
        for (holder, edge) in form.edges_mut() {
            let height = levels(holder, *edge) + heights[edge.to.0];
            // A cycle can join two pieces, so each gets half.
            if height > MAX_LEVELS / 2 && is_def(*edge) && is_free(&types.all[id]) {
                let Type { check, node, file, .. } = types[edge.to];
                *edge = Edge::to(TypeId(types.all.len()));
                types.all.push(Type::new(Form::Value, check, node, file));
                cuts.push(types.all[id].node);
            } else {
                heights[id] = heights[id].max(height);
            }
        }
        types.all[id].form = form;
    }
    if let Some(&first) = cuts.first() {
        let message = format!(
            "these types lead to one another in a longer chain than rustc follows, so {} references are typed as `Value`, the first of them here",
            cuts.len()
        );
        let help = "they are still checked; read one with the `from_value` of its def";
        let warning = program.origin(first).diagnostic(message).with_help(help);
        types.warnings.push(warning.warning(Lint::LongChain));
    }
}

/// Each type after those that it holds in a `followed` part, starting from the roots. A part whose
/// type comes later closes a cycle.
fn inner_first(types: &Types, followed: impl Fn(&Type, Part) -> bool) -> Vec<usize> {
    let roots = types.roots.values().map(|root| root.0).sorted().collect_vec();
    types.graph(followed).finishing_order(&roots)
}

fn cap_heights(types: &mut Types, program: &Program) {
    let is_capped = |ty: &Type| program[ty.file].policy.caps_height;
    let mut heights = vec![0; types.all.len()];
    for id in inner_first(types, |ty, _| is_capped(ty)) {
        let is_custom = || types.customs.values().any(|it| it.0.0 == id);
        let ty = &mut types.all[id];
        match ty.form.stored().iter().map(|part| heights[part.edge.to.0]).max() {
            // Types with no parts are shared between files.
            None => heights[id] = 1,
            Some(_) if !is_capped(ty) => {}
            Some(below) if below < MAX_HEIGHT || is_custom() => heights[id] = below + 1,
            Some(_) => {
                *ty = Type { name: ty.name, ..Type::new(Form::Value, ty.check, ty.node, ty.file) }
            }
        }
    }
}

/// An alias that reaches itself, or stands for too many types, becomes a tuple struct.
fn limit_aliases(types: &mut Types) {
    let mut expansions = vec![None; types.all.len()];
    let are_aliases: Vec<_> = types.all.iter().map(|ty| !ty.is_nominal()).collect();
    for id in inner_first(types, |ty, _| !ty.is_nominal()) {
        let mut total = 1;
        for part in types.all[id].form.stored().iter().filter(|_| are_aliases[id]) {
            let expansion = expansions[part.edge.to.0];
            types.all[part.edge.to.0].is_tuple_struct |= expansion.is_none();
            total += expansion.unwrap_or(1);
        }
        let alias = &mut types.all[id];
        alias.is_tuple_struct |= alias.name.is_some() && total > MAX_EXPANSION;
        expansions[id] = Some(if alias.is_tuple_struct { 1 } else { total });
    }
}

/// Boxes each edge that closes a cycle, and those that the policy asks for. Sizes follow from that.
fn choose_boxes(types: &mut Types, program: &Program, checks: &Checks) {
    // For each type that is done, how many types lie inside one another there.
    let mut levels = vec![None; types.all.len()];
    for id in inner_first(types, |_, part| part.holder.is_inline()) {
        let Type { mut form, file, .. } = types.all[id].clone();
        let (boxing, count) = (program[file].policy.boxing, form.stored().len());
        let (is_enum, is_alias) = (matches!(form, Form::Enum(..)), matches!(form, Form::Same(_)));
        let (mut sizes, mut deepest) = (Vec::new(), 0);
        for (holder, edge) in form.edges_mut().into_iter().filter(|it| it.0.is_inline()) {
            let (bytes, target) = (types[edge.to].bytes, &types[types.laid_out_as(edge.to)]);
            let is_huge =
                bytes > MAX_INLINE_BYTES && types.name(edge.to).is_some_and(|it| it.is_def);
            let is_wide = bytes > WIDE_BYTES
                && matches!(target.form, Form::Struct(..))
                && (is_enum || holder == Holder::Option)
                && (boxing == Boxing::Wide || checks.is_cyclic(target.own_check));
            let inline = levels[edge.to.0].filter(|&levels| {
                let is_deep = levels >= MAX_INLINE_LEVELS && target.is_nominal();
                is_alias || !(is_huge || (boxing != Boxing::Least && (is_wide || is_deep)))
            });
            edge.is_boxed = inline.is_none();
            sizes.push(if edge.is_boxed { 8 } else { bytes });
            deepest = deepest.max(inline.unwrap_or(0));
        }
        let bytes = match sizes.iter().max() {
            Some(largest) if is_enum => largest + 8,
            _ => (sizes.iter().sum::<usize>() + (count - sizes.len()) * VEC_BYTES).max(VEC_BYTES),
        };
        (types.all[id].form, types.all[id].bytes, levels[id]) = (form, bytes, Some(deepest + 1));
    }
}

/// Whether the `Deserialize` that it has, its own or serde's, takes just what the pattern does.
fn validates_itself(types: &Types, checks: &Checks, id: TypeId) -> bool {
    let ty = &types[id];
    let is_exact = match (&ty.form, &checks[ty.check]) {
        _ if ty.is_nominal() => return true,
        _ if !ty.layers.is_empty() => false,
        (Form::Integer { rust: "u64" | "i64", is_checked: false, .. }, Check::Number(sets))
        | (Form::Float { .. }, Check::Number(sets)) => {
            sets[0].is_unbounded() && sets[0].integers.is_some()
        }
        (Form::Text, check) => *check == Check::String(StringTest::Length(Count::ANY)),
        (Form::Value, check) => *check == Check::Any,
        (Form::List(array, _), _) => array.length == Count::ANY,
        (Form::Tuple(array, _, parts), _) => array.length.max == Some(parts.len() as u32),
        (Form::Map(object, _), _) => object.fields.is_empty() && object.rules[0].0.is_none(),
        (form, _) => matches!(form, Form::Bool | Form::Same(_) | Form::Nullable(_)),
    };
    is_exact && ty.form.stored().iter().all(|part| validates_itself(types, checks, part.edge.to))
}

/// The author of a schema cannot change its types, so only patterns get this warning.
fn warn_of_costly_items(types: &mut Types, program: &Program) {
    let may_be_empty = |ty: &Type| match &ty.form {
        Form::Struct(object, _) => !object.flags(Presence::Required).contains(&true),
        // A small variant, or `null`, takes as much room as the largest.
        Form::Enum(..) | Form::Nullable(_) => true,
        _ => false,
    };
    for ty in types.all.iter().filter(|ty| !program[ty.file].is_schema()) {
        let items = ty.form.stored().into_iter().filter(|part| !part.holder.is_inline());
        let mut items = items.map(|part| &types[types.unaliased(part.edge.to)]);
        if let Some(item) = items.find(|item| item.bytes > COSTLY_BYTES && may_be_empty(item)) {
            let size = format!("about {} KiB", item.bytes >> 10);
            let message =
                format!("each item here takes {size}, even one of two bytes such as `{{}}`");
            let help = "a short document can reach the limit on memory; give the items fewer optional fields, or some required ones";
            let warning = program.origin(ty.node).diagnostic(message).with_help(help);
            types.warnings.push(warning.warning(Lint::CostlyItems));
        }
    }
}
