//! What follows a `(` in Python's dialect.

use super::Parser;
use crate::regex::{Look, Node, node::Reference, reader::Parsed};

enum Kind {
    Plain,
    Numbered(usize),
    Atomic,
    Look(Look),
    Conditional(Box<Reference>),
}

impl Parser<'_> {
    /// What follows the `(` at `start`, or `None` for a comment or the flags of the whole regex.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Option<Node>> {
        if self.reader.eat("?#") {
            return if self.skip_comment(')') {
                Ok(None)
            } else {
                Err(self.reader.unclosed(start))
            };
        }
        if self.reader.eat("?P=") {
            let name = self.name(")", start)?;
            let group = self.reader.group_named(&name, start)?;
            let reference = self.reader.reference(group, self.flags.folding(), start)?;
            return Ok(Some(Node::Backreference(reference)));
        }
        let flags = self.flags;
        let Some(kind) = self.group_kind(start)? else { return Ok(None) };
        self.is_at_start = false;
        self.reader.enter(start)?;
        let branches = self.branches()?;
        self.reader.leave(start, ")")?;
        self.flags = flags;
        self.close(kind, branches, start).map(Some)
    }

    fn close(&mut self, kind: Kind, mut branches: Vec<Node>, start: usize) -> Parsed<Node> {
        match kind {
            Kind::Plain => Ok(Node::alternation(branches)),
            Kind::Numbered(number) => {
                Ok(self.reader.close_group(number, Node::alternation(branches)))
            }
            Kind::Atomic => self.reader.atomic(Node::alternation(branches), start),
            Kind::Look(look) => {
                let body = Node::alternation(branches);
                if look.behind && body.width().min != body.width().max {
                    return Err(self.reader.error(start, "a look-behind must have a fixed length"));
                }
                Ok(look.at(body))
            }
            Kind::Conditional(reference) => {
                branches.resize(branches.len().max(2), Node::EMPTY);
                let branches = branches.try_into().map_err(|_| {
                    self.reader.error(start, "a conditional has at most two branches")
                })?;
                Ok(Node::Conditional(reference, branches))
            }
        }
    }

    fn group_kind(&mut self, start: usize) -> Parsed<Option<Kind>> {
        let fixed = [
            ("?>", Kind::Atomic),
            ("?=", Kind::Look(Look::AHEAD)),
            ("?!", Kind::Look(Look::NOT_AHEAD)),
            ("?<=", Kind::Look(Look::BEHIND)),
            ("?<!", Kind::Look(Look::NOT_BEHIND)),
        ];
        if let Some((_, kind)) = fixed.into_iter().find(|(opening, _)| self.reader.eat(opening)) {
            return Ok(Some(kind));
        }
        let name = if self.reader.eat("?(") {
            return self.condition(start).map(|reference| Some(Kind::Conditional(reference)));
        } else if self.reader.eat("?P<") {
            Some(self.name(">", start)?)
        } else if self.reader.eat("?<") {
            return Err(self.reader.fault(start, "is Java's; here a named group is `(?P<name>…)`"));
        } else if self.reader.eat("?") {
            return self.set_flags(start);
        } else {
            None
        };
        Ok(Some(Kind::Numbered(self.reader.open_group(name, start)?)))
    }

    /// What follows `(?(`: a group's number or name, and a `)`.
    fn condition(&mut self, start: usize) -> Parsed<Box<Reference>> {
        let group = match self.reader.digits(10, usize::MAX) {
            (_, 0) => {
                let name = self.name(")", start)?;
                self.reader.group_named(&name, start)?
            }
            (number, _) if self.reader.eat(")") => number as usize,
            _ => return Err(self.reader.fault(start, "needs a `)`")),
        };
        self.reader.reference(group, None, start)
    }

    /// An identifier and the `end` after it.
    fn name(&mut self, end: &str, start: usize) -> Parsed<String> {
        let name = self.reader.take_while(|c| c.is_alphanumeric() || c == '_');
        if !name.starts_with(|c: char| !c.is_numeric()) || !self.reader.eat(end) {
            let message = format!("a group's name is an identifier, followed by `{end}`");
            return Err(self.reader.error(start, message));
        }
        Ok(name)
    }

    /// The rest of `(?flags)` or `(?flags-flags:`.
    fn set_flags(&mut self, start: usize) -> Parsed<Option<Kind>> {
        let on = self.reader.take_while(|c| "aimsux".contains(c));
        let off = self.reader.eat("-").then(|| self.reader.take_while(|c| "imsx".contains(c)));
        let kind = match (self.reader.take(), off.as_deref()) {
            (None, _) => return Err(self.reader.unclosed(start)),
            (Some(':'), off) if off != Some("") => Some(Kind::Plain),
            (Some(')'), None) if !on.is_empty() && self.is_at_start => None,
            (Some(')'), None) if !on.is_empty() => {
                let predicate = "must come first; elsewhere, write `(?flags:…)` around a part";
                return Err(self.reader.fault(start, predicate));
            }
            _ => return Err(self.reader.fault(start, "starts no known group or flag")),
        };
        let off = off.unwrap_or_default();
        let is_ascii = on.contains('a') || kind.is_none() && self.flags.ascii;
        if is_ascii && on.contains('u') || on.contains(|flag| off.contains(flag)) {
            return Err(self.reader.fault(start, "has flags that contradict each other"));
        }
        for flag in on.chars().chain(off.chars()) {
            let is_on = on.contains(flag);
            match flag {
                'i' => self.flags.ignore_case = is_on,
                'm' => self.flags.multiline = is_on,
                's' => self.flags.dot_all = is_on,
                'x' => self.flags.verbose = is_on,
                _ => self.flags.ascii = flag == 'a',
            }
        }
        Ok(kind)
    }
}
