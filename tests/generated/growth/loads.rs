//! Each load is a pattern, and a text that can be made at any size.

use test_harness::Language::{self, Jsonm, Jspec, Rejson};

/// A pattern and a text for it.
#[derive(Debug)]
pub struct Load {
    /// What it is an instance of.
    pub name: &'static str,
    /// The language of `source`.
    pub language: Language,
    /// The pattern.
    pub source: String,
    /// The largest size: elements, keys, bytes or levels.
    pub size: usize,
    /// The text of a size.
    pub text: fn(usize) -> String,
    /// Whether the text matches.
    pub matches: bool,
}

fn ones(count: usize) -> String {
    format!("[{}null]", "1,".repeat(count))
}

fn keys(count: usize) -> String {
    let members: Vec<_> = (0..count).map(|n| format!(r#""k{}":{n}"#, n * 7919 % count)).collect();
    format!("{{{}}}", members.join(","))
}

/// `inner` within so many levels. Each level adds as much filling, so the text grows evenly.
fn nested(levels: usize, open: &str, inner: &str, close: &str) -> String {
    let inner = inner.replace('…', &"1,".repeat(200 * levels));
    open.repeat(levels) + &inner + &close.repeat(levels)
}

fn brackets(count: usize) -> String {
    "[".repeat(count)
}

/// Forty defs, each of which uses the one below it where `body` has `D`.
fn doubling(body: &str) -> String {
    let defs =
        (1..=40).map(|n| format!("def D{n} = {};", body.replace('D', &format!("D{}", n - 1))));
    format!("def D0 = [(int)*]; {} D40", defs.collect::<String>())
}

/// Every load.
#[rustfmt::skip]
pub fn all() -> Vec<Load> {
    let load = |name, language, source: &str, size, matches, text| {
        Load { name, language, source: source.to_owned(), size, text, matches }
    };
    let overlapping = r#"def T = [(int)*] | {"a": T, "n": int[0, 5]} | {"a": T, "n": int[5, 9]}; T"#;
    vec![
        load("overlapping runs", Jsonm, "[(a @ int)*, (number)*, (*)*, (b @ int)*, null]", 100_000, true, ones),
        load("overlapping runs, refused", Jsonm, "[(int)*, (number)*, (*)*, (int)*, true]", 100_000, false, ones),
        load("counted runs", Jsonm, "[(int){,70000}, (number){5000,60000}, (int){1000,}, null]", 100_000, true, ones),
        load("interleave", Rejson, "[A = number *] ^ [B = _ *, null] ^ [1, 1 *, 1]", 30_000, true, ones),
        load("a fault in each element", Jsonm, "[(string | {})*]", 100_000, false, ones),
        load("map", Jsonm, "{*: int}", 100_000, true, keys),
        load("regex keys", Jsonm, r#"{"id"?: int, /k[0-9]+/: int}"#, 100_000, true, keys),
        load("negated map", Jsonm, "!{*: int[, 9]}", 100_000, true, keys),
        load("overlapping groups", Jspec, r#"{("k.*": int)x10-?, (".*1": number)x5-?, (string: *)x1-3}"#, 100_000, true, keys),
        load("overlapping unions", Jsonm, overlapping, 120, true, |n| nested(n, r#"{"a":"#, "[…1]", r#","n":9}"#)),
        load("overlapping unions, refused", Jsonm, overlapping, 120, false, |n| nested(n, r#"{"a":"#, "[…null]", r#","n":9}"#)),
        load("overlapping open unions", Jsonm, r#"def T = [(int)*] | {"a": T, "n": int[0, 5], *: *} | {"a": T, *: *}; T"#, 120, true,
            |n| nested(n, r#"{"a":"#, "[…1]", r#","n":9}"#)),
        load("recursive runs", Jsonm, "def T = {*: *} | [(T)*, (T)*, int]; T", 120, true, |n| nested(n, "[", r#"{"a":[…1]}"#, ",1]")),
        load("recursive logic", Jsonm, r#"def T = [(int)*] | {"a": T} & !{"a": !T}; T"#, 120, true, |n| nested(n, r#"{"a":"#, "[…1]", "}")),
        load("tag last", Jsonm, r#"def T = [(int)*] | {"a": T, "t": 1} | {"a": T, "t": 2}; T"#, 120, true,
            |n| nested(n, r#"{"a":"#, "[…1]", r#","t":2}"#)),
        load("tag last, in some branches", Jsonm, r#"def T = [(int)*] | {"a": T, "t": 1} | {"a": T, "t": 2} | {"a": T}; T"#, 120, true,
            |n| nested(n, r#"{"a":"#, "[…1]", "}")),
        load("recursive struct", Jsonm, r#"def T = {"k"?: string, "a": T | [(int)*]}; T"#, 120, true,
            |n| nested(n, r#"{"a":"#, "[…1]", "}")),
        load("recursive unique", Jsonm, "def T = int | [(T)*] unique; T", 120, true, |n| {
            let distinct = Vec::from_iter((0..200 * n).map(|it| it.to_string()));
            nested(n, "[", &format!("[{}]", distinct.join(",")), ",1]")
        }),
        load("/(a+)+b/", Jsonm, "/(a+)+b/", 1_000_000, false, |n| format!(r#""{}""#, "a".repeat(n))),
        load("open brackets", Jsonm, "def T = [(T)*]; T", 1_000_000, false, brackets),
        load("open brackets, negated", Jsonm, "![]", 1_000_000, false, brackets),
        load("open brackets, skipped", Jsonm, r#"{"id": int, *: *}"#, 1_000_000, false, |n| format!(r#"{{"a":{}"#, brackets(n))),
        load("doubling defs: members", Jsonm, &doubling(r#"{"a"?: D, "b"?: D}"#), 20_000, true,
            |n| nested(40, r#"{"b":"#, &ones(n).replace("null", "1"), "}")),
        load("doubling defs: branches", Jsonm, &doubling("[D, 1] | [D, 2]"), 20_000, true,
            |n| nested(40, "[", &ones(n).replace("null", "1"), ",2]")),
        load("doubling defs: logic", Jsonm, &doubling("D & !!D"), 20_000, false, ones),
        load("doubling defs: tuples", Jsonm, &doubling("[D, D]"), 20_000, false, |n| nested(40, "[", &ones(n), "]")),
    ]
}
