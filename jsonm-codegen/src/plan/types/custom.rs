//! The types of patterns with `as`, `with` and `where`.

use jsonm_parse::{
    Diagnostic,
    pattern::{Custom, Kind, Node, NodeId, NumberSet, Program},
};

use super::{
    lowering::Lowering,
    model::{Conversion, Edge, Foreign, Form, Holder, Layer, MapKind, Type, TypeId},
    name::Site,
    store::Types,
};

impl Lowering<'_> {
    pub(super) fn custom(&mut self, node: NodeId, custom: &Custom, site: &Site) -> Type {
        let mut made = match custom.rust_type.clone() {
            None => self.make_as(node, custom.inner, site),
            Some(rust_type) => {
                let conversion = self.conversion(custom, placeholders(&rust_type), site);
                let inner = self.checks.of(custom.inner);
                self.plain(Form::Foreign(Foreign { rust_type, conversion, node, inner }), node)
            }
        };
        made.layers.extend(custom.checks.iter().map(|path| Layer::Where(path.clone(), node)));
        made.layers.push(Layer::EndOf(node));
        made
    }

    fn conversion(&mut self, custom: &Custom, placeholders: usize, site: &Site) -> Conversion {
        if let Some(module) = &custom.module {
            // The name of a def or a root is that of the application's type.
            let site = if site.own.is_some() { &site.within("Json") } else { site };
            Conversion::Module(module.clone(), self.edge(custom.inner, site))
        } else if placeholders > 0 {
            let source = Type { name: None, ..self.make(custom.inner, site) };
            let source = self.add(source);
            Conversion::Collection { source, item: source, has_keys: placeholders == 2 }
        } else if self.survey.kinds(custom.inner) == Kind::Number.into() {
            Conversion::Number { keeps_fraction: self.needs_fraction(custom.inner) }
        } else {
            Conversion::Serde
        }
    }

    /// Whether the numbers of `node` must be written as floats to be read back alike, and all may be.
    fn needs_fraction(&self, node: NodeId) -> bool {
        let (mut sets, mut pending) = (Vec::new(), vec![node]);
        while let Some(node) = pending.pop() {
            match self.survey.node(node) {
                Node::Number(test) => sets.push(NumberSet::new(test)),
                Node::Or(_) => pending.extend(self.survey.branches(node)),
                other => pending.extend(other.operands().first()),
            }
        }
        let are_floats_too = |[low, high]: [i128; 2]| {
            let mut floats = sets.iter().filter_map(NumberSet::floats);
            floats.any(|[least, most]| least <= low as f64 && high as f64 <= most)
        };
        let is_needed = sets.iter().any(|set| set.integers.is_none())
            || self.need_fraction.contains(&self.uncaptured(node));
        is_needed && sets.iter().filter_map(|set| set.integers).all(are_floats_too)
    }
}

/// How many `_` stand for generated types.
fn placeholders(rust_type: &str) -> usize {
    let words = rust_type.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '\''));
    words.filter(|word| *word == "_").count()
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
        // The source may be an alias of an alias.
        let (mut last, mut layers) = (&types[source.to], types[source.to].layers.clone());
        while let Form::Same(edge) = last.form {
            last = &types[edge.to];
            layers.extend_from_slice(&last.layers);
        }
        if let Some(help) = misfit(&last.form, placeholders(&foreign.rust_type)) {
            let message = "the `_`s of this type do not fit its pattern";
            faults.push(program.origin(foreign.node).diagnostic(message).with_help(help));
            continue;
        }
        *item = last.form.stored()[0].edge;
        // A function of the application's expects the map as it is declared.
        if *has_keys && !layers.iter().any(|layer| matches!(layer, Layer::Where(..))) {
            layers.retain(|layer| matches!(layer, Layer::Also(_)));
            let map = Type { name: None, check: types[source.to].check, layers, ..last.clone() };
            *source = Edge::to(TypeId(types.all.len()));
            types.all.push(in_text_order(map));
        }
        types.all[id.0].form = Form::Foreign(foreign);
    }
    faults
}

/// The help for a type with so many `placeholders`, unless they fit `form`.
fn misfit(form: &Form, placeholders: usize) -> Option<&'static str> {
    Some(match (form, placeholders) {
        (Form::List(..), 1) | (Form::Map(..), 2) => return None,
        (Form::List(..), _) => "a list has one, for its items, as in `BTreeSet<_>`",
        (Form::Map(..), _) => "a map has two, for its keys and its values, as in `IndexMap<_, _>`",
        _ => {
            "`_` stands for the items of a list such as `[(P)*]`, or the keys and values of a map such as `{*: P}`"
        }
    })
}

/// `map`, keeping its members in the text's order.
fn in_text_order(mut map: Type) -> Type {
    if let Form::Map(_, slots) = &mut map.form {
        let stored = slots.iter_mut().filter(|slot| slot.part.is_stored());
        stored.for_each(|slot| slot.part.holder = Holder::Map(MapKind::Pairs));
    }
    map
}
