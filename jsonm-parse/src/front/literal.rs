//! The tokens that stand for values: numbers, counts, strings and regexes.

use winnow::{
    Parser,
    ascii::digit1,
    combinator::{alt, delimited, opt, preceded, repeat},
    token::{any, one_of, take_till, take_while},
};

use super::{
    Parsed,
    cursor::{Cursor, Input, Lexed},
};
use crate::{
    Language,
    ir::{Count, Number},
    regex::{Dialect, Regex},
    words::code,
};

/// A number as written.
#[derive(Clone, Copy)]
pub(super) struct Numeral<'s> {
    pub text: &'s str,
    /// Exact if it is written as an integer that fits.
    pub value: Number,
    nearest: f64,
}

impl Numeral<'_> {
    /// The number that `serde_json` reads from the same text.
    pub fn as_input(self) -> Number {
        let integers = i128::from(i64::MIN)..=i128::from(u64::MAX);
        match self.value {
            Number::Integer(value) if integers.contains(&value) && self.text != "-0" => self.value,
            _ => Number::Float(self.nearest),
        }
    }

    /// Its exact value if that is whole, however it is written.
    pub fn as_whole(self) -> Option<Number> {
        let (mantissa, exponent) = self.text.split_once(['e', 'E']).unwrap_or((self.text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{whole}{fraction}");
        let significant = digits.trim_end_matches('0');
        if matches!(significant, "" | "-") {
            return Some(Number::Integer(0));
        }
        let shift = whole.len() as i64 - significant.len() as i64;
        let zeros = u32::try_from(exponent.parse::<i64>().ok()?.checked_add(shift)?).ok()?;
        let scaled = |digits: i128| digits.checked_mul(10_i128.checked_pow(zeros)?);
        Some(significant.parse().ok().and_then(scaled).map_or(self.value, Number::Integer))
    }
}

/// `NUMBER = [ sign ] digits [ "." digits ] [ ( "e" | "E" ) [ sign ] digits ]`
fn number<'s>(input: &mut Input<'s>) -> Lexed<&'s str> {
    let sign = || opt(one_of(['+', '-']));
    (sign(), digit1, opt(('.', digit1)), opt((one_of(['e', 'E']), sign(), digit1)))
        .take()
        .parse_next(input)
}

/// Text between two `delimiter`s, in which a backslash takes the next character with it.
fn enclosed<'s>(delimiter: char) -> impl FnMut(&mut Input<'s>) -> Lexed<&'s str> {
    move |input| {
        let piece = alt((take_till(1.., [delimiter, '\\']).void(), ('\\', any).void()));
        let body = repeat::<_, _, (), _, _>(0.., piece).take();
        delimited(delimiter, body, delimiter).parse_next(input)
    }
}

/// What a backslash and `letter` stand for in JSON.
pub(super) fn unescaped(letter: char) -> Option<char> {
    match letter {
        '"' | '\\' | '/' => Some(letter),
        'b' => Some('\u{8}'),
        'f' => Some('\u{c}'),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        _ => None,
    }
}

/// One or more JSON escapes, as UTF-16 code units.
fn escapes(input: &mut &str) -> Lexed<Vec<u16>> {
    let hex = take_while(4, |c: char| c.is_ascii_hexdigit())
        .verify_map(|digits| u16::from_str_radix(digits, 16).ok());
    let short = any.verify_map(unescaped).map(|c| c as u16);
    repeat(1.., preceded('\\', alt((preceded('u', hex), short)))).parse_next(input)
}

