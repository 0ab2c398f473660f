//! Which rules a schema is read by.

use super::{Draft, tree::Json};

/// A draft, and what a meta-schema or an OpenAPI document changes about it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub draft: Draft,
    pub is_openapi: bool,
    /// Whether it is that of OpenAPI 2.0 or 3.0, which is no draft of JSON Schema.
    pub is_early_openapi: bool,
    /// Whether a schema within an OpenAPI document chose it for itself, with `$schema` alone.
    pub is_own: bool,
    pub asserts_formats: bool,
    lacks_applicators: bool,
    lacks_unevaluated: bool,
    lacks_validation: bool,
}

/// A set of keywords that a dialect has or lacks as a whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    /// Identifiers and places to keep schemas.
    Core,
    /// Keywords that never change an answer.
    Annotation,
    /// `$ref` and its kin, and `format`: they assert in every dialect.
    Always,
    Applicator,
    Unevaluated,
    Validation,
    OpenApi,
}

impl Dialect {
    /// Draft 7 also ignores what stands beside `$ref`, and has the later keywords that authors borrow,
    /// such as `const`.
    pub fn of_early_openapi() -> Self {
        Self { is_early_openapi: true, ..Self::of(Draft::Draft7) }
    }

    pub fn of(draft: Draft) -> Self {
        Self { draft, ..Self::default() }
    }

    /// The dialect of an official meta-schema. Real files vary its scheme and its ending.
    pub fn official(uri: &str) -> Option<Self> {
        let (_, address) = uri.trim_end_matches(['#', '/']).split_once("://")?;
        let draft = match address.strip_prefix("json-schema.org/") {
            Some(path) => match path.trim_end_matches("schema").trim_end_matches("hyper-") {
                "draft-04/" | "draft-05/" => Draft::Draft4,
                "draft-06/" => Draft::Draft6,
                "draft-07/" => Draft::Draft7,
                "draft/2019-09/" => Draft::Draft201909,
                "draft/2020-12/" | "" => Draft::Draft202012,
                _ => return None,
            },
            None if address.starts_with("spec.openapis.org/oas/3.") => Draft::Draft202012,
            None => return None,
        };
        Some(Self::of(draft))
    }

    /// This dialect with only the vocabularies that the `$vocabulary` object `listed` names.
    /// Fails with a required vocabulary that is not known.
    pub fn with_vocabularies(self, listed: &Json) -> Result<Self, &str> {
        let mut dialect = Self {
            lacks_applicators: true,
            lacks_unevaluated: true,
            lacks_validation: true,
            ..self
        };
        for member in listed.members() {
            let official = member.key.strip_prefix("https://json-schema.org/draft/");
            match official.and_then(|path| path.rsplit('/').next()) {
                Some("applicator") => {
                    dialect.lacks_applicators = false;
                    dialect.lacks_unevaluated &= self.draft != Draft::Draft201909;
                }
                Some("unevaluated") => dialect.lacks_unevaluated = false,
                Some("validation") => dialect.lacks_validation = false,
                Some("format-assertion") => dialect.asserts_formats = true,
                None if member.value.as_bool() == Some(true) => return Err(&member.key),
                _ => {}
            }
        }
        Ok(dialect)
    }

    pub fn has(self, vocabulary: Vocabulary) -> bool {
        match vocabulary {
            Vocabulary::Core | Vocabulary::Annotation | Vocabulary::Always => true,
            Vocabulary::Applicator => !self.lacks_applicators,
            Vocabulary::Unevaluated => !self.lacks_unevaluated,
            Vocabulary::Validation => !self.lacks_validation,
            Vocabulary::OpenApi => self.is_openapi,
        }
    }

    /// Whether `schema` has a `$ref` beside which every other assertion is ignored.
    pub fn ignores_siblings(self, schema: &Json) -> bool {
        self.draft <= Draft::Draft7 && schema.get("$ref").is_some()
    }
}
