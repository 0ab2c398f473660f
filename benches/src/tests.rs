//! The benchmark's own logic, with stand-ins for the programs.

use anyhow::Result;
use contest::program::Server;
use contest::{Runner, Value};
use documents::{Source, Variant};

use crate::jobs::{self, Job};
use crate::options::Options;
use crate::programs::{Connection, Programs};
use crate::table::Table;
use crate::{agree, report};

/// The tables for `args`. Each contestant is played by the runner that `make` gives.
fn prepare(args: &str, make: contest::program::Runners) -> Result<(Options, Vec<Table>)> {
    let source = Source::Generated;
    let options = Options::parse(args.split_whitespace(), &source)?.expect("help is not asked for");
    let mut tables = jobs::tables(&options.filter, &source, &mut Programs::new(&options.origin))?;
    let mut server = Server::new(make);
    let connection = Connection::new(move |request| Ok(server.answer(request)));
    for entry in tables.iter_mut().flat_map(|it| &mut it.cases).flat_map(|it| &mut it.entries) {
        entry.runner = connection.runner(entry.contestant.function, &entry.subject)?;
    }
    Ok((options, tables))
}

fn well_formed(_: &str, _: &str) -> Option<Runner> {
    Some(Runner::on_value(|_| true))
}

#[test]
fn a_contestant_that_checks_only_syntax_is_caught_unless_it_is_known_to_be_lax() -> Result<()> {
    let make = |function: &str, _: &str| match function {
        "from_slice" => Some(Runner::on_value(|value| value["age"].is_u64())),
        _ => well_formed("", ""),
    };
    let (_, tables) = prepare("typed signup --only jsonm,sonic", make)?;
    let error = format!("{:#}", agree::check(&tables[0]).unwrap_err());
    assert!(error.contains(r#"["sonic-rs"] accept and ["jsonm `from_slice`"] refuse"#), "{error}");
    agree::check(&prepare("typed signup --only jsonm,structio", make)?.1[0])
}

#[test]
fn a_writer_that_loses_a_member_is_caught() -> Result<()> {
    let make = |function: &str, _: &str| {
        let loses = function == "jsony_write";
        Some(Runner::writing(contest::parse, move |value: &Value, out| {
            let mut value = value.clone();
            value[if loses { "age" } else { "absent" }] = Value::Null;
            out.extend(value.to_string().bytes());
        }))
    };
    let error = format!("{:#}", agree::check(&prepare("write signup", make)?.1[0]).unwrap_err());
    assert!(error.contains("and jsony finds"), "{error}");
    Ok(())
}

#[test]
fn words_pick_tables() -> Result<()> {
    let picked = |args| -> Result<Vec<_>> {
        let (_, tables) = prepare(args, well_formed)?;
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
    let (options, mut tables) = prepare(
        "main signup helm_lock --only jsonm,macro,jsony --rounds 1 --passes 1",
        well_formed,
    )?;
    for table in &mut tables {
        let rounds = table.measure(&options.effort)?;
        let markdown = report::markdown(table, rounds);
        assert_eq!(markdown.matches('×').count(), 4, "{markdown}");
    }
    let bars = 2 * 2 * Job::MAIN.len();
    assert_eq!(report::chart(&tables)?.matches("<rect").count(), bars + 2);
    Ok(())
}
