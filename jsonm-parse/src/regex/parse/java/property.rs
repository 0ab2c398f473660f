//! The sets that Java names: `\d` and its kin, and everything under `\p`.

use super::Flags;
use crate::regex::{CharSet, Dialect, form::unicode};

/// The POSIX names, each with the ends of its ASCII ranges.
const POSIX: [(&str, &str); 13] = [
    ("ASCII", "\0\x7f"),
    ("Alnum", "09AZaz"),
    ("Alpha", "AZaz"),
    ("Blank", "\t\t  "),
    ("Cntrl", "\0\x1f\x7f\x7f"),
    ("Digit", "09"),
    ("Graph", "!~"),
    ("Lower", "az"),
    ("Print", " ~"),
    ("Punct", "!/:@[`{~"),
    ("Space", "\t\r  "),
    ("Upper", "AZ"),
    ("XDigit", "09AFaf"),
];

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo LC M Mn Me Mc N Nd Nl No Z Zs Zl Zp Cc Cf Co \
    P Pd Ps Pe Pc Po Pi Pf S Sm Sc Sk So";

/// Each property that has changed for characters of Unicode 13, up to Unicode 16: the characters
/// that it has gained since, and those that it has lost.
const REVISED: [(&str, &str, &str); 11] = [
    ("ALPHABETIC", r"\u0363-\u036f\u0c04\u0f82\u0f83\u1dd3-\u1de6\x{11080}\x{11081}", ""),
    ("LOWERCASE", r"\u10fc\uab69", ""),
    ("Cased", r"\u10fc\uab69", ""),
    ("Bidi_Mirrored", r"\u226d", ""),
    ("ID_Continue", r"\u30fb\uff65", ""),
    ("gc=Mn", "", r"\u1734\x{1171e}"),
    ("gc=Mc", r"\u1734\x{1171e}", ""),
    ("sc=HAN", r"\x{16fe2}\x{16fe3}", ""),
    ("sc=HANI", r"\x{16fe2}\x{16fe3}", ""),
    ("sc=COMMON", "", r"\x{16fe2}\x{16fe3}"),
    ("sc=ZYYY", "", r"\x{16fe2}\x{16fe3}"),
];

fn class(members: &str) -> CharSet {
    let members = REVISED.iter().fold(members.to_owned(), |members, (name, gained, lost)| {
        let property = format!(r"\p{{{name}}}");
        let less = if gained.is_empty() { String::new() } else { format!("--[{gained}]") };
        members.replace(&property, &format!("[{property}{lost}{less}]"))
    });
    unicode::class(&members, Dialect::Java)
}

fn unassigned() -> CharSet {
    unicode::assigned(Dialect::Java).complement()
}

/// `\w` under `(?U)`.
pub(super) fn word() -> CharSet {
    class(r"\p{ALPHABETIC}\pM\p{Nd}\p{Pc}\p{Join_Control}")
}

pub(super) fn vertical_space() -> CharSet {
    CharSet::between("\n\r\u{85}\u{85}\u{2028}\u{2029}")
}

/// The set that a backslash and this small letter stand for.
pub(super) fn shorthand(letter: char, flags: Flags) -> Option<CharSet> {
    Some(match letter {
        'd' => return named("Digit", flags),
        's' => return named("Space", flags),
        'w' if flags.unicode_classes => word(),
        'w' => CharSet::between("09AZ__az"),
        'h' => CharSet::of(" \t\u{a0}\u{1680}\u{180e}\u{202f}\u{205f}\u{3000}")
            .union(&CharSet::between("\u{2000}\u{200a}")),
        'v' => vertical_space(),
        _ => return None,
    })
}

/// `\p{name}`
pub(super) fn named(name: &str, flags: Flags) -> Option<CharSet> {
    if let Some((key, value)) = name.split_once('=') {
        return match key.to_ascii_lowercase().as_str() {
            "sc" | "script" => script(value),
            "gc" | "general_category" => plain(value, flags),
            _ => None,
        };
    }
    if let Some(name) = name.strip_prefix("Is") {
        let capitals = name.to_ascii_uppercase();
        return binary(&capitals, flags)
            .or_else(|| unicode_posix(&capitals, flags))
            .or_else(|| plain(name, flags))
            .or_else(|| script(name));
    }
    let unicode = flags.unicode_classes.then(|| unicode_posix(&name.to_ascii_uppercase(), flags));
    unicode.flatten().or_else(|| plain(name, flags))
}

/// What to say of a name that [`named`] does not know.
pub(super) fn complaint(name: &str) -> String {
    let key = name.split_once('=').map(|(key, _)| key.to_ascii_lowercase());
    if name.starts_with("In") || matches!(key.as_deref(), Some("blk" | "block")) {
        r"names a Unicode block, which is not supported: use a range, or a script such as `\p{IsGreek}`"
            .to_owned()
    } else if named(&format!("Is{name}"), Flags::default()).is_some() {
        format!(r"is not a property in Java's regexes: write `\p{{Is{name}}}`")
    } else {
        "is not a supported property".to_owned()
    }
}

