//! The peers of selectors (`serde_json_path`, rsonpath) and of sets (quamina).
//!
//! Each compiles its query once, outside the timed loop.

use std::rc::Rc;

use anyhow::Result;
use contest::{Runner, Value, built, kept, parse};
use quamina::{MatcherBuildMode, QuaminaBuilder};
use rsonpath::engine::error::EngineError;
use rsonpath::engine::{Compiler, Engine, RsonpathEngine};
use rsonpath::input::BorrowedBytes;
use rsonpath::result::MatchSpan;
use serde_json_path::JsonPath;

/// Runs a JSONPath query on a parsed value.
pub fn json_path_on_value(query: &str) -> Result<Runner> {
    let path = JsonPath::parse(query)?;
    let findings = nodes_of(path.clone());
    Ok(Runner::on_value(move |value| kept(path.query(value))).finding(findings))
}

/// Parses with `serde_json`, then runs a JSONPath query.
pub fn json_path_on_bytes(query: &str) -> Result<Runner> {
    let path = JsonPath::parse(query)?;
    let findings = nodes_of(path.clone());
    let runner = Runner::on_bytes(move |json| {
        serde_json::from_slice::<Value>(json).is_ok_and(|value| kept(path.query(&value)))
    });
    Ok(runner.finding(findings))
}

/// Parses with `serde_json`, puts `new` in place of each node of a JSONPath query, and writes the
/// document again. Its finding is that document.
pub fn json_path_replace(query: &str, new: Value) -> Result<Runner> {
    let path = JsonPath::parse(query)?;
    let replace = move |json: &[u8]| {
        let mut value = serde_json::from_slice::<Value>(json).ok()?;
        let nodes = path.query_located(&value);
        let pointers: Vec<String> = nodes.locations().map(|at| at.to_json_pointer()).collect();
        for pointer in pointers {
            if let Some(node) = value.pointer_mut(&pointer) {
                node.clone_from(&new);
            }
        }
        serde_json::to_string(&value).ok()
    };
    let timed = replace.clone();
    Ok(Runner::on_bytes(move |json| built(timed(json).ok_or(())))
        .finding(move |text| Some(vec![parse(&replace(text.as_bytes())?)?])))
}

fn nodes_of(path: JsonPath) -> impl Fn(&str) -> Option<Vec<Value>> {
    move |text| Some(path.query(&parse(text)?).into_iter().cloned().collect())
}

/// Runs a JSONPath query on text, unless rsonpath does not support the query.
///
/// It asks for approximate spans, which may end in white space, because exact matches are copied.
pub fn rsonpath(query: &str) -> Result<Option<Runner>> {
    let Ok(engine) = RsonpathEngine::compile_query(&rsonpath_syntax::parse(query)?) else {
        return Ok(None);
    };
    let timed = engine.clone();
    let runner = Runner::on_bytes(move |json| built(spans(&timed, json))).finding(move |text| {
        let node =
            |span: &MatchSpan| parse(&text[span.start_idx()..span.end_idx().min(text.len())]);
        spans(&engine, text.as_bytes()).ok()?.iter().map(node).collect()
    });
    Ok(Some(runner))
}

fn spans(engine: &RsonpathEngine, json: &[u8]) -> Result<Vec<MatchSpan>, EngineError> {
    let mut spans = Vec::new();
    engine.approximate_spans(&BorrowedBytes::new(json), &mut spans)?;
    Ok(spans)
}

/// Tells which of `patterns` an event matches. Its findings are the patterns' indices.
pub fn quamina(patterns: &[String]) -> Result<Runner> {
    let mut matcher = QuaminaBuilder::<usize>::new().with_arena_byte_budget(1 << 30).build()?;
    matcher.set_matcher_build_mode(MatcherBuildMode::BuiltForSpeed);
    for (index, pattern) in patterns.iter().enumerate() {
        matcher.add_pattern(index, pattern)?;
    }
    let matcher = Rc::new(matcher);
    let timed = Rc::clone(&matcher);
    Ok(Runner::on_bytes(move |json| built(timed.matches_for_event(json))).finding(move |text| {
        let indices = matcher.matches_for_event(text.as_bytes()).ok()?;
        Some(indices.into_iter().map(Value::from).collect())
    }))
}
