//! The types of arrays and objects.

use jsonm_parse::{
    names::spelled_apart,
    pattern::{self, Count, Node, NodeId, Presence},
};

use super::{
    lowering::{Lowering, Parts},
    model::{Form, Holder, Layer, MapKind, Slot, Type},
    name::Site,
};
use crate::{
    ident::{self, Scope},
    plan::check::{self, Check},
};

/// The standard library implements its traits for tuples up to this length.
const MAX_TUPLE: usize = 12;

/// The type of a container. One that is `unique` or has a size is checked for that apart.
fn container(lowering: &Lowering<'_>, form: Form, node: NodeId) -> Type {
    let plain = lowering.plain(form, node);
    match &lowering.checks[plain.check] {
        Check::And(parts) => {
            Type { own_check: parts[0], layers: vec![Layer::Also(parts[1])], ..plain }
        }
        _ => plain,
    }
}

/// For an array of one lane.
pub(super) fn array(
    lowering: &mut Lowering<'_>,
    node: NodeId,
    array: &pattern::Array,
    site: &Site,
) -> Type {
    let (plan, lane) =
        (check::Array::new(&lowering.survey, array, |it| lowering.checks.of(it)), &array.lanes[0]);
    if let [entry] = &lane[..]
        && entry.count != Count::ONE
    {
        let item = lowering.edge(entry.node, &lowering.namer.item(site, "Item"));
        return container(lowering, Form::List(plan, item), node);
    }
    let is_stored =
        |it: &&pattern::Entry| it.count != Count::ONE || lowering.literal(it.node).is_none();
    let name =
        (lane.iter().filter(is_stored).count() > MAX_TUPLE).then(|| lowering.namer.wish(site));
    let parts = lane.iter().enumerate().map(|(index, entry)| {
        lowering.part(entry.node, Holder::of(entry.count), &site.within(&format!("Item{index}")))
    });
    let form = Form::Tuple(plan, array.cut, parts.collect());
    Type { name, is_tuple_struct: name.is_some(), ..container(lowering, form, node) }
}

pub(super) fn object(
    lowering: &mut Lowering<'_>,
    node: NodeId,
    object: &pattern::Object,
    site: &Site,
) -> Type {
    let program = lowering.program;
    let has_fields = object.fields.iter().any(|field| field.presence != Presence::Forbidden);
    let holder = |rule: &pattern::KeyRule| match (&rule.key, &program[rule.value]) {
        (None, Node::Any) if has_fields || object.rules.len() > 1 => Holder::Nothing,
        (None, Node::Raw) => Holder::Map(MapKind::Raw),
        (_, &Node::NEVER) => Holder::Nothing,
        _ => Holder::Map(MapKind::Sorted),
    };
    let holders: Vec<_> = object.rules.iter().map(holder).collect();
    let is_map = !has_fields && holders.iter().filter(|&&it| it != Holder::Nothing).count() == 1;
    let name = (!is_map).then(|| lowering.namer.wish(site));

    let keys: Vec<_> = object.fields.iter().map(|field| field.key.as_str()).collect();
    let field_name = |key: &str| ident::snake(key, "member");
    let names = match lowering.has_idiomatic_names() {
        true => spelled_apart(&keys, field_name),
        false => keys.into_iter().map(field_name).collect(),
    };
    let mut slots = Vec::new();
    for (field, field_name) in object.fields.iter().zip(names) {
        let holder = match field.presence {
            Presence::Required => Holder::One,
            Presence::Optional if field.default.is_some() => Holder::One,
            Presence::Optional => Holder::Option,
            Presence::Forbidden => Holder::Nothing,
        };
        let key = field.name.as_ref().unwrap_or(if lowering.has_idiomatic_names() {
            &field_name
        } else {
            &field.key
        });
        let at =
            |name| site.key(name, key, field.presence != Presence::Required, field.doc.clone());
        let part = lowering.part(field.value, holder, &name.map_or_else(|| site.clone(), at));
        let default = field
            .default
            .as_ref()
            .filter(|_| field.presence == Presence::Optional)
            .map(|it| it.json.clone());
        slots.push(Slot { part, name: field_name, doc: field.doc.clone(), default });
    }
    for (rule, holder) in object.rules.iter().zip(holders) {
        let site =
            name.map_or_else(|| lowering.namer.item(site, "Value"), |it| site.part(it, "Extra"));
        let part = lowering.part(rule.value, holder, &site);
        slots.push(Slot { part, name: "extra".to_owned(), doc: rule.doc.clone(), default: None });
    }
    separate_fields(lowering, &mut slots, object);
    let plan = check::Object::new(object, |it| lowering.checks.of(it));
    let form = if is_map { Form::Map(plan, slots) } else { Form::Struct(plan, slots) };
    Type { name, ..container(lowering, form, node) }
}

/// Where names collide, those that the author chose go first. Then required keys choose before
/// optional ones, and a key that is spelled like its field before one that is not.
fn separate_fields(lowering: &mut Lowering<'_>, slots: &mut [Slot], object: &pattern::Object) {
    let fields = object.fields.iter().map(|it| (it.value, it.name.as_ref()));
    let members: Vec<_> =
        fields.chain(object.rules.iter().map(|it| (it.value, it.name.as_ref()))).collect();
    let mut order: Vec<_> =
        (0..slots.len()).filter(|&it| slots[it].part.holder != Holder::Nothing).collect();
    order.sort_by_key(|&index| {
        let field = object.fields.get(index);
        let rank = field.map(|it| (it.presence != Presence::Required, it.key != slots[index].name));
        (members[index].1.is_none(), rank.is_none(), rank)
    });
    let (mut scope, mut losers) = (Scope::default(), Vec::new());
    for index in order {
        let ((node, chosen), name) = (members[index], &mut slots[index].name);
        let is_nameless =
            name == "member" && object.fields[index].key.chars().all(|c| !c.is_alphabetic());
        chosen.inspect(|chosen| name.clone_from(chosen));
        match (scope.has(name), chosen) {
            (true, Some(_)) => lowering.refuse_name(node, "field", name),
            (true, None) => losers.push(index),
            (false, _) => drop(scope.claim(name)),
        }
        if is_nameless && chosen.is_none() && losers.last() != Some(&index) {
            lowering.warn_of_name(node, "field", name);
        }
    }
    for index in losers {
        slots[index].name = scope.claim(&slots[index].name);
        lowering.warn_of_name(members[index].0, "field", &slots[index].name);
    }
}
