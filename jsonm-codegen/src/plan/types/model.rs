//! What a type is made of.

use jsonm_parse::pattern::{Count, Cut, DefId, FileId, NodeId, NumberClass, NumberSet, NumberTest};

use super::name::NameId;
use crate::plan::check::{self, CheckId};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub usize);

/// The type of one part of a pattern.
#[derive(Debug, Clone)]
pub(crate) struct Type {
    pub form: Form,
    /// All that a value must pass.
    pub check: CheckId,
    /// The check to which the form belongs: that of `A` in `A & B where f`.
    pub own_check: CheckId,
    /// What a value must pass besides, innermost first.
    pub layers: Vec<Layer>,
    /// Structs and enums have one. Any other form that has one is an alias or a tuple struct.
    pub name: Option<NameId>,
    pub is_tuple_struct: bool,
    /// The node that it was made for, and the file of the def or root around that.
    pub node: NodeId,
    pub file: FileId,
    pub borrows: bool,
    /// Roughly its `size_of`.
    pub bytes: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Layer {
    /// A further check of the JSON.
    Also(CheckId),
    /// A value that fails the first check may still pass the second, and is then made loosely.
    Widened(CheckId, CheckId),
    /// A function of the application's, named at this node.
    Where(String, NodeId),
    /// Here ends the part of the type that belongs to this [`Check::Custom`](check::Check::Custom).
    EndOf(NodeId),
}

#[derive(Debug, Clone)]
pub(crate) enum Form {
    /// `()`.
    Literal(Literal),
    Bool,
    /// With `is_checked`, the set may hold floats or more than the type does.
    Integer {
        rust: &'static str,
        set: NumberSet,
        is_checked: bool,
    },
    /// With `keeps_fraction`, a whole value is still written as a float.
    Float {
        set: NumberSet,
        keeps_fraction: bool,
    },
    Text,
    Value,
    Raw,
    /// The type of a def, under another name or with further checks.
    Same(Edge),
    Nullable(Edge),
    /// `Vec`, for an array of one entry.
    List(check::Array, Edge),
    /// A part for each entry.
    Tuple(check::Array, Cut, Vec<Part>),
    /// A slot for each member, of which exactly one is stored: a rule's.
    Map(check::Object, Vec<Slot>),
    /// A slot for each member.
    Struct(check::Object, Vec<Slot>),
    /// The strings of an enum that has nothing else.
    Words(Vec<Word>),
    /// The type's node is the union.
    Enum(Vec<Variant>),
    Foreign(Foreign),
}

/// A type of the application's.
#[derive(Debug, Clone)]
pub(crate) struct Foreign {
    pub rust_type: String,
    pub conversion: Conversion,
    /// The node with the `as`, and the check of the pattern before it.
    pub node: NodeId,
    pub inner: CheckId,
}

#[derive(Debug, Clone)]
pub(crate) enum Conversion {
    /// `FromStr` and `Display`. With `keeps_fraction`, a whole value is still written as a float.
    Number { keeps_fraction: bool },
    /// `Deserialize` and `Serialize`.
    Serde,
    /// The `read` and `write` of this module, from and to the pattern's own type.
    Module(String, Edge),
    /// `FromIterator` and `IntoIterator`. The edge leads to a list or a map, of which it holds the items.
    Collection { source: Edge, item: Edge, has_keys: bool },
}

/// A value that a pattern allows and nothing else.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Literal {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    String(String),
}

/// A use of a type within another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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
    Vec,
    Map(MapKind),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum MapKind {
    /// A `BTreeMap`.
    Sorted,
    /// `RawMembers`.
    Raw,
    /// A `Vec` of pairs in the text's order, on the way to a collection of the application's.
    Pairs,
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
    /// The JSON that stands in for an absent key.
    pub default: Option<String>,
}

/// It has no field if its part is not stored.
#[derive(Debug, Clone)]
pub(crate) struct Variant {
    /// Its branch.
    pub node: NodeId,
    pub name: String,
    pub part: Part,
    pub doc: Option<String>,
    /// The checks of its branch under [stricter readings](jsonm_parse::pattern::Readings).
    pub stricter: Vec<CheckId>,
}

#[derive(Debug, Clone)]
pub(crate) struct Word {
    pub text: String,
    pub variant: String,
    pub doc: Option<String>,
}

impl TypeId {
    /// That of the type of `def`.
    pub(super) fn of(def: DefId) -> Self {
        Self(def.0 as usize)
    }
}

