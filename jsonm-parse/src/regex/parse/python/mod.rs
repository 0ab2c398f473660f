//! The dialect of Python 3.11's `re`.

mod escape;
mod group;

use super::{
    common::Term,
    parser::{self, Parsed, spanned},
};
use crate::regex::{CharSet, Look, Node, Times, form::case::Folding};

type Parser<'s> = parser::Parser<'s, Python>;

struct Python {
    /// Whether only flags and comments have been read.
    is_at_start: bool,
}

pub(crate) fn parse(source: &str) -> Parsed<Node> {
    let mut parser = Parser::new(source, spanned(source).collect(), Python { is_at_start: true });
    parser.flags.unicode = true;
    let node = Node::alternation(parser.branches()?);
    parser.finish().map(|()| node)
}

impl Parser<'_> {
    fn folded(&self, set: CharSet) -> CharSet {
        self.flags.folding(Folding::Python).map(|folding| folding.of_chars(&set)).unwrap_or(set)
    }

    fn branches(&mut self) -> Parsed<Vec<Node>> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            self.dialect.is_at_start = false;
            branches.push(self.sequence()?);
        }
        Ok(branches)
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut items = Vec::new();
        let mut item_start = self.at;
        while self.peek_spaced().is_some_and(|c| !matches!(c, '|' | ')')) {
            let start = self.at;
            if let Some(times) = self.quantifier(Some(0))? {
                let Some(Term::Repeatable(body)) = items.pop() else {
                    return Err(self.fault(start, "has nothing to repeat"));
                };
                items.push(Term::Final(self.repeated(body, times, item_start)?));
            } else if let Some(item) = self.item()? {
                (item_start, self.dialect.is_at_start) = (start, false);
                items.push(item);
            }
        }
        Ok(Node::concat(items.into_iter().map(|(Term::Repeatable(node) | Term::Final(node))| node)))
    }

    /// The next character, after the space and comments that `(?x)` allows.
    fn peek_spaced(&mut self) -> Option<char> {
        while self.flags.verbose {
            self.take_while(|c| matches!(c, ' ' | '\t'..='\r'));
            if !self.eat("#") {
                break;
            }
            self.skip_comment('\n');
        }
        self.peek()
    }

    /// Skips past `end`, unless it is escaped. Returns whether it was found.
    fn skip_comment(&mut self, end: char) -> bool {
        while let Some(c) = self.take() {
            if c == end {
                return true;
            }
            self.take_if(|_| c == '\\');
        }
        false
    }

    fn repeated(&mut self, body: Node, times: Times, start: usize) -> Parsed<Node> {
        if self.eat("+") {
            return self.possessive(body, times, start);
        }
        Ok(body.repeated(Times { lazy: self.eat("?"), ..times }))
    }

    /// The next item, or `None` for a comment or a group that only sets flags.
    fn item(&mut self) -> Parsed<Option<Term>> {
        let start = self.at;
        let newline = || CharSet::of("\n");
        let class = |set: CharSet| Term::Repeatable(set.into());
        let end_or = |node| Term::Final(Look::AHEAD.at(Node::alternation([Node::End, node])));
        let item = match self.take().unwrap_or_default() {
            '(' => return Ok(self.group(start)?.map(Term::Repeatable)),
            '[' => class(self.class(start)?),
            '\\' => self.escape(start)?,
            '.' if self.flags.dot_all => class(CharSet::all()),
            '.' => class(newline().complement()),
            '^' if self.flags.multiline => Term::Final(Look::NOT_BEHIND.at(newline().complement())),
            '^' => Term::Final(Node::Start),
            '$' if self.flags.multiline => end_or(newline().into()),
            '$' => end_or(Node::concat([newline().into(), Node::End])),
            c => return Ok(Some(class(self.folded(CharSet::single(c.into()))))),
        };
        let (Term::Repeatable(node) | Term::Final(node)) = &item;
        self.charge_all(node, start)?;
        Ok(Some(item))
    }
}
