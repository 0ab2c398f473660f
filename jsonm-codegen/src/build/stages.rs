//! Runs the compiler's stages on the inputs of a [`Build`].

use std::path::PathBuf;

use jsonm_parse::{Diagnostic, Lint, lint};

use super::{Build, Error, Generated, assemble, options, output::Output};
use crate::{emit, plan, project::Project};

/// The code of `build`. Whether or not there is any, `read` gets the folders and files.
pub(super) fn generate(build: &Build, read: &mut Vec<PathBuf>) -> Result<Generated, Error> {
    let (project, mut warnings) = load(build, read)?;
    if project.options.c_exports {
        emit::c::check(&project).map_err(Error::new)?;
    }
    let (code, features, about_code) = emit::file(&project).map_err(Error::new)?;
    warnings.extend(about_code.into_iter().filter(|warning| !lint::is_allowed(warning)));
    if project.options.types {
        warnings.extend(lint::losses(&project.program, build.schema_options.keep_unknown));
        warnings.extend(lint::repeated_fields(&project.program, code.len()));
    } else {
        warnings.retain(|warning| !warning.lint().is_some_and(Lint::is_about_types));
    }
    let warnings = build.warning_levels.apply(warnings).map_err(Error::new)?;
    let header = build.c_header.as_ref().map(|path| Output::new(path, emit::c::header(&project)));
    Ok(Generated::new(
        with_features_note(code, features),
        header,
        &warnings,
        read.clone(),
        build.warning_levels.clone(),
    ))
}

pub(super) fn ir_text(build: &Build) -> Result<String, Error> {
    let (project, _) = load(build, &mut Vec::new())?;
    Ok(project.program.to_string())
}

pub(super) fn plan_text(build: &Build) -> Result<String, Error> {
    plan::text(&load(build, &mut Vec::new())?.0).map_err(Error::new)
}

fn load(build: &Build, read: &mut Vec<PathBuf>) -> Result<(Project, Vec<Diagnostic>), Error> {
    let (options, schema_options) = options::checked(build).map_err(Error::new)?;
    assemble::project(&build.inputs, options, schema_options, read).map_err(Error::new)
}

/// `code` with a second line that says which of the runtime's optional features it uses.
fn with_features_note(mut code: String, features: emit::Features) -> String {
    let note = match Vec::from_iter(features)[..] {
        [] => "no regex engine: jsonm-runtime can have `default-features = false`".to_owned(),
        [feature] => format!("the `{feature}` feature of jsonm-runtime"),
        _ => "the default features of jsonm-runtime".to_owned(),
    };
    code.insert_str(code.find('\n').map_or(0, |end| end + 1), &format!("// It needs {note}.\n"));
    code
}
