//! The options of a [`Build`], and the checks of those that hold names or Rust.

use std::path::Path;

use itertools::Itertools;
use jsonm_parse::{Diagnostic, nearest, pattern::Format, schema};

use super::{Build, Draft};
use crate::project::Options;

/// # What is generated
impl Build {
    /// Whether to generate types, `from_slice` and `from_value`. On by default.
    pub fn types(&mut self, on: bool) -> &mut Self {
        self.schema_options.is_untyped = !on;
        self
    }

    /// Whether the types implement `Serialize` and a `Deserialize` that validates. Off by default.
    pub fn serde(&mut self, on: bool) -> &mut Self {
        self.options.serde = on;
        self
    }

    /// Adds an `extern "C"` validator for each pattern, and writes their header to `path`.
    pub fn c_header(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.c_header = Some(path.as_ref().to_owned());
        self
    }

    /// Whether strings are `String`s in place of `Cow`s, so that no type has a lifetime. Off by
    /// default.
    pub fn owned(&mut self, on: bool) -> &mut Self {
        self.options.owned = on;
        self
    }

    /// Whether the types implement `jsonm_runtime::ToJson`. Off by default.
    pub fn to_json(&mut self, on: bool) -> &mut Self {
        self.options.to_json = on;
        self
    }

    /// Adds a derive, such as `"Eq"` or `"schemars::JsonSchema"`, to each type. `Eq`, `Hash`,
    /// `PartialOrd`, `Ord`, `Copy` and `Default` are left off a type that cannot have them.
    pub fn derive(&mut self, path: impl AsRef<str>) -> &mut Self {
        self.options.derives.push(path.as_ref().to_owned());
        self
    }

    /// Gives every string with this `format` a Rust type, as `uuid as uuid::Uuid` does for one. The
    /// format is named as in a pattern or as in a schema: `"datetime"` or `"date-time"`.
    pub fn format_type(
        &mut self,
        format: impl AsRef<str>,
        rust_type: impl AsRef<str>,
    ) -> &mut Self {
        self.options.format_types.push((format.as_ref().to_owned(), rust_type.as_ref().to_owned()));
        self
    }

    /// Reads the def called `name` as `rust_type`, and generates no type for it.
    pub fn replace(&mut self, name: impl AsRef<str>, rust_type: impl AsRef<str>) -> &mut Self {
        self.options.replacements.push((name.as_ref().to_owned(), rust_type.as_ref().to_owned()));
        self
    }

    /// Sets how many bytes of memory a typed value may take for each byte of its text. Past that,
    /// parsing gives an error.
    pub fn memory_ratio(&mut self, ratio: u32) -> &mut Self {
        self.options.memory_ratio = Some(ratio);
        self
    }

    /// Whether a warning about a pattern or a schema is an error. Off by default. The advisory
    /// warnings, such as those about types that lose data, are still only printed.
    pub fn deny_warnings(&mut self, on: bool) -> &mut Self {
        self.warning_levels.are_denied = on;
        self
    }

    /// Silences the warnings with this [name](crate::Warning::name), such as `"lossy-any-of"`.
    pub fn allow(&mut self, name: impl AsRef<str>) -> &mut Self {
        self.warning_levels.allowed.push(name.as_ref().to_owned());
        self
    }
}

/// # How schemas are read
impl Build {
    /// Keeps only this def, component or `operationId`, and what it reaches. Each call adds one.
    pub fn only(&mut self, name: impl AsRef<str>) -> &mut Self {
        self.schema_options.only.push(name.as_ref().to_owned());
        self
    }

    /// Reads the references that start with the URI `prefix` from the file or folder at `path`.
    /// Nothing is ever fetched from a network.
    pub fn resource(&mut self, prefix: impl AsRef<str>, path: impl AsRef<Path>) -> &mut Self {
        self.schema_options.resources.push((prefix.as_ref().to_owned(), path.as_ref().to_owned()));
        self
    }

    /// Sets the draft of schemas that have no `$schema`. The default is 2020-12.
    pub fn draft(&mut self, draft: Draft) -> &mut Self {
        self.schema_options.draft = draft;
        self
    }

