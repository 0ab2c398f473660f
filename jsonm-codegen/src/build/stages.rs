//! Runs the compiler's stages on the inputs of a [`Build`].

use std::path::PathBuf;

use jsonm_parse::{Diagnostic, Lint, lint};

use super::{Build, Generated, Warning, assemble, error::Checked, options, output::Output};
use crate::{emit, project::Project};

/// The code of `build`. Whether or not there is any, `read` gets the folders and files.
pub(super) fn generate(build: &Build, read: &mut Vec<PathBuf>) -> Checked<Generated> {
    let (project, mut warnings) = load(build, read)?;
    if project.options.c_exports {
        emit::c::check(&project)?;
    }
    let (code, features, about_code) = emit::file(&project)?;
    warnings.extend(about_code.into_iter().filter(|warning| !lint::is_allowed(warning)));
    if project.options.types {
        warnings.extend(lint::losses(&project.program, build.schema_options.keep_unknown));
        warnings.extend(lint::repeated_fields(&project.program, code.len()));
    } else {
        warnings.retain(|warning| !warning.lint().is_some_and(Lint::is_about_types));
    }
    let levels = build.warning_levels.clone();
    let warnings = Warning::all(&levels.apply(warnings)?);
    let header =
        build.c_header.clone().map(|path| Output { path, text: emit::c::header(&project) });
    let code = with_features_note(code, features);
    Ok(Generated { code, header, warnings, inputs: read.clone(), levels })
}

pub(super) fn load(build: &Build, read: &mut Vec<PathBuf>) -> Checked<(Project, Vec<Diagnostic>)> {
    let (options, schema_options) = options::checked(build)?;
    assemble::project(&build.inputs, options, schema_options, read)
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
