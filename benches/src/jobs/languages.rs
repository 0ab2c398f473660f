//! One workload in JSPEC and in ReJSON, beside `.jsonm` patterns that mean the same.

use anyhow::Result;
use contest::Workload;
use documents::Source;

use super::Job;
use crate::contestants::{Contestant, LANGUAGES};
use crate::options::Filter;
use crate::table::{Case, Entry, Ratio, Table};

const OTHER: Contestant = Contestant::new("jsonm, from that language", LANGUAGES, "");
const TWIN: Contestant = Contestant::new("jsonm, from `.jsonm`", LANGUAGES, "");

pub fn table(filter: &Filter, source: &Source) -> Result<Table> {
    let data = Workload::Signup.name();
    let mut cases = Vec::new();
    if filter.has_data(data) {
        let texts = source.documents(data)?.into();
        for (language, pattern) in [("JSPEC", "jspec"), ("ReJSON", "rejson")] {
            for function in ["is_match_slice", "from_slice", "is_match"] {
                let entries = vec![
                    Entry::new(Contestant { function, ..OTHER }, pattern, &texts),
                    Entry::new(Contestant { function, ..TWIN }, &format!("{pattern}_twin"), &texts),
                ];
                cases.push(Case { label: format!("{language}, `{function}`"), entries });
            }
        }
    }
    let note = "The signup workload in each language, beside a `.jsonm` pattern that means the \
                same. ReJSON has no regexes, ranges or sizes.";
    let ratios = vec![Ratio::cost("time ÷ `.jsonm`", OTHER, &[TWIN])];
    Ok(Table::new(Job::Languages, "Pattern languages", note, cases, ratios))
}
