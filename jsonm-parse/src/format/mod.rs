//! Prints a `.jsonm` or `.jspec` file in the one standard style.
//!
//! Only white space and trailing commas change. The front end supplies the tokens, `tokens` finds
//! the comments between them, `layout` says where a line may break, and `print` chooses the breaks.
//! Comments keep their order, so documentation stays with what it documents.

mod gap;
mod layout;
mod print;
mod tokens;

use crate::{Diagnostic, Language, Source, front, limits::MAX_FILE_BYTES};

/// The text of `source` in the standard style, with LF line endings. Imports are not read.
///
/// ```
/// use jsonm_parse::{Language, Source, format::format};
///
/// let source = Source::new("a.jsonm", r#"{"id":int[1,),"tags"?:[ (string)* ],}"#);
/// let formatted = format(&source, Language::Jsonm).unwrap();
/// assert_eq!(formatted, "{ \"id\": int[1, ), \"tags\"?: [(string)*] }\n");
/// ```
///
/// # Errors
///
/// The first syntax error, a language that has no standard style, or a result that is too large
/// to be read back.
pub fn format(source: &Source, language: Language) -> Result<String, Diagnostic> {
    let name = &source.name;
    if !can_format(language) {
        let message = format!("`{name}` is not a `.jsonm` or `.jspec` file");
        return Err(Diagnostic::unplaced(message).with_help("only those can be formatted"));
    }
    let tokens = tokens::with_comments(&source.text, &front::tokens(source, language)?);
    print::print(&tokens, &layout::layout(&tokens, language), MAX_FILE_BYTES).ok_or_else(|| {
        let limit = MAX_FILE_BYTES >> 20;
        let message = format!("formatted, `{name}` would be larger than the limit of {limit} MiB");
        Diagnostic::unplaced(message)
    })
}

/// Whether [`format()`] knows the language.
pub fn can_format(language: Language) -> bool {
    matches!(language, Language::Jsonm | Language::Jspec)
}
