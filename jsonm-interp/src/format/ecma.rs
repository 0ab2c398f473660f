//! The syntax of ECMA-262's regular expressions, checked token by token.

use std::sync::LazyLock;

use regex::Regex;

/// A character or a set, written alike inside and outside a class.
const ESCAPE: &str = r"\\(?:[0-3][0-7]{0,2}|[4-7][0-7]?|[dDsSwWbtnvfr]|[pP]\{[[:word:]=]+\}|c[[:alpha:]]|x[[:xdigit:]]{2}|u[dD][89abAB][[:xdigit:]]{2}\\u[dD][c-fC-F][[:xdigit:]]{2}|u[[:xdigit:]]{4}|u\{0*(?:10[[:xdigit:]]{4}|[[:xdigit:]]{1,5})\}|[^[:alpha:]])";

static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let name = "<[[:alpha:]_$[:^ascii:]][[:word:]$[:^ascii:]]*>";
    let kinds = [
        r"(?<quantifier>(?:[*+?]|\{(?<min>[0-9]+)(?:,(?<max>[0-9]+)?)?\})\??)",
        r"(?<behind>\(\?<[=!])",
        // A `(?` that is none of these leaves its `?` with nothing to repeat.
        &format!(r"(?<open>\((?:\?(?:[=!]|{name}|[ims]*(?:-[ims]*)?:))?)"),
        r"(?<close>\))",
        r"(?<assertion>[|^$]|\\[bB])",
        &format!(r"\[\^?(?<class>(?:{ESCAPE}|[^\\\]])*)\]"),
        &format!(r"\\k{name}|{ESCAPE}|[^\\\[]"),
    ];
    Regex::new(&format!("^(?:{})", kinds.join("|"))).expect("a valid regex")
});

static RANGE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(&format!("(?s)({ESCAPE}|.)(?:-({ESCAPE}|.))?")).expect("a valid regex")
});

pub(super) fn is_regex(mut text: &str) -> bool {
    // For each open group, whether a quantifier may follow it.
    let mut groups = Vec::new();
    let mut is_repeatable = false;
    while let Some(token) = TOKEN.captures(text) {
        let is = |kind| token.name(kind).is_some();
        let bound = |name| Some(token.name(name)?.as_str().parse().unwrap_or(u64::MAX));
        if is("quantifier") && (!is_repeatable || is("max") && bound("min") > bound("max"))
            || token.name("class").is_some_and(|class| has_backward_range(class.as_str()))
            || is("close") && groups.is_empty()
        {
            return false;
        }
        is_repeatable = if is("open") || is("behind") {
            groups.push(is("open"));
            false
        } else if is("close") {
            groups.pop() == Some(true)
        } else {
            !is("quantifier") && !is("assertion")
        };
        text = &text[token[0].len()..];
    }
    text.is_empty() && groups.is_empty()
}

fn has_backward_range(class: &str) -> bool {
    RANGE.captures_iter(class).any(|range| {
        let end = |index| code(range.get(index)?.as_str());
        end(1).zip(end(2)).is_some_and(|(first, last)| first > last)
    })
}

/// The code point that a member of a class stands for, unless it is a set.
fn code(member: &str) -> Option<u32> {
    let Some(escape) = member.strip_prefix('\\') else {
        return member.chars().next().map(u32::from);
    };
    let hex = |digits: &str| u32::from_str_radix(digits.trim_matches(['{', '}']), 16).ok();
    Some(match escape.chars().next()? {
        'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'p' | 'P' => return None,
        '0'..='7' => u32::from_str_radix(escape, 8).ok()?,
        'c' => u32::from(escape.as_bytes()[1] % 32),
        'x' | 'u' => match escape[1..].split_once(r"\u") {
            Some((high, low)) => 0x1_0000 + (hex(high)? - 0xd800) * 0x400 + (hex(low)? - 0xdc00),
            None => hex(&escape[1..])?,
        },
        'b' => 0x08,
        't' => 0x09,
        'n' => 0x0a,
        'v' => 0x0b,
        'f' => 0x0c,
        'r' => 0x0d,
        other => other.into(),
    })
}
