//! The dialect of `java.util.regex.Pattern`, as of JDK 17.

mod anchor;
mod class;
mod escape;
mod property;

use self::escape::Escape;
use super::{
    CharSet, Look, Node, Times,
    case::Folding,
    reader::{Parsed, Reader, spanned},
};
use crate::Span;

pub(super) fn parse(source: &str) -> Parsed<Node> {
    let reader = Reader::new(source, unquoted(source));
    let mut parser = Parser { reader, flags: Flags::default(), choices: 0 };
    let node = parser.alternation()?;
    parser.reader.finish().map(|()| node)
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

#[derive(Clone, Copy, Default)]
struct Flags {
    ignore_case: bool,
    multiline: bool,
    dot_all: bool,
    unix_lines: bool,
    unicode_case: bool,
    unicode_classes: bool,
    comments: bool,
}

impl Flags {
    fn folding(self) -> Option<Folding> {
        let unicode = Folding::Java;
        self.ignore_case.then_some(if self.unicode_case { unicode } else { Folding::Ascii })
    }

    fn line_ends(self) -> &'static str {
        if self.unix_lines { "\n" } else { "\n\r\u{85}\u{2028}\u{2029}" }
    }
}

/// What a quantifier can follow.
enum Atom {
    Char(u32),
    Group(Node),
    Other(Node),
}

enum GroupKind {
    Plain,
    Numbered(usize),
    Atomic,
    Look(Look),
}

struct Parser<'s> {
    reader: Reader<'s>,
    flags: Flags,
    /// How many `|` and variable counts have been read outside look-arounds.
    choices: usize,
}

