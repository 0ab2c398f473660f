//! The names of types.
//!
//! Adding an optional key must not rename other types. So those on a path of required keys choose
//! first, and a type may go by its key alone only where no optional key elsewhere can rival it.

use std::collections::HashMap;

use jsonm_parse::pattern::FileId;

use crate::ident::{self, Scope};

/// Names that generated modules import. A def or a file may have one, but a mere key does not.
const IMPORTED: [&str; 12] = [
    "BTreeMap", "Box", "Captures", "Cow", "Error", "Macros", "Option", "Result", "Some", "String",
    "Value", "Vec",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct NameId(pub usize);

#[derive(Debug)]
pub(crate) struct Name {
    pub file: FileId,
    pub ident: String,
    pub doc: Option<String>,
    pub is_def: bool,
}

/// Where in a pattern a type stands.
#[derive(Debug, Clone)]
pub(super) struct Place {
    /// The def or root that it is the whole of, whose name it takes.
    pub own: Option<NameId>,
    pub doc: Option<String>,
    /// The nearest enclosing type that has a name, and what to add to that.
    parent: NameId,
    suffix: String,
    /// What it would rather be called.
    short: Option<String>,
    /// Whether its keys may name types by themselves.
    lends_short_names: bool,
    /// How many optional keys and how many levels lie above it.
    rank: (usize, usize),
}

#[derive(Default)]
pub(super) struct Namer {
    pub names: Vec<Name>,
    scopes: HashMap<FileId, Scope>,
    wishes: Vec<(NameId, Place)>,
}

impl Namer {
    /// Keeps `ident` for an item that is not a pattern's type.
    pub fn reserve(&mut self, file: FileId, ident: &str) {
        self.scopes.entry(file).or_default().claim(ident);
    }

    pub fn is_taken(&self, file: FileId, ident: &str) -> bool {
        self.scopes.get(&file).is_some_and(|scope| scope.has(ident))
    }

    /// The place of a def or a root, which gets its name at once.
    pub fn top(&mut self, mut name: Name) -> Place {
        name.ident = self.scopes.entry(name.file).or_default().claim(&name.ident);
        let (id, lends_short_names) = (NameId(self.names.len()), !name.is_def);
        self.names.push(name);
        let suffix = String::new();
        Place {
            own: Some(id),
            doc: None,
            parent: id,
            suffix,
            short: None,
            lends_short_names,
            rank: (0, 0),
        }
    }

    /// A name for the type at `place`. It is spelled out by [`Namer::finish`].
    pub fn wish(&mut self, place: &Place) -> NameId {
        place.own.unwrap_or_else(|| {
            let (id, file) = (NameId(self.names.len()), self.names[place.parent.0].file);
            self.names.push(Name {
                file,
                ident: String::new(),
                doc: place.doc.clone(),
                is_def: false,
            });
            self.wishes.push((id, place.clone()));
            id
        })
    }

    /// The place of the items of a list or a map at `place`.
    pub fn item(&self, place: &Place, word: &str) -> Place {
        let mut item = place.within(word);
        if place.own.is_some() {
            let whole = &self.names[place.parent.0].ident;
            item.short = Some(singular(whole)).filter(|one| one != whole);
        } else {
            item.short = place.short.as_deref().map(singular);
            item.suffix = singular(&place.suffix);
        }
        item
    }

    pub fn finish(mut self) -> Vec<Name> {
        self.wishes.sort_by_key(|(_, place)| place.rank);
        for (id, place) in self.wishes {
            let scope = self.scopes.entry(self.names[id.0].file).or_default();
            let short = place.short.filter(|it| !scope.has(it) && !IMPORTED.contains(&it.as_str()));
            let long = || {
                let parent = self.names[place.parent.0].ident.trim_end_matches('_');
                ident::shortened(format!("{parent}{}", place.suffix.trim_start_matches('_')))
            };
            self.names[id.0].ident = scope.claim(&short.unwrap_or_else(long));
        }
        self.names
    }
}

impl Place {
    /// Within a type at this place that has no name, or has that of a def or a root.
    pub fn within(&self, word: &str) -> Self {
        let suffix = format!("{}{word}", self.suffix);
        let short = self.short.as_ref().map(|short| format!("{short}{word}"));
        Self { own: None, suffix, short, rank: (self.rank.0, self.rank.1 + 1), ..self.clone() }
    }

    /// Under `key` of the struct called `parent` that stands at this place.
    pub fn key(&self, parent: NameId, key: &str, is_optional: bool, doc: Option<String>) -> Self {
        let word = ident::camel(key, "Member");
        let is_short = self.lends_short_names && (!is_optional || self.own.is_some());
        Self {
            own: None,
            doc,
            parent,
            short: Some(word.clone()).filter(|word| is_short && !word.starts_with('_')),
            suffix: word,
            lends_short_names: self.lends_short_names && !is_optional,
            rank: (self.rank.0 + usize::from(is_optional), self.rank.1 + 1),
        }
    }

    /// In the variant or unnamed part `word` of the type called `parent` that stands at this place.
    pub fn part(&self, parent: NameId, word: &str) -> Self {
        Self { short: None, lends_short_names: false, ..self.key(parent, word, false, None) }
    }
}

fn singular(name: &str) -> String {
    jsonm_parse::singular(name).filter(|one| one != "Self").unwrap_or_else(|| name.to_owned())
}
