//! The search for keys at any depth. One pass finds the members that have them and the containers
//! that lead there, so that a walk can leave all else unread.

use super::{Node, ends::Ends};
use crate::{
    fault::Fault,
    keys::Keys,
    scan::{
        Scanned, byte,
        search::{self, Outline},
        token,
    },
    select::keys::{self, Key},
};

/// Up to this many leads in one object, each is compared with every key.
const FEW_LEADS: usize = 4;

/// A member that was searched for, or a container that holds one. They are listed parents first.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub node: Node,
    /// Known for a container.
    pub end: Option<usize>,
    /// The position of a member's key, or the index of an element.
    pub place: usize,
    /// The index of the first lead that is not inside this one.
    pub after: usize,
    /// The index of the nearest lead, this one or one around it, that is no element.
    owner: usize,
    /// For a member that was searched for, the index of its object.
    found_in: Option<usize>,
}

/// The leads of the last search.
#[derive(Default)]
pub(super) struct Leads {
    pub list: Vec<Lead>,
    /// What was searched.
    pub span: std::ops::Range<usize>,
    open: Vec<Open>,
    /// The keys of the open objects, by position.
    quotes: Vec<usize>,
}

struct Open {
    at: usize,
    /// How many commas of its parent precede it.
    index: usize,
    /// Where its keys start in `quotes`.
    first_key: usize,
    lead: Option<usize>,
}

impl Leads {
    /// Searches the container `node`. Refuses it if the key of a lead is repeated, as a parser that
    /// keeps the last member might then not see that lead.
    pub fn search(
        &mut self,
        text: &str,
        ends: &mut Ends<'_>,
        node: Node,
        keys: &Keys,
    ) -> Scanned<()> {
        let leads = std::mem::take(self);
        let mut finder = Finder { leads, text, keys, depth: node.depth, commas: 0, repeat: None };
        let end = search::outline(ends.cpu, ends.bytes, node.at, node.depth_left(), &mut finder)?;
        ends.note(node, end, None);
        *self = Self { span: node.at..end, ..finder.leads };
        finder.repeat.map_or(Ok(()), Err)
    }

    /// The members that were searched for, each after its object, in the order of their owners.
    pub fn found(&self) -> Vec<(Node, Node)> {
        let with_object = |lead: &Lead| Some((&self.list[lead.found_in?], lead.node));
        let mut found: Vec<_> = self.list.iter().filter_map(with_object).collect();
        found.sort_by_key(|(object, _)| object.owner);
        found.into_iter().map(|(object, member)| (object.node, member)).collect()
    }

    /// The index of `node`, if it is a lead. It is likely to be `guess`.
    #[inline]
    pub fn index(&self, node: Node, guess: usize) -> Option<usize> {
        if self.list.get(guess).is_some_and(|lead| lead.node.at == node.at) {
            return Some(guess);
        }
        self.list.binary_search_by_key(&node.at, |lead| lead.node.at).ok()
    }
}

struct Finder<'a> {
    leads: Leads,
    text: &'a str,
    keys: &'a Keys,
    /// Of the searched container.
    depth: u32,
    /// How many commas so far are not those of the innermost open container.
    commas: usize,
    repeat: Option<Fault>,
}

impl Outline for Finder<'_> {
    fn restart(&mut self) {
        self.leads.list.clear();
        self.leads.open.clear();
        self.leads.quotes.clear();
        (self.commas, self.repeat) = (0, None);
    }

    #[inline(always)]
    fn open(&mut self, at: usize, commas: usize) {
        let Leads { list, open, quotes, .. } = &mut self.leads;
        let lead = list.last().filter(|lead| lead.node.at == at).map(|_| list.len() - 1);
        open.push(Open { at, index: commas - self.commas, first_key: quotes.len(), lead });
        self.commas = commas;
    }

    #[inline(always)]
    fn key(&mut self, quote: usize, colon: usize) {
        self.leads.quotes.push(quote);
        if self.keys.may_start_with(byte(self.text.as_bytes(), quote + 1)) {
            self.candidate(quote, colon);
        }
    }

    #[inline(always)]
    fn close(&mut self, at: usize, commas: usize) {
        let Some(open) = self.leads.open.pop() else { return };
        self.commas = commas - open.index;
        if let Some(lead) = open.lead {
            self.close_lead(lead, open.first_key, at + 1);
        }
        self.leads.quotes.truncate(open.first_key);
    }
}

impl Finder<'_> {
    #[inline(never)]
    fn candidate(&mut self, quote: usize, colon: usize) {
        if !Key::read(self.text, quote).is_ok_and(|(key, _)| key.is_one_of(self.keys)) {
            return;
        }
        let bytes = self.text.as_bytes();
        let Leads { list, open, quotes, .. } = &mut self.leads;
        let mut add = |at, level: usize, place, owner: Option<usize>, found_in| {
            let (node, index) = (Node { at, depth: self.depth + level as u32 }, list.len());
            let owner = owner.map_or(index, |parent| list[parent].owner);
            list.push(Lead { node, end: None, place, after: index + 1, owner, found_in });
            Some(index)
        };
        let first_new =
            open.iter().rposition(|open| open.lead.is_some()).map_or(0, |last| last + 1);
        for level in first_new..open.len() {
            let Open { at, index, first_key, .. } = open[level];
            open[level].lead = match open[..level].last() {
                Some(parent) if bytes[parent.at] == b'{' && first_key > 0 => {
                    add(at, level, quotes[first_key - 1], None, None)
                }
                parent => add(at, level, index, parent.and_then(|array| array.lead), None),
            };
        }
        let object = open.last().and_then(|object| object.lead);
        add(token::skip_space(bytes, colon + 1), open.len(), quote, None, object);
    }

    #[inline(never)]
    fn close_lead(&mut self, index: usize, first_key: usize, end: usize) {
        let (text, Leads { list, quotes, .. }) = (self.text, &mut self.leads);
        (list[index].end, list[index].after) = (Some(end), list.len());
        let quotes = &quotes[first_key..];
        if quotes.len() < 2 || self.repeat.is_some() {
            return;
        }
        let mut inside = std::iter::successors(list.get(index + 1), |lead| list.get(lead.after));
        let may_repeat = |lead: &Lead| {
            quotes.iter().any(|&other| other != lead.place && may_be_equal(text, lead.place, other))
        };
        if inside.by_ref().take(FEW_LEADS).any(may_repeat) || inside.next().is_some() {
            let read = |&quote: &usize| Some(Key::read(text, quote).ok()?.0);
            let keys: Vec<_> = quotes.iter().filter_map(read).collect();
            self.repeat = keys::first_repeat(&keys).map(|key| key.repeated_in(text));
        }
    }
}

/// Whether the strings at two positions agree up to their end, or up to an escape.
#[inline]
fn may_be_equal(text: &str, one: usize, other: usize) -> bool {
    let rest = |quote: usize| text.as_bytes().get(quote + 1..).unwrap_or_default();
    for (&a, &b) in rest(one).iter().zip(rest(other)) {
        if a != b || a == b'"' || a == b'\\' {
            return a == b || a == b'\\' || b == b'\\';
        }
    }
    false
}
