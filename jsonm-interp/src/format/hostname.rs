//! Host names by RFC 1123, whose `xn--` labels follow IDNA2008: RFC 5891, 5892 and 5893.
//!
//! The rules are worked out from Unicode's properties. The runtime has a table instead, which the
//! test in this file writes.

use std::sync::LazyLock;

use regex::Regex;
use unicode_bidi::{BidiClass, bidi_class};
use unicode_joining_type::{JoiningType, get_joining_type};
use unicode_normalization::{UnicodeNormalization, char::canonical_combining_class};

use super::{LABEL, whole};

static NAME: LazyLock<Regex> = LazyLock::new(|| whole(&format!(r"{LABEL}(\.{LABEL})*")));
static MARK: LazyLock<Regex> = LazyLock::new(|| whole(r"\pM"));
static GREEK: LazyLock<Regex> = LazyLock::new(|| whole(r"\p{sc=Greek}"));
static HEBREW: LazyLock<Regex> = LazyLock::new(|| whole(r"\p{sc=Hebrew}"));
static JAPANESE: LazyLock<Regex> = LazyLock::new(|| whole(r"[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]"));

/// RFC 5892's letters and digits in Unicode 15.1, less what it ignores and its exceptions.
static LETTER_OR_DIGIT: LazyLock<Regex> = LazyLock::new(|| {
    let letters = r"[\p{Ll}\p{Lu}\p{Lo}\p{Nd}\p{Lm}\p{Mn}\p{Mc}&&\p{age=15.1}]";
    let ignored = r"\p{Changes_When_Casefolded}\p{Default_Ignorable_Code_Point}";
    let blocks = r"\u20D0-\u20FF\x{1D100}-\x{1D24F}\u1100-\u11FF\uA960-\uA97F\uD7B0-\uD7FF";
    let exceptions = r"\u0640\u07FA\u302E\u302F\u3031-\u3035\u303B";
    whole(&format!("[{letters}--[{ignored}{blocks}{exceptions}]]"))
});

/// What RFC 5892 allows besides, in some contexts or in all.
const EXCEPTIONS: &str =
    "-ßς\u{6fd}\u{6fe}\u{f0b}\u{3007}\u{b7}\u{375}\u{5f3}\u{5f4}\u{30fb}\u{200c}\u{200d}";

pub(super) fn is_hostname(text: &str) -> bool {
    let is_valid_label = |label: &str| {
        label.strip_prefix("xn--").is_none_or(|rest| decode(rest).is_some_and(|it| is_u_label(&it)))
    };
    text.len() <= 253 && NAME.is_match(text) && text.to_lowercase().split('.').all(is_valid_label)
}

/// Punycode, by RFC 3492.
fn decode(punycode: &str) -> Option<Vec<char>> {
    const DIGITS: &str = "abcdefghijklmnopqrstuvwxyz0123456789";
    let delimiter = punycode.rfind('-').filter(|&at| at > 0);
    let mut output: Vec<char> = punycode[..delimiter.unwrap_or(0)].chars().collect();
    let mut input = punycode[delimiter.map_or(0, |at| at + 1)..].chars().peekable();
    let (mut code, mut index, mut bias, mut damp) = (128_u64, 0, 72, 700);
    while input.peek().is_some() {
        let (mut delta, mut weight, mut level) = (0, 1, 36_u64);
        loop {
            let digit = DIGITS.find(input.next()?)? as u64;
            let threshold = level.saturating_sub(bias).clamp(1, 26);
            delta = Some(delta + digit * weight).filter(|&delta| delta <= u32::MAX.into())?;
            if digit < threshold {
                break;
            }
            (weight, level) = (weight * (36 - threshold), level + 36);
        }
        let slots = output.len() as u64 + 1;
        (code, index) = (code + (index + delta) / slots, (index + delta) % slots);
        output.insert(index as usize, char::from_u32(code.try_into().ok()?)?);
        index += 1;
        (delta, level) = (delta / damp + delta / damp / slots, 0);
        while delta > 35 * 26 / 2 {
            (delta, level) = (delta / 35, level + 36);
        }
        (bias, damp) = (level + 36 * delta / (delta + 38), 2);
    }
    Some(output)
}

fn is_in(class: &Regex, c: char) -> bool {
    class.is_match(c.encode_utf8(&mut [0; 4]))
}

fn is_allowed(c: char) -> bool {
    EXCEPTIONS.contains(c) || is_in(&LETTER_OR_DIGIT, c) && c.nfkc().eq([c])
}

fn is_virama(c: char) -> bool {
    canonical_combining_class(c) == 9
}

fn is_u_label(label: &[char]) -> bool {
    let (Some(&first), Some(&last)) = (label.first(), label.last()) else { return false };
    let has_bad_hyphen = first == '-' || last == '-' || label.get(2..4) == Some(&['-', '-']);
    !has_bad_hyphen
        && !is_in(&MARK, first)
        && label.iter().enumerate().all(|(at, &c)| is_allowed(c) && meets_context_rule(label, at))
        && meets_bidi_rule(label)
}

