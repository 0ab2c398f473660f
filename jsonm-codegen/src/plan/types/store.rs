//! Every type of a program, and questions about them.

use std::{
    collections::{HashMap, HashSet, VecDeque},
    ops::Index,
};

use itertools::Itertools;
use jsonm_parse::{
    Diagnostic,
    pattern::{DefId, FileId, NodeId},
};

use super::{
    model::{Conversion, Edge, Form, Holder, Layer, Literal, MapKind, Part, Type, TypeId, Variant},
    name::Name,
};
use crate::plan::{check::CheckId, graph::Graph};

/// The types of a program's defs and of some of its roots. A def's type has the def's own index.
#[derive(Default)]
pub(crate) struct Types {
    pub(super) all: Vec<Type>,
    pub(super) names: Vec<Name>,
    pub(super) roots: HashMap<FileId, TypeId>,
    /// The types of the roots and of the exported defs, in order.
    pub(super) entries: Vec<TypeId>,
    /// For each node that runs the application's code: a type, and how many of its layers count.
    pub customs: HashMap<NodeId, (TypeId, usize)>,
    /// By file: the types that have a name, outermost first.
    pub(super) declared: HashMap<FileId, Vec<TypeId>>,
    pub(super) derives: Vec<Derives>,
    /// Whether some field's default is a string, of which an owned value has a copy.
    pub has_text_defaults: bool,
    pub warnings: Vec<Diagnostic>,
}

/// The traits of a type beyond those that it always has.
#[derive(Debug, Clone, Default)]
pub(crate) struct Derives {
    pub paths: Vec<String>,
    /// Whether `Default` is written out, because some field has a default of its own.
    pub spells_default: bool,
}

