//! Finds what a reference names. Only local files are read, never the network.

use std::path::{Component, Path, PathBuf};

use super::{DocumentId, Registry, ResourceId, Schema, uri};
use crate::{
    Diagnostic, Lint, Source,
    front::schema::tree::Json,
    words::{code, nearest},
};

/// The most keys among which a misspelt one is looked for.
const MAX_SUGGESTION_KEYS: usize = 5_000;

/// Why a reference leads nowhere.
pub(crate) struct Unresolved {
    pub fault: Diagnostic,
    /// Whether nothing is there, rather than a file that cannot be read. That does no harm in a def
    /// that nothing uses.
    pub is_missing: bool,
}

/// A value and the resource around it, or else the name that was most likely meant.
type Located = Result<(Json, ResourceId), Option<String>>;

impl Registry<'_> {
    /// What `reference`, a string inside `from`, names.
    pub fn resolve(&mut self, from: &Schema, reference: &Json) -> Result<Schema, Unresolved> {
        let (address, fragment) = uri::split(reference.as_str().unwrap_or_default());
        let resource =
            if address.is_empty() { from.resource } else { self.resource(from, reference)? };
        let document = self[resource].document;
        self.settle_dialect(document, Some(from.dialect));

        let (json, resource) = self.locate(resource, &fragment).or_else(|meant| {
            // Some authors give a nested schema an id, and still point from the top of the file.
            let top = self[document].top.filter(|_| address.is_empty());
            let Some(found) = top.and_then(|top| self.locate(top, &fragment).ok()) else {
                let message =
                    format!("cannot find `#{fragment}` in `{}`", self[document].source.name);
                let fault = from.fault(reference, message).suggesting(meant.as_deref());
                return Err(Unresolved { fault, is_missing: true });
            };
            let message = "this is not found under the nearest id, so it is read from the top";
            self.report.warn(Lint::BrokenReference, from.fault(reference, message));
            Ok(found)
        })?;
        self.register_within(&json, resource);
        Ok(self.schema(&json, resource))
    }

    /// What the anchor or the pointer `fragment` names in `resource`.
    fn locate(&self, mut resource: ResourceId, fragment: &str) -> Located {
        if !fragment.is_empty() && !fragment.starts_with('/') {
            let anchors = &self[resource].anchors;
            let found = anchors.get(fragment).map(|json| (json.clone(), resource));
            return found.ok_or_else(|| suggestion(fragment, anchors.keys().map(String::as_str)));
        }
        let mut json = &self[resource].root;
        // Strictly `#/` names the empty key, but it is written for the root.
        if fragment == "/" && json.get("").is_none() {
            return Ok((json.clone(), resource));
        }
        for segment in uri::segments(fragment) {
            resource = self.store.by_root.get(&json.id()).copied().unwrap_or(resource);
            let element = || json.elements().get(segment.parse::<usize>().ok()?);
            let keys = json.members().iter().map(|member| &*member.key);
            json = json.get(&segment).or_else(element).ok_or_else(|| suggestion(&segment, keys))?;
        }
        Ok((json.clone(), resource))
    }

    /// The resource that the part of `reference` before its fragment names.
    fn resource(&mut self, from: &Schema, reference: &Json) -> Result<ResourceId, Unresolved> {
        let (address, _) = uri::split(reference.as_str().unwrap_or_default());
        let holder = self[from.resource].document;
        let uri = uri::join(&self[from.resource].uri, address).unwrap_or(address.to_owned());
        if let Some(resource) = self.known(holder, &uri) {
            return Ok(resource);
        }
        let beside = self.beside(holder, address);
        let document = if let Some(path) = self.supplied(&uri) {
            self.read(&path, Some(&uri))
        } else if let Some(path) = uri::to_file(&uri).filter(|it| self.files.is_file(it)) {
            // The path from the referring file is the shorter one to show.
            let is_same = |it: &PathBuf| self.files.identity(it) == self.files.identity(&path);
            self.read(&beside.filter(is_same).unwrap_or(path), None)
        } else if let Some(path) = beside {
            self.read(&path, None)
        } else if let Some(text) = official(&uri) {
            self.add(Source::new(&uri, &text), None, uri.clone())
        } else {
            // A build must run again once one of these files is there.
            let places = self.supplied_places(&uri).map(|(_, path)| path);
            let places = places.chain(self.place_beside(holder, address)).flat_map(spellings);
            for place in Vec::from_iter(places.chain(uri::to_file(&uri))) {
                self.files.depend_on(&place);
            }
            let fault = not_supplied(address, &uri).or_at(&from.source, reference.span());
            return Err(Unresolved { fault, is_missing: true });
        };
        let document = document.map_err(|it| it.or_at(&from.source, reference.span()));
        Ok(self.register(document.map_err(|fault| Unresolved { fault, is_missing: false })?))
    }

    /// The resource with this URI. Of several, one in `holder` is preferred, then one in its folder.
    fn known(&self, holder: DocumentId, uri: &str) -> Option<ResourceId> {
        let folder = |document: DocumentId| self[document].path.as_deref().and_then(Path::parent);
        let rivals = self.store.by_uri.get(uri)?;
        let own = rivals.iter().find(|&&it| self[it].document == holder);
        let neighbour = || rivals.iter().find(|&&it| folder(self[it].document) == folder(holder));
        own.or_else(neighbour).or(rivals.first()).copied()
    }

    /// The file that `--resource` supplies for `uri`. The longest prefix that has one wins.
    pub(super) fn supplied(&self, uri: &str) -> Option<PathBuf> {
        let places = self.supplied_places(uri);
        let found = places.filter_map(|(length, path)| Some((length, self.existing(path)?)));
        found.max_by_key(|(length, _)| *length).map(|(_, path)| path)
    }

    /// Where each `--resource` would have `uri`, with the length of its prefix.
    fn supplied_places(&self, uri: &str) -> impl Iterator<Item = (usize, PathBuf)> {
        self.options.resources.iter().filter_map(move |(prefix, path)| {
            let rest = uri::decoded(uri.strip_prefix(prefix.trim_end_matches('#'))?);
            let rest = Path::new(rest.trim_start_matches('/'));
            let is_below = rest.components().all(|part| matches!(part, Component::Normal(_)));
            let file = if rest.as_os_str().is_empty() { path.clone() } else { path.join(rest) };
            is_below.then_some((prefix.len(), file))
        })
    }

    /// The file that a relative `address` names, seen from the folder of `holder`.
    pub(super) fn beside(&self, holder: DocumentId, address: &str) -> Option<PathBuf> {
        self.existing(self.place_beside(holder, address)?)
    }

    fn place_beside(&self, holder: DocumentId, address: &str) -> Option<PathBuf> {
        let folder = self[holder].path.as_ref()?.parent().filter(|_| uri::is_relative(address))?;
        Some(folder.join(uri::decoded(address.trim_start_matches("./"))))
    }

    /// As [`Registry::resolve`], but only in the files that have been read, and with no warning.
    pub fn resolve_if_read(&self, from: &Schema, reference: &Json) -> Option<Schema> {
        let (address, fragment) = uri::split(reference.as_str()?);
        let holder = self[from.resource].document;
        let beside = || {
            let path = self.files.identity(&self.beside(holder, address)?);
            self[*self.store.outcomes.get(&path)?.as_ref().ok()?].top
        };
        let resource = if address.is_empty() {
            from.resource
        } else {
            self.known(holder, &uri::join(&self[from.resource].uri, address)?).or_else(beside)?
        };
        let (json, resource) = self.locate(resource, &fragment).ok()?;
        Some(self.schema(&json, resource))
    }

    fn existing(&self, path: PathBuf) -> Option<PathBuf> {
        spellings(path).into_iter().find(|path| self.files.is_file(path))
    }
}

