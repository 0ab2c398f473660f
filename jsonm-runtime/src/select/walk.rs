//! Walks through a node's descendants, parents first.

use super::{
    document::{Children, Document, Navigate},
    memo::Memo,
    search::{Next, Search},
};
use crate::json::Kind;

/// Which nodes a [`Search::walk`] gives. All go parents first, in document order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Walk {
    /// The leaves of nested arrays, or the node itself if it is no array.
    Flatten,
    /// The node and its descendants.
    All,
    /// Those of them that are arrays or objects.
    Containers,
    /// The node, and those of its descendants that are members of objects.
    NonElements,
}

/// The containers that a walk is in, each with the search's count of visits when it was reached.
type Open<'a, D> = Stack<(<D as Navigate<'a>>::Node, <D as Navigate<'a>>::Cursor, usize)>;

impl<'a, D: Document<'a>> Search<'a, D> {
    /// Gives `next` the nodes of `walk`. With a `memo`, no subtree is walked a second time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(
        &mut self,
        node: D::Node,
        walk: Walk,
        memo: Option<Memo>,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        match (walk, memo) {
            (Walk::Flatten, None) if self.kind(node) != Kind::Array => next(self, node),
            (Walk::Flatten, None) => self.flatten(node, next),
            _ => self.walk_with(node, walk, memo, next),
        }
    }

    /// Arrays are seldom nested, and a plain loop is faster than a walk.
    fn flatten(&mut self, array: D::Node, next: Next<'a, D>) -> Option<D::Node> {
        let cursor = self.document.elements(array, 0..usize::MAX);
        self.each(cursor, |search, child| match search.kind(child.node) {
            Kind::Array => search.walk_with(child.node, Walk::Flatten, None, next),
            _ => next(search, child.node),
        })
    }

    /// A selector may have a thousand of these frames on the stack, so all the work that `next` need
    /// not wait on is in other functions.
    fn walk_with(
        &mut self,
        mut node: D::Node,
        walk: Walk,
        memo: Option<Memo>,
        next: Next<'a, D>,
    ) -> Option<D::Node> {
        let mut open = Stack { top: None, rest: Vec::new() };
        let mut since;
        let first = loop {
            since = self.memos.visits;
            self.memos.visits += 1;
            let (gives, enters) = self.treatment(node, walk, &open);
            match self.recall(node, memo.filter(|_| gives || enters)) {
                Some(Some(first)) => return self.leave(None, &mut open, memo, first),
                Some(None) => {}
                None => {
                    if gives && let Some(first) = next(self, node) {
                        break first;
                    }
                    if enters {
                        self.enter(node, since, &mut open);
                    }
                }
            }
            node = self.advance(&mut open)?;
        };
        self.leave(Some((node, since)), &mut open, memo, first)
    }

    /// Whether `walk` gives `node`, and whether it goes into it.
    #[inline]
    fn treatment(&self, node: D::Node, walk: Walk, open: &Open<'a, D>) -> (bool, bool) {
        let kind = self.kind(node);
        let is_container = matches!(kind, Kind::Array | Kind::Object);
        match walk {
            Walk::Flatten => (kind != Kind::Array, kind == Kind::Array),
            Walk::All => (true, is_container),
            Walk::Containers => (is_container, is_container),
            Walk::NonElements => {
                let parent = open.top.as_ref().map(|&(parent, ..)| self.kind(parent));
                (parent != Some(Kind::Array), is_container)
            }
        }
    }

    /// The outcome of an earlier walk from `node`. It counts as having found nothing from now on,
    /// unless [`leave`](Self::leave) says otherwise.
    #[inline]
    fn recall(&mut self, node: D::Node, memo: Option<Memo>) -> Option<Option<D::Node>> {
        self.memos.recall((memo?, D::id(node)), node)
    }

    #[inline]
    fn enter(&mut self, node: D::Node, since: usize, open: &mut Open<'a, D>) {
        open.push((node, self.document.children(node, Children::All), since));
    }

    #[inline]
    fn advance(&mut self, open: &mut Open<'a, D>) -> Option<D::Node> {
        loop {
            match self.document.next(&mut open.top.as_mut()?.1) {
                Some(child) => return Some(child.node),
                None => open.pop(),
            };
        }
    }

    /// Ends a walk that has found `first`: from the node in hand, if that is news, and so from all
    /// the open containers.
    fn leave(
        &mut self,
        mut in_hand: Option<(D::Node, usize)>,
        open: &mut Open<'a, D>,
        memo: Option<Memo>,
        first: D::Node,
    ) -> Option<D::Node> {
        loop {
            if let (Some(memo), Some((node, since))) = (memo, in_hand) {
                self.memos.found((memo, D::id(node)), since, first);
            }
            let Some((parent, cursor, since)) = open.pop() else { return Some(first) };
            self.document.close(cursor);
            in_hand = Some((parent, since));
        }
    }
}

/// A stack that allocates only for its second item.
struct Stack<T> {
    top: Option<T>,
    rest: Vec<T>,
}

impl<T> Stack<T> {
    #[inline]
    fn push(&mut self, item: T) {
        if let Some(below) = self.top.replace(item) {
            self.rest.push(below);
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        std::mem::replace(&mut self.top, self.rest.pop())
    }
}
