//! Groups: each test, compound and chain becomes a column of answers, one for each node.

use jsonm_parse::selector::{Chain, Combinator, Kind, Nth, Test};
use serde_json::Value;

use super::{
    operand::{Operand, evaluate},
    table::{Id, Table},
};
use crate::tree::Segment;

/// What a compound says of each node.
struct Answers {
    /// With the node where it is, below some root.
    in_place: Vec<bool>,
    /// With the node taken as the root.
    as_root: Vec<bool>,
}

pub(super) fn select(table: &Table<'_>, chains: &[Chain]) -> Vec<Id> {
    let passes = any(table, chains, |chain| passes_chain(table, chain));
    // Parents first and last child first is the reverse of the order in which values end.
    let (mut found, mut pending) = (Vec::new(), vec![0]);
    while let Some(id) = pending.pop() {
        found.extend(passes[id].then_some(id));
        pending.extend(&table[id].children);
    }
    found.reverse();
    found
}

fn any(table: &Table<'_>, chains: &[Chain], column: impl Fn(&Chain) -> Vec<bool>) -> Vec<bool> {
    let either = |a: Vec<bool>, b: Vec<bool>| table.column(|id| a[id] || b[id]);
    chains.iter().map(column).fold(table.column(|_| false), either)
}

fn passes_chain(table: &Table<'_>, chain: &Chain) -> Vec<bool> {
    let first = compound(table, &chain.first);
    let mut passes = first.in_place;
    passes[0] = first.as_root[0];
    for (combinator, tests) in &chain.rest {
        let related = match combinator {
            Combinator::Child => table.column(|id| table[id].parent.is_some_and(|up| passes[up])),
            Combinator::Sibling => has_sibling(table, &passes),
            Combinator::Descendant => {
                let mut below = table.column(|_| false);
                for id in table.ids() {
                    below[id] = table[id].parent.is_some_and(|up| passes[up] || below[up]);
                }
                below
            }
        };
        let own = compound(table, tests).in_place;
        passes = table.column(|id| related[id] && own[id]);
    }
    passes
}

/// Whether `chain` selects a proper descendant of each node. It is read from the right, because
/// only its first compound can stand for the node itself.
fn has_chain(table: &Table<'_>, chain: &Chain) -> Vec<bool> {
    let mut continues = table.column(|_| true);
    for (combinator, tests) in chain.rest.iter().rev() {
        let own = compound(table, tests).in_place;
        let passes = table.column(|id| own[id] && continues[id]);
        continues = match combinator {
            Combinator::Child => table.column(|id| table[id].children.iter().any(|&id| passes[id])),
            Combinator::Sibling => has_sibling(table, &passes),
            Combinator::Descendant => has_descendant(table, &passes),
        };
    }
    let first = compound(table, &chain.first);
    let below = has_descendant(table, &table.column(|id| first.in_place[id] && continues[id]));
    let goes_down = chain.rest.first().is_some_and(|link| link.0 != Combinator::Sibling);
    table.column(|id| below[id] || (goes_down && first.as_root[id] && continues[id]))
}

fn has_sibling(table: &Table<'_>, passes: &[bool]) -> Vec<bool> {
    let counts = table.column(|id| table[id].children.iter().filter(|&&id| passes[id]).count());
    table.column(|id| table[id].parent.is_some_and(|up| counts[up] > usize::from(passes[id])))
}

fn has_descendant(table: &Table<'_>, passes: &[bool]) -> Vec<bool> {
    let mut above = table.column(|_| false);
    for id in table.ids().rev() {
        above[id] = table[id].children.iter().any(|&child| passes[child] || above[child]);
    }
    above
}

fn compound(table: &Table<'_>, tests: &[Test]) -> Answers {
    let mut answers = Answers { in_place: table.column(|_| true), as_root: table.column(|_| true) };
    for test in tests {
        let has = match test {
            Test::Has(chains) => any(table, chains, |chain| has_chain(table, chain)),
            _ => Vec::new(),
        };
        let len = |id: Id| table[id].parent.map_or(0, |up| table[up].children.len());
        let holds = |id: Id, segment| match (test, segment) {
            (Test::Root, _) => segment == Segment::Here,
            (Test::Key(name), Segment::Key(key)) => name == key,
            (Test::Position(nth), Segment::Index(index)) => is_nth(*nth, index + 1),
            (Test::PositionFromEnd(nth), Segment::Index(index)) => is_nth(*nth, len(id) - index),
            (Test::Key(_) | Test::Position(_) | Test::PositionFromEnd(_), _) => false,
            (Test::Kind(wanted), _) => kind(table[id].value) == *wanted,
            (Test::Empty, _) => {
                matches!(kind(table[id].value), Kind::Array | Kind::Object)
                    && table[id].children.is_empty()
            }
            (Test::Expr(expr), _) => evaluate(expr, &Operand::of_node(table, id)).is_truthy(),
            (Test::Has(_), _) => has[id],
        };
        for id in table.ids() {
            answers.in_place[id] &= holds(id, table[id].segment);
            answers.as_root[id] &= holds(id, Segment::Here);
        }
    }
    answers
}

fn is_nth(Nth { step, offset }: Nth, position: usize) -> bool {
    let distance = position as i128 - offset;
    if step == 0 { distance == 0 } else { distance % step == 0 && distance / step >= 0 }
}

fn kind(value: &Value) -> Kind {
    match value {
        Value::Null => Kind::Null,
        Value::Bool(_) => Kind::Boolean,
        Value::Number(_) => Kind::Number,
        Value::String(_) => Kind::String,
        Value::Array(_) => Kind::Array,
        Value::Object(_) => Kind::Object,
    }
}
