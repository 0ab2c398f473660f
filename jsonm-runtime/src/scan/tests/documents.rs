//! Random JSON texts, in every spelling.

use fastrand::Rng;

const SCALARS: &str = "null true false 0 -0 7 10 -12 0.5 -0.25 1e5 2.5E-3 1e+2 123456789012 \
    18446744073709551616 3.14159265358979323846";

/// What strings are made of, with a `|` between one piece and the next.
const PIECES: &str = "a|id|name| |é|日本|\\n|\\\"|\\\\|\\u0061|\\ud83d\\ude00|{[,:]}|true|\
    https://example.org/a/long/path/that/fills/a/block";

pub fn random(rng: &mut Rng) -> String {
    let (mut out, is_spaced) = (String::new(), rng.bool());
    value(rng, &mut out, 4, is_spaced);
    out
}

fn space(rng: &mut Rng, out: &mut String, is_spaced: bool) {
    if is_spaced {
        out.push_str(rng.choice(["", "", " ", "\n", "\t", "\r\n  "]).unwrap());
        let indent = if rng.u8(..16) == 0 { rng.usize(..80) } else { 0 };
        out.push_str(&" ".repeat(indent));
    }
}

fn string(rng: &mut Rng, out: &mut String) {
    out.push('"');
    for _ in 0..rng.choice([0, 1, 1, 1, 2, 5]).unwrap() {
        out.push_str(rng.choice(Vec::from_iter(PIECES.split('|'))).unwrap());
    }
    out.push('"');
}

fn value(rng: &mut Rng, out: &mut String, depth_left: u32, is_spaced: bool) {
    space(rng, out, is_spaced);
    if rng.u32(..4) < depth_left {
        let is_object = rng.bool();
        out.push(if is_object { '{' } else { '[' });
        for index in 0..rng.usize(..6) {
            out.push_str(if index == 0 { "" } else { "," });
            if is_object {
                space(rng, out, is_spaced);
                string(rng, out);
                space(rng, out, is_spaced);
                out.push(':');
            }
            value(rng, out, depth_left - 1, is_spaced);
        }
        space(rng, out, is_spaced);
        out.push(if is_object { '}' } else { ']' });
    } else if rng.bool() {
        string(rng, out);
    } else {
        out.push_str(rng.choice(Vec::from_iter(SCALARS.split(' '))).unwrap());
    }
    space(rng, out, is_spaced);
}

/// `json` with one byte changed, added or removed, or cut short.
pub fn damaged(rng: &mut Rng, json: &[u8]) -> Vec<u8> {
    let mut json = json.to_vec();
    let at = rng.usize(..json.len());
    let byte = if rng.bool() { rng.u8(..) } else { rng.choice(*b"{}[],:\"\\ 0-.eu\n").unwrap() };
    match rng.u8(..7) {
        0 | 1 => json[at] = byte,
        2 | 3 => json.insert(at, byte),
        4 | 5 => drop(json.remove(at)),
        _ => json.truncate(at),
    }
    json
}
