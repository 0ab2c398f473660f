//! Lists the entries of one input, and reserves the names of their types. That is done for all of
//! them, so that `--only` renames nothing.

use super::{
    catalog::Catalog,
    input::{Input, NamedSchema, Role},
    registry::{DocumentId, Registry, Site},
    stem,
    tree::Json,
};
use crate::names;

/// A title of more words than this is a sentence, and makes a poor name.
const MAX_TITLE_WORDS: usize = 4;

pub(crate) struct Inventory<'a, 'r> {
    pub registry: &'a mut Registry<'r>,
    catalog: &'a mut Catalog,
    pub input: Input,
}

impl<'a, 'r> Inventory<'a, 'r> {
    pub fn new(registry: &'a mut Registry<'r>, catalog: &'a mut Catalog, of: DocumentId) -> Self {
        let (file, entries, operations) = (catalog.files[&of], Vec::new(), Vec::new());
        Self { registry, catalog, input: Input { file, document: of, entries, operations } }
    }

    /// Lists the defs and the root of a JSON Schema.
    pub fn list(&mut self, root: &Site) {
        self.defs(root, ["$defs", "definitions"].iter().filter_map(|it| root.get(it)));
        let entry = self.root(root.clone());
        self.input.entries.insert(0, entry);
    }

    /// Lists the members of `holders` as defs.
    pub fn defs<'j>(&mut self, root: &Site, holders: impl IntoIterator<Item = &'j Json>) {
        let mut found = Vec::new();
        for holder in holders {
            // Tools that split a document into files allow a `$ref` in place of the whole map.
            let holder = match self.registry.followed(root, holder) {
                Ok((holder, _)) => self.registry.enter(holder, &root.scope),
                Err(fault) => return self.registry.report.error(fault),
            };
            for member in holder.json.members() {
                let is_remark = member.key.starts_with("x-") || &*member.key == "$comment";
                if !is_remark || member.value.is_object() || member.value.as_bool().is_some() {
                    self.registry.register_within(&member.value, holder.resource);
                    found.push((member.key.clone(), self.registry.child(&holder, &member.value)));
                }
            }
        }
        let keys: Vec<_> = found.iter().map(|(key, _)| &**key).collect();
        let wanted = names::distinct_camel(&keys, "Schema");
        for ((key, site), wanted) in found.into_iter().zip(wanted) {
            // `Pet: {$ref: pet.yaml}` is how a document is split up, and gives that schema its name.
            let site = self.lone_target(&site).filter(|it| self.is_nameless(it)).unwrap_or(site);
            let (name, type_name) = (key.to_string(), Some(self.reserve(&site, &wanted)));
            self.input.entries.push(NamedSchema { role: Role::Def, name, type_name, site });
        }
    }

    fn root(&mut self, site: Site) -> NamedSchema {
        let Input { file, document, .. } = self.input;
        let name = stem(self.registry[document].path.as_deref().unwrap_or("schema".as_ref()));
        let after_file = names::camel(&name, "Schema");
        let target = self.lone_target(&site).map(|it| it.key());
        let is_same = |it: &&NamedSchema| {
            it.type_name.as_ref() == Some(&after_file) && Some(it.site.key()) == target
        };
        if let Some(same) = self.input.entries.iter().find(is_same) {
            return NamedSchema { role: Role::Root(None), name, ..same.clone() };
        }

        let is_taken = |name: &str| self.catalog.is_taken(file, name);
        let type_name = if is_taken(&after_file) { after_file + "Root" } else { after_file };
        let title = site.json.text_of("title").unwrap_or_default();
        let after_title = Some(names::camel(title, ""))
            .filter(|it| !(it.is_empty() || *it == type_name || is_taken(it)));
        let (type_name, alias) = match after_title {
            Some(after_title) if title.split_whitespace().count() <= MAX_TITLE_WORDS => {
                self.reserve(&site, &after_title);
                let type_name = self.catalog.claim(file, &type_name);
                (type_name.clone(), Some(type_name))
            }
            after_title => {
                let type_name = self.reserve(&site, &type_name);
                (type_name, after_title.map(|it| self.catalog.claim(file, &it)))
            }
        };
        NamedSchema { role: Role::Root(alias), name, type_name: Some(type_name), site }
    }

    /// Takes `name` for the def of `site`, numbered if need be.
    pub fn reserve(&mut self, site: &Site, name: &str) -> String {
        self.catalog.reserve(site, self.input.file, name)
    }

    /// Whether `site` has no name yet, and lies in no input that could give it one.
    pub fn is_nameless(&self, site: &Site) -> bool {
        !self.catalog.files.contains_key(&self.registry[site.resource].document)
            && !self.catalog.knows(site)
    }

    /// The schema that `site` stands for, if it is only a `$ref`.
    pub fn lone_target(&mut self, site: &Site) -> Option<Site> {
        site.lone_reference()?;
        self.registry.follow(site, "$ref")?.ok()
    }
}
