//! What a search of a `Value` records on its way down, so that it can say where a result is.

use serde_json::Value;

use super::ancestry::{self, Ancestry, Entry, Id};
use crate::{document::lookup::member, error::Segment};

/// A stack with an item for each move from a container to a child. `()` records nothing.
pub trait Trail<'a> {
    /// A position in the stack. Each node carries that of the move which reached it.
    type Mark: Copy;
    type Output;

    /// Records a move to `child`.
    fn push(
        &mut self,
        parent: Self::Mark,
        segment: Segment<&'a str>,
        child: &'a Value,
    ) -> Self::Mark;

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
    stack: Vec<Hop<'a>>,
    ancestry: Ancestry<'a>,
    /// For `set`, the names with which the path ends, and the members that it has to create.
    names: &'a [&'a str],
    missing: Vec<Id>,
    /// Room for the marks that are being copied.
    unlisted: Vec<usize>,
}

struct Hop<'a> {
    parent: usize,
    segment: Segment<&'a str>,
    child: &'a Value,
    /// Set once the child is in the ancestry.
    id: Option<Id>,
}

impl<'a> Hops<'a> {
    pub(super) const ROOT: usize = 0;

    pub(super) fn new(ancestry: Ancestry<'a>, names: &'a [&'a str]) -> Self {
        let (id, root) = (Some(ancestry::ROOT), ancestry[ancestry::ROOT].value);
        let mut stack = Vec::with_capacity(8);
        stack.push(Hop { parent: Self::ROOT, segment: Segment::Index(0), child: root, id });
        Self { stack, ancestry, names, missing: Vec::new(), unlisted: Vec::new() }
    }

    /// The ancestry, and those of its entries that `set` has to create.
    pub(super) fn finish(self) -> (Ancestry<'a>, Vec<Id>) {
        (self.ancestry, self.missing)
    }
}

impl<'a> Trail<'a> for Hops<'a> {
    type Mark = usize;
    type Output = Id;

    #[inline]
    fn push(&mut self, parent: usize, segment: Segment<&'a str>, child: &'a Value) -> usize {
        self.stack.push(Hop { parent, segment, child, id: None });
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
            match self.stack[mark].id {
                Some(id) => break id,
                None => self.unlisted.push(mark),
            }
            mark = self.stack[mark].parent;
        };
        while let Some(mark) = self.unlisted.pop() {
            let hop = &mut self.stack[mark];
            id = self.ancestry.add(Entry { parent: id, segment: hop.segment, value: hop.child });
            hop.id = Some(id);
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
