//! Where values end. Asking is what checks a value's syntax, and the answers are kept so that no
//! byte is skipped more than a few times, however deep the text is.

use super::node::Node;
use crate::{
    document::Containers,
    json::Keys,
    scan::{Backend, Scanned, byte, search, skip, token},
};

/// How many times over the text may be skipped before its containers are indexed.
const SKIPS_BEFORE_INDEX: usize = 3;

pub(super) struct Ends<'a> {
    pub bytes: &'a [u8],
    pub cpu: Backend,
    root: Node,
    /// For each depth, the last value there that was read to its end.
    recent: Vec<Read>,
    /// How many more bytes may be skipped without an index.
    allowance: usize,
    index: Option<Containers>,
}

#[derive(Clone, Copy)]
struct Read {
    at: usize,
    end: usize,
    /// The number of elements, if they were counted.
    len: Option<usize>,
}

impl<'a> Ends<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8], root: Node) -> Self {
        let allowance = bytes.len().saturating_mul(SKIPS_BEFORE_INDEX).saturating_add(4096);
        Self { bytes, cpu: Backend::best(), root, recent: Vec::new(), allowance, index: None }
    }

    #[inline]
    fn recent(&self, node: Node) -> Option<&Read> {
        self.recent.get(node.depth as usize).filter(|read| read.at == node.at)
    }

    /// The number of elements of the array `node`, if it was the last at its depth to be counted.
    #[inline]
    pub fn known_len(&self, node: Node) -> Option<usize> {
        self.recent(node)?.len
    }

    /// Notes that `node` is valid and ends at `end`.
    #[inline]
    pub fn note(&mut self, node: Node, end: usize, len: Option<usize>) {
        let depth = node.depth as usize;
        if depth >= self.recent.len() {
            self.grow(depth);
        }
        self.recent[depth] = Read { at: node.at, end, len: len.or_else(|| self.known_len(node)) };
    }

    #[inline(never)]
    fn grow(&mut self, depth: usize) {
        self.recent.resize(depth + 8, Read { at: usize::MAX, end: 0, len: None });
    }

    /// The end of `node`.
    #[inline]
    pub fn of(&mut self, node: Node) -> Scanned {
        if let Some(read) = self.recent(node) {
            return Ok(read.end);
        }
        let end = match byte(self.bytes, node.at) {
            b'"' => token::string_end(self.bytes, node.at)?,
            b'{' | b'[' => self.of_container(node)?,
            _ => token::scalar_end(self.bytes, node.at)?,
        };
        self.note(node, end, None);
        Ok(end)
    }

    #[inline(never)]
    fn of_container(&mut self, node: Node) -> Scanned {
        if let Some(end) = self.index.as_ref().and_then(|index| index.end(node.at)) {
            return Ok(end);
        }
        let end = skip::container_end(self.cpu, self.bytes, node.at, node.depth_left())?;
        self.spend(node.at, end)
    }

    /// The end of `array` from one of its elements on, unless they have to be read one by one.
    pub fn of_rest(&mut self, array: Node, element: Node) -> Scanned<Option<usize>> {
        let indexed = || self.index.as_ref()?.end(array.at);
        if let Some(end) = self.recent(array).map(|read| read.end).or_else(indexed) {
            return Ok(Some(end));
        }
        let end = search::array_end(self.cpu, self.bytes, element.at, element.depth_left());
        end.map(|end| self.spend(element.at, end)).transpose()
    }

    /// From a member's value, the next key of its object that may be one of `keys`, or else the
    /// closing brace. `None` if going from value to value has become cheaper.
    #[inline]
    pub fn next_key(&mut self, value: Node, keys: &Keys) -> Scanned<Option<usize>> {
        if self.index.is_some() {
            return Ok(None);
        }
        let end = skip::members_end(self.cpu, self.bytes, value.at, value.depth_left(), keys)?;
        self.spend(value.at, end).map(Some)
    }

    /// Counts the bytes from `at` to `end` as skipped, and gives `end`.
    #[inline]
    fn spend(&mut self, at: usize, end: usize) -> Scanned {
        self.allowance = self.allowance.saturating_sub(end - at);
        if self.allowance == 0 && self.index.is_none() {
            self.index = Some(Containers::of(self.bytes, self.root.at)?);
        }
        Ok(end)
    }
}
