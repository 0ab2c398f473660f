//! Sets of generated rules beside quamina, and beside the least that a router does.

use std::rc::Rc;

use anyhow::Result;
use contest::Batch;
use rules::Rule;

use super::Job;
use crate::data::{Source, Variant, WEBHOOKS};
use crate::options::Filter;
use crate::table::{Case, Ratio, Sense, Table};

const CLASSIFY_SLICE: &str = "jsonm `classify_slice`";
const ONE_FIELD: &str = "jsonm, one field";
const QUAMINA: &str = "quamina";

pub fn table(filter: &Filter, source: &Source) -> Result<Table> {
    let mut cases = Vec::new();
    if filter.has_data(WEBHOOKS) {
        let batch = Rc::new(Batch::new(source.documents(WEBHOOKS)?));
        let sets = [
            (10, ours_small_sets::ten()),
            (100, ours_small_sets::hundred()),
            (1000, ours_large_set::thousand()),
        ];
        for (count, set) in sets {
            let mut runners =
                vec![(CLASSIFY_SLICE, set), (ONE_FIELD, ours_small_sets::one_field())];
            // Building its automaton would swamp a profile of the others.
            if filter.has_contestant(QUAMINA) {
                let patterns: Vec<_> = rules::generate(count).iter().map(Rule::quamina).collect();
                runners.push((QUAMINA, peer_query::quamina(&patterns)?));
            }
            cases.push(Case::new(format!("{count} rules"), &batch, runners));
        }
    }
    let ratio = |label, sense, others| Ratio { label, sense, subject: CLASSIFY_SLICE, others };
    Ok(Table {
        job: Job::Sets,
        variant: Variant::Original,
        title: "Sets",
        note: "Webhook events against rules that test two or three fields each. \"One field\" is \
               `is_match_slice` of `{\"action\"?: string, *: *}`. quamina runs all the rules, and \
               does not validate what it skips.",
        cases,
        ratios: vec![
            ratio("time ÷ one field", Sense::Cost, &[ONE_FIELD]),
            ratio("jsonm ÷ quamina", Sense::Speed, &[QUAMINA]),
        ],
    })
}
