//! The keywords of numbers and strings, and `enum` and `const`.

use std::ops::Bound;

use super::{Lowerer, count};
use crate::{
    Lint, Span,
    front::schema::{
        Draft,
        registry::Site,
        tree::{Data, Json, Member},
    },
    ir::{
        Array, Count, Cut, Decimal, Entry, Field, Format, Node, NodeId, Number, NumberClass,
        NumberTest, Object, Presence, StringTest, Width,
    },
    regex::{Dialect, Regex, RegexError},
    words::code,
};

impl Lowerer<'_, '_> {
    /// The test of numbers, if `site` has one or declares the type.
    pub(super) fn number(&mut self, site: &Site, is_declared: bool) -> Option<NodeId> {
        let class = match site.dialect.draft {
            _ if site.has_type("number") || !site.has_type("integer") => NumberClass::Any,
            Draft::Draft4 => NumberClass::Integer,
            _ => NumberClass::Whole,
        };
        let width = match site.get("format").and_then(Json::as_str) {
            Some("int32") => Some(Width::I32),
            Some("int64") => Some(Width::I64),
            _ => None,
        };
        let mut tests = vec![NumberTest::all(class)];
        tests[0].width = width.filter(|&it| it == Width::I32 && class != NumberClass::Any);
        let all = NumberTest::all(NumberClass::Any);
        if let Some(width) = width.filter(|_| self.asserts_formats(site)) {
            let [min, max] = width.range().map(|it| Bound::Included(Number::Integer(it)));
            tests.push(NumberTest { class: NumberClass::Whole, min, max, ..all });
        }
        let ends = [("minimum", "exclusiveMinimum"), ("maximum", "exclusiveMaximum")];
        for (plain, exclusive) in ends {
            let is_lower = plain == "minimum";
            for (keyword, is_exclusive) in [(plain, site.is_set(exclusive)), (exclusive, true)] {
                let Some(limit) = site.get(keyword).and_then(Json::as_number) else { continue };
                let bound = if is_exclusive { Bound::Excluded } else { Bound::Included };
                match limit {
                    Number::Float(it) if it.is_infinite() && is_lower == (it > 0.0) => {
                        return Some(self.push(site, Node::NEVER));
                    }
                    Number::Float(it) if it.is_infinite() => {}
                    _ if is_lower => tests.push(NumberTest { min: bound(by_value(limit)), ..all }),
                    _ => tests.push(NumberTest { max: bound(by_value(limit)), ..all }),
                }
            }
        }
        tests.extend(self.divisor(site).map(|it| NumberTest { multiple_of: Some(it), ..all }));
        if tests.len() == 1 && !is_declared {
            return None;
        }
        let parts = tests.into_iter().map(|test| self.push(site, Node::Number(test))).collect();
        Some(self.push(site, Node::All(parts)))
    }

    fn divisor(&mut self, site: &Site) -> Option<Decimal> {
        let value = site.get("multipleOf")?;
        let number = value.as_number()?;
        let divisor = Decimal::new(number).filter(|_| number.compare(Number::Integer(0)).is_gt());
        if divisor.is_none() {
            let message = "`multipleOf` must be above 0, and have at most 19 digits";
            self.registry.report.error(site.fault(value, message));
        }
        divisor
    }

    /// The test of strings, if `site` has one or declares the type.
    pub(super) fn string(&mut self, site: &Site, is_declared: bool) -> Option<NodeId> {
        let Some(length) = count(site, "minLength", "maxLength") else {
            return Some(self.push(site, Node::NEVER));
        };
        let mut tests = Vec::from_iter(self.format(site).map(StringTest::Format));
        tests.extend((length != Count::ANY).then_some(StringTest::Length(length)));
        if let Some(pattern) = site.get("pattern") {
            let regex = pattern.as_str().and_then(|text| self.regex(site, text, pattern.span()));
            tests.extend(regex.filter(|it| !it.matches_everything()).map(StringTest::Regex));
        }
        if tests.is_empty() {
            tests.push(is_declared.then_some(StringTest::Length(Count::ANY))?);
        }
        let parts = tests.into_iter().map(|test| self.push(site, Node::String(test))).collect();
        Some(self.push(site, Node::All(parts)))
    }

    fn asserts_formats(&self, site: &Site) -> bool {
        self.registry.options.assert_formats || site.dialect.asserts_formats
    }

