//! Plans a path as stages, each of which hands the nodes it selects straight to the next.
//!
//! No stage may get the same node twice: that is what removes repeats, and what keeps the cost
//! linear. [`Overlap`] proves it for most paths, and the rest get a [`Memo`].

use indexmap::IndexMap;
use itertools::Itertools;
use jsonm_parse::selector::{Comparison, Literal, PathOp, Side};

use super::numbers::{Memo, Numbers};

/// One function of the generated code.
#[derive(Debug)]
pub(crate) struct Stage<'a> {
    pub id: usize,
    /// Whether the action is applied to the leaves of nested arrays, and with which memo.
    pub flatten: Option<Option<Memo>>,
    /// Members to find in one pass before the action, as it asks for several.
    pub prefetch: Option<KeyTree<'a>>,
    /// Set if the stage looks up a name that `set` may create: which of those names it is.
    pub creates: Option<usize>,
    pub action: Action<'a>,
}

#[derive(Debug)]
pub(crate) enum Action<'a> {
    Member(&'a str),
    /// A descent, a flattening and a member in one, which a text can do in a single pass.
    MembersBelow(&'a str),
    /// A descent and a flattening, for a filter that only objects with this key can pass.
    ObjectsBelow(&'a str),
    Descend(Descent, Option<Memo>),
    Children,
    Slice(i64, Option<i64>),
    Union(Vec<Vec<Stage<'a>>>),
    /// Lets each node through once.
    Once(Memo),
    Exists(Vec<Stage<'a>>),
    Compare(Operand<'a>, Comparison, Operand<'a>),
}

/// The nodes of a descent that the next stage has a use for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Descent {
    All,
    Containers,
    /// The next stage flattens, so it meets the elements through their array.
    NonElements,
}

#[derive(Debug)]
pub(crate) enum Operand<'a> {
    Literal(&'a Literal),
    First(Vec<Stage<'a>>),
}

/// Keys of an object, each with keys of its member.
#[derive(Debug, Default)]
pub(crate) struct KeyTree<'a>(pub IndexMap<&'a str, KeyTree<'a>>);

/// How the nodes that reach a stage, which are all different, can lie in one another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Overlap {
    None,
    /// One may hold another, but never through arrays alone.
    ThroughObjects,
    Any,
}

/// Bounds the recursion on a [`KeyTree`].
const MAX_PREFETCH_DEPTH: usize = 8;

/// `creatable` is how many of the names at the end of `steps` may be created.
pub(crate) fn plan(steps: &[PathOp], creatable: usize) -> Vec<Stage<'_>> {
    let mut planned = stages(&mut Numbers::default(), steps, Overlap::None).0;
    for (name, stage) in (0..creatable).rev().zip(planned.iter_mut().rev()) {
        stage.creates = Some(name);
    }
    planned
}

fn stages<'a>(
    numbers: &mut Numbers,
    mut steps: &'a [PathOp],
    mut overlap: Overlap,
) -> (Vec<Stage<'a>>, Overlap) {
    let mut planned: Vec<Stage<'a>> = Vec::new();
    let mut flatten = None;
    while let [step, rest @ ..] = steps {
        let from_here = std::mem::replace(&mut steps, rest);
        let before = planned.last().map(|stage| &stage.action);
        let follows_filter = matches!(before, Some(Action::Exists(_) | Action::Compare(..)));
        if *step == PathOp::Flatten {
            // A filter passes no arrays on.
            if !follows_filter {
                flatten = Some((overlap == Overlap::Any).then(|| numbers.memo()));
                overlap = overlap.widened(Overlap::Any);
            }
            continue;
        }
        let id = numbers.function();
        let mut repeats = false;
        let mut inner = |steps| stages(numbers, steps, overlap);
        let action = match step {
            PathOp::Member(name) => Action::Member(name),
            PathOp::Children => Action::Children,
            PathOp::Slice { start, end } => Action::Slice(*start, *end),
            PathOp::Exists(path) => Action::Exists(inner(path).0),
            PathOp::Compare(left, comparison, right) => {
                let [left, right] = [left, right].map(|side| match side {
                    Side::Literal(literal) => Operand::Literal(literal),
                    Side::Path(path) => Operand::First(inner(path).0),
                });
                Action::Compare(left, *comparison, right)
            }
            PathOp::Union(paths) => {
                let (branches, overlaps): (_, Vec<_>) =
                    paths.iter().map(|path| inner(path)).unzip();
                repeats = !paths.is_empty() && (overlap != Overlap::None || !diverge(paths));
                let widest = overlaps.into_iter().max().unwrap_or(Overlap::None);
                overlap = if repeats { Overlap::Any } else { widest };
                Action::Union(branches)
            }
            PathOp::Descend | PathOp::Flatten => descent(numbers, &mut steps, overlap),
        };
        overlap = match action {
            Action::Member(_) => overlap.widened(Overlap::ThroughObjects),
            Action::Children | Action::Slice(..) => overlap.widened(Overlap::Any),
            Action::MembersBelow(_)
            | Action::ObjectsBelow(_)
            | Action::Descend(Descent::NonElements, _) => Overlap::ThroughObjects,
            Action::Descend(..) => Overlap::Any,
            _ => overlap,
        };
        // A filter fetches for all the stages that get the same node.
        let prefetch = (!follows_filter).then(|| prefetch(from_here)).flatten();
        planned.push(Stage { id, flatten: flatten.take(), prefetch, creates: None, action });
        if repeats {
            let (action, id) = (Action::Once(numbers.memo()), numbers.function());
            planned.push(Stage { id, flatten: None, prefetch: None, creates: None, action });
        }
    }
    (planned, overlap)
}

/// Plans a descent that `rest` follows, and takes from `rest` the steps that it absorbs.
fn descent<'a>(numbers: &mut Numbers, rest: &mut &'a [PathOp], overlap: Overlap) -> Action<'a> {
    let memo = (overlap != Overlap::None).then(|| numbers.memo());
    match (*rest, memo) {
        ([PathOp::Flatten, PathOp::Member(name), later @ ..], None) => {
            *rest = later;
            Action::MembersBelow(name)
        }
        ([PathOp::Flatten, filter, ..], None) => match required_key(filter) {
            Some(name) => {
                *rest = &rest[1..];
                Action::ObjectsBelow(name)
            }
            None => Action::Descend(Descent::NonElements, None),
        },
        ([PathOp::Flatten, PathOp::Member(_), ..], _)
        | ([PathOp::Children | PathOp::Slice { .. }, ..], _) => {
            Action::Descend(Descent::Containers, memo)
        }
        _ => Action::Descend(Descent::All, memo),
    }
}

