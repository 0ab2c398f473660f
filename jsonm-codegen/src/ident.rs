//! Rust identifiers from any text.
//!
//! Names are kept as plain strings, and become tokens through [`token`]. They are ASCII, because
//! rustc warns about others that merely look alike, and treats two spellings of one as equal.

use std::collections::HashMap;

use heck::{ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};

/// Keywords of editions 2021 and 2024 that can be raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// The longest name, so that nested names cannot grow with the square of their depth.
const MAX_LEN: usize = 96;

/// A name for a module, field or function. `fallback` serves for a text with no letter or digit.
/// It never starts with `_` and a letter, so such names are free for private items.
pub(crate) fn snake(text: &str, fallback: &str) -> String {
    let name = finish(ascii(text).to_snake_case(), fallback);
    if matches!(name.as_str(), "crate" | "self" | "super") { name + "_" } else { name }
}

/// A name for a type or variant.
pub(crate) fn camel(text: &str, fallback: &str) -> String {
    let name = finish(ascii(text).to_upper_camel_case(), fallback);
    if name == "Self" { name + "_" } else { name }
}

/// A def's name, which is kept as its author spelled it if Rust allows.
pub(crate) fn as_written(name: &str) -> String {
    if name.is_ascii() && name != "Self" { name.to_owned() } else { camel(name, "Def") }
}

/// `name`, which is ASCII, cut to the longest allowed.
pub(crate) fn shortened(mut name: String) -> String {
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

/// The token for `name`, raw if it is a keyword.
pub(crate) fn token(name: &str) -> Ident {
    if KEYWORDS.split_ascii_whitespace().any(|keyword| keyword == name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

/// The names taken in one namespace.
#[derive(Debug, Default)]
pub(crate) struct Scope {
    /// For each, the last number that was tried as its suffix.
    taken: HashMap<String, usize>,
}

impl Scope {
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