    fn format(&self, site: &Site) -> Option<Format> {
        let format = Format::from_schema_name(site.get("format")?.as_str()?)?;
        (self.asserts_formats(site) || self.registry.options.typed_formats.contains(&format))
            .then_some(format)
    }

    /// Warns, once for each name, of a format that should be checked and is not.
    pub(super) fn vet_format(&mut self, site: &Site) {
        let Some(value) = site.get("format").filter(|_| self.asserts_formats(site)) else { return };
        let Some(name) = value.as_str() else { return };
        // OpenAPI has these to say how a value is stored or shown. They ask nothing of it.
        let is_remark = matches!(name, "float" | "double" | "password" | "binary");
        if self.format(site).is_none()
            && !matches!(name, "int32" | "int64")
            && !(is_remark && site.dialect.is_openapi)
        {
            let message = format!("the format {} is not checked", code(name));
            let warning = site.fault(value, &message);
            self.registry.report.warn_once(Lint::UncheckedFormat, &message, warning);
        }
    }

    /// The regex `text`, which is written at `span`.
    pub(super) fn regex(&mut self, site: &Site, text: &str, span: Span) -> Option<Regex> {
        let key = (text.to_owned(), site.dialect.is_early_openapi);
        if let Some(regex) = self.made.regexes.get(&key) {
            return Some(regex.clone());
        }
        let (origin, report) = (site.origin(span), &mut self.registry.report);
        let parsed =
            if key.1 { Regex::parse_ecma_5(text) } else { Regex::parse(text, Dialect::Ecma) };
        let refuse = |error: RegexError| {
            let part = text.get(error.span).unwrap_or_default();
            let at = if part.is_empty() { String::new() } else { format!(" at {}", code(part)) };
            let message = format!("this regex is refused{at}: {}", error.message);
            report.error(origin.diagnostic(message));
        };
        let regex = parsed.map_err(refuse).ok()?;
        if let Some(doubt) = regex.doubt() {
            report.warn(Lint::ForeignRegex, origin.diagnostic(doubt));
        }
        self.made.regexes.insert(key, regex.clone());
        Some(regex)
    }

    /// The nodes of `enum` and `const`.
    pub(super) fn literals(&mut self, site: &Site) -> Vec<NodeId> {
        let mut parts = Vec::new();
        if let Some(values) = site.get("enum").filter(|it| it.is_array()) {
            let branches = values.elements().iter().map(|it| self.literal(site, it)).collect();
            parts.push(self.push(site, Node::Or(branches)));
        }
        parts.extend(site.get("const").map(|value| self.literal(site, value)));
        parts
    }

    /// What matches the values that equal `value`.
    fn literal(&mut self, site: &Site, value: &Json) -> NodeId {
        let node = match value.data() {
            Data::Null => Node::Null,
            Data::Bool(value) => Node::Bool(Some(*value)),
            Data::Number(number) => match by_value(*number) {
                Number::Float(it) if it.is_infinite() => Node::NEVER,
                it @ Number::Float(_) => Node::Number(NumberTest::literal(NumberClass::Any, it)),
                it => Node::Number(NumberTest::literal(NumberClass::Whole, it)),
            },
            Data::String(text) => Node::String(StringTest::Literal(text.to_string())),
            Data::Array(elements) => {
                let entries =
                    elements.iter().map(|it| Entry::new(self.literal(site, it), Count::ONE));
                Node::Array(Array::new(vec![entries.collect()], Cut::Greedy))
            }
            Data::Object(_) => {
                let fields = value.members().iter().map(|Member { key, value, .. }| {
                    Field::new(key.to_string(), Presence::Required, self.literal(site, value))
                });
                Node::Object(Object { fields: fields.collect(), ..Object::default() })
            }
        };
        self.push_at(site, value, node)
    }
}

/// One spelling for each value: `1.0` becomes `1`. An integer outside 64 bits becomes the float
/// that it is in a document.
fn by_value(number: Number) -> Number {
    let fits = |it: i128| (i128::from(i64::MIN)..=i128::from(u64::MAX)).contains(&it);
    match number {
        Number::Float(it) if it.fract() == 0.0 && fits(it as i128) => Number::Integer(it as i128),
        Number::Integer(it) if !fits(it) && !fits(it as f64 as i128) => Number::Float(it as f64),
        other => other,
    }
}
