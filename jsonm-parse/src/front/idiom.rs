//! Advice for those who write one language with the habits of another.

use crate::{
    Language::{self, Jsonm, Jspec, Rejson},
    quoted,
};

/// How `language` says what `token`, which it does not allow here, means elsewhere.
pub(super) fn translation(language: Language, token: &str) -> Option<&'static str> {
    Some(match (language, token) {
        (Jsonm | Jspec, "any" | "unknown" | "_") => "`*` matches any value",
        (Rejson, "*") => "`_` matches any value, and `*` follows a whole array entry",
        (Jsonm, "str") => "did you mean `string`?",
        (Jsonm, "undefined" | "void") => "a key that may be absent is written `\"key\"?: pattern`",
        (Jsonm, "never") => "`!*` matches nothing, and `!\"key\": *` forbids a key",
        (Jsonm, "bigint" | "long" | "isize" | "i128") => "did you mean `integer`?",
        (Jsonm, "usize" | "uint" | "u128") => "did you mean `int`?",
        (Jsonm, "f32" | "f64" | "decimal") => "did you mean `number`?",
        (Jsonm, "none" | "nil") => "did you mean `null`?",
        (Jsonm, "unique") => "`unique` follows an array, as in `[(string)*] unique`",
        (Jsonm, "%") => "`%` follows a number word and its range, as in `int[0, 100] % 5`",
        (Jsonm, "=") => "only an optional key has a default, as in `\"key\"?: int = 1`",
        (Jsonm, "object" | "dict") => "`{*: *}` matches any object",
        (Jsonm, "array" | "list") => "`[*]` matches any array",
        (Jsonm, "real" | "double") => "did you mean `float`?",
        (Jspec, "float" | "double") => "did you mean `real`?",
        (Jsonm, "...") => "`*: *` allows further keys, and a last `*` further elements",
        (Rejson, "...") => "a last `_` allows further keys, and `_ *` further elements",
        (Jspec, "...") => "in an object, `...` is a member like any other, between commas",
        (Jsonm, "?") => "an optional key is written `\"key\"?: pattern`",
        (Jspec, "?") => "an optional key is written `(\"key\": term)x?-1`",
        (Rejson, "?") => "an optional key is written `\"key\": pattern ?`",
        (Jsonm | Jspec, "#") => "a comment starts with `//`",
        _ => return None,
    })
}

/// Advice for a word that resembles none of the `keywords`.
pub(super) fn choice_of(keywords: &[&str]) -> String {
    format!("write a string in double quotes, or one of: {}", keywords.join(", "))
}

/// Advice for `text`, which starts with a single quote.
pub(super) fn requoted(text: &str) -> String {
    match text[1..].split_once('\'').filter(|(inside, _)| !inside.contains(['\n', '\\'])) {
        Some((inside, _)) => format!("strings take double quotes: {}", quoted(inside)),
        None => "strings take double quotes (\")".to_owned(),
    }
}
