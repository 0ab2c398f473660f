//! The forms of `.jsonm` that shape the application's own types.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use jsonm_parse::{
    Language::Jsonm,
    pattern::{Count, Decimal, Node, NodeId, Number, NumberClass, NumberTest, Program, Width},
};

use crate::{diagnostics::summary, load};

fn parsed(text: &str) -> (Program, NodeId) {
    let (program, file) = load(Jsonm, text).unwrap_or_else(|faults| panic!("{}", faults[0]));
    let root = program[file].root.unwrap();
    (program, root)
}

fn root(text: &str) -> Node {
    let (program, root) = parsed(text);
    program[root].clone()
}

#[test]
fn a_sized_integer_is_bounded_by_its_type() {
    use NumberClass::{Signed, Unsigned, Whole};
    let (min, max) = (i128::from(i64::MIN), i128::from(i64::MAX));
    let cases: [(_, _, _, Bound<i128>, Bound<i128>); 7] = [
        ("u8", Unsigned, Width::U8, Unbounded, Included(255)),
        ("u16[1, 999]", Unsigned, Width::U16, Included(1), Included(999)),
        ("u8(0, 255)", Unsigned, Width::U8, Excluded(0), Excluded(255)),
        ("i8(-129, 1e3]", Signed, Width::I8, Included(-128), Included(127)),
        ("u64", Unsigned, Width::U64, Unbounded, Unbounded),
        ("i64[0, )", Signed, Width::I64, Included(0), Unbounded),
        ("whole", Whole, Width::I64, Included(min), Included(max)),
    ];
    for (text, class, width, min, max) in cases {
        let (min, max) = (min.map(Number::Integer), max.map(Number::Integer));
        let test = NumberTest { min, max, width: Some(width), ..NumberTest::all(class) };
        assert_eq!(root(text), Node::Number(test), "{text}");
    }
}

#[test]
fn a_divisor_is_decimal() {
    for (text, digits, exponent) in
        [("0.01", 1, -2), ("2.50", 25, -1), ("100", 1, 2), ("5e-7", 5, -7)]
    {
        let Node::Number(test) = root(&format!("number[0, ) % {text}")) else { panic!() };
        assert_eq!(test.multiple_of, Some(Decimal { digits, exponent }), "{text}");
    }
}

#[test]
fn containers_take_sizes_names_and_defaults() {
    let Node::Array(array) = root("[(raw)*](1, 2) unique") else { panic!() };
    assert!(array.is_unique && array.length == Count { min: 1, max: Some(2) });
    let text = r#"{
        /// Votes.
        #[name = "type"] "+1"?: * = { "a": [1.50, /* none */ null, "\u0041",] },
        #[name = "rest"] *: raw
    }(1, )"#;
    let Node::Object(object) = root(text) else { panic!() };
    let field = &object.fields[0];
    assert_eq!((field.doc.as_deref(), field.name.as_deref()), (Some("Votes."), Some("type")));
    assert_eq!(field.default.as_ref().unwrap().json, r#"{"a":[1.50,null,"\u0041"]}"#);
    assert_eq!((object.rules[0].name.as_deref(), object.size.min), (Some("rest"), 1));
}

