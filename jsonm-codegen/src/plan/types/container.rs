//! The types of arrays and objects.

use jsonm_parse::{
    names::spelled_apart,
    pattern::{self, Count, Node, NodeId, Presence},
};

use super::{
    lowering::Lowering,
    model::{Form, Holder, Layer, MapKind, Slot, Type},
    name::Site,
};
use crate::{
    ident::{self, Scope},
    plan::check::{self, Check},
};

/// The standard library implements its traits for tuples up to this length.
const MAX_TUPLE: usize = 12;

impl Lowering<'_> {
    /// The type of a container. One that is `unique` or has a size is checked for that apart.
    fn container(&self, form: Form, node: NodeId) -> Type {
        let plain = self.plain(form, node);
        let Check::And(parts) = &self.checks[plain.check] else { return plain };
        Type { own_check: parts[0], layers: vec![Layer::Also(parts[1])], ..plain }
    }

    /// For an array of one lane.
    pub(super) fn array(&mut self, node: NodeId, array: &pattern::Array, site: &Site) -> Type {
        let plan = check::Array::new(self.survey, array, |it| self.checks.of(it));
        let lane = &array.lanes[0];
        if lane.len() == 1 && lane[0].count != Count::ONE {
            let item = self.edge(lane[0].node, &self.namer.item(site, "Item"));
            return self.container(Form::List(plan, item), node);
        }
        let stored =
            lane.iter().filter(|it| it.count != Count::ONE || self.literal(it.node).is_none());
        let name = (stored.count() > MAX_TUPLE).then(|| self.namer.wish(site));
        let parts = lane.iter().enumerate().map(|(index, entry)| {
            self.part(entry.node, Holder::of(entry.count), &site.within(&format!("Item{index}")))
        });
        let form = Form::Tuple(plan, array.cut, parts.collect());
        Type { name, is_tuple_struct: name.is_some(), ..self.container(form, node) }
    }

    pub(super) fn object(&mut self, node: NodeId, object: &pattern::Object, site: &Site) -> Type {
        let has_fields = object.fields.iter().any(|field| field.presence != Presence::Forbidden);
        let holder = |rule: &pattern::KeyRule| match (&rule.key, &self.program[rule.value]) {
            (None, Node::Any) if has_fields || object.rules.len() > 1 => Holder::Nothing,
            (None, Node::Raw) => Holder::Map(MapKind::Raw),
            (_, &Node::NEVER) => Holder::Nothing,
            _ => Holder::Map(MapKind::Sorted),
        };
        let holders: Vec<_> = object.rules.iter().map(holder).collect();
        let maps = holders.iter().filter(|&&it| it != Holder::Nothing).count();
        let own = (has_fields || maps != 1).then(|| self.namer.wish(site));

        let keys: Vec<_> = object.fields.iter().map(|field| field.key.as_str()).collect();
        let field_name = |key: &str| ident::snake(key, "member");
        let names = match self.has_idiomatic_names() {
            true => spelled_apart(&keys, field_name),
            false => keys.into_iter().map(field_name).collect(),
        };
        let mut slots = Vec::new();
        for (field, name) in object.fields.iter().zip(names) {
            let (doc, default) = (field.doc.clone(), field.default.as_ref());
            let holder = match field.presence {
                Presence::Optional if default.is_none() => Holder::Option,
                Presence::Optional | Presence::Required => Holder::One,
                Presence::Forbidden => Holder::Nothing,
            };
            let key = if self.has_idiomatic_names() { &name } else { &field.key };
            let key = field.name.as_ref().unwrap_or(key);
            let at = |own| site.key(own, key, field.presence != Presence::Required, doc.clone());
            let part = self.part(field.value, holder, &own.map_or_else(|| site.clone(), at));
            slots.push(Slot { part, name, doc, default: default.map(|it| it.json.clone()) });
        }
        for (rule, holder) in object.rules.iter().zip(holders) {
            let at =
                own.map_or_else(|| self.namer.item(site, "Value"), |it| site.part(it, "Extra"));
            let (part, doc) = (self.part(rule.value, holder, &at), rule.doc.clone());
            slots.push(Slot { part, name: "extra".to_owned(), doc, default: None });
        }
        self.separate_fields(&mut slots, object);
        let plan = check::Object::new(object, |it| self.checks.of(it));
        let form = if own.is_some() { Form::Struct(plan, slots) } else { Form::Map(plan, slots) };
        Type { name: own, ..self.container(form, node) }
    }

    /// Where names collide, those that the author chose go first. Then required keys choose before
    /// optional ones, and a key that is spelled like its field before one that is not.
    fn separate_fields(&mut self, slots: &mut [Slot], object: &pattern::Object) {
        let fields = object.fields.iter().map(|it| (it.value, it.name.as_ref()));
        let members: Vec<_> =
            fields.chain(object.rules.iter().map(|it| (it.value, it.name.as_ref()))).collect();
        let mut order: Vec<_> = (0..slots.len()).filter(|&it| slots[it].part.is_stored()).collect();
        order.sort_by_key(|&index| {
            let field = object.fields.get(index);
            let rank =
                field.map(|it| (it.presence != Presence::Required, it.key != slots[index].name));
            (members[index].1.is_none(), rank.is_none(), rank)
        });
        let (mut scope, mut losers) = (Scope::default(), Vec::new());
        for index in order {
            let ((node, chosen), name) = (members[index], &mut slots[index].name);
            let is_nameless =
                name == "member" && object.fields[index].key.chars().all(|c| !c.is_alphabetic());
            chosen.inspect(|chosen| name.clone_from(chosen));
            match (scope.has(name), chosen) {
                (true, Some(_)) => self.refuse_name(node, "field", name),
                (true, None) => losers.push(index),
                (false, _) => drop(scope.claim(name)),
            }
            if is_nameless && chosen.is_none() && losers.last() != Some(&index) {
                self.warn_of_name(node, "field", name);
            }
        }
        for index in losers {
            slots[index].name = scope.claim(&slots[index].name);
            self.warn_of_name(members[index].0, "field", &slots[index].name);
        }
    }
}
