//! Adds JSON Schemas and OpenAPI documents to the program.

use std::path::{Path, PathBuf};

use super::{Loaded, Loader};
use crate::{
    Diagnostic, Source,
    front::schema::{Options, Purpose, Text},
    ir::{Checkpoint, FileId},
};

impl Loader {
    /// Sets how schemas are read, whether they are inputs or imported.
    #[must_use]
    pub fn with_schema_options(mut self, options: Options) -> Self {
        self.schemas.set_options(options);
        self
    }

    /// Loads JSON Schemas and OpenAPI documents, and gives the file of each. They are loaded
    /// together, since they may refer to one another by `$id`.
    ///
    /// # Errors
    ///
    /// The faults of these files and of what they refer to. Then none of them is loaded.
    pub fn load_schemas(&mut self, paths: &[PathBuf]) -> Result<Vec<FileId>, Vec<Diagnostic>> {
        self.add_schemas(paths.iter().map(|path| Text::File(path)).collect(), Purpose::Input)
    }

    /// Loads a schema given as text, as if it were the file that `source` is named after.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load_schemas`].
    pub fn load_schema_source(&mut self, source: Source) -> Result<FileId, Vec<Diagnostic>> {
        Ok(self.add_schemas(vec![Text::Given(source)], Purpose::Input)?[0])
    }

    /// The warnings about the schemas read so far.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.schemas.warnings()
    }

    pub(super) fn import_schema(&mut self, path: &Path) -> Loaded {
        Ok(self.add_schemas(vec![Text::File(path)], Purpose::Import)?[0])
    }

    fn add_schemas(
        &mut self,
        texts: Vec<Text>,
        purpose: Purpose,
    ) -> Result<Vec<FileId>, Vec<Diagnostic>> {
        let start = Checkpoint::of(&self.linker.program);
        let outcome = self.lower_schemas(texts, purpose);
        self.schemas.take_paths().iter().for_each(|path| self.record_path(path));
        let files = outcome.inspect_err(|_| self.take_back(start))?;
        for &file in &files {
            let visible = self.schemas.publish(&mut self.linker.program, file, purpose);
            self.linker.admit_schema(file, visible);
        }
        Ok(files)
    }

    fn lower_schemas(
        &mut self,
        texts: Vec<Text>,
        purpose: Purpose,
    ) -> Result<Vec<FileId>, Vec<Diagnostic>> {
        let files = self.schemas.open(&mut self.linker.program, texts)?;
        let start = Checkpoint::of(&self.linker.program);
        while !self.schemas.lower(&mut self.linker.program, &files, purpose)? {
            self.take_back(start);
        }
        self.linker.check_and_expand(start, &Default::default()).map_err(|fault| vec![fault])?;
        Ok(files)
    }

    fn take_back(&mut self, start: Checkpoint) {
        start.restore(&mut self.linker.program);
        self.schemas.keep_within(&self.linker.program);
    }
}
