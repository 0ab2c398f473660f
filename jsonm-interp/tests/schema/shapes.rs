//! The shapes that schemas are simplified to, which decide their Rust types.

use jsonm_parse::schema::Options;
use serde_json::json;

use crate::{Loaded, sketch};

fn assert_shapes(options: &Options, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let loaded = Loaded::text(options, "a.yaml", text).unwrap();
        let shapes = sketch::defs(&loaded.simple);
        assert_eq!(shapes.strip_prefix("A = ").unwrap_or(&shapes), *expected, "{text}");
    }
}

#[test]
fn scalars() {
    assert_shapes(
        &Options::default(),
        &[
            ("{type: integer, format: int32, minimum: 0}", "i32"),
            ("{type: [string, 'null']}", "(string | null)"),
            ("{type: string, enum: [a, b, 1, null, a]}", "('a' | 'b')"),
            ("{oneOf: [{const: a}, {const: b}]}", "('a' | 'b')"),
            ("{allOf: [{enum: [a, bb, c]}, {enum: [bb, c, d]}, {maxLength: 1}]}", "'c'"),
            ("{enum: [a, b, c], not: {const: b}}", "('a' | 'c')"),
            ("{anyOf: [{enum: [a, b]}, {type: string}]}", "string"),
            ("{anyOf: [{enum: [a, b]}, {type: string, pattern: '^x'}]}", "string & <or>"),
            (
                "{oneOf: [{type: integer}, {type: number}, {type: 'null'}]}",
                "(number & <one> | null)",
            ),
            ("{enum: [true, false]}", "boolean"),
            ("{allOf: [{type: string}, {type: integer}]}", "never"),
            ("{description: anything}", "*"),
        ],
    );
}

#[test]
fn arrays() {
    assert_shapes(
        &Options::default(),
        &[
            (
                "{type: array, prefixItems: [{type: string}, true], minItems: 1}",
                "[string, *?, *...]",
            ),
            (
                "{type: array, prefixItems: [{type: string}, true], minItems: 2, maxItems: 2}",
                "[string, *]",
            ),
            (
                "{allOf: [{type: array, items: {type: number}}, {items: {type: integer}}]}",
                "[integer...]",
            ),
            ("{type: array, allOf: [{prefixItems: [true]}], unevaluatedItems: false}", "[*?]"),
            ("{type: array, contains: {const: 1}}", "[*...] & <contains>"),
        ],
    );
}

#[test]
fn objects_are_merged() {
    assert_shapes(
        &Options::default(),
        &[
            (
                "{$ref: '#/$defs/b', properties: {n: {type: integer}, s: true}, required: [n, t],
              $defs: {b: {type: object, properties: {n: {type: number}}}}}",
                "{n: integer, s?: *, t: *, ..}; B = {n?: number, ..}",
            ),
            (
                "{type: object, allOf: [{$ref: '#/$defs/b'}], $defs: {b: {type: object, required: [x]}}}",
                "B; B = {x: *, ..}",
            ),
            (
                "{type: object, allOf: [{properties: {a: true}}], unevaluatedProperties: false}",
                "{a?: *}",
            ),
            ("{type: object, not: {required: [a]}, properties: {b: false}}", "{!b, !a, ..}"),
            (
                "{type: object, properties: {xa: {type: number}}, additionalProperties: false,
              patternProperties: {'^x': {type: integer}, '^y': {type: string}}}",
                "{xa?: integer, /^x/: integer, /^y/: string}",
            ),
            (
                "{type: object, patternProperties: {'^a': {type: string}}, additionalProperties: {type: string}}",
                "{*: string}",
            ),
            ("{properties: {a: true}}", "({a?: *, ..} | other)"),
        ],
    );
}

