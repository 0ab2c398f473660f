//! Straight-line code for a regex in which the next character always decides what to do.

use jsonm_parse::regex::{CharSet, Node, Times};

use super::Stretch;

/// The most moves. Past this a table is smaller, and quicker to compile.
const MAX_MOVES: usize = 40;

/// One move through the text, which is never taken back.
#[derive(Debug, Clone)]
pub(crate) enum Move {
    /// Characters at fixed offsets.
    Stretch(Stretch),
    /// As many members of the set as the count allows.
    Run(CharSet, Times),
    /// `body` for as long as the next character is in `first`.
    Repeat { first: CharSet, times: Times, body: Vec<Move> },
    /// `then` if the next character is in `first`, and `otherwise` if not.
    Either { first: CharSet, then: Vec<Move>, otherwise: Vec<Move> },
}

/// The moves of a plain `node`, if it is deterministic and small.
pub(super) fn plan(node: &Node) -> Option<Vec<Move>> {
    Planner { moves: 0 }.sequence(node, &CharSet::default())
}

struct Planner {
    moves: usize,
}

impl Planner {
    fn count(&mut self) -> Option<()> {
        self.moves += 1;
        (self.moves <= MAX_MOVES).then_some(())
    }

    /// The moves of `node`, given every character that can come after it.
    fn sequence(&mut self, node: &Node, after: &CharSet) -> Option<Vec<Move>> {
        let parts = node.parts();
        let mut moves = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            if let Some(Move::Stretch(stretch)) = moves.last_mut()
                && stretch.push(part)
            {
                continue;
            }
            self.count()?;
            let mut stretch = Stretch::default();
            moves.push(if stretch.push(part) {
                Move::Stretch(stretch)
            } else {
                self.one_move(part, &next_chars(&parts[index + 1..], after))?
            });
        }
        Some(moves)
    }

    fn one_move(&mut self, node: &Node, after: &CharSet) -> Option<Move> {
        match node {
            Node::Class(set) => Some(Move::Run(set.clone(), Times::greedy(1, Some(1)))),
            Node::Repeat(times, body) => {
                let first = body.first();
                let is_decided = times.max == Some(times.min) || first.is_disjoint(after);
                if !is_decided || body.width().min == 0 {
                    return None;
                }
                if body.as_class().is_some() {
                    return Some(Move::Run(first, *times));
                }
                let after = if times.is_loop() { after.union(&first) } else { after.clone() };
                Some(Move::Repeat { body: self.sequence(body, &after)?, first, times: *times })
            }
            Node::Alternation(branches) => {
                // A branch that can be empty is what is left when no other starts here.
                let mut branches: Vec<_> = branches.iter().collect();
                branches.sort_by_cached_key(|branch| branch.width().min == 0);
                let (last, others) = branches.split_last()?;
                let mut taken = next_chars(last.parts(), after);
                let mut moves = self.sequence(last, after)?;
                for branch in others.iter().rev() {
                    self.count()?;
                    let first = branch.first();
                    if branch.width().min == 0 || !first.is_disjoint(&taken) {
                        return None;
                    }
                    taken = taken.union(&first);
                    let then = self.sequence(branch, after)?;
                    moves = vec![Move::Either { first, then, otherwise: moves }];
                }
                moves.pop()
            }
            _ => None,
        }
    }
}

/// Every character that `parts` can start with, when `after` can follow them.
fn next_chars(parts: &[Node], after: &CharSet) -> CharSet {
    let mut chars = CharSet::default();
    for part in parts {
        chars = chars.union(&part.first());
        if part.width().min > 0 {
            return chars;
        }
    }
    chars.union(after)
}
