//! Prints plans as Rust.
//!
//! The output has a public module for each file, which holds its types and thin entry points, and
//! one private module, `_jsonm`, with the functions that do the work for all of them.

pub(crate) mod c;
mod emitter;
mod module;
mod print;
pub(crate) mod regex;
mod selector;
mod set;
mod strings;
mod syntax;
mod text;
mod types;
mod union;
mod value;

use std::collections::HashMap;

use jsonm_parse::{Diagnostic, pattern::FileId};
use quote::quote;

use self::emitter::Emitter;
use crate::{
    plan::{check::Checks, types::Types},
    project::{Content, Module, Project},
};

/// Planning and printing recurse as deep as the front ends' limits let patterns nest, and a build
/// script is not optimized. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 256 << 20;

/// The text of the generated file.
pub(crate) fn file(project: &Project) -> Result<String, Vec<Diagnostic>> {
    let text = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let running = thread.spawn_scoped(scope, || text(project));
        let running = running.map_err(|error| format!("cannot start a thread: {error}"))?;
        running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    text.map_err(|message| vec![Diagnostic::unplaced(message)])
}

fn text(project: &Project) -> Result<String, String> {
    let program = &project.program;
    let mut places = Places::default();
    places.visit(&project.modules, &mut Vec::new());
    let rooted = |(name, file): &(String, FileId)| Some((name.clone(), program[*file].root?));
    let roots: Vec<_> = places.inputs.iter().chain(&places.imported).filter_map(rooted).collect();
    let checks = Checks::new(program, &roots);
    let types = if project.options.types {
        Types::new(program, &checks, &places.inputs, project.options.clone())
    } else {
        Types::default()
    };

    let mut emitter = Emitter::new(project, &checks, &types, &places.paths);
    let mut items: Vec<_> = project.modules.iter().filter_map(|it| emitter.module(it, 1)).collect();
    items.extend(emitter.finish());
    let exports = project.options.c_exports.then(|| c::exports(project));
    let lints = print::lint_attributes();
    print::file(quote!(#(#lints #items)* #exports))
}

/// Where each pattern file's module is.
#[derive(Default)]
struct Places {
    paths: HashMap<FileId, Vec<String>>,
    inputs: Vec<(String, FileId)>,
    imported: Vec<(String, FileId)>,
}

impl Places {
    fn visit(&mut self, modules: &[Module], path: &mut Vec<String>) {
        for module in modules {
            path.push(module.name.clone());
            if let Some(content @ (Content::Pattern(file) | Content::Imported(file))) =
                &module.content
            {
                self.paths.insert(*file, path.clone());
                let is_input = matches!(content, Content::Pattern(_));
                let files = if is_input { &mut self.inputs } else { &mut self.imported };
                files.push((module.name.clone(), *file));
            }
            self.visit(&module.children, path);
            path.pop();
        }
    }
}
