//! Who takes part, and in which program.

use anyhow::{Result, ensure};

use crate::programs::{Program, Programs, Remote};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contestant {
    /// The heading of its column.
    pub label: &'static str,
    pub program: Program,
    /// Its name within the program.
    pub function: &'static str,
    /// Whether it accepts some documents that the pattern refuses.
    pub is_lax: bool,
    /// Whether it may have no runner for some subjects.
    pub is_partial: bool,
}

impl Contestant {
    pub const fn new(label: &'static str, program: Program, function: &'static str) -> Self {
        Self { label, program, function, is_lax: false, is_partial: false }
    }

    const fn lax(self) -> Self {
        Self { is_lax: true, ..self }
    }

    pub const fn labelled(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// The same function in the baseline's program.
    pub fn baseline(self) -> Self {
        let program = Program { is_baseline: true, ..self.program };
        Self { label: "baseline", program, is_partial: true, ..self }
    }

    pub fn runner(self, programs: &mut Programs<'_>, subject: &str) -> Result<Option<Remote>> {
        let Some(connection) = programs.connect(self.program)? else { return Ok(None) };
        let runner = connection.runner(self.function, subject)?;
        ensure!(runner.is_some() || self.is_partial, "{} cannot run `{subject}`", self.label);
        Ok(runner)
    }
}

const WORKLOADS: Program = Program::new("ours-workloads");
const ORDERED_WORKLOADS: Program = Program { preserves_order: true, ..WORKLOADS };
const SCHEMAS: Program = Program::new("ours-schemas");
const SELECTORS: Program = Program::new("ours-selectors");
pub const LANGUAGES: Program = Program::new("ours-languages");
const SETS: Program = Program::new("ours-sets");
const PEERS: Program = Program::new("peers-default-map");
const ORDERED_PEERS: Program = Program::new("peers-preserve-order");

macro_rules! contestants {
    ($($name:ident = $label:literal, $program:ident, $function:literal $(, $method:ident)?;)*) => {
        $(pub const $name: Contestant = Contestant::new($label, $program, $function)$(.$method())?;)*
    };
}

contestants! {
    IS_MATCH_SLICE = "jsonm `is_match_slice`", WORKLOADS, "is_match_slice";
    VALIDATE_SLICE = "jsonm `validate_slice`", WORKLOADS, "validate_slice";
    PRINTING = "jsonm, refusing and printing", WORKLOADS, "validate_slice_and_print";
    FROM_SLICE = "jsonm `from_slice`", WORKLOADS, "from_slice";
    IS_MATCH = "jsonm `is_match`", WORKLOADS, "is_match";
    ORDERED_IS_MATCH = "jsonm `is_match`", ORDERED_WORKLOADS, "is_match";
    WRITE_JSON = "jsonm `write_json`", WORKLOADS, "write_json";
    SCHEMA_IS_MATCH_SLICE = "jsonm `is_match_slice`", SCHEMAS, "is_match_slice";
    SCHEMA_IS_MATCH = "jsonm `is_match`", SCHEMAS, "is_match";
    SELECT_SLICE = "jsonm `select_slice`", SELECTORS, "select_slice";
    SELECT = "jsonm `select`", SELECTORS, "select";
    REPLACE_SLICE = "jsonm `replace_slice`", SELECTORS, "replace_slice";
    CLASSIFY_SLICE = "jsonm `classify_slice`", SETS, "classify_slice";
    ONE_FIELD = "jsonm, one field", SETS, "one_field";

    MACRO = "jsonschema macro", PEERS, "macro_on_value";
    ORDERED_MACRO = "jsonschema macro", ORDERED_PEERS, "macro_on_value";
    PARSE_THEN_MACRO = "serde_json + macro", PEERS, "macro_on_bytes";
    JSON_TEXT = "jsonschema `JsonText`", PEERS, "json_text";
    CORVUS_ON_VALUE = "corvus", ORDERED_PEERS, "corvus_on_value";
    CORVUS_ON_BYTES = "corvus", ORDERED_PEERS, "corvus_on_bytes";
    SERDE_JSON = "serde_json", PEERS, "serde_json";
    SONIC_RS = "sonic-rs", PEERS, "sonic_rs";
    SIMD_JSON = "simd-json", PEERS, "simd_json";
    STRUCTIO_READ = "structio", PEERS, "structio_read", lax;
    JSONY_READ = "jsony", PEERS, "jsony_read", lax;
    STRUCTIO_WRITE = "structio", PEERS, "structio_write";
    JSONY_WRITE = "jsony", PEERS, "jsony_write";
    PATH_ON_VALUE = "serde_json_path", PEERS, "path_on_value";
    PATH_ON_BYTES = "serde_json + serde_json_path", PEERS, "path_on_bytes";
    PATH_REPLACE = "serde_json + serde_json_path", PEERS, "path_replace";
    QUAMINA = "quamina", PEERS, "quamina";
}

/// It has no filters.
pub const RSONPATH: Contestant =
    Contestant { is_partial: true, ..Contestant::new("rsonpath", PEERS, "rsonpath") };
