//! What the graph of types as a whole calls for: boxes, tuple structs and lifetimes.

use jsonm_parse::pattern::{Count, StringTest};

use super::{Form, Holder, TypeId, Types};
use crate::{
    plan::check::{Check, Checks},
    project::Options,
};

/// Types nested deeper than this exceed rustc's default recursion limit, so they become `Value`.
const MAX_HEIGHT: usize = 40;
/// An alias that expands to more types than this becomes a tuple struct, which does not expand.
const MAX_EXPANSION: usize = 64;
/// A def of about more bytes than this is boxed. Doubling at each level, it would fit no stack.
const MAX_INLINE_BYTES: usize = 16 << 10;

pub(super) fn settle(types: &mut Types, checks: &Checks, options: Options) {
    measure(types, height);
    measure(types, expansion);
    if options.serde {
        // Only a type of our own can have impls of our own.
        let is_sound = |id| types.serializes_itself(id) && validates_itself(types, checks, id);
        let unsound: Vec<_> = types.roots.values().copied().filter(|&id| !is_sound(id)).collect();
        unsound.into_iter().for_each(|root| types.all[root.0].is_tuple_struct = true);
    }
    measure(types, size);
    while spread_borrowing(types) {}
}

/// A depth-first walk that gives each type a number.
struct Walk<'t> {
    types: &'t mut Types,
    states: Vec<State>,
    rule: fn(&mut Walk<'_>, TypeId) -> usize,
}

#[derive(Clone, Copy)]
enum State {
    Waiting,
    Started,
    Done(usize),
}

fn measure(types: &mut Types, rule: fn(&mut Walk<'_>, TypeId) -> usize) {
    let mut roots: Vec<_> = types.roots.values().copied().collect();
    roots.sort_by_key(|root| root.0);
    let (rest, states) = (types.ids(), vec![State::Waiting; types.all.len()]);
    let mut walk = Walk { types, states, rule };
    for id in roots.into_iter().chain(rest) {
        walk.visit(id);
    }
}

impl Walk<'_> {
    /// `None` if the walk is already inside `id`.
    fn visit(&mut self, id: TypeId) -> Option<usize> {
        match self.states[id.0] {
            State::Done(number) => Some(number),
            State::Started => None,
            State::Waiting => {
                self.states[id.0] = State::Started;
                let number = (self.rule)(self, id);
                self.states[id.0] = State::Done(number);
                Some(number)
            }
        }
    }
}

fn height(walk: &mut Walk<'_>, id: TypeId) -> usize {
    let parts = walk.types[id].form.stored().into_iter();
    let below = parts.map(|part| walk.visit(part.edge.to).unwrap_or(0)).max().unwrap_or(0);
    if below < MAX_HEIGHT {
        return below + 1;
    }
    let too_high = &mut walk.types.all[id.0];
    (too_high.form, too_high.is_tuple_struct) = (Form::Value, false);
    too_high.also.clear();
    0
}

/// How many types an alias stands for. One that reaches itself cannot be an alias at all.
fn expansion(walk: &mut Walk<'_>, id: TypeId) -> usize {
    if walk.types[id].is_nominal() {
        return 1;
    }
    let mut total = 1;
    for part in walk.types[id].form.stored() {
        total += walk.visit(part.edge.to).unwrap_or_else(|| {
            walk.types.all[part.edge.to.0].is_tuple_struct = true;
            1
        });
    }
    let alias = &mut walk.types.all[id.0];
    alias.is_tuple_struct |= alias.name.is_some() && total > MAX_EXPANSION;
    if alias.is_tuple_struct { 1 } else { total }
}

/// Roughly `size_of`. An edge that closes a cycle gets a box, and no other cycle needs one there.
fn size(walk: &mut Walk<'_>, id: TypeId) -> usize {
    const VEC_BYTES: usize = 24;
    let mut form = std::mem::replace(&mut walk.types.all[id.0].form, Form::Value);
    let (is_enum, count) = (matches!(form, Form::Enum(_)), form.stored().len());
    let is_alias = matches!(form, Form::Same(_));
    let sizes = form.inline_edges().into_iter().map(|edge| {
        let is_def = walk.types.name(edge.to).is_some_and(|name| name.is_def) && !is_alias;
        let size = walk.visit(edge.to).filter(|&size| !is_def || size <= MAX_INLINE_BYTES);
        edge.is_boxed = size.is_none();
        size.unwrap_or(8)
    });
    let sizes: Vec<_> = sizes.collect();
    walk.types.all[id.0].form = form;
    match sizes.iter().max() {
        Some(largest) if is_enum => largest + 8,
        _ => (sizes.iter().sum::<usize>() + (count - sizes.len()) * VEC_BYTES).max(VEC_BYTES),
    }
}

/// Marks the types that hold text or a marked type, and tells whether any was new.
fn spread_borrowing(types: &mut Types) -> bool {
    let mut has_spread = false;
    for id in types.ids() {
        let borrows = match &types[id].form {
            Form::Text | Form::Map(..) => true,
            Form::Struct(_, slots) if slots.iter().any(|it| it.part.holder == Holder::Many) => true,
            form => form.stored().iter().any(|part| types[part.edge.to].borrows),
        };
        has_spread |= std::mem::replace(&mut types.all[id.0].borrows, borrows) != borrows;
    }
    has_spread
}

/// Whether the `Deserialize` that it has, its own or serde's, takes just what the pattern does.
fn validates_itself(types: &Types, checks: &Checks, id: TypeId) -> bool {
    let ty = &types[id];
    let is_exact = match (&ty.form, &checks[ty.check]) {
        _ if ty.is_nominal() => return true,
        _ if !ty.also.is_empty() => false,
        (Form::Integer("u64" | "i64") | Form::Float, Check::Number(sets)) => {
            sets[0].is_whole_class() && sets[0].integers.is_some()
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
