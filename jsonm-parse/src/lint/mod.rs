//! Warnings about `.jsonm` patterns that compile, but probably do not say what was meant, and about
//! schemas whose types lose data (`losses`) or repeat it (`repeats`).
//!
//! A warning about a pattern that means what it says is a fault, so each test here stays silent
//! when in doubt. `traps` and `pasted` look at how a pattern is spelled, and `logic` and `endless`
//! at what it matches.

mod allow;
mod endless;
mod logic;
mod losses;
mod pasted;
mod repeats;
mod stored;
mod traps;
mod written;

use std::collections::HashSet;

use itertools::Itertools;

pub(crate) use allow::is_allow_comment;
pub use allow::is_allowed;
pub use losses::{losses, typed_nodes};
pub use repeats::repeated_fields;

pub use crate::source::EDITION_2;
use crate::{
    Diagnostic, Language, Lint,
    analysis::Survey,
    ir::{FileId, Node, NodeId, Program, walk},
};

/// The warnings about `files` and the defs that they use, in the order of their lines. Those
/// under a `// jsonm: allow` are left out.
///
/// ```
/// use jsonm_parse::{Language, Loader, Source, lint};
///
/// let mut loader = Loader::new();
/// let file = loader.load_source(Source::new("<text>", "[string]"), Language::Jsonm).unwrap();
/// let warnings = lint::warnings(&loader.finish(), &[file]);
/// assert_eq!(warnings[0].message(), "this array has exactly one element");
/// ```
pub fn warnings(program: &Program, files: &[FileId]) -> Vec<Diagnostic> {
    let is_jsonm = |file: &&FileId| program[**file].language == Some(Language::Jsonm);
    let files: HashSet<_> = files.iter().filter(is_jsonm).collect();
    let mut found = Vec::new();
    let defs = program.defs().filter(|(_, def)| files.contains(&def.file));
    let mut starts: Vec<_> = defs.map(|(_, def)| def.body).collect();
    for root in files.iter().filter_map(|&&file| program[file].root) {
        // Every line of a pasted schema would get a warning of its own.
        match pasted::schema(program, root) {
            Some(warning) => found.push(warning.warning(Lint::PatternTrap)),
            None => starts.push(root),
        }
    }
    let (nodes, typed) = reachable(program, starts);
    let survey = Survey::as_written(program);
    let tags = traps::tags(&survey, &nodes);
    for &node in &nodes {
        let traps = traps::spelling(program, node, &tags).into_iter();
        found.extend(traps.map(|it| it.warning(Lint::PatternTrap)));
        let mistakes = logic::mistakes(&survey, node, typed.contains(&node)).into_iter();
        found.extend(mistakes.map(|it| it.warning(Lint::PatternLogic)));
    }
    let endless = endless::defs(program, &nodes).into_iter();
    found.extend(endless.map(|it| it.warning(Lint::PatternLogic)));

    // One for each position: `...Base` copies members, and one mistake may fail two tests.
    let position =
        |it: &Diagnostic| it.location().map(|(source, at)| (source.name.clone(), at.start));
    let found = found.into_iter().unique_by(position).sorted_by_cached_key(position);
    found.filter(|warning| !is_allowed(warning)).take(MAX_WARNINGS).collect()
}

/// The most warnings of one run.
const MAX_WARNINGS: usize = 200;

/// The nodes that `starts` lead to, in order, and those of them that shape a type. The others are
/// only checked, as `B` is in `A & B` and in `!B`.
fn reachable(program: &Program, starts: Vec<NodeId>) -> (Vec<NodeId>, HashSet<NodeId>) {
    let nodes = walk(starts.clone(), |it| program.below(it, Node::children)).sorted().collect_vec();
    // A def has a type even where it is only checked.
    let refs = nodes.iter().copied().filter(|&it| matches!(program[it], Node::Ref(_)));
    let typed = walk(refs.chain(starts), |node| match &program[node] {
        Node::Not(_) => Vec::new(),
        Node::And(parts) => vec![parts[0]],
        _ => program.below(node, Node::children),
    });
    let typed = typed.collect();
    (nodes, typed)
}
