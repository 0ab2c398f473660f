//! Which def each schema has become, and the names of defs.

use std::collections::{HashMap, HashSet};

use super::{
    registry::{DocumentId, Resource, Site, SiteKey, uri},
    stem,
};
use crate::{
    ir::{Checkpoint, DefId, FileId, Program},
    names::{self, Scope},
};

#[derive(Debug, Default)]
pub(crate) struct Catalog {
    pub defs: HashMap<SiteKey, DefId>,
    /// The file of each document that is an input.
    pub files: HashMap<DocumentId, FileId>,
    /// Defs that nothing uses, and that reach a reference which cannot be found.
    pub left_out: HashSet<SiteKey>,
    /// The file and the name that a schema will have, if it becomes a def.
    reserved: HashMap<SiteKey, (FileId, String)>,
    taken: HashMap<FileId, Scope>,
}

impl Catalog {
    pub fn is_taken(&self, file: FileId, name: &str) -> bool {
        self.taken.get(&file).is_some_and(|names| names.has(name))
    }

    /// Takes `name` in `file`, numbered if need be.
    pub fn claim(&mut self, file: FileId, name: &str) -> String {
        self.taken.entry(file).or_default().claim(name)
    }

    /// Takes `name` in `file` for the def of `site`.
    pub fn reserve(&mut self, site: &Site, file: FileId, name: &str) -> String {
        let name = self.claim(file, name);
        self.reserved.entry(site.key()).or_insert((file, name.clone()));
        name
    }

    /// Whether `site` has a name.
    pub fn knows(&self, site: &Site) -> bool {
        self.reserved.contains_key(&site.key()) || self.defs.contains_key(&site.key())
    }

    /// The file and the name of a new def for `site`, to which `reference` led from `referrer`.
    pub fn name(
        &mut self,
        resource: &Resource,
        site: &Site,
        reference: &str,
        referrer: FileId,
    ) -> (FileId, String) {
        if let Some(reserved) = self.reserved.get(&site.key()) {
            return reserved.clone();
        }
        let file = self.files.get(&resource.document).copied().unwrap_or(referrer);
        let document = stem(resource.uri.as_ref());
        let words = pointer_words(&uri::split(reference).1);
        let mut name = names::camel(&words, &names::camel(&document, "Schema"));
        if self.is_taken(file, &name) && !words.is_empty() {
            name = names::camel(&format!("{document} {words}"), "Schema");
        }
        (file, self.reserve(site, file, &name))
    }

    /// Takes out of `program` what was added since `start`, and forgets it.
    pub fn take_back(&mut self, program: &mut Program, start: Checkpoint) {
        start.restore(program);
        let exists = |file: &FileId| (file.0 as usize) < start.files;
        self.defs.retain(|_, def| (def.0 as usize) < start.defs);
        self.files.retain(|_, file| exists(file));
        self.reserved.retain(|_, (file, _)| exists(file));
        self.taken.retain(|file, _| exists(file));
    }
}

/// The words that name what a fragment points at: `user tags item` for
/// `/$defs/user/properties/tags/items`.
fn pointer_words(fragment: &str) -> String {
    if !fragment.starts_with('/') {
        return fragment.to_owned();
    }
    let (mut words, mut segments) = (Vec::new(), uri::segments(fragment));
    while let Some(segment) = segments.next() {
        match &*segment {
            "$defs" | "definitions" | "schemas" => words = segments.next().into_iter().collect(),
            "properties" => words.extend(segments.next()),
            "patternProperties" | "content" => _ = segments.next(),
            "items" => words.push("item".to_owned()),
            "additionalProperties" => words.push("value".to_owned()),
            "schema" | "allOf" | "anyOf" | "oneOf" | "not" | "if" | "then" | "else" => {}
            other if other.parse::<usize>().is_ok() => {}
            _ => words = vec![segment],
        }
    }
    words.join(" ")
}
