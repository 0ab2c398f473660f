//! All that generated code uses. Users check that code in, so releases only add to this module.

pub use serde;
pub use serde_json::{self, Value};

pub use crate::{Error, IntoOwned, format::*, regex::*};

/// What selectors use.
pub mod select {
    pub use crate::select::*;
}

/// What C exports use.
pub mod c {
    pub use crate::c::{Outcome, Validate, run};
}
