//! Lowers the wanted entries of inputs, and leaves out the unused ones that have broken references.

use std::collections::{HashMap, HashSet, hash_map::Entry};

use super::Lowerer;
use crate::{
    Diagnostic, Lint,
    front::schema::input::{Input, Role, is_called, is_chosen},
    ir::{NodeId, Program},
    words::{code, nearest},
};

impl Lowerer<'_, '_> {
    /// Lowers what `only` picks of `inputs`, or all if it is empty. Gives `false` if it found defs
    /// to leave out: then the caller takes back the new defs and nodes, and starts again.
    pub fn inputs(mut self, inputs: &[&Input], only: &[String]) -> Result<bool, Vec<Diagnostic>> {
        let names: HashSet<_> = inputs.iter().flat_map(|input| input.names()).collect();
        for name in only.iter().filter(|name| !names.iter().any(|it| is_called(it, name))) {
            let message = format!("no def, component or operation is called {}", code(name));
            let meant = nearest(name, names.iter().copied());
            self.registry.report.error(Diagnostic::unplaced(message).suggesting(meant));
        }
        let is_wanted = |name: &str| only.is_empty() || is_chosen(only, &names, name);
        let mut starts = Vec::new();
        for input in inputs {
            self.file = input.file;
            self.registry.settle_dialect(input.document, None);
            for (_, faults) in input.operations.iter().filter(|(id, _)| is_wanted(id)) {
                faults.iter().for_each(|fault| self.registry.report.error(fault.clone()));
            }
            for entry in input.entries.iter().filter(|entry| is_wanted(&entry.name)) {
                let is_dispensable = matches!(entry.role, Role::Def | Role::Body(_, true));
                let is_used = !only.is_empty() || !is_dispensable;
                if is_used || !self.catalog.left_out.contains(&entry.site.key()) {
                    starts.push((self.def(&entry.site, ""), entry, is_used));
                }
            }
            self.lower_pending();
        }

        let (missing, mut unused) = (reaching(self.program, &self.missing), Vec::new());
        for (def, entry, is_used) in starts {
            match missing.get(&self.program[def].body).copied().cloned() {
                Some(fault) if is_used => self.registry.report.error(fault),
                fault => unused.extend(fault.map(|fault| (fault, entry))),
            }
        }
        self.registry.report.take_errors()?;
        let is_whole = unused.is_empty();
        for (fault, entry) in unused {
            let warning = fault.with_consequence(&format!("{} is left out", code(&entry.name)));
            let warning = if entry.role == Role::Def { warning } else { warning.advisory() };
            self.registry.report.warn(Lint::BrokenReference, warning);
            self.catalog.left_out.insert(entry.site.key());
        }
        Ok(is_whole)
    }
}

/// For each node that reaches one of the `faulty`, the fault of one such.
fn reaching<'f, F>(program: &Program, faulty: &'f [(NodeId, F)]) -> HashMap<NodeId, &'f F> {
    let mut reached = HashMap::new();
    if faulty.is_empty() {
        return reached;
    }
    let users = program.users();
    let mut pending: Vec<_> = faulty.iter().rev().map(|(node, fault)| (*node, fault)).collect();
    while let Some((node, fault)) = pending.pop() {
        if let Entry::Vacant(entry) = reached.entry(node) {
            pending.extend(users.of(node).iter().map(|&user| (user, fault)));
            entry.insert(fault);
        }
    }
    reached
}
