//! A JSON tree that keeps what `serde_json::Value` loses: the order of keys, the spelling of
//! scalars and the place of each value in the text.

use std::borrow::Cow;
use std::iter::Peekable;
use std::ops::Range;
use std::sync::LazyLock;

use regex::{Match, Matches, Regex};

/// A scalar or a bracket. Commas and colons add nothing in a text that is known to be JSON.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#""(?:[^"\\]|\\.)*"|[-+.0-9A-Za-z]+|[\[\]{}]"#).expect("the regex is valid")
});

pub struct Node<'a> {
    /// The member's key as written, quotes included. It is empty outside an object.
    pub key: Cow<'a, str>,
    pub shape: Shape<'a>,
    /// Where the value stands, if the tree was parsed.
    pub span: Range<usize>,
}

pub enum Shape<'a> {
    Scalar(Cow<'a, str>),
    Array(Vec<Node<'a>>),
    Object(Vec<Node<'a>>),
}

#[derive(Clone, Copy)]
pub enum Layout {
    Minified,
    /// One member or element on each line, indented by this many spaces for each level.
    Indented(usize),
}

impl<'a> Node<'a> {
    /// Reads `text`, which must be JSON.
    pub fn parse(text: &'a str) -> Self {
        Self::read("", &mut TOKEN.find_iter(text).peekable())
    }

    fn read(key: &'a str, tokens: &mut Peekable<Matches<'_, 'a>>) -> Self {
        let next = |tokens: &mut Peekable<Matches<'_, 'a>>| -> Match<'a> {
            tokens.next().expect("the text is JSON")
        };
        let first = next(tokens);
        let is_object = match first.as_str() {
            "{" => true,
            "[" => false,
            scalar => {
                let shape = Shape::Scalar(scalar.into());
                return Self { key: key.into(), shape, span: first.range() };
            }
        };
        let mut children = Vec::new();
        loop {
            if let Some(last) = tokens.next_if(|token| matches!(token.as_str(), "]" | "}")) {
                let shape =
                    if is_object { Shape::Object(children) } else { Shape::Array(children) };
                return Self { key: key.into(), shape, span: first.start()..last.end() };
            }
            let key = if is_object { next(tokens).as_str() } else { "" };
            children.push(Self::read(key, tokens));
        }
    }

    pub fn children(&self) -> &[Self] {
        match &self.shape {
            Shape::Scalar(_) => &[],
            Shape::Array(children) | Shape::Object(children) => children,
        }
    }

    /// The member whose key needs no escapes and is `name`.
    pub fn get(&self, name: &str) -> Option<&Self> {
        self.children().iter().find(|child| child.name() == name)
    }

    /// The key without its quotes.
    pub fn name(&self) -> &str {
        self.key.trim_matches('"')
    }

    /// A scalar as written, or nothing for a container.
    pub fn text(&self) -> &str {
        match &self.shape {
            Shape::Scalar(text) => text,
            _ => "",
        }
    }

    /// This node and all below it, in the order of the text.
    pub fn all(&self) -> Vec<&Self> {
        let (mut nodes, mut stack) = (Vec::new(), vec![self]);
        while let Some(node) = stack.pop() {
            nodes.push(node);
            stack.extend(node.children().iter().rev());
        }
        nodes
    }

    pub fn print(&self, layout: Layout) -> String {
        let mut out = String::new();
        self.write(layout, 0, &mut out);
        out
    }

    fn write(&self, layout: Layout, depth: usize, out: &mut String) {
        let (open, close) = match &self.shape {
            Shape::Scalar(text) => return out.push_str(text),
            Shape::Array(_) => ('[', ']'),
            Shape::Object(_) => ('{', '}'),
        };
        out.push(open);
        for (index, child) in self.children().iter().enumerate() {
            if index > 0 {
                out.push(',');
            }
            layout.break_line(depth + 1, out);
            if !child.key.is_empty() {
                out.push_str(&child.key);
                out.push_str(if let Layout::Minified = layout { ":" } else { ": " });
            }
            child.write(layout, depth + 1, out);
        }
        if !self.children().is_empty() {
            layout.break_line(depth, out);
        }
        out.push(close);
    }
}

impl Layout {
    /// The layout nearest to that of `text`.
    pub fn of(text: &str) -> Self {
        match text.strip_prefix("{\n") {
            Some(rest) => Self::Indented(rest.len() - rest.trim_start_matches(' ').len()),
            None => Self::Minified,
        }
    }

    fn break_line(self, depth: usize, out: &mut String) {
        if let Self::Indented(width) = self {
            out.push('\n');
            out.extend(std::iter::repeat_n(' ', width * depth));
        }
    }
}
