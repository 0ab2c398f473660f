//! What was seen at one position of the samples.

use indexmap::IndexMap;

use super::{samples::Samples, scalars::Scalars, tag::Tag};

/// A record's index in the arena.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(pub usize);

/// The values seen at one position.
#[derive(Default, Clone)]
pub struct Shape {
    pub samples: Samples,
    pub scalars: Scalars,
    pub list: Option<Box<List>>,
    /// One record, or one for each variant of a tagged union.
    pub objects: Vec<Id>,
}

/// The arrays seen at one position.
#[derive(Clone)]
pub struct List {
    /// One shape for all the elements, or for a tuple one for each index.
    pub items: Vec<Shape>,
    pub count: u64,
    /// Their length, if they all had the same.
    pub length: Option<usize>,
}

/// Objects of one kind.
#[derive(Default, Clone)]
pub struct Record {
    pub samples: Samples,
    pub count: u64,
    pub fields: IndexMap<String, Field>,
    /// Present, instead of all fields, if the keys are data.
    pub entries: Option<Entries>,
    pub tag: Option<Tag>,
    /// Whether it stays apart from records with other values of its tag.
    pub is_variant: bool,
}

#[derive(Default, Clone)]
pub struct Field {
    /// How many of the record's objects had it.
    pub count: u64,
    pub shape: Shape,
}

/// The members of a map.
#[derive(Default, Clone)]
pub struct Entries {
    pub values: Shape,
    /// Whether some key was more than digits.
    pub has_text_keys: bool,
}

impl Shape {
    /// This shape, that of its elements, that of theirs, and so on.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let shape = pending.pop()?;
            pending.extend(shape.list.iter().flat_map(|list| list.items.iter().rev()));
            Some(shape)
        })
    }

    /// A bit for each JSON type seen, other than null.
    pub fn kinds(&self) -> u8 {
        let Scalars { boolean, numbers, strings, .. } = self.scalars;
        let objects = !self.objects.is_empty();
        let seen = [boolean, numbers.is_some(), strings.is_some(), self.list.is_some(), objects];
        seen.into_iter().fold(0, |bits, seen| bits << 1 | u8::from(seen))
    }
}

impl Record {
    /// The shape under each key, and with no key that of a map's values.
    pub fn members(&self) -> impl Iterator<Item = (Option<&str>, &Shape)> {
        let fields = self.fields.iter().map(|(key, field)| (Some(key.as_str()), &field.shape));
        fields.chain(self.entries.iter().map(|entries| (None, &entries.values)))
    }

    pub fn holds_objects(&self) -> bool {
        self.members().flat_map(|(_, shape)| shape.levels()).any(|level| !level.objects.is_empty())
    }
}

impl Entries {
    pub fn note_key(&mut self, key: &str) {
        self.has_text_keys |= key.is_empty() || !key.bytes().all(|byte| byte.is_ascii_digit());
    }
}
