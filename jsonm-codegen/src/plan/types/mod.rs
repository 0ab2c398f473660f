//! The Rust types of patterns. They follow from the IR, each file's policy and the options alone.

mod container;
mod custom;
mod derives;
mod layout;
mod lower;
mod lowering;
mod model;
mod name;
mod scalar;
mod store;
mod union;
mod variant;

use itertools::Itertools;
use jsonm_parse::{Diagnostic, pattern::Survey};

pub(crate) use self::{
    model::{
        Conversion, Edge, Foreign, Form, Holder, Layer, Literal, MapKind, Part, Slot, Type, TypeId,
        Variant, Word,
    },
    store::Types,
};
use super::check::Checks;
use crate::project::{Entries, Options};

impl Types {
    /// The types of a program's defs, and of the roots of the inputs among `entries`.
    pub fn new(
        survey: &Survey<'_>,
        checks: &Checks,
        entries: &Entries,
        options: &Options,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut types = lower::lower(survey, checks, entries)?;
        layout::settle(&mut types, survey.program, checks, options);
        types.derives = derives::plan(&types, options);
        types.has_text_defaults = types.all.iter().any(|ty| {
            let Form::Struct(_, slots) = &ty.form else { return false };
            slots.iter().flat_map(|slot| &slot.default).any(|json| json.starts_with('"'))
        });
        let named = types.ids().filter_map(|id| Some((types[id].name?, id)));
        for (name, id) in named.sorted_by_key(|(name, _)| name.0) {
            types.declared.entry(types.names[name.0].file).or_default().push(id);
        }
        Ok(types)
    }
}
