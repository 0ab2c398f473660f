//! The plan of a whole project.

use std::collections::HashMap;

use jsonm_parse::{
    Diagnostic,
    pattern::{FileId, Program, Survey},
};

use super::{adapt, check::Checks, strategy::Strategy, types::Types};
use crate::project::{Entries, Options, Project};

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
    let (survey, entries) = (Survey::new(program), Entries::new(project));
    let checks = Checks::new(&survey, &entries);
    let types = if project.options.types {
        Types::new(&survey, &checks, &entries, &project.options)?
    } else {
        let refuse = |(node, _)| {
            let fault =
                program.origin(node).diagnostic("`as` and `where` need the generated types");
            fault.with_help("turn types back on, or leave these out")
        };
        let faults: Vec<_> = checks.customs().map(refuse).collect();
        if faults.is_empty() { Types::default() } else { return Err(faults) }
    };
    let strategy = Strategy::new(&survey, &checks, &types);
    Ok(Plan { program, options: &project.options, checks, types, strategy, paths: entries.paths })
}
