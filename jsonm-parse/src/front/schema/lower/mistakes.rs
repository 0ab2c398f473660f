//! Warnings about keywords that are valid, but do not do together what their author meant.

use super::Lowerer;
use crate::{
    Lint,
    front::schema::{
        registry::Site,
        tree::{Data, Json},
    },
    ir::Number,
    quoted,
    regex::{Dialect, Regex},
    source::EDITION_2,
    words::code,
};

const INTEGER_FORMATS: [&str; 9] =
    ["int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64", "uint"];

impl Lowerer<'_, '_> {
    pub(super) fn warn_of_mistakes(&mut self, site: &Site) {
        self.vet_enum(site);
        self.vet_required(site);
        self.vet_integer_format(site);
    }

    fn vet_enum(&mut self, site: &Site) {
        let is_allowed = |value: &Json| match value.data() {
            Data::Null => site.has_type("null") || site.is_set("nullable"),
            Data::Bool(_) => site.has_type("boolean"),
            Data::Number(Number::Float(float)) if float.fract() != 0.0 => site.has_type("number"),
            Data::Number(_) => site.has_type("number") || site.has_type("integer"),
            Data::String(_) => site.has_type("string") || site.has_type("file"),
            Data::Array(_) => site.has_type("array"),
            Data::Object(_) => site.has_type("object"),
        };
        let mut listed = site.elements("enum").iter().chain(site.get("const"));
        if let Some(refused) = site.get("type").and_then(|_| listed.find(|it| !is_allowed(it))) {
            let kind = refused.kind_name();
            let message = format!("this is {kind}, which `type` refuses, so it never matches");
            let help = "write a string in quotes, or add to `type`";
            self.warn(Lint::RefusedEnumMember, site, site.fault(refused, message).with_help(help));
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
            let is_forbidden = |key: &&Json| {
                let Some(key) = key.as_str() else { return false };
                let matches = |regex| Regex::parse(regex, Dialect::Ecma).ok()?.matches(key);
                let mut patterns = closed.members("patternProperties").iter();
                closed.property(key).is_none() && patterns.all(|it| matches(&it.key) == Some(false))
            };
            for part in &parts {
                let Some(key) = part.elements("required").iter().find(is_forbidden) else {
                    continue;
                };
                let line = closed.origin(closed.json.span());
                let message = format!(
                    "{} is required, but the schema at {}:{} has `additionalProperties: false` and does not list it",
                    quoted(key.as_str().unwrap_or_default()),
                    line.source.name,
                    line.line(),
                );
                let help = "list it under that schema's `properties`, or close the whole with `unevaluatedProperties: false`";
                self.warn(Lint::ForbiddenRequired, site, part.fault(key, message).with_help(help));
            }
        }
    }

    fn vet_integer_format(&mut self, site: &Site) {
        let Some(value) = site.get("format") else { return };
        let Some(name) = value.as_str().filter(|it| INTEGER_FORMATS.contains(it)) else { return };
        let is_below = |keyword, limit: i128| {
            Some(site.get(keyword)?.as_number()?.compare(Number::Integer(limit)).is_lt())
        };
        let is_unsigned =
            ["minimum", "exclusiveMinimum"].iter().any(|it| is_below(it, 0) == Some(false));
        let is_small =
            ["maximum", "exclusiveMaximum"].iter().any(|it| is_below(it, 1 << 63) == Some(true));
        let is_wide = matches!(name, "uint64" | "uint") && !is_unsigned && !is_small;
        let mut warn =
            |lint, message| self.warn(lint, site, site.fault(value, message).with_help(EDITION_2));
        let name = code(name);
        if site.has_type("number") {
            let message = format!(
                "a `number` is an `f64` even with the format {name}, so it takes fractions, and rounds integers above 2^53"
            );
            warn(Lint::IntegerFormat, message);
        } else if site.has_type("integer") && is_wide {
            let message = format!(
                "without `minimum: 0`, the format {name} gives an `i64`, so half of its values give `OutOfRange`"
            );
            warn(Lint::Uint64, message);
        }
    }
}
