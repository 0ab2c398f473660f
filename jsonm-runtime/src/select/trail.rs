//! What a search of a `Value` records on its way down, so that it can say where a result is.

use serde_json::Value;

use super::ancestry::{Ancestry, Entry, Id, ROOT};
use crate::{document::lookup::member, error::Segment};

/// A stack with an item for each move from a container to a child. `()` records nothing.
pub trait Trail<'a> {
    /// A position in the stack. Each node carries that of the move which reached it.
    type Mark: Copy;
    type Output;

    /// Records a move from a container to a child.
    fn push(&mut self, from: Self::Mark, by: Segment<&'a str>, to: &'a Value) -> Self::Mark;

    /// The mark of the next move.
    fn height(&self) -> Self::Mark;

    /// Forgets the moves from `height` on, whose nodes the selector has finished with.
    fn truncate(&mut self, height: Self::Mark);

    fn output(&mut self, node: (&'a Value, Self::Mark)) -> Self::Output;

    /// See [`Search::may_create`](super::Search::may_create).
    #[inline]
    fn may_create(&mut self, _node: (&'a Value, Self::Mark), _name: usize) {}
}

impl<'a> Trail<'a> for () {
    type Mark = ();
    type Output = &'a Value;

    #[inline]
    fn push(&mut self, (): (), _: Segment<&'a str>, _: &'a Value) {}

    #[inline]
    fn height(&self) {}

    #[inline]
    fn truncate(&mut self, (): ()) {}

    #[inline]
    fn output(&mut self, (value, ()): (&'a Value, ())) -> &'a Value {
        value
    }
}

/// The trail that copies the moves which lead to a result into an [`Ancestry`].
pub struct Hops<'a> {
    /// Each move, whose `parent` is a mark, and its number once it is in the ancestry. The root's
    /// mark is its number.
    stack: Vec<(Entry<'a>, Option<Id>)>,
    pub(super) ancestry: Ancestry<'a>,
    /// For `set`, the names with which the path ends, and the members that it has to create.
    names: &'a [&'a str],
    pub(super) missing: Vec<Id>,
    /// Room for the marks that are being copied.
    unlisted: Vec<usize>,
}

impl<'a> Hops<'a> {
    pub(super) fn new(ancestry: Ancestry<'a>, names: &'a [&'a str]) -> Self {
        let mut stack = Vec::with_capacity(8);
        stack.push((ancestry[ROOT], Some(ROOT)));
        Self { stack, ancestry, names, missing: Vec::new(), unlisted: Vec::new() }
    }
}

impl<'a> Trail<'a> for Hops<'a> {
    type Mark = usize;
    type Output = Id;

    #[inline]
    fn push(&mut self, parent: usize, segment: Segment<&'a str>, value: &'a Value) -> usize {
        self.stack.push((Entry { parent, segment, value }, None));
        self.stack.len() - 1
    }

    #[inline]
    fn height(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    fn truncate(&mut self, height: usize) {
        self.stack.truncate(height);
    }

    fn output(&mut self, (_, mut mark): (&'a Value, usize)) -> Id {
        let mut id = loop {
            match self.stack[mark] {
                (_, Some(id)) => break id,
                (_, None) => self.unlisted.push(mark),
            }
            mark = self.stack[mark].0.parent;
        };
        while let Some(mark) = self.unlisted.pop() {
            let (entry, listed) = &mut self.stack[mark];
            id = self.ancestry.add(Entry { parent: id, ..*entry });
            *listed = Some(id);
        }
        id
    }

    fn may_create(&mut self, node: (&'a Value, usize), name: usize) {
        if let (Value::Object(members), Some(names @ [key, ..])) = (node.0, self.names.get(name..))
            && member(members, key).is_none()
        {
            let object = self.output(node);
            let last = names.iter().fold(object, |id, key| self.ancestry.add_missing(id, key));
            self.missing.push(last);
        }
    }
}
