//! Checks on generated data, and on the corpus too if `JSONM_CORPUS` names one.

use std::rc::Rc;

use anyhow::Result;
use contest::{Batch, Runner, Workload};

use crate::data::{Source, Variant};
use crate::jobs::{self, Job};
use crate::options::Options;
use crate::table::{Case, Table};
use crate::{agree, report};

fn sources() -> Vec<Source> {
    match Source::from_env() {
        Source::Generated => vec![Source::Generated],
        corpus => vec![Source::Generated, corpus],
    }
}

fn prepare(args: &str, source: &Source) -> Result<(Options, Vec<Table>)> {
    let options = Options::parse(args.split_whitespace())?.expect("help is not asked for");
    let tables = jobs::tables(&options.filter, source)?;
    Ok((options, tables))
}

#[test]
fn is_match_slice_allocates_nothing() -> Result<()> {
    for source in sources() {
        for workload in Workload::ALL {
            let texts = source.documents(workload.name())?;
            for variant in Variant::ALL {
                let batch = Batch::new(variant.apply(&texts));
                let mut runner = ours_workloads::is_match_slice(workload);
                let mut accepted = 0;
                let counted = allocation_counter::measure(|| accepted = runner.pass(&batch));
                let found = (accepted, counted.count_total);
                assert_eq!(found, (texts.len(), 0), "{workload:?}, {variant:?}, {source}");
            }
        }
    }
    Ok(())
}

#[test]
fn variants_keep_the_value() -> Result<()> {
    for workload in Workload::ALL {
        let original = Batch::new(Source::Generated.documents(workload.name())?);
        for variant in Variant::ALL {
            let batch = Batch::new(variant.apply(original.texts()));
            assert_eq!(batch.values().len(), original.texts().len());
            assert!(batch.values() == original.values(), "{workload:?}, {variant:?}");
        }
    }
    Ok(())
}

#[test]
fn variants_respell_the_text() {
    let texts = [r#"{"b": [1.50, {}], "a": "é😊"}"#.to_string()];
    assert_eq!(Variant::Minified.apply(&texts), [r#"{"b":[1.50,{}],"a":"é😊"}"#]);
    assert_eq!(Variant::Escaped.apply(&texts), [r#"{"b": [1.50, {}], "a": "\u00e9\ud83d\ude0a"}"#]);
    let pretty = "{\n  \"b\": [\n    1.50,\n    {}\n  ],\n  \"a\": \"é😊\"\n}";
    assert_eq!(Variant::Pretty.apply(&texts), [pretty]);
}

#[test]
fn contestants_agree() -> Result<()> {
    for source in sources() {
        prepare("", &source)?.1.iter_mut().try_for_each(agree::check)?;
    }
    Ok(())
}

#[test]
fn a_contestant_that_checks_only_syntax_is_caught() -> Result<()> {
    let (_, mut tables) = prepare("bytes signup", &Source::Generated)?;
    let batch = Rc::clone(&tables[0].cases[0].entries[0].batch);
    let lax = Runner::on_value(|_| true);
    let runners = [("strict", peer_serde::serde_json(Workload::Signup)), ("lax", lax)];
    tables[0].cases = vec![Case::new("signup", &batch, runners)];
    let error = format!("{:#}", agree::check(&mut tables[0]).unwrap_err());
    assert!(error.contains(r#"["lax"] accept and ["strict"] refuse"#), "{error}");
    Ok(())
}

#[test]
fn words_pick_tables() -> Result<()> {
    let picked = |args| -> Result<Vec<_>> {
        let (_, tables) = prepare(args, &Source::Generated)?;
        Ok(tables.iter().map(|table| (table.job, table.variant)).collect())
    };
    assert_eq!(picked("typed signup")?, [(Job::Typed, Variant::Original)]);
    let pretty = [(Job::Bytes, Variant::Pretty), (Job::Typed, Variant::Pretty)];
    assert_eq!(picked("pretty signup")?, pretty);
    assert_eq!(picked("main signup --only JsonText")?, [(Job::Bytes, Variant::Original)]);
    assert!(picked("singup").is_err());
    Ok(())
}

#[test]
fn a_run_gives_tables_and_a_chart() -> Result<()> {
    let (options, mut tables) = prepare("main signup helm_lock --rounds 1", &Source::Generated)?;
    for table in &mut tables {
        let rounds = table.measure(&options.effort);
        let markdown = report::markdown(table, rounds);
        assert_eq!(markdown.matches('×').count(), 4, "{markdown}");
    }
    let bars = 2 * 2 * Job::MAIN.len();
    assert_eq!(report::chart(&tables)?.matches("<rect").count(), bars + 2);
    assert!(report::heading(&Source::Generated).contains("features: `float_roundtrip`\n"));
    Ok(())
}
