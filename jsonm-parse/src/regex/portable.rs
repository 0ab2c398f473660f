//! A regex in the form that the `regex` and `fancy-regex` crates run.

use super::{
    Alphabet, CharSet, Node,
    form::reference,
    print::{Printer, Syntax},
};

/// The most characters that a back-reference may compare for the price of one step.
const CHEAP_COMPARISON: u64 = 256;

/// The longest text, in bytes, that is tried when back-references can compare more than that.
const MAX_RESCANNED_BYTES: usize = 65_536;

/// A regex for a general engine, and how to prepare a text for it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Portable {
    /// The pattern, anchored at both ends.
    pub pattern: String,
    /// `[first, last, stand_in]`, in order: before matching, each character of the text from `first`
    /// to `last` is replaced. This folds case for back-references, and otherwise shrinks the Unicode
    /// classes that an engine would copy once for each count.
    pub stand_ins: Vec<[char; 3]>,
    /// Whether it needs `fancy-regex`.
    pub backtracks: bool,
    /// A text longer than this, in bytes, counts as past the step limit.
    pub max_bytes: usize,
}

impl Portable {
    /// The form of `node`, matched against a whole text.
    pub fn new(node: &Node) -> Self {
        let backtracks = backtracks(node);
        let syntax = if backtracks { Syntax::Backtracking } else { Syntax::Automata };
        let (node, stand_ins) = if node.any(&|node| matches!(node, Node::Backreference(_))) {
            let pairs = reference::folding(node).map(|folding| folding.stand_ins());
            (node.clone(), pairs.into_iter().flatten().map(|(c, other)| [c, c, other]).collect())
        } else {
            shrunk(node)
        };
        let rescans = node.any(&|node| {
            matches!(node, Node::Backreference(reference) if reference.width.max > CHEAP_COMPARISON)
        });
        let max_bytes = if rescans { MAX_RESCANNED_BYTES } else { usize::MAX };
        Self { pattern: Printer::whole(&node, syntax).text, stand_ins, backtracks, max_bytes }
    }
}

/// Whether `node` has a construct that the `regex` crate lacks.
pub(super) fn backtracks(node: &Node) -> bool {
    node.any(&|node| matches!(node, Node::Look(..) | Node::Atomic(_) | Node::Group(..)))
}

/// `node` with one character beyond ASCII for all those that it cannot tell apart.
fn shrunk(node: &Node) -> (Node, Vec<[char; 3]>) {
    if node.descendants().filter_map(Node::as_class).all(CharSet::is_ascii) {
        return (node.clone(), Vec::new());
    }
    let alphabet = Alphabet::new(node);
    let mut chosen = vec![None; alphabet.symbol_count()];
    let stand_ins = alphabet
        .wide_ranges()
        .map(|(first, last, symbol)| [first, last, *chosen[symbol].get_or_insert(first)])
        .collect();
    let kept = CharSet::new(chosen.into_iter().flatten().map(|c| (c.into(), c.into())));
    (node.restricted(&kept.union(&CharSet::ascii())), stand_ins)
}
