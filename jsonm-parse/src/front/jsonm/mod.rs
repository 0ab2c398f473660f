//! The `.jsonm` front end: statements, operators and captures.

mod array;
mod attribute;
mod custom;
mod number;
mod object;
mod scalar;
mod typescript;

pub(crate) use custom::single_spaced;
use winnow::Parser as _;

use super::{
    Parsed,
    cursor::word,
    idiom, parser,
    unit::{Definition, Import},
};
use crate::{
    Diagnostic, Language, Source, Span,
    ir::{CaptureId, CaptureKind, Format, Node, NodeId, Operator, Width},
    words::{code, nearest},
};

type Parser<'s> = parser::Parser<'s, State>;

#[derive(Default)]
pub(super) struct State {
    /// Every capture so far, in source order.
    bindings: Vec<CaptureId>,
    /// Where the cursor is, if no capture may stand there.
    captures_banned: Option<&'static str>,
    /// The error for the first word that is not known.
    unknown_word: Option<Diagnostic>,
}

/// The error for the name at `span`, which is none of the keywords and none of the `defs`.
pub(crate) fn unknown_name<'a>(
    source: &Source,
    span: Span,
    defs: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let name = &source.text[span.clone()];
    let noun = if is_def_name(name) { "def" } else { "word" };
    let fault = Diagnostic::new(source, span, format!("unknown {noun} {}", code(name)));
    let suggestion = nearest(name, defs.chain(words()));
    let differs_in_case = suggestion.is_some_and(|it| it.eq_ignore_ascii_case(name));
    match idiom::translation(Language::Jsonm, &name.to_lowercase()) {
        Some(help) if !differs_in_case => fault.with_help(help),
        _ if suggestion.is_none() && !is_def_name(name) => {
            fault.with_help(idiom::choice_of(&words().collect::<Vec<_>>()))
        }
        _ => fault.suggesting(suggestion),
    }
}