/// The fault of an `address` that stands for `uri`, at which there is nothing.
fn not_supplied(address: &str, uri: &str) -> Diagnostic {
    if let Some(path) = uri::to_file(uri) {
        return Diagnostic::unplaced(format!("cannot find {}", code(address))).with_help(format!(
            "there is no file `{}`; to read it from elsewhere, give `--resource {uri}=FILE`",
            path.display()
        ));
    }
    let option = match uri.rsplit_once('/').filter(|(folder, _)| !folder.ends_with('/')) {
        Some((folder, _)) => format!("{folder}/=FOLDER"),
        None => format!("{uri}=FILE"),
    };
    let help =
        format!("nothing is fetched from a network: save a copy, and give `--resource {option}`");
    Diagnostic::unplaced(format!("cannot find `{uri}`")).with_help(help)
}

/// The official meta-schema at `uri`, as JSON. Real files vary its scheme. The first use parses all
/// of them, so only a reference comes here, never a `$schema`.
fn official(uri: &str) -> Option<String> {
    let uri = match uri.split_once("://json-schema.org/")?.1 {
        "schema" => "https://json-schema.org/draft/2020-12/schema".to_owned(),
        path if path.starts_with("draft-") => format!("http://json-schema.org/{path}"),
        path => format!("https://json-schema.org/{path}"),
    };
    let resolver = referencing::SPECIFICATIONS.resolver(referencing::uri::from_str(&uri).ok()?);
    Some(format!("{:#}", resolver.lookup("").ok()?.contents()))
}

/// The names that a file may have. Hosts of schemas also serve them without their `.json`.
fn spellings(path: PathBuf) -> [PathBuf; 2] {
    let mut with_extension = path.clone().into_os_string();
    with_extension.push(".json");
    [path, with_extension.into()]
}

fn suggestion<'a>(name: &str, keys: impl ExactSizeIterator<Item = &'a str>) -> Option<String> {
    (keys.len() <= MAX_SUGGESTION_KEYS).then(|| nearest(name, keys))?.map(str::to_owned)
}
