//! The JSPEC front end: terms, logic and arrays.

mod keyed;
mod object;

use std::{collections::HashSet, ops::Bound};

use winnow::{
    Parser as _,
    ascii::digit1,
    combinator::{alt, delimited, opt, preceded},
    token::take_till,
};

use super::{Parsed, cursor::word, parser};
use crate::{
    Span,
    ir::{
        Array, Count, Cut, Entry, Node, NodeId, NumberClass, NumberTest, Object, Operator,
        StringTest,
    },
    regex::Dialect,
};

const KEYWORDS: [&str; 10] =
    ["true", "false", "null", "object", "array", "string", "bool", "int", "real", "number"];

/// Its state is the macros so far.
type Parser<'s> = parser::Parser<'s, HashSet<&'s str>>;

/// What makes two items or members the same, where that is refused.
#[derive(PartialEq, Eq, Hash)]
enum Spelling<'s> {
    Ellipsis,
    /// A plain pair's key.
    Key(&'s str),
    /// A group's tokens and range.
    Group(Vec<&'s str>, Count),
}

impl<'s> Parser<'s> {
    /// `pattern = term`
    pub(super) fn jspec(&mut self) -> Parsed<()> {
        self.unit.file.root = Some(self.term()?);
        self.refuse_operator()?;
        self.cursor.expect_end()
    }

    /// `term = object | array | "!" term | logic | …`
    fn term(&mut self) -> Parsed<NodeId> {
        let node = match self.cursor.rest().chars().next() {
            Some('!') => self.nested(|parser| parser.term().map(Node::Not)),
            Some('{') => self.nested(Self::object),
            Some('[') => self.nested(Self::array),
            Some('(') => self.deeper(Self::logic),
            _ => return self.scalar(),
        }?;
        self.refuse_count()?;
        Ok(node)
    }

    /// `logic = "(" term { op term } ")"`, after the parenthesis. Each change of operator nests
    /// what came before it one level deeper.
    fn logic(&mut self) -> Parsed<NodeId> {
        let mut operands = vec![self.term()?];
        let mut current = None;
        let mut changes = 0;
        while let Some(operator) = self.operator()? {
            if let Some(previous) = current.replace(operator).filter(|&other| other != operator) {
                self.cursor.descend()?;
                changes += 1;
                operands = vec![self.unit.join(previous, operands)];
            }
            operands.push(self.term()?);
        }
        self.cursor.ascend(changes);
        Ok(self.unit.join(current.unwrap_or(Operator::Or), operands))
    }

    /// Takes `op = "&" | "|" | "^"`, or else the parenthesis that ends its chain.
    fn operator(&mut self) -> Parsed<Option<Operator>> {
        let op = alt(('&'.value(Operator::And), '|'.value(Operator::Or), '^'.value(Operator::Xor)));
        let next = self.cursor.take(alt((op.map(Some), ')'.value(None))));
        next.ok_or_else(|| self.cursor.expected("`&`, `|`, `^` or `)`"))
    }

    /// `term = STRING | NUMBER | "*" | MACRO | keyword | …`
    fn scalar(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.next_span();
        let node = if self.cursor.eat("*") {
            Node::Any
        } else if self.cursor.at("\"") {
            Node::String(self.string()?)
        } else if self.cursor.at("<") {
            self.macro_name()?
        } else if let Some(word) = self.cursor.take(word) {
            self.keyword(word, span.clone())?
        } else if let Some(numeral) = self.cursor.numeral()? {
            let class = match numeral.text.contains('.') {
                _ if numeral.text.contains(['e', 'E']) => NumberClass::Any,
                true => NumberClass::Float,
                false => NumberClass::Integer,
            };
            Node::Number(NumberTest::literal(class, numeral.value))
        } else if self.cursor.at("...") {
            let message = "`...` can stand only directly in an array or an object";
            return Err(self.cursor.error(span.start..span.start + 3, message));
        } else {
            return Err(self.cursor.expected("a term"));
        };
        Ok(self.unit.push(node, span))
    }

    fn keyword(&mut self, word: &str, span: Span) -> Parsed<Node> {
        Ok(match word {
            "null" => Node::Null,
            "true" | "false" => Node::Bool(Some(word == "true")),
            "bool" => Node::Bool(None),
            "string" => Node::String(StringTest::Length(Count::ANY)),
            "object" => Node::Object(Object::open(Vec::new(), self.unit.push(Node::Any, span))),
            "array" => array(vec![self.unit.any_elements(span)]),
            "int" => self.comparison(NumberClass::Integer)?,
            "real" => self.comparison(NumberClass::Float)?,
            "number" => self.comparison(NumberClass::Any)?,
            _ => return Err(self.cursor.unknown_word(span, &KEYWORDS)),
        })
    }

    /// `[ ( "<" | "<=" | ">" | ">=" ) NUMBER ]`
    fn comparison(&mut self, class: NumberClass) -> Parsed<Node> {
        let mut test = NumberTest::all(class);
        if let Some(sign) = self.cursor.take(alt(("<=", "<", ">=", ">"))) {
            let limit = self.cursor.numeral()?.ok_or_else(|| self.cursor.expected("a number"))?;
            let end = if sign.starts_with('<') { &mut test.max } else { &mut test.min };
            let bound = if sign.ends_with('=') { Bound::Included } else { Bound::Excluded };
            *end = bound(limit.value);
        }
        Ok(Node::Number(test))
    }

    /// A STRING, which is a regex as it stands.
    fn string(&mut self) -> Parsed<StringTest> {
        let source = self.cursor.raw_text('"', false)?;
        let regex = self.cursor.translate(source, Dialect::Python)?;
        Ok(match regex.as_literal() {
            Some(text) => StringTest::Literal(text.into()),
            None if regex.matches_everything() => StringTest::Length(Count::ANY),
            None => StringTest::Regex(regex),
        })
    }

    /// `MACRO = "<" … ">"`
    fn macro_name(&mut self) -> Parsed<Node> {
        let Some(name) = self.cursor.take(delimited('<', take_till(0.., ['>', '\n']), '>')) else {
            let error = self.cursor.error_at_next("this macro is never closed");
            return Err(error.with_help("end it with `>` on the same line"));
        };
        if self.state.insert(name) {
            self.unit.file.macros.push(name.to_owned());
        }
        Ok(Node::Macro(name.to_owned()))
    }

    /// `array = "[" [ item { "," item } ] "]"`, after the bracket. Commas beside `...` are optional.
    fn array(&mut self) -> Parsed<Node> {
        let (mut entries, mut previous) = (Vec::new(), None);
        let mut more = !self.cursor.eat("]");
        while more {
            let start = self.cursor.next_span().start;
            let (entry, spelling) = self.item()?;
            if spelling.is_some() && spelling == previous {
                let span = self.cursor.since(start);
                let error = self.cursor.error(span, "this item repeats the one before it");
                return Err(error.with_help("merge the two"));
            }
            entries.push(entry);
            previous = spelling;
            more = self.item_follows(previous == Some(Spelling::Ellipsis))?;
        }
        Ok(array(entries))
    }

    fn item_follows(&mut self, after_ellipsis: bool) -> Parsed<bool> {
        self.refuse_operator()?;
        self.refuse_count()?;
        let at_item = self.cursor.rest().starts_with(|c| c != ',' && c != ']');
        if self.cursor.at("...") || (after_ellipsis && at_item) {
            return Ok(true);
        }
        self.cursor.list_continues("]")
    }

    /// `item = term | logic COUNT | "..."`
    fn item(&mut self) -> Parsed<(Entry, Option<Spelling<'s>>)> {
        if self.cursor.eat("...") {
            return Ok((self.unit.any_elements(self.cursor.last_span()), Some(Spelling::Ellipsis)));
        }
        if !self.cursor.eat("(") {
            return Ok((Entry::new(self.term()?, Count::ONE), None));
        }
        let first_token = self.cursor.tokens.len();
        let node = self.logic()?;
        let tokens = self.cursor.tokens_from(first_token);
        Ok(match self.count()? {
            Some(count) => (Entry::new(node, count), Some(Spelling::Group(tokens, count))),
            None => (Entry::new(node, Count::ONE), None),
        })
    }

    /// `COUNT = "x" bound [ "-" bound ]`, if one comes next.
    fn count(&mut self) -> Parsed<Option<Count>> {
        if !self.cursor.at("x") {
            return Ok(None);
        }
        let (span, touches) = (self.cursor.next_span(), self.cursor.touches());
        let bound = || alt((digit1.map(Some), '?'.value(None)));
        let count = preceded('x', (bound(), opt(preceded('-', bound()))));
        let Some((min, max)) = self.cursor.take(count) else {
            return Err(self.cursor.expected("a count such as `x2`, `x1-3` or `x?`"));
        };
        if !touches {
            let error = self.cursor.error_at_last("a count must touch its `)`");
            return Err(error.with_help("remove the space before it"));
        }
        let read = |text: Option<&str>| text.map(|text| self.cursor.count_bound(text)).transpose();
        let (min, max) = (read(min)?, read(max.unwrap_or(min))?);
        self.cursor.checked_count(span.start, min.unwrap_or(0), max).map(Some)
    }

    fn refuse_count(&self) -> Parsed<()> {
        if self.cursor.peek(('x', alt((digit1, "?")))).is_none() {
            return Ok(());
        }
        let message =
            "a count can follow only parentheses that stand directly in an array or an object";
        Err(self.cursor.error_at_next(message))
    }

    fn refuse_operator(&self) -> Parsed<()> {
        if !self.cursor.at_any("&|^") {
            return Ok(());
        }
        let error = self.cursor.error_at_next("an operator needs parentheses");
        Err(error.with_help("write `(a | b)`"))
    }
}

fn array(entries: Vec<Entry>) -> Node {
    Node::Array(Array::new(vec![entries], Cut::Greedy))
}
