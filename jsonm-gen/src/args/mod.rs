//! Turns arguments into inputs. Here are those about warnings and schemas, which every command that
//! loads a pattern shares.

mod pattern;
mod program;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use jsonm_parse::schema::Draft;
pub use pattern::{Pattern, PatternArgs, load};
pub use program::{ProgramArgs, Query};

#[derive(clap::Args)]
pub struct WarningArgs {
    /// Make warnings errors, except the advisory ones
    #[arg(long)]
    pub deny_warnings: bool,
    /// Silence the warnings with this name
    #[arg(long = "allow", value_name = "NAME", value_delimiter = ',')]
    pub allowed: Vec<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Schemas")]
pub struct SchemaArgs {
    /// Read the references that start with the URI PREFIX from the file or folder at PATH
    #[arg(long = "resource", value_name = "PREFIX=PATH", value_parser = resource)]
    pub resources: Vec<(String, PathBuf)>,
    /// The draft of schemas that have no $schema [default: 2020-12]
    #[arg(long, value_parser = drafts())]
    pub draft: Option<Draft>,
    /// Check `format`
    #[arg(long)]
    pub assert_formats: bool,
    /// With no `type`, let object keywords imply "object", and array keywords "array"
    #[arg(long)]
    pub assume_types: bool,
}

/// Splits `NAME=VALUE` at its first `=`.
pub fn assignment(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        None | Some(("", _) | (_, "")) => Err("it needs a `=` with text on both sides"),
        Some((name, value)) => Ok((name.into(), value.into())),
    }
}

/// A URI may hold a `=` too, so the path is the longest that exists.
fn resource(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (prefix, path) = assignment(text)?;
    let mut splits =
        text.match_indices('=').map(|(at, _)| (text[..at].into(), text[at + 1..].into()));
    Ok(splits.find(|(_, path): &(_, PathBuf)| path.exists()).unwrap_or((prefix, path.into())))
}

fn drafts() -> impl TypedValueParser<Value = Draft> {
    PossibleValuesParser::new(Draft::ALL.map(Draft::name))
        .try_map(|name| Draft::from_name(&name).ok_or("unknown draft"))
}
