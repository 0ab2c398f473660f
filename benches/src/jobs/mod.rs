//! The jobs: which contestants meet on which documents, and which ratios are reported.

#[cfg(feature = "languages")]
mod languages;
#[cfg(feature = "selectors")]
mod selectors;
#[cfg(feature = "sets")]
mod sets;
mod workloads;

use anyhow::Result;

use crate::data::{Source, Variant};
use crate::options::Filter;
use crate::table::Table;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    Bytes,
    Typed,
    Value,
    Errors,
    Languages,
    Selectors,
    Sets,
}

impl Job {
    pub const MAIN: [Self; 3] = [Self::Bytes, Self::Typed, Self::Value];
    pub const ALL: [Self; 7] = [
        Self::Bytes,
        Self::Typed,
        Self::Value,
        Self::Errors,
        Self::Languages,
        Self::Selectors,
        Self::Sets,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bytes => "bytes",
            Self::Typed => "typed",
            Self::Value => "value",
            Self::Errors => "errors",
            Self::Languages => "languages",
            Self::Selectors => "selectors",
            Self::Sets => "sets",
        }
    }

    /// Whether the cargo features include the job.
    pub fn is_built(self) -> bool {
        let optional = [
            (Self::Languages, cfg!(feature = "languages")),
            (Self::Selectors, cfg!(feature = "selectors")),
            (Self::Sets, cfg!(feature = "sets")),
        ];
        !optional.contains(&(self, false))
    }
}

/// The tables that `filter` asks for, not yet measured.
pub fn tables(filter: &Filter, source: &Source) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for variant in Variant::ALL {
        for job in Job::ALL.into_iter().filter(|&job| filter.has_job(job, variant)) {
            let mut table = match (job, variant) {
                (Job::Bytes, _) => workloads::bytes(filter, source, variant)?,
                (Job::Typed, _) => workloads::typed(filter, source, variant)?,
                (Job::Value, Variant::Original) => workloads::value(filter, source)?,
                (Job::Errors, Variant::Original) => workloads::errors(filter, source)?,
                #[cfg(feature = "languages")]
                (Job::Languages, Variant::Original) => languages::table(filter, source)?,
                #[cfg(feature = "selectors")]
                (Job::Selectors, Variant::Original) => selectors::table(filter, source)?,
                #[cfg(feature = "sets")]
                (Job::Sets, Variant::Original) => sets::table(filter, source)?,
                _ => continue,
            };
            table.cases.retain_mut(|case| {
                case.entries.retain(|entry| filter.has_contestant(entry.contestant));
                !case.entries.is_empty()
            });
            if !table.cases.is_empty() {
                tables.push(table);
            }
        }
    }
    Ok(tables)
}
