//! Every keyword: the drafts that have it, and what its value must be.

use std::{collections::HashMap, ops::RangeInclusive, sync::LazyLock};

use super::{
    Draft::{self, Draft4, Draft6, Draft7, Draft201909, Draft202012},
    dialect::{Dialect, Vocabulary},
    tree::{Json, Member},
};
use crate::ir::Kind;

#[derive(Debug, Clone)]
pub(super) struct Keyword {
    pub drafts: RangeInclusive<Draft>,
    pub vocabulary: Vocabulary,
    pub takes: Takes,
    /// Whether it is about arrays or about objects. `--assume-types` infers the type from that.
    pub container: Option<Kind>,
}

/// What the value of a keyword must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    Anything,
    Bool,
    Number,
    Count,
    Text,
    Texts,
    TextsByKey,
    List,
    Schema,
    Schemas,
    SchemasByKey,
    /// Schemas by name, which apply only where they are referred to.
    Definitions,
    /// A schema, or before 2020-12 a list of them.
    Items,
    /// A schema or a list of keys, by key.
    Dependencies,
    /// A boolean in draft 4, and later a number.
    Exclusive,
    /// The name of a type, or a list of them.
    Types,
}

const EVERY: RangeInclusive<Draft> = Draft4..=Draft202012;
const FROM_6: RangeInclusive<Draft> = Draft6..=Draft202012;
const FROM_7: RangeInclusive<Draft> = Draft7..=Draft202012;
const FROM_2019: RangeInclusive<Draft> = Draft201909..=Draft202012;
const ONLY_2019: RangeInclusive<Draft> = Draft201909..=Draft201909;
const FROM_2020: RangeInclusive<Draft> = Draft202012..=Draft202012;

static KEYWORDS: LazyLock<HashMap<&str, Keyword>> = LazyLock::new(|| {
    use Vocabulary::{Always, Annotation, Applicator, Core, OpenApi, Unevaluated, Validation};
    let annotations = "title description default examples example deprecated readOnly writeOnly \
        $comment contentEncoding contentMediaType contentSchema discriminator $vocabulary id";
    let rows = [
        (annotations, EVERY, Annotation, Takes::Anything),
        ("$schema", EVERY, Core, Takes::Text),
        ("$id", FROM_6, Core, Takes::Text),
        ("$anchor", FROM_2019, Core, Takes::Text),
        ("$dynamicAnchor", FROM_2020, Core, Takes::Text),
        ("$recursiveAnchor", ONLY_2019, Core, Takes::Bool),
        ("$defs definitions", EVERY, Core, Takes::Definitions),
        ("$ref format", EVERY, Always, Takes::Text),
        ("$recursiveRef", ONLY_2019, Always, Takes::Text),
        ("$dynamicRef", FROM_2020, Always, Takes::Text),
        ("allOf anyOf oneOf", EVERY, Applicator, Takes::Schemas),
        ("not", EVERY, Applicator, Takes::Schema),
        ("if then else", FROM_7, Applicator, Takes::Schema),
        ("type", EVERY, Validation, Takes::Types),
        ("enum", EVERY, Validation, Takes::List),
        ("const", FROM_6, Validation, Takes::Anything),
        ("minimum maximum multipleOf", EVERY, Validation, Takes::Number),
        ("exclusiveMinimum exclusiveMaximum", EVERY, Validation, Takes::Exclusive),
        ("minLength maxLength", EVERY, Validation, Takes::Count),
        ("pattern", EVERY, Validation, Takes::Text),
        // Without `contains`, these say nothing about arrays.
        ("minContains maxContains", FROM_2019, Validation, Takes::Count),
        ("nullable", EVERY, OpenApi, Takes::Bool),
    ];
    let of_arrays = [
        ("items", EVERY, Applicator, Takes::Items),
        ("additionalItems", Draft4..=Draft201909, Applicator, Takes::Schema),
        ("prefixItems", FROM_2020, Applicator, Takes::Schemas),
        ("contains", FROM_6, Applicator, Takes::Schema),
        ("unevaluatedItems", FROM_2019, Unevaluated, Takes::Schema),
        ("minItems maxItems", EVERY, Validation, Takes::Count),
        ("uniqueItems", EVERY, Validation, Takes::Bool),
    ];
    let of_objects = [
        ("properties patternProperties", EVERY, Applicator, Takes::SchemasByKey),
        ("additionalProperties", EVERY, Applicator, Takes::Schema),
        ("propertyNames", FROM_6, Applicator, Takes::Schema),
        // The later meta-schemas keep it for compatibility.
        ("dependencies", EVERY, Applicator, Takes::Dependencies),
        ("dependentSchemas", FROM_2019, Applicator, Takes::SchemasByKey),
        ("unevaluatedProperties", FROM_2019, Unevaluated, Takes::Schema),
        ("minProperties maxProperties", EVERY, Validation, Takes::Count),
        ("required", EVERY, Validation, Takes::Texts),
        ("dependentRequired", FROM_2019, Validation, Takes::TextsByKey),
    ];
    let rows = (rows.into_iter().map(|row| (row, None)))
        .chain(of_arrays.map(|row| (row, Some(Kind::Array))))
        .chain(of_objects.map(|row| (row, Some(Kind::Object))));
    let keywords = rows.flat_map(|((names, drafts, vocabulary, takes), container)| {
        let keyword = Keyword { drafts, vocabulary, takes, container };
        names.split_whitespace().map(move |name| (name, keyword.clone()))
    });
    keywords.collect()
});

