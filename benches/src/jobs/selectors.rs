//! Selectors beside two JSONPath engines.

use anyhow::Result;
use documents::Source;

use super::Job;
use crate::contestants::*;
use crate::options::Filter;
use crate::table::{Case, Entry, Ratio, Table};

/// A file of `ours/selectors`, whose name starts with that of its data.
struct Selector {
    file: &'static str,
    source: &'static str,
    /// The query that finds the same nodes, for the peers.
    json_path: &'static str,
}

macro_rules! selectors {
    ($($file:literal: $json_path:literal,)*) => {
        &[$(Selector {
            file: $file,
            source: include_str!(concat!("../../ours/selectors/selectors/", $file)),
            json_path: $json_path,
        }),*]
    };
}

/// Fixed paths, wildcards, descendant searches and filters.
const SELECTORS: &[Selector] = selectors! {
    "twitter_path.jsonmatch": "$.search_metadata.count",
    "twitter_wildcard.jsonmatch": "$.statuses[*].user.screen_name",
    "twitter_descendant.jsonselect": "$..screen_name",
    "twitter_filter.jsonmatch": "$.statuses[?@.retweet_count > 50].id",
    "citm_wildcard.jsonmatch": "$.events.*.name",
    "citm_descendant.jsonmatch": "$..amount",
    "citm_filter.jsonmatch": "$.performances[*].prices[?@.amount > 50000].seatCategoryId",
    "webhooks_path.jsonselect": "$.repository.owner.login",
    "webhooks_descendant.jsonmatch": "$..login",
    "webhooks_filter.jsonselect": "$[?@.type == 'User'].login",
};

pub fn select(filter: &Filter, source: &Source) -> Result<Table> {
    let peers = [PATH_ON_BYTES, RSONPATH, PATH_ON_VALUE];
    let cases = cases(filter, source, &[SELECT_SLICE, SELECT], &peers)?;
    let note = "`select` and serde_json_path alone start from a parsed value. rsonpath does not \
                validate its input and has no filters.";
    let ratios = vec![
        Ratio::speed("bytes: jsonm ÷ serde_json_path", SELECT_SLICE, &[PATH_ON_BYTES]),
        Ratio::speed("bytes: jsonm ÷ rsonpath", SELECT_SLICE, &[RSONPATH]),
        Ratio::speed("value: jsonm ÷ serde_json_path", SELECT, &[PATH_ON_VALUE]),
    ];
    Ok(Table::new(Job::Selectors, "Selectors", note, cases, ratios))
}

pub fn replace(filter: &Filter, source: &Source) -> Result<Table> {
    let cases = cases(filter, source, &[REPLACE_SLICE], &[PATH_REPLACE])?;
    let note = "Each selected node becomes `null`. The peer parses, edits the tree, and writes it.";
    Ok(Table::against_peers(Job::Replace, "Editing", note, cases, &[REPLACE_SLICE, PATH_REPLACE]))
}

fn cases(
    filter: &Filter,
    source: &Source,
    ours: &[Contestant],
    peers: &[Contestant],
) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for selector in SELECTORS {
        let before = |mark| selector.file.split(mark).next().unwrap_or_default();
        let (data, name) = (before('_'), before('.'));
        if filter.has_data(data) {
            let texts = source.documents(data)?.into();
            let mut case = Case::new(name, &texts, ours);
            case.entries.extend(peers.iter().map(|&it| Entry::new(it, selector.json_path, &texts)));
            cases.push(Case { label: format!("{data} `{}`", selector.source.trim()), ..case });
        }
    }
    Ok(cases)
}
