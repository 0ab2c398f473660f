//! Takes back what a faulty file added to a program.

use super::Program;

/// How many files, defs and nodes a program had at some moment.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Checkpoint {
    pub files: usize,
    pub defs: usize,
    pub nodes: usize,
}

impl Checkpoint {
    pub fn of(program: &Program) -> Self {
        Self { files: program.files.len(), defs: program.defs.len(), nodes: program.nodes.len() }
    }

    /// Removes all that was added since.
    pub fn restore(self, program: &mut Program) {
        program.files.truncate(self.files);
        program.defs.truncate(self.defs);
        program.nodes.truncate(self.nodes);
        program.origins.truncate(self.nodes);
        program.readings.leniencies.retain(|node, _| (node.0 as usize) < self.nodes);
        program.labels.retain(|node, _| (node.0 as usize) < self.nodes);
    }
}
