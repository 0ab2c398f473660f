//! The modules of OpenAPI documents, and their rulings.

use jsonm_parse::schema::Options;
use serde_json::{Value, json};

use crate::Loaded;

const API: &str = "
openapi: 3.0.3
paths:
  /pets/{id}:
    parameters: []
    put:
      operationId: updatePet
      requestBody: {$ref: '#/components/requestBodies/Change'}
      responses:
        200:
          content:
            text/plain: {schema: {type: string}}
            application/json; charset=utf-8: {schema: {$ref: '#/components/schemas/Pet'}}
        204: {description: empty}
        4XX: {content: {application/problem+json: {}}}
    get:
      responses:
        default: {content: {application/json: {schema: {type: array}}}}
components:
  requestBodies:
    Change: {content: {application/json: {schema: {type: object}}}}
  schemas:
    Pet:
      type: object
      required: [id, secret, age]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        secret: {type: string, writeOnly: true}
        age: {type: integer, minimum: 0, exclusiveMinimum: true, exclusiveMaximum: 9}
        size: {enum: [small], nullable: true}
        friend: {$ref: '#/components/schemas/Pet', nullable: true}
    Id: {type: integer, readOnly: true}
    Unused: {type: string}
";

/// Each export as `path: Type`.
fn modules(only: &[&str], text: &str) -> Result<Vec<String>, String> {
    let options =
        Options { only: only.iter().map(|&it| it.into()).collect(), ..Options::default() };
    let Loaded { simple, files, .. } = Loaded::text(&options, "api.yaml", text)?;
    let exports = simple[files[0]].exports.iter();
    Ok(exports.map(|it| format!("{}: {}", it.path.join("/"), simple[it.def].name)).collect())
}

#[test]
fn components_and_json_bodies_are_modules() {
    let expected = [
        "schemas/Pet: Pet",
        "schemas/Id: Id",
        "schemas/Unused: Unused",
        "operations/updatePet/request: ChangeRequest",
        "operations/updatePet/response_200: Pet",
        "operations/updatePet/response_4xx: UpdatePetResponse4xx",
        "operations/get /pets/{id}/response_default: GetPetsIdResponseDefault",
    ];
    assert_eq!(modules(&[], API).unwrap(), expected);
}

#[test]
fn only_keeps_what_is_named_and_what_that_reaches() {
    assert_eq!(modules(&["Pet"], API).unwrap(), ["schemas/Pet: Pet", "schemas/Id: Id"]);
    assert_eq!(modules(&["updatePet"], API).unwrap().len(), 5);
    assert_eq!(modules(&["get_pets_id"], API).unwrap().len(), 1);
    assert!(modules(&["updatePets"], API).unwrap_err().contains("did you mean `updatePet`?"));
}

#[test]
fn a_missing_reference_matters_only_where_it_is_used() {
    let text = API.replace("Unused: {type: string}", "Unused: {$ref: absent.yaml}");
    assert!(!modules(&[], &text).unwrap().concat().contains("Unused"));
    assert!(modules(&["Unused"], &text).unwrap_err().contains("cannot find `absent.yaml`"));
    let text = API.replace("requestBodies/Change", "requestBodies/Absent");
    assert!(modules(&[], &text).is_err() && modules(&["Pet"], &text).is_ok());
}

#[test]
fn swagger_has_only_definitions() {
    let text = "{swagger: '2.0', paths: {/a: {get: {}}}, definitions: {A: {type: string}}}";
    assert_eq!(modules(&[], text).unwrap(), ["schemas/A: A"]);
}

