//! Selectors beside two JSONPath engines.

use std::rc::Rc;

use anyhow::Result;
use contest::Batch;

use super::Job;
use crate::data::{Source, Variant};
use crate::options::Filter;
use crate::table::{Case, Ratio, Sense, Table};

const SELECT_SLICE: &str = "jsonm `select_slice`";
const PARSE_THEN_PATH: &str = "serde_json + serde_json_path";
const RSONPATH: &str = "rsonpath";
const SELECT: &str = "jsonm `select`";
const PATH: &str = "serde_json_path";

pub fn table(filter: &Filter, source: &Source) -> Result<Table> {
    let mut cases = Vec::new();
    for selector in ours_selectors::all().into_iter().filter(|each| filter.has_data(each.data)) {
        let query = selector.json_path;
        let mut runners = vec![
            (SELECT_SLICE, selector.select_slice),
            (PARSE_THEN_PATH, peer_query::json_path_on_bytes(query)?),
        ];
        runners.extend(peer_query::rsonpath(query)?.map(|runner| (RSONPATH, runner)));
        runners.extend([(SELECT, selector.select), (PATH, peer_query::json_path_on_value(query)?)]);
        let batch = Rc::new(Batch::new(source.documents(selector.data)?));
        cases.push(Case::new(format!("{} `{}`", selector.data, selector.source), &batch, runners));
    }
    let speed = |label, subject, others| Ratio { label, sense: Sense::Speed, subject, others };
    Ok(Table {
        job: Job::Selectors,
        variant: Variant::Original,
        title: "Selectors",
        note: "`select` and serde_json_path alone start from a parsed value. rsonpath does not \
               validate its input and has no filters.",
        cases,
        ratios: vec![
            speed("bytes: jsonm ÷ serde_json_path", SELECT_SLICE, &[PARSE_THEN_PATH]),
            speed("bytes: jsonm ÷ rsonpath", SELECT_SLICE, &[RSONPATH]),
            speed("value: jsonm ÷ serde_json_path", SELECT, &[PATH]),
        ],
    })
}
