//! The corpus's real JSON Schemas, on real documents. Without a corpus there are none.

use anyhow::Result;
use documents::Source;

use super::Job;
use crate::contestants::*;
use crate::options::Filter;
use crate::table::{Case, Table};

pub fn bytes(filter: &Filter, source: &Source) -> Result<Table> {
    let contestants = [SCHEMA_IS_MATCH_SLICE, CORVUS_ON_BYTES, JSON_TEXT];
    let (title, note) = ("Real schemas, from bytes", "No contestant asserts `format`.");
    let cases = cases(filter, source, &contestants)?;
    Ok(Table::against_peers(Job::SchemaBytes, title, note, cases, &contestants))
}

pub fn value(filter: &Filter, source: &Source) -> Result<Table> {
    let contestants = [SCHEMA_IS_MATCH, ORDERED_MACRO, CORVUS_ON_VALUE];
    let (title, note) = ("Real schemas, on a value", "`preserve_order` is on, as corvus needs.");
    let cases = cases(filter, source, &contestants)?;
    Ok(Table::against_peers(Job::SchemaValue, title, note, cases, &contestants))
}

fn cases(filter: &Filter, source: &Source, contestants: &[Contestant]) -> Result<Vec<Case>> {
    let case = |name: String| Ok(Case::new(&name, &source.documents(&name)?.into(), contestants));
    source.real_schemas().into_iter().filter(|name| filter.has_data(name)).map(case).collect()
}
