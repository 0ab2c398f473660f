//! The plan of a whole project.

use std::collections::HashMap;

use jsonm_parse::{
    Diagnostic,
    pattern::{DefId, FileId, Program, Survey},
};

use super::{
    adapt,
    check::{self, Checks},
    strategy::Strategy,
    types::{Entries, Types},
};
use crate::project::{Content, Module, Options, Project};

/// Planning and printing recurse as deep as the front ends let one def nest, and a build script is
/// not optimized. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 256 << 20;

pub(crate) struct Plan<'p> {
    /// The project's program, with the types that options stand for.
    pub program: &'p Program,
    pub options: &'p Options,
    pub checks: Checks,
    /// Empty if types are off.
    pub types: Types,
    pub strategy: Strategy,
    /// The modules, outermost first, that lead to each pattern file's own.
    pub paths: HashMap<FileId, Vec<String>>,
}

/// Hands the plan of `project` to `take`, on a thread with a large stack.
pub(crate) fn with_plan<T: Send>(
    project: &Project,
    take: impl FnOnce(&Plan<'_>) -> T + Send,
) -> Result<T, Vec<Diagnostic>> {
    let run = || {
        let program = adapt::adapted(&project.program, &project.options)?;
        Ok(take(&plan(project, &program)?))
    };
    std::thread::scope(|scope| {
        let running = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, run);
        let running = running.map_err(|error| {
            vec![Diagnostic::unplaced(format!("cannot start a thread: {error}"))]
        })?;
        running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn plan<'p>(project: &'p Project, program: &'p Program) -> Result<Plan<'p>, Vec<Diagnostic>> {
    let mut found = Found::default();
    found.visit(&project.modules, &mut Vec::new());
    let files: Vec<_> = found.inputs.iter().chain(&found.imported).cloned().collect();
    let survey = Survey::new(program);
    let checks = check::lower(&survey, &files);
    let types = if project.options.types {
        let entries = Entries { roots: &found.inputs, exports: &found.exports, files: &files };
        Types::new(program, &checks, &entries, &project.options)?
    } else {
        let refuse = |node| {
            let fault =
                program.origin(node).diagnostic("`as` and `where` need the generated types");
            fault.with_help("turn types back on, or leave these out")
        };
        let faults: Vec<_> = checks.customs().map(|(node, _)| refuse(node)).collect();
        if faults.is_empty() { Types::default() } else { return Err(faults) }
    };
    let strategy = Strategy::new(&survey, &checks, &types);
    Ok(Plan { program, options: &project.options, checks, types, strategy, paths: found.paths })
}

/// The pattern files and exported defs of a project's modules. A file comes with its module's name.
#[derive(Default)]
struct Found {
    paths: HashMap<FileId, Vec<String>>,
    inputs: Vec<(String, FileId)>,
    imported: Vec<(String, FileId)>,
    exports: Vec<DefId>,
}

impl Found {
    fn visit(&mut self, modules: &[Module], path: &mut Vec<String>) {
        for module in modules {
            path.push(module.name.clone());
            match module.content {
                Some(Content::Pattern(file)) => self.inputs.push((module.name.clone(), file)),
                Some(Content::Imported(file)) => self.imported.push((module.name.clone(), file)),
                Some(Content::Export(def)) => self.exports.push(def),
                Some(Content::Exports(_) | Content::Selector(_) | Content::Set(_)) | None => {}
            }
            if let Some(Content::Pattern(file) | Content::Imported(file)) = module.content {
                self.paths.insert(file, path.clone());
            }
            self.visit(&module.children, path);
            path.pop();
        }
    }
}
