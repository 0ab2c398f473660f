//! Regexes of three dialects, translated to one form.
//!
//! A construct is given exactly the meaning that it has in its dialect, or is refused by name.
//! `parse` reads a text into the `form`, from which come an `automaton` or a text for another engine.

mod automaton;
mod form;
mod limits;
mod parse;
mod portable;
mod print;
#[cfg(test)]
mod tests;

use std::{
    borrow::Cow,
    collections::HashSet,
    fmt,
    hash::{Hash, Hasher},
    sync::{Arc, OnceLock},
};

pub use self::{
    automaton::{Alphabet, Automaton},
    form::{CharSet, Dialect, Look, Node, Reference, RegexError, Split, Times, Width},
    portable::Portable,
};
use self::{
    form::{reference, search, simplify, split},
    limits::{MAX_BACKTRACKING_NESTING, MAX_BYTES, MAX_CLASSES, MAX_SIZE},
    parse::{ecma, java, python},
    print::{Printer, Syntax},
};

/// A regex that must match a whole string. Two are equal if they are spelled alike in one dialect.
#[derive(Clone)]
pub struct Regex(Arc<Translation>);

struct Translation {
    source: String,
    dialect: Dialect,
    by_unit: bool,
    node: Node,
    literal: Option<String>,
    automaton: OnceLock<Option<Automaton>>,
}

impl Regex {
    /// Translates `source`, the text between the delimiters.
    pub fn parse(source: &str, dialect: Dialect) -> Result<Self, RegexError> {
        Self::translate(source, dialect, false)
    }

    /// Translates a regex of ECMA-262 5.1. If it names a surrogate, it is matched against code units,
    /// as that edition has it. Any other was written for characters, and is read as in later editions.
    pub fn parse_ecma_5(source: &str) -> Result<Self, RegexError> {
        let plain = Self::parse(source, Dialect::Ecma)?;
        let (_, names_surrogate) = ecma::parse(source, false)?;
        let by_unit = names_surrogate.then(|| Self::translate(source, Dialect::Ecma, true).ok());
        Ok(by_unit.flatten().unwrap_or(plain))
    }

    fn translate(source: &str, dialect: Dialect, by_unit: bool) -> Result<Self, RegexError> {
        let refuse = |message| Err(RegexError { span: 0..source.len(), message });
        if source.len() > MAX_BYTES {
            return refuse(format!("its length passes the limit of {MAX_BYTES} bytes"));
        }
        let written = match dialect {
            Dialect::Java => java::parse(source)?,
            Dialect::Python => python::parse(source)?,
            Dialect::Ecma => ecma::parse(source, by_unit)?.0,
        };
        let too_large = || {
            let limit = format!("the limit of {MAX_SIZE} characters");
            refuse(format!("with its counts written out, its size passes {limit}"))
        };
        if !dialect.splits() && written.size() > MAX_SIZE {
            return too_large();
        }
        let sets = written.descendants().filter_map(Node::as_class);
        if sets.filter(|set| set.as_char().is_none()).collect::<HashSet<_>>().len() > MAX_CLASSES {
            return refuse(format!("it passes the limit of {MAX_CLASSES} different classes"));
        }
        let mut node = reference::resolve(&written)?;
        if dialect == Dialect::Ecma {
            node = search::anywhere(&node);
        }
        let node = simplify::simplified(&node);
        if dialect.splits() && split::size_when_split(&node) > MAX_SIZE {
            return too_large();
        }
        // An automaton can look behind by any length, but the backtracking engine cannot.
        if dialect == Dialect::Ecma
            && node.any(&Node::looks_behind_unevenly)
            && Automaton::new(&node).is_none()
        {
            let message = "in a regex this complex, a look-behind must have a fixed length";
            return refuse(message.to_owned());
        }
        if portable::backtracks(&node)
            && Printer::whole(&node, Syntax::Backtracking).deepest > MAX_BACKTRACKING_NESTING
        {
            return refuse(format!(
                "nesting passes the limit of {MAX_BACKTRACKING_NESTING} for a regex that may \
                 backtrack, where each quantifier counts as two levels"
            ));
        }
        let (source, literal) = (source.to_owned(), node.as_literal().filter(|_| !by_unit));
        let automaton = OnceLock::new();
        Ok(Self(Arc::new(Translation { source, dialect, by_unit, node, literal, automaton })))
    }

