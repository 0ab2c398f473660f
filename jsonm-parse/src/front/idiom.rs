//! Advice for those who write one language with the habits of another.

use crate::Language::{self, Jsonm, Jspec, Rejson};

/// How `language` says what `token`, which it does not allow here, means elsewhere.
pub(super) fn translation(language: Language, token: &str) -> Option<&'static str> {
    Some(match (language, token) {
        (Jsonm | Jspec, "any" | "_") => "`*` matches any value",
        (Rejson, "*") => "`_` matches any value, and `*` follows a whole array entry",
        (Jsonm, "object") => "`{*: *}` matches any object",
        (Jsonm, "array") => "`[*]` matches any array",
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
