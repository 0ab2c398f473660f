//! One pass over the children of a container, which checks its syntax and its keys.

use std::ops::Range;

use super::{node::Node, state::Text};
use crate::{
    document::{Key, first_repeat},
    error::{ErrorKind, Fault, SHALLOWER},
    json::Keys,
    scan::{
        Scanned, byte, malformed,
        token::skip_space,
        walk::{self, AFTER_ELEMENT, AFTER_MEMBER},
    },
    select::document::{Child, Role},
};

pub struct Pass {
    container: Node,
    /// Where the last child that was reached starts.
    last: Option<usize>,
    wanted: Wanted,
}

pub(super) enum Wanted {
    /// The elements in `range`, of which `index` have been reached.
    Elements { range: Range<usize>, index: usize },
    /// The members with one of `keys`, or all. The keys given so far are on the text's stack, from
    /// `first_key` up.
    Members { keys: Option<&'static Keys>, first_key: usize },
    /// The leads with these indices. The search that listed them has checked the container.
    Leads(Range<usize>),
    /// The node has no such children, or the pass is over.
    Nothing,
}

/// The next child of a pass, or `None` after the last.
type Reached<'a> = Scanned<Option<Child<'a, Text<'a>>>>;

/// What follows an opening bracket or a child.
enum Then {
    Item(usize),
    Close(usize),
}

impl Pass {
    #[inline]
    pub(super) fn new(container: Node, wanted: Wanted) -> Self {
        Self { container, last: None, wanted }
    }

    /// Gives up the children that are left. Members are still needed, as one may repeat a key.
    #[inline]
    pub(super) fn hurry(&mut self) {
        if let Wanted::Elements { range, .. } | Wanted::Leads(range) = &mut self.wanted {
            *range = 0..0;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<'a>(&mut self, text: &mut Text<'a>) -> Reached<'a> {
        let Self { container, last, wanted } = self;
        let child = match wanted {
            Wanted::Nothing => None,
            Wanted::Leads(rest) => return text.next_lead(*container, rest),
            Wanted::Elements { range, index } => text.element(*container, *last, range, index)?,
            Wanted::Members { keys, first_key } => {
                text.next_member(*container, *last, *keys, *first_key)?
            }
        };
        match &child {
            Some(child) => *last = Some(child.node.at),
            None => *wanted = Wanted::Nothing,
        }
        Ok(child)
    }
}

impl<'a> Text<'a> {
    /// Moves past the child at `last`, or else into `container`, which ends with `close`.
    #[inline(always)]
    fn then(&mut self, container: Node, last: Option<usize>, close: u8) -> Scanned<Then> {
        let bytes = self.ends.bytes;
        let Some(last) = last else {
            if container.depth_left() == 0 {
                return Err(Fault::new(ErrorKind::TooDeep, container.at, SHALLOWER));
            }
            let at = skip_space(bytes, container.at + 1);
            return Ok(if byte(bytes, at) == close { Then::Close(at) } else { Then::Item(at) });
        };
        let at = skip_space(bytes, self.ends.of(container.child(last))?);
        match byte(bytes, at) {
            b',' => Ok(Then::Item(skip_space(bytes, at + 1))),
            next if next == close => Ok(Then::Close(at)),
            _ => malformed(at, if close == b'}' { AFTER_MEMBER } else { AFTER_ELEMENT }),
        }
    }

    fn element(
        &mut self,
        array: Node,
        mut last: Option<usize>,
        range: &Range<usize>,
        reached: &mut usize,
    ) -> Reached<'a> {
        // If the skip to the end gives up once, it would do so from every element.
        let mut may_skip = true;
        loop {
            let node = match self.then(array, last, b']')? {
                Then::Item(at) => array.child(at),
                Then::Close(at) => {
                    self.ends.note(array, at + 1, Some(*reached));
                    return Ok(None);
                }
            };
            let index = std::mem::replace(reached, *reached + 1);
            if range.contains(&index) {
                return Ok(Some(Child { node, role: Role::Element { array, index } }));
            }
            if index >= range.end
                && std::mem::take(&mut may_skip)
                && let Some(end) = self.ends.of_rest(array, node)?
            {
                self.ends.note(array, end, None);
                return Ok(None);
            }
            last = Some(node.at);
        }
    }

    fn next_lead(&mut self, parent: Node, rest: &mut Range<usize>) -> Reached<'a> {
        let Some(&lead) = self.leads.list[rest.clone()].first() else { return Ok(None) };
        self.leads.last = std::mem::replace(&mut rest.start, lead.after as usize);
        let (node, label) = (parent.child(lead.at as usize), lead.label as usize);
        if lead.end != 0 {
            self.ends.note(node, lead.end as usize, None);
        }
        let role = match byte(self.ends.bytes, parent.at) {
            b'{' => Role::Member(Key::read(self.text, label)?.0),
            _ => Role::Element { array: parent, index: label },
        };
        Ok(Some(Child { node, role }))
    }

    fn next_member(
        &mut self,
        object: Node,
        last: Option<usize>,
        wanted: Option<&Keys>,
        first_key: usize,
    ) -> Reached<'a> {
        let bytes = self.ends.bytes;
        let mut then = self.then(object, last, b'}')?;
        let close = loop {
            let quote = match then {
                Then::Item(at) => at,
                Then::Close(at) => break at,
            };
            let (key, end) = Key::read(self.text, quote)?;
            let node = object.child(walk::after_colon(bytes, end)?);
            let Some(keys) = wanted.filter(|keys| !key.is_one_of(keys)) else {
                self.keys.push(key);
                return Ok(Some(Child { node, role: Role::Member(key) }));
            };
            then = match self.ends.next_key(node, keys)? {
                Some(at) if byte(bytes, at) == b'}' => Then::Close(at),
                Some(at) => Then::Item(at),
                None => self.then(object, Some(node.at), b'}')?,
            };
        };
        if let Some(key) = first_repeat(&self.keys[first_key..]) {
            return Err(key.repeated_in(self.text));
        }
        self.keys.truncate(first_key);
        self.ends.note(object, close + 1, None);
        Ok(None)
    }
}
