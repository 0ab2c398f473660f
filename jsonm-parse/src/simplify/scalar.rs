//! Intersects tests of booleans, numbers and strings.

use std::{cmp::Ordering, ops::Bound};

use super::{Simplifier, literal::Literal};
use crate::ir::{Count, Decimal, Kind, Node, NodeId, Number, NumberClass, NumberTest, StringTest};

/// The counts within both bounds, if there are any.
pub(super) fn both_counts(a: Count, b: Count) -> Option<Count> {
    let (min, max) = (a.min.max(b.min), a.max.into_iter().chain(b.max).min());
    max.is_none_or(|max| min <= max).then_some(Count { min, max })
}

/// One test for the numbers that pass both, if there is such a test. It may be [empty](is_empty).
pub(super) fn both_numbers(a: &NumberTest, b: &NumberTest) -> Option<NumberTest> {
    use NumberClass::{Any, Float, Integer, Signed, Unsigned, Whole};
    let class = match (a.class, b.class) {
        (Any, class) | (class, Any) => class,
        (Float, Float) => Float,
        (Float, _) | (_, Float) | (Signed, Unsigned) | (Unsigned, Signed) => return None,
        (Whole, class) | (class, Whole) | (Integer, class) | (class, Integer) => class,
        (class @ (Signed | Unsigned), _) => class,
    };
    let multiple_of = match (a.multiple_of, b.multiple_of) {
        (Some(a), Some(b)) if is_multiple(a, b) => Some(a),
        (Some(a), Some(b)) => Some(is_multiple(b, a).then_some(b)?),
        (a, b) => a.or(b),
    };
    let (min, max) =
        (tighter(a.min, b.min, Ordering::Greater), tighter(a.max, b.max, Ordering::Less));
    Some(NumberTest { class, min, max, multiple_of, width: a.width.or(b.width) })
}

fn is_multiple(number: Decimal, of: Decimal) -> bool {
    number.exponent >= of.exponent && number.digits.is_multiple_of(of.digits)
}

/// Of two bounds, the one that lies further in the direction `inward`.
fn tighter(a: Bound<Number>, b: Bound<Number>, inward: Ordering) -> Bound<Number> {
    match (limit(a), limit(b)) {
        (Some(x), Some(y)) => match x.compare(y) {
            Ordering::Equal if matches!(b, Bound::Excluded(_)) => b,
            order if order == inward.reverse() => b,
            _ => a,
        },
        (None, _) => b,
        (_, None) => a,
    }
}

fn limit(bound: Bound<Number>) -> Option<Number> {
    match bound {
        Bound::Included(number) | Bound::Excluded(number) => Some(number),
        Bound::Unbounded => None,
    }
}

/// Whether it is plain that no number passes `test`. For a single value, that is decided.
pub(super) fn is_empty(test: &NumberTest) -> bool {
    let (Some(min), Some(max)) = (limit(test.min), limit(test.max)) else { return false };
    let is_closed = matches!((test.min, test.max), (Bound::Included(_), Bound::Included(_)));
    match min.compare(max) {
        Ordering::Equal if is_closed => {
            let has_fraction = matches!(min, Number::Float(it) if it.fract() != 0.0);
            (has_fraction && !matches!(test.class, NumberClass::Any | NumberClass::Float))
                || test.multiple_of.is_some_and(|divisor| !divisor.divides(min))
        }
        order => order.is_ge(),
    }
}

/// One node for what two scalar tests of one type both match, if there is such a node.
pub(super) fn both_scalars(a: &Node, b: &Node) -> Option<Node> {
    Some(match (a, b) {
        _ if a == b => a.clone(),
        (Node::Bool(None), other) | (other, Node::Bool(None)) => other.clone(),
        (Node::Number(a), Node::Number(b)) => match both_numbers(a, b)? {
            test if is_empty(&test) => Node::NEVER,
            test if test.as_literal().is_some() => {
                Node::Number(NumberTest { multiple_of: None, ..test })
            }
            test => Node::Number(test),
        },
        (Node::String(StringTest::Length(a)), Node::String(StringTest::Length(b))) => {
            both_counts(*a, *b).map_or(Node::NEVER, |it| Node::String(StringTest::Length(it)))
        }
        (Node::String(StringTest::Length(Count::ANY)), other)
        | (other, Node::String(StringTest::Length(Count::ANY))) => other.clone(),
        _ => return None,
    })
}

