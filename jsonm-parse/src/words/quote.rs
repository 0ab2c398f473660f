//! Makes text from a pattern fit to show: short, on one line, and harmless to a terminal.

/// The most characters of a word or a string that a message repeats.
const MAX_SHOWN: usize = 40;

/// Whether showing `c` could break a line, move the cursor or reorder the text around it.
pub(crate) fn is_disruptive(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// `text` with its disruptive characters written as JSON escapes.
pub(crate) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            c if is_disruptive(c) => out.push_str(&format!("\\u{:04x}", u32::from(c))),
            c => out.push(c),
        }
    }
    out
}

/// The first `limit` characters of `text`, and an ellipsis if there are more.
pub fn shortened(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `text` between backticks, shortened.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", shortened(text, MAX_SHOWN))
}

/// `text` as a JSON string on one line, shortened if it is long.
pub fn quoted(text: &str) -> String {
    let text = shortened(text, MAX_SHOWN).replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped(&text))
}

/// The candidate that `word` is most likely a misspelling of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > MAX_SHOWN {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = word.len().div_ceil(3);
    let short = candidates.into_iter().filter(|candidate| candidate.len() <= 2 * MAX_SHOWN);
    let near = short.filter_map(|candidate| {
        let lower = candidate.to_lowercase();
        let distance = strsim::osa_distance(&word, &lower);
        let is_prefix = lower.starts_with(&word) || word.starts_with(&lower);
        let abbreviates = is_prefix && word.len().min(lower.len()) >= 3;
        (distance <= tolerance || abbreviates).then_some((distance, candidate))
    });
    near.min().map(|(_, candidate)| candidate)
}
