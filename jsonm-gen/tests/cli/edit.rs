//! `edit`.

use jsonm_parse::{Source, selector::parse_jsonmatch};
use serde_json::Value;

use crate::{Run, Sandbox, pipe};

const DOCUMENT: &str = r#"{
  "z": 1.50,
  "list": [ 1E3, -0, 123456789012345678901234567890 ],
  "\u0061": { "b": "\u00e9", "c": { } }
}
"#;

fn edit(input: &str, selector: &str, options: &[&str]) -> Run {
    pipe(input, &[&["edit", "-e", selector, "--dialect", "jsonmatch"], options].concat())
}

#[test]
fn all_else_keeps_its_order_and_spelling() {
    let set = ["--set", "[ 1.0,\n -2e0 ]"];
    for (selector, options, old, new) in [
        ("list[1]", &set[..], "-0", "[1.0,-2e0]"),
        ("a.b", &["--set", "-1"], r#""\u00e9""#, "-1"),
        ("a.c.d.e", &["--set", "0"], "{ }", r#"{"d":{"e":0} }"#),
        ("y", &["--set", "0"], "{ } }\n", "{ } },\n  \"y\": 0\n"),
        ("z.y", &set, "", ""),
        ("z", &["--unset"], "\"z\": 1.50,\n  ", ""),
        ("list[0, 2]", &["--unset"], "1E3, -0, 123456789012345678901234567890", "-0"),
        ("list.*", &["--unset"], " 1E3, -0, 123456789012345678901234567890 ", ""),
        ("a[c, c.x]", &["--unset"], r#", "c": { }"#, ""),
    ] {
        let edited = edit(DOCUMENT, selector, options).success();
        assert_eq!(edited, DOCUMENT.replace(old, new), "{selector}");
    }
}

#[test]
fn the_root_can_be_replaced_but_not_removed() {
    assert_eq!(edit(DOCUMENT, "..@", &["--set", "null"]).success(), "null\n");
    let run = edit(DOCUMENT, "..@", &["--unset"]);
    assert_eq!(run.out, DOCUMENT);
    run.assert(0, &["warning: the selector picks a whole document"]);
}

#[test]
fn a_bad_line_is_reported_and_kept() {
    let lines = "{\"id\":1}\n{\"id\":\n{\"id\":3,\"id\":4}\n[ 0 ]";
    let sandbox = Sandbox::new(&[("id.jsonselect", ".id"), ("all.jsonl", lines)]);
    let run = sandbox.run(&["edit", "id.jsonselect", "all.jsonl", "--unset"]);
    assert_eq!(run.out, "{}\n{\"id\":\n{\"id\":3,\"id\":4}\n[ 0 ]\n");
    run.assert(1, &["all.jsonl:2:7: invalid JSON", "repeated key"]);
    assert_eq!(sandbox.read("all.jsonl"), lines);
}

#[test]
fn a_bad_document_or_value_prints_nothing() {
    for (input, options, status, phrase) in [
        (r#"{"a": 1, "b": }"#, &["--unset"][..], 1, "invalid JSON"),
        ("{}", &["--set", "text"], 2, "a string keeps its quotes"),
        ("{}", &["--set", r#"{"k":1,"k":2}"#], 2, "repeated key"),
        ("{}", &["--set", "1", "--unset"], 2, "cannot be used with"),
        ("{}", &[], 2, "--set"),
    ] {
        let run = edit(input, "a", options);
        run.assert(status, &[phrase]);
        assert_eq!(run.out, "");
    }
}

#[test]
fn the_private_keys_of_serde_json_are_ordinary_keys() {
    let input = r#"{"r":{"$serde_json::private::RawValue":"{\"a\":[1]}"},"n":{"$serde_json::private::Number":"1"},"a":2}"#;
    assert_eq!(edit(input, "..a", &["--set", "3"]).success(), input.replace(":2", ":3") + "\n");
    let selected = pipe(input, &["select", "-e", "[..a, n.*]", "--dialect", "jsonmatch"]).success();
    assert_eq!(selected, "2\n\"1\"\n");
}

fn random_text(random: &mut fastrand::Rng, depth: usize) -> String {
    let space = |random: &mut fastrand::Rng| random.choice(["", "", " ", "\t "]).unwrap();
    if depth == 0 || random.u8(..5) == 0 {
        return random.choice(["1", "2", "null", r#"",]""#]).unwrap().to_owned();
    }
    let is_object = random.u8(..3) > 0;
    let mut keys = ["a", "b", "c"];
    random.shuffle(&mut keys);
    let count = random.usize(..=3);
    let item = |key: &&str| {
        let key = if is_object { format!("\"{key}\"{}:", space(random)) } else { String::new() };
        format!("{}{key}{}{}", space(random), random_text(random, depth - 1), space(random))
    };
    let items = keys[..count].iter().map(item).collect::<Vec<_>>().join(",") + space(random);
    if is_object { format!("{{{items}}}") } else { format!("[{items}]") }
}

#[test]
fn editing_the_text_agrees_with_editing_the_value() {
    let mut random = fastrand::Rng::with_seed(18);
    let texts: Vec<_> = (0..300).map(|_| random_text(&mut random, 4)).collect();
    let parse = |text: &str| serde_json::from_str::<Value>(text).expect(text);
    let selectors = "* a a.b.c *.a.b ..a ..* ..[0,-1] ..[@==1] [@,a].a.a [@,a,*].a.a.b *[b?].c";
    for source in selectors.split(' ') {
        let selector = parse_jsonmatch(&Source::new("selector", source)).unwrap();
        for options in [&["--lines", "--unset"][..], &["--lines", "--set", r#"{"a":0}"#]] {
            let run = edit(&texts.join("\n"), source, options);
            assert_eq!((run.status, run.out.lines().count()), (0, texts.len()));
            for (text, edited) in texts.iter().zip(run.out.lines()) {
                let mut wanted = parse(text);
                match options.get(2) {
                    Some(new) => jsonm_interp::edit::set(&selector, &mut wanted, &parse(new)),
                    None => jsonm_interp::edit::unset(&selector, &mut wanted),
                };
                assert_eq!(parse(edited).to_string(), wanted.to_string(), "{source} on {text}");
            }
        }
    }
}
