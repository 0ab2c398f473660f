//! Small pieces of Rust. Text from a pattern enters the output only through here or as a string
//! literal.

use std::fmt::{Debug, Write};

use indexmap::IndexMap;
use jsonm_parse::pattern::{Count, Cut, Kind, Kinds, NumberSet, Stride, Tag};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::plan::check::Array;

pub(super) fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

pub(super) fn hex(bits: u64) -> Literal {
    format!("{bits:#x}").parse().unwrap_or_else(|_| Literal::u64_unsuffixed(bits))
}

pub(super) fn integer(integer: i128) -> TokenStream {
    let digits = Literal::u128_unsuffixed(integer.unsigned_abs());
    if integer < 0 { quote!(-#digits) } else { quote!(#digits) }
}

/// In the shortest form that reads back exactly.
pub(super) fn float(float: f64) -> TokenStream {
    match float {
        f64::MIN => quote!(f64::MIN),
        f64::MAX => quote!(f64::MAX),
        _ => format!("{float:?}").parse().unwrap_or_else(|_| quote!(#float)),
    }
}

pub(super) fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

pub(super) fn tuple(items: Vec<TokenStream>) -> TokenStream {
    if items.len() == 1 { quote!((#(#items)*,)) } else { quote!((#(#items),*)) }
}

pub(super) fn maximum(count: Count) -> TokenStream {
    count.max.map(|max| number(max as usize)).map_or(quote!(MANY), |max| quote!(#max))
}

/// `min, max`.
pub(super) fn bounds(count: Count) -> TokenStream {
    let (min, max) = (number(count.min as usize), maximum(count));
    quote!(#min, #max)
}

/// A constant expression of type `Numbers`.
pub(super) fn numbers(set: &NumberSet) -> TokenStream {
    let [min, max] = set.integers.unwrap_or([1, 0]).map(integer);
    match set.floats().map(|floats| floats.map(float)) {
        Some([low, high]) => quote!(Numbers::new([#min, #max], [#low, #high])),
        None => quote!(Numbers::integers(#min, #max)),
    }
}

/// The name of a variant that has no fields, for an enum that the runtime spells alike.
pub(super) fn variant(value: impl Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

pub(super) fn kind(kind: Kind) -> TokenStream {
    let name = variant(kind);
    quote!(Kind::#name)
}

/// A pattern that matches `kinds`, which must not be empty.
pub(super) fn kinds(kinds: Kinds) -> TokenStream {
    let each = kinds.iter().map(kind);
    quote!(#(#each)|*)
}

/// Whether the expression `kind` is one of `kinds`.
pub(super) fn is_of_kind(kind: &TokenStream, wanted: Kinds) -> TokenStream {
    let pattern = kinds(wanted);
    if wanted == Kinds::NONE { quote!(false) } else { quote!(matches!(#kind, #pattern)) }
}

/// The elements of the next run, from the `Runs` in the variable `runs`.
pub(super) fn run(stride: Stride) -> TokenStream {
    let goes_on = stride.goes_on.map_or(quote!(true), |kinds| is_of_kind(&quote!(kind), kinds));
    let bounds = bounds(stride.count);
    quote!(runs.take(#bounds, |kind| #goes_on))
}

pub(super) fn cut(cut: Cut) -> TokenStream {
    match cut {
        // An array that is cut by position has strides, and so never asks.
        Cut::Greedy | Cut::Positional => quote!(Cut::Greedy),
        Cut::Lazy => quote!(Cut::Lazy),
    }
}

/// A `&Shape`.
pub(super) fn shape(array: &Array) -> TokenStream {
    let lanes = array.lanes.iter().map(|lane| {
        let runs = lane.iter().map(|entry| bounds(entry.count));
        quote!(&[#((#runs)),*])
    });
    let length = bounds(array.length);
    quote!(&Shape::new(&[#(#lanes),*], #length))
}

pub(super) fn tag(tag: &Tag) -> TokenStream {
    match tag {
        Tag::String(text) => quote!(Tag::String(#text)),
        Tag::Bool(flag) => quote!(Tag::Bool(#flag)),
        Tag::Integer(value) => {
            let value = integer(*value);
            quote!(Tag::Integer(#value))
        }
    }
}

/// `text` as JSON usually spells it.
pub(super) fn json_string(text: &str) -> String {
    let mut json = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            ..' ' => json.push_str(&format!("\\u{:04x}", u32::from(c))),
            _ => json.push(c),
        }
    }
    json + "\""
}

/// A byte string of some `json`, raw if that reads better.
pub(super) fn bytes(json: &str) -> Literal {
    let is_plain =
        json.contains('"') && json.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'#');
    let raw = is_plain.then(|| format!("br#\"{json}\"#").parse().ok()).flatten();
    raw.unwrap_or_else(|| Literal::byte_string(json.as_bytes()))
}

/// Doc comments that show `text` as it stands: no Markdown, so no link, HTML or doctest.
pub(super) fn plain_doc(text: &str) -> TokenStream {
    doc(text, push_escaped)
}

/// The same for a sentence of ours. A term that would need escapes, such as a regex, is set as code.
pub(super) fn described(text: &str) -> TokenStream {
    doc(text, |out, term| {
        let code = term.trim_end_matches(['.', ',', ':']);
        let is_marked_up = code.contains(['\\', '*', '[', ']', '<', '&', '~']);
        if !is_marked_up || code.contains('`') || code.contains(is_unprintable) {
            return push_escaped(out, term);
        }
        let _ = write!(out, "`{code}`{}", &term[code.len()..]);
    })
}

fn doc(text: &str, push_term: impl Fn(&mut String, &str)) -> TokenStream {
    let lines = text.split('\n').map(|line| {
        let mut out = String::new();
        for term in line.split_whitespace() {
            out.push(' ');
            push_term(&mut out, term);
        }
        out
    });
    quote!(#(#[doc = #lines])*)
}

/// rustc refuses characters that reorder text, even in comments.
fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn push_escaped(line: &mut String, term: &str) {
    let chars: Vec<_> = term.chars().collect();
    for (index, &c) in chars.iter().enumerate() {
        let is_letter = |at: usize| chars.get(at).is_some_and(|it| it.is_alphanumeric());
        let is_inside = is_letter(index.wrapping_sub(1)) && is_letter(index + 1);
        match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '&' | '~' => line.extend(['\\', c]),
            '_' if !is_inside => line.push_str("\\_"),
            '#' | '>' | '=' | '|' if line.len() == 1 => line.extend(['\\', c]),
            _ if is_unprintable(c) => {
                let _ = write!(line, "\\{}", c.escape_unicode());
            }
            _ => line.push(c),
        }
    }
}

/// A `match` whose arms are numbered. Arms that are alike are joined.
pub(super) fn numbered_arms(arms: impl IntoIterator<Item = (usize, TokenStream)>) -> TokenStream {
    let mut joined = IndexMap::new();
    for (index, body) in arms {
        joined.entry(body.to_string()).or_insert((Vec::new(), body)).0.push(number(index));
    }
    joined.into_values().map(|(indices, body)| quote!(#(#indices)|* => #body,)).collect()
}

/// A pattern for a `Value` of these types. Through `Kind::of`, it would cost a jump table.
pub(super) fn variants_of_value(kinds: Kinds) -> TokenStream {
    let variants = kinds.iter().map(|kind| {
        let (name, field) = (variant(kind), (kind != Kind::Null).then(|| quote!((_))));
        quote!(Value::#name #field)
    });
    quote!(#(#variants)|*)
}
