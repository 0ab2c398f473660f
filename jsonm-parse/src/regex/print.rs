//! Writes a [`Node`] in the syntax of another engine.

use std::fmt::Write;

use super::{CharSet, Look, Node, Times};

/// Who will read the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    /// The `regex` crate.
    Automata,
    /// The `fancy-regex` crate.
    Backtracking,
    /// ECMA-262 with the `u` flag, keeping to what Rust's engines read alike.
    Ecma,
    /// The same, in a spelling that is also valid without that flag, if with another meaning.
    EcmaKey,
}

/// Always holds, but only by backtracking once. `fancy-regex` counts nothing else against its
/// limit, so without this in each loop a match could rescan the text any number of times for free.
const STEP: &str = r"(?!\z\n)";

pub(super) struct Printer {
    pub text: String,
    /// How deep parentheses nest in the text.
    pub deepest: usize,
    depth: usize,
    syntax: Syntax,
    /// The number in the source of each group written so far.
    groups: Vec<usize>,
}

impl Printer {
    /// Writes `node`, anchored at both ends.
    pub fn whole(node: &Node, syntax: Syntax) -> Self {
        let mut printer =
            Self { text: String::new(), deepest: 0, depth: 0, syntax, groups: Vec::new() };
        for part in [&Node::Start, node, &Node::End] {
            printer.part(part);
        }
        printer
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Class(set) => self.class(set),
            Node::Concat(parts) => parts.iter().for_each(|part| self.part(part)),
            Node::Alternation(branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    self.text.push_str(if index > 0 { "|" } else { "" });
                    self.node(branch);
                }
            }
            Node::Repeat(times, body) => self.repeat(*times, body),
            Node::Start => self.text.push('^'),
            Node::End => self.text.push('$'),
            Node::Look(Look { behind, negated }, body) => {
                let (side, sign) =
                    (if *behind { "<" } else { "" }, if *negated { '!' } else { '=' });
                self.enclose(&format!("(?{side}{sign}"), |printer| printer.node(body));
            }
            Node::Atomic(body) => self.enclose("(?>", |printer| printer.node(body)),
            Node::Group(number, body) => {
                self.groups.push(*number);
                self.enclose("(", |printer| printer.node(body));
            }
            Node::Backreference(reference) => {
                // The parentheses keep a digit that follows out of the number.
                let number = self.number(reference.group);
                self.enclose(&format!(r"(?:\{number}"), |_| {});
            }
            Node::Conditional(reference, branches) => {
                let number = self.number(reference.group);
                self.enclose(&format!("(?({number})"), |printer| {
                    printer.part(&branches[0]);
                    printer.text.push('|');
                    printer.part(&branches[1]);
                });
            }
        }
    }

    /// The number that the latest copy of a group has in the text.
    fn number(&self, group: usize) -> usize {
        self.groups.iter().rposition(|&written| written == group).map_or(0, |index| index + 1)
    }

    /// Writes `node` so that it can stand beside another.
    fn part(&mut self, node: &Node) {
        match node {
            Node::Alternation(_) => self.enclose("(?:", |printer| printer.node(node)),
            _ => self.node(node),
        }
    }

    fn enclose(&mut self, opening: &str, inside: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        self.text.push_str(opening);
        inside(self);
        self.text.push(')');
        self.depth -= 1;
    }

    fn repeat(&mut self, times: Times, body: &Node) {
        match body {
            _ if self.syntax == Syntax::Backtracking => self.enclose("(?:", |printer| {
                printer.enclose("(?:", |printer| printer.node(body));
                printer.text.push_str(STEP);
            }),
            Node::Class(set) => self.class(set),
            _ => self.enclose("(?:", |printer| printer.node(body)),
        }
        self.text += &match (times.min, times.max) {
            (0, Some(1)) => "?".to_owned(),
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        };
        self.text.push_str(if times.lazy { "?" } else { "" });
    }

    fn class(&mut self, set: &CharSet) {
        if let Some(c) = set.as_char() {
            return self.char(c.into(), "");
        }
        let negated = set.contains(char::MAX.into());
        let listed = set.clone().complement_if(negated);
        if listed.is_empty() {
            return self.text.push_str(if negated { r"[\s\S]" } else { r"[^\s\S]" });
        }
        self.text.push_str(if negated { "[^" } else { "[" });
        for (first, last) in listed.ranges() {
            // Without the `u` flag, a range that ends above U+FFFF ends at a leading surrogate, and
            // must start below that. `\u{E000}-😀` then reads as a range from `}`.
            if self.syntax == Syntax::EcmaKey && last > 0xffff && last > first + 1 {
                self.text += &format!(r"\u{{{first:X}}}");
            } else {
                self.char(first, "-&~");
            }
            self.text.push_str(if last > first + 1 { "-" } else { "" });
            if last > first {
                self.char(last, "-&~");
            }
        }
        self.text.push(']');
    }

    /// Writes a character, by its code if it is `special` or not printable.
    fn char(&mut self, code: u32, special: &str) {
        let c = char::from_u32(code).unwrap_or_default();
        // Writing to a `String` cannot fail.
        let _ = match c {
            _ if r"\^$.|?*+()[]{}".contains(c) => write!(self.text, r"\{c}"),
            ' '..='~' if !special.contains(c) => write!(self.text, "{c}"),
            ..='\u{ff}' => write!(self.text, r"\x{code:02X}"),
            ..='\u{ffff}' => write!(self.text, r"\u{code:04X}"),
            _ if matches!(self.syntax, Syntax::Ecma | Syntax::EcmaKey) => write!(self.text, "{c}"),
            _ => write!(self.text, r"\x{{{code:X}}}"),
        };
    }
}
