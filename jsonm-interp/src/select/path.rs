//! Paths: a list of nodes is carried through the steps. A filter's paths are instead worked out
//! backwards for all nodes at once, so that nested filters cost no more than other steps.

use jsonm_parse::selector::{PathOp, Side};

use super::{
    operand::Operand,
    table::{Id, Table},
};
use crate::tree::Segment;

/// A node, with the position in an enclosing union's input of the node that led to it.
type Reached = (usize, Id);

pub(super) fn select(table: &Table<'_>, steps: &[PathOp]) -> Vec<Id> {
    follow(table, steps, vec![(0, 0)]).into_iter().map(|(_, id)| id).collect()
}

/// The objects that lack one of the `count` names with which `steps` end, each with the position of
/// that name among them.
pub(super) fn lacking(table: &Table<'_>, steps: &[PathOp], count: usize) -> Vec<(Id, usize)> {
    // A name is two steps: one that flattens, and one that takes the member.
    let (before, names) = steps.split_at(steps.len() - 2 * count);
    let (mut list, mut found) = (follow(table, before, vec![(0, 0)]), Vec::new());
    for (position, name) in names.chunks(2).enumerate() {
        let lacks =
            |id: Id| table[id].value.is_object() && children(table, &name[1], id).count() == 0;
        found.extend(list.iter().filter(|&&(_, id)| lacks(id)).map(|&(_, id)| (id, position)));
        list = follow(table, name, list);
    }
    found
}

fn follow(table: &Table<'_>, steps: &[PathOp], list: Vec<Reached>) -> Vec<Reached> {
    steps.iter().fold(list, |list, step| match step {
        PathOp::Flatten | PathOp::Descend => walk(table, step, list),
        PathOp::Member(_) | PathOp::Children | PathOp::Slice { .. } => list
            .into_iter()
            .flat_map(|(origin, id)| children(table, step, id).map(move |child| (origin, child)))
            .collect(),
        PathOp::Union(paths) => union(table, paths, &list),
        PathOp::Exists(_) | PathOp::Compare(..) => {
            let passes = filter(table, step);
            list.into_iter().filter(|&(_, id)| passes[id]).collect()
        }
    })
}

/// All that lies below a node seen before has been seen too.
fn walk(table: &Table<'_>, step: &PathOp, mut pending: Vec<Reached>) -> Vec<Reached> {
    let mut seen = table.column(|_| false);
    let mut found = Vec::new();
    pending.reverse();
    while let Some((origin, id)) = pending.pop() {
        if !std::mem::replace(&mut seen[id], true) {
            if keeps_node(table, step, id) {
                found.push((origin, id));
            }
            pending.extend(children(table, step, id).rev().map(|child| (origin, child)));
        }
    }
    found
}

fn union(table: &Table<'_>, paths: &[Vec<PathOp>], list: &[Reached]) -> Vec<Reached> {
    let numbered: Vec<Reached> = list.iter().map(|&(_, id)| id).enumerate().collect();
    let mut found = Vec::new();
    for path in paths {
        found.extend(follow(table, path, numbered.clone()));
        found.sort_by_key(|&(position, _)| position);
        let mut seen = table.column(|_| false);
        found.retain(|&(_, id)| !std::mem::replace(&mut seen[id], true));
    }
    found.into_iter().map(|(position, id)| (list[position].0, id)).collect()
}

/// Whether a step that walks selects the node `id` when it gets there.
fn keeps_node(table: &Table<'_>, step: &PathOp, id: Id) -> bool {
    *step == PathOp::Descend || !table[id].value.is_array()
}

/// The children of `id` that `step` moves to.
fn children(table: &Table<'_>, step: &PathOp, id: Id) -> impl DoubleEndedIterator<Item = Id> {
    let children = &table[id].children;
    children.iter().copied().filter(move |&child| match (step, table[child].segment) {
        (PathOp::Descend | PathOp::Children, _) | (PathOp::Flatten, Segment::Index(_)) => true,
        (PathOp::Member(name), Segment::Key(key)) => name == key,
        (&PathOp::Slice { start, end }, Segment::Index(index)) => {
            let resolve =
                |bound: i64| if bound < 0 { bound + children.len() as i64 } else { bound };
            (resolve(start)..end.map_or(i64::MAX, resolve)).contains(&(index as i64))
        }
        _ => false,
    })
}

/// Whether each node passes the filter `step`.
fn filter(table: &Table<'_>, step: &PathOp) -> Vec<bool> {
    let first = |path| firsts(table, path, table.column(Some));
    match step {
        PathOp::Compare(left, comparison, right) => {
            let operand = |id: Option<Id>| Some(Operand::of_node(table, id?));
            let [left, right] = [left, right].map(|side| match side {
                Side::Literal(literal) => table.column(|_| Some(Operand::of_literal(literal))),
                Side::Path(path) => first(path).into_iter().map(operand).collect(),
            });
            table.column(|id| match (&left[id], &right[id]) {
                (Some(left), Some(right)) => left.compare(*comparison, right),
                _ => false,
            })
        }
        PathOp::Exists(path) => first(path).iter().map(Option::is_some).collect(),
        _ => unreachable!("not a filter"),
    }
}

/// For each node, the first answer in `after` among the nodes that `steps` select from it.
fn firsts(table: &Table<'_>, steps: &[PathOp], after: Vec<Option<Id>>) -> Vec<Option<Id>> {
    steps.iter().rfold(after, |mut after, step| match step {
        PathOp::Flatten | PathOp::Descend => {
            for id in table.ids().rev() {
                let own = after[id].filter(|_| keeps_node(table, step, id));
                after[id] = own.or_else(|| children(table, step, id).find_map(|id| after[id]));
            }
            after
        }
        PathOp::Member(_) | PathOp::Children | PathOp::Slice { .. } => {
            table.column(|id| children(table, step, id).find_map(|child| after[child]))
        }
        PathOp::Union(paths) => paths.iter().fold(table.column(|_| None), |earlier, path| {
            let later = firsts(table, path, after.clone());
            table.column(|id| earlier[id].or(later[id]))
        }),
        PathOp::Exists(_) | PathOp::Compare(..) => {
            let passes = filter(table, step);
            table.column(|id| after[id].filter(|_| passes[id]))
        }
    })
}
