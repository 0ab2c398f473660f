//! Other spellings of the same documents, so that no speed-up rests on one producer's habits.

use fastrand::Rng;

use super::tree::{Layout, Node, Shape};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    Original,
    Shuffled,
    Minified,
    Pretty,
    Escaped,
}

impl Variant {
    pub const ALL: [Self; 5] =
        [Self::Original, Self::Shuffled, Self::Minified, Self::Pretty, Self::Escaped];

    pub fn name(self) -> &'static str {
        match self {
            Self::Original => "original",
            Self::Shuffled => "shuffled",
            Self::Minified => "minified",
            Self::Pretty => "pretty",
            Self::Escaped => "escaped",
        }
    }

    /// What a table's title gains.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Original => "",
            Self::Shuffled => ", each object's keys shuffled",
            Self::Minified => ", minified",
            Self::Pretty => ", pretty-printed",
            Self::Escaped => ", non-ASCII text escaped",
        }
    }

    pub fn apply(self, texts: &[String]) -> Vec<String> {
        let mut rng = Rng::with_seed(1);
        let respell = |text: &String| match self {
            Self::Original => text.clone(),
            Self::Shuffled => {
                let mut root = Node::parse(text);
                shuffle(&mut root, &mut rng);
                root.print(Layout::of(text))
            }
            Self::Minified => Node::parse(text).print(Layout::Minified),
            Self::Pretty => Node::parse(text).print(Layout::Indented(2)),
            Self::Escaped => escape(text),
        };
        texts.iter().map(respell).collect()
    }
}

fn shuffle(node: &mut Node, rng: &mut Rng) {
    if let Shape::Object(members) = &mut node.shape {
        rng.shuffle(members);
    }
    if let Shape::Object(children) | Shape::Array(children) = &mut node.shape {
        children.iter_mut().for_each(|child| shuffle(child, rng));
    }
}

fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => out.push(byte.into()),
            _ => out.push_str(&format!("\\u{unit:04x}")),
        }
    }
    out
}
