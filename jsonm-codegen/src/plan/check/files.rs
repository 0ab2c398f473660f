//! Lowers the files of a run together, and finds what each calls for by itself.
//!
//! Equal checks are shared between files, and are named by the file that sorts first. No strategy
//! may depend on that, so each check is told of all the files that call for it.

use std::collections::HashSet;

use jsonm_parse::pattern::{Node, NodeId, Survey, walk};

use super::{
    lower::lower,
    model::{Check, CheckId},
    name::Path,
    store::{Caller, Checks},
};
use crate::project::Entries;

impl Checks {
    /// The checks of all the defs and of the roots among `entries`.
    pub fn new(survey: &Survey<'_>, entries: &Entries) -> Self {
        let program = survey.program;
        let files = entries.inputs.iter().chain(&entries.imported);
        let roots = files.filter_map(|&it| Some((program[it].root?, entries.module(it), it)));
        let tops = roots.chain(program.defs().map(|(_, def)| (def.body, &*def.name, def.file)));
        let tops: Vec<_> = tops.map(|(node, name, file)| (node, Path::top(name, file))).collect();
        let mut by_file = vec![Vec::new(); program.files().len()];
        tops.iter().for_each(|top| by_file[top.1.file.0 as usize].push(top.clone()));

        // A file's own nodes are those that it reaches without following a ref.
        let parts = |node: NodeId| program[node].children().into_iter().chain(program.merged(node));
        let own_nodes = |tops: &Vec<(NodeId, Path)>| -> HashSet<_> {
            walk(tops.iter().map(|top| top.0), |node| parts(node).collect()).collect()
        };
        let files: Vec<_> =
            program.files().map(|it| it.0).zip(by_file.iter().map(own_nodes)).collect();
        let schemas = files.iter().filter(|(file, _)| program[*file].is_schema());
        let of_schemas = &schemas.flat_map(|(_, nodes)| nodes).copied().collect();

        let mut checks = lower(survey, tops, of_schemas, |_| true);
        checks.close();
        for (&(file, ref nodes), tops) in files.iter().zip(by_file) {
            let keys = match files.len() {
                1 => checks.key_count(),
                _ => lower(survey, tops, of_schemas, |it| nodes.contains(&it)).key_count(),
            };
            let ids = nodes.iter().flat_map(|&node| checks.called_for(&program[node], node));
            for id in HashSet::<_>::from_iter(ids) {
                checks.callers[id.0].push(Caller { file, keys });
            }
        }
        checks
    }

    /// The check of `node`, and those that are made on the way to it and belong to no node.
    fn called_for(&self, form: &Node, node: NodeId) -> Vec<CheckId> {
        let id = self.of(node);
        match (form, &self[id]) {
            (Node::Ref(_) | Node::Capture(..), _) => Vec::new(),
            (Node::Array(_) | Node::Object(_), Check::And(parts)) => vec![id, parts[0]],
            (Node::Widened { .. }, Check::If { otherwise, .. }) => vec![id, *otherwise],
            _ => vec![id],
        }
    }

    fn key_count(&self) -> usize {
        let keys = |id| if let Check::Object(it) = &self[id] { it.fields.len() } else { 0 };
        self.ids().map(keys).sum()
    }
}
