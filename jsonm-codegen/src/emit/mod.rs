//! Prints plans as Rust.
//!
//! The output has a public module for each file, which holds its types and thin entry points, and
//! one private module, `_jsonm`, with the functions that do the work for all of them.
//!
//! Printers read the plan. All that they change is the [`Registry`] of private items, and the
//! [`Namespace`] of the module that they print for.

mod app;
mod bind;
pub(crate) mod c;
mod check;
mod entry;
mod lookup;
mod make;
mod module;
mod namespace;
mod print;
mod private;
mod regex;
mod registry;
mod root;
mod selector;
mod set;
mod side;
mod syntax;
mod text;
mod trial;
mod types;
mod union;

use jsonm_parse::Diagnostic;

pub(crate) use self::regex::Features;
use self::{
    namespace::Namespace,
    print::Code,
    registry::{Job, Making, Registry, Section},
    side::Side,
};
use crate::{plan, project::Project};

/// The text of the generated file, what it needs of the runtime, and the warnings about it.
pub(crate) fn file(
    project: &Project,
) -> Result<(String, Features, Vec<Diagnostic>), Vec<Diagnostic>> {
    plan::with_plan(project, |plan| {
        let (mut registry, mut code) = (Registry::new(plan), Code::default());
        for module in &project.modules {
            code.push(module::public(&mut registry, module, &[]));
        }
        let (private, features) = private::module(plan, registry);
        code.push(private);
        if project.options.c_exports {
            code.push(Code::of(c::exports(project)));
        }
        let text = code.into_file().map_err(|fault| vec![fault])?;
        Ok((text, features, plan.types.warnings.clone()))
    })?
}
