//! A string as ECMA-262 5.1 sees it: a sequence of UTF-16 code units.

use std::borrow::Cow;

/// `text` with one character for each code unit. No string can hold a surrogate, so U+10000 and
/// those after it stand for U+D800 and those after it.
pub fn code_units(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || text.chars().all(|c| c.len_utf16() == 1) {
        return text.into();
    }
    let units = text.encode_utf16().map(u32::from);
    units
        .filter_map(|unit| char::from_u32(unit).or_else(|| char::from_u32(unit - 0xd800 + 0x10000)))
        .collect()
}