impl Parser<'_> {
    /// A word that is no keyword and no def's name becomes a [`Node::Ref`] that cannot be resolved.
    pub(super) fn jsonm(&mut self) -> Parsed<()> {
        // An unknown word comes first, and may be the cause of a later fault.
        self.file().map_err(|fault| self.state.unknown_word.clone().unwrap_or(fault))?;
        let Some(repeated) = self.names.finish(&mut self.unit) else { return Ok(()) };
        let span = self.unit.span(repeated);
        let name = code(self.cursor.text(span.clone()));
        let error = self.cursor.error(span, format!("the capture {name} is bound twice"));
        Err(error.with_help("only different branches of a union may share a name"))
    }

    /// `file = { import | def } [ pattern ]`
    fn file(&mut self) -> Parsed<()> {
        while self.statement()? {}
        if !self.cursor.rest().is_empty() {
            self.unit.file.doc = self.cursor.doc();
            self.unit.file.root = Some(self.pattern()?);
        }
        self.cursor.expect_end().map_err(|error| match self.cursor.peek(word) {
            Some("def" | "import") => error.with_help("imports and defs come before the pattern"),
            _ if self.cursor.at(";") => error.with_help("only imports and defs end with `;`"),
            _ => error,
        })
    }

    /// Takes an import or a def, and tells whether there was one.
    fn statement(&mut self) -> Parsed<bool> {
        let Some(keyword) = self.cursor.peek(word) else { return Ok(false) };
        let following = self.cursor.after(keyword.len());
        match keyword {
            _ if following.starts_with('@') => return Ok(false),
            "import" => self.import()?,
            "def" => self.def()?,
            _ => {
                self.refuse_declaration(keyword)?;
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
            let error = self.cursor.error(end..end, format!("expected `;` after this {keyword}"));
            return Err(error.with_help("add a semicolon here"));
        }
        self.cursor.expect(";").map_err(|error| match self.cursor.at_item_or_end() {
            true => error.with_help(format!("add a semicolon to end the {keyword}")),
            false => error,
        })?;
        Ok(true)
    }

    /// `import = "import" STRING ";"`
    fn import(&mut self) -> Parsed<()> {
        self.cursor.take(word);
        if !self.cursor.at("\"") {
            let help = "`import \"file.jsonm\";` brings in all the defs of that file";
            return Err(self.cursor.expected("a file name in double quotes").with_help(help));
        }
        let path = self.cursor.string()?;
        self.unit.imports.push(Import { path, span: self.cursor.last_span() });
        Ok(())
    }

    /// `def = "def" Name "=" pattern ";"`
    fn def(&mut self) -> Parsed<()> {
        let doc = self.cursor.doc();
        self.cursor.take(word);
        let name = self.def_name("a name that starts with a capital from A to Z")?;
        self.refuse_type_arguments("def")?;
        self.cursor.expect("=")?;
        self.state.captures_banned = Some("inside a def");
        let body = self.pattern()?;
        self.state.captures_banned = None;
        self.unit.defs.push(Definition { name, body, doc });
        Ok(())
    }

    /// Takes a `Name`, where `what` is expected.
    fn def_name(&mut self, what: &str) -> Parsed<Span> {
        let name = self.cursor.take(word.verify(|name: &str| is_def_name(name)));
        name.map(|_| self.cursor.last_span()).ok_or_else(|| self.cursor.expected(what))
    }

    /// `pattern = [ name "@" ] branch { "|" branch }`
    fn pattern(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.next_span();
        let capture = self.capture_name()?;
        let node = self.union(None)?;
        Ok(capture.map_or(node, |id| self.unit.push(Node::Capture(id, node), span)))
    }

    fn capture_name(&mut self) -> Parsed<Option<CaptureId>> {
        let Some(name) = self.cursor.word_before('@') else { return Ok(None) };
        if !name.starts_with(char::is_lowercase) {
            return Err(self.cursor.error_at_next("a capture's name starts with a small letter"));
        }
        self.refuse_banned_capture()?;
        self.cursor.take(word);
        self.cursor.expect("@")?;
        let id = self.names.id(name);
        self.state.bindings.push(id);
        Ok(Some(id))
    }

    /// Makes lists of the captures after the first `earlier`.
    fn collect_captures(&mut self, earlier: usize) {
        for id in self.state.bindings.drain(earlier..) {
            self.names.make_list(id, CaptureKind::Collected);
        }
    }

    /// `branch { "|" branch }`, where `branch = [ attribute ] unary { "&" unary } [ "as" … ]`.
    /// The caller may already have taken the `first` operand.
    fn union(&mut self, mut first: Option<NodeId>) -> Parsed<NodeId> {
        let (mut branches, mut names) = (Vec::new(), Vec::new());
        loop {
            let name = if first.is_none() { self.attribute()? } else { None };
            let mut parts = Vec::from_iter(first.take());
            while parts.is_empty() || self.cursor.eat("&") {
                parts.push(self.unary()?);
            }
            let both = self.unit.join(Operator::And, parts);
            let branch = self.customized(both)?;
            if let Some(name) = name {
                self.name_branch(branch, &name)?;
                names.push(name);
            }
            branches.push(branch);
            if !self.cursor.eat("|") {
                self.refuse_collisions(&names, std::iter::empty())?;
                return Ok(self.unit.join(Operator::Or, branches));
            }
        }
    }

    /// `unary = "!" unary | atom`, where `atom = object | array | "(" pattern ")" | …`
    fn unary(&mut self) -> Parsed<NodeId> {
        let start = self.cursor.next_span().start;
        let node = match self.cursor.rest().chars().next() {
            Some('!') => self.nested(Self::negation),
            Some('{') => self.deeper(Self::object),
            Some('[') => self.nested(Self::array),
            Some('(') => self.deeper(Self::parenthesized),
            _ => self.scalar(),
        }?;
        self.refuse_list_suffix(start)?;
        Ok(node)
    }

    fn negation(&mut self) -> Parsed<Node> {
        let outside = self.state.captures_banned.replace("under `!`");
        let inner = self.unary()?;
        self.state.captures_banned = outside;
        Ok(Node::Not(inner))
    }

    fn parenthesized(&mut self) -> Parsed<NodeId> {
        let node = self.pattern()?;
        self.cursor.expect(")")?;
        Ok(node)
    }

    fn refuse_banned_capture(&self) -> Parsed<()> {
        let Some(context) = self.state.captures_banned else { return Ok(()) };
        Err(self.cursor.error_at_next(format!("a capture cannot stand {context}")))
    }
}

pub(super) fn is_def_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Every word that is a pattern without being defined.
pub(crate) fn words<'a>() -> impl Iterator<Item = &'a str> {
    let keywords = scalar::KEYWORDS.into_iter();
    keywords.chain(Format::IN_JSONM.map(Format::name)).chain(Width::ALL.map(Width::name))
}
