//! Other spellings of the same documents, so that no speed-up rests on one producer's habits.

use fastrand::Rng;

use super::tree::{Layout, Node, Shape};

/// A way to spell a document.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// As it was read or generated.
    Original,
    /// With each object's members in an order of its own.
    Shuffled,
    /// With no white space.
    Minified,
    /// With an indent of two spaces.
    Pretty,
    /// With `\u` escapes for all that is not ASCII.
    Escaped,
}

impl Variant {
    /// All five, in the order of the tables.
    pub const ALL: [Self; 5] =
        [Self::Original, Self::Shuffled, Self::Minified, Self::Pretty, Self::Escaped];

    /// Its word on the command line.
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

    /// `texts` in this spelling.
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

#[cfg(test)]
mod tests {
    use anyhow::Result;
    use contest::{Batch, Workload};

    use super::*;
    use crate::Source;

    #[test]
    fn variants_keep_the_value() -> Result<()> {
        for workload in Workload::ALL {
            let original = Batch::new(Source::Generated.documents(workload.name())?);
            for variant in Variant::ALL {
                let batch = Batch::new(variant.apply(original.texts()));
                assert_eq!(batch.values().len(), original.texts().len());
                assert!(batch.values() == original.values(), "{workload:?}, {variant:?}");
            }
        }
        Ok(())
    }

    #[test]
    fn variants_respell_the_text() {
        let texts = [r#"{"b": [1.50, {}], "a": "é😊"}"#.to_string()];
        assert_eq!(Variant::Minified.apply(&texts), [r#"{"b":[1.50,{}],"a":"é😊"}"#]);
        assert_eq!(
            Variant::Escaped.apply(&texts),
            [r#"{"b": [1.50, {}], "a": "\u00e9\ud83d\ude0a"}"#]
        );
        let pretty = "{\n  \"b\": [\n    1.50,\n    {}\n  ],\n  \"a\": \"é😊\"\n}";
        assert_eq!(Variant::Pretty.apply(&texts), [pretty]);
    }
}
