//! Prints plans as Rust.
//!
//! The output has a public module for each file, which holds its types and thin entry points, and
//! one private module, `_jsonm`, with the functions that do the work for all of them.

pub(crate) mod c;
mod emitter;
mod entry;
mod logic;
mod make;
mod module;
mod print;
mod private;
pub(crate) mod regex;
mod selector;
mod set;
mod strings;
mod syntax;
mod text;
mod types;
mod union;
mod value;

use jsonm_parse::Diagnostic;

use self::emitter::Emitter;
use crate::{plan, project::Project};

/// The text of the generated file, and the warnings about it.
pub(crate) fn file(project: &Project) -> Result<(String, Vec<Diagnostic>), Vec<Diagnostic>> {
    plan::with_plan(project, |plan| {
        let mut emitter = Emitter::new(plan, &project.options);
        let mut modules: Vec<_> =
            project.modules.iter().filter_map(|it| emitter.module(it, 1)).collect();
        modules.extend(emitter.private_module());
        let lints = emitter.printer.attributes(print::lint_attributes());
        let mut text: String =
            modules.into_iter().flat_map(|module| [lints.clone(), module]).collect();
        if project.options.c_exports {
            text += &emitter.printer.items(c::exports(project));
        }
        Ok((emitter.printer.file(&text)?, plan.types.warnings.clone()))
    })?
}
