//! The jobs on the six workloads.

use std::rc::Rc;

use anyhow::{Context, Result};
use contest::{Batch, Runner, Workload};
use ours_workloads as ours;

use super::Job;
use crate::data::{Source, Variant, damage};
use crate::options::Filter;
use crate::table::{Case, Entry, Ratio, Sense, Table, Verdict};

const IS_MATCH_SLICE: &str = "jsonm `is_match_slice`";
const VALIDATE_SLICE: &str = "jsonm `validate_slice`";
const REFUSING: &str = "jsonm, refusing";
const PRINTING: &str = "jsonm, refusing and printing";
const FROM_SLICE: &str = "jsonm `from_slice`";
const IS_MATCH: &str = "jsonm `is_match`";
const MACRO: &str = "jsonschema macro";
const PARSE_THEN_MACRO: &str = "serde_json + macro";
const JSON_TEXT: &str = "jsonschema `JsonText`";
const SERDE_JSON: &str = "serde_json";
const SONIC_RS: &str = "sonic-rs";
const SIMD_JSON: &str = "simd-json";

pub fn bytes(filter: &Filter, source: &Source, variant: Variant) -> Result<Table> {
    let cases = cases(filter, source, variant, |workload| {
        let checkers = [
            (IS_MATCH_SLICE, ours::is_match_slice(workload)),
            (PARSE_THEN_MACRO, peer_schema::on_bytes(workload)),
            (JSON_TEXT, peer_json_text::on_bytes(workload)),
        ];
        checkers.into_iter().chain(typed_peers(workload))
    })?;
    let peers = &[PARSE_THEN_MACRO, JSON_TEXT, SERDE_JSON, SONIC_RS, SIMD_JSON];
    Ok(Table {
        job: Job::Bytes,
        variant,
        title: "Check bytes",
        note: "A typed parse also tells whether bytes are valid, so serde's derive competes here, \
               on each of three parsers.",
        cases,
        ratios: vec![to_fastest(IS_MATCH_SLICE, peers)],
    })
}

pub fn typed(filter: &Filter, source: &Source, variant: Variant) -> Result<Table> {
    let cases = cases(filter, source, variant, |workload| {
        [(FROM_SLICE, ours::from_slice(workload))].into_iter().chain(typed_peers(workload))
    })?;
    Ok(Table {
        job: Job::Typed,
        variant,
        title: "Bytes to checked types",
        note: "The peers fill serde types that borrow their strings and check the same regexes, \
               ranges and sizes. Dropping the value is timed too.",
        cases,
        ratios: vec![to_fastest(FROM_SLICE, &[SERDE_JSON, SONIC_RS, SIMD_JSON])],
    })
}

pub fn value(filter: &Filter, source: &Source) -> Result<Table> {
    let cases = cases(filter, source, Variant::Original, |workload| {
        [(IS_MATCH, ours::is_match(workload)), (MACRO, peer_schema::on_value(workload))]
    })?;
    Ok(Table {
        job: Job::Value,
        variant: Variant::Original,
        title: "Check a parsed value",
        note: "Speeds count the text that the `serde_json::Value` was parsed from.",
        cases,
        ratios: vec![to_fastest(IS_MATCH, &[MACRO])],
    })
}

pub fn errors(filter: &Filter, source: &Source) -> Result<Table> {
    let mut cases = cases(filter, source, Variant::Original, |workload| {
        [
            (IS_MATCH_SLICE, ours::is_match_slice(workload)),
            (VALIDATE_SLICE, ours::validate_slice(workload)),
        ]
    })?;
    for (case, workload) in cases.iter_mut().zip(chosen(filter)) {
        let wrong = Rc::new(last_values_wrong(workload, &case.entries[0].batch)?);
        let refusing = |name, runner| Entry::new(name, runner, Rc::clone(&wrong), Verdict::Refuse);
        case.entries.push(refusing(REFUSING, ours::validate_slice(workload)));
        case.entries.push(refusing(PRINTING, ours::validate_slice_and_print(workload)));
    }
    let cost = |label, subject, others| Ratio { label, sense: Sense::Cost, subject, others };
    Ok(Table {
        job: Job::Errors,
        variant: Variant::Original,
        title: "The cost of errors",
        note: "In a refused document the last value that the pattern checks has the wrong type. \
               Refusing gives the full error, with its pointer; printing also makes it a string.",
        cases,
        ratios: vec![
            cost("time of `validate_slice` ÷ `is_match_slice`", VALIDATE_SLICE, &[IS_MATCH_SLICE]),
            cost("time of refusing ÷ accepting", REFUSING, &[VALIDATE_SLICE]),
            cost("with printing", PRINTING, &[VALIDATE_SLICE]),
        ],
    })
}

fn last_values_wrong(workload: Workload, batch: &Batch) -> Result<Batch> {
    let mut judge = peer_json_text::on_bytes(workload);
    let mut accepts = |text: &str| judge.pass(&Batch::new(vec![text.into()])) == 1;
    let texts = batch.texts().iter().map(|text| damage::last_value_wrong(text, &mut accepts));
    texts.collect::<Option<_>>().map(Batch::new).context("a document has no value to make wrong")
}

fn typed_peers(workload: Workload) -> [(&'static str, Runner); 3] {
    [
        (SERDE_JSON, peer_serde::serde_json(workload)),
        (SONIC_RS, peer_simd::sonic_rs(workload)),
        (SIMD_JSON, peer_simd::simd_json(workload)),
    ]
}

fn to_fastest(subject: &'static str, others: &'static [&'static str]) -> Ratio {
    Ratio { label: "jsonm ÷ fastest peer", sense: Sense::Speed, subject, others }
}

fn chosen(filter: &Filter) -> impl Iterator<Item = Workload> {
    Workload::ALL.into_iter().filter(|workload| filter.has_data(workload.name()))
}

fn cases<R: IntoIterator<Item = (&'static str, Runner)>>(
    filter: &Filter,
    source: &Source,
    variant: Variant,
    runners: impl Fn(Workload) -> R,
) -> Result<Vec<Case>> {
    let case = |workload: Workload| {
        let batch = Batch::new(variant.apply(&source.documents(workload.name())?));
        Ok(Case::new(workload.name(), &Rc::new(batch), runners(workload)))
    };
    chosen(filter).map(case).collect()
}