impl Simplifier<'_> {
    /// The parts of an `And` for scalars of one type that match all of `leaves` and `others`.
    pub(super) fn meet_scalars(
        &mut self,
        kind: Kind,
        leaves: &[NodeId],
        others: Vec<NodeId>,
    ) -> Vec<NodeId> {
        let mut merged: Vec<Node> = Vec::new();
        for &leaf in leaves {
            let leaf = self.node(leaf).clone();
            let within_budget = if self.spend(merged.len()) { &mut merged[..] } else { &mut [] };
            match within_budget.iter_mut().find_map(|it| Some((both_scalars(it, &leaf)?, it))) {
                Some((Node::NEVER, _)) => return vec![self.add(Node::NEVER)],
                Some((both, earlier)) => *earlier = both,
                None => merged.push(leaf),
            }
        }
        // A format goes first, since the user may have a Rust type for it.
        merged.sort_by_key(|node| !matches!(node, Node::String(StringTest::Format(_))));
        let mut parts: Vec<_> = merged.into_iter().map(|node| self.reuse(node, leaves)).collect();
        let is_typed = !parts.is_empty();
        parts.extend(others);

        let is_list = |this: &mut Self, part| {
            matches!(this.node(part), Node::Or(_)) || Literal::of(this.node(part)).is_some()
        };
        let list = parts.iter().position(|&it| is_list(self, it) && self.literals(it).is_some());
        match list {
            Some(index) => {
                let list = parts.remove(index);
                self.filter_literals(list, parts)
            }
            None if is_typed => parts,
            None => [self.plain_scalar(kind, &parts)].into_iter().chain(parts).collect(),
        }
    }

    /// The literals of `list` that pass `tests`, then the tests that could not be decided.
    fn filter_literals(&mut self, list: NodeId, tests: Vec<NodeId>) -> Vec<NodeId> {
        let Some(listed) = self.flat_branches(list).filter(|it| self.spend(it.len() * tests.len()))
        else {
            return [list].into_iter().chain(tests).collect();
        };
        let (mut kept, mut is_open) = (Vec::new(), vec![false; tests.len()]);
        for &original in &listed {
            let (mut node, mut undecided) = (self.node(original).clone(), Vec::new());
            let literal = Literal::of(&node);
            for (index, &test) in tests.iter().enumerate() {
                match literal.as_ref().and_then(|literal| self.accepts(test, literal)) {
                    Some(true) => {}
                    Some(false) => node = Node::NEVER,
                    // Draft 4's integers narrow the spellings of a literal.
                    None => {
                        match both_scalars(&node, self.node(test)).filter(|_| literal.is_some()) {
                            Some(both) => node = both,
                            None => undecided.push(index),
                        }
                    }
                }
                if node == Node::NEVER {
                    break;
                }
            }
            if node != Node::NEVER {
                undecided.into_iter().for_each(|index| is_open[index] = true);
                let narrowed = self.reuse(node, &[original]);
                self.pass_label(original, narrowed);
                kept.push(narrowed);
            }
        }
        let list = if kept == listed { list } else { self.any_of(kept) };
        let open = tests.into_iter().zip(is_open).filter(|(_, is_open)| *is_open);
        [list].into_iter().chain(open.map(|(test, _)| test)).collect()
    }

    /// A node whose Rust type holds every scalar of `kind` that one of `nodes` matches.
    pub(super) fn plain_scalar(&mut self, kind: Kind, nodes: &[NodeId]) -> NodeId {
        let is_whole = |&node: &NodeId| self.is_whole(node);
        self.add(match kind {
            Kind::String => Node::String(StringTest::Length(Count::ANY)),
            Kind::Number if !nodes.is_empty() && nodes.iter().all(is_whole) => {
                Node::Number(NumberTest::all(NumberClass::Whole))
            }
            Kind::Number => Node::Number(NumberTest::all(NumberClass::Any)),
            Kind::Bool => Node::Bool(None),
            Kind::Null => Node::Null,
            Kind::Array | Kind::Object => Node::OfKind(kind.into()),
        })
    }

    /// Whether it is plain that `node` matches only whole numbers.
    fn is_whole(&self, node: NodeId) -> bool {
        let is_leaf = |&node: &NodeId| {
            matches!(self.node(node), Node::Number(test)
                if !matches!(test.class, NumberClass::Any | NumberClass::Float))
        };
        match self.node(node) {
            Node::Or(branches) => branches.iter().all(is_leaf),
            Node::And(parts) => parts.iter().any(is_leaf),
            _ => is_leaf(&node),
        }
    }
}
