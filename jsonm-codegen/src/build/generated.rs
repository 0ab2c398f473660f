//! What a build makes, before any of it is written.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Lint, WarningLevels};

use super::{
    Error,
    error::rendered,
    output::{Output, check_folder, check_targets},
};

/// The code and the warnings of a [`Build`](crate::Build), from [`run`](crate::Build::run).
#[derive(Debug)]
pub struct Generated {
    pub(super) code: String,
    pub(super) header: Option<Output>,
    pub(super) warnings: Vec<Warning>,
    /// The files that were read, which must not be written over.
    pub(super) inputs: Vec<PathBuf>,
    pub(super) levels: WarningLevels,
}

/// Something that is probably a mistake. `Display` shows it with its source line, as rustc would.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Warning {
    text: String,
    name: &'static str,
}

impl Warning {
    pub(super) fn all(warnings: &[Diagnostic]) -> Vec<Self> {
        let name = |warning: &Diagnostic| warning.lint().map_or("", Lint::name);
        rendered(warnings).map(|(text, warning)| Self { text, name: name(warning) }).collect()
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
    /// The Rust code.
    pub fn code(&self) -> &str {
        &self.code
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
        self.write_all(Some(path.as_ref())).map_err(Error::one)
    }

    /// Writes only the C header, if one was asked for.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    pub fn write_header(&mut self) -> Result<(), Error> {
        self.write_all(None).map_err(Error::one)
    }

    /// The files that [`write`](Self::write) would create or change.
    ///
    /// # Errors
    ///
    /// If an output is also an input, or cannot be read.
    pub fn stale(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let mut stale = Vec::new();
        for output in self.outputs(Some(path.as_ref())).map_err(Error::one)? {
            if !output.is_fresh().map_err(Error::one)? {
                stale.push(output.path);
            }
        }
        Ok(stale)
    }

    /// The header and the code, which is bound for `target`, if they may go where they are bound.
    fn outputs(&self, target: Option<&Path>) -> Result<Vec<Output>, Diagnostic> {
        check_targets(target, self.header.as_ref().map(|header| &*header.path), &self.inputs)?;
        let code = target.map(|path| Output { path: path.into(), text: self.code.clone() });
        Ok(self.header.clone().into_iter().chain(code).collect())
    }

    fn write_all(&mut self, target: Option<&Path>) -> Result<(), Diagnostic> {
        let outputs = self.outputs(target)?;
        outputs.iter().try_for_each(|output| check_folder(&output.path))?;
        outputs.iter().try_for_each(|output| self.write_one(output))
    }

    fn write_one(&mut self, output: &Output) -> Result<(), Diagnostic> {
        if output.is_fresh()? {
            return Ok(());
        }
        if let Some(backup) = output.back_up()? {
            let (path, backup) = (output.path.display(), backup.display());
            let message = format!("`{path}` was not written by jsonm, so it is kept as `{backup}`");
            let warning = Diagnostic::unplaced(message).warning(Lint::Backup);
            if !self.levels.allows(&warning) {
                self.warnings.extend(Warning::all(&[warning]));
            }
        }
        output.write()
    }
}
