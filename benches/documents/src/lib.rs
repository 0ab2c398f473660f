//! The documents: read from a corpus or generated, then respelled or damaged.

pub mod damage;
mod generate;
mod tree;
mod variant;

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use contest::{Workload, corpus};

pub use self::variant::Variant;

/// The name of the events of many kinds that selectors and sets read.
pub const WEBHOOKS: &str = "webhooks";

/// Where documents come from.
pub enum Source {
    /// A folder laid out as [`corpus`] describes.
    Corpus(PathBuf),
    /// Seeded stand-ins for the workloads.
    Generated,
}

impl Source {
    /// The corpus, if `JSONM_CORPUS` names one.
    pub fn from_env() -> Self {
        corpus::root().map_or(Self::Generated, Self::Corpus)
    }

    /// The names of the real schemas, which only a corpus has.
    pub fn real_schemas(&self) -> Vec<String> {
        match self {
            Self::Corpus(_) => corpus::real_schemas().into_iter().map(|(name, _)| name).collect(),
            Self::Generated => Vec::new(),
        }
    }

    /// The documents of the workload or the real schema with this name, or of [`WEBHOOKS`].
    pub fn documents(&self, name: &str) -> Result<Vec<String>> {
        match self {
            Self::Corpus(root) if name == WEBHOOKS || Workload::named(name).is_some() => {
                read(&root.join("workloads"), name)
            }
            Self::Corpus(root) => read(&root.join(corpus::REAL_SCHEMAS), name),
            Self::Generated => Ok(match Workload::named(name) {
                Some(workload) => generate::workload(workload),
                None => generate::webhooks(),
            }),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Corpus(_) => "the corpus in `$JSONM_CORPUS`",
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
        serde_json::from_str::<contest::Value>(text)
            .with_context(|| format!("document {} of {} is not JSON", index + 1, path.display()))?;
    }
    Ok(texts)
}