impl Types {
    pub fn ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.all.len()).map(TypeId)
    }

    pub fn root(&self, file: FileId) -> Option<TypeId> {
        self.roots.get(&file).copied()
    }

    /// The type of `def`, if types are on.
    pub fn of_def(&self, def: DefId) -> Option<TypeId> {
        (!self.all.is_empty()).then_some(TypeId::of(def))
    }

    pub fn declared(&self, file: FileId) -> &[TypeId] {
        self.declared.get(&file).map_or(&[], Vec::as_slice)
    }

    pub fn name(&self, id: TypeId) -> Option<&Name> {
        self[id].name.map(|name| &self.names[name.0])
    }

    pub fn derives(&self, id: TypeId) -> &Derives {
        &self.derives[id.0]
    }

    /// For each type, those that it [stores](Form::stored) in a part that is `wanted`.
    pub(super) fn graph(&self, wanted: impl Fn(&Type, Part) -> bool) -> Graph {
        Graph::new(self.all.len(), |id| {
            let (ty, wanted) = (&self.all[id], &wanted);
            ty.form.stored().into_iter().filter(move |&it| wanted(ty, it)).map(|it| it.edge.to.0)
        })
    }

    /// For each type, whether it is `wanted`, or holds one that is `through` some of its parts.
    pub fn holding(
        &self,
        through: impl Fn(Part) -> bool,
        wanted: impl Fn(&Type) -> bool,
    ) -> Vec<bool> {
        self.graph(|_, part| through(part)).reaching(|id| wanted(&self.all[id]))
    }

    /// The type that `id` is just another name for, or `id` itself.
    pub fn unaliased(&self, mut id: TypeId) -> TypeId {
        while let Form::Same(Edge { to, is_boxed: false }) = &self[id].form
            && !self[id].is_tuple_struct
            && self[id].layers.is_empty()
        {
            id = *to;
        }
        id
    }

    /// The same, also past an alias that is only widened, which must change no box.
    pub(super) fn laid_out_as(&self, id: TypeId) -> TypeId {
        let id = self.unaliased(id);
        match (&self[id].form, &self[id].layers[..]) {
            (Form::Same(edge), [Layer::Widened(..)]) => self.laid_out_as(edge.to),
            _ => id,
        }
    }

    /// The one value that the type stands for, if it is a literal's.
    pub fn literal(&self, id: TypeId) -> Option<&Literal> {
        match &self[id].form {
            Form::Literal(literal) => Some(literal),
            Form::Same(edge) => self.literal(edge.to),
            _ => None,
        }
    }

    /// The checks that tell which of `variants` a valid value is read as when it is made loosely, in
    /// the order in which they are tried. Each comes with the index of its variant.
    pub fn loose_trials(&self, variants: &[Variant]) -> Vec<(CheckId, usize)> {
        let rounds = variants.iter().map(|it| it.stricter.len()).max().unwrap_or(0);
        let mut trials = Vec::new();
        for round in 0..rounds {
            let checks = variants.iter().map(|it| it.stricter.get(round)).zip(0..);
            trials.extend(checks.filter_map(|(check, index)| Some((*check?, index))));
        }
        // Then each variant's own check, and at last those of the forms that it is made of.
        let mut pending: VecDeque<_> = variants.iter().map(|it| it.part.edge.to).zip(0..).collect();
        let mut seen = HashSet::new();
        while let Some((id, index)) = pending.pop_front() {
            trials.push((self[id].check, index));
            match &self[id].form {
                _ if !seen.insert(id) => {}
                form @ (Form::Same(_) | Form::Nullable(_) | Form::Enum(..)) => {
                    pending.extend(form.stored().into_iter().map(|part| (part.edge.to, index)));
                }
                _ => trials.push((self[id].own_check, index)),
            }
        }
        trials.into_iter().unique_by(|trial| trial.0).collect()
    }

    /// Whether a value of the type is free to make, so that it can stand in until the real one comes.
    pub fn has_placeholder(&self, edge: Edge) -> bool {
        let ty = &self[edge.to];
        let has_one = match &ty.form {
            Form::Same(inner) => self.has_placeholder(*inner),
            Form::Bool | Form::Integer { .. } | Form::Float { .. } | Form::Text => true,
            Form::Value | Form::Raw | Form::Nullable(_) | Form::List(..) | Form::Map(..) => true,
            _ => false,
        };
        has_one && !edge.is_boxed && !ty.is_tuple_struct
    }

    /// Whether `test` holds for `id` and all that it holds, short of structs and enums of our own.
    fn holds_throughout(&self, id: TypeId, test: &dyn Fn(&Form) -> bool) -> bool {
        let form = &self[id].form;
        self[id].is_nominal()
            || (test(form)
                && form.stored().iter().all(|it| self.holds_throughout(it.edge.to, test)))
    }

    /// Whether the `Serialize` or `ToJson` that it has, its own or a blanket one, writes JSON that
    /// matches the pattern.
    pub fn writes_itself(&self, id: TypeId) -> bool {
        self.holds_throughout(id, &is_written_as_it_is)
    }

    /// Whether the `Serialize` that it has writes exactly what a generated one would.
    pub fn serializes_itself(&self, id: TypeId) -> bool {
        self.holds_throughout(id, &|form| match form {
            Form::Float { keeps_fraction, .. } => *keeps_fraction,
            Form::Integer { rust, .. } => *rust != "i128",
            Form::Foreign(foreign) => matches!(foreign.conversion, Conversion::Serde),
            other => is_written_as_it_is(other),
        })
    }

    /// Whether it implements `IntoOwned`. A type of the application's does not.
    pub fn implements_into_owned(&self, id: TypeId) -> bool {
        self.holds_throughout(id, &|form| !matches!(form, Form::Foreign(_)))
    }
}

/// For a form that has no impls of our own.
fn is_written_as_it_is(form: &Form) -> bool {
    match form {
        Form::Literal(literal) => *literal == Literal::Null,
        Form::Tuple(.., parts) => {
            !parts.is_empty() && parts.iter().all(|it| it.holder == Holder::One)
        }
        Form::Map(_, slots) => slots.iter().all(|it| it.part.holder != Holder::Map(MapKind::Pairs)),
        Form::Bool | Form::Integer { .. } | Form::Float { .. } | Form::Text => true,
        Form::Value | Form::Raw | Form::Same(_) | Form::Nullable(_) | Form::List(..) => true,
        _ => false,
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.all[id.0]
    }
}
