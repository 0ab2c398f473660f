//! A value that is read as a schema, and its keywords as its dialect sees them.

use super::ResourceId;
use crate::{
    Diagnostic, Source, Span,
    front::schema::{
        dialect::Dialect,
        keyword::{Keyword, Takes},
        tree::{Json, Member},
    },
    ir::{Kind, Origin},
};

#[derive(Debug, Clone)]
pub(crate) struct Schema {
    pub json: Json,
    pub resource: ResourceId,
    pub dialect: Dialect,
    /// The text of the document that holds it.
    pub(super) source: Source,
    /// `json`, with what a `$ref` leads to in the place of each keyword's value that is one.
    pub(super) spliced: Option<Json>,
}

impl Schema {
    /// The value of the keyword `name`, unless the dialect ignores it here.
    pub fn get(&self, name: &str) -> Option<&Json> {
        let value = self.spliced.as_ref().unwrap_or(&self.json).get(name)?;
        let keyword = Keyword::named(name).filter(|keyword| keyword.is_in(self.dialect))?;
        let is_hidden = keyword.asserts()
            && !matches!(name, "$ref" | "nullable")
            && self.dialect.ignores_siblings(&self.json);
        (!is_hidden).then_some(value)
    }

    /// Whether it has a keyword that `is_wanted`, and that its dialect does not ignore.
    fn has_keyword(&self, is_wanted: impl Fn(&str, &Keyword) -> bool) -> bool {
        self.json.members().iter().any(|Member { key, .. }| {
            Keyword::named(key).is_some_and(|it| is_wanted(key, it)) && self.get(key).is_some()
        })
    }

    pub fn has_any(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.get(keyword).is_some())
    }

    /// Whether it has a keyword about arrays, or about objects.
    pub fn is_about(&self, container: Kind) -> bool {
        self.has_keyword(|_, keyword| keyword.container == Some(container))
    }

    pub fn is_set(&self, keyword: &str) -> bool {
        self.get(keyword).and_then(Json::as_bool) == Some(true)
    }

    pub fn elements(&self, keyword: &str) -> &[Json] {
        self.get(keyword).map_or(&[], Json::elements)
    }

    pub fn members(&self, keyword: &str) -> &[Member] {
        self.get(keyword).map_or(&[], Json::members)
    }

    /// The schema under `key` in its `properties`.
    pub fn property(&self, key: &str) -> Option<&Json> {
        self.get("properties")?.get(key)
    }

    /// The one value or the several under `type`.
    pub fn type_names(&self) -> &[Json] {
        self.get("type").map_or(&[], Json::one_or_more)
    }

    pub fn has_type(&self, name: &str) -> bool {
        self.type_names().iter().any(|it| it.as_str() == Some(name))
    }

    /// Its `$ref`, if nothing else in it can change an answer.
    pub fn lone_reference(&self) -> Option<&Json> {
        self.get("$ref").filter(|_| !self.has_keyword(|name, it| name != "$ref" && it.asserts()))
    }

    /// The `$ref` that stands in the place of the value of `member`, if one does.
    pub fn misplaced_reference<'m>(&self, member: &'m Member) -> Option<&'m Json> {
        let reference = member.value.reference()?;
        let takes = Keyword::named(&member.key)?.takes;
        let may_be_object =
            matches!(takes, Takes::Anything | Takes::Schema | Takes::Items | Takes::Definitions);
        (!may_be_object && self.get(&member.key).is_some()).then_some(reference)
    }

    /// The bytes `span` of its document.
    pub fn origin(&self, span: Span) -> Origin {
        Origin { source: self.source.clone(), span }
    }

    /// A diagnostic about `value`, which is in its document.
    pub fn fault(&self, value: &Json, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(&self.source, value.span(), message)
    }
}
