//! The names of types.
//!
//! A type is named after its key alone if it can be, as `Address`, and else after its parent too, as
//! `BillingAddress`. Adding an optional key must not rename other types. So the types under required
//! keys choose their names first, and below an optional key only the long names are used.

use std::{collections::HashMap, rc::Rc};

use jsonm_parse::pattern::{FileId, Label};

use crate::ident::{self, Scope};

/// Names that generated modules import. A def or a file may have one, but a mere key does not.
const IMPORTED: [&str; 12] = [
    "BTreeMap", "Box", "Captures", "Cow", "Error", "Macros", "Option", "Result", "Some", "String",
    "Value", "Vec",
];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct NameId(pub usize);

#[derive(Debug)]
pub(crate) struct Name {
    pub file: FileId,
    pub ident: String,
    pub doc: Option<String>,
    pub is_def: bool,
}

/// Where in a pattern a type stands.
#[derive(Debug, Clone, Default)]
pub(super) struct Site {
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
    /// The enum or `Option` around it that is named in its place, with its site.
    stands_for: Option<(NameId, Rc<Site>)>,
}

#[derive(Default)]
pub(super) struct Namer {
    names: Vec<Name>,
    scopes: HashMap<FileId, Scope>,
    wishes: Vec<(NameId, Site)>,
}

impl Namer {
    /// Keeps `ident` for an item that is not a pattern's type.
    pub fn reserve(&mut self, file: FileId, ident: &str) {
        self.scopes.entry(file).or_default().claim(ident);
    }

    pub fn is_taken(&self, file: FileId, ident: &str) -> bool {
        self.scopes.get(&file).is_some_and(|scope| scope.has(ident))
    }

    /// The site of a def or a root, which gets its name at once.
    pub fn top(&mut self, mut name: Name, lends_short_names: bool) -> Site {
        name.ident = self.scopes.entry(name.file).or_default().claim(&name.ident);
        let id = NameId(self.names.len());
        self.names.push(name);
        Site { own: Some(id), parent: id, lends_short_names, ..Site::default() }
    }

    /// A name for the type at `site`. It is spelled out by [`Namer::finish`].
    pub fn wish(&mut self, site: &Site) -> NameId {
        site.own.unwrap_or_else(|| {
            let (id, file) = (NameId(self.names.len()), self.names[site.parent.0].file);
            let doc = site.doc.clone();
            self.names.push(Name { file, ident: String::new(), doc, is_def: false });
            self.wishes.push((id, site.clone()));
            id
        })
    }

    /// The name of the def or the root that `site` is the whole of.
    pub fn own_name(&self, site: &Site) -> Option<&str> {
        let own = site.own.or_else(|| site.stands_for.as_ref()?.1.own)?;
        Some(&self.names[own.0].ident)
    }

    /// The site of the items of a list or a map at `site`.
    pub fn item(&self, site: &Site, term: &str) -> Site {
        let mut item = site.within(term);
        if site.own.is_some() {
            let whole = &self.names[site.parent.0].ident;
            item.short = Some(singular(whole)).filter(|one| one != whole);
        } else {
            item.short = site.short.as_deref().map(singular);
            item.suffix = singular(&site.suffix);
        }
        item
    }

    pub fn finish(mut self) -> Vec<Name> {
        self.wishes.sort_by_key(|(_, site)| site.rank);
        for (id, site) in self.wishes {
            let scope = self.scopes.entry(self.names[id.0].file).or_default();
            let short = site.short.filter(|it| !scope.has(it) && !IMPORTED.contains(&it.as_str()));
            let long = || {
                let parent = self.names[site.parent.0].ident.trim_end_matches('_');
                ident::shortened(format!("{parent}{}", site.suffix.trim_start_matches('_')))
            };
            self.names[id.0].ident = scope.claim(&short.unwrap_or_else(long));
        }
        self.names
    }
}

impl Site {
    /// With the author's documentation, and with the title as its name if that is short enough.
    pub fn labelled(&self, label: Option<&Label>) -> Self {
        let title = label.and_then(|it| title_name(it.title.as_ref()?));
        let doc = label.and_then(|it| it.doc.clone()).or_else(|| self.doc.clone());
        Self { doc, short: title.or_else(|| self.short.clone()), ..self.clone() }
    }

    /// Within a type at this site that has no name, or has that of a def or a root.
    pub fn within(&self, term: &str) -> Self {
        let suffix = format!("{}{term}", self.suffix);
        let short = self.short.as_ref().map(|short| format!("{short}{term}"));
        let rank = (self.rank.0, self.rank.1 + 1);
        Self { own: None, suffix, short, rank, stands_for: None, ..self.clone() }
    }

    /// Where the types inside this one are named as if they were right inside `outer`, which stands
    /// at `site`. So `Config` leads to `ConfigServer`, not to `ConfigObjectServer`.
    pub fn standing_for(self, outer: NameId, site: &Site) -> Self {
        Self { stands_for: Some((outer, Rc::new(site.clone()))), ..self }
    }

    /// Under `key` of the struct called `parent` that stands at this site.
    pub fn key(&self, parent: NameId, key: &str, is_optional: bool, doc: Option<String>) -> Self {
        if let Some((outer, site)) = &self.stands_for {
            return site.key(*outer, key, is_optional, doc);
        }
        let term = ident::camel(key, "Member");
        let is_short = self.lends_short_names && (!is_optional || self.own.is_some());
        Self {
            own: None,
            doc,
            parent,
            short: Some(term.clone()).filter(|term| is_short && !term.starts_with('_')),
            suffix: term,
            lends_short_names: self.lends_short_names && !is_optional,
            rank: (self.rank.0 + usize::from(is_optional), self.rank.1 + 1),
            stands_for: None,
        }
    }

    /// In the variant or unnamed part `term` of the type called `parent` that stands at this site.
    pub fn part(&self, parent: NameId, term: &str) -> Self {
        Self { short: None, lends_short_names: false, ..self.key(parent, term, false, None) }
    }
}

/// A title as a name, unless it is more of a sentence.
pub(super) fn title_name(title: &str) -> Option<String> {
    const MAX_TERMS: usize = 5;
    let name = ident::camel(title, "_");
    (title.split_whitespace().count() <= MAX_TERMS && !name.starts_with('_')).then_some(name)
}

fn singular(name: &str) -> String {
    jsonm_parse::singular(name).filter(|one| one != "Self").unwrap_or_else(|| name.to_owned())
}