impl<'s> Cursor<'s> {
    /// Takes a number, if one comes next. Only ReJSON allows `+1` and `007`.
    pub fn numeral(&mut self) -> Parsed<Option<Numeral<'s>>> {
        let Some(text) = self.take(number) else { return Ok(None) };
        let refuse = |message| Err(self.error_at_last(message));
        match text.trim_start_matches('-').as_bytes() {
            _ if self.language == Language::Rejson => {}
            [b'+', ..] => return refuse("a number cannot start with `+`"),
            [b'0', b'0'..=b'9', ..] => return refuse("a number cannot have leading zeros"),
            _ => {}
        }
        if self.touches() && self.at(".") && !self.at("..") && !text.contains(['.', 'e', 'E']) {
            return refuse("a number needs a digit after its decimal point");
        }
        let Some(nearest) = text.parse::<f64>().ok().filter(|value| value.is_finite()) else {
            return refuse("this number is too large for a 64-bit float");
        };
        let value = text.parse().map_or(Number::Float(nearest), Number::Integer);
        Ok(Some(Numeral { text, value, nearest }))
    }

    /// Takes `?`, `+` or `*`, if one comes next.
    pub fn suffix(&mut self) -> Option<Count> {
        let at_least_one = Count { min: 1, max: None };
        self.take(alt(('?'.value(Count::OPTIONAL), '+'.value(at_least_one), '*'.value(Count::ANY))))
    }

    /// Reads `text`, which is in the last token, as one end of a count.
    pub fn count_bound(&self, text: &str) -> Parsed<u32> {
        let message = match text.parse() {
            _ if !text.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("expected a count of 0 or more, found {}", code(text))
            }
            _ if text.len() > 1 && text.starts_with('0') => {
                "a count cannot have leading zeros".to_owned()
            }
            Ok(bound) => return Ok(bound),
            Err(_) => format!("this count is above the limit of {}", u32::MAX),
        };
        Err(self.error_at_last(message))
    }

    /// The count written from `start` to the end of the last token.
    pub fn checked_count(&self, start: usize, min: u32, max: Option<u32>) -> Parsed<Count> {
        let Some(max) = max.filter(|&max| min > max) else { return Ok(Count { min, max }) };
        let message = format!("the lower bound {min} is above the upper bound {max}");
        Err(self.error(self.since(start), message))
    }

    /// Takes the string or regex that starts at the cursor, and returns what it encloses.
    pub fn raw_text(&mut self, delimiter: char, may_span_lines: bool) -> Parsed<&'s str> {
        let body = enclosed(delimiter);
        // JSPEC allows a raw CR in a string.
        let line_ends = if self.language == Language::Jspec { "\n" } else { "\n\r" };
        let on_one_line = |body: &str| !body.contains(|c| line_ends.contains(c));
        self.take(body.verify(|body: &str| may_span_lines || on_one_line(body))).ok_or_else(|| {
            let noun = if delimiter == '"' { "string" } else { "regex" };
            let line = self.rest().lines().next().unwrap_or_default();
            let help = if delimiter == '"' && line.contains(['“', '”']) {
                "a smart quote does not end a string: use a plain double quote (\")".to_owned()
            } else if may_span_lines {
                format!("end it with `{delimiter}`")
            } else {
                format!("end it with `{delimiter}` on the same line")
            };
            self.error_at_next(format!("this {noun} is never closed")).with_help(help)
        })
    }

    /// Takes the string that starts at the cursor and decodes JSON's escapes. Only ReJSON allows
    /// other backslashes, and raw control characters.
    pub fn string(&mut self) -> Parsed<String> {
        let lenient = self.language == Language::Rejson;
        let mut rest = self.raw_text('"', lenient)?;
        let end = self.last_span().end - 1;
        let mut text = String::with_capacity(rest.len());
        while let Some(c) = rest.chars().next() {
            let start = end - rest.len();
            if c == '\\'
                && let Ok(Some(units)) = opt(escapes).parse_next(&mut rest)
            {
                let message = "half of a surrogate pair is not a character";
                let lone = |_| self.error(start..end - rest.len(), message);
                text += &String::from_utf16(&units).map_err(lone)?;
                continue;
            }
            if !lenient && c == '\\' {
                return Err(self
                    .error(start..start + 2, "this is not one of JSON's escapes")
                    .with_help(r"write a backslash as `\\`, and a regex between slashes"));
            }
            if !lenient && c < ' ' {
                return Err(self
                    .error(start..start + 1, "a string cannot hold a raw control character")
                    .with_help(format!("write it as `\\u{:04x}`", u32::from(c))));
            }
            text.push(c);
            rest = &rest[c.len_utf8()..];
        }
        Ok(text)
    }

    /// Takes the key in quotes that starts a member, where `what` is expected.
    pub fn key(&mut self, what: &str) -> Parsed<String> {
        if self.at("\"") { self.string() } else { Err(self.expected_key(what)) }
    }

    /// Translates `source`, which the last token encloses.
    pub fn translate(&self, source: &str, dialect: Dialect) -> Parsed<Regex> {
        Regex::parse(source, dialect).map_err(|error| {
            let start = self.last_span().start + 1;
            let span = start + error.span.start..start + error.span.end;
            self.error(span, format!("invalid regex: {}", error.message))
        })
    }
}
