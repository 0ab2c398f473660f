//! Skipping token by token: the portable skip, and the one that says what is wrong.

use super::{
    Scanned, byte, malformed,
    token::{scalar_end, skip_space, string_end},
};
use crate::error::{ErrorKind, Fault, SHALLOWER};

pub(crate) const KEY: &str = "a key in double quotes";
pub(crate) const AFTER_MEMBER: &str = "`,` or `}`";
pub(crate) const AFTER_ELEMENT: &str = "`,` or `]`";

/// The end of the value at `at`, in which `depth_left` containers may be open at once.
pub(crate) fn value_end(bytes: &[u8], mut at: usize, depth_left: u32) -> Scanned {
    // One bit per open container, set for an object; the innermost is the lowest.
    let mut objects = 0_u128;
    let mut depth = 0;
    loop {
        match byte(bytes, at) {
            b'"' => at = string_end(bytes, at)?,
            open @ (b'{' | b'[') => {
                if depth == depth_left {
                    return Err(Fault::new(ErrorKind::TooDeep, at, SHALLOWER));
                }
                depth += 1;
                objects = objects << 1 | u128::from(open == b'{');
                at = skip_space(bytes, at + 1);
                // In ASCII each closing bracket stands two after its opening one.
                if byte(bytes, at) != open + 2 {
                    if open == b'{' {
                        at = member_value(bytes, at)?;
                    }
                    continue;
                }
            }
            _ => at = scalar_end(bytes, at)?,
        }
        loop {
            if depth == 0 {
                return Ok(at);
            }
            at = skip_space(bytes, at);
            let in_object = objects & 1 != 0;
            match (byte(bytes, at), in_object) {
                (b',', _) => {
                    at = skip_space(bytes, at + 1);
                    if in_object {
                        at = member_value(bytes, at)?;
                    }
                    break;
                }
                (b'}', true) | (b']', false) => {}
                (_, true) => return malformed(at, AFTER_MEMBER),
                (_, false) => return malformed(at, AFTER_ELEMENT),
            }
            depth -= 1;
            objects >>= 1;
            at += 1;
        }
    }
}

/// From a member's key to its value.
#[inline(always)]
pub(crate) fn member_value(bytes: &[u8], at: usize) -> Scanned {
    if byte(bytes, at) != b'"' {
        return malformed(at, KEY);
    }
    after_colon(bytes, string_end(bytes, at)?)
}

/// From the end of a member's key to its value.
#[inline(always)]
pub(crate) fn after_colon(bytes: &[u8], at: usize) -> Scanned {
    let colon = skip_space(bytes, at);
    if byte(bytes, colon) != b':' {
        return malformed(colon, "`:` after the key");
    }
    Ok(skip_space(bytes, colon + 1))
}
