//! Random patterns in three languages, over so few keys and values that they overlap.

use fastrand::Rng;
use serde_json::{Map, Value, json};

const KEYS: [&str; 5] = ["a", "b", "id", "kind", "é"];
const STRINGS: [&str; 5] = ["x", "y", "xy", "", "é"];

const DEFS: &str = r#"import "../../shapes.schema.json";
def List = {"a"?: List, "id": int[0, 5], *: *};
def User = {"id": int, "kind"?: "x" | "y"};
"#;

/// Each with a value that it accepts.
const JSONM_LEAVES: [(&str, &str); 45] = [
    ("*", "[1]"),
    ("boolean", "false"),
    ("int", "18446744073709551615"),
    ("integer", "-9223372036854775808"),
    ("float", "-0.0"),
    ("float[0, ]", "-0.0"),
    ("float(, 0)", "-1e308"),
    ("number(0, 2.5]", "2.5"),
    ("1.5", "1.5"),
    ("string(1, 1)", r#""é""#),
    ("date", r#""2024-02-29""#),
    ("/x.*/", r#""xy""#),
    ("/[xy]+/", r#""y""#),
    ("[(int)*]", "[1, 2]"),
    (r#"[{"a": 1, *: *}, *]"#, r#"[{"a": 1}]"#),
    ("{*: *}", r#"{"b": 1}"#),
    ("{*: int}", r#"{"b": 1}"#),
    ("List", r#"{"id": 1, "a": {"id": 2, "a": {"id": 3}}}"#),
    ("User", r#"{"id": 1, "kind": "x"}"#),
    (r#"!("x" | 1)"#, "2"),
    ("u8", "255"),
    ("i8[-2, 2]", "-2"),
    ("whole", "2.0"),
    ("whole[1, 3]", "2.0"),
    ("(whole[1, 2] | float(2, 3))", "2.5"),
    ("int % 2", "4"),
    ("(number[0, 3] % 0.5 | 5)", "1.5"),
    ("[(number)*] unique", "[1, 2]"),
    ("{*: *}(1, 1)", r#"{"b": 1}"#),
    (r#"{"a"?: int, "id"?: int}(1, 1)"#, r#"{"a": 1}"#),
    (r#"{"a": 1, *: *}(2, )"#, r#"{"a": 1, "b": 1}"#),
    (r#"{"a"?: int[0, 3] = 1}"#, "{}"),
    (r#"{...User, "id": string, *: *}"#, r#"{"id": "x"}"#),
    ("raw", "[1]"),
    (r#"{"a": raw, *: raw}"#, r#"{"a": 1, "b": 1}"#),
    // The defs of the imported schema.
    ("Untyped", r#"{"a": 1}"#),
    ("Integral", "2.0"),
    ("Either", r#"{"a": 1}"#),
    ("Guarded", r#"{"a": 1, "id": 2}"#),
    ("Holding", "[2, 1]"),
    ("Short", r#"{"a": 1}"#),
    ("Overlapping", r#"{"a": 1, "ab": 2}"#),
    ("Sealed", r#"{"a": 1, "id": 2}"#),
    ("Listed", r#"{"a": 1}"#),
    ("Searching", r#""xy""#),
];
const JSPEC_LEAVES: [(&str, &str); 10] = [
    ("*", "null"),
    ("bool", "true"),
    ("real <= 1.5", "1.5"),
    ("2e0", "2.0"),
    ("array", "[]"),
    ("object", "{}"),
    (r#""x.*""#, r#""xy""#),
    ("[..., 1, ...]", "[2, 1]"),
    ("<SET_TESTS_REGION>", r#""north""#),
    ("!<SET_TESTS_UNSET>", "1"),
];
const REJSON_LEAVES: [(&str, &str); 5] = [
    ("_", "{}"),
    ("boolean", "true"),
    ("2.0", "2"),
    ("[number *]", "[1, 2.5]"),
    ("[1] ^ [string *]", r#"["x", 1]"#),
];
const COMMON_LEAVES: [(&str, &str); 5] =
    [("null", "null"), ("true", "true"), ("false", "false"), ("string", r#""z""#), ("number", "3")];

/// Pieces of a regex, each with a text that it accepts. Only some need their letters to be there.
const REGEX_PIECES: [(&str, &str); 14] = [
    ("x", "x"),
    ("xy", "xy"),
    ("yxx", "yxx"),
    ("éy", "éy"),
    ("north", "north"),
    (r"y\.x", "y.x"),
    (".*", "or"),
    ("[xy]", "y"),
    ("(xyz)?", ""),
    ("(yyy)*", ""),
    ("(?:xxz|z)", "z"),
    ("(?i:xyy)", "XyY"),
    ("(?!zzz)", ""),
    ("zz+", "zzz"),
];

#[derive(Clone, Copy, PartialEq)]
enum Language {
    Jsonm,
    Jspec,
    Rejson,
}

pub struct Pattern {
    pub text: String,
    /// A value that it is likely to accept.
    pub sample: Value,
}

pub struct Patterns(pub Rng);

impl Patterns {
    /// A whole file, and its extension.
    pub fn file(&mut self) -> (&'static str, Pattern) {
        let (extension, language, defs) = match self.0.u8(..4) {
            0 => ("jspec", Language::Jspec, ""),
            1 => ("rejson", Language::Rejson, ""),
            _ => ("jsonm", Language::Jsonm, DEFS),
        };
        let Pattern { text, sample } = match self.0.u8(..8) {
            0 => self.any(language, 1),
            1 | 2 => self.combined(language, |this| this.object(language, 1)),
            _ => self.object(language, 2),
        };
        (extension, Pattern { text: format!("{defs}{text}"), sample })
    }

    /// For each leaf of `.jsonm`, a file that has it under a key, so that none is left to chance.
    pub fn leaf_files() -> Vec<(&'static str, Pattern)> {
        let file = |&(text, sample): &(&str, &str)| Pattern {
            text: format!(r#"{DEFS}{{"a": {text}, *: *}}"#),
            sample: json!({"a": sample.parse::<Value>().expect("samples are JSON")}),
        };
        JSONM_LEAVES.iter().map(|leaf| ("jsonm", file(leaf))).collect()
    }

    /// A file that tests the one key of all such files with regexes.
    pub fn regex_file(&mut self) -> (&'static str, Pattern) {
        let ((one, sample), (other, other_sample)) = (self.regex(), self.regex());
        let (test, sample) = match self.0.u8(..12) {
            0 => (format!("/{one}|{other}/"), other_sample),
            1 => (format!("/{one}/ | /{other}/"), other_sample),
            2 => (format!(r#"/{one}/ | "{other_sample}" | 1"#), other_sample),
            3 => (format!("/{one}.*/ & /.*{other}/"), sample + &other_sample),
            4 => (format!("!/{one}/"), other_sample),
            5 => (format!(r#"/{one}/, "b": 1}} | {{"a": /{other}/"#), other_sample),
            // Too long to be searched for clues.
            6 => (format!("/.*{one}/"), "-".repeat(600) + &sample),
            _ => (format!("/{one}/"), sample),
        };
        (
            "jsonm",
            Pattern { text: format!(r#"{{"a": {test}, *: *}}"#), sample: json!({"a": sample}) },
        )
    }

    /// A regex, and a text that it is likely to accept.
    fn regex(&mut self) -> (String, String) {
        (0..self.0.u8(2..5)).map(|_| self.pick(&REGEX_PIECES)).unzip()
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.0.usize(..all.len())]
    }

    fn any(&mut self, language: Language, depth: u32) -> Pattern {
        match self.0.u8(..10) {
            0 | 1 if depth > 0 => self.object(language, depth - 1),
            2 if depth > 0 => self.combined(language, |this| this.any(language, depth - 1)),
            3 => self.combined(language, |this| this.number(language)),
            4 => self.combined(language, Self::literal),
            5 => self.literal(),
            6 => self.number(language),
            _ => self.leaf(language),
        }
    }

    fn leaf(&mut self, language: Language) -> Pattern {
        let own = match language {
            Language::Jsonm => &JSONM_LEAVES[..],
            Language::Jspec => &JSPEC_LEAVES,
            Language::Rejson => &REJSON_LEAVES,
        };
        let (text, sample) = self.pick(&[own, &COMMON_LEAVES].concat());
        Pattern { text: text.to_owned(), sample: sample.parse().expect("samples are JSON") }
    }

    fn literal(&mut self) -> Pattern {
        let string = self.pick(&STRINGS);
        Pattern { text: format!("\"{string}\""), sample: string.into() }
    }

    fn number(&mut self, language: Language) -> Pattern {
        let (low, width) = (self.0.i32(-2..4), self.0.i32(1..4));
        let class = self.pick(&["int", "number"]);
        let text = match language {
            _ if self.0.u8(..4) == 0 => low.to_string(),
            Language::Jsonm => format!("{class}[{low}, {}{}", low + width, self.pick(&["]", ")"])),
            Language::Jspec => format!("{class} {} {low}", self.pick(&[">=", "<=", ">", "<"])),
            Language::Rejson => format!("{low}.0"),
        };
        Pattern { text, sample: low.into() }
    }

    fn combined(&mut self, language: Language, part: impl Fn(&mut Self) -> Pattern) -> Pattern {
        let operator = self.pick(match language {
            Language::Jsonm => &["|", "|", "&", "& !"],
            Language::Jspec => &["|", "&", "^", "| !"],
            Language::Rejson => &["|"],
        });
        let (left, right) = (part(self), part(self));
        let sample = match (operator, left.sample, right.sample) {
            ("&", Value::Object(left), Value::Object(right)) => {
                left.into_iter().chain(right).collect()
            }
            ("|" | "^", _, right) if self.0.bool() => right,
            (_, left, _) => left,
        };
        let right =
            if right.text.starts_with('!') { format!("({})", right.text) } else { right.text };
        Pattern { text: format!("({} {operator} {right})", left.text), sample }
    }

    fn object(&mut self, language: Language, depth: u32) -> Pattern {
        let (mut keys, mut members, mut sample) = (KEYS, Vec::new(), Map::new());
        // Mostly the first few, so that the branches of a union often share a key.
        let choice = self.pick(&[2, 3, KEYS.len()]);
        self.0.shuffle(&mut keys[..choice]);
        for key in &keys[..self.pick(&[0, 1, 1, 1, 2, 2, 2, 3])] {
            let Pattern { text, sample: value } = self.any(language, depth);
            members.push(match (self.0.u8(..10), language) {
                (0, Language::Jsonm) => {
                    members.push(format!(r#"!"{key}": *"#));
                    continue;
                }
                (1 | 2, Language::Jsonm) => format!(r#""{key}"?: {text}"#),
                (1 | 2, Language::Jspec) => format!(r#"("{key}": {text})x?-1"#),
                (1 | 2, Language::Rejson) => format!(r#""{key}": {text} ?"#),
                _ => format!(r#""{key}": {text}"#),
            });
            sample.insert((*key).to_owned(), value);
        }
        let rest = self.pick(match language {
            Language::Jsonm => {
                &["", "", "*: *", "*: *", "*: *", "*: *", "*: int", "/[ab]/: string"]
            }
            Language::Jspec => &["", "...", "...", "...", r#"("\w+": int)x?"#],
            Language::Rejson => &["", "_", "_"],
        });
        members.extend((!rest.is_empty()).then(|| rest.to_owned()));
        Pattern { text: format!("{{{}}}", members.join(", ")), sample: json!(sample) }
    }
}
