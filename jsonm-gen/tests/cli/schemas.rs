//! JSON Schema and OpenAPI as the input of the main command and of `match`.

use crate::{Sandbox, feed};

const API: &str = r##"
openapi: 3.1.0
paths:
  /pets:
    post:
      operationId: createPet
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Pet" } } }
      responses:
        200:
          content: { application/json: { schema: { type: integer } } }
components:
  schemas:
    Pet: { type: object, required: [name], properties: { name: { type: string } } }
    Tag: { type: string }
"##;

/// Whether `document` matches under these arguments of `match`.
#[track_caller]
fn matches(sandbox: &Sandbox, args: &[&str], document: &str) -> bool {
    let run = feed(sandbox.command(&[&["match"], args].concat()), document);
    assert!(run.status < 2, "{run:?}");
    run.status == 0
}

#[test]
fn only_picks_what_is_matched() {
    let sandbox = Sandbox::new(&[("api.yaml", API)]);
    let documents = [r#"{"name": "a"}"#, r#""a""#, "1"];
    for (only, wanted) in [
        (&["Pet"][..], [true, false, false]),
        (&["Tag"], [false, true, false]),
        (&["createPet"], [true, false, false]),
        (&["createPet", "--body", "response_200"], [false, false, true]),
    ] {
        let args = [&["api.yaml", "--only"], only].concat();
        assert_eq!(documents.map(|it| matches(&sandbox, &args, it)), wanted, "{only:?}");
    }
    sandbox.run(&["match", "api.yaml"]).assert(2, &["--only NAME"]);
    sandbox.run(&["match", "api.yaml", "--only", "Pett"]).assert(2, &["did you mean `Pet`"]);
    let args = ["match", "api.yaml", "--only", "createPet", "--body", "response_404"];
    sandbox.run(&args).assert(2, &["request, response_200"]);
}

#[test]
fn each_flag_of_match_changes_an_answer() {
    let sandbox = Sandbox::new(&[
        ("integer.json", r#"{"type": "integer"}"#),
        ("time.YML", "format: time"),
        ("object.json", r#"{"required": ["a"]}"#),
        ("remote.json", r#"{"$ref": "https://example.com/v=1/integer.json"}"#),
    ]);
    for (args, document) in [
        (&["integer.json", "--draft", "4"][..], "1.0"),
        (&["time.YML", "--assert-formats"], r#""noon""#),
        (&["object.json", "--assume-types"], "1"),
    ] {
        assert!(matches(&sandbox, &args[..1], document) && !matches(&sandbox, args, document));
    }
    sandbox.run(&["match", "remote.json"]).assert(2, &["--resource"]);
    let args = ["remote.json", "--resource", "https://example.com/v=1/=."];
    assert!(matches(&sandbox, &args, "1") && !matches(&sandbox, &args, "1.5"));
}

#[test]
fn a_plain_folder_ignores_schemas_and_a_schema_folder_ignores_patterns() {
    let sandbox = Sandbox::new(&[("in/a.jsonm", "int"), ("in/v1/api.openapi.yaml", API)]);
    let has_modules = |args: &[&str]| {
        let code = sandbox.run(args).success();
        ["a", "api", "pet", "tag"].map(|name| code.contains(&format!("pub mod {name} ")))
    };
    assert_eq!(has_modules(&["in"]), [true, false, false, false]);
    assert_eq!(has_modules(&["--schema", "in"]), [false, true, true, true]);
    assert_eq!(has_modules(&["in", "--schema", "in", "--only", "Tag"]), [true, true, false, true]);
    sandbox.run(&["in/v1/api.openapi.yaml"]).assert(2, &["--schema"]);
    let args = ["--schema", "in", "-o", "in/v1/api.openapi.yaml"];
    sandbox.run(&args).assert(2, &["it is the input"]);
}

#[test]
fn each_option_of_the_types_reaches_the_code() {
    let schema = r##"{
        "type": "object",
        "properties": {
            "id": {"type": "string", "format": "uuid"},
            "size": {"type": "integer", "default": 3},
            "note": {"type": "string"},
            "price": {"$ref": "#/$defs/Money"}
        },
        "$defs": {"Money": {"type": "object", "properties": {"cents": {"type": "integer"}}}}
    }"##;
    let sandbox = Sandbox::new(&[("item.json", schema)]);
    let plain = sandbox.run(&["--schema", "item.json"]).success();
    for (args, sign) in [
        (&["--owned"][..], "pub note: Option<String>"),
        (&["--to-json"], "ToJson for"),
        (&["--derive", "my::Trait"], "my::Trait"),
        (&["--format-type", "uuid=my::Id"], "my::Id"),
        (&["--replace", "Money=my::Money"], "my::Money"),
        (&["--memory-ratio", "4321"], "4321"),
        (&["--defaults"], "pub size: i64"),
        (&["--keep-unknown"], "pub extra:"),
    ] {
        let code = sandbox.run(&[&["--schema", "item.json"], args].concat()).success();
        assert!(code.matches(sign).count() > plain.matches(sign).count(), "{args:?}");
    }
}

#[test]
fn a_warning_is_allowed_by_the_name_that_it_prints() {
    let sandbox = Sandbox::new(&[("a.yaml", "minlength: 1"), ("1.json", "1")]);
    for command in [&["--schema", "a.yaml"][..], &["match", "a.yaml", "1.json"]] {
        let run = |more: &[&str]| sandbox.run(&[command, &["--deny-warnings"], more].concat());
        assert_eq!(run(&[]).status, 2);
        assert!(sandbox.run(command).err.contains("`--allow ignored-keyword`"));
        let allowed = run(&["--allow", "ignored-keyword"]);
        assert_eq!((allowed.status, &*allowed.err), (0, ""));
        assert!(run(&["--allow", "nothing"]).err.contains("ignored-keyword"));
    }
}
