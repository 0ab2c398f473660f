//! Seeded stand-ins for the corpus.
//!
//! A workload's schema gives the structure. The names of keys choose lengths and contents, so that
//! each workload stresses what the real one does.

use std::ops::RangeInclusive;

use contest::{Value, Workload};
use fastrand::Rng;

use super::tree::{Layout, Node, Shape};

const HEX: &str = "0123456789abcdef";
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";

pub fn workload(workload: Workload) -> Vec<String> {
    let (count, layout) = match workload {
        Workload::Canada => (1, Layout::Minified),
        Workload::Citm => (1, Layout::Indented(4)),
        Workload::Twitter => (1, Layout::Indented(2)),
        Workload::PullRequest => (29, Layout::Minified),
        Workload::HelmLock | Workload::Signup => (2000, Layout::Minified),
    };
    documents(workload, count, layout)
}

/// Pull request events stand for events of all kinds.
pub fn webhooks() -> Vec<String> {
    documents(Workload::PullRequest, 140, Layout::Minified)
}

fn documents(workload: Workload, count: usize, layout: Layout) -> Vec<String> {
    let root = Node::parse(workload.schema());
    let mut generator = Generator { workload, root: &root, rng: Rng::with_seed(1) };
    (0..count).map(|_| node("", generator.value(&root, "")).print(layout)).collect()
}

struct Generator<'a> {
    workload: Workload,
    root: &'a Node<'a>,
    rng: Rng,
}

