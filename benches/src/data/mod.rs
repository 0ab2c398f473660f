//! The documents: read from a corpus or generated, then respelled or damaged.

pub mod damage;
mod generate;
mod tree;
mod variant;

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use anyhow::{Context, Result, ensure};
use contest::Workload;

pub use self::variant::Variant;

/// The name of the events of many kinds that selectors and sets read.
pub const WEBHOOKS: &str = "webhooks";

pub enum Source {
    /// A folder with `NAME.json` or `NAME.jsonl` for each workload, and `webhooks.jsonl`.
    Corpus(PathBuf),
    Generated,
}

impl Source {
    pub fn from_env() -> Self {
        match env::var_os("JSONM_CORPUS") {
            Some(corpus) if !corpus.is_empty() => {
                Self::Corpus(Path::new(&corpus).join("workloads"))
            }
            _ => Self::Generated,
        }
    }

    /// The documents of the workload with this name, or of [`WEBHOOKS`].
    pub fn documents(&self, name: &str) -> Result<Vec<String>> {
        match self {
            Self::Corpus(dir) => read(dir, name),
            Self::Generated => Ok(match Workload::ALL.into_iter().find(|w| w.name() == name) {
                Some(workload) => generate::workload(workload),
                None => generate::webhooks(),
            }),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Corpus(_) => "the corpus in `$JSONM_CORPUS/workloads`",
            Self::Generated => "generated from the workloads' schemas, with a fixed seed",
        })
    }
}

fn read(dir: &Path, name: &str) -> Result<Vec<String>> {
    let whole = dir.join(format!("{name}.json"));
    let is_whole = whole.exists();
    let path = if is_whole { whole } else { dir.join(format!("{name}.jsonl")) };
    let text =
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let texts = if is_whole { vec![text] } else { text.lines().map(String::from).collect() };
    ensure!(!texts.is_empty(), "{} is empty", path.display());
    for (index, text) in texts.iter().enumerate() {
        serde_json::from_str::<serde::de::IgnoredAny>(text)
            .with_context(|| format!("document {} of {} is not JSON", index + 1, path.display()))?;
    }
    Ok(texts)
}