#[test]
fn a_named_branch_stays_one_branch() {
    let (program, root) = parsed(r#"#[name = "Small"] (1 | 2) | (3 | #[name = "Four"] 4)"#);
    let name = |id| program.label(id).and_then(|label| label.name.as_deref());
    let names: Vec<_> = program[root].children().into_iter().map(name).collect();
    assert_eq!(names, [Some("Small"), None, Some("Four")]);
}

#[test]
fn rust_ends_where_the_pattern_goes_on() {
    for (written, expected) in [
        ("as uuid::Uuid", "uuid::Uuid||"),
        ("as ::a::Map<_,\n  _> // note\n", "::a::Map<_, _>||"),
        ("as Box<[_]> where a::b where c::<u8>", "Box<[_]>||a::b,c::<u8>"),
        ("as (u8, [u8; 4]) with crate::r#mod where é", "(u8, [u8; 4])|crate::r#mod|é"),
        ("where crate :: f", "||crate :: f"),
    ] {
        for context in ["P", "P | null", "[P, 1]", "[(P)*]", "{\"k\"?: P = []}", "def A = P; A"] {
            let (program, _) = parsed(&context.replace('P', &format!("([*]) & * {written}")));
            let mut customs = program.nodes().filter_map(|(_, node)| match node {
                Node::Custom(custom) => Some(custom.clone()),
                _ => None,
            });
            let custom = customs.next().unwrap();
            assert!(matches!(program[custom.inner], Node::And(_)));
            let parts = [custom.rust_type, custom.module, Some(custom.checks.join(","))];
            assert_eq!(parts.map(Option::unwrap_or_default).join("|"), expected);
        }
    }
}

#[test]
fn the_new_words_are_still_names_of_captures() {
    let names =
        ["raw", "as", "with", "where", "unique", "whole", "u8", "name", "type", "interface"];
    for name in names {
        for text in
            [format!("{name} @ 1"), format!("def A = [1]; {name} @ A"), format!("[[], {name} @ 1]")]
        {
            assert_eq!(
                load(Jsonm, &text).unwrap().0[jsonm_parse::pattern::FileId(0)].captures[0].name,
                name
            );
        }
    }
}

#[test]
fn refusals() {
    let deep = format!("* as A<{}u8>", "&".repeat(5000));
    assert!(summary(Jsonm, &[&deep]).contains("too many parts"));
    let patterns = [
        "u8[0.5, 2]",
        "number % 0",
        "number % -1",
        "number % 0.1000000000000000000001",
        "int %",
        "string % 2",
        "string unique",
        "[(1)*] unique(1, 2)",
        r#"{"a": int = 1}"#,
        r#"{"a"?: int = one}"#,
        r#"{"a"?: * = {"b": 1, "b": 2}}"#,
        "{*: int = 1}",
        "{...base}",
        r#"{#[name = "1x"] "a": 1}"#,
        r#"{#[name = "self"] "a": 1}"#,
        r#"{#[rename = "x"] "a": 1}"#,
        r#"{#[name = x] "a": 1}"#,
        r#"{#[name = "x"] !"a": *}"#,
        r#"{#[name = "x"] "a": 1, #[name = "x"] *: int}"#,
        r#"{#[name = "user_id"] "a": 1, "userId": int}"#,
        r#"#[name = "A"] 1 | #[name = "A"] 2"#,
        r#"#[name = "A"] (#[name = "B"] 1)"#,
        r#"1 & #[name = "A"] 2"#,
        "string as",
        "string as where f",
        "string as \"Uuid\"",
        "string as a::",
        "string as 1x",
        "{\"a\": string as Vec<u8, \"b\": 1}",
        "string as _",
        "string as super::Id",
        "string as a::B & 1",
        "string with m",
        "string where f as T",
        "string where f(x)",
        "string where |x| true",
        "string as T; panic!()",
    ];
    insta::assert_snapshot!(summary(Jsonm, &patterns));
}

#[test]
fn typescript_habits() {
    let patterns = [
        "string[]",
        "{\"a\": number[]}",
        "(string | null)[]",
        "{\"a\": 1}[]",
        "any[]",
        "type User = {};",
        "export type User = {};",
        "interface User { name: string }",
        "enum Color { Red }",
        "import { A } from \"a\";",
        "def Page<T> = [(T)*];",
        "Array<string>",
        "Array<Array<int>>",
        "Record<string, any>",
        "Partial<User>",
        "{name?: string}",
        "{$ref: string}",
        "{'name': string}",
        "{readonly name: string}",
        "{[key: string]: int}",
        "{\"name\": string?}",
        "{\"a\": 1; \"b\": 2}",
        "{\"a\": string\n \"b\": 2}",
        "[1 2]",
        "def A = 1 A",
    ];
    insta::assert_snapshot!(summary(Jsonm, &patterns));
}