/// A general category, an ASCII POSIX class, or a method of `java.lang.Character`.
fn plain(name: &str, flags: Flags) -> Option<CharSet> {
    let name = match name {
        "Lu" | "Ll" | "Lt" if flags.ignore_case => "LC",
        "Lower" | "Upper" if flags.ignore_case => "Alpha",
        _ => name,
    };
    if let Some((_, ends)) = POSIX.iter().find(|(posix, _)| *posix == name) {
        return Some(CharSet::between(ends));
    }
    let ignorable = r"\x00-\x08\x0e-\x1b\x7f-\x9f\p{Cf}";
    Some(match name {
        _ if CATEGORIES.split(' ').any(|category| category == name) => {
            class(&format!(r"\p{{gc={name}}}"))
        }
        "Cn" => unassigned(),
        "Cs" => CharSet::default(),
        "C" => class(r"\pC").union(&unassigned()),
        "L1" => CharSet::new([(0, 0xff)]),
        "all" => CharSet::all(),
        "LD" | "javaLetterOrDigit" => class(r"\pL\p{Nd}"),
        "javaLowerCase" | "javaUpperCase" | "javaTitleCase" | "javaAlphabetic"
        | "javaIdeographic" | "javaLetter" => {
            return binary(&name["java".len()..].to_ascii_uppercase(), flags);
        }
        "javaDigit" => class(r"\p{Nd}"),
        "javaDefined" => unassigned().complement(),
        "javaSpaceChar" => class(r"\pZ"),
        "javaWhitespace" => class(r"\t-\r\x1c-\x1f[\pZ--[\xa0\u2007\u202f]]"),
        "javaISOControl" => class(r"\p{Cc}"),
        "javaMirrored" => class(r"\p{Bidi_Mirrored}"),
        "javaIdentifierIgnorable" => class(ignorable),
        "javaJavaIdentifierStart" => class(r"\pL\p{Nl}\p{Sc}\p{Pc}"),
        "javaJavaIdentifierPart" => {
            class(&format!(r"\pL\p{{Nl}}\p{{Sc}}\p{{Pc}}\p{{Nd}}\p{{Mc}}\p{{Mn}}{ignorable}"))
        }
        "javaUnicodeIdentifierStart" => class(r"\p{ID_Start}\u2e2f"),
        "javaUnicodeIdentifierPart" => class(&format!(r"\p{{ID_Continue}}\u2e2f{ignorable}")),
        _ => return None,
    })
}

/// A binary property, by its name in capitals.
fn binary(name: &str, flags: Flags) -> Option<CharSet> {
    Some(match name {
        "LOWERCASE" | "UPPERCASE" | "TITLECASE" if flags.ignore_case => class(r"\p{Cased}"),
        "ALPHABETIC" | "CONTROL" | "IDEOGRAPHIC" | "JOINCONTROL" | "JOIN_CONTROL" | "LETTER"
        | "LOWERCASE" | "UPPERCASE" | "PUNCTUATION" | "WHITESPACE" | "WHITE_SPACE" => {
            class(&format!(r"\p{{{name}}}"))
        }
        "TITLECASE" => class(r"\p{Lt}"),
        "ASSIGNED" => unassigned().complement(),
        "HEXDIGIT" | "HEX_DIGIT" => class(r"\p{Nd}\p{Hex_Digit}"),
        "NONCHARACTERCODEPOINT" | "NONCHARACTER_CODE_POINT" => {
            return unicode::latest(r"\p{Noncharacter_Code_Point}");
        }
        "WORD" => word(),
        _ => return None,
    })
}

/// A POSIX class over all of Unicode, by its name in capitals.
fn unicode_posix(name: &str, flags: Flags) -> Option<CharSet> {
    let property = match name {
        "ALPHA" => "ALPHABETIC",
        "LOWER" => "LOWERCASE",
        "UPPER" => "UPPERCASE",
        "SPACE" => "WHITE_SPACE",
        "PUNCT" => "PUNCTUATION",
        "XDIGIT" => "HEX_DIGIT",
        "CNTRL" => "CONTROL",
        "ALNUM" => return Some(class(r"\p{ALPHABETIC}\p{Nd}")),
        "DIGIT" => return Some(class(r"\p{Nd}")),
        "BLANK" => return Some(class(r"\p{Zs}\t")),
        "GRAPH" => return Some(class(r"^\pZ\p{Cc}")),
        "PRINT" => return Some(class(r"^\p{Zl}\p{Zp}\p{Cc}")),
        _ => return None,
    };
    binary(property, flags)
}

fn script(name: &str) -> Option<CharSet> {
    let name = name.to_ascii_uppercase();
    let is_word = name.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    is_word.then(|| class(&format!(r"\p{{sc={name}}}"))).filter(|set| !set.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_revisions_are_those_of_the_tables_at_hand() {
        let knows = |version| unicode::latest(&format!(r"\p{{age={version}}}")).is_some();
        assert!(knows("16.0") && !knows("17.0"), "add what the new Unicode changed to `REVISED`");
        for (name, gained, lost) in REVISED {
            let now = unicode::latest(&format!(r"\p{{{name}}}")).expect(name);
            let [gained, lost] = [gained, lost].map(|it| unicode::latest(it).unwrap_or_default());
            assert!(gained.without(&now).is_empty() && lost.is_disjoint(&now), "{name}");
            let then = class(&format!(r"\p{{{name}}}"));
            assert!(lost.without(&then).is_empty() && gained.is_disjoint(&then), "{name}");
        }
    }
}
