//! The ReJSON front end.

use std::collections::HashMap;

use winnow::{Parser as _, combinator::not, token::one_of};

use super::{
    Grammar, Parsed, Unit,
    captures::Names,
    cursor::{Cursor, word},
    unit::entry,
};
use crate::{
    Diagnostic, Span,
    ir::{
        Array, CaptureId, CaptureKind, Count, Cut, Entry, Field, MAX_INTERLEAVE_STATES, Node,
        NodeId, NumberClass, NumberTest, Object, Operator, Presence, StringTest,
    },
    words::{code, nearest},
};

const KEYWORDS: [&str; 6] = ["true", "false", "null", "number", "string", "boolean"];

struct Parser<'s> {
    cursor: Cursor<'s>,
    unit: Unit,
    names: Names<'s>,
}

/// `pattern = capture`
pub(super) fn parse(cursor: Cursor<'_>) -> Parsed<Unit> {
    let mut parser = Parser { cursor, unit: Unit::default(), names: Names::default() };
    parser.unit.file.root = Some(parser.capture()?);
    parser.refuse_suffix("*+?")?;
    parser.cursor.expect_end()?;
    parser.names.finish(&mut parser.unit);
    Ok(parser.unit)
}

impl<'s> Grammar<'s> for Parser<'s> {
    fn cursor(&mut self) -> &mut Cursor<'s> {
        &mut self.cursor
    }
}

impl Parser<'_> {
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
        let message = format!("{} cannot be a name: {problem}", code(name));
        Err(self.cursor.error(self.cursor.last_span(), message))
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
            return Err(self.cursor.error(self.cursor.next_span(), message));
        }
        Ok(self.unit.join(Operator::Or, branches))
    }

    /// `primary = array { "^" array } | object | "(" capture ")" | …`
    fn primary(&mut self) -> Parsed<NodeId> {
        match self.cursor.rest().chars().next() {
            Some('[') => self.nested(Self::interleave),
            Some('{') => self.nested(Self::object),
            Some('(') => self.nested(Self::parenthesized),
            _ => self.scalar(),
        }
    }

    fn parenthesized(&mut self) -> Parsed<NodeId> {
        let node = self.capture()?;
        self.refuse_suffix("*+?")?;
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

    /// `array { "^" array }`, after the first bracket.
    fn interleave(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.last_span();
        let mut lanes = vec![self.array()?];
        let mut states = lanes[0].len() + 1;
        while self.cursor.eat("^") {
            let operator = self.cursor.last_span();
            if !self.cursor.eat("[") {
                return Err(self.cursor.expected("an array, written directly as `[…]`"));
            }
            let lane = self.array()?;
            states = states.saturating_mul(lane.len() + 1);
            if states > MAX_INTERLEAVE_STATES {
                return Err(self.too_many_states(operator));
            }
            lanes.push(lane);
        }
        Ok(self.unit.push(
            Node::Array(Array { lanes, length: Count::ANY, cut: Cut::Lazy, is_unique: false }),
            span,
        ))
    }

    /// `array = "[" [ entry { "," entry } ] "]"`, after the bracket.
    fn array(&mut self) -> Parsed<Vec<Entry>> {
        let mut entries = Vec::new();
        let mut more = !self.cursor.eat("]");
        while more {
            entries.push(self.entry()?);
            more = self.cursor.list_continues("]")?;
        }
        Ok(entries)
    }

    /// `entry = { NAME "=" } choice [ "*" | "+" | "?" ]`
    fn entry(&mut self) -> Parsed<Entry> {
        let names = self.labels()?;
        let node = self.choice()?;
        self.cursor.ascend(names.len().saturating_sub(1));
        let Some(count) = self.cursor.suffix() else {
            return Ok(entry(self.bind(names, node), Count::ONE));
        };
        if self.cursor.rest().starts_with(['|', '*', '+', '?']) {
            let message = "an entry has one suffix, after its last alternative";
            return Err(self.cursor.error(self.cursor.last_span(), message));
        }
        let run_captures: Vec<_> = names.into_iter().map(|(id, _)| id).collect();
        run_captures.iter().for_each(|&id| self.names.make_list(id, CaptureKind::Run));
        Ok(Entry { node, count, run_captures })
    }

    /// `object = "{" [ "_" | member { "," member } [ "," "_" ] ] "}"`, after the brace.
    fn object(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.last_span();
        let mut object = Object::default();
        let mut places = HashMap::new();
        let mut more = !self.cursor.eat("}");
        while more {
            if self.wildcard() {
                object.rules.push(self.unit.any_members(self.cursor.last_span()));
                let help = "the `_` for further keys comes last, and alone";
                self.cursor.expect("}").map_err(|error| error.with_help(help))?;
                break;
            }
            let field = self.member()?;
            match *places.entry(field.key.clone()).or_insert(object.fields.len()) {
                place if place == object.fields.len() => object.fields.push(field),
                place => self.mention_again(&mut object.fields[place], field.presence),
            }
            more = self.cursor.list_continues("}")?;
        }
        Ok(self.unit.push(Node::Object(object), span))
    }

    /// `member = STRING ":" capture [ "?" ]`
    fn member(&mut self) -> Parsed<Field> {
        if !self.cursor.at("\"") {
            return Err(self.cursor.expected_key("a key or `_`"));
        }
        let key = self.cursor.string()?;
        self.cursor.expect(":")?;
        let value = self.capture()?;
        self.refuse_suffix("*+")?;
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

    fn refuse_suffix(&self, suffixes: &str) -> Parsed<()> {
        if !self.cursor.rest().starts_with(|c| suffixes.contains(c)) {
            return Ok(());
        }
        Err(self
            .cursor
            .error(self.cursor.next_span(), "this suffix cannot stand here")
            .with_help("`*`, `+` and `?` follow a whole array entry, and `?` a whole member"))
    }

    fn misplaced_name(&self) -> Diagnostic {
        let span = self.cursor.next_span();
        let name = self.cursor.text(span.clone());
        let error = self.cursor.error(span, format!("the name {} cannot stand here", code(name)));
        match nearest(name, KEYWORDS) {
            None => error.with_help("put the capture in parentheses, as in `(Name = _)`"),
            keyword => error.suggesting(keyword),
        }
    }

    fn too_many_states(&self, span: Span) -> Diagnostic {
        let message =
            format!("this interleave has more than the limit of {MAX_INTERLEAVE_STATES} states");
        let help = "its states are the product, over its arrays, of their entries plus one";
        self.cursor.error(span, message).with_help(help)
    }
}