    /// Whether `format` is checked. Off by default.
    pub fn assert_formats(&mut self, on: bool) -> &mut Self {
        self.schema_options.assert_formats = on;
        self
    }

    /// Whether, with no `type`, object keywords imply `"object"` and array keywords `"array"`. Off
    /// by default.
    pub fn assume_types(&mut self, on: bool) -> &mut Self {
        self.schema_options.assume_types = on;
        self
    }

    /// Whether an absent property gets its `default`, so that its field is no `Option`. Off by
    /// default.
    pub fn defaults(&mut self, on: bool) -> &mut Self {
        self.schema_options.defaults = on;
        self
    }

    /// Whether the members that a schema allows but does not name are kept, in a field `extra`. Off
    /// by default.
    pub fn keep_unknown(&mut self, on: bool) -> &mut Self {
        self.schema_options.keep_unknown = on;
        self
    }
}

/// The options of `build` as the generator and the loader take them, or their faults.
pub(super) fn checked(build: &Build) -> Result<(Options, schema::Options), Vec<Diagnostic>> {
    let (given, mut faults) = (&build.options, build.warning_levels.unknown_names());
    for path in &given.derives {
        faults.extend(syntax_fault::<syn::Path>(path, "the path of a derive"));
    }
    for (_, rust_type) in given.format_types.iter().chain(&given.replacements) {
        faults.extend(syntax_fault::<syn::Type>(rust_type, "a Rust type"));
    }
    let (mut format_types, mut typed_formats) = (Vec::new(), Vec::new());
    for (name, rust_type) in &given.format_types {
        for format in formats_named(name).map_err(|fault| faults.push(fault)).unwrap_or_default() {
            format_types.push((format.name().to_owned(), rust_type.clone()));
            typed_formats.push(format);
        }
    }
    let types = !build.schema_options.is_untyped;
    let options = Options {
        types,
        serde: given.serde && types,
        to_json: given.to_json && types,
        c_exports: build.c_header.is_some(),
        format_types,
        ..given.clone()
    };
    faults.extend(conflict(&options.format_types).or_else(|| conflict(&options.replacements)));
    if given.memory_ratio == Some(0) {
        faults.push(Diagnostic::unplaced("the memory ratio must be at least 1"));
    }

    let schema_options = schema::Options { typed_formats, ..build.schema_options.clone() };
    if faults.is_empty() { Ok((options, schema_options)) } else { Err(faults) }
}

fn syntax_fault<T: syn::parse::Parse>(text: &str, noun: &str) -> Option<Diagnostic> {
    let error = syn::parse_str::<T>(text).err()?;
    let fault = Diagnostic::unplaced(format!("`{text}` is not {noun}: {error}"));
    Some(fault.with_help("give one, as seen from the crate's root"))
}

/// The formats with this name in a pattern or in a schema. `email` is one in each.
fn formats_named(name: &str) -> Result<Vec<Format>, Diagnostic> {
    let in_schemas = Format::IN_SCHEMAS.into_iter().filter_map(|it| Some((it.schema_name()?, it)));
    let in_patterns = Format::IN_JSONM.into_iter().map(|format| (format.name(), format));
    let known = in_patterns.chain(in_schemas).collect_vec();
    let formats = known.iter().filter(|it| it.0 == name).map(|it| it.1).dedup().collect_vec();
    if formats.is_empty() {
        let fault =
            Diagnostic::unplaced(format!("`{name}` is no format of strings that jsonm checks"));
        return Err(fault.suggesting(nearest(name, known.iter().map(|it| it.0))));
    }
    Ok(formats)
}

/// The fault of a name that is given two different types.
fn conflict(types: &[(String, String)]) -> Option<Diagnostic> {
    types.iter().enumerate().find_map(|(index, (name, second))| {
        let (_, first) = types[..index].iter().find(|it| it.0 == *name && it.1 != *second)?;
        Some(Diagnostic::unplaced(format!("`{name}` is given two types, `{first}` and `{second}`")))
    })
}