fn meets_context_rule(label: &[char], at: usize) -> bool {
    use JoiningType::{DualJoining, LeftJoining, RightJoining, Transparent};
    let (previous, next) = (label[..at].last().copied(), label.get(at + 1).copied());
    let joining = |side: &mut dyn Iterator<Item = &char>| {
        side.map(|&c| get_joining_type(c)).find(|kind| *kind != Transparent)
    };
    let lacks = |digits: std::ops::RangeInclusive<char>| !label.iter().any(|c| digits.contains(c));
    match label[at] {
        '\u{200c}' | '\u{200d}' if previous.is_some_and(is_virama) => true,
        '\u{200c}' => {
            matches!(joining(&mut label[..at].iter().rev()), Some(LeftJoining | DualJoining))
                && matches!(joining(&mut label[at + 1..].iter()), Some(RightJoining | DualJoining))
        }
        '\u{200d}' => false,
        '\u{b7}' => (previous, next) == (Some('l'), Some('l')),
        '\u{375}' => next.is_some_and(|c| is_in(&GREEK, c)),
        '\u{5f3}' | '\u{5f4}' => previous.is_some_and(|c| is_in(&HEBREW, c)),
        '\u{30fb}' => label.iter().any(|&c| is_in(&JAPANESE, c)),
        '\u{660}'..='\u{669}' => lacks('\u{6f0}'..='\u{6f9}'),
        '\u{6f0}'..='\u{6f9}' => lacks('\u{660}'..='\u{669}'),
        _ => true,
    }
}

fn meets_bidi_rule(label: &[char]) -> bool {
    use BidiClass::{AL, AN, BN, CS, EN, ES, ET, NSM, ON, R};
    let classes: Vec<_> = label.iter().map(|&c| bidi_class(c)).collect();
    if !classes.iter().any(|class| matches!(class, R | AL | AN)) {
        return true;
    }
    matches!(classes[0], R | AL)
        && classes.iter().all(|class| [R, AL, AN, EN, ES, CS, ET, ON, BN, NSM].contains(class))
        && matches!(classes.iter().rfind(|class| **class != NSM), Some(R | AL | EN | AN))
        && !(classes.contains(&EN) && classes.contains(&AN))
}

#[cfg(test)]
mod tests {
    use std::{env, fs};

    use super::*;

    /// The bits that the runtime's `idna` module names, from the lowest.
    fn properties(c: char) -> u16 {
        if !is_allowed(c) {
            return 0;
        }
        let (joining, direction) = (get_joining_type(c), bidi_class(c));
        let bits = [
            true,
            is_in(&MARK, c),
            is_virama(c),
            is_in(&GREEK, c),
            is_in(&HEBREW, c),
            is_in(&JAPANESE, c),
            matches!(joining, JoiningType::LeftJoining | JoiningType::DualJoining),
            matches!(joining, JoiningType::RightJoining | JoiningType::DualJoining),
            joining == JoiningType::Transparent,
            direction == BidiClass::L,
            matches!(direction, BidiClass::R | BidiClass::AL),
            direction == BidiClass::AN,
            direction == BidiClass::EN,
            direction == BidiClass::NSM,
        ];
        bits.iter().rev().fold(0, |all, &bit| all << 1 | u16::from(bit))
    }

    fn table() -> String {
        let (mut kinds, mut ranges) = (vec![0], Vec::<(u32, usize)>::new());
        // Nothing is allowed past the third plane of ideographs.
        for code in 0x80..=0x4_0000 {
            let bits = char::from_u32(code).map_or(0, properties);
            let kind = kinds.iter().position(|&known| known == bits).unwrap_or_else(|| {
                kinds.push(bits);
                kinds.len() - 1
            });
            match ranges.last_mut() {
                Some((length, last)) if *last == kind => *length += 1,
                _ => ranges.push((1, kind)),
            }
        }
        let packed = |(length, kind): &(u32, usize)| {
            format!("{length}{}{}", "z".repeat(kind / 25), char::from(b'a' + (kind % 25) as u8))
        };
        let lines: Vec<String> =
            ranges.chunks(32).map(|line| line.iter().map(packed).collect()).collect();
        let rows: Vec<String> = kinds
            .chunks(10)
            .map(|row| row.iter().map(|bits| format!(" {bits:#06x},")).collect())
            .collect();
        format!(
            "//! @generated by `JSONM_UPDATE=1 cargo test -p jsonm-interp --lib idna_table`.\n\
             //!\n\
             //! Derived from the Unicode Character Database, © Unicode, Inc. See `LICENSE-UNICODE`.\n\n\
             use crate::regex::Codes;\n\n\
             /// The properties of each kind of character.\n\
             pub(super) static KINDS: [super::Properties; {}] = [\n   {}\n];\n\n\
             /// The kind of each character beyond ASCII.\n\
             pub(super) static CODES: Codes<{}> = Codes::new(\"\\\n    {}\");\n",
            kinds.len(),
            rows.join("\n   "),
            ranges.len(),
            lines.join("\\\n    "),
        )
    }

    #[test]
    fn the_runtimes_idna_table_is_current() {
        // A link to the runtime's file, so that a package has a copy of it.
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/idna_table.txt");
        let table = table();
        if env::var_os("JSONM_UPDATE").is_some() {
            fs::write(path, &table).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == table, "set JSONM_UPDATE=1 to write {path}");
    }
}
