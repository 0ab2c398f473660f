//! Faulty schemas are refused, and doubtful ones get warnings, with file, line and column.

use jsonm_parse::schema::{Draft, Options};

use crate::Loaded;

fn assert_holds(shown: &str, position: &str, reason: &str) {
    let position = format!("a.yaml:{position}\n");
    assert!(shown.contains(&position) && shown.contains(reason), "{position}{reason}\n{shown}");
}

fn warnings(options: &Options, text: &str) -> Vec<String> {
    Loaded::text(options, "a.yaml", text).unwrap().warnings
}

#[test]
fn refusals() {
    let cases = [
        ("minLength: '3'", "1:12", "`minLength` must be a whole number"),
        ("maxItems: -1", "1:11", "not negative"),
        ("type: strng", "1:7", "did you mean `string`?"),
        ("type: [string, null]", "1:16", "not null"),
        ("required: [a, 1]", "1:15", "an array of strings"),
        ("properties:\n  a:\n    required: true", "3:15", "list the key under `required`"),
        ("properties:\n  a: string", "2:6", "expected a schema"),
        ("items: [{}]", "1:8", "`prefixItems`"),
        ("exclusiveMinimum: true", "1:19", "draft 2020-12"),
        ("multipleOf: 0", "1:13", "above 0"),
        ("pattern: '(a'", "1:10", "this regex is refused"),
        ("patternProperties: {'[': {}}", "1:21", "this regex is refused"),
        ("$ref: '#/$defs/usr'\n$defs: {user: {}}", "1:7", "did you mean `user`?"),
        ("$ref: https://example.com/a/b.json", "1:7", "--resource https://example.com/a/=FOLDER"),
        ("$ref: urn:x:y", "1:7", "--resource urn:x:y=FILE"),
        ("$ref: absent.json", "1:7", "there is no file"),
        ("$ref: '#'", "1:7", "reaches itself"),
        ("allOf: [{type: object}, {$ref: '#'}]", "1:32", "reaches itself"),
        ("$defs: {a: {anyOf: [{$ref: '#/$defs/a'}, true]}}", "1:28", "reaches itself"),
        ("not: {$ref: '#'}\nunevaluatedItems: false", "1:13", "reaches itself"),
        ("anyOf: [{$ref: '#'}]\nunevaluatedItems: false", "1:16", "reaches itself"),
        ("$schema: http://json-schema.org/draft-03/schema#", "1:10", "not supported"),
        ("openapi: 4.0.0", "1:10", "not supported"),
        ("openapi: 3.1.0\npaths: {/a: {$ref: '#/paths/~1a'}}", "2:20", "only to more references"),
        ("[]", "1:1", "expected a schema"),
    ];
    for (text, position, reason) in cases {
        let refusal = Loaded::text(&Options::default(), "a.yaml", text).err().expect(text);
        assert_holds(&refusal, position, reason);
    }
}

#[test]
fn one_run_reports_every_fault() {
    let text = "minimum: a\nproperties: {a: {$ref: '#/b'}, b: {enum: 1}}";
    let refusal = Loaded::text(&Options::default(), "a.yaml", text).err().unwrap();
    assert_eq!(refusal.matches("error: ").count(), 3, "{refusal}");
}

#[test]
fn doubts() {
    let cases = [
        (Draft::Draft7, "minlength: 1", "1:1", "did you mean `minLength`?"),
        (Draft::Draft7, "ref: '#'", "1:1", "did you mean `$ref`?"),
        (Draft::Draft4, "const: 1", "1:1", "new in draft 6"),
        (Draft::Draft7, "x: {}\n$ref: '#/x'\nmaximum: 1", "3:1", "ignored beside `$ref`"),
        (Draft::Draft202012, "additionalItems: false", "1:1", "dropped after draft 2019-09"),
        (Draft::Draft7, "nullable: true", "1:1", "outside OpenAPI"),
        (Draft::Draft7, "$schema: urn:mine", "1:10", "so draft 7 applies"),
        (Draft::Draft7, "items: {properties: {}}\nproperties: {}", "1:8", "--assume-types"),
        (Draft::Draft7, "allOf: [{format: iban}, {format: iban}]", "1:18", "`iban` is not checked"),
        (Draft::Draft7, "$defs: {a: {$ref: '#/b'}}", "1:19", "so `a` is left out"),
        (Draft::Draft7, "$defs: {a: {allOf: [{$ref: '#/$defs/a'}, {}]}}", "1:21", "extends itself"),
    ];
    for (draft, text, position, reason) in cases {
        let options = Options { draft, assert_formats: true, ..Options::default() };
        let [warning] = &warnings(&options, text)[..] else { panic!("not one warning: {text}") };
        assert_holds(warning, position, reason);
    }
}

#[test]
fn ordinary_schemas_get_no_warning() {
    let texts = [
        "{x-type: 1, markdownDescription: a, example: 1, format: iban, contentEncoding: base64}",
        "{type: object, if: {properties: {a: {const: 1}}}, then: {properties: {b: false}}}",
        "{$ref: 'http://json-schema.org/draft-07/schema#'}",
    ];
    for text in texts {
        assert_eq!(warnings(&Options::default(), text), [""; 0], "{text}");
    }
}
