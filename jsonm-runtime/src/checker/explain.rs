//! From the addresses of faulty nodes to pointers.

use std::collections::HashMap;

use serde_json::Value;

use super::address;
use crate::{
    Error,
    error::{push_index, push_key},
    fault::Fault,
    fault_list::{self, MAX_POINTER_BYTES},
};

#[cold]
pub(super) fn error(root: &Value, fault: Fault, messages: &[String]) -> Error {
    with_pointer(fault, pointers(root, &[fault]).remove(&fault.place).unwrap_or_default(), messages)
}

pub(super) fn errors(root: &Value, faults: &[Fault], messages: &[String]) -> Vec<Error> {
    let Some(&first) = faults.first() else { return Vec::new() };
    // The search may reach its limit before it comes to the first fault.
    let pointers = pointers(root, faults);
    fault_list::errors(faults, |&fault| match pointers.get(&fault.place) {
        Some(pointer) => Some(with_pointer(fault, pointer.clone(), messages)),
        None => (fault == first).then(|| error(root, first, messages)),
    })
}

fn with_pointer(fault: Fault, pointer: String, messages: &[String]) -> Error {
    let error = Error::new(fault.kind, pointer, None, fault.expected).with_hint(fault.hint);
    error.with_message(messages.get(fault.message as usize))
}

/// A container that is being searched, and the child in hand.
enum Level<'a> {
    Array(&'a [Value], usize),
    Object(serde_json::map::Iter<'a>, &'a str),
}

/// Searches without recursion, since a hand-built `Value` can be of any depth.
fn pointers(root: &Value, faults: &[Fault]) -> HashMap<usize, String> {
    let mut wanted: Vec<_> = faults.iter().map(|fault| fault.place).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let (mut found, mut levels) = (HashMap::new(), Vec::new());
    let mut next = Some(root);
    let mut bytes = 0;
    while found.len() < wanted.len() && bytes < MAX_POINTER_BYTES {
        if let Some(node) = next {
            if wanted.binary_search(&address(node)).is_ok() {
                bytes += found.entry(address(node)).or_insert(pointer(&levels)).len();
            }
            match node {
                Value::Array(elements) => levels.push(Level::Array(elements, 0)),
                Value::Object(members) => levels.push(Level::Object(members.iter(), "")),
                _ => {}
            }
        } else {
            levels.pop();
        }
        next = match levels.last_mut() {
            None => break,
            Some(Level::Array(elements, taken)) => elements.get(*taken).inspect(|_| *taken += 1),
            Some(Level::Object(members, current)) => members.next().map(|(key, value)| {
                *current = key;
                value
            }),
        };
    }
    found
}

fn pointer(levels: &[Level<'_>]) -> String {
    let mut pointer = String::new();
    for level in levels {
        match level {
            Level::Array(_, taken) => push_index(&mut pointer, taken - 1),
            Level::Object(_, key) => push_key(&mut pointer, key),
        }
    }
    pointer
}
