//! Other people's data, in the folder that `JSONM_CORPUS` names.
//!
//! `workloads/` there has `NAME.json` or `NAME.jsonl` for each workload, and `webhooks.jsonl`.
//! `schemas/real/` has `NAME.schema.json`, and valid documents in `NAME.jsonl`, for any names.

use std::path::PathBuf;
use std::{env, fs};

use crate::{Value, Workload};

/// The folder of the real schemas, within the corpus.
pub const REAL_SCHEMAS: &str = "schemas/real";

/// The corpus, if there is one.
pub fn root() -> Option<PathBuf> {
    let root = env::var_os("JSONM_CORPUS").filter(|root| !root.is_empty())?;
    Some(root.into())
}

/// The name and the file of each real schema, by name. Without a corpus there are none.
pub fn real_schemas() -> Vec<(String, PathBuf)> {
    let files = root().and_then(|root| fs::read_dir(root.join(REAL_SCHEMAS)).ok());
    let named = |file: fs::DirEntry| {
        Some((file.file_name().to_str()?.strip_suffix(".schema.json")?.to_owned(), file.path()))
    };
    let mut schemas: Vec<_> = files.into_iter().flatten().flatten().filter_map(named).collect();
    schemas.sort();
    schemas
}

/// The schema of the workload, or the real schema, with this name.
pub fn schema(name: &str) -> Option<Value> {
    if let Some(workload) = Workload::named(name) {
        return crate::parse(workload.schema());
    }
    let (_, path) = real_schemas().into_iter().find(|(other, _)| other == name)?;
    crate::parse(&fs::read_to_string(path).ok()?)
}
