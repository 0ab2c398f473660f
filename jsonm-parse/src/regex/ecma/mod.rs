//! The dialect of JSON Schema: ECMA-262, read by code point as under the `u` flag.
//!
//! What Annex B allows only without that flag, such as `\_`, `[\w-.]` and a lone `{`, is accepted
//! with its meaning there. So are two spellings of other engines that can mean nothing else: flags
//! at the start, as in `(?i)a`, and `(?P<name>…)`.

mod escape;
mod group;
mod property;
mod units;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
pub(super) use units::code_units;

use super::{
    CharSet, Look, Node, Times,
    reader::{Parsed, Reader, spanned},
};

const POSIX_CLASSES: &str =
    "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";

const LINE_ENDS: &str = "\n\r\u{2028}\u{2029}";

/// What `source` matches at one position, and whether it names a surrogate. The caller makes a search
/// of it. With `by_unit`, it is for the [code units](code_units) of a string.
pub(super) fn parse(source: &str, by_unit: bool) -> Parsed<(Node, bool)> {
    let mut parser = Parser {
        reader: Reader::new(source, spanned(source).collect()),
        flags: Flags::default(),
        groups: group::Census::of(source),
        matched_groups: Vec::new(),
        by_unit,
        names_surrogate: false,
    };
    let node = parser.disjunction()?;
    parser.reader.finish().map(|()| (node, parser.names_surrogate))
}

/// Describes the first spelling in `source` that was probably meant for another engine.
pub(super) fn doubt(source: &str) -> Option<String> {
    let mut chars = source.chars();
    while let Some(c) = chars.next() {
        let name = chars.as_str().strip_prefix(':').and_then(|rest| rest.split_once(":]"));
        if c == '[' && name.is_some_and(|(name, _)| POSIX_CLASSES.split(' ').any(|it| it == name)) {
            return Some(
                "ECMA-262 has no classes like `[:alpha:]`, so it reads their characters".into(),
            );
        }
        if c != '\\' {
            continue;
        }
        let letter = chars.next()?;
        let hint = match letter {
            'A' => ": write `^` for the start",
            'Z' | 'z' => ": write `$` for the end",
            'p' | 'P' if !chars.as_str().starts_with('{') => ": put the property's name in braces",
            'a' | 'e' | 'h' | 'E' | 'G' | 'H' | 'K' | 'N' | 'Q' | 'R' | 'X' => "",
            _ => continue,
        };
        return Some(format!("in ECMA-262, `\\{letter}` is just the letter {letter}{hint}"));
    }
    None
}

#[derive(Clone, Copy, Default)]
struct Flags {
    ignore_case: bool,
    multiline: bool,
    dot_all: bool,
}

impl Flags {
    fn folded(self, set: CharSet) -> CharSet {
        if !self.ignore_case {
            return set;
        }
        let mut class = ClassUnicode::new(set.ranges().filter_map(|(first, last)| {
            Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
        }));
        class.case_fold_simple();
        CharSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
    }
}

/// A part of a sequence, by whether a quantifier may follow it.
enum Term {
    Atom(Node),
    Assertion(Node),
}

struct Parser<'s> {
    reader: Reader<'s>,
    flags: Flags,
    groups: group::Census,
    /// The groups that are sure to have matched by this point.
    matched_groups: Vec<usize>,
    by_unit: bool,
    names_surrogate: bool,
}

impl Parser<'_> {
    /// `Disjunction = Alternative { "|" Alternative }`
    fn disjunction(&mut self) -> Parsed<Node> {
        let matched = self.matched_groups.len();
        let mut branches = vec![self.alternative()?];
        while self.reader.eat("|") {
            self.matched_groups.truncate(matched);
            branches.push(self.alternative()?);
            self.matched_groups.truncate(matched);
        }
        Ok(Node::alternation(branches))
    }

    /// `Alternative = { Assertion | Atom [ Quantifier ] }`
    fn alternative(&mut self) -> Parsed<Node> {
        let mut parts = Vec::new();
        while self.reader.peek().is_some_and(|c| !matches!(c, '|' | ')')) {
            let (start, matched) = (self.reader.at, self.matched_groups.len());
            if self.quantifier()?.is_some() {
                return Err(self.reader.fault(start, "has nothing to repeat"));
            }
            parts.push(match self.term()? {
                Term::Assertion(node) => node,
                Term::Atom(node) => self.quantified(node, matched)?,
            });
        }
        Ok(Node::concat(parts))
    }

    /// `atom` with its quantifier, if one follows. `matched` groups had matched before it.
    fn quantified(&mut self, atom: Node, matched: usize) -> Parsed<Node> {
        let Some(times) = self.quantifier()? else { return Ok(atom) };
        let times = Times { lazy: self.reader.eat("?"), ..times };
        if times.min == 0 {
            self.matched_groups.truncate(matched);
        }
        Ok(match (atom.width().max, times.min) {
            // A test that consumes nothing gives the same answer each time.
            (0, 0) => Node::EMPTY,
            (0, _) => atom,
            _ => atom.repeated(times),
        })
    }

    /// `? | * | + | {n} | {n,} | {n,m}`. Any other brace is a character.
    fn quantifier(&mut self) -> Parsed<Option<Times>> {
        let start = self.reader.at;
        let bounds = match self.reader.take() {
            Some('?') => Some((0, Some(1))),
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('{') if self.reader.peek().is_some_and(|c| c.is_ascii_digit()) => {
                let (min, _) = self.reader.digits(10, usize::MAX);
                let has_comma = self.reader.eat(",");
                let (max, digits) =
                    if has_comma { self.reader.digits(10, usize::MAX) } else { (min, 1) };
                self.reader.eat("}").then_some((min, (digits > 0).then_some(max)))
            }
            _ => None,
        };
        if bounds.is_none() {
            self.reader.at = start;
        }
        bounds.map(|(min, max)| self.reader.times(min, max, start)).transpose()
    }

    fn term(&mut self) -> Parsed<Term> {
        let start = self.reader.at;
        let in_line = || CharSet::of(LINE_ENDS).complement();
        let term = match self.reader.take().unwrap_or_default() {
            '(' => return self.group(start),
            '[' => Term::Atom(self.class(start)?),
            '\\' => self.atom_escape(start)?,
            '.' if self.flags.dot_all => Term::Atom(CharSet::all().into()),
            '.' => Term::Atom(in_line().into()),
            '^' if self.flags.multiline => Term::Assertion(Look::NOT_BEHIND.at(in_line())),
            '^' => Term::Assertion(Node::Start),
            '$' if self.flags.multiline => Term::Assertion(Look::NOT_AHEAD.at(in_line())),
            '$' => Term::Assertion(Node::End),
            c => return Ok(Term::Atom(self.one_of(vec![(c.into(), c.into())], false))),
        };
        let (Term::Atom(node) | Term::Assertion(node)) = &term;
        self.reader.charge_all(node, start)?;
        Ok(term)
    }
}
