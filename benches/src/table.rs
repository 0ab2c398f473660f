//! A table of timings: a row for each case, a column for each contestant, and ratios between them.

use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::Result;
use documents::Variant;

use crate::contestants::Contestant;
use crate::jobs::Job;
use crate::programs::{Programs, Remote, Texts};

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
    pub contestant: Contestant,
    /// What its program makes the runner for: a workload, a schema, a query or a count of rules.
    pub subject: String,
    pub texts: Texts,
    pub expected: Verdict,
    /// Set by [`Table::connect`].
    pub runner: Option<Remote>,
    pub best: Duration,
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
    pub others: Vec<&'static str>,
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
    pub fn new(
        job: Job,
        title: &'static str,
        note: &'static str,
        cases: Vec<Case>,
        ratios: Vec<Ratio>,
    ) -> Self {
        Self { job, variant: Variant::Original, title, note, cases, ratios }
    }

    /// A table that holds the first of `contestants` against the fastest of the rest.
    pub fn against_peers(
        job: Job,
        title: &'static str,
        note: &'static str,
        cases: Vec<Case>,
        contestants: &[Contestant],
    ) -> Self {
        let ratio = Ratio::speed("jsonm ÷ fastest peer", contestants[0], &contestants[1..]);
        Self::new(job, title, note, cases, vec![ratio])
    }

    /// Adds a column for the first ratio's subject as the baseline's program runs it.
    pub fn add_baseline(&mut self) {
        let subject = self.ratios[0].subject;
        let mut ratio = None;
        for case in &mut self.cases {
            let Some(ours) = case.entry(subject) else { continue };
            let baseline = ours.contestant.baseline();
            ratio = Some(Ratio::speed("jsonm ÷ baseline", ours.contestant, &[baseline]));
            case.entries.push(Entry::new(baseline, &ours.subject, &ours.texts));
        }
        self.ratios.extend(ratio);
    }

    /// Gives each entry its runner, and drops those that have none.
    pub fn connect(&mut self, programs: &mut Programs<'_>) -> Result<()> {
        for case in &mut self.cases {
            for entry in &mut case.entries {
                entry.runner = entry.contestant.runner(programs, &entry.subject)?;
            }
            case.entries.retain(|entry| entry.runner.is_some());
        }
        Ok(())
    }

    /// Gives every entry one turn in each round, so that the machine's slow spells hit all alike.
    /// Returns the count of rounds.
    pub fn measure(&mut self, effort: &Effort) -> Result<u32> {
        let start = Instant::now();
        let mut rounds = 0;
        loop {
            for entry in self.cases.iter_mut().flat_map(|case| &mut case.entries) {
                entry.take_turn(effort.passes)?;
            }
            rounds += 1;
            // A count of instructions must not depend on the clock.
            let out_of_time = effort.passes.is_none() && start.elapsed() >= effort.budget;
            if rounds == effort.rounds.get() || out_of_time {
                return Ok(rounds);
            }
        }
    }
}

impl Case {
    /// A case whose contestants all read, and accept, the same documents.
    pub fn new(subject: &str, texts: &Texts, contestants: &[Contestant]) -> Self {
        let entries = contestants.iter().map(|&it| Entry::new(it, subject, texts)).collect();
        Self { label: subject.into(), entries }
    }

    fn entry(&self, label: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.contestant.label == label)
    }

    pub fn runners(&self) -> impl Iterator<Item = (&Entry, &Remote)> {
        self.entries.iter().filter_map(|entry| Some((entry, entry.runner.as_ref()?)))
    }

    /// The best speed in MB/s of the contestant with `label`, if it took part.
    pub fn speed(&self, label: &str) -> Option<f64> {
        let entry = self.entry(label)?;
        let bytes: usize = entry.texts.iter().map(String::len).sum();
        Some(bytes as f64 / 1e6 / entry.best.as_secs_f64())
    }
}

impl Entry {
    pub fn new(contestant: Contestant, subject: &str, texts: &Texts) -> Self {
        let (subject, texts) = (subject.into(), Rc::clone(texts));
        Self {
            contestant,
            subject,
            texts,
            expected: Verdict::Accept,
            runner: None,
            best: Duration::MAX,
        }
    }

    fn take_turn(&mut self, passes: Option<NonZeroU32>) -> Result<()> {
        if let Some(runner) = &self.runner {
            self.best = self.best.min(runner.time(&self.texts, passes.map_or(0, NonZeroU32::get))?);
        }
        Ok(())
    }
}

impl Ratio {
    pub fn speed(label: &'static str, subject: Contestant, others: &[Contestant]) -> Self {
        let others = others.iter().map(|other| other.label).collect();
        Self { label, sense: Sense::Speed, subject: subject.label, others }
    }

    pub fn cost(label: &'static str, subject: Contestant, others: &[Contestant]) -> Self {
        Self { sense: Sense::Cost, ..Self::speed(label, subject, others) }
    }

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
