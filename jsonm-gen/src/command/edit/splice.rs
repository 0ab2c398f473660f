//! Edits a document as text, so that every byte outside the edited nodes stays as it was.

use indexmap::IndexMap;
use jsonm_interp::Selection;
use serde_json::Value;

use crate::document::{Extent, Json};

/// The text with `new` in place of the selected nodes, and in the members that the path creates.
pub fn set(json: &Json, selection: &Selection, new: &str) -> String {
    let (text, places) = (json.text, json.places());
    // The bytes to replace, and what to put there if it is not `new`.
    let replaced = selection.outermost().filter_map(|node| places.of(node));
    let mut changes: Vec<_> = replaced.map(|place| (place.value.clone(), None)).collect();
    let additions: Vec<_> = selection.additions().collect();
    for additions in additions.chunk_by(|one, other| std::ptr::eq(one.object, other.object)) {
        let object = additions[0].object;
        let last = object.as_object().and_then(|it| places.of(it.values().next_back()?));
        // New members copy the white space of the last one.
        let (at, before, colon) = match last {
            Some(Extent { key: Some(key), value }) => {
                let space = &text[text[..key.start].trim_ascii_end().len()..key.start];
                (Some(value.end), format!(",{space}"), &text[key.end..value.start])
            }
            _ => (places.of(object).map(|place| place.value.start + 1), String::new(), ":"),
        };
        let names = additions.iter().map(|addition| &addition.names[..]);
        let added = before + &members(names, colon, new);
        changes.extend(at.map(|at| (at..at, Some(added))));
    }
    changes.sort_by_key(|(range, _)| range.start);
    let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
    for (range, added) in changes {
        edited.extend([&text[copied..range.start], added.as_deref().unwrap_or(new)]);
        copied = range.end;
    }
    edited + &text[copied..]
}

/// The members that put `new` under each list of names: `"a":{"b":new}` for `a` and `b`.
fn members<'n>(lists: impl Iterator<Item = &'n [&'n str]>, colon: &str, new: &str) -> String {
    let mut by_first = IndexMap::<_, Vec<_>>::new();
    for (first, rest) in lists.filter_map(<[_]>::split_first) {
        by_first.entry(*first).or_default().push(rest);
    }
    let member = |(key, rests): (&str, Vec<&'n [&'n str]>)| match rests[..] {
        [[]] => format!("{}{colon}{new}", Value::from(key)),
        _ => format!("{}{colon}{{{}}}", Value::from(key), members(rests.into_iter(), colon, new)),
    };
    by_first.into_iter().map(member).collect::<Vec<_>>().join(",")
}

/// The text without the selected members and elements, and without one comma for each.
pub fn unset(json: &Json, selection: &Selection) -> String {
    let (text, places) = (json.text, json.places());
    let (mut edited, mut rest) = (String::with_capacity(text.len()), text);
    let removed = selection.outermost().filter(|&node| !std::ptr::eq(node, &json.value));
    for place in removed.filter_map(|node| places.of(node)) {
        let start = place.key.as_ref().unwrap_or(&place.value).start;
        edited += &text[text.len() - rest.len()..start];
        rest = &text[place.value.end..];
        if let Some(next) = rest.trim_ascii_start().strip_prefix(',') {
            rest = next.trim_ascii_start();
            continue;
        }
        // It was the last, so the comma before it goes. Without one, the container is now empty.
        match edited.trim_ascii_end().strip_suffix(',') {
            Some(kept) => edited.truncate(kept.trim_ascii_end().len()),
            None => {
                edited.truncate(edited.trim_ascii_end().len());
                rest = rest.trim_ascii_start();
            }
        }
    }
    edited + rest
}
