//! Warnings about keywords that are valid, but do not do together what their author meant.

use super::{Lowerer, vet::type_names};
use crate::{
    Lint,
    front::schema::{
        dynamic::Site,
        tree::{Data, Json},
    },
    ir::Number,
    lint::EDITION_2,
    quoted,
    regex::{Dialect, Regex},
    words::code,
};

const INTEGER_FORMATS: [&str; 9] =
    ["int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64", "uint"];

impl Lowerer<'_> {
    pub(super) fn warn_of_mistakes(&mut self, site: &Site) {
        self.vet_enum(site);
        self.vet_required(site);
        self.vet_integer_format(site);
    }

    fn vet_enum(&mut self, site: &Site) {
        let is_allowed = |value: &&Json| {
            let has_type = |name| type_names(site).any(|it| it.as_str() == Some(name));
            match value.data() {
                Data::Null => {
                    has_type("null") || site.get("nullable").and_then(Json::as_bool) == Some(true)
                }
                Data::Bool(_) => has_type("boolean"),
                Data::Number(Number::Float(float)) if float.fract() != 0.0 => has_type("number"),
                Data::Number(_) => has_type("number") || has_type("integer"),
                Data::String(_) => has_type("string") || has_type("file"),
                Data::Array(_) => has_type("array"),
                Data::Object(_) => has_type("object"),
            }
        };
        let listed =
            site.get("enum").map_or(&[][..], Json::elements).iter().chain(site.get("const"));
        if let Some(refused) =
            listed.filter(|_| site.get("type").is_some()).find(|it| !is_allowed(it))
        {
            let message = format!(
                "this is {}, which `type` refuses, so it never matches",
                refused.kind_name()
            );
            let warning = self
                .fault(site, refused, message)
                .with_help("write a string in quotes, or add to `type`");
            self.warn(Lint::RefusedEnumMember, site, warning);
        }
    }

    /// `additionalProperties` sees only the `properties` beside it, not those of other parts.
    fn vet_required(&mut self, site: &Site) {
        let is_closed =
            |it: &&Site| it.get("additionalProperties").and_then(Json::as_bool) == Some(false);
        let extends = site.get("allOf").is_some()
            || (site.get("$ref").is_some() && site.lone_reference().is_none());
        let parts = if extends { self.with_bases(site) } else { vec![site.clone()] };
        for closed in parts.iter().filter(is_closed) {
            let patterns = closed.get("patternProperties").map_or(&[][..], Json::members);
            let is_allowed = |key: &str| {
                closed.get("properties").is_some_and(|it| it.get(key).is_some())
                    || patterns.iter().any(|it| {
                        Regex::parse(&it.key, Dialect::Ecma).ok().and_then(|it| it.matches(key))
                            != Some(false)
                    })
            };
            for part in &parts {
                let mut required = part.get("required").map_or(&[][..], Json::elements).iter();
                let Some(key) = required.find(|it| it.as_str().is_some_and(|key| !is_allowed(key)))
                else {
                    continue;
                };
                let line = self.navigator.registry.origin(closed, closed.json.span());
                let message = format!(
                    "{} is required, but the schema at {}:{} has `additionalProperties: false` and does not list it",
                    quoted(key.as_str().unwrap_or_default()),
                    line.source.name,
                    line.line(),
                );
                let help = "list it under that schema's `properties`, or close the whole with `unevaluatedProperties: false`";
                let warning = self.fault(part, key, message).with_help(help);
                self.warn(Lint::ForbiddenRequired, site, warning);
            }
        }
    }

    fn vet_integer_format(&mut self, site: &Site) {
        let Some(value) = site.get("format") else { return };
        let Some(name) = value.as_str().filter(|name| INTEGER_FORMATS.contains(name)) else {
            return;
        };
        let has_type = |name| type_names(site).any(|it| it.as_str() == Some(name));
        let bound = |keyword| site.get(keyword).and_then(Json::as_number);
        let at_least = |keyword, least: i128| {
            bound(keyword).map(|it| it.compare(Number::Integer(least)).is_ge())
        };
        let is_unsigned =
            at_least("minimum", 0) == Some(true) || at_least("exclusiveMinimum", 0) == Some(true);
        let is_small =
            ["maximum", "exclusiveMaximum"].iter().any(|it| at_least(it, 1 << 63) == Some(false));
        let (lint, message) = if has_type("number") {
            (
                Lint::IntegerFormat,
                format!(
                    "a `number` is an `f64` even with the format {}, so it takes fractions, and rounds integers above 2^53",
                    code(name)
                ),
            )
        } else if has_type("integer")
            && matches!(name, "uint64" | "uint")
            && !is_unsigned
            && !is_small
        {
            (
                Lint::Uint64,
                format!(
                    "without `minimum: 0`, the format {} gives an `i64`, so half of its values give `OutOfRange`",
                    code(name)
                ),
            )
        } else {
            return;
        };
        let warning = self.fault(site, value, message).with_help(EDITION_2);
        self.warn(lint, site, warning);
    }
}
