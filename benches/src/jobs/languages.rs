//! One workload in JSPEC and in ReJSON, beside `.jsonm` patterns that mean the same.

use std::rc::Rc;

use anyhow::Result;
use contest::{Batch, Workload};

use super::Job;
use crate::data::{Source, Variant};
use crate::options::Filter;
use crate::table::{Case, Ratio, Sense, Table};

const OTHER: &str = "jsonm, from that language";
const TWIN: &str = "jsonm, from `.jsonm`";

pub fn table(filter: &Filter, source: &Source) -> Result<Table> {
    let data = Workload::Signup.name();
    let mut cases = Vec::new();
    if filter.has_data(data) {
        let batch = Rc::new(Batch::new(source.documents(data)?));
        for pair in ours_languages::pairs() {
            cases.push(Case::new(pair.label, &batch, [(OTHER, pair.other), (TWIN, pair.twin)]));
        }
    }
    Ok(Table {
        job: Job::Languages,
        variant: Variant::Original,
        title: "Pattern languages",
        note: "The signup workload in each language, beside a `.jsonm` pattern that means the \
               same. ReJSON has no regexes, ranges or sizes.",
        cases,
        ratios: vec![Ratio {
            label: "time ÷ `.jsonm`",
            sense: Sense::Cost,
            subject: OTHER,
            others: &[TWIN],
        }],
    })
}
