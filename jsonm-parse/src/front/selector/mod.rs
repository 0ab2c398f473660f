//! The two selector front ends, which lower to the IR as they read.

mod expr;
mod input;
mod jsonmatch;
mod jsonselect;
#[cfg(test)]
mod tests;

use crate::{Diagnostic, Source, ir::selector::Selector};

/// Parses Lloyd Hilaiel's JSONSelect, levels 1 to 3.
pub fn parse_jsonselect(source: &Source) -> Result<Selector, Diagnostic> {
    jsonselect::selector(&mut input::Input::new(source)?).map(Selector::Group)
}

/// Parses Sanity's JSONMatch.
pub fn parse_jsonmatch(source: &Source) -> Result<Selector, Diagnostic> {
    jsonmatch::selector(&mut input::Input::new(source)?).map(Selector::Path)
}
