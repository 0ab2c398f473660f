//! The dialect of Python 3.11's `re`.

mod escape;
mod group;

use super::{
    CharSet, Look, Node, Times,
    case::Folding,
    reader::{Parsed, Reader, spanned},
};

pub(super) fn parse(source: &str) -> Parsed<Node> {
    let reader = Reader::new(source, spanned(source).collect());
    let mut parser = Parser { reader, flags: Flags::default(), is_at_start: true };
    let node = Node::alternation(parser.branches()?);
    parser.reader.finish().map(|()| node)
}

#[derive(Clone, Copy, Default)]
struct Flags {
    ascii: bool,
    ignore_case: bool,
    multiline: bool,
    dot_all: bool,
    verbose: bool,
}

impl Flags {
    fn folding(self) -> Option<Folding> {
        self.ignore_case.then_some(if self.ascii { Folding::Ascii } else { Folding::Python })
    }

    fn folded(self, set: CharSet) -> CharSet {
        self.folding().map(|folding| folding.of_chars(&set)).unwrap_or(set)
    }
}

/// A part of a sequence, by whether a quantifier may follow it.
enum Item {
    Repeatable(Node),
    Final(Node),
}

struct Parser<'s> {
    reader: Reader<'s>,
    flags: Flags,
    /// Whether only flags and comments have been read.
    is_at_start: bool,
}

impl Parser<'_> {
    fn branches(&mut self) -> Parsed<Vec<Node>> {
        let mut branches = vec![self.sequence()?];
        while self.reader.eat("|") {
            self.is_at_start = false;
            branches.push(self.sequence()?);
        }
        Ok(branches)
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut items = Vec::new();
        let mut item_start = self.reader.at;
        while self.peek().is_some_and(|c| !matches!(c, '|' | ')')) {
            let start = self.reader.at;
            if let Some(times) = self.quantifier()? {
                let Some(Item::Repeatable(body)) = items.pop() else {
                    return Err(self.reader.fault(start, "has nothing to repeat"));
                };
                items.push(Item::Final(self.repeated(body, times, item_start)?));
            } else if let Some(item) = self.item()? {
                (item_start, self.is_at_start) = (start, false);
                items.push(item);
            }
        }
        Ok(Node::concat(items.into_iter().map(|(Item::Repeatable(node) | Item::Final(node))| node)))
    }

    /// The next character, after the space and comments that `(?x)` allows.
    fn peek(&mut self) -> Option<char> {
        while self.flags.verbose {
            self.reader.take_while(|c| matches!(c, ' ' | '\t'..='\r'));
            if !self.reader.eat("#") {
                break;
            }
            self.skip_comment('\n');
        }
        self.reader.peek()
    }

    /// Skips past `end`, unless it is escaped. Returns whether it was found.
    fn skip_comment(&mut self, end: char) -> bool {
        while let Some(c) = self.reader.take() {
            if c == end {
                return true;
            }
            self.reader.take_if(|_| c == '\\');
        }
        false
    }

    /// `? | * | + | {n} | {n,} | {,m} | {n,m}`. Any other brace is a character.
    fn quantifier(&mut self) -> Parsed<Option<Times>> {
        let start = self.reader.at;
        let bounds = match self.reader.take() {
            Some('?') => Some((0, Some(1))),
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('{') if self.reader.peek() != Some('}') => {
                let (min, _) = self.reader.digits(10, usize::MAX);
                let (max, digits) = if self.reader.eat(",") {
                    self.reader.digits(10, usize::MAX)
                } else {
                    (min, 1)
                };
                self.reader.eat("}").then_some((min, (digits > 0).then_some(max)))
            }
            _ => None,
        };
        if bounds.is_none() {
            self.reader.at = start;
        }
        bounds.map(|(min, max)| self.reader.times(min, max, start)).transpose()
    }

    fn repeated(&mut self, body: Node, times: Times, start: usize) -> Parsed<Node> {
        if self.reader.eat("+") {
            return self.reader.possessive(body, times, start);
        }
        Ok(body.repeated(Times { lazy: self.reader.eat("?"), ..times }))
    }

    /// The next item, or `None` for a comment or a group that only sets flags.
    fn item(&mut self) -> Parsed<Option<Item>> {
        let start = self.reader.at;
        let newline = || CharSet::of("\n");
        let class = |set: CharSet| Item::Repeatable(set.into());
        let end_or = |node| Item::Final(Look::AHEAD.at(Node::alternation([Node::End, node])));
        let item = match self.reader.take().unwrap_or_default() {
            '(' => return Ok(self.group(start)?.map(Item::Repeatable)),
            '[' => class(self.class(start)?),
            '\\' => self.escape(start)?,
            '.' if self.flags.dot_all => class(CharSet::all()),
            '.' => class(newline().complement()),
            '^' if self.flags.multiline => Item::Final(Look::NOT_BEHIND.at(newline().complement())),
            '^' => Item::Final(Node::Start),
            '$' if self.flags.multiline => end_or(newline().into()),
            '$' => end_or(Node::concat([newline().into(), Node::End])),
            c => return Ok(Some(class(self.flags.folded(CharSet::single(c.into()))))),
        };
        let (Item::Repeatable(node) | Item::Final(node)) = &item;
        self.reader.charge_all(node, start)?;
        Ok(Some(item))
    }
}
