//! A regex as an alternating automaton: formulas over claims about the rest of the text.
//!
//! A look-ahead is then a conjunction, and an atomic group takes a branch only if the ones before
//! it fail, so neither needs backtracking. A look-behind is an automaton of its own that reads the
//! text alongside.

use super::formula::{FALSE, Formula, Formulas, TRUE};
use crate::regex::{CharSet, Look, Node, Times};

/// What a variable of a formula claims.
enum Claim {
    /// The next character is in the set, and the formula holds after it.
    Next(CharSet, Formula),
    /// The look-behind with this index matches here.
    Behind(usize),
    /// Stands for the start of a loop while the loop's body is being built.
    Loop,
}

/// What must hold after some part of a regex. The two differ only inside an atomic group.
#[derive(Clone, Copy, PartialEq)]
struct Sequel {
    /// The enclosing atomic group can be finished from here.
    group: Formula,
    /// The first way to finish it leads to a match. This implies `group`.
    whole: Formula,
}

impl Sequel {
    fn both(formula: Formula) -> Self {
        Self { group: formula, whole: formula }
    }

    fn try_map(self, mut change: impl FnMut(Formula) -> Option<Formula>) -> Option<Self> {
        let group = change(self.group)?;
        let whole = if self.group == self.whole { group } else { change(self.whole)? };
        Some(Self { group, whole })
    }
}

struct LookBehind {
    body: Node,
    /// The body matches from here to the end of what has been read.
    start: Formula,
    /// Its `Claim::Behind`.
    variable: Formula,
}

/// A formula for each look-behind, inner ones first, and then one for the regex.
pub(super) type State = Vec<Formula>;

pub(super) struct Alternating {
    formulas: Formulas,
    /// The claim of each variable; the first is not used.
    claims: Vec<Claim>,
    look_behinds: Vec<LookBehind>,
    at_end: Formula,
}

impl Alternating {
    /// The automaton of `node` and its first state, unless it is too large or not regular.
    pub fn new(node: &Node) -> Option<(Self, State)> {
        let (formulas, claims) = (Formulas::new(), vec![Claim::Loop]);
        let mut this = Self { formulas, claims, look_behinds: Vec::new(), at_end: FALSE };
        let has_more = this.claim(Claim::Next(CharSet::all(), TRUE))?;
        this.at_end = this.formulas.not(has_more)?;
        let start = this.build(node, Sequel::both(this.at_end))?.whole;
        let mut state = vec![FALSE; this.look_behinds.len()];
        state.push(start);
        this.settle(&mut state)?;
        Some((this, state))
    }

    /// Whether the text may end in `state`.
    pub fn accepts(&self, state: &State) -> bool {
        state.last().is_some_and(|&formula| self.formulas.holds_by_default(formula))
    }

    /// The state after reading `c` in `state`.
    pub fn step(&mut self, state: &State, c: char) -> Option<State> {
        let claims = &self.claims;
        let after = |variable: usize| match &claims[variable] {
            Claim::Next(set, rest) if set.contains(c.into()) => Some(*rest),
            _ => Some(FALSE),
        };
        let mut next = state.clone();
        for formula in &mut next {
            *formula = self.formulas.substitute(*formula, &after)?;
        }
        self.settle(&mut next)?;
        Some(next)
    }

    /// Starts each look-behind anew at this place, and fills in which of them match here.
    fn settle(&mut self, state: &mut State) -> Option<()> {
        if self.look_behinds.is_empty() {
            return Some(());
        }
        let mut matches = Vec::new();
        for (index, formula) in state.iter_mut().enumerate() {
            let start = self.look_behinds.get(index).map_or(FALSE, |look| look.start);
            let started = self.formulas.or(*formula, start)?;
            let answer = |variable: usize| match self.claims[variable] {
                Claim::Behind(inner) => matches.get(inner).copied(),
                _ => None,
            };
            *formula = self.formulas.substitute(started, &answer)?;
            matches.push(if self.formulas.holds_by_default(*formula) { TRUE } else { FALSE });
        }
        // No look-behind can revive a match that has failed.
        if state.last() == Some(&FALSE) {
            state.fill(FALSE);
        }
        Some(())
    }

    fn claim(&mut self, claim: Claim) -> Option<Formula> {
        self.formulas.spend(0)?;
        self.claims.push(claim);
        Some(self.formulas.variable(self.claims.len() - 1))
    }

