//! A selector's edits of a `Value`, done in the plainest way: by a pointer to each node. They are
//! the oracle for generated code and for `jsonm-gen edit`. Each tells how many nodes it changed.

use std::cmp::Reverse;

use jsonm_parse::selector::Selector;
use serde_json::Value;

use super::Selection;

/// Gives `change` each selected node in order, except that a node waits for those inside it.
pub fn update(selector: &Selector, value: &mut Value, mut change: impl FnMut(&mut Value)) -> usize {
    let Selection { table, mut found, .. } = Selection::new(selector, value);
    let mut turn = table.column(|_| 0);
    for (position, &id) in found.iter().enumerate() {
        table.ancestry(id).for_each(|id| turn[id] = position);
    }
    found.sort_by_key(|&id| (turn[id], Reverse(id)));
    let pointers: Vec<_> = found.iter().map(|&id| table.pointer(id)).collect();
    pointers.iter().for_each(|pointer| change(node(value, pointer)));
    pointers.len()
}

/// Puts `new` in place of the selected nodes that are not inside another, as `replace_slice` does.
pub fn replace(selector: &Selector, value: &mut Value, new: &Value) -> usize {
    let pointers = outermost(selector, value);
    pointers.iter().for_each(|pointer| *node(value, pointer) = new.clone());
    pointers.len()
}

/// Does what [`replace`] does, and creates the missing members with which a path ends.
pub fn set(selector: &Selector, value: &mut Value, new: &Value) -> usize {
    let selection = Selection::new(selector, value);
    let additions = selection.additions().map(|it| (selection.table.pointer(it.id), it.names));
    let additions: Vec<_> = additions.collect();
    let replaced = replace(selector, value, new);
    for (object, names) in &additions {
        *names.iter().fold(node(value, object), |node, name| &mut node[name]) = new.clone();
    }
    replaced + additions.len()
}

/// Removes the selected nodes that are not inside another, unless that is the root.
pub fn unset(selector: &Selector, value: &mut Value) -> usize {
    let pointers = outermost(selector, value);
    let mut removed = 0;
    // From the end of the document, so that the pointers which are left stay true.
    for (parent, token) in pointers.iter().rev().filter_map(|pointer| pointer.rsplit_once('/')) {
        let parent = node(value, parent);
        if let (Value::Array(items), Ok(index)) = (&mut *parent, token.parse()) {
            items.remove(index);
        } else if let Value::Object(members) = parent {
            let key = token.replace("~1", "/").replace("~0", "~");
            members.retain(|other, _| *other != key);
        }
        removed += 1;
    }
    removed
}

fn outermost(selector: &Selector, value: &Value) -> Vec<String> {
    let selection = Selection::new(selector, value);
    selection.outermost_ids().map(|id| selection.table.pointer(id)).collect()
}

fn node<'v>(root: &'v mut Value, pointer: &str) -> &'v mut Value {
    root.pointer_mut(pointer).expect("no node is changed before those inside it")
}