impl Parser<'_> {
    /// The next character, after the space and comments that `(?x)` allows.
    fn peek(&mut self) -> Option<char> {
        while self.flags.comments {
            self.reader.take_while(|c| matches!(c, ' ' | '\t'..='\r'));
            if !self.reader.eat("#") {
                break;
            }
            self.reader.take_while(|c| c != '\0' && !self.flags.line_ends().contains(c));
        }
        self.reader.peek()
    }

    fn eat(&mut self, text: &str) -> bool {
        self.peek();
        self.reader.eat(text)
    }

    fn alternation(&mut self) -> Parsed<Node> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            self.choices += 1;
            branches.push(self.sequence()?);
        }
        Ok(Node::alternation(branches))
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut parts = Vec::new();
        let mut word = Vec::new();
        while let Some(next) = self.peek().filter(|c| !matches!(c, '|' | ')')) {
            let (start, choices) = (self.reader.at, self.choices);
            if next == '(' {
                // The group may change the flags.
                parts.push(self.word(&std::mem::take(&mut word)));
            }
            let Some(atom) = self.atom()? else { continue };
            match atom {
                Atom::Char(code) if !matches!(self.peek(), Some('?' | '*' | '+' | '{')) => {
                    word.push(code);
                }
                _ => {
                    parts.push(self.word(&std::mem::take(&mut word)));
                    parts.push(self.quantified(atom, start, self.choices > choices)?);
                }
            }
        }
        parts.push(self.word(&word));
        Ok(Node::concat(parts))
    }

    /// A run of plain characters.
    fn word(&self, codes: &[u32]) -> Node {
        let folding = self.flags.folding();
        Node::concat(codes.iter().map(|&code| {
            let set = CharSet::single(code);
            Node::Class(match folding {
                // The only letter that Java folds differently beside another than alone.
                Some(Folding::Java) if code == u32::from('ß') && codes.len() > 1 => {
                    CharSet::of("ßẞ")
                }
                Some(folding) => folding.of_chars(&set),
                None => set,
            })
        }))
    }

    /// The next atom, or `None` for a group that only sets flags.
    fn atom(&mut self) -> Parsed<Option<Atom>> {
        let start = self.reader.at;
        let node = match self.reader.take().unwrap_or_default() {
            '(' => return Ok(self.group(start)?.map(Atom::Group)),
            '[' => self.class(start)?.into(),
            '\\' => match self.escape(start)? {
                Escape::Char(code) => return Ok(Some(Atom::Char(code))),
                Escape::Set(set) => set.into(),
                Escape::Other(node) => node,
            },
            '.' if self.flags.dot_all => CharSet::all().into(),
            '.' => CharSet::of(self.flags.line_ends()).complement().into(),
            '^' if self.flags.multiline => anchor::line_start(self.flags),
            '^' => Node::Start,
            '$' if self.flags.multiline => anchor::line_end(self.flags),
            '$' => anchor::last_line_end(self.flags),
            '?' | '*' | '+' => return Err(self.reader.fault(start, "has nothing to repeat")),
            '{' => {
                let predicate = r"has nothing to repeat: write `\{` for a brace";
                return Err(self.reader.fault(start, predicate));
            }
            c => return Ok(Some(Atom::Char(c.into()))),
        };
        self.reader.charge_all(&node, start)?;
        Ok(Some(Atom::Other(node)))
    }

    fn quantified(&mut self, atom: Atom, start: usize, has_choice: bool) -> Parsed<Node> {
        let is_group = matches!(atom, Atom::Group(_));
        let mut body = match atom {
            Atom::Char(code) => self.word(&[code]),
            Atom::Group(node) | Atom::Other(node) => node,
        };
        let Some(mut times) = self.quantifier()? else { return Ok(body) };
        self.choices += usize::from(times.max != Some(times.min));
        times.lazy = self.eat("?");
        if !times.lazy && self.eat("+") {
            return self.reader.possessive(body, times, start);
        }
        let width = body.width();
        if times.min > 1 && width.min == 0 && width.max > 0 && !is_always_optional(&body) {
            // Java ends the loop at the first empty round, whatever the count.
            let construct = "a count above 1 on something that is empty only at certain places";
            return Err(self.reader.unsupported(start, construct));
        }
        // Java never goes back into a round in which it sees no choice. It overlooks that of `\R`.
        let is_optional_group = is_group && (times.min, times.max) == (0, Some(1));
        if !has_choice && !is_optional_group && width.min != width.max {
            body = body.atomic();
        }
        Ok(body.repeated(times))
    }

    /// `? | * | + | {n} | {n,} | {n,m}`
    fn quantifier(&mut self) -> Parsed<Option<Times>> {
        self.peek();
        let start = self.reader.at;
        let (min, max) = match self.reader.take_if(|c| "?*+{".contains(c)) {
            None => return Ok(None),
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some(_) => {
                let min = self.number();
                let max = if self.eat(",") { self.number() } else { min };
                let Some(min) = min.filter(|_| self.eat("}")) else {
                    let message =
                        r"a count is `{n}`, `{n,}` or `{n,m}`; write `\{` for a brace".to_owned();
                    return Err(self.reader.error(start, message));
                };
                (min, max)
            }
        };
        self.reader.times(min, max, start).map(Some)
    }

    fn number(&mut self) -> Option<u32> {
        self.peek();
        let (value, count) = self.reader.digits(10, usize::MAX);
        (count > 0).then_some(value)
    }

    /// What follows the `(` at `start`, or `None` if it only sets flags.
    fn group(&mut self, start: usize) -> Parsed<Option<Node>> {
        let (flags, choices) = (self.flags, self.choices);
        let Some(kind) = self.group_kind(start)? else { return Ok(None) };
        self.reader.enter(start)?;
        let body = self.alternation()?;
        self.reader.leave(start, ")")?;
        self.flags = flags;
        Ok(Some(match kind {
            GroupKind::Plain => body,
            GroupKind::Numbered(number) => self.reader.close_group(number, body),
            GroupKind::Atomic => self.reader.atomic(body, start)?,
            GroupKind::Look(look) => {
                self.choices = choices;
                if look.behind {
                    self.check_look_behind(&body, start)?;
                }
                look.at(body)
            }
        }))
    }

    fn check_look_behind(&self, body: &Node, start: usize) -> Parsed<()> {
        let construct = if body.width().max == u64::MAX {
            "a look-behind with no greatest length"
        } else if body.any(&|node| matches!(node, Node::Atomic(_))) {
            "an atomic group or a possessive quantifier in a look-behind"
        } else {
            return Ok(());
        };
        Err(self.reader.unsupported(start, construct))
    }

    fn group_kind(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        if !self.eat("?") {
            return Ok(Some(GroupKind::Numbered(self.reader.open_group(None, start)?)));
        }
        Ok(Some(match self.reader.take_if(|c| "=!><".contains(c)) {
            Some('=') => GroupKind::Look(Look::AHEAD),
            Some('!') => GroupKind::Look(Look::NOT_AHEAD),
            Some('>') => GroupKind::Atomic,
            Some(_) if self.eat("=") => GroupKind::Look(Look::BEHIND),
            Some(_) if self.eat("!") => GroupKind::Look(Look::NOT_BEHIND),
            Some(_) => {
                let name = self.group_name(start)?;
                GroupKind::Numbered(self.reader.open_group(Some(name), start)?)
            }
            None => return self.set_flags(start),
        }))
    }

    /// A name and the `>` after it.
    fn group_name(&mut self, start: usize) -> Parsed<String> {
        let name = self.reader.take_while(|c| c.is_ascii_alphanumeric());
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !self.eat(">") {
            let message =
                "a group's name is a letter, then letters and digits, between `<` and `>`";
            return Err(self.reader.error(start, message));
        }
        Ok(name)
    }

    /// The rest of `(?flags-flags)` or `(?flags-flags:`.
    fn set_flags(&mut self, start: usize) -> Parsed<Option<GroupKind>> {
        let mut on = true;
        loop {
            self.peek();
            match self.reader.take() {
                Some('i') => self.flags.ignore_case = on,
                Some('m') => self.flags.multiline = on,
                Some('s') => self.flags.dot_all = on,
                Some('d') => self.flags.unix_lines = on,
                Some('u') => self.flags.unicode_case = on,
                Some('x') => self.flags.comments = on,
                Some('U') => (self.flags.unicode_classes, self.flags.unicode_case) = (on, on),
                Some('c') => {
                    return Err(self.reader.unsupported(start, "canonical equivalence, `(?c)`,"));
                }
                Some('-') if on => on = false,
                Some(')') => return Ok(None),
                Some(':') => return Ok(Some(GroupKind::Plain)),
                Some('P') => {
                    let predicate = "is Python's; here a named group is `(?<name>…)`";
                    return Err(self.reader.fault(start, predicate));
                }
                Some(_) => return Err(self.reader.fault(start, "starts no known group or flag")),
                None => return Err(self.reader.unclosed(start)),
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
