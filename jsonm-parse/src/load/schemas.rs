//! Adds JSON Schemas and OpenAPI documents to the program.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
};

use super::{Loaded, Loader, disk::check_size};
use crate::{
    Diagnostic, Source,
    front::{
        openapi,
        schema::{
            Catalog, Inventory, Lowerer, Options,
            input::Input,
            registry::{DocumentId, Registry, Store},
        },
    },
    ir::{Checkpoint, File, FileId, Policy},
    limits::MAX_SCHEMA_BYTES,
    source::Report,
};

/// All that is known of the schemas read so far.
#[derive(Debug, Default)]
pub(super) struct Schemas {
    pub options: Options,
    report: Report,
    store: Store,
    catalog: Catalog,
    inputs: HashMap<FileId, Input>,
}

/// Where the text of an input is.
enum Text<'a> {
    File(&'a Path),
    Given(Source),
}

/// Why a schema is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// For modules of its own, as far as `--only` wants them.
    Input,
    /// For a pattern to use its defs.
    Import,
}

impl Loader {
    /// Sets how schemas are read, whether they are inputs or imported.
    #[must_use]
    pub fn with_schema_options(mut self, options: Options) -> Self {
        self.schemas.options = options;
        self
    }

    /// Loads JSON Schemas and OpenAPI documents, and gives the file of each. They are loaded
    /// together, since they may refer to one another by `$id`.
    ///
    /// # Errors
    ///
    /// The faults of these files and of what they refer to. Then none of them is loaded.
    pub fn load_schemas(&mut self, paths: &[PathBuf]) -> Result<Vec<FileId>, Vec<Diagnostic>> {
        self.add_schemas(&Vec::from_iter(paths.iter().map(|path| Text::File(path))), Purpose::Input)
    }

    /// Loads a schema given as text, as if it were the file that `source` is named after.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load_schemas`].
    pub fn load_schema_source(&mut self, source: Source) -> Result<FileId, Vec<Diagnostic>> {
        Ok(self.add_schemas(&[Text::Given(source)], Purpose::Input)?[0])
    }

    /// The warnings about the schemas read so far.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.schemas.report.warnings
    }

    pub(super) fn import_schema(&mut self, path: &Path) -> Loaded {
        Ok(self.add_schemas(&[Text::File(path)], Purpose::Import)?[0])
    }

    fn add_schemas(&mut self, texts: &[Text], purpose: Purpose) -> Loaded<Vec<FileId>> {
        let only =
            if purpose == Purpose::Input { self.schemas.options.only.clone() } else { Vec::new() };
        let start = Checkpoint::of(&self.linker.program);
        let files = self.lower(texts, &only).inspect_err(|_| {
            self.schemas.catalog.take_back(&mut self.linker.program, start);
        })?;
        for &file in &files {
            let (input, program) = (&self.schemas.inputs[&file], &mut self.linker.program);
            let (exports, visible) = input.publish(program, &self.schemas.catalog, &only);
            if purpose == Purpose::Input {
                program[file].exports = exports;
            }
            self.linker.admit_schema(file, visible);
        }
        Ok(files)
    }

    /// Gives each of `texts` a file, and lowers what `only` wants of them.
    fn lower(&mut self, texts: &[Text], only: &[String]) -> Loaded<Vec<FileId>> {
        let Schemas { options, report, store, catalog, inputs } = &mut self.schemas;
        let registry = &mut Registry { options, report, store, files: &mut self.disk };
        let program = &mut self.linker.program;
        let (mut files, mut fresh) = (Vec::new(), Vec::new());
        for document in read(registry, texts)? {
            files.push(*catalog.files.entry(document).or_insert_with(|| {
                let path = registry[document].path.clone().unwrap_or_default();
                fresh.push(document);
                program.push_file(File { path, policy: Policy::SCHEMA, ..File::default() })
            }));
        }
        // An OpenAPI document goes first, to pass its dialect on to the files that are its parts.
        fresh.sort_by_key(|&document| !registry[document].is_openapi());
        for document in fresh {
            let (root, is_openapi) = (registry.root(document), registry[document].is_openapi());
            let mut inventory = Inventory::new(registry, catalog, document);
            if is_openapi {
                openapi::list(&mut inventory, &root);
            } else {
                inventory.list(&root);
            }
            inputs.insert(inventory.input.file, inventory.input);
        }
        let mut inputs = Vec::from_iter(files.iter().map(|file| &inputs[file]));
        inputs.sort_by_key(|input| !registry[input.document].is_openapi());

        let start = Checkpoint::of(program);
        while !Lowerer::new(registry, catalog, program).inputs(&inputs, only)? {
            catalog.take_back(program, start);
        }
        self.linker.check_and_expand(start, &HashSet::new())?;
        Ok(files)
    }
}

/// The document of each of `texts`. All are read before any is registered, since one may be the
/// meta-schema of another.
fn read(registry: &mut Registry, texts: &[Text]) -> Loaded<Vec<DocumentId>> {
    for (prefix, path) in registry.options.resources.iter().filter(|it| !it.1.exists()) {
        let message = format!("the resource `{}` for `{prefix}` does not exist", path.display());
        registry.report.error(Diagnostic::unplaced(message));
    }
    let mut documents = Vec::new();
    for text in texts {
        let read = match text {
            Text::File(path) => registry.read(path, None),
            Text::Given(source) => check_size(&source.name, source.text.len(), MAX_SCHEMA_BYTES)
                .and_then(|()| registry.add_given(source)),
        };
        read.map_or_else(|fault| registry.report.error(fault), |it| documents.push(it));
    }
    documents.iter().for_each(|&document| _ = registry.register(document));
    registry.report.take_errors().map(|()| documents)
}
