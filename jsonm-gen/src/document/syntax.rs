//! Says why a text is not JSON, in terms of what its author is likely to have done.

use super::{Document, Encoding, Problem};

const SAVE_AS_UTF8: &str = "save the file as UTF-8";
const ONE_LINE_EACH: &str = "in JSON Lines, each document must be whole and on one line";
const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];
const SMART_QUOTES: [char; 8] = ['“', '”', '„', '‟', '‘', '’', '«', '»'];

/// The document as text.
pub fn text<'a>(document: &Document<'a>) -> Result<&'a str, Problem> {
    let refuse = |at: usize, cause: &str, help| Err(invalid(at, cause).with_help(help));
    match (document.encoding, str::from_utf8(document.bytes)) {
        (Encoding::Utf32, _) => refuse(0, "the file is UTF-32 or is not text", SAVE_AS_UTF8),
        (Encoding::Compressed(tool), _) => {
            refuse(0, &format!("the file is compressed with {tool}"), "unpack it first")
        }
        (_, Ok(text)) => Ok(text),
        (Encoding::Utf16, Err(error)) => {
            refuse(error.valid_up_to(), "half a character in a UTF-16 file", SAVE_AS_UTF8)
        }
        (Encoding::Utf8, Err(error)) if error.error_len().is_none() => {
            let cause = "the text ends in the middle of a UTF-8 character";
            refuse(error.valid_up_to(), cause, "it is cut short, or uses a legacy code page")
        }
        (Encoding::Utf8, Err(error)) => {
            let byte = document.bytes[error.valid_up_to()];
            let cause = format!(
                "byte 0x{byte:02X} is not UTF-8: \
                 the file seems to use a legacy code page such as Windows-1252"
            );
            refuse(error.valid_up_to(), &cause, SAVE_AS_UTF8)
        }
    }
}

/// Why `text`, which the runtime has refused, is not JSON.
pub fn explain(text: &str, is_line: bool) -> Problem {
    // With some of its features on, `serde_json` gives keys that start so a meaning of their own.
    let harmless = text.replace("$serde_json::", "_serde_json::");
    match serde_json::from_str::<serde_json::Value>(&harmless) {
        Err(error) => explain_error(text, &error, is_line),
        Ok(_) => {
            let error = jsonm_runtime::parse_value(text.as_bytes()).err();
            let at = error.as_ref().and_then(|error| error.offset()).unwrap_or(0);
            invalid(at, &format!("expected {}", error.as_ref().map_or("JSON", |it| it.expected())))
        }
    }
}

/// The problem behind `error`, which `serde_json` found in `text`.
fn explain_error(text: &str, error: &serde_json::Error, is_line: bool) -> Problem {
    // The kind of an error is told by its text alone.
    let message = error.to_string();
    let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
    if error.is_eof() {
        return cut_short(text, reason, is_line);
    }
    let at = offset(text, error);
    let (before, after) = text.split_at(at);
    if reason.starts_with("recursion limit") {
        return Problem::syntax(at, "arrays and objects nest deeper than the limit of 127");
    }
    let known = match open_string(before) {
        Some(open) => in_string(text, open, at, reason),
        None => odd_character(after, at).or_else(|| bad_structure(before, after, reason, is_line)),
    };
    known.unwrap_or_else(|| invalid(at, reason))
}

fn invalid(at: usize, cause: &str) -> Problem {
    Problem::syntax(at, format!("invalid JSON: {cause}"))
}

/// `serde_json` counts lines by LF, and columns in bytes from 1.
fn offset(text: &str, error: &serde_json::Error) -> usize {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Where the string starts in which `text` ends, if it ends in one.
fn open_string(text: &str) -> Option<usize> {
    let mut open = None;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => open = open.xor(Some(at)),
            b'\\' => drop(bytes.next()),
            _ => {}
        }
    }
    open
}

fn cut_short(text: &str, reason: &str, is_line: bool) -> Problem {
    let end = text.trim_end_matches(SPACE).len();
    if end == 0 {
        return invalid(0, "the text is empty");
    }
    if let Some(problem) = open_string(text).and_then(|open| smart_close(text, open, end)) {
        return problem;
    }
    let inside = reason.trim_start_matches("EOF while parsing ").replace("a list", "an array");
    let problem = invalid(end, &format!("the text ends in the middle of {inside}"));
    Problem { help: is_line.then_some(ONE_LINE_EACH), ..problem }
}