    /// What must hold here for `node` to match and `sequel` to hold after it.
    fn build(&mut self, node: &Node, sequel: Sequel) -> Option<Sequel> {
        self.formulas.spend(0)?;
        let condition = match node {
            Node::Class(set) => {
                return sequel.try_map(|rest| self.claim(Claim::Next(set.clone(), rest)));
            }
            Node::Concat(parts) => {
                return parts.iter().rev().try_fold(sequel, |rest, part| self.build(part, rest));
            }
            Node::Alternation(branches) => {
                return branches.iter().rev().try_fold(Sequel::both(FALSE), |later, branch| {
                    let first = self.build(branch, sequel)?;
                    self.prefer(first, later)
                });
            }
            Node::Repeat(times, body) => return self.repeat(*times, body, sequel),
            Node::Atomic(body) => {
                return sequel
                    .try_map(|whole| Some(self.build(body, Sequel { group: TRUE, whole })?.whole));
            }
            Node::Start => self.look(Look::NOT_BEHIND, &CharSet::all().into())?,
            Node::End => self.at_end,
            Node::Look(look, body) => self.look(*look, body)?,
            Node::Group(..) | Node::Backreference(_) | Node::Conditional(..) => return None,
        };
        sequel.try_map(|rest| self.formulas.and(condition, rest))
    }

    /// `first`, or `second` if the enclosing atomic group cannot be finished by way of `first`.
    fn prefer(&mut self, first: Sequel, second: Sequel) -> Option<Sequel> {
        let group = self.formulas.or(first.group, second.group)?;
        if first.group == first.whole && second.group == second.whole {
            return Some(Sequel::both(group));
        }
        Some(Sequel { group, whole: self.formulas.choose(first.group, first.whole, second.whole)? })
    }

    fn round_or_exit(&mut self, times: Times, round: Sequel, exit: Sequel) -> Option<Sequel> {
        if times.lazy { self.prefer(exit, round) } else { self.prefer(round, exit) }
    }

    fn repeat(&mut self, times: Times, body: &Node, exit: Sequel) -> Option<Sequel> {
        let (rest, required) = match times.max {
            None => (self.endless(times, body, exit)?, times.min.saturating_sub(1)),
            Some(max) => {
                let optional = (times.min..max).try_fold(exit, |rest, _| {
                    let round = self.build(body, rest)?;
                    self.round_or_exit(times, round, exit)
                });
                (optional?, times.min)
            }
        };
        (0..required).try_fold(rest, |rest, _| self.build(body, rest))
    }

    /// `body*`, or `body+` if `times` requires any round.
    fn endless(&mut self, times: Times, body: &Node, exit: Sequel) -> Option<Sequel> {
        let first_variable = self.claims.len();
        let placeholder = exit.try_map(|_| self.claim(Claim::Loop))?;
        let last_variable = self.claims.len() - 1;
        let fill = |formulas: &mut Formulas, formula, start: Sequel| {
            formulas.substitute(formula, &|variable| match variable {
                _ if variable == first_variable => Some(start.group),
                _ => (variable == last_variable).then_some(start.whole),
            })
        };
        let round = self.build(body, placeholder)?;
        // A round that reads nothing achieves nothing.
        let reading = round.try_map(|it| fill(&mut self.formulas, it, Sequel::both(FALSE)))?;
        let start = self.round_or_exit(times, reading, exit)?;
        for claim in &mut self.claims[first_variable..] {
            if let Claim::Next(_, rest) = claim {
                *rest = fill(&mut self.formulas, *rest, start)?;
            }
        }
        match times.min {
            0 => Some(start),
            _ => round.try_map(|formula| fill(&mut self.formulas, formula, start)),
        }
    }

    fn look(&mut self, look: Look, body: &Node) -> Option<Formula> {
        let found = if look.behind {
            self.behind(body)?
        } else {
            self.build(body, Sequel::both(TRUE))?.whole
        };
        if look.negated { self.formulas.not(found) } else { Some(found) }
    }

    fn behind(&mut self, body: &Node) -> Option<Formula> {
        if let Some(known) = self.look_behinds.iter().find(|known| known.body == *body) {
            return Some(known.variable);
        }
        // It is decided from what has been read, so it cannot depend on what comes after.
        let looks_ahead = |node: &Node| {
            matches!(node, Node::End | Node::Atomic(_) | Node::Look(Look { behind: false, .. }, _))
        };
        if body.any(&looks_ahead) {
            return None;
        }
        let start = self.build(body, Sequel::both(self.at_end))?.whole;
        let variable = self.claim(Claim::Behind(self.look_behinds.len()))?;
        self.look_behinds.push(LookBehind { body: body.clone(), start, variable });
        Some(variable)
    }
}