impl<'a> Generator<'a> {
    /// A value for `schema`, which is the member `key` or stands in its arrays.
    fn value(&mut self, schema: &'a Node<'a>, key: &str) -> Shape<'static> {
        if let Some(reference) = schema.get("$ref") {
            let mut steps = reference.text().trim_matches('"').split('/').skip(1);
            let target = steps.try_fold(self.root, Node::get).expect("the reference resolves");
            return self.value(target, key);
        }
        if let Some(branches) = schema.get("anyOf") {
            let branch = self.pick(branches.children());
            return self.value(branch, key);
        }
        if let Some(literals) = schema.get("enum").or(schema.get("const")) {
            return scalar(self.one_of(literals));
        }
        let kind = self.one_of(schema.get("type").expect("the schema has a type"));
        let bound = |name| schema.get(name).and_then(|bound| bound.text().parse::<f64>().ok());
        match (kind.trim_matches('"'), bound("minimum"), bound("maximum")) {
            ("object", ..) => self.object(schema, key),
            ("array", ..) => self.array(schema, key),
            ("string", ..) => scalar(Value::from(self.string(key))),
            ("boolean", ..) => scalar(self.rng.bool()),
            ("integer", Some(min), Some(max)) => scalar(self.rng.u64(min as u64..=max as u64)),
            ("integer", ..) => scalar(self.integer(key)),
            ("number", Some(min), Some(max)) => {
                scalar(format!("{:.15}", min + self.rng.f64() * (max - min)))
            }
            ("number", ..) => scalar(format!("{:.2}", self.rng.f64() * 500.0)),
            _ => scalar("null"),
        }
    }

    fn object(&mut self, schema: &'a Node<'a>, key: &str) -> Shape<'static> {
        let required = schema.get("required").map_or(&[][..], Node::children);
        let others = schema.get("additionalProperties");
        let mut members = Vec::new();
        for property in schema.get("properties").map_or(&[][..], Node::children) {
            if required.iter().any(|name| name.text() == property.key) || self.rng.bool() {
                members.push(node(property.name(), self.value(property, property.name())));
            }
            if others.is_none() {
                self.pad(&mut members);
            }
        }
        if let Some(others) = others.filter(|others| others.text() != "false") {
            for index in 0..if key == "events" { 180 } else { self.rng.usize(1..20) } {
                let id = (100_000_000 + 97 * index).to_string();
                members.push(node(&id, self.value(others, "name")));
            }
        }
        if self.workload == Workload::HelmLock {
            self.rng.shuffle(&mut members);
        }
        Shape::Object(members)
    }

    /// Adds members that an open object's pattern skips.
    fn pad(&mut self, members: &mut Vec<Node<'static>>) {
        for _ in 0..self.rng.usize(4..=11) {
            let key = format!("{}_{}", self.chars(LETTERS, 4..=12), members.len());
            let value = match self.rng.u32(..12) {
                0 => scalar(self.rng.bool()),
                1 => scalar(self.integer("count")),
                2 => scalar("null"),
                3 => Shape::Object(vec![node("href", scalar(Value::from(self.string("url"))))]),
                4 => scalar(Value::from(self.string("created_at"))),
                _ => scalar(Value::from(self.string("url"))),
            };
            members.push(node(&key, value));
        }
    }

    fn array(&mut self, schema: &'a Node<'a>, key: &str) -> Shape<'static> {
        let items: Vec<&Node> = match schema.get("items") {
            Some(items) => vec![items; self.rng.usize(length(key))],
            None => schema.get("prefixItems").iter().flat_map(|tuple| tuple.children()).collect(),
        };
        let element = |schema| node("", self.value(schema, key));
        Shape::Array(items.into_iter().map(element).collect())
    }

    fn integer(&mut self, key: &str) -> u64 {
        match (self.workload, key) {
            (Workload::PullRequest, "id") => self.rng.u64(1..rules::SENDER_IDS),
            (Workload::Twitter, "id") => self.rng.u64(1..1 << 59),
            (_, "amount") => self.rng.u64(10_000..100_000),
            (Workload::Citm, _) => self.rng.u64(100_000_000..400_000_000),
            _ => self.rng.u64(1..140),
        }
    }

    fn string(&mut self, key: &str) -> String {
        let word = self.chars(LETTERS, 3..=10);
        match key {
            "id" => [8, 4, 4, 4, 12].map(|length| self.chars(HEX, length..=length)).join("-"),
            "email" => format!("{word}@{}.example", self.chars(LETTERS, 4..=9)),
            "displayName" => format!("{word} \"{}\"", self.chars(LETTERS, 2..=4)),
            "lines" => format!("{} {word} Street", self.rng.u32(1..1000)),
            "postcode" => self.chars(DIGITS, 5..=5),
            "country" => self.chars(LETTERS, 2..=2).to_uppercase(),
            "digest" => format!("sha256:{}", self.chars(HEX, 64..=64)),
            "sha" => self.chars(HEX, 40..=40),
            "version" => [(); 3].map(|()| self.chars(DIGITS, 1..=2)).join("."),
            "generated" | "created_at" => {
                format!("2024-05-17T09:30:00.{}+02:00", self.chars(DIGITS, 6..=9))
            }
            "login" => self.pick(rules::LOGINS).to_string(),
            "full_name" => self.pick(rules::REPOSITORIES).to_string(),
            "source" => format!("<a href=\"https://{word}.example/\">{word}</a>"),
            "text" | "description" if self.workload == Workload::Twitter => {
                self.chars("あいうえおかきくけこ日本語文字、。😊 #a\n", 20..=120)
            }
            "name" if self.workload == Workload::Citm => self.chars("aeioulnrst  éè", 10..=30),
            _ if key.ends_with("color") => self.chars(HEX, 6..=6),
            _ if key.ends_with("_str") => self.chars(DIGITS, 9..=18),
            _ if key.contains("url") || key == "repository" => {
                format!("https://{word}.example/{}", self.chars("abcdefghijklmnop/", 10..=60))
            }
            _ => word,
        }
    }

    fn chars(&mut self, alphabet: &str, length: RangeInclusive<usize>) -> String {
        let alphabet: Vec<char> = alphabet.chars().collect();
        (0..self.rng.usize(length)).map(|_| *self.pick(&alphabet)).collect()
    }

    /// The text of a scalar, or of one element of an array.
    fn one_of(&mut self, choice: &'a Node<'a>) -> &'a str {
        match choice.children() {
            [] => choice.text(),
            choices => self.pick(choices).text(),
        }
    }

    fn pick<'b, T>(&mut self, items: &'b [T]) -> &'b T {
        &items[self.rng.usize(..items.len())]
    }
}

fn length(key: &str) -> RangeInclusive<usize> {
    match key {
        "features" => 24..=24,
        "coordinates" => 4..=36,
        "performances" => 240..=240,
        "areas" => 4..=16,
        "blockIds" | "symbols" => 0..=0,
        "statuses" => 80..=80,
        "dependencies" | "lines" => 1..=3,
        "prices" | "seatCategories" | "tags" => 1..=6,
        "media" => 1..=1,
        "hashtags" | "urls" | "user_mentions" | "labels" => 0..=1,
        _ => 1..=4,
    }
}

fn scalar(text: impl ToString) -> Shape<'static> {
    Shape::Scalar(text.to_string().into())
}

fn node(name: &str, shape: Shape<'static>) -> Node<'static> {
    let key = if name.is_empty() { String::new() } else { format!("\"{name}\"") };
    Node { key: key.into(), shape, span: 0..0 }
}
