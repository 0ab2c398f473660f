//! Words for what a node expects, as they follow "expected" in an error. They depend on the IR
//! alone, so equal patterns of different languages read the same.

use std::{collections::HashSet, fmt::Display, ops::Bound};

use itertools::Itertools;

use super::{
    Count, Custom, Kind, Node, NodeId, Number, NumberClass, NumberTest, Program, StringTest,
};
use crate::words::{escaped, quoted, shortened};

/// The most nodes that one description looks at.
const MAX_STEPS: usize = 256;
/// How deep a description follows operators inside other operators.
const MAX_DEPTH: usize = 3;
const MAX_ALTERNATIVES: usize = 8;
const MAX_REGEX_CHARS: usize = 80;
const MAX_CHARS: usize = 240;

impl Program {
    /// A short noun phrase on one line for what `node` matches, such as `a string or null`.
    pub fn describe(&self, node: NodeId) -> String {
        self.describe_any(&[node])
    }

    /// The same for a union of `nodes`.
    pub fn describe_any(&self, nodes: &[NodeId]) -> String {
        let phrase = Describer { program: self, steps: MAX_STEPS }.any(nodes, 0);
        shortened(&phrase, MAX_CHARS)
    }
}

struct Describer<'p> {
    program: &'p Program,
    steps: usize,
}

impl Describer<'_> {
    fn any(&mut self, nodes: &[NodeId], depth: usize) -> String {
        let mut phrases = Vec::new();
        let mut seen = HashSet::new();
        let mut has_operator = false;
        let mut pending = vec![nodes.iter()];
        while let Some(siblings) = pending.last_mut() {
            let Some(&id) = siblings.next() else {
                pending.pop();
                continue;
            };
            if self.steps == 0 || depth > MAX_DEPTH || phrases.len() > MAX_ALTERNATIVES {
                phrases.truncate(MAX_ALTERNATIVES);
                phrases.push("another value that the pattern allows".to_owned());
                break;
            }
            self.steps -= 1;
            let phrase = match &self.program[id] {
                Node::Ref(def) => {
                    if seen.insert(*def) {
                        pending.push(std::slice::from_ref(&self.program[*def].body).iter());
                    }
                    continue;
                }
                Node::And(_) if self.program.merged.contains_key(&id) => {
                    pending.push(std::slice::from_ref(&self.program.merged[&id]).iter());
                    continue;
                }
                Node::Capture(_, inner)
                | Node::Custom(Custom { inner, .. })
                | Node::Widened { typed: inner, .. } => {
                    pending.push(std::slice::from_ref(inner).iter());
                    continue;
                }
                Node::Or(branches) | Node::One(branches) => {
                    pending.push(branches.iter());
                    continue;
                }
                Node::Any | Node::Raw => "any value".to_owned(),
                Node::OfKind(kinds) => list(&kinds.iter().map(Kind::describe).collect_vec(), "or"),
                Node::Null => "null".to_owned(),
                Node::Bool(None) => "a boolean".to_owned(),
                Node::Bool(Some(value)) => value.to_string(),
                Node::Number(test) => number(test),
                Node::String(test) => test.describe(),
                Node::Array(array) => match array.possible_lengths() {
                    Some(Count { max: Some(0), .. }) => "an empty array".to_owned(),
                    Some(lengths) => counted("an array", lengths, "element"),
                    None => "no value".to_owned(),
                },
                Node::Contains(item, count) => {
                    let is_exact = count.max == Some(count.min);
                    let with = if is_exact { " with exactly " } else { " with " };
                    let array = counted("an array", *count, "element").replacen(" of ", with, 1);
                    let verb = if array.ends_with('s') { "are each" } else { "is" };
                    format!("{array} that {verb} {}", self.any(&[*item], depth + 1))
                }
                Node::Object(object) => counted("an object", object.size, "member"),
                Node::Groups(_) | Node::Keys(_) => Kind::Object.describe().to_owned(),
                Node::Unclaimed(unclaimed) => unclaimed.kind.describe().to_owned(),
                Node::If { then, otherwise, .. } => self.any(&[*then, *otherwise], depth + 1),
                Node::And(parts) | Node::All(parts) => list(&self.each(parts, depth), "and"),
                Node::Xor(parts) => {
                    let how_many = if parts.len() == 2 { "exactly one" } else { "an odd number" };
                    match self.each(parts, depth) {
                        alike if alike.len() == 1 => {
                            format!("{} that fits {how_many} of {} patterns", alike[0], parts.len())
                        }
                        phrases => format!("{how_many} of {}", list(&phrases, "and")),
                    }
                }
                Node::Not(inner) => match &self.program[*inner] {
                    Node::Any => "no value".to_owned(),
                    Node::Object(_) | Node::Groups(_) | Node::Array(_) => {
                        format!("anything but {} of this shape", self.any(&[*inner], depth + 1))
                    }
                    _ => format!("anything but {}", self.any(&[*inner], depth + 1)),
                },
                Node::Macro(name) => format!("the value of the macro {}", quoted(name)),
            };
            has_operator |= matches!(self.program[id], Node::And(_) | Node::Xor(_) | Node::Not(_));
            if !phrases.contains(&phrase) {
                phrases.push(phrase);
            }
        }
        // An operator's phrase may end in a list of its own.
        if has_operator { phrases.join(", or ") } else { list(&phrases, "or") }
    }

    fn each(&mut self, nodes: &[NodeId], depth: usize) -> Vec<String> {
        let shown = nodes.iter().take(MAX_ALTERNATIVES);
        let mut phrases = shown.map(|&node| self.any(&[node], depth + 1)).dedup().collect_vec();
        if nodes.len() > MAX_ALTERNATIVES {
            phrases.push("more".to_owned());
        }
        phrases
    }
}

