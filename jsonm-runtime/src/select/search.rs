//! One run of a selector: its results, what it remembers, and the loops over children.
//!
//! Callbacks are function pointers, so each loop is compiled once for all selectors. Each keeps its
//! own stack, so a `Value` may be nested to any depth. Inlining is forced only in optimized builds:
//! without optimization it makes the frames of the longest selectors outgrow a 2 MiB stack.

use std::mem;

use super::{
    document::{Child, Children, Document, KeyTree, Lookup, Role},
    memo::{Memo, Memos},
    operand::Operand,
};
use crate::json::{Keys, Kind};

/// The rest of a selector. It returns `Some` to end the search at that node.
pub type Next<'a, D> = fn(&mut Search<'a, D>, Node<'a, D>) -> Option<Node<'a, D>>;

type Node<'a, D> = <D as super::document::Navigate<'a>>::Node;
/// A question about a child, given the flags that its parent passed down.
type Ask<'a, D, T, const FLAGS: usize> = fn(&mut Search<'a, D>, &Child<'a, D>, &[bool; FLAGS]) -> T;

/// The state of one run over a document.
pub struct Search<'a, D: Document<'a>> {
    pub(super) document: D,
    pub(super) results: Vec<D::Output>,
    pub(super) stops_at_first: bool,
    pub(super) memos: Memos<D::Node>,
}

