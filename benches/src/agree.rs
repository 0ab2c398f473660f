//! Before anything is timed, checks that the contestants of a case do the same job.

use anyhow::{Context, Result, ensure};
use contest::Value;
use documents::damage;

use crate::jobs::Job;
use crate::table::{Case, Table, Verdict};

pub fn check(table: &Table) -> Result<()> {
    for case in &table.cases {
        let checked = verdicts(case).and_then(|()| match table.job {
            Job::Selectors | Job::Sets | Job::Replace => findings(case, sorted),
            Job::Write => findings(case, meaning),
            _ => damaged_documents(case),
        });
        let place = || format!("{} {}, {}", table.job.name(), table.variant.name(), case.label);
        checked.with_context(place)?;
    }
    Ok(())
}

fn verdicts(case: &Case) -> Result<()> {
    for (entry, runner) in case.runners() {
        let total = entry.texts.len() as u64;
        let expected = if entry.expected == Verdict::Accept { total } else { 0 };
        let (name, accepted) = (entry.contestant.label, runner.pass(&entry.texts)?);
        ensure!(
            accepted == expected,
            "{name} accepts {accepted} of {total} documents, not {expected}"
        );
    }
    Ok(())
}

/// Damage that falls on a skipped value leaves a document valid, so the contestants are held to
/// one another and not to a fixed answer. A lax one may accept what the others refuse.
fn damaged_documents(case: &Case) -> Result<()> {
    let [first, _, ..] = &case.entries[..] else { return Ok(()) };
    let mut refused_by_all = 0;
    for damaged in damage::samples(&first.texts) {
        let (mut accepting, mut refusing, mut is_excused) = (Vec::new(), Vec::new(), false);
        for (entry, runner) in case.runners() {
            match runner.accepts(&damaged.text)? {
                true if entry.contestant.is_lax => is_excused = true,
                true => accepting.push(entry.contestant.label),
                false => refusing.push(entry.contestant.label),
            }
        }
        ensure!(
            accepting.is_empty() || refusing.is_empty(),
            "{accepting:?} accept and {refusing:?} refuse {}",
            damaged.description,
        );
        refused_by_all += usize::from(accepting.is_empty() && !is_excused);
    }
    ensure!(refused_by_all > 0, "no damaged document is refused by all");
    Ok(())
}

/// The contestants' findings must be equal once `normalize` has removed what may differ.
fn findings(case: &Case, normalize: fn(&mut Value)) -> Result<()> {
    let Some(first) = case.entries.first() else { return Ok(()) };
    for (index, text) in first.texts.iter().enumerate() {
        let mut agreed = None;
        for (entry, runner) in case.runners() {
            let Some(mut found) = runner.findings(text)? else { continue };
            normalize(&mut found);
            let name = entry.contestant.label;
            let (first_name, first_found) = agreed.get_or_insert_with(|| (name, found.clone()));
            ensure!(
                found == *first_found,
                "in document {index}, {first_name} finds {:.300} and {name} finds {:.300}",
                first_found.to_string(),
                found.to_string(),
            );
        }
    }
    Ok(())
}

/// The languages order their results differently.
fn sorted(findings: &mut Value) {
    if let Value::Array(findings) = findings {
        findings.sort_by_cached_key(Value::to_string);
    }
}

/// Writers differ on `1.0` or `1`, and on whether an absent member is written as `null`.
fn meaning(value: &mut Value) {
    match value {
        Value::Number(number) => {
            let float = number.as_f64().filter(|float| float.abs() < 2_f64.powi(53));
            *value = float.map_or_else(|| value.clone(), Value::from);
        }
        Value::Array(elements) => elements.iter_mut().for_each(meaning),
        Value::Object(members) => {
            members.retain(|_, member| !member.is_null());
            members.values_mut().for_each(meaning);
        }
        _ => {}
    }
}