impl StringTest {
    /// A short noun phrase on one line for the strings that pass.
    pub fn describe(&self) -> String {
        match self {
            Self::Literal(text) => quoted(text),
            Self::Length(Count { max: Some(0), .. }) => quoted(""),
            Self::Length(count) => counted("a string", *count, "character"),
            Self::Regex(regex) => {
                let source = escaped(&shortened(regex.source(), MAX_REGEX_CHARS));
                format!("a string matching /{source}/")
            }
            Self::Format(format) => format.describe().to_owned(),
        }
    }
}

fn list(phrases: &[impl Display], conjunction: &str) -> String {
    match phrases {
        [] => "no value".to_owned(),
        [only] => only.to_string(),
        [others @ .., last] => format!("{} {conjunction} {last}", others.iter().join(", ")),
    }
}

fn counted(noun: &str, count: Count, unit: &str) -> String {
    let (amount, last) = match (count.min, count.max) {
        (0, None) => return noun.to_owned(),
        (min, None) => (format!("at least {min}"), min),
        (min, Some(max)) if min == max => (max.to_string(), max),
        (0, Some(max)) => (format!("at most {max}"), max),
        (min, Some(max)) => (format!("{min} to {max}"), max),
    };
    format!("{noun} of {amount} {unit}{}", if last == 1 { "" } else { "s" })
}

fn number(test: &NumberTest) -> String {
    use Bound::{Excluded, Included, Unbounded};

    let show = |number| match number {
        Number::Integer(value) => value.to_string(),
        Number::Float(value) => format!("{value:?}"),
    };
    if let Some(literal) = test.as_literal() {
        return show(literal);
    }
    if let Some(step) = test.multiple_of {
        let plain = number(&NumberTest { multiple_of: None, ..*test });
        return format!("{plain} that is a multiple of {step}");
    }
    let noun = match test.class {
        NumberClass::Float => "a float",
        NumberClass::Any => "a number",
        _ => "an integer",
    };
    // Nobody needs to be told of the ends of 64 bits.
    let is_machine_integer = test.width.is_some() || test.class == NumberClass::Whole;
    let ends = [i64::MIN.into(), i64::MAX.into(), u64::MAX.into()];
    let told = |bound| match bound {
        Included(Number::Integer(end)) if is_machine_integer && ends.contains(&end) => Unbounded,
        other => other,
    };
    let zero = Number::Integer(0);
    let min = match told(test.min) {
        Included(min) | Excluded(min) if min.compare(zero).is_ge() => test.min,
        _ if test.class == NumberClass::Unsigned => Included(zero),
        other => other,
    };
    let range = match (min, told(test.max)) {
        (Unbounded, Unbounded) => return noun.to_owned(),
        (Included(min), Unbounded) => format!("of at least {}", show(min)),
        (Excluded(min), Unbounded) => format!("above {}", show(min)),
        (Unbounded, Included(max)) => format!("of at most {}", show(max)),
        (Unbounded, Excluded(max)) => format!("below {}", show(max)),
        (Included(min), Included(max)) => format!("from {} to {}", show(min), show(max)),
        (Included(min), Excluded(max)) => format!("from {} to below {}", show(min), show(max)),
        (Excluded(min), Included(max)) => format!("above {} and up to {}", show(min), show(max)),
        (Excluded(min), Excluded(max)) => format!("above {} and below {}", show(min), show(max)),
    };
    format!("{noun} {range}")
}
