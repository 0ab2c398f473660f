//! Schemas in several files, and patterns that import them.

use std::fs;

use jsonm_parse::{Language, Loader, schema::Options};
use serde_json::json;
use tempfile::TempDir;

use crate::{Loaded, sketch};

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn load(folder: &TempDir, options: &Options, inputs: &[&str]) -> Result<Loaded, String> {
    Loaded::files(options, &Vec::from_iter(inputs.iter().map(|name| folder.path().join(name))))
}

#[test]
fn a_schema_that_several_files_use_has_one_def() {
    let folder = folder(&[
        (
            "a.yaml",
            "{$id: 'https://x.test/a', type: array, items: {$ref: 'my lib/c.yaml#/$defs/List<T>'}}",
        ),
        (
            "b.yaml",
            "{anyOf: [{$ref: './my%20lib/c.yaml#/$defs/List%3CT%3E'}, {$ref: 'https://x.test/a'}]}",
        ),
        ("my lib/c.yaml", "{$defs: {List<T>: {$ref: ../d.json}}}"),
        ("d.json", r#"{"type": "null"}"#),
    ]);
    let loaded = load(&folder, &Options::default(), &["b.yaml", "a.yaml"]).unwrap();
    assert_eq!(
        sketch::defs(&loaded.simple),
        "B = (ListT | A); ListT = D; A = [ListT...]; D = null"
    );
}

#[test]
fn resources_supply_files_and_folders_but_nothing_above_them() {
    let folder = folder(&[
        ("a.yaml", "{anyOf: [{$ref: 'https://x.test/v1/n'}, {$ref: 'urn:s'}]}"),
        ("b.yaml", "{$ref: 'https://x.test/v1%2F..%2F..%2Fs.yaml'}"),
        ("copy/v1/n.json", r#"{"type": "null"}"#),
        ("s.yaml", "type: string"),
    ]);
    let resources = [("https://x.test/", "copy"), ("urn:s", "s.yaml")];
    let resources = resources.map(|(uri, path)| (uri.into(), folder.path().join(path))).to_vec();
    let options = Options { resources, ..Options::default() };
    let loaded = load(&folder, &options, &["a.yaml"]).unwrap();
    let answers =
        [json!(null), json!("s"), json!(1)].map(|it| loaded.judge("").answer(&it).unwrap());
    assert_eq!(answers, [true, true, false]);
    assert!(load(&folder, &options, &["b.yaml"]).err().unwrap().contains("cannot find"));
}

#[test]
fn the_parts_of_an_openapi_document_take_its_rulings_and_names() {
    let folder = folder(&[
        (
            "api.yaml",
            "{openapi: 3.0.0, paths: {/a: {$ref: paths/a.yaml}}, components: {schemas: {Pet: {$ref: animal.yaml}}}}",
        ),
        (
            "paths/a.yaml",
            "get: {responses: {200: {content: {application/json: {schema: {$ref: ../animal.yaml}}}}}}",
        ),
        ("animal.yaml", "{type: string, nullable: true}"),
    ]);
    let loaded = load(&folder, &Options::default(), &["api.yaml"]).unwrap();
    assert_eq!(sketch::defs(&loaded.simple), "Pet = (string | null)");
    let loaded = load(&folder, &Options::default(), &["api.yaml", "animal.yaml"]).unwrap();
    assert_eq!(loaded.judge("operations/get /a/response_200").answer(&json!(null)), Some(true));
}

#[test]
fn a_pattern_imports_defs_and_the_root() {
    let folder = folder(&[
        (
            "my-shop.schema.yaml",
            "{title: Shop, type: string, $defs: {line_item: {allOf: [{type: object}, {required: [n]}]}}}",
        ),
        ("a.jsonm", r#"import "my-shop.schema.yaml"; [MyShop, {...LineItem, "n": 1}]"#),
    ]);
    for is_also_an_input in [false, true] {
        let mut loader = Loader::new();
        if is_also_an_input {
            loader.load_schemas(&[folder.path().join("my-shop.schema.yaml")]).unwrap();
        }
        let file = loader.load(&folder.path().join("a.jsonm"), Language::Jsonm).unwrap();
        let program = loader.finish();
        assert_eq!((program.files().len(), program.defs().len()), (2, 3));
        assert_eq!(
            sketch::sketch(&program, program[file].root.unwrap()),
            "[Shop, {n: Integer(1), ..}]"
        );
    }
}

#[test]
fn a_faulty_schema_leaves_only_its_paths() {
    let folder =
        folder(&[("a.yaml", "$ref: b.yaml"), ("b.yaml", "type: 1"), ("c.yaml", "type: 'null'")]);
    let [a, b, c] = ["a.yaml", "b.yaml", "c.yaml"].map(|name| folder.path().join(name));
    let mut loader = Loader::new();
    let faults = loader.load_schemas(std::slice::from_ref(&a)).unwrap_err();
    assert_eq!(loader.load_schemas(std::slice::from_ref(&a)), Err(faults));
    loader.load_schemas(std::slice::from_ref(&c)).unwrap();
    assert_eq!(loader.paths(), [a, b, c]);
    assert_eq!(sketch::defs(&loader.finish()), "C = null");
}

#[test]
fn encodings_change_nothing() {
    let text = "\u{feff}# é\r\nenum:\r\n- é\r\n";
    let folder = folder(&[("a.yaml", text)]);
    let wide = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    fs::write(folder.path().join("b.yaml"), wide).unwrap();
    let loaded = load(&folder, &Options::default(), &["a.yaml", "b.yaml"]).unwrap();
    assert_eq!(sketch::defs(&loaded.simple), "A = 'é'; B = 'é'");
}

#[test]
fn a_mapping_is_compared_as_a_reference() {
    let api = "
openapi: 3.0.3
components:
  schemas:
    Pet:
      oneOf: [{$ref: dog.yaml}, {$ref: cat.yaml}]
      discriminator: {propertyName: kind, mapping: {feline: ./cat.yaml, canine: lib/../dog.yaml}}";
    let folder = folder(&[
        ("api.yaml", api),
        ("cat.yaml", "{type: object, required: [lives], properties: {kind: {type: string}}}"),
        ("dog.yaml", "{type: object, required: [bark], properties: {kind: {type: string}}}"),
    ]);
    let loaded = load(&folder, &Options::default(), &["api.yaml"]).unwrap();
    for (kind, key) in [("feline", "lives"), ("canine", "bark")] {
        let faults = loaded.judge("schemas/Pet").0[1].errors(&json!({"kind": kind}));
        assert_eq!(faults[0].to_string(), format!("expected the key \"{key}\""));
    }
}

#[test]
fn a_reference_in_place_of_the_properties_is_followed() {
    let folder = folder(&[
        ("a.yaml", "{type: object, properties: {$ref: lib/fields.yaml}}"),
        ("lib/fields.yaml", "{id: {$ref: id.yaml}}"),
        ("lib/id.yaml", "type: integer"),
    ]);
    let loaded = load(&folder, &Options::default(), &["a.yaml"]).unwrap();
    let answers = [json!({"id": 1}), json!({"id": "1"})].map(|it| loaded.judge("").answer(&it));
    assert_eq!((answers, loaded.warnings.len()), ([Some(true), Some(false)], 1));
}

#[test]
fn yaml_is_read_as_its_common_parsers_read_it() {
    let cases = [
        (r#"const: "\uD83D\uDE00""#, json!("😀"), json!("")),
        ("properties:\n  a:\n    enum: [\n      1\n    ]\n", json!({"a": 1}), json!({"a": 2})),
        ("properties:\n  a: {\n    const: 1\n  }\n", json!({"a": 1}), json!({"a": 2})),
        ("enum: [>3]\ndescription: it\u{92}s", json!(">3"), json!(3)),
        ("minimum: !<tag:yaml.org,2002:int> '3'", json!(3), json!(2)),
    ];
    for (text, valid, invalid) in cases {
        let loaded = Loaded::text(&Options::default(), "a.yaml", text).unwrap();
        let answers = [valid, invalid].map(|it| loaded.judge("").answer(&it));
        assert_eq!(answers, [Some(true), Some(false)], "{text}");
    }
}
