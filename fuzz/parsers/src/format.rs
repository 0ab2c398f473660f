//! The formatter.

use jsonm_parse::{Language, Loader, Source, format, pattern::Node};

/// If `text` can be formatted as `.jsonm` or as JSPEC, then the result has the same tokens, comments
/// and IR, and formatting it again changes nothing. What compiles can be formatted.
pub fn format(text: &[u8]) {
    let Ok(text) = str::from_utf8(text) else { return };
    for language in [Language::Jsonm, Language::Jspec] {
        let run = |text: &str| format::format(&Source::new("<input>", text), language);
        let formatted = match run(text) {
            Ok(formatted) => formatted,
            Err(fault) => {
                assert!(fault.to_string().starts_with("error"));
                assert_eq!(meaning(text, language), None, "{fault}");
                continue;
            }
        };
        assert_eq!(run(&formatted).unwrap(), formatted);
        assert_eq!(ink(&formatted), ink(text), "{formatted}");
        assert_eq!(meaning(&formatted, language), meaning(text, language), "{formatted}");
    }
}

/// The text without what the formatter may add or remove.
fn ink(text: &str) -> String {
    text.replace(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '\u{feff}'), "")
}

/// The nodes of the pattern's IR, if it compiles.
fn meaning(text: &str, language: Language) -> Option<String> {
    let mut loader = Loader::new();
    loader.load_source(Source::new("<input>", text), language).ok()?;
    let mut nodes = Vec::from_iter(loader.finish_as_written().nodes().map(|(_, it)| it.clone()));
    let mut defaults = Vec::new();
    // A default holds its position in the text.
    for node in &mut nodes {
        let Node::Object(object) = node else { continue };
        defaults.extend(object.fields.iter_mut().map(|it| it.default.take().map(|it| it.json)));
    }
    Some(format!("{nodes:?} {defaults:?}"))
}
