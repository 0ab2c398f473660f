//! The `.jsonm` front end: statements, operators and captures.

mod container;
mod scalar;

use super::{
    Grammar, Import, Parsed, Unit,
    captures::Names,
    cursor::{Cursor, word},
    unit::Definition,
};
use crate::{
    Diagnostic,
    pattern::{CaptureId, CaptureKind, Format, Node, NodeId, Operator},
    text::{code, nearest},
};

struct Parser<'s> {
    cursor: Cursor<'s>,
    unit: Unit,
    names: Names<'s>,
    /// Every capture so far, in source order.
    bindings: Vec<CaptureId>,
    /// Where the cursor is, if no capture may stand there.
    captures_banned: Option<&'static str>,
}

/// `file = { import | def } [ pattern ]`
pub(super) fn parse(cursor: Cursor<'_>) -> Parsed<Unit> {
    let (unit, names) = Default::default();
    let mut parser = Parser { cursor, unit, names, bindings: Vec::new(), captures_banned: None };
    while parser.statement()? {}
    if !parser.cursor.rest().is_empty() {
        parser.unit.file.doc = parser.cursor.doc();
        parser.unit.file.root = Some(parser.pattern()?);
    }
    let Parser { cursor, mut unit, names, .. } = parser;
    cursor.expect_end().map_err(|error| match cursor.peek(word) {
        Some("def" | "import") => error.with_help("imports and defs come before the pattern"),
        _ if cursor.at(";") => error.with_help("only imports and defs end with `;`"),
        _ => error,
    })?;
    if let Some(repeated) = names.finish(&mut unit) {
        let span = unit.span(repeated);
        let message = format!("the capture {} is bound twice", code(cursor.text(span.clone())));
        let help = "only different branches of a union may share a name";
        return Err(cursor.error(span, message).with_help(help));
    }
    Ok(unit)
}

impl<'s> Grammar<'s> for Parser<'s> {
    fn cursor(&mut self) -> &mut Cursor<'s> {
        &mut self.cursor
    }
}

impl Parser<'_> {
    /// Takes an import or a def, and tells whether there was one.
    fn statement(&mut self) -> Parsed<bool> {
        let Some(keyword) = self.cursor.peek(word) else { return Ok(false) };
        let following = self.cursor.after(keyword.len());
        match keyword {
            _ if following.starts_with('@') => return Ok(false),
            "import" => self.import()?,
            "def" => self.def()?,
            _ => {
                // No pattern has a word and then a name or a string.
                let like_statement = following.starts_with(|c: char| c == '"' || c.is_uppercase());
                return match nearest(keyword, ["import", "def"]).filter(|_| like_statement) {
                    Some(meant) => Err(self.cursor.unknown_word(self.cursor.next_span(), &[meant])),
                    None => Ok(false),
                };
            }
        }
        let (end, next) = (self.cursor.last_span().end, self.cursor.next_span().start);
        if !self.cursor.at(";") && self.cursor.text(end..next).contains(['\n', '\r']) {
            return Err(self.cursor.error(end..end, format!("expected `;` after this {keyword}")));
        }
        self.cursor.expect(";")?;
        Ok(true)
    }

    /// `import = "import" STRING ";"`
    fn import(&mut self) -> Parsed<()> {
        self.cursor.take(word);
        if !self.cursor.at("\"") {
            return Err(self.cursor.expected("a file name in double quotes"));
        }
        let path = self.cursor.string()?;
        self.unit.imports.push(Import { path, span: self.cursor.last_span() });
        Ok(())
    }

    /// `def = "def" Name "=" pattern ";"`
    fn def(&mut self) -> Parsed<()> {
        let doc = self.cursor.doc();
        self.cursor.take(word);
        if !self.cursor.peek(word).is_some_and(is_def_name) {
            return Err(self.cursor.expected("a name that starts with a capital from A to Z"));
        }
        self.cursor.take(word);
        let name = self.cursor.last_span();
        self.cursor.expect("=")?;
        self.captures_banned = Some("inside a def");
        let body = self.pattern()?;
        self.captures_banned = None;
        self.unit.defs.push(Definition { name, body, doc });
        Ok(())
    }

    /// `pattern = [ name "@" ] both { "|" both }`
    fn pattern(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.next_span();
        let capture = self.capture_name()?;
        let first = self.unary()?;
        let node = self.operators(first)?;
        Ok(capture.map_or(node, |id| self.unit.push(Node::Capture(id, node), span)))
    }

    fn capture_name(&mut self) -> Parsed<Option<CaptureId>> {
        let Some(name) = self.cursor.word_before('@') else { return Ok(None) };
        let refuse = |message: &str| Err(self.cursor.error(self.cursor.next_span(), message));
        if !name.starts_with(char::is_lowercase) {
            return refuse("a capture's name starts with a small letter");
        }
        if let Some(place) = self.captures_banned {
            return refuse(&format!("a capture cannot stand {place}"));
        }
        self.cursor.take(word);
        self.cursor.expect("@")?;
        let id = self.names.id(name);
        self.bindings.push(id);
        Ok(Some(id))
    }

    /// Makes lists of the captures after the first `earlier`.
    fn collect_captures(&mut self, earlier: usize) {
        for id in self.bindings.drain(earlier..) {
            self.names.make_list(id, CaptureKind::Collected);
        }
    }

    /// The rest of `both { "|" both }`, where `both = unary { "&" unary }`.
    fn operators(&mut self, first: NodeId) -> Parsed<NodeId> {
        let mut branches = Vec::new();
        let mut parts = vec![first];
        loop {
            if !self.cursor.eat("&") {
                branches.push(self.unit.join(Operator::And, std::mem::take(&mut parts)));
                if !self.cursor.eat("|") {
                    return Ok(self.unit.join(Operator::Or, branches));
                }
            }
            parts.push(self.unary()?);
        }
    }

    /// `unary = "!" unary | atom`, where `atom = object | array [ size ] | "(" pattern ")" | …`
    fn unary(&mut self) -> Parsed<NodeId> {
        match self.cursor.rest().chars().next() {
            Some('!') => self.nested(Self::negation),
            Some('{') => self.nested(Self::object),
            Some('[') => self.nested(Self::array),
            Some('(') => self.nested(Self::parenthesized),
            _ => self.scalar(),
        }
    }

    fn negation(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.last_span();
        let outside = self.captures_banned.replace("under `!`");
        let inner = self.unary()?;
        self.captures_banned = outside;
        Ok(self.unit.push(Node::Not(inner), span))
    }

    fn parenthesized(&mut self) -> Parsed<NodeId> {
        let node = self.pattern()?;
        self.cursor.expect(")")?;
        Ok(node)
    }

    /// The error for a `name @` that is an operand.
    fn misplaced_capture(&self) -> Diagnostic {
        let span = self.cursor.next_span();
        match self.captures_banned {
            Some(place) => self.cursor.error(span, format!("a capture cannot stand {place}")),
            None => self
                .cursor
                .error(span, "a capture needs parentheses here")
                .with_help("write `(name @ pattern)`"),
        }
    }
}

fn is_def_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Every word that is a pattern without being defined.
pub(crate) fn words<'a>() -> impl Iterator<Item = &'a str> {
    scalar::KEYWORDS.into_iter().chain(Format::ALL.map(Format::name))
}
