//! What the code generated for a selector runs on.
//!
//! That code is written once against [`Document`]. [`tree`] implements it for a `Value`, and
//! [`text`] for raw JSON. The loops that go to any depth never recurse.

mod document;
mod keys;
mod lookup;
mod memo;
mod operand;
mod search;
mod text;
mod tree;
mod walk;

use serde_json::Value;

pub use self::{
    document::{Child, Children, Document, KeyTree},
    memo::Memo,
    operand::Operand,
    search::{Next, Search},
    walk::Walk,
};
use self::{
    text::Text,
    tree::{Pointers, Tree},
};
use crate::Error;
pub use crate::{keys::Keys, kind::Kind};

/// All the nodes of `value` that the selector entered at `start` finds.
#[inline]
pub fn all<'a>(value: &'a Value, start: Next<'a, Tree<()>>) -> Vec<&'a Value> {
    let mut search = Search::all(Tree(()));
    start(&mut search, (value, ()));
    search.results
}

/// The first of them.
#[inline]
pub fn first<'a>(value: &'a Value, start: Next<'a, Tree<()>>) -> Option<&'a Value> {
    start(&mut Search::first(Tree(())), (value, ())).map(|(value, ())| value)
}

/// All of them, with their pointers.
#[inline]
pub fn locate<'a>(
    value: &'a Value,
    start: Next<'a, Tree<Pointers<'a>>>,
) -> Vec<(String, &'a Value)> {
    let mut search = Search::all(Tree(Pointers::default()));
    start(&mut search, (value, None));
    search.results
}

/// All the nodes of `json` that it finds, if the whole of `json` is valid.
#[inline]
pub fn in_text<'a>(json: &'a [u8], start: Next<'a, Text<'a>>) -> Result<Vec<&'a str>, Error> {
    let (text, root) = Text::open(json)?;
    let mut search = Search::all(text);
    start(&mut search, root);
    search.document.finish(root)?;
    Ok(search.results)
}
