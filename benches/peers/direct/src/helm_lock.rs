//! The types of `helm_lock.jsonm`.

use jsony::Jsony;
use structio::Structio;

use crate::field::{Checked, Text};

/// A Helm lock file.
#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
pub struct Root<'a> {
    dependencies: Vec<Dependency<'a>>,
    digest: Text<'a>,
    generated: Text<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Dependency<'a> {
    name: Text<'a>,
    repository: Text<'a>,
    version: Text<'a>,
}

impl Checked for Root<'_> {
    fn is_valid(&self) -> bool {
        is_match!("sha256:[0-9a-f]{64}", self.digest)
            && is_match!(
                r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})",
                self.generated
            )
    }
}
