//! The name of each warning, and which warnings a run reports.

use std::collections::BTreeMap;

use crate::{Diagnostic, words::nearest};

/// The most warnings of one [advisory](Lint::is_advisory) sort that a run reports.
const MAX_ADVISORIES: usize = 50;

/// The help of a warning that only other types can cure.
pub const EDITION_2: &str = "the types of edition 1 cannot change; `--edition 2` is the cure";

macro_rules! lints {
    ($($(#[$doc:meta])* $variant:ident $name:literal,)*) => {
        /// A sort of warning.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Lint { $($(#[$doc])* $variant,)* }

        impl Lint {
            /// Every sort.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What `--allow` calls it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

lints! {
    /// A pattern is spelled as if it meant something else.
    PatternTrap "pattern-trap",
    /// A pattern matches nothing, or has a part that never counts.
    PatternLogic "pattern-logic",
    /// A field or a variant got a name that says nothing.
    UnclearName "unclear-name",
    /// Items take far more memory than text.
    CostlyItems "costly-items",
    /// A chain of types was cut.
    LongChain "long-chain",
    /// An output that jsonm had not written was set aside.
    Backup "backup",
    /// A schema file repeats a key.
    RepeatedKey "repeated-key",
    /// A keyword has no effect.
    IgnoredKeyword "ignored-keyword",
    /// A format is not checked.
    UncheckedFormat "unchecked-format",
    /// A regex seems to be meant for another engine.
    ForeignRegex "foreign-regex",
    /// A def lists itself in its `allOf`.
    ExtendsItself "extends-itself",
    /// A schema has `properties` but no `type`.
    MissingType "missing-type",
    /// A reference leads nowhere, or not where its base says.
    BrokenReference "broken-reference",
    /// A `$schema` is not known.
    UnknownMetaSchema "unknown-meta-schema",
    /// A default cannot be used.
    InvalidDefault "invalid-default",
    /// A YAML tag is not obeyed.
    YamlTag "yaml-tag",
    /// A `$ref` stands where no schema does.
    MisplacedRef "misplaced-ref",
    /// Another media type of a body should have been read.
    MediaType "media-type",
    /// A schema's `type` refuses a member of its `enum`.
    RefusedEnumMember "refused-enum-member",
    /// `additionalProperties: false` forbids a required property.
    ForbiddenRequired "forbidden-required",
    /// The first branch that matches drops what a later one names.
    LossyAnyOf "lossy-any-of",
    /// A type drops what another part of its schema names.
    LossyAllOf "lossy-all-of",
    /// Unknown members are dropped in spite of `--keep-unknown`.
    DroppedUnknown "dropped-unknown",
    /// What is written from a parsed value may not match again.
    Unwritable "unwritable",
    /// `format: uint64` gives an `i64`.
    Uint64 "uint64",
    /// `number` with an integer format gives an `f64`.
    IntegerFormat "integer-format",
    /// A format that need not apply narrows a field.
    ConditionalFormat "conditional-format",
    /// `null` is valid, but the type has no place for it.
    UnheldNull "unheld-null",
    /// A default does not fit its field's type.
    DefaultOutOfRange "default-out-of-range",
    /// Filling defaults in can make a document invalid.
    ConflictingDefaults "conflicting-defaults",
    /// Types repeat so much that the output is large.
    LargeOutput "large-output",
}

impl Lint {
    /// The sort that `--allow` calls `name`.
    pub fn named(name: &str) -> Result<Self, Diagnostic> {
        Self::ALL.iter().copied().find(|lint| lint.name() == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(|lint| lint.name()));
            Diagnostic::unplaced(format!("no warning is called `{name}`"))
                .with_help(format!("the names are {}", names.join(", ")))
                .suggesting(nearest(name, names))
        })
    }

    /// Whether it came after the release of the files that it is about. Denying it would break their
    /// builds, so `--deny-warnings` only prints it.
    pub fn is_advisory(self) -> bool {
        self >= Self::YamlTag
    }

    /// Whether it is of no use to someone who generates no types.
    pub fn is_about_types(self) -> bool {
        self >= Self::LossyAnyOf
    }
}

/// What the user has asked for about warnings.
#[derive(Debug, Clone, Default)]
pub struct WarningLevels {
    /// The names of the warnings to leave out.
    pub allowed: Vec<String>,
    /// Whether the others are errors, unless they are advisory.
    pub are_denied: bool,
}

impl WarningLevels {
    /// Whether `warning` is to be left out.
    pub fn allows(&self, warning: &Diagnostic) -> bool {
        warning.lint().is_some_and(|lint| self.allowed.iter().any(|name| name == lint.name()))
    }

    /// The faults of the allowed names that no warning has.
    pub fn unknown_names(&self) -> Vec<Diagnostic> {
        self.allowed.iter().filter_map(|name| Lint::named(name).err()).collect()
    }

    /// The warnings to report among `findings`, or all that is to be reported if some are errors.
    pub fn apply(&self, findings: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        let (mut reported, mut counts) = (self.unknown_names(), BTreeMap::new());
        for finding in findings.into_iter().filter(|it| !self.allows(it)) {
            if let Some(lint) = finding.lint().filter(|lint| lint.is_advisory())
                && *counts.entry(lint).and_modify(|count| *count += 1).or_insert(1) > MAX_ADVISORIES
            {
                continue;
            }
            reported.push(if self.are_denied { finding.denied() } else { finding });
        }
        for (lint, count) in counts.into_iter().filter(|it| it.1 > MAX_ADVISORIES) {
            let message =
                format!("{} more warnings of this sort are not shown", count - MAX_ADVISORIES);
            reported.push(Diagnostic::unplaced(message).warning(lint));
        }
        if reported.iter().all(Diagnostic::is_warning) { Ok(reported) } else { Err(reported) }
    }
}
