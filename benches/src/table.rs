//! A table of timings: a row for each case, a column for each contestant, and ratios between them.

use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::{Duration, Instant};

use contest::{Batch, Runner};

use crate::data::Variant;
use crate::jobs::Job;

/// A turn repeats its pass for this long, so that short passes are timed with warm caches.
const TURN: Duration = Duration::from_millis(4);

pub struct Table {
    pub job: Job,
    pub variant: Variant,
    pub title: &'static str,
    pub note: &'static str,
    pub cases: Vec<Case>,
    pub ratios: Vec<Ratio>,
}

pub struct Case {
    pub label: String,
    pub entries: Vec<Entry>,
}

/// One contestant on one case.
pub struct Entry {
    pub contestant: &'static str,
    pub runner: Runner,
    pub batch: Rc<Batch>,
    pub expected: Verdict,
    best: Duration,
}

/// What a contestant must say of every document of its batch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Accept,
    Refuse,
}

/// A contestant held against the fastest of some others.
pub struct Ratio {
    pub label: &'static str,
    pub sense: Sense,
    pub subject: &'static str,
    pub others: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Sense {
    /// How many times as fast: more is better.
    Speed,
    /// How many times as long: less is better.
    Cost,
}

/// How long to measure each table.
pub struct Effort {
    pub rounds: NonZeroU32,
    pub budget: Duration,
    /// A fixed count of passes in each turn, in place of a fixed time.
    pub passes: Option<NonZeroU32>,
}

impl Default for Effort {
    fn default() -> Self {
        let rounds = const { NonZeroU32::new(100).unwrap() };
        Self { rounds, budget: Duration::from_secs(5), passes: None }
    }
}

impl Table {
    /// Gives every entry one turn in each round, so that the machine's slow spells hit all alike.
    /// Returns the count of rounds.
    pub fn measure(&mut self, effort: &Effort) -> u32 {
        let start = Instant::now();
        let mut rounds = 0;
        loop {
            for entry in self.cases.iter_mut().flat_map(|case| &mut case.entries) {
                entry.take_turn(effort.passes);
            }
            rounds += 1;
            // A count of instructions must not depend on the clock.
            let out_of_time = effort.passes.is_none() && start.elapsed() >= effort.budget;
            if rounds == effort.rounds.get() || out_of_time {
                return rounds;
            }
        }
    }
}

impl Case {
    /// A case whose contestants all read, and accept, the same batch.
    pub fn new(
        label: impl Into<String>,
        batch: &Rc<Batch>,
        runners: impl IntoIterator<Item = (&'static str, Runner)>,
    ) -> Self {
        let entry = |(name, runner)| Entry::new(name, runner, Rc::clone(batch), Verdict::Accept);
        Self { label: label.into(), entries: runners.into_iter().map(entry).collect() }
    }

    /// The contestant's best speed in MB/s, if it took part.
    pub fn speed(&self, contestant: &str) -> Option<f64> {
        let entry = self.entries.iter().find(|entry| entry.contestant == contestant)?;
        Some(entry.batch.bytes() as f64 / 1e6 / entry.best.as_secs_f64())
    }
}

impl Entry {
    pub fn new(
        contestant: &'static str,
        runner: Runner,
        batch: Rc<Batch>,
        expected: Verdict,
    ) -> Self {
        Self { contestant, runner, batch, expected, best: Duration::MAX }
    }

    fn take_turn(&mut self, passes: Option<NonZeroU32>) {
        let turn = Instant::now();
        for done in 1.. {
            let pass = Instant::now();
            self.runner.pass(&self.batch);
            self.best = self.best.min(pass.elapsed());
            if passes.map_or(turn.elapsed() >= TURN, |passes| done == passes.get()) {
                return;
            }
        }
    }
}

impl Ratio {
    /// The fastest of the others that took part in `case`, and its speed.
    pub fn rival(&self, case: &Case) -> Option<(&'static str, f64)> {
        let speeds = self.others.iter().filter_map(|&name| Some((name, case.speed(name)?)));
        speeds.max_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub fn of(&self, case: &Case) -> Option<f64> {
        let speed = case.speed(self.subject)? / self.rival(case)?.1;
        Some(match self.sense {
            Sense::Speed => speed,
            Sense::Cost => speed.recip(),
        })
    }

    pub fn geometric_mean(&self, cases: &[Case]) -> Option<f64> {
        let logs: Vec<f64> = cases.iter().filter_map(|case| self.of(case)).map(f64::ln).collect();
        (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    }

    pub fn worst(&self, cases: &[Case]) -> Option<f64> {
        cases.iter().filter_map(|case| self.of(case)).reduce(match self.sense {
            Sense::Speed => f64::min,
            Sense::Cost => f64::max,
        })
    }
}
