//! The Rust types of patterns.

mod container;
mod custom;
mod derives;
mod layout;
mod lower;
mod lowering;
mod model;
mod name;
mod store;
mod union;
mod variant;

use jsonm_parse::{Diagnostic, pattern::Program};

pub(crate) use self::{
    lower::Entries,
    model::{
        Conversion, Edge, Foreign, Form, Holder, Layer, Literal, MapKind, Part, Slot, Type, TypeId,
        Variant, Word,
    },
    store::Types,
};
use super::check::Checks;
use crate::project::Options;

impl Types {
    /// The types of a program's defs, and of the roots among `entries`.
    pub fn new(
        program: &Program,
        checks: &Checks,
        entries: &Entries<'_>,
        options: &Options,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut types = lower::lower(program, checks, entries)?;
        layout::settle(&mut types, program, checks, options);
        types.derives = derives::plan(&types, options);
        types.has_text_defaults = types.all.iter().any(|ty| {
            matches!(&ty.form, Form::Struct(_, slots) if slots.iter().flat_map(|it| &it.default).any(|it| it.starts_with('"')))
        });
        let mut named: Vec<_> = types.ids().filter_map(|id| Some((types[id].name?, id))).collect();
        named.sort_by_key(|(name, _)| name.0);
        for (name, id) in named {
            types.declared.entry(types.names[name.0].file).or_default().push(id);
        }
        Ok(types)
    }
}
