//! The dialect of `java.util.regex.Pattern`, as of JDK 17.

mod anchor;
mod class;
mod escape;
mod property;

use self::{anchor::line_ends, escape::Escape};
use super::{
    common::GroupKind,
    parser::{self, Flags, Parsed, spanned},
};
use crate::{
    Span,
    regex::{CharSet, Look, Node, Times, form::case::Folding},
};

type Parser<'s> = parser::Parser<'s, Java>;

struct Java {
    /// How many `|` and variable counts have been read outside look-arounds.
    choices: usize,
}

pub(crate) fn parse(source: &str) -> Parsed<Node> {
    let mut parser = Parser::new(source, unquoted(source), Java { choices: 0 });
    let node = parser.alternation()?;
    parser.finish().map(|()| node)
}

/// The characters of `source` with each `\Q…\E` turned into escapes. Java does this first, so a
/// quotation means the same in a class or a comment, and a quantifier takes its last character.
fn unquoted(source: &str) -> Vec<(char, Span)> {
    let mut out = Vec::new();
    let mut chars = spanned(source).peekable();
    let mut quoting = false;
    while let Some((c, span)) = chars.next() {
        let switch = if quoting { 'E' } else { 'Q' };
        if c == '\\' && chars.next_if(|(next, _)| *next == switch).is_some() {
            quoting = !quoting;
        } else if quoting && c.is_ascii() && !c.is_ascii_alphabetic() {
            out.extend(format!(r"\x{:02x}", u32::from(c)).chars().map(|c| (c, span.clone())));
        } else {
            out.push((c, span));
            out.extend(chars.next_if(|_| c == '\\'));
        }
    }
    out
}

/// What a quantifier can follow.
enum Atom {
    Char(u32),
    Group(Node),
    Other(Node),
}

