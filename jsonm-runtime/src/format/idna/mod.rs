//! Which labels beyond ASCII a host name may have, by IDNA2008. Normalization is not checked.

#[rustfmt::skip]
mod table;

use crate::regex::FIRST_WIDE;

/// What the rules ask about a character, with a bit for each property.
type Properties = u16;

/// RFC 5892 allows it, perhaps only beside certain others. Any other character has no property.
const ALLOWED: Properties = 1;
const MARK: Properties = 1 << 1;
const VIRAMA: Properties = 1 << 2;
const GREEK: Properties = 1 << 3;
const HEBREW: Properties = 1 << 4;
/// Hiragana, Katakana or Han.
const JAPANESE: Properties = 1 << 5;
// Its joining type.
const JOINS_NEXT: Properties = 1 << 6;
const JOINS_PREVIOUS: Properties = 1 << 7;
const TRANSPARENT: Properties = 1 << 8;
// Its bidirectional class.
const LEFT_TO_RIGHT: Properties = 1 << 9;
const RIGHT_TO_LEFT: Properties = 1 << 10;
const ARABIC_NUMBER: Properties = 1 << 11;
const EUROPEAN_NUMBER: Properties = 1 << 12;
const NONSPACING: Properties = 1 << 13;

/// Whether `c` has any of `wanted`.
fn has(c: char, wanted: Properties) -> bool {
    let properties = match c {
        'a'..='z' => ALLOWED | LEFT_TO_RIGHT,
        '0'..='9' => ALLOWED | EUROPEAN_NUMBER,
        '-' => ALLOWED,
        ..='\x7f' => 0,
        _ => table::KINDS[usize::from(table::CODES.of(c) - FIRST_WIDE)],
    };
    properties & wanted != 0
}

/// The checks of RFC 5891, section 4.2.
pub(super) fn is_valid(label: &[char]) -> bool {
    !matches!(label, ['-', ..] | [.., '-'] | [_, _, '-', '-', ..])
        && label.first().is_some_and(|&first| !has(first, MARK))
        && (0..label.len()).all(|at| has(label[at], ALLOWED) && fits_context(label, at))
        && has_one_direction(label)
}

/// The rules of RFC 5892, appendix A, for the character at `at`.
fn fits_context(label: &[char], at: usize) -> bool {
    let (before, after) = (&label[..at], &label[at + 1..]);
    let follows = |wanted| before.last().is_some_and(|&c| has(c, wanted));
    let is_solid = |c: &&char| !has(**c, TRANSPARENT);
    match label[at] {
        '\u{200c}' => {
            follows(VIRAMA)
                || before.iter().rfind(is_solid).is_some_and(|&c| has(c, JOINS_NEXT))
                    && after.iter().find(is_solid).is_some_and(|&c| has(c, JOINS_PREVIOUS))
        }
        '\u{200d}' => follows(VIRAMA),
        '\u{b7}' => before.last() == Some(&'l') && after.first() == Some(&'l'),
        '\u{375}' => after.first().is_some_and(|&c| has(c, GREEK)),
        '\u{5f3}' | '\u{5f4}' => follows(HEBREW),
        '\u{30fb}' => label.iter().any(|&c| has(c, JAPANESE)),
        '\u{660}'..='\u{669}' => !label.iter().any(|c| ('\u{6f0}'..='\u{6f9}').contains(c)),
        _ => true,
    }
}

/// The rule of RFC 5893, for a label with any text that is written from right to left.
fn has_one_direction(label: &[char]) -> bool {
    let any = |wanted| label.iter().any(|&c| has(c, wanted));
    let last = label.iter().rfind(|&&c| !has(c, NONSPACING));
    !any(RIGHT_TO_LEFT | ARABIC_NUMBER)
        || has(label[0], RIGHT_TO_LEFT)
            && !any(LEFT_TO_RIGHT)
            && last.is_some_and(|&c| has(c, RIGHT_TO_LEFT | ARABIC_NUMBER | EUROPEAN_NUMBER))
            && !(any(ARABIC_NUMBER) && any(EUROPEAN_NUMBER))
}
