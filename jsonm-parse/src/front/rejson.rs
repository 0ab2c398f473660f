//! The ReJSON front end.

use std::collections::HashMap;

use winnow::{Parser as _, combinator::not, token::one_of};

use super::{Parsed, cursor::word, parser};
use crate::{
    Diagnostic, Span,
    ir::{
        Array, CaptureId, CaptureKind, Count, Cut, Entry, Field, MAX_INTERLEAVE_STATES, Node,
        NodeId, NumberClass, NumberTest, Object, Operator, Presence, StringTest,
    },
    words::{code, nearest},
};

const KEYWORDS: [&str; 6] = ["true", "false", "null", "number", "string", "boolean"];

type Parser<'s> = parser::Parser<'s, ()>;

impl Parser<'_> {
    /// `pattern = capture`
    pub(super) fn rejson(&mut self) -> Parsed<()> {
        self.unit.file.root = Some(self.unsuffixed("*+?")?);
        self.names.finish(&mut self.unit);
        self.cursor.expect_end()
    }

    /// `capture = NAME "=" capture | NAME | choice`
    fn capture(&mut self) -> Parsed<NodeId> {
        let mut names = self.labels()?;
        let levels = names.len();
        let node = if self.cursor.peek(word).is_some_and(|word| !KEYWORDS.contains(&word)) {
            if self.cursor.word_before('|').is_some() {
                return Err(self.misplaced_name());
            }
            names.push(self.name()?);
            self.unit.push(Node::Any, self.cursor.last_span())
        } else {
            self.choice()?
        };
        self.cursor.ascend(levels.saturating_sub(1));
        Ok(self.bind(names, node))
    }

    /// `{ NAME "=" }`. Each name after the first is a level of nesting, which the caller leaves.
    fn labels(&mut self) -> Parsed<Vec<(CaptureId, Span)>> {
        let mut names = Vec::new();
        while self.cursor.word_before('=').is_some() {
            names.push(self.name()?);
            if names.len() > 1 {
                self.cursor.descend()?;
            }
            self.cursor.expect("=")?;
        }
        Ok(names)
    }

    /// `NAME = letter { letter | "_" }`
    fn name(&mut self) -> Parsed<(CaptureId, Span)> {
        let name = self.cursor.take(word).ok_or_else(|| self.cursor.expected("a name"))?;
        let problem = if KEYWORDS.contains(&name) {
            "it is a keyword"
        } else if !name.chars().all(|c| c.is_ascii_alphabetic() || c == '_') {
            "a name has only the letters A to Z, in either case, and `_`"
        } else {
            return Ok((self.names.id(name), self.cursor.last_span()));
        };
        Err(self.cursor.error_at_last(format!("{} cannot be a name: {problem}", code(name))))
    }

    fn bind(&mut self, names: Vec<(CaptureId, Span)>, node: NodeId) -> NodeId {
        let wrap = |inner, (id, span)| self.unit.push(Node::Capture(id, inner), span);
        names.into_iter().rev().fold(node, wrap)
    }

    /// `choice = primary { "|" primary }`
    fn choice(&mut self) -> Parsed<NodeId> {
        let mut branches = Vec::new();
        while branches.is_empty() || self.cursor.eat("|") {
            branches.push(self.primary()?);
        }
        if self.cursor.at("^") {
            let message = "each side of `^` must be an array, written directly as `[…]`";
            return Err(self.cursor.error_at_next(message));
        }
        Ok(self.unit.join(Operator::Or, branches))
    }

    /// `primary = array { "^" array } | object | "(" capture ")" | …`
    fn primary(&mut self) -> Parsed<NodeId> {
        match self.cursor.rest().chars().next() {
            Some('[') => self.nested(Self::interleave),
            Some('{') => self.nested(Self::object),
            Some('(') => self.deeper(Self::parenthesized),
            _ => self.scalar(),
        }
    }

    fn parenthesized(&mut self) -> Parsed<NodeId> {
        let node = self.unsuffixed("*+?")?;
        self.cursor.expect(")")?;
        Ok(node)
    }

    /// `primary = NUMBER | STRING | keyword | "_" | …`
    fn scalar(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.next_span();
        let node = if self.cursor.at("\"") {
            Node::String(StringTest::Literal(self.cursor.string()?))
        } else if let Some(numeral) = self.cursor.numeral()? {
            Node::Number(NumberTest::literal(NumberClass::Any, numeral.as_input()))
        } else if self.wildcard() {
            Node::Any
        } else {
            let node = match self.cursor.peek(word) {
                Some("null") => Node::Null,
                Some(word @ ("true" | "false")) => Node::Bool(Some(word == "true")),
                Some("boolean") => Node::Bool(None),
                Some("number") => Node::Number(NumberTest::all(NumberClass::Any)),
                Some("string") => Node::String(StringTest::Length(Count::ANY)),
                Some(_) => return Err(self.misplaced_name()),
                None => return Err(self.cursor.expected("a pattern")),
            };
            self.cursor.take(word);
            node
        };
        Ok(self.unit.push(node, span))
    }

    fn wildcard(&mut self) -> bool {
        self.cursor.take(('_', not(one_of(char::is_alphanumeric))).void()).is_some()
    }

    /// `array { "^" array }`, after the first bracket. `array = "[" [ entry { "," entry } ] "]"`
    fn interleave(&mut self) -> Parsed<Node> {
        let mut lanes = vec![self.list("]", Self::entry)?];
        let mut states = lanes[0].len() + 1;
        while self.cursor.eat("^") {
            let operator = self.cursor.last_span();
            if !self.cursor.eat("[") {
                return Err(self.cursor.expected("an array, written directly as `[…]`"));
            }
            let lane = self.list("]", Self::entry)?;
            states = states.saturating_mul(lane.len() + 1);
            if states > MAX_INTERLEAVE_STATES {
                let limit = MAX_INTERLEAVE_STATES;
                let message = format!("this interleave has more than the limit of {limit} states");
                let help = "its states are the product, over its arrays, of their entries plus one";
                return Err(self.cursor.error(operator, message).with_help(help));
            }
            lanes.push(lane);
        }
        Ok(Node::Array(Array::new(lanes, Cut::Lazy)))
    }

    /// `entry = { NAME "=" } choice [ "*" | "+" | "?" ]`
    fn entry(&mut self) -> Parsed<Entry> {
        let names = self.labels()?;
        let node = self.choice()?;
        self.cursor.ascend(names.len().saturating_sub(1));
        let Some(count) = self.cursor.suffix() else {
            return Ok(Entry::new(self.bind(names, node), Count::ONE));
        };
        if self.cursor.at_any("|*+?") {
            let message = "an entry has one suffix, after its last alternative";
            return Err(self.cursor.error_at_last(message));
        }
        let run_captures: Vec<_> = names.into_iter().map(|(id, _)| id).collect();
        run_captures.iter().for_each(|&id| self.names.make_list(id, CaptureKind::Run));
        Ok(Entry { node, count, run_captures })
    }

    /// `object = "{" [ "_" | member { "," member } [ "," "_" ] ] "}"`, after the brace.
    fn object(&mut self) -> Parsed<Node> {
        let (mut object, mut places) = (Object::default(), HashMap::new());
        self.list("}", |parser| {
            if parser.wildcard() {
                object.rules.push(parser.unit.any_members(parser.cursor.last_span()));
                if parser.cursor.at("}") {
                    return Ok(());
                }
                let help = "the `_` for further keys comes last, and alone";
                return Err(parser.cursor.expected("`}`").with_help(help));
            }
            let field = parser.member()?;
            match *places.entry(field.key.clone()).or_insert(object.fields.len()) {
                place if place == object.fields.len() => object.fields.push(field),
                place => parser.mention_again(&mut object.fields[place], field.presence),
            }
            Ok(())
        })?;
        Ok(Node::Object(object))
    }

    /// `member = STRING ":" capture [ "?" ]`
    fn member(&mut self) -> Parsed<Field> {
        let key = self.cursor.key("a key or `_`")?;
        self.cursor.expect(":")?;
        let value = self.unsuffixed("*+")?;
        let presence = if self.cursor.eat("?") { Presence::Optional } else { Presence::Required };
        Ok(Field::new(key, presence, value))
    }

    /// A later mention of a key finds it absent, so if that one is required no object matches.
    fn mention_again(&mut self, first: &mut Field, later: Presence) {
        if later == Presence::Required {
            let span = self.cursor.last_span();
            let any = self.unit.push(Node::Any, span.clone());
            first.value = self.unit.push(Node::Not(any), span);
            first.presence = Presence::Required;
        }
    }

    /// A `capture` that none of `suffixes` follows.
    fn unsuffixed(&mut self, suffixes: &str) -> Parsed<NodeId> {
        let node = self.capture()?;
        if self.cursor.at_any(suffixes) {
            let help = "`*`, `+` and `?` follow a whole array entry, and `?` a whole member";
            return Err(self.cursor.error_at_next("this suffix cannot stand here").with_help(help));
        }
        Ok(node)
    }

    fn misplaced_name(&self) -> Diagnostic {
        let name = self.cursor.text(self.cursor.next_span());
        let error = self.cursor.error_at_next(format!("the name {} cannot stand here", code(name)));
        match nearest(name, KEYWORDS) {
            None => error.with_help("put the capture in parentheses, as in `(Name = _)`"),
            keyword => error.suggesting(keyword),
        }
    }
}