#[test]
fn rulings_hold_in_every_version() {
    let cases: [(Value, bool); 7] = [
        (json!({"age": 1}), true),
        (json!({"age": 8.0, "size": null, "friend": null}), true),
        (json!({}), false),
        (json!({"age": 0}), false),
        (json!({"age": 9}), false),
        (json!({"age": 1, "id": "x"}), false),
        (json!({"age": 1, "friend": {}}), false),
    ];
    for version in ["3.0.3", "3.1.0", "3.2.0"] {
        let loaded = Loaded::text(&Options::default(), "api.yaml", &API.replace("3.0.3", version));
        let loaded = loaded.unwrap();
        for (value, expected) in &cases {
            assert_eq!(
                loaded.judge("schemas/Pet").answer(value),
                Some(*expected),
                "{version} {value}"
            );
        }
    }
}

#[test]
fn a_discriminator_labels_branches_and_changes_no_answer() {
    let text = "
openapi: 3.1.0
components:
  schemas:
    Pet:
      oneOf: [{$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'}]
      discriminator: {propertyName: kind, mapping: {cat: '#/components/schemas/Cat'}}
    Cat: {type: object, required: [lives]}
    Dog: {type: object, required: [bark]}";
    let loaded = Loaded::text(&Options::default(), "api.yaml", text).unwrap();
    let branches = loaded.simple[loaded.simple[jsonm_parse::pattern::DefId(0)].body].children();
    let tags =
        branches.iter().map(|branch| loaded.simple.label(*branch).unwrap().tag.clone().unwrap());
    assert_eq!(Vec::from_iter(tags), ["cat", "Dog"].map(|it| ("kind".into(), vec![it.into()])));
    assert_eq!(loaded.judge("schemas/Pet").answer(&json!({"kind": "cat", "bark": 1})), Some(true));
}

#[test]
fn a_one_way_property_is_optional_whichever_part_requires_it() {
    let text = "
swagger: '2.0'
definitions:
  Before: {allOf: [{required: [id, n]}, {properties: {id: {readOnly: true}}}]}
  Beside: {properties: {id: {writeOnly: true}}, allOf: [{allOf: [{required: [id, n]}]}]}
  Inside: {properties: {id: {readOnly: true}}, allOf: [{properties: {n: {required: [id]}}}]}
  Upload: {type: file}";
    let loaded = Loaded::text(&Options::default(), "api.yaml", text).unwrap();
    for name in ["schemas/Before", "schemas/Beside"] {
        let answers = [json!({"n": 1}), json!({"id": 1})].map(|it| loaded.judge(name).answer(&it));
        assert_eq!(answers, [Some(true), Some(false)], "{name}");
    }
    assert_eq!(loaded.judge("schemas/Inside").answer(&json!({"n": {}})), Some(false));
    assert_eq!(loaded.judge("schemas/Upload").answer(&json!("bytes")), Some(true));
}

#[test]
fn a_webhook_may_have_a_name_like_an_extension() {
    let hook = "{post: {operationId: ping, requestBody: {content: {application/json: {}}}}}";
    let text =
        format!("{{openapi: 3.1.0, webhooks: {{x-ping: {hook}}}, paths: {{x-note: {hook}}}}}");
    assert_eq!(modules(&[], &text).unwrap(), ["operations/ping/request: PingRequest"]);
}

#[test]
fn anchors_and_dialects_count_wherever_a_schema_stands() {
    let text = "
openapi: 3.1.0
paths: {/a: {parameters: [{name: p, in: query, schema: {$anchor: text, type: string}}]}}
components:
  responses: {R: {content: {text/plain: {schema: {$anchor: whole, type: integer}}}}}
  schemas:
    Either: {anyOf: [{$ref: '#text'}, {$ref: '#whole'}]}
    Old: {$schema: 'http://json-schema.org/draft-07/schema#', items: [{type: string}]}";
    let loaded = Loaded::text(&Options::default(), "api.yaml", text).unwrap();
    let answers =
        |name, values: [Value; 3]| values.map(|it| loaded.judge(name).answer(&it).unwrap());
    assert_eq!(answers("schemas/Either", [json!("a"), json!(1), json!([])]), [true, true, false]);
    assert_eq!(
        answers("schemas/Old", [json!(["a"]), json!(["a", 1]), json!([1])]),
        [true, true, false]
    );
}
