//! What is said of a schema, and how much is generated for it.

use std::fs;

use jsonm_codegen::{Build, Error, Generated};
use serde_json::{Value, json};
use tempfile::TempDir;

type Setup = fn(&mut Build) -> &mut Build;

const PLAIN: Setup = |build| build;
const KEEP: Setup = |build| build.keep_unknown(true);
const DEFAULTS: Setup = |build| build.defaults(true);
const WRITER: Setup = |build| build.to_json(true);

fn run(text: &str, setup: impl Fn(&mut Build) -> &mut Build) -> Result<Generated, Error> {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("api.yaml"), text).unwrap();
    setup(Build::new().schema(folder.path().join("api.yaml")).assume_types(true)).run()
}

fn names(generated: &Generated) -> Vec<&'static str> {
    let mut names = Vec::from_iter(generated.warnings().iter().map(|it| it.name()));
    names.dedup();
    names
}

fn openapi(root: &str) -> String {
    format!("{{openapi: 3.0.3, components: {{schemas: {{Root: {root}}}}}}}")
}

/// The name of a warning, a schema that gets just that one, and a like schema that gets none.
#[rustfmt::skip]
fn advisories() -> Vec<(&'static str, Setup, String, String)> {
    let others = |rest: &str| format!("{{properties: {{a: {{}}}}, {rest}}}");
    let kept = || others("additionalProperties: {}");
    let body = |types: &str| format!("{{openapi: 3.1.0, paths: {{/a: {{post: {{requestBody: {{content: {{{types}}}}}}}}}}}}}");
    let union = |a: &str, b: &str| format!("{{oneOf: [{{properties: {{{a}: {{const: 1}}}}, required: [{a}]}}, {{properties: {{{a}: {{const: 2}}, {b}: {{type: string}}}}, required: [{a}]}}]}}");
    let case = |name, setup, bad: &str, good: &str| (name, setup, bad.to_owned(), good.to_owned());
    vec![
        case("dropped-unknown", KEEP, &others("patternProperties: {'.*': {}}"), &kept()),
        case("dropped-unknown", KEEP, &others("additionalProperties: {anyOf: [{}, {type: 'null'}]}"), &kept()),
        case("dropped-unknown", KEEP, &others("additionalProperties: {allOf: [{}, {}]}"), &kept()),
        case("dropped-unknown", KEEP, &others("additionalProperties: {not: false}"), &kept()),
        case("dropped-unknown", KEEP, &openapi(&others("additionalProperties: {nullable: true}")), &openapi(&kept())),
        case("conflicting-defaults", DEFAULTS, "{properties: {a: {default: 1}, b: {default: 2}}, not: {required: [a, b]}}",
            "{properties: {a: {default: 1}, b: {default: 2}}}"),
        case("default-out-of-range", DEFAULTS, "properties: {a: {type: integer, format: int32, default: 3000000000}}",
            "properties: {a: {type: integer, format: int64, default: 3000000000}}"),
        case("conditional-format", PLAIN, "{if: {required: [s]}, then: {properties: {n: {type: integer, format: int32}}}, type: object}",
            "{if: {required: [s]}, then: {properties: {n: {type: integer}}}, type: object}"),
        case("media-type", PLAIN, &body("'application/json; version=1': {schema: {type: string}}, application/json: {}"),
            &body("application/json: {}, 'application/json; version=1': {schema: {type: string}}")),
        case("media-type", PLAIN, &body("application/json+fhir: {}"), &body("application/fhir+json: {}")),
        case("yaml-tag", PLAIN, "description: !include other.yaml", "description: !!str other.yaml"),
        case("misplaced-ref", PLAIN, "{properties: {$ref: '#/x-fields'}, x-fields: {a: {type: string}}}", "properties: {$ref: {type: string}}"),
        case("lossy-any-of", PLAIN, "anyOf: [{properties: {a: {type: string}}}, {properties: {b: {type: string}}}]",
            "anyOf: [{properties: {a: {type: string}}, additionalProperties: false}, {properties: {b: {type: string}}}]"),
        case("lossy-all-of", PLAIN, &format!("allOf: [{}, {}]", union("a", "b"), union("c", "d")), &union("a", "b")),
        case("uint64", PLAIN, "{type: integer, format: uint64}", "{type: integer, format: int64}"),
        case("integer-format", PLAIN, "{type: number, format: int64}", "{type: number, format: double}"),
        case("unwritable", WRITER, "{properties: {a: {}}, minProperties: 2}", "{properties: {a: {}}, maxProperties: 2}"),
        case("unheld-null", PLAIN, &openapi("{oneOf: [{type: string, nullable: true, enum: [a]}, {type: integer, nullable: true}]}"),
            &openapi("{oneOf: [{type: string}, {type: integer, nullable: true}]}")),
        case("refused-enum-member", PLAIN, "{type: string, enum: [auto, false]}", "{type: string, enum: [auto, 'false']}"),
        case("forbidden-required", PLAIN, "allOf: [{properties: {a: {}}, additionalProperties: false}, {type: object, required: [b]}]",
            "allOf: [{properties: {a: {}}, additionalProperties: false}, {type: object, required: [a]}]"),
    ]
}

