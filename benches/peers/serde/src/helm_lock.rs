//! The types of `helm_lock.jsonm`.

use serde::Deserialize;

use crate::field::Text;

/// A Helm lock file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Root<'a> {
    #[serde(borrow)]
    dependencies: Vec<Dependency<'a>>,
    digest: Digest<'a>,
    generated: Timestamp<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Dependency<'a> {
    #[serde(borrow)]
    name: Text<'a>,
    repository: Text<'a>,
    version: Text<'a>,
}

matching!(Digest, "sha256:[0-9a-f]{64}");
matching!(
    Timestamp,
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})"
);
