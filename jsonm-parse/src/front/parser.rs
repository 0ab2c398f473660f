//! What the grammars of the three pattern languages share.

use winnow::token::any;

use super::{Parsed, captures::Names, cursor::Cursor, unit::Unit};
use crate::ir::{Node, NodeId};

/// Builds a unit from tokens. Each language adds its rules for a `State` of its own.
pub(super) struct Parser<'s, State> {
    pub cursor: Cursor<'s>,
    pub unit: Unit,
    pub names: Names<'s>,
    pub state: State,
}

impl<'s, State: Default> Parser<'s, State> {
    /// Applies `file`, the rule for a whole text.
    pub fn run(cursor: Cursor<'s>, file: fn(&mut Self) -> Parsed<()>) -> Parsed<Unit> {
        let (unit, names, state) = Default::default();
        let mut parser = Self { cursor, unit, names, state };
        file(&mut parser)?;
        Ok(Unit { tokens: parser.cursor.tokens, ..parser.unit })
    }

    /// Takes the bracket or prefix that comes next, and applies `rule` one level deeper. The node
    /// stands at that token.
    pub fn nested(&mut self, rule: fn(&mut Self) -> Parsed<Node>) -> Parsed<NodeId> {
        let span = self.cursor.next_span();
        let node = self.deeper(rule)?;
        Ok(self.unit.push(node, span))
    }

    /// The same for a rule that leaves no node to add.
    pub fn deeper<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.cursor.take(any);
        self.cursor.descend()?;
        let parsed = rule(self)?;
        self.cursor.ascend(1);
        Ok(parsed)
    }

    /// `[ item { "," item } ] close`
    pub fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        let mut more = !self.cursor.eat(close);
        while more {
            items.push(item(self)?);
            more = self.cursor.list_continues(close)?;
        }
        Ok(items)
    }
}
