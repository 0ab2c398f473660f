//! The scalars seen at one position, and the narrowest keywords for them.

use jsonm_runtime::v1::{is_date, is_datetime, is_email, is_ipv4, is_ipv6, is_uri, is_uuid};
use serde_json::Value;

type Test = fn(&str) -> bool;

/// Some tests ask for more than their format does: `a:b` is a URI and `a@b` an address, but such
/// a sample is more likely to be neither.
const FORMATS: [(&str, Test); 7] = [
    ("uuid", is_uuid),
    ("datetime", is_datetime),
    ("date", is_date),
    ("ipv4", is_ipv4),
    ("ipv6", is_ipv6),
    ("email", |text| is_email(text) && has_domain(text)),
    ("uri", |text| text.contains("://") && is_uri(text)),
];

/// Unlike `lodash@4.17.21` or `root@host`.
fn has_domain(address: &str) -> bool {
    address.rsplit_once('.').is_some_and(|(_, top)| top.bytes().all(|b| b.is_ascii_alphabetic()))
}

pub fn has_format(text: &str) -> bool {
    FORMATS.iter().any(|(_, test)| test(text))
}

#[derive(Default, Clone, Copy, PartialEq)]
pub struct Scalars {
    pub null: bool,
    pub boolean: bool,
    pub numbers: Option<Numbers>,
    /// Which of the [`FORMATS`] every string had.
    pub strings: Option<[bool; FORMATS.len()]>,
}

/// What every number fitted.
#[derive(Clone, Copy, PartialEq)]
pub struct Numbers {
    int: bool,
    integer: bool,
}

impl Scalars {
    /// Ignores arrays and objects.
    pub fn observe(&mut self, value: &Value) {
        let mut seen = Self { null: value.is_null(), boolean: value.is_boolean(), ..*self };
        if value.is_number() {
            seen.numbers = Some(Numbers { int: value.is_u64(), integer: value.is_i64() });
        }
        if let Some(text) = value.as_str() {
            let holds =
                |index: usize| self.strings.is_none_or(|all| all[index]) && FORMATS[index].1(text);
            seen.strings = Some(std::array::from_fn(holds));
        }
        self.absorb(seen);
    }

    pub fn absorb(&mut self, other: Self) {
        self.null |= other.null;
        self.boolean |= other.boolean;
        self.numbers = (self.numbers.into_iter().chain(other.numbers))
            .reduce(|a, b| Numbers { int: a.int && b.int, integer: a.integer && b.integer });
        self.strings = (self.strings.into_iter().chain(other.strings))
            .reduce(|a, b| std::array::from_fn(|index| a[index] && b[index]));
    }

    /// The alternatives other than `null`, which reads best at the end of a union.
    pub fn keywords(self, is_rare: bool) -> impl Iterator<Item = &'static str> {
        let format = self.strings.map(|all| all.iter().position(|&holds| holds && !is_rare));
        let string = format.map(|index| index.map_or("string", |index| FORMATS[index].0));
        let number = self.numbers.map(|numbers| match numbers {
            Numbers { int: true, .. } => "int",
            Numbers { integer: true, .. } => "integer",
            _ => "number",
        });
        [string, number, self.boolean.then_some("boolean")].into_iter().flatten()
    }
}