impl Parser<'_> {
    /// The next character, after the space and comments that `(?x)` allows.
    fn peek_spaced(&mut self) -> Option<char> {
        let ends = line_ends(self.flags);
        while self.flags.verbose {
            self.take_while(|c| matches!(c, ' ' | '\t'..='\r'));
            if !self.eat("#") {
                break;
            }
            self.take_while(|c| c != '\0' && !ends.contains(c));
        }
        self.peek()
    }

    fn eat_spaced(&mut self, text: &str) -> bool {
        self.peek_spaced();
        self.eat(text)
    }

    fn alternation(&mut self) -> Parsed<Node> {
        let mut branches = vec![self.sequence()?];
        while self.eat_spaced("|") {
            self.dialect.choices += 1;
            branches.push(self.sequence()?);
        }
        Ok(Node::alternation(branches))
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut parts = Vec::new();
        let mut word = Vec::new();
        while let Some(next) = self.peek_spaced().filter(|c| !matches!(c, '|' | ')')) {
            let (start, choices) = (self.at, self.dialect.choices);
            if next == '(' {
                // The group may change the flags.
                parts.push(self.word(&std::mem::take(&mut word)));
            }
            let Some(atom) = self.atom()? else { continue };
            match atom {
                Atom::Char(code) if !matches!(self.peek_spaced(), Some('?' | '*' | '+' | '{')) => {
                    word.push(code);
                }
                _ => {
                    parts.push(self.word(&std::mem::take(&mut word)));
                    parts.push(self.quantified(atom, start, self.dialect.choices > choices)?);
                }
            }
        }
        parts.push(self.word(&word));
        Ok(Node::concat(parts))
    }

    /// A run of plain characters.
    fn word(&self, codes: &[u32]) -> Node {
        let folding = self.flags.folding(Folding::Java);
        let class = |&code: &u32| match folding {
            // The only letter that Java folds differently beside another than alone.
            Some(Folding::Java) if code == u32::from('ß') && codes.len() > 1 => CharSet::of("ßẞ"),
            Some(folding) => folding.of_chars(&CharSet::single(code)),
            None => CharSet::single(code),
        };
        Node::concat(codes.iter().map(class).map(Node::Class))
    }

    /// The next atom, or `None` for a group that only sets flags.
    fn atom(&mut self) -> Parsed<Option<Atom>> {
        let start = self.at;
        let node = match self.take().unwrap_or_default() {
            '(' => return Ok(self.group(start)?.map(Atom::Group)),
            '[' => self.class(start)?.into(),
            '\\' => match self.escape(start)? {
                Escape::Char(code) => return Ok(Some(Atom::Char(code))),
                Escape::Set(set) => set.into(),
                Escape::Other(node) => node,
            },
            '.' if self.flags.dot_all => CharSet::all().into(),
            '.' => CharSet::of(line_ends(self.flags)).complement().into(),
            '^' if self.flags.multiline => anchor::line_start(self.flags),
            '^' => Node::Start,
            '$' if self.flags.multiline => anchor::line_end(self.flags),
            '$' => anchor::last_line_end(self.flags),
            '?' | '*' | '+' => return Err(self.fault(start, "has nothing to repeat")),
            '{' => return Err(self.fault(start, r"has nothing to repeat: write `\{` for a brace")),
            c => return Ok(Some(Atom::Char(c.into()))),
        };
        self.charge_all(&node, start)?;
        Ok(Some(Atom::Other(node)))
    }

    fn quantified(&mut self, atom: Atom, start: usize, has_choice: bool) -> Parsed<Node> {
        let is_group = matches!(atom, Atom::Group(_));
        let mut body = match atom {
            Atom::Char(code) => self.word(&[code]),
            Atom::Group(node) | Atom::Other(node) => node,
        };
        let Some(mut times) = self.spaced_quantifier()? else { return Ok(body) };
        self.dialect.choices += usize::from(times.max != Some(times.min));
        times.lazy = self.eat_spaced("?");
        if !times.lazy && self.eat_spaced("+") {
            return self.possessive(body, times, start);
        }
        let width = body.width();
        if times.min > 1 && width.min == 0 && width.max > 0 && !is_always_optional(&body) {
            // Java ends the loop at the first empty round, whatever the count.
            let construct = "a count above 1 on something that is empty only at certain places";
            return Err(self.unsupported(start, construct));
        }
        // Java never goes back into a round in which it sees no choice. It overlooks that of `\R`.
        let is_optional_group = is_group && (times.min, times.max) == (0, Some(1));
        if !has_choice && !is_optional_group && width.min != width.max {
            body = body.atomic();
        }
        Ok(body.repeated(times))
    }

    /// A quantifier, whose count may hold space. A brace here must start one.
    fn spaced_quantifier(&mut self) -> Parsed<Option<Times>> {
        if !self.eat_spaced("{") {
            return self.quantifier(None);
        }
        let start = self.at - 1;
        let number = |it: &mut Self| it.peek_spaced().and_then(|_| it.number());
        let min = number(self);
        let max = if self.eat_spaced(",") { number(self) } else { min };
        let Some(min) = min.filter(|_| self.eat_spaced("}")) else {
            let message = r"a count is `{n}`, `{n,}` or `{n,m}`; write `\{` for a brace";
            return Err(self.error(start, message));
        };
        self.times(min, max, start).map(Some)
    }

    /// What follows the `(` at `start`, or `None` if it only sets flags.
    fn group(&mut self, start: usize) -> Parsed<Option<Node>> {
        let (flags, choices) = (self.flags, self.dialect.choices);
        let Some(kind) = self.group_kind(start)? else { return Ok(None) };
        let body = self.enclosed(start, ")", Self::alternation)?;
        self.flags = flags;
        if let GroupKind::Look(look) = kind {
            self.dialect.choices = choices;
            if look.behind {
                self.check_look_behind(&body, start)?;
            }
        }
        self.grouped(kind, body, start).map(Some)
    }

    fn check_look_behind(&self, body: &Node, start: usize) -> Parsed<()> {
        let construct = if body.width().max == u64::MAX {
            "a look-behind with no greatest length"
        } else if body.any(&|node| matches!(node, Node::Atomic(_))) {
            "an atomic group or a possessive quantifier in a look-behind"
        } else {
            return Ok(());
        };
        Err(self.unsupported(start, construct))
    }

    fn group_kind(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        if !self.eat_spaced("?") {
            return Ok(Some(GroupKind::Numbered(self.open_group(None, start)?)));
        }
        Ok(Some(match self.take_if(|c| "=!><".contains(c)) {
            Some('=') => GroupKind::Look(Look::AHEAD),
            Some('!') => GroupKind::Look(Look::NOT_AHEAD),
            Some('>') => GroupKind::Atomic,
            Some(_) if self.eat_spaced("=") => GroupKind::Look(Look::BEHIND),
            Some(_) if self.eat_spaced("!") => GroupKind::Look(Look::NOT_BEHIND),
            Some(_) => {
                let name = self.group_name(start)?;
                GroupKind::Numbered(self.open_group(Some(name), start)?)
            }
            None => return self.set_flags(start),
        }))
    }

    /// A name and the `>` after it.
    fn group_name(&mut self, start: usize) -> Parsed<String> {
        let name = self.take_while(|c| c.is_ascii_alphanumeric());
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !self.eat_spaced(">") {
            let message =
                "a group's name is a letter, then letters and digits, between `<` and `>`";
            return Err(self.error(start, message));
        }
        Ok(name)
    }

    /// The rest of `(?flags-flags)` or `(?flags-flags:`.
    fn set_flags(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        let mut on = true;
        loop {
            self.peek_spaced();
            match self.take() {
                Some(letter) if "imsduxU".contains(letter) => self.flags.set(letter, on),
                Some('c') => return Err(self.unsupported(start, "canonical equivalence, `(?c)`,")),
                Some('-') if on => on = false,
                Some(')') => return Ok(None),
                Some(':') => return Ok(Some(GroupKind::Plain)),
                Some('P') => {
                    let predicate = "is Python's; here a named group is `(?<name>…)`";
                    return Err(self.fault(start, predicate));
                }
                Some(_) => return Err(self.fault(start, "starts no known group or flag")),
                None => return Err(self.unclosed(start)),
            }
        }
    }
}

/// Whether `node` can match the empty string at one place whenever it can at another.
fn is_always_optional(node: &Node) -> bool {
    match node {
        Node::Concat(_) | Node::Group(..) => node.children().iter().all(is_always_optional),
        Node::Alternation(branches) => branches.iter().any(is_always_optional),
        Node::Repeat(times, body) => times.min == 0 || is_always_optional(body),
        Node::Backreference(reference) => reference.width.min == 0,
        _ => false,
    }
}
