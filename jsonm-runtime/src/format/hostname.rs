//! Host names, and the Punycode in which their labels spell text beyond ASCII.

use super::{
    bytes::{LABEL, split_run},
    idna,
};

pub(super) const MAX_LABEL: usize = 63;
const MAX_NAME: usize = 253;

/// Whether `text` is an RFC 1123 host name. A label that starts with `xn--` must be the Punycode
/// of a label that RFC 5891 allows.
pub fn is_hostname(text: &str) -> bool {
    let decodes = |label: &str| match label.split_at_checked(4) {
        Some((prefix, rest)) if prefix.eq_ignore_ascii_case("xn--") => is_encoded(rest),
        _ => true,
    };
    text.len() <= MAX_NAME && text.split('.').all(|label| is_plain_label(label) && decodes(label))
}

/// Letters and digits, with hyphens only between them.
pub(super) fn is_plain_label(label: &str) -> bool {
    (1..=MAX_LABEL).contains(&label.len())
        && split_run(label.as_bytes(), LABEL).1.is_empty()
        && !label.starts_with('-')
        && !label.ends_with('-')
}

#[cold]
fn is_encoded(punycode: &str) -> bool {
    let mut chars = ['\0'; MAX_LABEL];
    decode(punycode, &mut chars)
        .is_some_and(|length| length > 0 && idna::is_valid(&chars[..length]))
}

/// The decoder of RFC 3492, section 6.2, with its constants. It fills `chars` and counts them.
/// Each character takes a byte of `punycode` at least, so they fit.
fn decode(punycode: &str, chars: &mut [char; MAX_LABEL]) -> Option<usize> {
    let (ascii, insertions) = match punycode.rsplit_once('-') {
        Some((ascii, insertions)) if !ascii.is_empty() => (ascii, insertions),
        _ => ("", punycode),
    };
    chars.iter_mut().zip(ascii.chars()).for_each(|(slot, c)| *slot = c.to_ascii_lowercase());
    let (mut length, mut code, mut index, mut bias) = (ascii.len(), 0x80_u32, 0_u32, 72_u32);
    let mut digits = insertions.chars();
    while !digits.as_str().is_empty() {
        let (before, mut weight) = (index, 1_u32);
        for level in (36_u32..).step_by(36) {
            // Letters come before digits: `a` is 0, and `0` is 26.
            let digit = (digits.next()?.to_digit(36)? + 26) % 36;
            index = index.checked_add(digit.checked_mul(weight)?)?;
            let threshold = level.saturating_sub(bias).clamp(1, 26);
            if digit < threshold {
                break;
            }
            weight = weight.checked_mul(36 - threshold)?;
        }
        length += 1;
        bias = next_bias((index - before) / if before == 0 { 700 } else { 2 }, length as u32);
        code = code.checked_add(index / length as u32)?;
        index %= length as u32;
        chars.copy_within(index as usize..length - 1, index as usize + 1);
        chars[index as usize] = char::from_u32(code)?;
        index += 1;
    }
    Some(length)
}

fn next_bias(damped: u32, length: u32) -> u32 {
    let (mut delta, mut bias) = (damped + damped / length, 0);
    while delta > 455 {
        (delta, bias) = (delta / 35, bias + 36);
    }
    bias + 36 * delta / (delta + 38)
}
