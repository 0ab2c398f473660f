//! The jobs on the six workloads.

use anyhow::{Context, Result};
use contest::Workload;
use documents::{Source, Variant, damage};

use super::Job;
use crate::contestants::*;
use crate::options::Filter;
use crate::programs::{Programs, Texts};
use crate::table::{Case, Entry, Ratio, Table, Verdict};

const TYPED_PEERS: [Contestant; 5] = [SERDE_JSON, SONIC_RS, SIMD_JSON, STRUCTIO_READ, JSONY_READ];

pub fn bytes(filter: &Filter, source: &Source, variant: Variant) -> Result<Table> {
    let checkers = [IS_MATCH_SLICE, PARSE_THEN_MACRO, JSON_TEXT, CORVUS_ON_BYTES];
    let contestants = [&checkers[..], &TYPED_PEERS].concat();
    let note = "A typed parse also tells whether bytes are valid, so the typed peers compete here.";
    let cases = cases(filter, source, variant, &contestants)?;
    Ok(Table {
        variant,
        ..Table::against_peers(Job::Bytes, "Check bytes", note, cases, &contestants)
    })
}

pub fn typed(filter: &Filter, source: &Source, variant: Variant) -> Result<Table> {
    let contestants = [&[FROM_SLICE], &TYPED_PEERS[..]].concat();
    let title = "Bytes to checked types";
    let note = "The peers fill types that borrow their strings, and check the same regexes, ranges \
                and sizes. Dropping the value is timed too.";
    let cases = cases(filter, source, variant, &contestants)?;
    Ok(Table { variant, ..Table::against_peers(Job::Typed, title, note, cases, &contestants) })
}

pub fn write(filter: &Filter, source: &Source) -> Result<Table> {
    let contestants = [WRITE_JSON, STRUCTIO_WRITE, JSONY_WRITE];
    let note = "Each appends to a buffer that is reused. Speeds count the text that was read, of \
                which pull_request's types keep little.";
    let cases = cases(filter, source, Variant::Original, &contestants)?;
    Ok(Table::against_peers(Job::Write, "Types to bytes", note, cases, &contestants))
}

pub fn value(filter: &Filter, source: &Source) -> Result<Table> {
    let contestants = [IS_MATCH, MACRO];
    let note = "Speeds count the text that the `serde_json::Value` was parsed from.";
    let cases = cases(filter, source, Variant::Original, &contestants)?;
    Ok(Table::against_peers(Job::Value, "Check a value", note, cases, &contestants))
}

pub fn ordered_value(filter: &Filter, source: &Source) -> Result<Table> {
    let contestants = [ORDERED_IS_MATCH, ORDERED_MACRO, CORVUS_ON_VALUE];
    let title = "Check a value, with `preserve_order`";
    let note = "Any dependency can turn this feature of serde_json on for a whole program.";
    let cases = cases(filter, source, Variant::Original, &contestants)?;
    Ok(Table::against_peers(Job::OrderedValue, title, note, cases, &contestants))
}

pub fn key_order(filter: &Filter, source: &Source) -> Result<Table> {
    let checking = IS_MATCH_SLICE.labelled("jsonm `is_match_slice`, shuffled");
    let reading = FROM_SLICE.labelled("jsonm `from_slice`, shuffled");
    let mut cases = cases(filter, source, Variant::Original, &[IS_MATCH_SLICE, FROM_SLICE])?;
    for case in &mut cases {
        let shuffled = Variant::Shuffled.apply(&case.entries[0].texts).into();
        case.entries.extend([checking, reading].map(|it| Entry::new(it, &case.label, &shuffled)));
    }
    let ratios = vec![
        Ratio::speed("`is_match_slice`: shuffled ÷ in order", checking, &[IS_MATCH_SLICE]),
        Ratio::speed("`from_slice`: shuffled ÷ in order", reading, &[FROM_SLICE]),
    ];
    let note = "Each object's keys are shuffled anew, so no order can be learnt.";
    Ok(Table::new(Job::KeyOrder, "The order of keys", note, cases, ratios))
}

pub fn errors(filter: &Filter, source: &Source, programs: &mut Programs<'_>) -> Result<Table> {
    let refusing = VALIDATE_SLICE.labelled("jsonm, refusing");
    let mut cases = cases(filter, source, Variant::Original, &[IS_MATCH_SLICE, VALIDATE_SLICE])?;
    for case in &mut cases {
        let wrong = last_values_wrong(case, programs)?;
        let entry = |it| Entry { expected: Verdict::Refuse, ..Entry::new(it, &case.label, &wrong) };
        case.entries.extend([refusing, PRINTING].map(entry));
    }
    let ratios = vec![
        Ratio::cost(
            "time of `validate_slice` ÷ `is_match_slice`",
            VALIDATE_SLICE,
            &[IS_MATCH_SLICE],
        ),
        Ratio::cost("time of refusing ÷ accepting", refusing, &[VALIDATE_SLICE]),
        Ratio::cost("with printing", PRINTING, &[VALIDATE_SLICE]),
    ];
    let note = "In a refused document the last value that the pattern checks has the wrong type. \
                Refusing gives the full error, with its pointer; printing also makes it a string.";
    Ok(Table::new(Job::Errors, "The cost of errors", note, cases, ratios))
}

fn last_values_wrong(case: &Case, programs: &mut Programs<'_>) -> Result<Texts> {
    let judge = IS_MATCH_SLICE.runner(programs, &case.label)?.context("there is no judge")?;
    // A program that has failed is reported by the next request.
    let accepts = |text: &str| judge.accepts(text).unwrap_or(false);
    let texts = case.entries[0].texts.iter().map(|text| damage::last_value_wrong(text, accepts));
    texts.collect::<Option<_>>().context("a document has no value to make wrong")
}

fn cases(
    filter: &Filter,
    source: &Source,
    variant: Variant,
    contestants: &[Contestant],
) -> Result<Vec<Case>> {
    let case =
        |name| Ok(Case::new(name, &variant.apply(&source.documents(name)?).into(), contestants));
    let names = Workload::ALL.map(Workload::name);
    names.into_iter().filter(|name| filter.has_data(name)).map(case).collect()
}
