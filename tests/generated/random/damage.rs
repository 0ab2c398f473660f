//! Small changes to documents and to their bytes.

use fastrand::Rng;
use jsonm_parse::pattern::{Count, Custom, Node, NodeId, Program};

use crate::{json::Json, sample::Sampler};

/// The way from a document's root to one of its values.
type Path = Vec<Option<String>>;

/// Some value within `json`.
fn somewhere<'j>(json: &'j mut Json, rng: &mut Rng, path: &mut Path) -> &'j mut Json {
    let count = json.children().len();
    if count == 0 || rng.u8(..3) == 0 {
        return json;
    }
    let index = rng.usize(..count);
    path.push(if let Json::Object(members) = json { Some(members[index].0.clone()) } else { None });
    somewhere(json.children().swap_remove(index), rng, path)
}

/// Replaces, adds, removes or moves one value.
pub fn mutate(json: &mut Json, sampler: &mut Sampler<'_>) {
    let any_node = NodeId(sampler.rng.u32(..sampler.program.nodes().len() as u32));
    let other = if sampler.rng.bool() { sampler.sample(any_node, 4) } else { sampler.anything(1) };
    let (key, rng) = (sampler.word(), &mut sampler.rng);
    match (somewhere(json, rng, &mut Path::new()), rng.u8(..4)) {
        (Json::Array(all), 0) if !all.is_empty() => drop(all.remove(rng.usize(..all.len()))),
        (Json::Array(all), 1) => all.insert(rng.usize(..=all.len()), other),
        (Json::Array(all), 2) => rng.shuffle(all),
        (Json::Object(all), 0) if !all.is_empty() => drop(all.remove(rng.usize(..all.len()))),
        (Json::Object(all), 1) => all.insert(rng.usize(..=all.len()), (key, other)),
        (Json::Object(all), 2) if !all.is_empty() => {
            let index = rng.usize(..all.len());
            all[index].0.push('a');
        }
        (Json::String(text), 0) => text.push('a'),
        (Json::String(text), 1) => drop(text.pop()),
        (place, _) => *place = other,
    }
}

/// Repeats a key, with the same value or another, and gives the path to it.
pub fn repeat_key(json: &mut Json, sampler: &mut Sampler<'_>) -> Option<Path> {
    let (mut path, other, rng) = (Path::new(), sampler.anything(1), &mut sampler.rng);
    let Json::Object(members) = somewhere(json, rng, &mut path) else { return None };
    let (key, value) = rng.choice(members.iter())?.clone();
    let member = (key.clone(), if rng.bool() { value } else { other });
    members.insert(rng.usize(..=members.len()), member);
    path.push(Some(key));
    Some(path)
}

/// Whether `node` names the key at `path` for its object, whichever branch is taken.
pub fn names(program: &Program, node: NodeId, path: &[Option<String>]) -> bool {
    let Some((step, rest)) = path.split_first() else { return true };
    let here = |node: &NodeId| names(program, *node, path);
    match (&program[node], step) {
        (Node::Object(object), Some(key)) => {
            object.fields.iter().any(|it| it.key == *key && names(program, it.value, rest))
        }
        (Node::Array(array), None) => match &array.lanes.concat()[..] {
            [entry] if entry.count != Count { min: 0, max: Some(0) } => {
                names(program, entry.node, rest)
            }
            _ => false,
        },
        (Node::Or(nodes), _) => nodes.iter().all(here),
        (Node::And(nodes) | Node::Xor(nodes), _) => nodes.iter().any(here),
        (Node::Not(inner) | Node::Capture(_, inner) | Node::Custom(Custom { inner, .. }), _) => {
            here(inner)
        }
        (Node::Ref(def), _) => here(&program[*def].body),
        _ => false,
    }
}

/// Changes, adds or removes a few bytes, or cuts the text short.
pub fn corrupt(text: &mut Vec<u8>, rng: &mut Rng) {
    const PIECES: &[u8] =
        b"\" \\ , : [ ] { } 0 - . e 1e999 \t \0 \x1f \x7f \xff \xc3 \xed\xa0\x80 \
        \\u \\ud800 \\udc00 \\x null tru \xef\xbb\xbf \"a\":1, [[";
    let pieces: Vec<_> = PIECES.split(|&byte| byte == b' ').collect();
    let (at, piece) = (rng.usize(..=text.len()), pieces[rng.usize(..pieces.len())]);
    let end = (at + 1).min(text.len());
    match rng.u8(..7) {
        0 => text.truncate(at),
        1 | 2 => drop(text.drain(at..end)),
        3 | 4 => drop(text.splice(at..end, piece.iter().copied())),
        _ => drop(text.splice(at..at, piece.iter().copied())),
    }
}

/// Puts arrays around some value, so that the document ends up near the limit on nesting.
pub fn bury(json: &mut Json, rng: &mut Rng) {
    let mut path = Path::new();
    let place = somewhere(json, rng, &mut path);
    let levels = rng.usize(126..=128) - path.len();
    *place = Json::Raw("[".repeat(levels) + &"]".repeat(levels));
}
