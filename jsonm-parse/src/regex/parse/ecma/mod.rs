//! The dialect of JSON Schema: ECMA-262, read by code point as under the `u` flag.
//!
//! What Annex B allows only without that flag, such as `\_`, `[\w-.]` and a lone `{`, is accepted
//! with its meaning there. So are two spellings of other engines that can mean nothing else: flags
//! at the start, as in `(?i)a`, and `(?P<name>…)`.

mod escape;
mod group;
mod property;
mod units;

pub(crate) use units::code_units;

use super::{
    common::Term,
    parser::{self, Parsed, spanned},
};
use crate::regex::{CharSet, Look, Node, Times, form::unicode};

const POSIX_CLASSES: &str =
    "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";

const LINE_ENDS: &str = "\n\r\u{2028}\u{2029}";

/// What `source` matches at one position, and whether it names a surrogate. The caller makes a search
/// of it. With `by_unit`, it is for the [code units](code_units) of a string.
pub(crate) fn parse(source: &str, by_unit: bool) -> Parsed<(Node, bool)> {
    let census = group::Census::of(source);
    let dialect = Ecma { census, matched_groups: Vec::new(), by_unit, names_surrogate: false };
    let mut parser = Parser::new(source, spanned(source).collect(), dialect);
    let node = parser.disjunction()?;
    parser.finish().map(|()| (node, parser.dialect.names_surrogate))
}

/// Describes the first spelling in `source` that was probably meant for another engine.
pub(crate) fn doubt(source: &str) -> Option<String> {
    let mut chars = source.chars();
    while let Some(c) = chars.next() {
        let name = chars.as_str().strip_prefix(':').and_then(|rest| rest.split_once(":]"));
        if c == '[' && name.is_some_and(|(name, _)| POSIX_CLASSES.split(' ').any(|it| it == name)) {
            let doubt = "ECMA-262 has no classes like `[:alpha:]`, so it reads their characters";
            return Some(doubt.to_owned());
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

type Parser<'s> = parser::Parser<'s, Ecma>;

struct Ecma {
    census: group::Census,
    /// The groups that are sure to have matched by this point.
    matched_groups: Vec<usize>,
    by_unit: bool,
    names_surrogate: bool,
}

impl Parser<'_> {
    fn folded(&self, set: CharSet) -> CharSet {
        if self.flags.ignore_case { unicode::case_folded(&set) } else { set }
    }

    /// `Disjunction = Alternative { "|" Alternative }`
    fn disjunction(&mut self) -> Parsed<Node> {
        let matched = self.dialect.matched_groups.len();
        let mut branches = vec![self.alternative()?];
        while self.eat("|") {
            self.dialect.matched_groups.truncate(matched);
            branches.push(self.alternative()?);
            self.dialect.matched_groups.truncate(matched);
        }
        Ok(Node::alternation(branches))
    }

    /// `Alternative = { Assertion | Atom [ Quantifier ] }`
    fn alternative(&mut self) -> Parsed<Node> {
        let mut parts = Vec::new();
        while self.peek().is_some_and(|c| !matches!(c, '|' | ')')) {
            let (start, matched) = (self.at, self.dialect.matched_groups.len());
            if self.quantifier(None)?.is_some() {
                return Err(self.fault(start, "has nothing to repeat"));
            }
            parts.push(match self.term()? {
                Term::Final(node) => node,
                Term::Repeatable(node) => self.quantified(node, matched)?,
            });
        }
        Ok(Node::concat(parts))
    }

    /// `atom` with its quantifier, if one follows. `matched` groups had matched before it.
    fn quantified(&mut self, atom: Node, matched: usize) -> Parsed<Node> {
        let Some(times) = self.quantifier(None)? else { return Ok(atom) };
        let times = Times { lazy: self.eat("?"), ..times };
        if times.min == 0 {
            self.dialect.matched_groups.truncate(matched);
        }
        Ok(match (atom.width().max, times.min) {
            // A test that consumes nothing gives the same answer each time.
            (0, 0) => Node::EMPTY,
            (0, _) => atom,
            _ => atom.repeated(times),
        })
    }

    fn term(&mut self) -> Parsed<Term> {
        let start = self.at;
        let in_line = || CharSet::of(LINE_ENDS).complement();
        let term = match self.take().unwrap_or_default() {
            '(' => return self.group(start),
            '[' => Term::Repeatable(self.class(start)?),
            '\\' => self.atom_escape(start)?,
            '.' if self.flags.dot_all => Term::Repeatable(CharSet::all().into()),
            '.' => Term::Repeatable(in_line().into()),
            '^' if self.flags.multiline => Term::Final(Look::NOT_BEHIND.at(in_line())),
            '^' => Term::Final(Node::Start),
            '$' if self.flags.multiline => Term::Final(Look::NOT_AHEAD.at(in_line())),
            '$' => Term::Final(Node::End),
            c => return Ok(Term::Repeatable(self.one_of(vec![(c.into(), c.into())], false))),
        };
        let (Term::Repeatable(node) | Term::Final(node)) = &term;
        self.charge_all(node, start)?;
        Ok(term)
    }
}