fn in_string(text: &str, open: usize, at: usize, reason: &str) -> Option<Problem> {
    let first = text[at..].chars().next()?;
    Some(if reason.contains("surrogate") || reason.contains("end of hex escape") {
        let escape = text[..at].rfind("\\u").unwrap_or(at);
        invalid(escape, "a `\\u` escape of half a surrogate pair")
    } else if reason.contains("escape") {
        invalid(at, "an invalid escape").with_help("write a backslash as `\\\\`")
    } else if matches!(first, '\n' | '\r') {
        smart_close(text, open, at).unwrap_or_else(|| {
            invalid(at, "a line break in a string").with_help("close the string, or write `\\n`")
        })
    } else if first.is_control() {
        let cause = format!("the control character U+{:04X} in a string", u32::from(first));
        invalid(at, &cause).with_help("write it as an escape, such as `\\t` or `\\u001b`")
    } else {
        return None;
    })
}

/// A string from `open` that is still open at `end` may have been closed by the wrong quote.
fn smart_close(text: &str, open: usize, end: usize) -> Option<Problem> {
    let at = open + text.get(open..end)?.rfind(['“', '”'])?;
    odd_character(&text[at..], at)
}

/// The problem, if the `text` from `at` on starts with what JSON never has between tokens.
fn odd_character(text: &str, at: usize) -> Option<Problem> {
    let first = text.chars().next()?;
    let is_invisible =
        matches!(first, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let (cause, help) = if SMART_QUOTES.contains(&first) {
        (format!("a smart quote, {first}"), "use straight double quotes, \"like this\"")
    } else if first == '\'' {
        ("a single quote".into(), "strings and keys need double quotes")
    } else if ["//", "/*", "#"].iter().any(|start| text.starts_with(start)) {
        ("a comment".into(), "JSON has no comments; remove it")
    } else if text.starts_with("```") {
        ("a Markdown code fence".into(), "keep only the JSON between the fences")
    } else if !SPACE.contains(&first)
        && (is_invisible || first.is_whitespace() || first.is_control())
    {
        let cause = format!("the invisible character U+{:04X}", u32::from(first));
        (cause, "remove it, or put a plain space there")
    } else {
        return None;
    };
    Some(invalid(at, &cause).with_help(help))
}

fn bad_structure(before: &str, after: &str, reason: &str, is_line: bool) -> Option<Problem> {
    let at = before.len();
    let in_word = |c: char| c.is_alphanumeric() || "_$+-.".contains(c);
    let word_start = before.trim_end_matches(in_word).len();
    let word = format!("{}{}", &before[word_start..], after.split(|c| !in_word(c)).next()?);
    let starts_value = after.starts_with(|c: char| "{[\"-tfn".contains(c) || c.is_ascii_digit());
    Some(match reason {
        "trailing comma" => invalid(before.rfind(',')?, "a trailing comma").with_help("remove it"),
        "trailing characters" if after.trim_end_matches(SPACE) == "," => {
            invalid(at, "a trailing comma after the document").with_help("remove it")
        }
        "trailing characters" if after.starts_with(':') => {
            let help = if is_line { ONE_LINE_EACH } else { "put the members between `{` and `}`" };
            invalid(at, "a key outside any object").with_help(help)
        }
        "trailing characters" if starts_value => {
            invalid(at, "several documents; a second one starts here").with_help(if is_line {
                "put each on a line of its own"
            } else {
                "if there is one document per line, add `--lines`"
            })
        }
        "key must be a string" if !word.is_empty() => {
            invalid(at, "an unquoted key").with_help("put it in double quotes")
        }
        "expected value" if at == 0 && after.starts_with('<') => {
            invalid(at, "the text looks like HTML or XML")
        }
        "expected value" | "expected ident" | "invalid number" if !word.is_empty() => {
            bad_word(word_start, &word)
        }
        _ if reason.starts_with("expected `") => {
            // A string that runs past a smart quote ends at the next string's opening quote.
            let open = before.strip_suffix('"').and_then(open_string)?;
            smart_close(before, open, at)?
        }
        _ => return None,
    })
}

fn bad_word(at: usize, word: &str) -> Problem {
    let (cause, help) = match word.trim_start_matches(['+', '-']).to_lowercase().as_str() {
        "nan" | "inf" | "infinity" => ("NaN or an infinity", "write `null` or a string instead"),
        "true" | "false" | "null" | "none" | "nil" | "undefined" => {
            ("a word from another language", "JSON's are `true`, `false` and `null`")
        }
        rest if rest.starts_with(char::is_alphabetic) => {
            ("an unquoted string", "put it in double quotes")
        }
        _ => {
            ("an invalid number", "write it like `-0.5` or `12e3`, with no `+` or extra zero first")
        }
    };
    Problem { span: at..at + word.len(), ..invalid(at, cause).with_help(help) }
}
