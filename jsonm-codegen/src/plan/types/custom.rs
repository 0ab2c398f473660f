//! The types of patterns with `as`, `with` and `where`.

use jsonm_parse::{
    Diagnostic,
    pattern::{Custom, Kind, Node, NodeId, NumberSet, Program},
};

use super::{
    lowering::{Lowering, Parts},
    model::{Conversion, Edge, Foreign, Form, Holder, Layer, MapKind, Type, TypeId},
    name::Site,
    store::Types,
};

pub(super) fn custom(
    lowering: &mut Lowering<'_>,
    node: NodeId,
    custom: &Custom,
    site: &Site,
) -> Type {
    let mut made = match &custom.rust_type {
        None => Type { check: lowering.checks.of(node), ..lowering.make(custom.inner, site) },
        Some(rust_type) => {
            // The name of a def or a root is that of the application's type.
            let json_site = if site.own.is_some() { site.within("Json") } else { site.clone() };
            let conversion = match &custom.module {
                Some(module) => {
                    Conversion::Module(module.clone(), lowering.edge(custom.inner, &json_site))
                }
                None if placeholders(rust_type) > 0 => {
                    let source = Type { name: None, ..lowering.make(custom.inner, &site.clone()) };
                    let source = lowering.add(source);
                    Conversion::Collection {
                        source,
                        item: source,
                        has_keys: placeholders(rust_type) == 2,
                    }
                }
                None if lowering.survey.kinds(custom.inner) == Kind::Number.into() => {
                    Conversion::Number { keeps_fraction: needs_fraction(lowering, custom.inner) }
                }
                None => Conversion::Serde,
            };
            let inner = lowering.checks.of(custom.inner);
            lowering.plain(
                Form::Foreign(Foreign { rust_type: rust_type.clone(), conversion, node, inner }),
                node,
            )
        }
    };
    made.layers.extend(custom.checks.iter().map(|path| Layer::Where(path.clone(), node)));
    made.layers.push(Layer::EndOf(node));
    made
}

/// Whether the numbers of `node` must be written as floats to be read back alike, and all may be.
fn needs_fraction(lowering: &Lowering<'_>, node: NodeId) -> bool {
    let (program, mut sets, mut pending) = (lowering.program, Vec::new(), vec![node]);
    while let Some(node) = pending.pop() {
        match &program[program.resolve(node)] {
            Node::Number(test) => sets.push(NumberSet::new(test)),
            Node::Or(_) => pending.extend(lowering.survey.branches(node)),
            other => pending.extend(other.operands().first()),
        }
    }
    let are_floats_too = |[low, high]: [i128; 2]| {
        sets.iter()
            .filter_map(NumberSet::floats)
            .any(|[least, most]| least <= low as f64 && high as f64 <= most)
    };
    (sets.iter().any(|set| set.integers.is_none())
        || lowering.need_fraction.contains(&lowering.uncaptured(node)))
        && sets.iter().filter_map(|set| set.integers).all(are_floats_too)
}

/// How many `_` stand for generated types.
fn placeholders(rust_type: &str) -> usize {
    rust_type
        .split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '\''))
        .filter(|it| *it == "_")
        .count()
}

/// Points each collection at the items of its list or map. That may be a def, so it has to wait
/// until all defs have their types.
pub(super) fn find_items(types: &mut Types, program: &Program) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    for id in types.ids() {
        let Form::Foreign(mut foreign) = types[id].form.clone() else { continue };
        let Conversion::Collection { source, item, has_keys } = &mut foreign.conversion else {
            continue;
        };
        let mut chain = vec![source.to];
        while let Form::Same(edge) = types[chain[chain.len() - 1]].form {
            chain.push(edge.to);
        }
        let last = &types[chain[chain.len() - 1]];
        match (&last.form, placeholders(&foreign.rust_type)) {
            (Form::List(..), 1) | (Form::Map(..), 2) => *item = last.form.stored()[0].edge,
            (form, _) => {
                let help = match form {
                    Form::List(..) => "a list has one, for its items, as in `BTreeSet<_>`",
                    Form::Map(..) => {
                        "a map has two, for its keys and its values, as in `IndexMap<_, _>`"
                    }
                    _ => {
                        "`_` stands for the items of a list such as `[(P)*]`, or the keys and values of a map such as `{*: P}`"
                    }
                };
                faults.push(
                    program
                        .origin(foreign.node)
                        .diagnostic("the `_`s of this type do not fit its pattern")
                        .with_help(help),
                );
                continue;
            }
        }
        if *has_keys && !chain.iter().any(|&it| types.is_seen(it)) {
            *source = in_text_order(types, &chain);
        }
        types.all[id.0].form = Form::Foreign(foreign);
    }
    faults
}

/// A copy of the map at the end of a chain of aliases that keeps its members in the text's order.
fn in_text_order(types: &mut Types, chain: &[TypeId]) -> Edge {
    let mut pairs =
        Type { name: None, check: types[chain[0]].check, ..types[chain[chain.len() - 1]].clone() };
    pairs.layers = chain
        .iter()
        .flat_map(|&id| types[id].layers.clone())
        .filter(|it| matches!(it, Layer::Also(_)))
        .collect();
    if let Form::Map(_, slots) = &mut pairs.form {
        let stored = slots.iter_mut().filter(|slot| slot.part.holder != Holder::Nothing);
        stored.for_each(|slot| slot.part.holder = Holder::Map(MapKind::Pairs));
    }
    types.all.push(pairs);
    Edge::to(TypeId(types.all.len() - 1))
}
