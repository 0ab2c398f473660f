//! Sets of generated rules beside quamina, and beside the least that a router does.

use anyhow::Result;
use documents::{Source, WEBHOOKS};

use super::Job;
use crate::contestants::{CLASSIFY_SLICE, ONE_FIELD, QUAMINA};
use crate::options::Filter;
use crate::table::{Case, Ratio, Table};

pub fn table(filter: &Filter, source: &Source) -> Result<Table> {
    let mut cases = Vec::new();
    if filter.has_data(WEBHOOKS) {
        let texts = source.documents(WEBHOOKS)?.into();
        for count in ["10", "100", "1000"] {
            let case = Case::new(count, &texts, &[CLASSIFY_SLICE, ONE_FIELD, QUAMINA]);
            cases.push(Case { label: format!("{count} rules"), ..case });
        }
    }
    let note = "Webhook events against rules that test two or three fields each. \"One field\" is \
                `is_match_slice` of `{\"action\"?: string, *: *}`. quamina runs all the rules, and \
                does not validate what it skips.";
    let ratios = vec![
        Ratio::cost("time ÷ one field", CLASSIFY_SLICE, &[ONE_FIELD]),
        Ratio::speed("jsonm ÷ quamina", CLASSIFY_SLICE, &[QUAMINA]),
    ];
    Ok(Table::new(Job::Sets, "Sets", note, cases, ratios))
}