impl Keyword {
    pub fn named(name: &str) -> Option<&'static Self> {
        KEYWORDS.get(name)
    }

    /// The keyword that `name` is a slip away from, such as `minLength` for `minlength`.
    pub fn near(name: &str) -> Option<&'static str> {
        let tolerance = match name.len() {
            3..10 => 1,
            10..30 => 2,
            _ => return None,
        };
        let name = name.to_ascii_lowercase();
        let rivals = KEYWORDS.keys().filter(|it| it.len() > 3);
        let distances = rivals
            .filter(|it| it.len().abs_diff(name.len()) <= tolerance)
            .map(|&it| (strsim::osa_distance(&name, &it.to_ascii_lowercase()), it));
        distances.min().filter(|(distance, _)| *distance <= tolerance).map(|(_, it)| it)
    }

    pub fn is_in(&self, dialect: Dialect) -> bool {
        self.drafts.contains(&dialect.draft) && dialect.has(self.vocabulary)
    }

    /// Whether it can change an answer.
    pub fn asserts(&self) -> bool {
        !matches!(self.vocabulary, Vocabulary::Core | Vocabulary::Annotation)
    }
}

/// Whether `name` is a keyword whose value can be no string.
pub(super) fn refuses_string(name: &str) -> bool {
    use Takes::{Bool, Count, Exclusive, Items, Number, Schema};
    Keyword::named(name)
        .is_some_and(|it| matches!(it.takes, Bool | Number | Count | Exclusive | Schema | Items))
}

/// The schemas directly inside `schema`, each with what its keyword takes.
pub(super) fn subschemas(schema: &Json, dialect: Dialect) -> Vec<(Takes, &Json)> {
    let mut found = Vec::new();
    for Member { key, value, .. } in schema.members() {
        let Some(keyword) = Keyword::named(key).filter(|it| it.is_in(dialect)) else { continue };
        let mut add = |schema| found.push((keyword.takes, schema));
        match keyword.takes {
            Takes::Schema | Takes::Items if value.is_object() => add(value),
            Takes::Schemas | Takes::Items => value.elements().iter().for_each(add),
            Takes::SchemasByKey | Takes::Definitions | Takes::Dependencies => {
                value.members().iter().for_each(|member| add(&member.value));
            }
            _ => {}
        }
    }
    found
}