    /// The text as written.
    pub fn source(&self) -> &str {
        &self.0.source
    }

    /// The dialect that it is written in.
    pub fn dialect(&self) -> Dialect {
        self.0.dialect
    }

    /// For a schema's regex, what is wrong with a part that other engines read in another way.
    pub fn doubt(&self) -> Option<String> {
        (self.dialect() == Dialect::Ecma).then(|| ecma::doubt(self.source()))?
    }

    /// Whether its [node](Self::node) is matched against the [code units](Self::subject) of a string.
    pub fn is_by_unit(&self) -> bool {
        self.0.by_unit
    }

    /// What its [node](Self::node) is matched against, for `text`.
    pub fn subject<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.is_by_unit() { ecma::code_units(text) } else { text.into() }
    }

    /// What it means.
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The one string that it matches, if it is known to match exactly one.
    pub fn as_literal(&self) -> Option<&str> {
        self.0.literal.as_deref()
    }

    /// Whether it is known to match every string.
    pub fn matches_everything(&self) -> bool {
        self.node().is_anything()
    }

    /// Whether it is known that no string matches both.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        match (self.as_literal(), other.as_literal()) {
            (Some(text), _) => other.matches(text) == Some(false),
            (_, Some(text)) => self.matches(text) == Some(false),
            _ if self.is_by_unit() != other.is_by_unit() => false,
            _ => self.automaton().zip(other.automaton()).is_some_and(|(a, b)| a.is_disjoint(b)),
        }
    }

    /// Whether it matches `text`, or `None` if that is not known.
    pub fn matches(&self, text: &str) -> Option<bool> {
        match self.as_literal() {
            Some(literal) => Some(literal == text),
            None => Some(self.automaton()?.matches(&self.subject(text))),
        }
    }

    /// An anchored ECMA-262 pattern with the same meaning, if there is one.
    pub fn to_ecma(&self) -> Option<String> {
        self.printed(Syntax::Ecma)
    }

    /// The same for a key of `patternProperties`, which ajv also compiles without the `u` flag.
    pub fn to_ecma_key(&self) -> Option<String> {
        self.printed(Syntax::EcmaKey)
    }

    fn printed(&self, syntax: Syntax) -> Option<String> {
        let node = self.node();
        // There, a reference to a group that has not matched succeeds.
        let always_matches = |group| {
            node.parts().iter().any(|part| matches!(part, Node::Group(it, _) if *it == group))
        };
        let has_no_twin = node.any(&|node| match node {
            Node::Atomic(_) | Node::Conditional(..) => true,
            Node::Backreference(it) => it.folding.is_some() || !always_matches(it.group),
            // Validators that are not built on a JavaScript engine refuse these.
            Node::Look(..) => node.looks_behind_unevenly(),
            Node::Repeat(_, body) => body.width().max == 0,
            _ => false,
        });
        (!has_no_twin && !self.is_by_unit()).then(|| Printer::whole(node, syntax).text)
    }

    fn automaton(&self) -> Option<&Automaton> {
        self.0.automaton.get_or_init(|| Automaton::new(self.node())).as_ref()
    }

    fn spelling(&self) -> (&str, Dialect, bool) {
        (self.source(), self.0.dialect, self.0.by_unit)
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.spelling() == other.spelling()
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.spelling().hash(state);
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (source, dialect, _) = self.spelling();
        f.debug_struct("Regex").field("source", &source).field("dialect", &dialect).finish()
    }
}
