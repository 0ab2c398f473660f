//! Rust identifiers. Names are kept as plain strings, and become tokens through [`token`].

pub(crate) use jsonm_parse::names::{Scope, as_written, camel, shortened, snake};
use proc_macro2::{Ident, Span};

/// Keywords of editions 2021 and 2024 that can be raw identifiers.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// The token for `name`, raw if it is a keyword.
pub(crate) fn token(name: &str) -> Ident {
    if KEYWORDS.split_ascii_whitespace().any(|keyword| keyword == name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}
