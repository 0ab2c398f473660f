//! The schemas of an input file that have names and modules: its root, its `$defs` or components,
//! and the bodies of its operations.

use std::collections::HashSet;

use super::{
    catalog::Catalog,
    dynamic::{Navigator, Scope, Site},
    openapi,
    registry::{DocumentId, components, openapi_version},
    stem,
    tree::Json,
};
use crate::{Diagnostic, ir::FileId, names};

/// A title of more words than this is a sentence, and makes a poor name.
const MAX_TITLE_WORDS: usize = 4;

#[derive(Debug, Clone)]
pub(super) struct Input {
    pub file: FileId,
    pub entries: Vec<NamedSchema>,
    /// What keeps the operation with this id from being read in full.
    pub faults: Vec<(String, Diagnostic)>,
    /// The ids of all operations, with or without a JSON body.
    operations: Vec<String>,
}

#[derive(Debug, Clone)]
pub(super) struct NamedSchema {
    pub role: Role,
    /// What `--only` calls it.
    pub name: String,
    /// What an importing file calls it, unless another entry names the same schema.
    pub type_name: Option<String>,
    pub site: Site,
    /// Whether it is left out with a warning if it reaches a reference that cannot be found.
    pub is_dispensable: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Role {
    /// The root of a JSON Schema, whose type has this second name if its title gives one.
    Root(Option<String>),
    Def,
    /// `request`, `response_200` or the like.
    Body(String),
}

impl Input {
    pub fn new(file: FileId) -> Self {
        Self { file, entries: Vec::new(), faults: Vec::new(), operations: Vec::new() }
    }

    /// All that `--only` can name.
    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.entries.iter().map(|entry| &entry.name).chain(&self.operations).map(String::as_str)
    }
}

impl NamedSchema {
    /// The modules that lead to it from the file's.
    pub fn module_path(&self) -> Option<Vec<String>> {
        match &self.role {
            Role::Root(_) => None,
            Role::Def => Some(vec!["schemas".into(), self.name.clone()]),
            Role::Body(role) => Some(vec!["operations".into(), self.name.clone(), role.clone()]),
        }
    }
}

/// Lists the entries of one input, and reserves the names of their types. That is done for all of
/// them, so that `--only` renames nothing.
pub(super) struct Inventory<'a> {
    pub navigator: &'a mut Navigator,
    pub catalog: &'a mut Catalog,
    pub input: Input,
}

impl Inventory<'_> {
    pub fn run(mut self, document: DocumentId) -> Input {
        let root = self.navigator.registry.root(document);
        let root = self.navigator.enter(root, &Scope::default());
        if openapi_version(&root.json).is_some() {
            self.defs(&root, components(&root.json).into_iter().collect());
            self.operations(&root);
        } else {
            self.defs(
                &root,
                ["$defs", "definitions"].iter().filter_map(|it| root.get(it)).collect(),
            );
            self.root(root);
        }
        self.input
    }

    fn defs(&mut self, root: &Site, holders: Vec<&Json>) {
        let mut found = Vec::new();
        for holder in holders {
            // Tools that split a document into files allow a `$ref` in place of the whole map.
            let holder = match openapi::followed(&mut self.navigator.registry, root, holder) {
                Ok((holder, _)) => self.navigator.enter(holder, &root.scope),
                Err(fault) => return self.navigator.registry.report.error(fault),
            };
            for member in holder.json.members() {
                let is_remark = member.key.starts_with("x-") || &*member.key == "$comment";
                if !is_remark || member.value.is_object() || member.value.as_bool().is_some() {
                    self.navigator.registry.register_within(&member.value, holder.resource);
                    found.push((member.key.clone(), self.navigator.child(&holder, &member.value)));
                }
            }
        }
        let keys: Vec<_> = found.iter().map(|(key, _)| &**key).collect();
        let wanted = names::distinct_camel(&keys, "Schema");
        for ((key, site), wanted) in found.into_iter().zip(wanted) {
            // `Pet: {$ref: pet.yaml}` is how a document is split up, and gives that schema its name.
            let site = self
                .lone_target(&site)
                .filter(|it| self.catalog.is_nameless(self.navigator, it))
                .unwrap_or(site);
            let type_name = Some(self.catalog.reserve(&site, self.input.file, &wanted));
            self.input.entries.push(NamedSchema {
                role: Role::Def,
                name: key.to_string(),
                type_name,
                site,
                is_dispensable: true,
            });
        }
    }

    fn operations(&mut self, root: &Site) {
        // The bodies of OpenAPI 2.0 have another form, and are not read.
        if root.json.get("openapi").is_none() {
            return;
        }
        let mut named = HashSet::new();
        for operation in openapi::operations(&mut self.navigator.registry, root) {
            for body in operation.bodies {
                let site = self.navigator.enter(body.schema, &root.scope);
                let wanted = names::camel(&body.title, "Body");
                let (site, type_name) = match self.lone_target(&site) {
                    Some(target) if !self.catalog.is_nameless(self.navigator, &target) => {
                        (target, None)
                    }
                    target => {
                        let site = target.unwrap_or(site);
                        let reserve = || self.catalog.reserve(&site, self.input.file, &wanted);
                        let type_name = named.insert(site.key()).then(reserve);
                        (site, type_name)
                    }
                };
                let (role, name) = (Role::Body(body.role), operation.id.clone());
                self.input.entries.push(NamedSchema {
                    role,
                    name,
                    type_name,
                    site,
                    is_dispensable: operation.is_dispensable,
                });
            }
            self.input
                .faults
                .extend(operation.faults.into_iter().map(|it| (operation.id.clone(), it)));
            self.input.operations.push(operation.id);
        }
    }

    fn root(&mut self, root: Site) {
        let file = self.input.file;
        let name = stem(
            self.navigator.registry.document_of(&root).path.as_deref().unwrap_or("schema".as_ref()),
        );
        let after_file = names::camel(&name, "Schema");
        let target = self.lone_target(&root).map(|it| it.key());
        let is_same = |it: &&NamedSchema| {
            it.type_name.as_ref() == Some(&after_file) && Some(it.site.key()) == target
        };
        if let Some(same) = self.input.entries.iter().find(is_same) {
            let entry =
                NamedSchema { role: Role::Root(None), name, is_dispensable: false, ..same.clone() };
            return self.input.entries.insert(0, entry);
        }

        let is_taken = |name: &str| self.catalog.is_taken(file, name);
        let type_name = if is_taken(&after_file) { after_file + "Root" } else { after_file };
        let title = root.json.text_of("title").unwrap_or_default();
        let after_title = Some(names::camel(title, ""))
            .filter(|it| !(it.is_empty() || *it == type_name || is_taken(it)));
        let (type_name, alias) = match after_title {
            Some(after_title) if title.split_whitespace().count() <= MAX_TITLE_WORDS => {
                self.catalog.reserve(&root, file, &after_title);
                let type_name = self.catalog.claim(file, &type_name);
                (type_name.clone(), Some(type_name))
            }
            after_title => {
                let type_name = self.catalog.reserve(&root, file, &type_name);
                (type_name, after_title.map(|it| self.catalog.claim(file, &it)))
            }
        };
        self.input.entries.insert(
            0,
            NamedSchema {
                role: Role::Root(alias),
                name,
                type_name: Some(type_name),
                site: root,
                is_dispensable: false,
            },
        );
    }

    /// The schema that `site` stands for, if it is only a `$ref`.
    fn lone_target(&mut self, site: &Site) -> Option<Site> {
        site.lone_reference()?;
        self.navigator.follow(site, "$ref")?.ok()
    }
}
