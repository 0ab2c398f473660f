//! `// jsonm: allow`, which silences the warnings of the next line.

use crate::Diagnostic;

/// Whether `// jsonm: allow` stands on the line before the one that `warning` points at.
pub fn is_allowed(warning: &Diagnostic) -> bool {
    let Some((source, span)) = warning.location() else { return false };
    let before = source.text.get(..span.start).unwrap_or_default();
    let Some(line_break) = before.rfind(['\n', '\r']) else { return false };
    let is_crlf = before[..=line_break].ends_with("\r\n");
    let above = &before[..line_break - usize::from(is_crlf)];
    let line = above.rsplit(['\n', '\r']).next().unwrap_or_default();
    line.match_indices("//").any(|(at, _)| is_allow_comment(&line[at..]))
}

/// A reason may follow, as in `// jsonm: allow, since the array holds one id`.
pub(crate) fn is_allow_comment(comment: &str) -> bool {
    let mut pieces = ["//", "jsonm:", "allow"].into_iter();
    let rest = pieces.try_fold(comment, |rest, piece| rest.trim_start().strip_prefix(piece));
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}