impl<'a, D: Document<'a>> Search<'a, D> {
    #[inline]
    pub(super) fn new(document: D) -> Self {
        Self { document, results: Vec::new(), stops_at_first: false, memos: Memos::new() }
    }

    /// Takes `node` as a result.
    #[inline]
    pub fn found(&mut self, node: D::Node) -> Option<D::Node> {
        if self.stops_at_first {
            return Some(node);
        }
        self.results.push(self.document.output(node));
        None
    }

    /// The type of `node`.
    #[inline]
    pub fn kind(&self, node: D::Node) -> Kind {
        self.document.kind(node)
    }

    /// The value of `node`.
    #[inline]
    pub fn operand(&mut self, node: D::Node) -> Operand<'a> {
        self.document.operand(node)
    }

    /// Whether `node` is `[]` or `{}`.
    #[inline]
    pub fn is_empty(&self, node: D::Node) -> bool {
        self.document.is_empty(node)
    }

    /// The position of `child` in an array, where the last element has 1.
    #[inline]
    pub fn position_from_end(&mut self, child: &Child<'a, D>) -> Option<u64> {
        let Role::Element { array, index } = child.role else { return None };
        Some(self.document.len(array).saturating_sub(index) as u64)
    }

    /// Gives `next` the member of `node` under the one name of `key`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(
        &mut self,
        node: D::Node,
        key: &'static Keys,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        match self.document.member(node, key) {
            Lookup::Found(member) => next(self, member),
            Lookup::Absent => None,
            Lookup::NeedsPass => {
                let cursor = self.document.children(node, Children::Named(key));
                self.each(cursor, |search, child| next(search, child.node))
            }
        }
    }

    /// Gives `node` to `next`, having let a text find in one pass the members that it will ask for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn prefetch(
        &mut self,
        node: D::Node,
        keys: &'static KeyTree,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        let mark = self.document.prefetch(node, keys);
        let first = next(self, node);
        self.document.forget(mark);
        first
    }

    /// Gives `next` each element or member.
    #[inline]
    pub fn children(&mut self, node: D::Node, next: Next<'a, D>) -> Option<D::Node> {
        let cursor = self.document.children(node, Children::All);
        self.each(cursor, |search, child| next(search, child.node))
    }

    /// Gives `next` the elements from `start` up to `end`. Negative bounds count from the end.
    #[inline]
    pub fn slice(
        &mut self,
        node: D::Node,
        start: i64,
        end: Option<i64>,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        let mut index = |bound: i64| {
            let distance = usize::try_from(bound.unsigned_abs()).unwrap_or(usize::MAX);
            if bound < 0 { self.document.len(node).saturating_sub(distance) } else { distance }
        };
        let range = index(start)..end.map_or(usize::MAX, index);
        let cursor = self.document.elements(node, range);
        self.each(cursor, |search, child| next(search, child.node))
    }

    /// Gives `next` those of these children of `node` that pass `test`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn passing(
        &mut self,
        node: D::Node,
        which: Children,
        test: Ask<'a, D, bool, 0>,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        let cursor = self.document.children(node, which);
        self.each(cursor, |search, child| {
            test(search, child, &[]).then(|| next(search, child.node))?
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn each(
        &mut self,
        mut cursor: D::Cursor,
        next: impl Fn(&mut Self, &Child<'a, D>) -> Option<D::Node>,
    ) -> Option<D::Node> {
        while let Some(child) = self.document.next(&mut cursor) {
            if let Some(first) = next(self, &child) {
                self.document.close(cursor);
                return Some(first);
            }
        }
        None
    }

    /// Gives `node` to `next` unless `memo` has the answer from an earlier time.
    pub fn once(&mut self, node: D::Node, memo: Memo, next: Next<'a, D>) -> Option<D::Node> {
        let (question, since) = ((memo, D::id(node)), self.memos.visits);
        self.memos.visits += 1;
        if let Some(outcome) = self.memos.recall(question, node) {
            return outcome;
        }
        let first = next(self, node)?;
        self.memos.found(question, since, first);
        Some(first)
    }

    /// Whether the path of a filter, entered at `path`, selects anything from `node`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn exists(&mut self, node: D::Node, path: Next<'a, D>) -> bool {
        let outer = mem::replace(&mut self.memos.any_node_will_do, true);
        let first = path(self, node);
        self.memos.any_node_will_do = outer;
        first.is_some()
    }

    /// The value of the first node that such a path selects.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_operand(&mut self, node: D::Node, path: Next<'a, D>) -> Option<Operand<'a>> {
        let outer = mem::replace(&mut self.memos.any_node_will_do, false);
        let first = path(self, node);
        self.memos.any_node_will_do = outer;
        Some(self.operand(first?))
    }

    /// Says that `node` is about to be asked for one of the names with which the path ends, counted
    /// from 0. If it is an object without that member, `set` creates it and the names after it.
    #[inline]
    pub fn may_create(&mut self, node: D::Node, name: usize) {
        self.document.may_create(node, name);
    }

    /// Gives `next` the members under the one name of `key`, at any depth. For each node, parents
    /// first, those of the node itself or of the leaves of its nested arrays come first.
    #[inline]
    pub fn members_below(
        &mut self,
        node: D::Node,
        key: &'static Keys,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        self.below(node, key, |search, _, member| next(search, member))
    }

    /// Gives `next` the objects that hold those members, in the same order.
    #[inline]
    pub fn objects_below(
        &mut self,
        node: D::Node,
        key: &'static Keys,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        self.below(node, key, |search, object, _| next(search, object))
    }

    #[inline]
    fn below(
        &mut self,
        node: D::Node,
        key: &'static Keys,
        next: impl Fn(&mut Self, D::Node, D::Node) -> Option<D::Node>,
    ) -> Option<D::Node> {
        let mut below = self.document.below(node, key);
        let mut first = None;
        while first.is_none()
            && let Some((object, member)) = self.document.next_below(&mut below)
        {
            first = next(self, object, member);
        }
        self.document.close_below(below);
        first
    }

    /// Takes as results the nodes that `selects`, each after its descendants. `enter` tells which
    /// children of a container may hold any, and which flags they get.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn visit<const FLAGS: usize>(
        &mut self,
        root: D::Node,
        enter: Ask<'a, D, Option<(Children, [bool; FLAGS])>, FLAGS>,
        selects: Ask<'a, D, bool, FLAGS>,
    ) -> Option<D::Node> {
        // Each open container, with the flags that it was given.
        let mut open = Vec::with_capacity(6);
        let (mut child, mut flags) = (Child::root(root), [false; FLAGS]);
        loop {
            if matches!(self.kind(child.node), Kind::Array | Kind::Object)
                && let Some((which, inner)) = enter(self, &child, &flags)
            {
                open.push((self.document.children(child.node, which), child, flags));
                flags = inner;
            } else if selects(self, &child, &flags) && self.found(child.node).is_some() {
                return Some(child.node);
            }
            child = loop {
                let (cursor, parent, outer) = open.last_mut()?;
                if let Some(child) = self.document.next(cursor) {
                    break child;
                }
                flags = *outer;
                if selects(self, parent, &flags) && self.found(parent.node).is_some() {
                    return Some(parent.node);
                }
                open.pop();
            };
        }
    }

    /// How many of these children of `node` pass `test`, counting no further than `enough`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count<const FLAGS: usize>(
        &mut self,
        node: D::Node,
        which: Children,
        flags: &[bool; FLAGS],
        test: Ask<'a, D, bool, FLAGS>,
        enough: usize,
    ) -> usize {
        // Only JSONSelect counts, and it never compares the nodes that a `:has` finds.
        self.memos.any_node_will_do = true;
        let mut cursor = self.document.children(node, which);
        let mut count = 0;
        while count < enough
            && let Some(child) = self.document.next(&mut cursor)
        {
            count += usize::from(test(self, &child, flags));
        }
        self.document.close(cursor);
        count
    }
}
