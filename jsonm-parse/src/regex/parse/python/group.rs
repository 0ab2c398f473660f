//! What follows a `(` in Python's dialect.

use super::{Folding, Parsed, Parser};
use crate::regex::{
    Node,
    parse::common::{FLAGS_COME_FIRST, GroupKind},
};

impl Parser<'_> {
    /// What follows the `(` at `start`, or `None` for a comment or the flags of the whole regex.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Option<Node>> {
        if self.eat("?#") {
            return self.skip_comment(')').then_some(None).ok_or_else(|| self.unclosed(start));
        }
        if self.eat("?P=") {
            let group = self.named_group(start)?;
            let reference = self.reference(group, self.flags.folding(Folding::Python), start)?;
            return Ok(Some(Node::Backreference(reference)));
        }
        if self.eat("?(") {
            return self.conditional(start).map(Some);
        }
        let flags = self.flags;
        let Some(kind) = self.group_kind(start)? else { return Ok(None) };
        self.dialect.is_at_start = false;
        let body = Node::alternation(self.enclosed(start, ")", Self::branches)?);
        self.flags = flags;
        let group = self.grouped(kind, body, start)?;
        if group.looks_behind_unevenly() {
            return Err(self.error(start, "a look-behind must have a fixed length"));
        }
        Ok(Some(group))
    }

    fn group_kind(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        Ok(Some(if let Some(look) = self.look() {
            GroupKind::Look(look)
        } else if self.eat("?>") {
            GroupKind::Atomic
        } else if self.eat("?P<") {
            let name = self.identifier("_", ">", start)?;
            GroupKind::Numbered(self.open_group(Some(name), start)?)
        } else if self.eat("?<") {
            return Err(self.fault(start, "is Java's; here a named group is `(?P<name>…)`"));
        } else if self.eat("?") {
            return self.set_flags(start);
        } else {
            GroupKind::Numbered(self.open_group(None, start)?)
        }))
    }

    /// What follows `(?(`: a group's number or name, a `)`, and the branches.
    fn conditional(&mut self, start: usize) -> Parsed<Node> {
        let group = match self.number() {
            None => self.named_group(start)?,
            Some(number) if self.eat(")") => number as usize,
            _ => return Err(self.fault(start, "needs a `)`")),
        };
        let reference = self.reference(group, None, start)?;
        self.dialect.is_at_start = false;
        let mut branches = self.enclosed(start, ")", Self::branches)?;
        branches.resize(branches.len().max(2), Node::EMPTY);
        let too_many = |_| self.error(start, "a conditional has at most two branches");
        Ok(Node::Conditional(reference, branches.try_into().map_err(too_many)?))
    }

    /// The number of the group whose name comes next, before a `)`.
    fn named_group(&mut self, start: usize) -> Parsed<usize> {
        let name = self.identifier("_", ")", start)?;
        self.group_named(&name, start)
    }

    /// The rest of `(?flags)` or `(?flags-flags:`.
    fn set_flags(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        let on = self.take_while(|c| "aimsux".contains(c));
        let off = self.eat("-").then(|| self.take_while(|c| "imsx".contains(c)));
        let kind = match (self.take(), off.as_deref()) {
            (None, _) => return Err(self.unclosed(start)),
            (Some(':'), off) if off != Some("") => Some(GroupKind::Plain),
            (Some(')'), None) if !on.is_empty() && self.dialect.is_at_start => None,
            (Some(')'), None) if !on.is_empty() => return Err(self.fault(start, FLAGS_COME_FIRST)),
            _ => return Err(self.fault(start, "starts no known group or flag")),
        };
        let off = off.unwrap_or_default();
        let is_ascii = on.contains('a') || kind.is_none() && !self.flags.unicode;
        if is_ascii && on.contains('u') || on.contains(|flag| off.contains(flag)) {
            return Err(self.fault(start, "has flags that contradict each other"));
        }
        self.switch_flags(&on, &off);
        Ok(kind)
    }
}
