//! Names for Rust items, from any text.
//!
//! Names are ASCII, because rustc warns about others that merely look alike, and treats two
//! spellings of one as equal.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

/// The longest name, so that nested names cannot grow with the square of their depth.
const MAX_LEN: usize = 96;

/// A name for a module, field or function. `fallback` serves for a text with no letter or digit.
/// It never starts with `_` and a letter, so such names are free for private items.
pub fn snake(text: &str, fallback: &str) -> String {
    let name = finish(ascii(text).to_snake_case(), fallback);
    if matches!(name.as_str(), "crate" | "self" | "super") { name + "_" } else { name }
}

/// A name for a type or variant.
pub fn camel(text: &str, fallback: &str) -> String {
    let name = finish(ascii(text).to_upper_camel_case(), fallback);
    if name == "Self" { name + "_" } else { name }
}

/// A name for a type or variant for each of `texts`. Texts that differ only in punctuation have it
/// spelled out: `UTC+1` and `UTC-1` give `UtcPlus1` and `UtcMinus1`. Any that still collide are
/// numbered.
pub fn distinct_camel(texts: &[&str], fallback: &str) -> Vec<String> {
    let mut scope = Scope::default();
    let names = spelled_apart(texts, |text| camel(text, fallback));
    names.iter().map(|name| scope.claim(name)).collect()
}

/// What `name` makes of each of `texts`, with the punctuation spelled out where that tells two
/// apart. Equal names may remain.
pub fn spelled_apart(texts: &[&str], name: impl Fn(&str) -> String) -> Vec<String> {
    let mut names: Vec<_> = texts.iter().map(|text| name(text)).collect();
    let mut rivals = HashMap::<String, Vec<usize>>::new();
    for (index, plain) in names.iter().enumerate() {
        // `UTC+12` and `UTC-1` do not collide, but should be named alike all the same.
        let stem = plain.replace(|c: char| c.is_ascii_digit() || c == '_', "");
        rivals.entry(stem).or_default().push(index);
    }
    for group in rivals.values().filter(|group| group.len() > 1) {
        let marks = |index: usize| texts[index].chars().filter(char::is_ascii_punctuation);
        let plain: HashSet<_> = group.iter().map(|&index| &names[index]).collect();
        if plain.len() == group.len() {
            continue;
        }
        // A mark that all of them have as often tells nothing.
        let times = |index: usize, mark: char| marks(index).filter(|&it| it == mark).count();
        let mut telling: HashSet<_> = group.iter().flat_map(|&index| marks(index)).collect();
        telling.retain(|&it| group.iter().any(|&index| times(index, it) != times(group[0], it)));
        for &index in group {
            let spell = |c: char| match telling.contains(&c) {
                true => format!(" {} ", punctuation(c)),
                false => c.to_string(),
            };
            names[index] = name(&texts[index].chars().map(spell).collect::<String>());
        }
    }
    names
}

fn punctuation(mark: char) -> &'static str {
    match mark {
        '!' => "bang",
        '"' | '\'' | '`' => "quote",
        '#' => "hash",
        '$' => "dollar",
        '%' => "percent",
        '&' => "and",
        '(' | '[' | '{' => "open",
        ')' | ']' | '}' => "close",
        '*' => "star",
        '+' => "plus",
        ',' => "comma",
        '-' => "minus",
        '.' => "dot",
        '/' => "slash",
        ':' => "colon",
        ';' => "semicolon",
        '<' => "less",
        '=' => "equal",
        '>' => "greater",
        '?' => "question",
        '@' => "at",
        '\\' => "backslash",
        '^' => "caret",
        '|' => "pipe",
        '~' => "tilde",
        // An underscore only parts words.
        _ => "",
    }
}

/// A def's name, which is kept as its author spelled it if Rust allows.
pub fn as_written(name: &str) -> String {
    if name.is_ascii() && name != "Self" { name.to_owned() } else { camel(name, "Def") }
}

/// `name`, which is ASCII, cut to the longest allowed.
pub fn shortened(mut name: String) -> String {
    name.truncate(MAX_LEN);
    name
}

fn finish(name: String, fallback: &str) -> String {
    let name = shortened(name);
    match name.bytes().next() {
        None => fallback.to_owned(),
        Some(b'0'..=b'9') => format!("_{name}"),
        Some(_) => name.trim_end_matches('_').to_owned(),
    }
}

/// Spells letters outside ASCII in it: `é` as `e`, `日本` as `Ri Ben`.
fn ascii(text: &str) -> String {
    deunicode::deunicode_with_tofu(text, " ")
}

/// The names taken in one namespace.
#[derive(Debug, Default)]
pub struct Scope {
    /// For each, the last number that was tried as its suffix.
    taken: HashMap<String, usize>,
}

impl Scope {
    /// Whether `name` is taken.
    pub fn has(&self, name: &str) -> bool {
        self.taken.contains_key(name)
    }

    /// Takes `name`, or else the first free one of `name2`, `name3`… (`name_2`… in snake case).
    pub fn claim(&mut self, name: &str) -> String {
        let joint = if name.contains(|c: char| c.is_ascii_uppercase()) { "" } else { "_" };
        let mut claimed = name.to_owned();
        while self.has(&claimed) {
            let number = self.taken.entry(name.to_owned()).or_insert(1);
            *number += 1;
            claimed = format!("{}{joint}{number}", name.trim_end_matches('_'));
        }
        self.taken.insert(claimed.clone(), 1);
        claimed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn punctuation_is_spelled_out_before_any_name_is_numbered() {
        let texts = ["UTC+1", "UTC-1", "UTC+12", "c", "c++", "a-b", "x", "X"];
        let names = ["UtcPlus1", "UtcMinus1", "UtcPlus12", "C", "CPlusPlus", "AB", "X", "X2"];
        assert_eq!(distinct_camel(&texts, "Symbol"), names);
        assert_eq!(distinct_camel(&["1.0", "10"], "Symbol"), ["_1Dot0", "_10"]);
    }
}
