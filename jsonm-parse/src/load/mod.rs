//! Gathers pattern files and all that they import into one [`Program`].
//!
//! It alone reads files, through `disk`, and hands their texts to the front ends.
//! A file joins the program only after it has passed every check, so a faulty one leaves no trace.

mod decode;
mod disk;
mod graph;
mod link;
mod paths;
mod schemas;
mod spread;

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use disk::{Disk, check_size};
use link::Linker;

use crate::{
    Diagnostic, Language, Source, Span,
    front::{
        self, Unit,
        schema::{is_schema_path, registry::Files},
    },
    ir::{FileId, Program, selector::Selector},
    limits::MAX_FILE_BYTES,
    simplify::{Bases, simplify},
    source::Report,
};

type Loaded<T = FileId> = Result<T, Vec<Diagnostic>>;

/// The outcome of a step that stops at its first fault.
type Checked<T = ()> = Result<T, Diagnostic>;

/// What makes two paths one file.
type Identity = (PathBuf, Language);

/// Builds a [`Program`] file by file.
///
/// ```
/// use jsonm_parse::{Language, Loader, Source};
///
/// let mut loader = Loader::new();
/// let file = loader.load_source(Source::new("<text>", "string | null"), Language::Jsonm).unwrap();
/// let program = loader.finish();
/// assert_eq!(program.describe(program[file].root.unwrap()), "a string or null");
/// ```
#[derive(Debug, Default)]
pub struct Loader {
    linker: Linker,
    /// The outcome of each file; none yet while its imports are being loaded.
    outcomes: HashMap<Identity, Option<Loaded>>,
    disk: Disk,
    schemas: schemas::Schemas,
}

/// A parsed file that waits for its imports.
struct Pending {
    identity: Option<Identity>,
    source: Source,
    unit: Unit,
    /// How many of the unit's imports have been dealt with.
    next_import: usize,
    imported: Vec<(FileId, Span)>,
    faults: Report,
}

/// What reaching a file leads to.
enum Opened {
    Done(Loaded),
    Parsed(Box<Pending>),
}

impl Loader {
    /// A loader with no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Loads the pattern file at `path`. A file that was reached before keeps its id.
    ///
    /// # Errors
    ///
    /// One or more faults of the file or of what it imports. A faulty file gives equal diagnostics
    /// each time that it is reached, so a caller that gathers them can drop the repeats.
    pub fn load(&mut self, path: &Path, language: Language) -> Result<FileId, Vec<Diagnostic>> {
        let opened = self.open(path, language);
        self.complete(opened)
    }

    /// Loads a pattern given as text. Its imports are relative to the current directory.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load`].
    pub fn load_source(
        &mut self,
        source: Source,
        language: Language,
    ) -> Result<FileId, Vec<Diagnostic>> {
        let pending = check_size(&source.name, source.text.len(), MAX_FILE_BYTES)
            .and_then(|()| Pending::parse(source, language))
            .map_err(|fault| vec![fault])?;
        self.complete(Opened::Parsed(pending))
    }

    /// Reads the selector file at `path`, which joins no program.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or is no selector in `language`.
    pub fn load_selector(
        &mut self,
        path: &Path,
        language: Language,
    ) -> Result<Selector, Diagnostic> {
        Selector::parse(&self.disk.read(path, MAX_FILE_BYTES)?, language)
    }

    /// Every path that it read or tried to read, each once, in order.
    pub fn paths(&self) -> &[PathBuf] {
        &self.disk.paths
    }

    /// The files that loaded without fault, simplified.
    pub fn finish(self) -> Program {
        let bases = if self.schemas.options.is_untyped { Bases::Shared } else { Bases::Copied };
        let mut program = self.finish_as_written();
        simplify(&mut program, bases);
        program
    }

    /// The same as the front ends lowered them, for tests and for debugging.
    pub fn finish_as_written(self) -> Program {
        self.linker.program
    }

    fn open(&mut self, path: &Path, language: Language) -> Opened {
        self.disk.depend_on(path);
        let identity = (self.disk.identity(path), language);
        match self.outcomes.get(&identity) {
            Some(Some(outcome)) => return Opened::Done(outcome.clone()),
            Some(None) => {
                let message = format!("cyclic import: `{}` leads back here", path.display());
                let help = "move the defs that need each other into one file";
                return Opened::Done(Err(vec![Diagnostic::unplaced(message).with_help(help)]));
            }
            None => {}
        }
        let source = self.disk.read(path, MAX_FILE_BYTES);
        match source.and_then(|source| Pending::parse(source, language)) {
            Ok(mut pending) => {
                self.outcomes.insert(identity.clone(), None);
                pending.identity = Some(identity);
                pending.unit.file.path = path.to_owned();
                Opened::Parsed(pending)
            }
            Err(fault) => {
                self.outcomes.insert(identity, Some(Err(vec![fault.clone()])));
                Opened::Done(Err(vec![fault]))
            }
        }
    }

    fn open_import(&mut self, path: &Path) -> Opened {
        if is_schema_path(path) {
            return Opened::Done(self.import_schema(path));
        }
        if Language::from_path(path).is_some_and(|language| language != Language::Jsonm) {
            let fault = Diagnostic::unplaced("only `.jsonm` files and schemas have defs to import");
            return Opened::Done(Err(vec![fault]));
        }
        self.open(path, Language::Jsonm)
    }

    /// Loads imports depth first. The stack is explicit, since a chain of files has any length
    /// until it is measured.
    fn complete(&mut self, mut opened: Opened) -> Loaded {
        let mut waiting: Vec<Box<Pending>> = Vec::new();
        loop {
            let pending = match opened {
                Opened::Parsed(pending) => pending,
                Opened::Done(outcome) => {
                    let Some(mut importer) = waiting.pop() else { return outcome };
                    importer.record_import(outcome);
                    importer
                }
            };
            opened = match pending.unit.imports.get(pending.next_import) {
                Some(import) => {
                    let folder = pending.unit.file.path.parent().unwrap_or(Path::new(""));
                    let path = folder.join(&import.path);
                    waiting.push(pending);
                    self.open_import(&path)
                }
                None => Opened::Done(self.link(*pending)),
            };
        }
    }

    fn link(&mut self, pending: Pending) -> Loaded {
        let Pending { identity, source, unit, imported, mut faults, .. } = pending;
        let outcome =
            faults.take_errors().and_then(|()| self.linker.link(&source, unit, &imported));
        if let Some(identity) = identity {
            self.outcomes.insert(identity, Some(outcome.clone()));
        }
        outcome
    }
}

impl Pending {
    fn parse(source: Source, language: Language) -> Checked<Box<Self>> {
        let unit = front::parse(&source, language)?;
        let (imported, faults) = Default::default();
        Ok(Box::new(Self { identity: None, source, unit, next_import: 0, imported, faults }))
    }

    fn record_import(&mut self, outcome: Loaded) {
        let span = self.unit.imports[self.next_import].span.clone();
        self.next_import += 1;
        match outcome {
            Ok(file) => self.imported.push((file, span)),
            Err(faults) => {
                for fault in faults {
                    self.faults.error(fault.or_at(&self.source, span.clone()));
                }
            }
        }
    }
}