/// The paths that `step` follows, if it is a filter.
fn filter_paths(step: &PathOp) -> Vec<&[PathOp]> {
    match step {
        PathOp::Exists(path) => vec![path],
        PathOp::Compare(Side::Path(left), _, Side::Path(right)) => vec![left, right],
        PathOp::Compare(Side::Path(path), ..) | PathOp::Compare(.., Side::Path(path)) => vec![path],
        _ => Vec::new(),
    }
}

/// A key that a node needs to pass `filter`.
fn required_key(filter: &PathOp) -> Option<&str> {
    filter_paths(filter).into_iter().flat_map(leading_names).next()
}

/// The names that `steps` start with.
fn leading_names(mut steps: &[PathOp]) -> Vec<&str> {
    let mut names = Vec::new();
    while let [PathOp::Flatten, PathOp::Member(name), rest @ ..] = steps {
        names.push(name.as_str());
        steps = rest;
    }
    names
}

/// Whether every two of `paths` go down different keys.
fn diverge(paths: &[Vec<PathOp>]) -> bool {
    let names = paths.iter().map(|path| leading_names(path)).sorted();
    names.tuple_windows().all(|(earlier, later)| !later.starts_with(&earlier))
}

/// The members that `steps` look up in the node that they start at, if there are several.
fn prefetch(steps: &[PathOp]) -> Option<KeyTree<'_>> {
    let mut tree = KeyTree::default();
    (tree.add(steps) > 1).then_some(tree)
}

impl<'a> KeyTree<'a> {
    /// Adds the names that `steps` start with, through unions and filters, and tells how many
    /// look-ups that is.
    fn add(&mut self, steps: &'a [PathOp]) -> usize {
        match steps {
            [PathOp::Union(paths), ..] => paths.iter().map(|path| self.add(path)).sum(),
            [PathOp::Flatten, PathOp::Member(_), ..] => {
                let names = leading_names(steps).into_iter().take(MAX_PREFETCH_DEPTH);
                names.fold(self, |tree, name| tree.0.entry(name).or_default());
                1
            }
            [step @ (PathOp::Flatten | PathOp::Exists(_) | PathOp::Compare(..)), rest @ ..] => {
                filter_paths(step).into_iter().chain([rest]).map(|path| self.add(path)).sum()
            }
            _ => 0,
        }
    }
}

impl Overlap {
    /// The overlap after a step that keeps separate nodes separate, and otherwise gives `to`.
    fn widened(self, to: Self) -> Self {
        if self == Self::None { self } else { to }
    }
}
