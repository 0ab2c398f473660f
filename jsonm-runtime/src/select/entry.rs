//! The functions behind a selector's module. Each runs the selector that is entered at `start`.

use serde_json::Value;

use super::{
    ancestry::{Ancestry, Id, ROOT},
    edit::Targets,
    search::{Next, Search},
    text::Text,
    trail::Hops,
    tree::Tree,
};
use crate::Error;

/// A selector that runs on a `Value` and records where its results are.
type Traced<'a> = Next<'a, Tree<Hops<'a>>>;

/// All the nodes of `value` that the selector finds.
#[inline]
pub fn all<'a>(value: &'a Value, start: Next<'a, Tree<()>>) -> Vec<&'a Value> {
    let mut search = Search::new(Tree(()));
    start(&mut search, (value, ()));
    search.results
}

/// The first of them.
#[inline]
pub fn first<'a>(value: &'a Value, start: Next<'a, Tree<()>>) -> Option<&'a Value> {
    let mut search = Search { stops_at_first: true, ..Search::new(Tree(())) };
    start(&mut search, (value, ())).map(|(value, ())| value)
}

/// All of them, with their pointers.
pub fn locate<'a>(value: &'a Value, start: Traced<'a>) -> Vec<(String, &'a Value)> {
    let (ancestry, found) = trace(Hops::new(Ancestry::with_repeats(value), &[]), start);
    found.into_iter().map(|id| (ancestry.pointer(id), ancestry[id].value)).collect()
}

/// For each of them, a JSONMatch path that selects it alone.
pub fn paths<'a>(value: &'a Value, start: Traced<'a>) -> Vec<String> {
    let (ancestry, found) = trace(Hops::new(Ancestry::new(value), &[]), start);
    super::paths::of(&ancestry, &found)
}

/// All the nodes of `json` that it finds, if the whole of `json` is valid.
#[inline]
pub fn in_text<'a>(json: &'a [u8], start: Next<'a, Text<'a>>) -> Result<Vec<&'a str>, Error> {
    let (text, root) = Text::open(json)?;
    let mut search = Search::new(text);
    start(&mut search, root);
    search.document.finish(root)?;
    Ok(search.results)
}

/// `json` with `new` in place of each node that is found and is not inside another.
pub fn replace_in_text<'a>(
    json: &'a [u8],
    new: &Value,
    start: Next<'a, Text<'a>>,
) -> Result<Vec<u8>, Error> {
    let mut found = in_text(json, start)?;
    found.sort_unstable_by_key(|node| node.as_ptr());
    found.dedup_by(|later, kept| later.as_ptr() < kept.as_bytes().as_ptr_range().end);
    let new = if found.is_empty() { String::new() } else { new.to_string() };
    let removed: usize = found.iter().map(|node| node.len()).sum();
    let added = found.len().saturating_mul(new.len());
    let mut edited = Vec::with_capacity(added.saturating_add(json.len() - removed));
    let mut copied = 0;
    for node in found {
        let at = node.as_ptr().addr() - json.as_ptr().addr();
        edited.extend_from_slice(&json[copied..at]);
        edited.extend_from_slice(new.as_bytes());
        copied = at + node.len();
    }
    edited.extend_from_slice(&json[copied..]);
    Ok(edited)
}

/// The nodes that it finds, for an edit. If `names` has the names with which its path ends, the
/// members that [`Search::may_create`] finds missing are among them.
pub fn targets<'a>(value: &'a Value, names: &'a [&str], start: Traced<'a>) -> Targets {
    let (ancestry, found) = trace(Hops::new(Ancestry::new(value), names), start);
    Targets::new(&ancestry, found)
}

fn trace<'a>(hops: Hops<'a>, start: Traced<'a>) -> (Ancestry<'a>, Vec<Id>) {
    let root = (hops.ancestry[ROOT].value, ROOT);
    let mut search = Search::new(Tree(hops));
    start(&mut search, root);
    let Hops { ancestry, missing, .. } = search.document.0;
    search.results.extend(missing);
    (ancestry, search.results)
}
