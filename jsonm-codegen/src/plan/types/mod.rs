//! The Rust types of patterns, and what reading each one takes.

mod layout;
mod lower;
mod name;
mod variant;

use std::{collections::HashMap, ops::Index};

use jsonm_parse::pattern::{Count, Cut, FileId, Program};

pub(crate) use self::name::{Name, NameId};
use super::check::{self, CheckId, Checks, Literal};
use crate::project::Options;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub usize);

/// The type of one part of a pattern.
#[derive(Debug, Clone)]
pub(crate) struct Type {
    pub form: Form,
    /// All that a value must pass.
    pub check: CheckId,
    /// The first part of an `&`, to which the form belongs; otherwise `check` again.
    pub own_check: CheckId,
    /// The other parts of an `&`.
    pub also: Vec<CheckId>,
    /// Structs and enums have one. Any other form that has one is an alias or a tuple struct.
    pub name: Option<NameId>,
    pub is_tuple_struct: bool,
    pub borrows: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Form {
    /// `()`.
    Literal(Literal),
    Bool,
    /// `u64`, `i64` or `i128`.
    Integer(&'static str),
    Float,
    Text,
    Value,
    /// The type of a def, under another name or with further checks.
    Same(Edge),
    Nullable(Edge),
    /// `Vec`, for an array of one entry.
    List(check::Array, Edge),
    /// An edge for each entry.
    Tuple(check::Array, Cut, Vec<Part>),
    /// A slot for each member, of which exactly one is stored: a rule's.
    Map(check::Object, Vec<Slot>),
    /// A slot for each member.
    Struct(check::Object, Vec<Slot>),
    /// Each string with its variant.
    Words(Vec<(String, String)>),
    Enum(Vec<Variant>),
}

/// A use of a type within another.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Edge {
    pub to: TypeId,
    pub is_boxed: bool,
}

/// How many values of an entry or a member there are, and so how they are held.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    /// Checked, not stored. It is written back if it is a literal.
    Nothing,
    One,
    Option,
    /// A `Vec` or a map.
    Many,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Part {
    pub holder: Holder,
    pub edge: Edge,
}

#[derive(Debug, Clone)]
pub(crate) struct Slot {
    pub part: Part,
    pub name: String,
    pub doc: Option<String>,
}

/// It has no field if its type is a literal's.
#[derive(Debug, Clone)]
pub(crate) struct Variant {
    pub name: String,
    pub part: Part,
}

/// The types of a program's defs and of some of its roots.
#[derive(Default)]
pub(crate) struct Types {
    all: Vec<Type>,
    names: Vec<Name>,
    roots: HashMap<FileId, TypeId>,
    /// By file: the types that have a name, outermost first.
    declared: HashMap<FileId, Vec<TypeId>>,
}

impl Types {
    /// `roots` gives the files whose root needs a type, each with its module's name.
    pub fn new(
        program: &Program,
        checks: &Checks,
        roots: &[(String, FileId)],
        options: Options,
    ) -> Self {
        let mut types = lower::lower(program, checks, roots);
        layout::settle(&mut types, checks, options);
        let mut named: Vec<_> = types.ids().filter_map(|id| Some((types[id].name?, id))).collect();
        named.sort_by_key(|(name, _)| name.0);
        for (name, id) in named {
            types.declared.entry(types.names[name.0].file).or_default().push(id);
        }
        types
    }

    fn ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.all.len()).map(TypeId)
    }

    pub fn root(&self, file: FileId) -> Option<TypeId> {
        self.roots.get(&file).copied()
    }

    pub fn declared(&self, file: FileId) -> &[TypeId] {
        self.declared.get(&file).map_or(&[], Vec::as_slice)
    }

    pub fn name(&self, id: TypeId) -> Option<&Name> {
        self[id].name.map(|name| &self.names[name.0])
    }

    /// The one value that the type stands for, if it is a literal's.
    pub fn literal(&self, id: TypeId) -> Option<&Literal> {
        match &self[id].form {
            Form::Literal(literal) => Some(literal),
            Form::Same(edge) => self.literal(edge.to),
            _ => None,
        }
    }

    /// Whether the `Serialize` that it has, its own or serde's, writes what the pattern matched.
    pub fn serializes_itself(&self, id: TypeId) -> bool {
        self[id].is_nominal() || self.structure_serializes_itself(id)
    }

    /// The same for what an alias stands for, or what a tuple struct wraps.
    pub fn structure_serializes_itself(&self, id: TypeId) -> bool {
        let is_plain = match &self[id].form {
            Form::Literal(literal) => *literal == Literal::Null,
            Form::Tuple(.., parts) => {
                !parts.is_empty() && parts.iter().all(|it| it.holder == Holder::One)
            }
            _ => true,
        };
        is_plain && self[id].form.stored().iter().all(|part| self.serializes_itself(part.edge.to))
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.all[id.0]
    }
}

impl Type {
    /// Whether it is a struct or an enum of our own, rather than a name for another type.
    pub fn is_nominal(&self) -> bool {
        self.is_tuple_struct
            || matches!(self.form, Form::Struct(..) | Form::Words(_) | Form::Enum(_))
    }
}

impl Form {
    /// The types of which a value holds values.
    pub fn stored(&self) -> Vec<Part> {
        let mut parts = match self {
            Self::Same(edge) => vec![Part { holder: Holder::One, edge: *edge }],
            Self::Nullable(edge) => vec![Part { holder: Holder::Option, edge: *edge }],
            Self::List(_, edge) => vec![Part { holder: Holder::Many, edge: *edge }],
            Self::Tuple(.., parts) => parts.clone(),
            Self::Map(_, slots) | Self::Struct(_, slots) => {
                slots.iter().map(|it| it.part).collect()
            }
            Self::Enum(variants) => variants.iter().map(|it| it.part).collect(),
            _ => Vec::new(),
        };
        parts.retain(|part| part.holder != Holder::Nothing);
        parts
    }

    /// The edges whose values lie within this one's own bytes.
    fn inline_edges(&mut self) -> Vec<&mut Edge> {
        let parts: Vec<_> = match self {
            Self::Same(edge) | Self::Nullable(edge) => return vec![edge],
            Self::Tuple(.., parts) => parts.iter_mut().collect(),
            Self::Struct(_, slots) => slots.iter_mut().map(|it| &mut it.part).collect(),
            Self::Enum(variants) => variants.iter_mut().map(|it| &mut it.part).collect(),
            _ => Vec::new(),
        };
        let inline =
            parts.into_iter().filter(|it| matches!(it.holder, Holder::One | Holder::Option));
        inline.map(|part| &mut part.edge).collect()
    }
}

impl Holder {
    fn of(count: Count) -> Self {
        match count {
            Count::ONE => Self::One,
            Count::OPTIONAL => Self::Option,
            _ => Self::Many,
        }
    }
}
