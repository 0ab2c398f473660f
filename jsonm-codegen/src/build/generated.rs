//! What a build makes, before any of it is written.

use std::{
    collections::HashSet,
    fmt,
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Lint, WarningLevels};

use super::{
    Error,
    output::{Output, check_folder, check_targets},
};

/// The code and the warnings of a [`Build`](crate::Build), from [`run`](crate::Build::run).
#[derive(Debug)]
pub struct Generated {
    code: String,
    header: Option<Output>,
    warnings: Vec<Warning>,
    /// The files that were read, which must not be written over.
    inputs: Vec<PathBuf>,
    levels: WarningLevels,
}

/// Something that is probably a mistake. `Display` shows it with its source line, as rustc would.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Warning {
    text: String,
    name: &'static str,
}

impl Warning {
    fn new(warning: &Diagnostic) -> Self {
        Self { text: warning.to_string(), name: warning.lint().map_or("", Lint::name) }
    }

    /// The name by which [`Build::allow`](crate::Build::allow) silences it.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Generated {
    pub(super) fn new(
        code: String,
        header: Option<Output>,
        warnings: &[Diagnostic],
        inputs: Vec<PathBuf>,
        levels: WarningLevels,
    ) -> Self {
        // A file that several others import is reported once.
        let (mut warnings, mut seen) =
            (Vec::from_iter(warnings.iter().map(Warning::new)), HashSet::new());
        warnings.retain(|warning| seen.insert(warning.text.clone()));
        Self { code, header, warnings, inputs, levels }
    }

    /// The Rust code.
    pub fn code(&self) -> &str {
        &self.code
    }

    pub(super) fn into_code(self) -> String {
        self.code
    }

    /// The warnings about the inputs, and then about any file that writing had to set aside.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Writes what [`Build::write`](crate::Build::write) does, but prints nothing.
    ///
    /// # Errors
    ///
    /// If an output is also an input, or cannot be written.
    pub fn write(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.write_all(Some(path.as_ref()))
    }

    /// Writes only the C header, if one was asked for.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    pub fn write_header(&mut self) -> Result<(), Error> {
        self.write_all(None)
    }

    /// The files that [`write`](Self::write) would create or change.
    ///
    /// # Errors
    ///
    /// If an output is also an input, or cannot be read.
    pub fn stale(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let mut stale = Vec::new();
        for output in self.outputs(Some(path.as_ref()))? {
            if !output.is_fresh()? {
                stale.push(output.path);
            }
        }
        Ok(stale)
    }

    /// The header and the code, which is bound for `target`, if they may go where they are bound.
    fn outputs(&self, target: Option<&Path>) -> Result<Vec<Output>, Error> {
        check_targets(target, self.header.as_ref().map(|header| &*header.path), &self.inputs)?;
        let code = target.map(|path| Output::new(path, self.code.clone()));
        Ok(self.header.clone().into_iter().chain(code).collect())
    }

    fn write_all(&mut self, target: Option<&Path>) -> Result<(), Error> {
        let outputs = self.outputs(target)?;
        outputs.iter().try_for_each(|output| check_folder(&output.path))?;
        outputs.iter().try_for_each(|output| self.write_one(output))
    }

    fn write_one(&mut self, output: &Output) -> Result<(), Error> {
        if output.is_fresh()? {
            return Ok(());
        }
        if let Some(backup) = output.back_up()? {
            let (path, backup) = (output.path.display(), backup.display());
            let message = format!("`{path}` was not written by jsonm, so it is kept as `{backup}`");
            let warning = Diagnostic::unplaced(message).warning(Lint::Backup);
            self.warnings.extend((!self.levels.allows(&warning)).then(|| Warning::new(&warning)));
        }
        output.write()
    }
}
