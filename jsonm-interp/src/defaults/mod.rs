//! Checks the defaults of fields against their own patterns.

mod conflicts;

use std::{
    collections::{HashMap, HashSet},
    hash::RandomState,
};

use jsonm_parse::{
    Diagnostic, Lint,
    lint::EDITION_2,
    pattern::{
        Field, FileId, Node, NodeId, NumberClass, NumberSet, NumberTest, Object, Program, Width,
    },
    quoted,
};
use petgraph::{algo::kosaraju_scc, graphmap::DiGraphMap};
use serde_json::Value;

use crate::Matcher;

/// An object, and the index of one of its fields.
type FieldId = (NodeId, usize);

/// Leads from each default to those that fill its gaps.
type Needs = DiGraphMap<FieldId, (), RandomState>;

/// Removes every default that cannot be used, and reports it: with an error in a pattern, and with
/// a warning in a schema, where a default is only an annotation.
///
/// A default cannot be used if it does not match its field's pattern, or if filling in the keys
/// that it lacks never ends, as in `def List = { "next"?: List = {} };`.
pub fn settle_defaults(program: &mut Program) -> Vec<Diagnostic> {
    let fields = fields_with_defaults(program);
    let mut reasons = HashMap::new();
    let (mut needs, mut diagnostics) = (Needs::default(), Vec::new());
    for &(file, id, field) in &fields {
        match needed_defaults(program, file, field, &mut diagnostics) {
            Ok(needed) => needs.extend(needed.into_iter().map(|other| (id, other))),
            Err(reason) => _ = reasons.insert(id, reason),
        }
    }
    let endless = "never ends: it lacks a key whose default leads back to itself";
    reasons.extend(on_cycles(&needs).into_iter().map(|id| (id, endless.to_owned())));

    let mut reported = HashSet::new();
    for (file, id, field) in fields {
        let (Some(reason), Some(default)) = (reasons.get(&id), &field.default) else { continue };
        // `...Base` and `allOf` copy fields.
        if !reported.insert((default.origin.source.name.clone(), default.origin.span.clone())) {
            continue;
        }
        let message = format!("the default of {} {reason}", quoted(&field.key));
        let diagnostic = default.origin.diagnostic(message);
        diagnostics.push(match program[file].is_schema() {
            false => diagnostic.with_help("change the default, or the pattern"),
            true => diagnostic.with_help("the field gets no default").warning(Lint::InvalidDefault),
        });
    }
    for (object, index) in reasons.into_keys() {
        program.edit(object, |node| {
            if let Node::Object(object) = node {
                object.fields[index].default = None;
            }
        });
    }
    diagnostics.extend(conflicts::warnings(program));
    diagnostics
        .sort_by_key(|it| it.location().map(|(source, span)| (source.name.clone(), span.start)));
    diagnostics.dedup();
    diagnostics
}

/// Every field in use that has a default, with a file that reaches it.
fn fields_with_defaults(program: &Program) -> Vec<(FileId, FieldId, &Field)> {
    let roots = program.files().filter_map(|(id, it)| Some((id, it.root?)));
    let mut pending: Vec<_> =
        roots.chain(program.defs().map(|(_, it)| (it.file, it.body))).collect();
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    while let Some((file, node)) = pending.pop() {
        if !seen.insert(node) {
            continue;
        }
        let merged = program.merged(node);
        pending.extend(program[node].children().into_iter().chain(merged).map(|it| (file, it)));
        if let Node::Object(object) = &program[node] {
            let fields = object.fields.iter().enumerate().filter(|(_, it)| it.default.is_some());
            found.extend(fields.map(|(index, field)| (file, (node, index), field)));
        }
    }
    found
}

