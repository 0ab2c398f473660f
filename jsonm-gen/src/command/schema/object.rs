//! Schemas of objects.

use std::collections::HashSet;

use jsonm_parse::{
    pattern::{Count, Field, Group, NodeId, Object, Presence, StringTest},
    regex::Regex,
};
use jsonm_runtime::parse_value;
use serde_json::Value;

use super::{
    Bias, Converter,
    build::{Keywords, any_of, counted, described, merged, one},
    loss::Loss,
};

/// The most regex keys of one object that are converted. Each may have to exclude all before it.
const MAX_PATTERNS: usize = 64;

/// A regex of keys, and its pattern in ECMA-262.
type Converted<'p> = (&'p Regex, String);

impl<'p> Converter<'p> {
    pub fn object(&mut self, object: &'p Object, bias: Bias) -> Value {
        let Object { fields, rules, size } = object;
        let (mut properties, mut required) = (Keywords::new(), Vec::new());
        for field in fields {
            let schema = match field.presence {
                Presence::Forbidden => false.into(),
                _ => self.property(&field.key, field.value, bias),
            };
            let default = field.default.iter().flat_map(|it| parse_value(it.json.as_bytes()));
            let schema = default.map(|value| one("default", value)).fold(schema, merged);
            properties.insert(field.key.clone(), described(schema, field.doc.as_deref()));
            required.extend((field.presence == Presence::Required).then_some(&*field.key));
        }

        let mut patterns = Keywords::new();
        let mut earlier = Vec::new();
        let regexes = rules.iter().filter(|rule| rule.key.is_some()).count();
        for rule in rules.iter().take(MAX_PATTERNS) {
            let Some(regex) = &rule.key else { break };
            // Joining patterns would renumber their groups.
            let is_joinable = |pattern: &String| regexes == 1 || !may_refer_back(pattern);
            let Some(pattern) = regex.to_ecma_key().filter(is_joinable) else { break };
            let schema = described(self.node(rule.value, bias), rule.doc.as_deref());
            patterns.entry(exclusive(regex, &pattern, fields, &earlier)).or_insert(schema);
            earlier.push((regex, pattern));
        }

        let others = match &rules[earlier.len()..] {
            [] => false.into(),
            [rule] if rule.key.is_none() => {
                described(self.node(rule.value, bias), rule.doc.as_deref())
            }
            rest => {
                let loose = any_of(self.each(rest.iter().map(|rule| &rule.value), bias));
                self.approximate(Loss::Regex, bias, loose)
            }
        };
        counted(assemble(properties, required, patterns, others), "Properties", *size)
    }

    /// Keeps the keys that must be there, the values that other members may have, and the total.
    pub fn groups(&mut self, groups: &'p [Group], bias: Bias) -> Value {
        let (mut properties, mut required) = (Keywords::new(), Vec::new());
        let mut others = Vec::new();
        let mut named = HashSet::new();
        for group in groups {
            match (&group.first.key, &group.rest[..]) {
                (StringTest::Literal(key), []) if group.count.min > 0 && named.insert(key) => {
                    properties.insert(key.clone(), self.property(key, group.first.value, bias));
                    required.push(&**key);
                }
                _ => others.extend(group.pairs().map(|pair| &pair.value)),
            }
        }
        let others = any_of(self.each(others, bias));
        let schema = assemble(properties, required, Keywords::new(), others);
        let mut counts = groups.iter().map(|group| group.count);
        let min = counts.clone().fold(0_u32, |sum, count| sum.saturating_add(count.min));
        let max = counts.try_fold(0_u32, |sum, count| sum.checked_add(count.max?));
        self.approximate(Loss::Groups, bias, counted(schema, "Properties", Count { min, max }))
    }

    fn property(&mut self, key: &'p str, value: NodeId, bias: Bias) -> Value {
        self.keys.push(key);
        let schema = self.node(value, bias);
        self.keys.pop();
        schema
    }
}

fn assemble(properties: Keywords, required: Vec<&str>, patterns: Keywords, others: Value) -> Value {
    let entries = [
        Some(("type", "object".into())),
        (!properties.is_empty()).then(|| ("properties", properties.into())),
        (!required.is_empty()).then(|| ("required", required.into())),
        (!patterns.is_empty()).then(|| ("patternProperties", patterns.into())),
        (others != true).then_some(("additionalProperties", others)),
    ];
    entries.into_iter().flatten().collect()
}

/// The `pattern` of `regex`, less the keys that a field or an earlier regex governs. JSON Schema
/// applies every pattern that fits a key, where a jsonm object applies only the first.
fn exclusive(regex: &Regex, pattern: &str, fields: &[Field], earlier: &[Converted]) -> String {
    // ajv refuses a pattern that fits a named key when it is read without the `u` flag, and then a
    // class with characters above U+FFFF holds others too.
    let is_misread = pattern.contains(|c| c > '\u{ffff}');
    let named =
        fields.iter().filter(|field| is_misread || regex.matches(&field.key) != Some(false));
    let named = named.map(|field| format!("{}$", escaped(&field.key)));
    let overlapping = earlier.iter().filter(|(other, _)| !regex.is_disjoint(other));
    let excluded: Vec<_> = named.chain(overlapping.map(|(_, pattern)| pattern.clone())).collect();
    if excluded.is_empty() {
        return pattern.to_owned();
    }
    format!("^(?!{}){}", excluded.join("|"), pattern.strip_prefix('^').unwrap_or(pattern))
}

fn may_refer_back(pattern: &str) -> bool {
    pattern.as_bytes().windows(2).any(|pair| matches!(pair, [b'\\', b'1'..=b'9' | b'k']))
}

fn escaped(text: &str) -> String {
    let escape = |c| r"^$\.*+?()[]{}|".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}
