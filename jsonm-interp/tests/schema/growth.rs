//! A schema ten times as large costs about ten times as much, on a stack that does not grow.

use jsonm_parse::{Loader, Source, limits::MAX_PATH_NODES, pattern::Program};
use serde_json::{Value, json};

fn reference(n: usize) -> Value {
    json!({"$ref": format!("#/$defs/d{n}")})
}

fn defs(count: usize, def: impl Fn(usize) -> Value) -> Value {
    json!({"$ref": "#/$defs/d0", "$defs": Value::from_iter((0..count).map(|n| (format!("d{n}"), def(n))))})
}

fn list(count: usize, element: impl Fn(usize) -> Value) -> Value {
    (0..count).map(element).collect()
}

fn tagged(key: &str, n: usize) -> Value {
    json!({"type": "object", "properties": {key: {"const": n}}, "required": [key]})
}

fn load(text: &str) -> Result<Program, String> {
    let mut loader = Loader::new();
    loader.load_schema_source(Source::new("a.json", text)).map_err(|it| it[0].to_string())?;
    Ok(loader.finish())
}

/// The most nodes on a path from a def that follows no ref.
fn height(program: &Program) -> usize {
    let (mut level, mut height) = (Vec::from_iter(program.defs().map(|(_, def)| def.body)), 0);
    while !level.is_empty() && height <= MAX_PATH_NODES {
        level = level.iter().flat_map(|&node| program[node].children()).collect();
        level.sort();
        level.dedup();
        height += 1;
    }
    height
}

#[test]
fn cost_is_in_proportion() {
    type Family = (&'static str, fn(usize) -> Value);
    let families: [Family; 9] = [
        ("ring", |size| {
            defs(
                size,
                |n| json!({"type": "object", "properties": {"a": reference((n + 1) % size)}}),
            )
        }),
        ("ring of merges", |size| {
            defs(
                size,
                |n| json!({"properties": {"a": {"allOf": [reference((n + 1) % size)], "required": ["b"]}}}),
            )
        }),
        ("enums", |size| {
            let words =
                |from: usize| json!({"enum": list(size, |n| format!("w{}", from + n).into())});
            json!({"type": "string", "allOf": [words(0), words(size / 2)]})
        }),
        ("consts", |size| json!({"oneOf": list(size, |n| json!({"const": n}))})),
        (
            "tags",
            |size| json!({"oneOf": list(size, |n| tagged("kind", n)), "properties": {"id": {"type": "string"}}}),
        ),
        ("no tags", |size| json!({"oneOf": list(size, |n| tagged(&format!("k{n}"), n))})),
        (
            "parts",
            |size| json!({"allOf": list(size, |n| tagged(&format!("k{n}"), n)), "unevaluatedProperties": false}),
        ),
        (
            "conditions",
            |size| json!({"type": "object", "allOf": list(size, |n| json!({"if": tagged("kind", n), "then": tagged(&format!("k{n}"), n)}))}),
        ),
        ("product of unions", |size| {
            let union = |n| json!({"oneOf": list(2, |tag| tagged(&format!("k{n}"), tag))});
            json!({"allOf": list(size, union)})
        }),
    ];
    for (name, family) in families {
        let [small, large] = [130, 1_300].map(|size| {
            let (text, mut program) = (family(size).to_string(), None);
            let cost = allocation_counter::measure(|| program = Some(load(&text).unwrap()));
            assert!(height(&program.unwrap()) <= MAX_PATH_NODES, "{name}");
            cost.bytes_total
        });
        assert!(large < 20 * small, "{name}: {small} bytes, then {large}");
    }
}

#[test]
fn schemas_that_double_at_each_step_stay_small() {
    let shapes: [fn(Value, Value) -> Value; 4] = [
        |a, b| json!({"allOf": [a, b]}),
        |a, b| json!({"oneOf": [a, {"not": b}], "unevaluatedProperties": false}),
        |a, b| json!({"properties": {"x": {"type": "string"}}, "anyOf": [{"allOf": [a, tagged("k", 1)]}, {"allOf": [b, tagged("j", 2)]}]}),
        |a, b| json!({"allOf": [{"properties": {"x": a, "y": b}}, {"properties": {"x": b, "y": reference(0)}}]}),
    ];
    for shape in shapes {
        let def =
            |n| if n < 22 { shape(reference(n + 1), reference(n + 2)) } else { tagged("z", n) };
        let program = load(&defs(24, def).to_string()).unwrap();
        assert!(program.nodes().len() < 500_000, "{}", program.nodes().len());
    }
}

#[test]
fn the_longest_chains_and_the_deepest_nesting_fit_the_stack() {
    let chain = |length: usize| {
        let link =
            |n: usize| json!({"type": "object", "oneOf": [reference(n + 1), tagged("k", n)]});
        load(&defs(length + 1, |n| if n < length { link(n) } else { tagged("k", n) }).to_string())
    };
    assert!(chain(168).is_ok());
    assert!(chain(5_000).unwrap_err().contains("limit of 512 levels"));
    for keyword in ["not", "items", "additionalProperties"] {
        let open = format!(r#"{{"minLength": 1, "{keyword}": "#);
        assert!(load(&format!("{}true{}", open.repeat(127), "}".repeat(127))).is_ok(), "{keyword}");
    }
}

#[test]
fn dynamic_scopes_have_a_limit() {
    let layer = |n: usize| {
        let next = [2, 3].map(|step| json!({"$ref": format!("d{}", n / 2 * 2 + step)}));
        let mut def = json!({"$id": format!("d{n}"), "$dynamicAnchor": format!("a{}", n / 2), "$dynamicRef": "#/$defs/x", "$defs": {"x": true}});
        def["prefixItems"] = next.iter().filter(|_| n < 58).cloned().collect();
        def
    };
    assert!(load(&defs(60, layer).to_string()).unwrap_err().contains("more than 10000 copies"));
}
