//! Documents with one fault each.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

use super::tree::{Node, Shape};

/// About how many bytes of damaged documents each contestant reads for each case.
const SAMPLE_BYTES: usize = 6_000_000;

/// Values of each type, and values past the workloads' ranges and sizes.
const VALUES: &[&str] = &[
    "null",
    "true",
    "0",
    "1000",
    "-1000",
    "1.5",
    r#""""#,
    r#""?""#,
    r#""0123456789012345678901234567890123456789012345678901234567890123456789""#,
    "[]",
    r#"["a","a","a","a","a","a","a","a","a"]"#,
    "{}",
];

/// A document after one edit.
pub struct Damaged {
    /// The whole document.
    pub text: String,
    /// The edit, in words.
    pub description: String,
}

/// Seeded copies of documents, each with bad syntax, another value, or a member more or less.
pub fn samples(texts: &[String]) -> impl Iterator<Item = Damaged> {
    let mut rng = Rng::with_seed(1);
    let count = (SAMPLE_BYTES / texts[0].len()).clamp(12, 600);
    let roots: Vec<Node> = texts.iter().take(count).map(|text| Node::parse(text)).collect();
    (0..count).map(move |sample| {
        let index = sample % roots.len();
        let (text, root) = (&texts[index], &roots[index]);
        let (span, new) = match sample {
            0 => (root.span.end - 1..text.len(), String::new()),
            1 => (text.len()..text.len(), "x".into()),
            _ => edit(text, root, &mut rng),
        };
        let description = format!("document {index} with the bytes {span:?} replaced by `{new}`");
        Damaged { text: replace(text, span, &new), description }
    })
}

fn edit(text: &str, root: &Node, rng: &mut Rng) -> (Range<usize>, String) {
    // A key is drawn first, so that a long array does not take all the edits.
    let mut by_key: BTreeMap<&str, Vec<&Node>> = BTreeMap::new();
    for node in root.all() {
        by_key.entry(node.name().trim_matches(char::is_numeric)).or_default().push(node);
    }
    let namesakes = rng.choice(by_key.into_values()).expect("there is a root");
    let node = namesakes[rng.usize(..namesakes.len())];
    let span = node.span.clone();
    match (&node.shape, node.children(), rng.u32(..4)) {
        (Shape::Object(_), [_, ..], 0) => (span.start..span.start + 1, r#"{"extra":"a","#.into()),
        (_, children @ [_, _, ..], 1 | 2) => {
            let dropped = rng.usize(1..children.len());
            (children[dropped - 1].span.end..children[dropped].span.end, String::new())
        }
        (Shape::Scalar(_), _, 0) => (span.clone(), format!("{},,", &text[span])),
        _ => (span, VALUES[rng.usize(..VALUES.len())].into()),
    }
}

/// Gives the wrong type to the last value of `text` for which `accepts` minds it.
pub fn last_value_wrong(text: &str, mut accepts: impl FnMut(&str) -> bool) -> Option<String> {
    let root = Node::parse(text);
    let leaves = root.all().into_iter().rev().filter(|node| node.children().is_empty());
    leaves
        .map(|leaf| {
            let wrong =
                if matches!(leaf.text(), "true" | "false" | "null") { "[]" } else { "true" };
            replace(text, leaf.span.clone(), wrong)
        })
        .find(|damaged| !accepts(damaged))
}

fn replace(text: &str, span: Range<usize>, new: &str) -> String {
    [&text[..span.start], new, &text[span.end..]].concat()
}
