//! Java's anchors and boundaries, as look-arounds.

use super::{Flags, property};
use crate::regex::{CharSet, Dialect, Look, Node, Times, form::unicode};

pub(super) fn line_ends(flags: Flags) -> &'static str {
    if flags.unix_lines { "\n" } else { "\n\r\u{85}\u{2028}\u{2029}" }
}

fn one_of(chars: &str) -> Node {
    CharSet::of(chars).into()
}

/// Anywhere but inside a CRLF, if that is one line end.
fn outside_crlf(flags: Flags) -> Node {
    if flags.unix_lines {
        return Node::EMPTY;
    }
    Look::NOT_AHEAD.at(Node::concat([Look::BEHIND.at(one_of("\r")), one_of("\n")]))
}

/// `^` under `(?m)`, which never matches at the end of the text.
pub(super) fn line_start(flags: Flags) -> Node {
    let in_line = CharSet::of(line_ends(flags)).complement();
    Node::concat([Look::NOT_BEHIND.at(in_line), outside_crlf(flags), Look::NOT_AHEAD.at(Node::End)])
}

/// `$` under `(?m)`.
pub(super) fn line_end(flags: Flags) -> Node {
    let ending = Node::concat([outside_crlf(flags), one_of(line_ends(flags))]);
    Look::AHEAD.at(Node::alternation([Node::End, ending]))
}

/// `$` and `\Z`: the end, or before a line end that is last.
pub(super) fn last_line_end(flags: Flags) -> Node {
    let single = Node::concat([outside_crlf(flags), one_of(line_ends(flags)), Node::End]);
    let crlf = (!flags.unix_lines).then(|| Node::concat([one_of("\r"), one_of("\n"), Node::End]));
    Look::AHEAD.at(Node::alternation([Node::End, single].into_iter().chain(crlf)))
}

/// `\R`
pub(super) fn line_break() -> Node {
    let crlf = Node::concat([one_of("\r"), one_of("\n")]);
    Node::alternation([crlf, property::vertical_space().into()])
}

/// `\b`, or `\B` if `negated`. Unlike `\w` it knows the letters of every script, and counts a
/// non-spacing mark as part of the letter or digit that it follows.
pub(super) fn word_boundary(flags: Flags, negated: bool) -> Node {
    let base = unicode::class(r"\pL\p{Nd}", Dialect::Java);
    let mark = property::named("Mn", Flags::default()).unwrap_or_default();
    let word = if flags.unicode_classes { property::word() } else { base.union(&CharSet::of("_")) };

    // Java looks for the base in UTF-16 units, and so stops at any character that takes two.
    let narrow = |set: &CharSet| Node::Class(set.intersection(&CharSet::new([(0, 0xffff)])));
    let marks = narrow(&mark).repeated(Times::greedy(0, None));
    let after_base = Look::BEHIND.at(Node::concat([narrow(&base), marks]));
    let after_mark = Node::concat([Look::BEHIND.at(mark.clone()), after_base.clone()]);
    let before_mark = Node::concat([Look::AHEAD.at(mark), after_base]);

    let left = Node::alternation([Look::BEHIND.at(word.clone()), after_mark]);
    let right = Node::alternation([word.into(), before_mark]);
    let side = |node: &Node, negated| Look { behind: false, negated }.at(node.clone());
    Look { behind: false, negated }.at(Node::alternation([
        Node::concat([side(&left, false), side(&right, true)]),
        Node::concat([side(&left, true), side(&right, false)]),
    ]))
}
