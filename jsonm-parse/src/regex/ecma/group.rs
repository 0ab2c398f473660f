//! Groups, and references to them, in ECMA-262's dialect.

use super::{Parser, Term};
use crate::regex::{Look, Node, reader::Parsed};

/// The groups of the whole regex, which decide whether `\2` and `\k` are references or characters.
#[derive(Default)]
pub(super) struct Census {
    pub count: usize,
    pub has_names: bool,
}

impl Census {
    pub fn of(source: &str) -> Self {
        let (mut census, mut in_class) = (Self::default(), false);
        let mut chars = source.chars();
        while let Some(c) = chars.next() {
            match c {
                '\\' => drop(chars.next()),
                '[' | ']' => in_class = c == '[',
                '(' if !in_class => {
                    let is_named = match chars.as_str().as_bytes() {
                        [b'?', b'<', b'=' | b'!', ..] => continue,
                        [b'?', b'<', ..] | [b'?', b'P', b'<', ..] => true,
                        [b'?', ..] => continue,
                        _ => false,
                    };
                    census.count += 1;
                    census.has_names |= is_named;
                }
                _ => {}
            }
        }
        census
    }
}

enum Kind {
    Plain,
    Numbered(usize),
    Look(Look),
}

impl Parser<'_> {
    /// What follows the `(` at `start`.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Term> {
        let (flags, matched) = (self.flags, self.matched_groups.len());
        let Some(kind) = self.group_kind(start)? else { return Ok(Term::Assertion(Node::EMPTY)) };
        self.reader.enter(start)?;
        let body = self.disjunction()?;
        self.reader.leave(start, ")")?;
        self.flags = flags;
        Ok(match kind {
            Kind::Plain => Term::Atom(body),
            Kind::Numbered(number) => {
                self.matched_groups.push(number);
                Term::Atom(self.reader.close_group(number, body))
            }
            Kind::Look(look) => {
                if look.negated {
                    self.matched_groups.truncate(matched);
                }
                if look.behind { Term::Assertion(look.at(body)) } else { Term::Atom(look.at(body)) }
            }
        })
    }

    /// `None` for flags that hold for the whole regex.
    fn group_kind(&mut self, start: usize) -> Parsed<Option<Kind>> {
        let looks = [
            ("?=", Look::AHEAD),
            ("?!", Look::NOT_AHEAD),
            ("?<=", Look::BEHIND),
            ("?<!", Look::NOT_BEHIND),
        ];
        if let Some((_, look)) = looks.into_iter().find(|(opening, _)| self.reader.eat(opening)) {
            return Ok(Some(Kind::Look(look)));
        }
        let name = if self.reader.eat("?<") || self.reader.eat("?P<") {
            Some(self.group_name(start)?)
        } else if self.reader.eat("?") {
            return self.set_flags(start);
        } else {
            None
        };
        Ok(Some(Kind::Numbered(self.reader.open_group(name, start)?)))
    }

    /// An identifier and the `>` after it.
    pub(super) fn group_name(&mut self, start: usize) -> Parsed<String> {
        let name = self.reader.take_while(|c| c.is_alphanumeric() || c == '_' || c == '$');
        if !name.starts_with(|c: char| !c.is_numeric()) || !self.reader.eat(">") {
            return Err(self
                .reader
                .error(start, "a group's name is an identifier, followed by `>`"));
        }
        Ok(name)
    }

    /// The rest of `(?:`, `(?flags-flags:` or `(?flags)`.
    fn set_flags(&mut self, start: usize) -> Parsed<Option<Kind>> {
        let on = self.reader.take_while(|c| "ims".contains(c));
        let off = self.reader.eat("-").then(|| self.reader.take_while(|c| "ims".contains(c)));
        let kind = match self.reader.take() {
            None => return Err(self.reader.unclosed(start)),
            Some(':') => Some(Kind::Plain),
            Some(')') if !on.is_empty() && self.reader.starts_after_caret(start) => None,
            Some(')') if !on.is_empty() => {
                let predicate = "must come first; elsewhere, write `(?flags:…)` around a part";
                return Err(self.reader.fault(start, predicate));
            }
            _ => return Err(self.reader.fault(start, "starts no group that ECMA-262 has")),
        };
        for flag in on.chars().chain(off.unwrap_or_default().chars()) {
            let is_on = on.contains(flag);
            match flag {
                'i' => self.flags.ignore_case = is_on,
                'm' => self.flags.multiline = is_on,
                _ => self.flags.dot_all = is_on,
            }
        }
        Ok(kind)
    }

    /// A reference to `group`, which matches the empty string if that group has not matched.
    pub(super) fn backreference(&mut self, group: usize, start: usize) -> Parsed<Node> {
        if self.flags.ignore_case {
            return Err(self.reader.unsupported(start, "a back-reference that ignores case"));
        }
        let reference = self.reader.reference(group, None, start)?;
        let text = Node::Backreference(reference.clone());
        if self.matched_groups.contains(&group) {
            return Ok(text);
        }
        Ok(Node::Conditional(reference, Box::new([text, Node::EMPTY])))
    }
}
