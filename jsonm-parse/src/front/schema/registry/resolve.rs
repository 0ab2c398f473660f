//! Finds what a reference names. Only local files are read, never the network.

use std::path::{Component, Path, PathBuf};

use super::{DocumentId, Registry, ResourceId, Schema, official, uri};
use crate::{
    Diagnostic, Lint, Source,
    front::schema::tree::Json,
    ir::Origin,
    words::{code, nearest},
};

/// The most keys among which a misspelt one is looked for.
const MAX_SUGGESTION_KEYS: usize = 5_000;

/// Why a reference leads nowhere.
#[derive(Debug, Clone)]
pub(in crate::front::schema) enum Unresolved {
    /// Nothing is there. That does no harm in a def that nothing uses.
    Missing(Box<Missing>),
    /// A file is there, but cannot be read.
    Faulty(Diagnostic),
}

/// A reference to something that is not there.
#[derive(Debug, Clone)]
pub(in crate::front::schema) struct Missing {
    origin: Origin,
    message: String,
    help: Option<String>,
}

impl Unresolved {
    pub fn into_diagnostic(self) -> Diagnostic {
        match self {
            Self::Missing(missing) => missing.diagnostic(""),
            Self::Faulty(fault) => fault,
        }
    }
}

impl Missing {
    /// The diagnostic, with `consequence` added to its message.
    pub fn diagnostic(&self, consequence: &str) -> Diagnostic {
        let fault = self.origin.diagnostic(format!("{}{consequence}", self.message));
        self.help.iter().fold(fault, |fault, help| fault.with_help(help))
    }
}

impl Registry {
    /// What `reference`, a string inside `from`, names.
    pub fn resolve(&mut self, from: &Schema, reference: &Json) -> Result<Schema, Unresolved> {
        let (address, fragment) = uri::split(reference.as_str().unwrap_or_default());
        let resource =
            if address.is_empty() { from.resource } else { self.resource(from, reference)? };
        let document = self[resource].document;
        self.settle_dialect(document, Some(from.dialect));

        let (json, resource) = self.locate(resource, &fragment).or_else(|suggestion| {
            // Some authors give a nested schema an id, and still point from the top of the file.
            let top = self[document].resources[0];
            let found = self.locate(top, &fragment).ok().filter(|_| address.is_empty());
            if found.is_some() {
                let message = "this is not found under the nearest id, so it is read from the top";
                self.report.warn(Lint::BrokenReference, self.fault(from, reference, message));
            }
            found.ok_or_else(|| {
                let file = &self[document].source.name;
                let message = format!("cannot find `#{fragment}` in `{file}`");
                let help = suggestion.map(|it| format!("did you mean `{it}`?"));
                self.missing(from, reference, message, help)
            })
        })?;
        self.register_within(&json, resource);
        Ok(self.schema(&json, resource))
    }

    /// The value at an anchor or a pointer, and the resource around it. Fails with the name that
    /// was most likely meant.
    fn locate(
        &self,
        mut resource: ResourceId,
        fragment: &str,
    ) -> Result<(Json, ResourceId), Option<String>> {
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
            resource = self.by_root.get(&json.id()).copied().unwrap_or(resource);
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
        } else if let Some(path) = uri::to_file(&uri).filter(|path| path.is_file()) {
            // The path from the referring file is the shorter one to show.
            let is_same = |it: &PathBuf| it.canonicalize().ok() == path.canonicalize().ok();
            self.read(&beside.filter(is_same).unwrap_or(path), None)
        } else if let Some(path) = beside {
            self.read(&path, None)
        } else if let Some(text) = official::text(&uri) {
            self.add(Source::new(&uri, &text), None, uri.clone())
        } else {
            // A build must run again once one of these files is there.
            let places = self
                .supplied_places(&uri)
                .map(|(_, path)| path)
                .chain(self.place_beside(holder, address));
            let places: Vec<_> = places.flat_map(spellings).chain(uri::to_file(&uri)).collect();
            self.paths.extend(places);
            return Err(self.not_supplied(from, reference, &uri));
        };
        let source = &self[holder].source;
        let document = document.map_err(|it| it.or_at(source, reference.span()));
        Ok(self.register(document.map_err(Unresolved::Faulty)?))
    }

    /// The resource with this URI. Of several, one in `holder` is preferred, then one in its folder.
    fn known(&self, holder: DocumentId, uri: &str) -> Option<ResourceId> {
        let folder = |document: DocumentId| self[document].path.as_deref().and_then(Path::parent);
        self[holder].by_uri.get(uri).copied().or_else(|| {
            let rivals = self.by_uri.get(uri)?;
            let neighbour = rivals.iter().find(|&&it| folder(self[it].document) == folder(holder));
            neighbour.or(rivals.first()).copied()
        })
    }

    /// The file that `--resource` supplies for `uri`. The longest prefix that has one wins.
    pub(super) fn supplied(&self, uri: &str) -> Option<PathBuf> {
        let found =
            self.supplied_places(uri).filter_map(|(length, path)| Some((length, existing(path)?)));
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
        existing(self.place_beside(holder, address)?)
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
            let document =
                self.outcomes.get(&self.beside(holder, address)?.canonicalize().ok()?)?;
            self[*document.as_ref().ok()?].resources.first().copied()
        };
        let resource = match address {
            "" => from.resource,
            _ => self
                .known(holder, &uri::join(&self[from.resource].uri, address)?)
                .or_else(beside)?,
        };
        let (json, resource) = self.locate(resource, &fragment).ok()?;
        Some(self.schema(&json, resource))
    }

    fn missing(
        &self,
        from: &Schema,
        reference: &Json,
        message: String,
        help: Option<String>,
    ) -> Unresolved {
        let origin = self.origin(from, reference.span());
        Unresolved::Missing(Box::new(Missing { origin, message, help }))
    }

    fn not_supplied(&self, from: &Schema, reference: &Json, uri: &str) -> Unresolved {
        let (address, _) = uri::split(reference.as_str().unwrap_or_default());
        if let Some(path) = uri::to_file(uri) {
            let help = format!(
                "there is no file `{}`; to read it from elsewhere, give `--resource {uri}=FILE`",
                path.display()
            );
            let message = format!("cannot find {}", code(address));
            return self.missing(from, reference, message, Some(help));
        }
        let option = match uri.rsplit_once('/').filter(|(folder, _)| !folder.ends_with('/')) {
            Some((folder, _)) => format!("{folder}/=FOLDER"),
            None => format!("{uri}=FILE"),
        };
        let help = format!(
            "nothing is fetched from a network: save a copy, and give `--resource {option}`"
        );
        self.missing(from, reference, format!("cannot find `{uri}`"), Some(help))
    }
}

fn existing(path: PathBuf) -> Option<PathBuf> {
    spellings(path).into_iter().find(|path| path.is_file())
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
