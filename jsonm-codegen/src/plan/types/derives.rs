//! Which types get the traits that the user asks for.

use itertools::Itertools;

use super::{
    model::{Conversion, Foreign, Form, Holder, Part, Type},
    store::{Derives, Types},
};
use crate::{plan::graph::Graph, project::Options};

/// A trait of the standard library's that not every type can have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Trait {
    Copy,
    Default,
    Eq,
    PartialOrd,
    Ord,
    Hash,
}

const TRAITS: [Trait; 6] =
    [Trait::Copy, Trait::Default, Trait::Eq, Trait::PartialOrd, Trait::Ord, Trait::Hash];
const ALWAYS: [&str; 3] = ["Debug", "Clone", "PartialEq"];
const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "usize", "isize", "u8", "u16", "u32", "u64", "u128", "i8", "i16",
    "i32", "i64", "i128",
];

pub(super) fn plan(types: &Types, options: &Options) -> Vec<Derives> {
    let asks = |name: &str| options.derives.iter().any(|path| standard_name(path) == name);
    let is_asked = |wanted: Trait| {
        asks(&format!("{wanted:?}"))
            || (matches!(wanted, Trait::Eq | Trait::PartialOrd) && asks("Ord"))
    };
    let is_known = |path: &&String| {
        ALWAYS.contains(&standard_name(path))
            || TRAITS.iter().any(|it| format!("{it:?}") == standard_name(path))
    };
    let others = options.derives.iter().filter(|path| !is_known(path)).unique().collect_vec();
    // The items of a set, or of another collection of the application's, must be comparable.
    let is_item =
        types.graph(|_, _| true).reached(|id| matches!(types.all[id].form, Form::Foreign(_)));
    let lacking = TRAITS.map(|wanted| lacking(types, wanted));

    let derives = |(id, ty): (usize, &Type)| {
        let is_word_list = matches!(ty.form, Form::Words(_));
        let has = |&wanted: &Trait| {
            let is_free = match wanted {
                Trait::Copy => is_word_list,
                Trait::Default => false,
                Trait::Eq | Trait::Hash => is_word_list || is_item[id],
                Trait::PartialOrd | Trait::Ord => is_item[id],
            };
            (is_free || is_asked(wanted)) && !lacking[wanted as usize][id]
        };
        let (has_defaults, needs_nothing) = match &ty.form {
            Form::Struct(_, slots) => (
                slots.iter().any(|slot| slot.default.is_some()),
                slots.iter().all(|slot| slot.part.holder != Holder::One || slot.default.is_some()),
            ),
            _ => (false, false),
        };
        let spells_default = has_defaults && (needs_nothing || has(&Trait::Default));
        let derived =
            TRAITS.iter().filter(|it| has(it) && !(**it == Trait::Default && spells_default));
        let paths = derived.map(|it| format!("{it:?}")).chain(others.iter().copied().cloned());
        Derives { paths: paths.collect(), spells_default }
    };
    types.all.iter().enumerate().map(derives).collect()
}

/// The last segment of a path into the standard library. Any other path is left as it is.
fn standard_name(path: &str) -> &str {
    let path = path.trim().trim_start_matches("::");
    let is_standard = path.starts_with("std::") || path.starts_with("core::");
    path.rsplit("::").next().filter(|_| is_standard).unwrap_or(path)
}

/// For each type, whether it cannot have `wanted`, by its own form or by what it holds.
fn lacking(types: &Types, wanted: Trait) -> Vec<bool> {
    let is_unable = |id: usize| !is_able(&types.all[id].form, wanted);
    if wanted != Trait::Default {
        return types.graph(|_, _| true).reaching(is_unable);
    }
    // `None` and an empty list need no default of what they hold, and nor does a field with its own.
    let needed = |id: usize| {
        let parts = match &types.all[id].form {
            Form::Struct(_, slots) => {
                slots.iter().filter(|it| it.default.is_none()).map(|it| it.part).collect()
            }
            form => form.stored(),
        };
        parts.into_iter().filter(|part| part.holder == Holder::One).map(|part| part.edge.to.0)
    };
    Graph::new(types.all.len(), needed).reaching(is_unable)
}

fn is_able(form: &Form, wanted: Trait) -> bool {
    let is_on_heap = |part: &Part| part.edge.is_boxed || !part.holder.is_inline();
    match (form, wanted) {
        (Form::Foreign(foreign), _) => is_foreign_able(foreign, wanted),
        (Form::Float { .. }, Trait::Eq | Trait::Ord | Trait::Hash)
        | (Form::Value, Trait::PartialOrd | Trait::Ord | Trait::Copy)
        | (Form::Text | Form::Raw, Trait::Copy)
        | (Form::Words(_) | Form::Enum(..), Trait::Default) => false,
        (_, Trait::Copy) => !form.stored().iter().any(is_on_heap),
        _ => true,
    }
}

/// The generator cannot see a type of the application's. It takes it to compare and hash unless it
/// is known not to, and to be neither `Copy` nor `Default` unless it is a primitive.
fn is_foreign_able(foreign: &Foreign, wanted: Trait) -> bool {
    let names: Vec<_> =
        foreign.rust_type.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let mentions = |some: &[&str]| names.iter().any(|name| some.contains(name));
    let is_primitive = names.len() == 1 && mentions(&PRIMITIVES);
    let (is_float, is_unordered) =
        (mentions(&["f32", "f64"]), mentions(&["HashMap", "HashSet", "IndexMap", "IndexSet"]));
    match wanted {
        Trait::Copy => is_primitive,
        Trait::Default => {
            is_primitive || matches!(foreign.conversion, Conversion::Collection { .. })
        }
        Trait::Eq => !is_float,
        Trait::Hash => !is_float && !is_unordered,
        Trait::PartialOrd => !is_unordered && !mentions(&["Value"]),
        Trait::Ord => !is_float && !is_unordered && !mentions(&["Value"]),
    }
}