#[test]
fn unions_beside_properties() {
    let tagged = "type: object
properties: {id: {type: integer}}
required: [kind]
oneOf:
- properties: {kind: {const: a}, x: {type: string}}
- properties: {kind: {const: b}}";
    assert_shapes(
        &Options::default(),
        &[
            (tagged, "({id?: integer, kind: 'a', x?: string, ..} | {id?: integer, kind: 'b', ..})"),
            (
                &format!("{tagged}\nunevaluatedProperties: false"),
                "({id?: integer, kind: 'a', x?: string} | {id?: integer, kind: 'b'})",
            ),
            (
                "{type: object, properties: {a: {type: string}}, oneOf: [{required: [a]}, {required: [b]}]}",
                "{a?: string, b?: *, ..} & <one>",
            ),
            (
                "{type: object, if: {required: [a]}, then: {properties: {b: {type: string}}}}",
                "{a?: *, b?: (string | *), ..} & <if>",
            ),
            (
                "{type: object, properties: {a: {type: string}},
                anyOf: [{properties: {b: {type: string}}}, {properties: {c: {type: boolean}}}]}",
                "{a?: string, b?: (string | *), c?: (boolean | *), ..} & <or>",
            ),
            (
                "{oneOf: [{properties: {k: {const: 1}}, required: [k]}, {properties: {k: {const: 2}}}]}",
                "({k: Integer(1), ..} | {k?: Integer(2), ..})",
            ),
        ],
    );
}

#[test]
fn an_object_that_comes_to_contain_itself_becomes_a_def() {
    let text = "{type: object, properties: {next: {$ref: '#', required: [id]}}}";
    let shapes = "{next?: ANext, ..}; ANext = {next?: ANext, id: *, ..}";
    assert_shapes(&Options::default(), &[(text, shapes)]);
    let loaded = Loaded::text(&Options::default(), "a.yaml", text).unwrap();
    assert_eq!(loaded.judge("").answer(&json!({"next": {"id": 1, "next": {}}})), Some(false));
}

#[test]
fn names() {
    assert_shapes(
        &Options::default(),
        &[
            (
                "{$defs: {UTC+1: true, UTC-1: true, issuing.card: true}}",
                "*; UtcPlus1 = *; UtcMinus1 = *; IssuingCard = *",
            ),
            ("{$ref: '#/$defs/a', $defs: {a: {type: string}}}", "string"),
            ("{type: 'null', $defs: {a: {type: string}}}", "ARoot = null; A = string"),
            ("{title: Pet store, type: 'null'}", "PetStore = null; A = PetStore"),
            ("{title: A schema for pet stores, type: 'null'}", "null; ASchemaForPetStores = A"),
            (
                "{type: object, properties: {to: {type: string}, cc: {$ref: '#/properties/to'}}}",
                "{to?: To, cc?: To, ..}; To = string",
            ),
        ],
    );
}

#[test]
fn options() {
    let text =
        "{properties: {a: {default: 1}, b: {additionalProperties: true}, c: {format: uuid}}}";
    let options = Options { assume_types: true, ..Options::default() };
    for (options, shapes) in [
        (options.clone(), "{a?: *, b?: {..}, c?: *, ..}"),
        (Options { defaults: true, ..options.clone() }, "{a?: * = 1, b?: {..}, c?: *, ..}"),
        (Options { keep_unknown: true, ..options.clone() }, "{a?: *, b?: {..}, c?: *, *: raw}"),
        (Options { assert_formats: true, ..options }, "{a?: *, b?: {..}, c?: (uuid | other), ..}"),
    ] {
        assert_shapes(&options, &[(text, shapes)]);
    }
}

#[test]
fn conditions_with_no_type_leave_the_budget_for_other_defs() {
    let text = "$defs:
  b: {type: object, allOf: [{$ref: '#/$defs/x'}]}
  v: {allOf: [{type: object, properties: {a: true}}, {type: object, properties: {b: true}}]}
  x:
    allOf:
    - {if: {properties: {k: {const: 1}}}, then: {properties: {m: {type: string}}}}
    - {if: {properties: {k: {const: 2}}}, then: {properties: {n: {type: string}}}}";
    let loaded = Loaded::text(&Options::default(), "a.yaml", text).unwrap();
    assert!(sketch::defs(&loaded.simple).contains("V = {a?: *, b?: *, ..};"));
    assert!(loaded.simple.nodes().len() < 1000, "{}", loaded.simple.nodes().len());
}