/// The defaults that fill the gaps in the default of `field`, or else what is wrong with it.
/// `warnings` gets one if it matches, but its type cannot hold it.
fn needed_defaults(
    program: &Program,
    file: FileId,
    field: &Field,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<FieldId>, String> {
    let Some(default) = &field.default else { return Ok(Vec::new()) };
    let value: Value =
        serde_json::from_str(&default.json).map_err(|error| format!("cannot be read: {error}"))?;
    let matcher = Matcher::of_node(program, file, field.value);
    if let Some(fault) = matcher.errors(&value).first() {
        return Err(format!("does not match its pattern: {fault}"));
    }
    let (mut needed, mut pending) = (Vec::new(), vec![(field.value, &value)]);
    while let Some((node, value)) = pending.pop() {
        match (&program[node], value) {
            (Node::Object(object), Value::Object(members)) => {
                let absent = object.fields.iter().enumerate().filter(|(_, field)| {
                    field.default.is_some() && !members.contains_key(&field.key)
                });
                needed.extend(absent.map(|(index, _)| (node, index)));
                let tested = members.iter().map(|(key, it)| Some((pattern_of(object, key)?, it)));
                pending.extend(tested.flatten());
            }
            (array @ Node::Array(_), Value::Array(elements)) => {
                let entries = array.children();
                for element in elements {
                    let entry = entries.iter().find(|&&entry| matcher.matches(entry, element));
                    pending.extend(entry.map(|&entry| (entry, element)));
                }
            }
            (Node::Ref(def), _) => pending.push((program[*def].body, value)),
            (Node::Number(test), Value::Number(number))
                if program[file].is_schema() && !fits_field(test, number) =>
            {
                let message = format!(
                    "the default of {} does not fit its Rust type, so a document without that key is refused, and `default()` panics",
                    quoted(&field.key)
                );
                let warning = default.origin.diagnostic(message).warning(Lint::DefaultOutOfRange);
                warnings.push(warning.with_help(EDITION_2));
            }
            // Of the operands that match, the first gives the type.
            (other, _) => {
                let operand =
                    other.operands().into_iter().find(|&operand| matcher.matches(operand, value));
                pending.extend(operand.map(|operand| (operand, value)));
            }
        }
    }
    Ok(needed)
}

/// Whether the field of a schema's number can hold `number`, which passes `test`.
fn fits_field(test: &NumberTest, number: &serde_json::Number) -> bool {
    let is_unsigned = NumberSet::new(test).integers.is_some_and(|[low, _]| low >= 0);
    let [least, most] =
        test.width.unwrap_or(if is_unsigned { Width::U64 } else { Width::I64 }).range();
    let value = number.as_i128().or_else(|| number.as_f64().map(|float| float as i128));
    matches!(test.class, NumberClass::Any | NumberClass::Float)
        || value.is_some_and(|it| (least..=most).contains(&it))
}

/// What tests the value under `key`.
fn pattern_of(object: &Object, key: &str) -> Option<NodeId> {
    let named = object.fields.iter().find(|field| field.key == key).map(|field| field.value);
    named.or_else(|| {
        let mut rules = object.rules.iter();
        let rule = rules.find(|it| it.key.as_ref().is_none_or(|it| it.matches(key) != Some(false)));
        rule.map(|rule| rule.value)
    })
}

/// The fields from which following `needs` never ends.
fn on_cycles(needs: &Needs) -> HashSet<FieldId> {
    let mut endless = HashSet::new();
    // Each component comes after those that it needs.
    for fields in kosaraju_scc(needs) {
        let is_endless = |other| other == fields[0] || endless.contains(&other);
        if fields.len() > 1 || needs.neighbors(fields[0]).any(is_endless) {
            endless.extend(fields);
        }
    }
    endless
}

#[cfg(test)]
mod tests {
    use jsonm_parse::{Language, Loader, Source};

    use super::*;

    fn program(text: &str) -> Program {
        let mut loader = Loader::new();
        loader.load_source(Source::new("a.jsonm", text), Language::Jsonm).unwrap();
        loader.finish()
    }

    fn messages(text: &str) -> Vec<String> {
        settle_defaults(&mut program(text)).iter().map(|it| it.message().to_owned()).collect()
    }

    #[test]
    fn defaults_that_match_are_kept() {
        let text = r#"def Page = { "size"?: u8[1, 50] = 10, "next"?: Page | null = null };
            { "page"?: Page = {}, "pages"?: [(Page)*] = [{ "next": {} }], "x"?: float = 1.0 }"#;
        let mut program = program(text);
        assert_eq!(settle_defaults(&mut program), []);
        assert_eq!(fields_with_defaults(&program).len(), 5);
    }

    #[test]
    fn a_default_that_does_not_match_is_an_error_at_its_line() {
        let text = "def Unused = {\n\"a\"?: [(int)*] = [1, -1] };\n{ \"b\"?: float = 1 }";
        let faults = settle_defaults(&mut program(text));
        let shown: Vec<_> = faults.iter().map(Diagnostic::to_string).collect();
        assert!(
            shown[0].starts_with(r#"error: the default of "a" does not match its pattern: /1"#)
        );
        assert!(
            shown[0].contains("a.jsonm:2:18") && shown[1].contains("a.jsonm:3:17"),
            "{shown:?}"
        );
    }

    #[test]
    fn in_a_schema_it_is_dropped_with_a_warning() {
        let mut program = program(r#"{ "a"?: string = null, "b"?: int = 1 }"#);
        program[FileId(0)].language = None;
        assert!(matches!(&settle_defaults(&mut program)[..], [only] if only.is_warning()));
        assert!(matches!(fields_with_defaults(&program)[..], [(_, _, field)] if field.key == "b"));
    }

    #[test]
    fn a_default_that_needs_itself_is_refused() {
        for text in [
            r#"def A = { "a"?: A = {} }; A"#,
            r#"def A = { "a"?: [(null | A)*] = [null, { "a": [{}] }] }; A"#,
            r#"def A = { "a"?: { *: A } = { "k": {} } }; A"#,
        ] {
            assert!(matches!(&messages(text)[..], [only] if only.contains("never ends")), "{text}");
        }
        assert_eq!(messages(r#"def A = { "a"?: {} | A = {} }; A"#), [""; 0]);
    }
}
