//! The objects of JSPEC, in which every member is a group with a count.

use std::collections::HashSet;

use super::{Parser, Spelling, keyed};
use crate::{
    front::Parsed,
    ir::{Count, Group, Node, Pair, StringTest},
    words::code,
};

impl<'s> Parser<'s> {
    /// `object = "{" [ member { "," member } ] "}"`, after the brace.
    pub(super) fn object(&mut self) -> Parsed<Node> {
        let mut spellings = HashSet::new();
        let groups = self.list("}", |parser| {
            let start = parser.cursor.next_span().start;
            let (group, spelling) = parser.member()?;
            let message = match spellings.replace(spelling) {
                None => return parser.refuse_operator().map(|()| group),
                Some(Spelling::Ellipsis) => "an object can have only one `...`".to_owned(),
                Some(Spelling::Key(key)) => format!("the key {} is named twice", code(key)),
                Some(Spelling::Group(..)) => "this group is in the object twice".to_owned(),
            };
            Err(parser.cursor.error(parser.cursor.since(start), message))
        })?;
        Ok(keyed::object(&mut self.unit, &groups).map_or(Node::Groups(groups), Node::Object))
    }

    /// `member = pair | "(" pair { op pair } ")" [ COUNT ] | "..."`
    fn member(&mut self) -> Parsed<(Group, Spelling<'s>)> {
        let first_token = self.cursor.tokens.len();
        let mut rest = Vec::new();
        if self.cursor.eat("...") {
            let value = self.unit.push(Node::Any, self.cursor.last_span());
            let first = Pair { key: StringTest::Length(Count::ANY), value };
            return Ok((Group { first, rest, count: Count::ANY }, Spelling::Ellipsis));
        }
        let parenthesized = self.cursor.eat("(");
        let first = self.pair()?;
        if !parenthesized {
            let key = self.cursor.text(self.cursor.tokens[first_token].clone());
            return Ok((Group { first, rest, count: Count::ONE }, Spelling::Key(key)));
        }
        while let Some(operator) = self.operator()? {
            rest.push((operator, self.pair()?));
        }
        let tokens = self.cursor.tokens_from(first_token);
        let count = self.count()?.unwrap_or(Count::ONE);
        Ok((Group { first, rest, count }, Spelling::Group(tokens, count)))
    }

    /// `pair = ( STRING | "string" ) ":" term`
    fn pair(&mut self) -> Parsed<Pair> {
        let key = self.key()?;
        self.cursor.expect(":")?;
        Ok(Pair { key, value: self.term()? })
    }

    fn key(&mut self) -> Parsed<StringTest> {
        if self.cursor.at("\"") {
            self.string()
        } else if self.cursor.eat_word("string") {
            Ok(StringTest::Length(Count::ANY))
        } else if self.cursor.at("*") {
            Err(self.cursor.expected("a key").with_help("`string` stands for any key"))
        } else {
            Err(self.cursor.expected_key("a key"))
        }
    }
}