#[test]
fn each_advisory_warning_is_given_and_can_be_allowed_but_not_denied() {
    for (name, setup, bad, good) in advisories() {
        let denied = run(&bad, |build| setup(build).deny_warnings(true)).expect(&bad);
        assert_eq!(names(&denied), [name], "{bad}");
        assert!(denied.warnings()[0].to_string().contains("api.yaml:1:"), "{bad}");
        assert_eq!(names(&run(&bad, |build| setup(build).allow(name)).unwrap()), [""; 0], "{bad}");
        assert_eq!(names(&run(&good, setup).unwrap()), [""; 0], "{good}");
    }
}

#[test]
fn another_warning_is_denied_unless_it_is_allowed() {
    let text = "minlength: 1";
    assert!(run(text, |build| build.deny_warnings(true)).is_err());
    assert!(run(text, |build| build.deny_warnings(true).allow("ignored-keyword")).is_ok());
    let refusal = run(text, |build| build.allow("ignored-keywords")).unwrap_err().to_string();
    assert!(refusal.contains("did you mean `ignored-keyword`?"), "{refusal}");
}

/// `count` defs that each use one shared def of `count` parts.
fn sharing(kind: &str, count: usize) -> String {
    let words = || (0..count).map(|n| format!("word{n}"));
    let (shared, reference) = (json!({"$ref": "#/$defs/shared"}), |n| format!("#/$defs/d{n}"));
    let object = |key: &str, value: Value| json!({"type": "object", "properties": {key: value}, "required": [key]});
    let own = |n: usize| match kind {
        "base" => json!({"allOf": [shared, object("own", json!({"const": n}))]}),
        "default" => json!({"type": "object", "properties": {format!("k{n}"): shared}}),
        _ => json!({"anyOf": [shared, {"const": format!("own{n}")}]}),
    };
    let mut defs = Value::from_iter((0..count).map(|n| (format!("d{n}"), own(n))));
    defs["shared"] = match kind {
        "enum" => json!({"enum": Value::from_iter(words())}),
        "oneOf" => {
            json!({"oneOf": Value::from_iter(words().map(|it| object("tag", json!({"const": it}))))})
        }
        "base" => {
            json!({"type": "object", "properties": Value::from_iter(words().map(|it| (it, json!({"type": "string"}))))})
        }
        _ => json!({"type": "array", "default": Value::from_iter(words())}),
    };
    json!({"$ref": reference(0), "$defs": defs}).to_string()
}

#[test]
fn shared_checks_are_emitted_once() {
    for kind in ["enum", "oneOf", "base", "default"] {
        let size = |count| {
            let types = kind == "default";
            run(&sharing(kind, count), |build| build.types(types).defaults(types))
                .unwrap()
                .code()
                .len()
        };
        let (small, large) = (size(100), size(300));
        assert!(large < 4 * small, "{kind}: {small} bytes, then {large}");
    }
}

#[test]
fn types_that_repeat_much_get_a_warning_with_the_size_and_its_cause() {
    let generated = run(&sharing("base", 105), PLAIN).unwrap();
    assert_eq!(names(&generated), ["large-output"]);
    let (warning, size) =
        (generated.warnings()[0].to_string(), generated.code().len() as f64 / 1e6);
    assert!(
        warning.contains(&format!("{size:.1} MB")) && warning.contains("`Shared`"),
        "{warning}"
    );
    assert_eq!(names(&run(&sharing("base", 20), PLAIN).unwrap()), [""; 0]);
}

#[test]
fn documentation_names_only_what_is_there() {
    let closed = "{properties: {a: {}, b: {}, c: {}}, additionalProperties: false}";
    let generated = run(&openapi(closed), PLAIN).unwrap();
    for false_claim in ["other keys", "folder"] {
        assert!(!generated.code().contains(false_claim), "{false_claim}");
    }
    assert!(generated.code().contains(r#"An object with "a", "b" and "c"."#));
}
