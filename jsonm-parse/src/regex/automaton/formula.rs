//! Boolean formulas as reduced ordered binary decision diagrams, in which equivalent formulas have
//! one id.

use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

/// How many operations a regex gets: about half a second in a build script.
const MAX_WORK: usize = 600_000;

/// How deep an operation may recurse, which keeps it within a small stack.
const MAX_DEPTH: usize = 1_500;

/// A formula in a [`Formulas`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Formula(usize);

pub(super) const FALSE: Formula = Formula(0);
pub(super) const TRUE: Formula = Formula(1);

/// A test of one variable. Variables count from 1, and higher ones are tested first.
#[derive(Clone, Copy)]
struct Decision {
    variable: usize,
    then: Formula,
    otherwise: Formula,
}

/// Hashes three ids packed in a word. The default hasher would take most of a debug build's time.
#[derive(Default)]
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        let product = (self.0 ^ word) as u128 * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

type Table = HashMap<u64, Formula, BuildHasherDefault<WordHasher>>;

fn key(first: usize, second: Formula, third: Formula) -> u64 {
    const { assert!(2 * MAX_WORK < 1 << 21, "an id must fit in a third of a word") };
    (first as u64) << 42 | (second.0 as u64) << 21 | third.0 as u64
}

/// A store of formulas. Its operations return `None` once they have cost too much.
pub(super) struct Formulas {
    decisions: Vec<Decision>,
    unique: Table,
    choices: Table,
    /// For each formula, the last substitution that reached it and what that made of it.
    substituted: Vec<(usize, Formula)>,
    substitution: usize,
    work: usize,
}

impl Formulas {
    pub fn new() -> Self {
        let constant = |value| Decision { variable: 0, then: value, otherwise: value };
        Self {
            decisions: vec![constant(FALSE), constant(TRUE)],
            unique: Table::default(),
            choices: Table::default(),
            substituted: vec![(0, FALSE); 2],
            substitution: 0,
            work: 0,
        }
    }

    /// Counts an operation, `depth` calls deep.
    pub fn spend(&mut self, depth: usize) -> Option<()> {
        self.work += 1;
        if self.work < MAX_WORK && depth < MAX_DEPTH { Some(()) } else { None }
    }

    pub fn variable(&mut self, variable: usize) -> Formula {
        self.decide(variable, TRUE, FALSE)
    }

    fn decide(&mut self, variable: usize, then: Formula, otherwise: Formula) -> Formula {
        if then == otherwise {
            return then;
        }
        *self.unique.entry(key(variable, then, otherwise)).or_insert_with(|| {
            self.decisions.push(Decision { variable, then, otherwise });
            self.substituted.push((0, FALSE));
            Formula(self.decisions.len() - 1)
        })
    }

    pub fn not(&mut self, formula: Formula) -> Option<Formula> {
        self.choose(formula, FALSE, TRUE)
    }

    pub fn and(&mut self, left: Formula, right: Formula) -> Option<Formula> {
        self.choose(left, right, FALSE)
    }

    pub fn or(&mut self, left: Formula, right: Formula) -> Option<Formula> {
        self.choose(left, TRUE, right)
    }

    /// `then` where `test` holds, and `otherwise` elsewhere.
    pub fn choose(&mut self, test: Formula, then: Formula, otherwise: Formula) -> Option<Formula> {
        self.choose_at([test, then, otherwise], 0)
    }

    fn choose_at(&mut self, operands: [Formula; 3], depth: usize) -> Option<Formula> {
        match operands {
            [TRUE, result, _] | [FALSE, _, result] | [result, TRUE, FALSE] => return Some(result),
            [_, then, otherwise] if then == otherwise => return Some(then),
            _ => self.spend(depth)?,
        }
        let key = key(operands[0].0, operands[1], operands[2]);
        if let Some(&known) = self.choices.get(&key) {
            return Some(known);
        }
        let (variable, then, otherwise) = self.split(operands);
        let then = self.choose_at(then, depth + 1)?;
        let otherwise = self.choose_at(otherwise, depth + 1)?;
        let result = self.decide(variable, then, otherwise);
        self.choices.insert(key, result);
        Some(result)
    }

    /// The highest variable of `operands`, and what they become if it is true and if it is false.
    fn split(&self, operands: [Formula; 3]) -> (usize, [Formula; 3], [Formula; 3]) {
        let top = |index: usize| self.decisions[operands[index].0];
        let tops = [top(0), top(1), top(2)];
        let variable = tops[0].variable.max(tops[1].variable).max(tops[2].variable);
        let (mut then, mut otherwise) = (operands, operands);
        for (index, top) in tops.iter().enumerate() {
            if top.variable == variable {
                (then[index], otherwise[index]) = (top.then, top.otherwise);
            }
        }
        (variable, then, otherwise)
    }

    /// `formula` with each variable for which `value` gives a formula replaced by it.
    pub fn substitute(
        &mut self,
        formula: Formula,
        value: &dyn Fn(usize) -> Option<Formula>,
    ) -> Option<Formula> {
        self.substitution += 1;
        self.substitute_at(formula, value, 0)
    }

    fn substitute_at(
        &mut self,
        formula: Formula,
        value: &dyn Fn(usize) -> Option<Formula>,
        depth: usize,
    ) -> Option<Formula> {
        if let FALSE | TRUE = formula {
            return Some(formula);
        }
        let (substitution, known) = self.substituted[formula.0];
        if substitution == self.substitution {
            return Some(known);
        }
        self.spend(depth)?;
        let Decision { variable, mut then, mut otherwise } = self.decisions[formula.0];
        let test = value(variable).unwrap_or_else(|| self.variable(variable));
        if !matches!(test, FALSE) {
            then = self.substitute_at(then, value, depth + 1)?;
        }
        if !matches!(test, TRUE) {
            otherwise = self.substitute_at(otherwise, value, depth + 1)?;
        }
        let result = self.choose_at([test, then, otherwise], depth)?;
        self.substituted[formula.0] = (self.substitution, result);
        Some(result)
    }

    /// Whether `formula` holds when every variable is false.
    pub fn holds_by_default(&self, mut formula: Formula) -> bool {
        while !matches!(formula, FALSE | TRUE) {
            formula = self.decisions[formula.0].otherwise;
        }
        formula == TRUE
    }
}
