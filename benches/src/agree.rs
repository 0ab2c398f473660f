//! Before anything is timed, checks that the contestants of a case do the same job.

use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use contest::{Batch, Value};

use crate::data::damage;
use crate::jobs::Job;
use crate::table::{Case, Table, Verdict};

pub fn check(table: &mut Table) -> Result<()> {
    for case in &mut table.cases {
        let checked = verdicts(case).and_then(|()| match table.job {
            Job::Selectors | Job::Sets => findings(case),
            _ => damaged_documents(case),
        });
        let place = || format!("{} {}, {}", table.job.name(), table.variant.name(), case.label);
        checked.with_context(place)?;
    }
    Ok(())
}

fn verdicts(case: &mut Case) -> Result<()> {
    for entry in &mut case.entries {
        let total = entry.batch.texts().len();
        let expected = if entry.expected == Verdict::Accept { total } else { 0 };
        let accepted = entry.runner.pass(&entry.batch);
        let name = entry.contestant;
        ensure!(
            accepted == expected,
            "{name} accepts {accepted} of {total} documents, not {expected}"
        );
    }
    Ok(())
}

/// Damage that falls on a skipped value leaves a document valid, so the contestants are held to
/// one another and not to a fixed answer.
fn damaged_documents(case: &mut Case) -> Result<()> {
    let [first, _, ..] = &case.entries[..] else { return Ok(()) };
    let batch = Rc::clone(&first.batch);
    let mut refused = 0;
    for damaged in damage::samples(batch.texts()) {
        let single = Batch::new(vec![damaged.text]);
        let (mut accepting, mut refusing) = (Vec::new(), Vec::new());
        for entry in &mut case.entries {
            let side = if entry.runner.pass(&single) == 1 { &mut accepting } else { &mut refusing };
            side.push(entry.contestant);
        }
        ensure!(
            accepting.is_empty() || refusing.is_empty(),
            "{accepting:?} accept and {refusing:?} refuse {}",
            damaged.description,
        );
        refused += usize::from(accepting.is_empty());
    }
    ensure!(refused > 0, "no damaged document is refused");
    Ok(())
}

fn findings(case: &Case) -> Result<()> {
    let Some(first) = case.entries.first() else { return Ok(()) };
    for (index, text) in first.batch.texts().iter().enumerate() {
        let mut answers = case.entries.iter().filter_map(|entry| {
            Some((entry.contestant, entry.runner.findings(text)?.as_deref().map(sorted)))
        });
        let Some((name, answer)) = answers.next() else { continue };
        for (other, other_answer) in answers {
            ensure!(
                answer == other_answer,
                "in document {index}, {name} finds {answer:?} and {other} finds {other_answer:?}"
            );
        }
    }
    Ok(())
}

/// The languages order their results differently.
fn sorted(findings: &[Value]) -> Vec<String> {
    let mut texts: Vec<String> = findings.iter().map(Value::to_string).collect();
    texts.sort();
    texts
}
