//! The jobs: which contestants meet on which documents, and which ratios are reported.

mod languages;
mod schemas;
mod selectors;
mod sets;
mod workloads;

use anyhow::Result;
use documents::{Source, Variant};

use crate::options::Filter;
use crate::programs::Programs;
use crate::table::Table;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    Bytes,
    Typed,
    Write,
    Value,
    OrderedValue,
    SchemaBytes,
    SchemaValue,
    KeyOrder,
    Errors,
    Languages,
    Selectors,
    Replace,
    Sets,
}

impl Job {
    pub const MAIN: [Self; 5] =
        [Self::Bytes, Self::Typed, Self::Write, Self::Value, Self::OrderedValue];
    pub const SCHEMAS: [Self; 2] = [Self::SchemaBytes, Self::SchemaValue];

    /// Each with its word on the command line, in the order of the tables.
    pub const ALL: [(Self, &str); 13] = [
        (Self::Bytes, "bytes"),
        (Self::Typed, "typed"),
        (Self::Write, "write"),
        (Self::Value, "value"),
        (Self::OrderedValue, "ordered-value"),
        (Self::SchemaBytes, "schema-bytes"),
        (Self::SchemaValue, "schema-value"),
        (Self::KeyOrder, "key-order"),
        (Self::Errors, "errors"),
        (Self::Languages, "languages"),
        (Self::Selectors, "selectors"),
        (Self::Replace, "replace"),
        (Self::Sets, "sets"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL.iter().find(|(job, _)| *job == self).map_or("", |(_, name)| name)
    }
}

/// The tables that `filter` asks for, not yet connected to their programs.
pub fn tables(filter: &Filter, source: &Source, programs: &mut Programs<'_>) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for variant in Variant::ALL {
        for (job, _) in Job::ALL.into_iter().filter(|&(job, _)| filter.has_job(job, variant)) {
            let mut table = match job {
                Job::Bytes => workloads::bytes(filter, source, variant)?,
                Job::Typed => workloads::typed(filter, source, variant)?,
                _ if variant != Variant::Original => continue,
                Job::Write => workloads::write(filter, source)?,
                Job::Value => workloads::value(filter, source)?,
                Job::OrderedValue => workloads::ordered_value(filter, source)?,
                Job::SchemaBytes => schemas::bytes(filter, source)?,
                Job::SchemaValue => schemas::value(filter, source)?,
                Job::KeyOrder => workloads::key_order(filter, source)?,
                Job::Errors => workloads::errors(filter, source, programs)?,
                Job::Languages => languages::table(filter, source)?,
                Job::Selectors => selectors::select(filter, source)?,
                Job::Replace => selectors::replace(filter, source)?,
                Job::Sets => sets::table(filter, source)?,
            };
            table.cases.retain_mut(|case| {
                case.entries.retain(|entry| filter.has_contestant(entry.contestant.label));
                !case.entries.is_empty()
            });
            if !table.cases.is_empty() {
                tables.push(table);
            }
        }
    }
    Ok(tables)
}