impl Type {
    /// One with no name and no layers.
    pub(super) fn new(form: Form, check: CheckId, node: NodeId, file: FileId) -> Self {
        let (layers, name, is_tuple_struct, borrows, bytes) = Default::default();
        let own_check = check;
        Self { form, check, own_check, layers, name, is_tuple_struct, node, file, borrows, bytes }
    }

    /// Whether it is a struct or an enum of our own, rather than a name for another type.
    pub fn is_nominal(&self) -> bool {
        self.is_tuple_struct
            || matches!(self.form, Form::Struct(..) | Form::Words(_) | Form::Enum(..))
    }

    /// Whether it is a tuple struct with one field, which holds its structure.
    pub fn is_wrapper(&self) -> bool {
        self.is_tuple_struct && !matches!(self.form, Form::Tuple(..))
    }

    /// Whether its maker runs checks that a loose one skips.
    pub fn has_checks_beside_form(&self) -> bool {
        !self.layers.is_empty()
            || matches!(self.form, Form::Same(_) | Form::Nullable(_) | Form::Enum(..) | Form::Value)
    }
}

impl Part {
    pub fn is_stored(self) -> bool {
        self.holder != Holder::Nothing
    }
}

impl Edge {
    pub fn to(to: TypeId) -> Self {
        Self { to, is_boxed: false }
    }
}

impl Form {
    /// Any whole number, as this Rust type.
    pub(super) fn any_integer(rust: &'static str) -> Self {
        let set = NumberSet::new(&NumberTest::all(NumberClass::Any));
        Self::Integer { rust, set, is_checked: true }
    }

    pub(super) fn any_number() -> Self {
        let set = NumberSet::new(&NumberTest::all(NumberClass::Any));
        Self::Float { set, keeps_fraction: false }
    }

    /// The types of which a value holds values.
    pub fn stored(&self) -> Vec<Part> {
        let only = |holder, edge: &Edge| vec![Part { holder, edge: *edge }];
        let mut parts = match self {
            Self::Same(edge) => only(Holder::One, edge),
            Self::Nullable(edge) => only(Holder::Option, edge),
            Self::List(_, edge) => only(Holder::Vec, edge),
            Self::Tuple(.., parts) => parts.clone(),
            Self::Map(_, slots) | Self::Struct(_, slots) => {
                slots.iter().map(|it| it.part).collect()
            }
            Self::Enum(variants) => variants.iter().map(|it| it.part).collect(),
            Self::Foreign(foreign) => match &foreign.conversion {
                Conversion::Collection { item, has_keys: false, .. } => only(Holder::Vec, item),
                Conversion::Collection { item, .. } => only(Holder::Map(MapKind::Pairs), item),
                Conversion::Number { .. } | Conversion::Serde | Conversion::Module(..) => {
                    Vec::new()
                }
            },
            Self::Bool | Self::Integer { .. } | Self::Float { .. } | Self::Text => Vec::new(),
            Self::Literal(_) | Self::Value | Self::Raw | Self::Words(_) => Vec::new(),
        };
        parts.retain(|part| part.is_stored());
        parts
    }

    /// The edges of [`Form::stored`] to be changed, but for the items of a foreign collection.
    pub(super) fn edges_mut(&mut self) -> Vec<(Holder, &mut Edge)> {
        let parts: Vec<_> = match self {
            Self::Same(edge) => return vec![(Holder::One, edge)],
            Self::Nullable(edge) => return vec![(Holder::Option, edge)],
            Self::List(_, edge) => return vec![(Holder::Vec, edge)],
            Self::Tuple(.., parts) => parts.iter_mut().collect(),
            Self::Map(_, slots) | Self::Struct(_, slots) => {
                slots.iter_mut().map(|it| &mut it.part).collect()
            }
            Self::Enum(variants) => variants.iter_mut().map(|it| &mut it.part).collect(),
            _ => Vec::new(),
        };
        let stored = parts.into_iter().filter(|it| it.is_stored());
        stored.map(|it| (it.holder, &mut it.edge)).collect()
    }
}

impl Holder {
    pub(super) fn of(count: Count) -> Self {
        match count {
            Count::ONE => Self::One,
            Count::OPTIONAL => Self::Option,
            _ => Self::Vec,
        }
    }

    /// Whether its value lies within the bytes of what has it.
    pub fn is_inline(self) -> bool {
        matches!(self, Self::One | Self::Option)
    }
}
