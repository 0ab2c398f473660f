//! Groups, and references to them, in ECMA-262's dialect.

use super::{Parsed, Parser, Term};
use crate::regex::{
    Node,
    parse::common::{FLAGS_COME_FIRST, GroupKind},
};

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

impl Parser<'_> {
    /// What follows the `(` at `start`.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Term> {
        let (flags, matched) = (self.flags, self.dialect.matched_groups.len());
        let Some(kind) = self.group_kind(start)? else { return Ok(Term::Final(Node::EMPTY)) };
        let body = self.enclosed(start, ")", Self::disjunction)?;
        self.flags = flags;
        match kind {
            GroupKind::Numbered(number) => self.dialect.matched_groups.push(number),
            GroupKind::Look(look) if look.negated => self.dialect.matched_groups.truncate(matched),
            _ => {}
        }
        let group = self.grouped(kind, body, start)?;
        let looks_behind = matches!(kind, GroupKind::Look(look) if look.behind);
        Ok(if looks_behind { Term::Final(group) } else { Term::Repeatable(group) })
    }

    /// `None` for flags that hold for the whole regex.
    fn group_kind(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        if let Some(look) = self.look() {
            return Ok(Some(GroupKind::Look(look)));
        }
        let name = if self.eat("?<") || self.eat("?P<") {
            Some(self.identifier("_$", ">", start)?)
        } else if self.eat("?") {
            return self.set_flags(start);
        } else {
            None
        };
        Ok(Some(GroupKind::Numbered(self.open_group(name, start)?)))
    }

    /// The rest of `(?:`, `(?flags-flags:` or `(?flags)`.
    fn set_flags(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        let on = self.take_while(|c| "ims".contains(c));
        let off = self.eat("-").then(|| self.take_while(|c| "ims".contains(c)));
        let comes_first = matches!(self.chars[..start], [] | [('^', _)]);
        let kind = match self.take() {
            None => return Err(self.unclosed(start)),
            Some(':') => Some(GroupKind::Plain),
            Some(')') if !on.is_empty() && comes_first => None,
            Some(')') if !on.is_empty() => return Err(self.fault(start, FLAGS_COME_FIRST)),
            _ => return Err(self.fault(start, "starts no group that ECMA-262 has")),
        };
        self.switch_flags(&on, &off.unwrap_or_default());
        Ok(kind)
    }

    /// A reference to `group`, which matches the empty string if that group has not matched.
    pub(super) fn backreference(&mut self, group: usize, start: usize) -> Parsed<Node> {
        if self.flags.ignore_case {
            return Err(self.unsupported(start, "a back-reference that ignores case"));
        }
        let reference = self.reference(group, None, start)?;
        let text = Node::Backreference(reference.clone());
        if self.dialect.matched_groups.contains(&group) {
            return Ok(text);
        }
        Ok(Node::Conditional(reference, Box::new([text, Node::EMPTY])))
    }
}
