//! Values and members that nothing looks into: by blocks where that works, else by tokens.

use super::{
    Backend, Scanned, byte, malformed,
    sweep::{Skip, may_be_named},
    token, walk, window,
};
use crate::json::Keys;

/// The end of the value at `at`, in which `depth_left` containers may be open at once.
#[inline]
pub(crate) fn value_end(bytes: &[u8], at: usize, depth_left: u32) -> Scanned {
    match byte(bytes, at) {
        b'[' | b'{' => container_end(Backend::best(), bytes, at, depth_left),
        b'"' => token::string_end(bytes, at),
        _ => token::scalar_end(bytes, at),
    }
}

/// The end of the array or object at `open`, in which `depth_left` containers may be open at once.
#[inline]
pub(crate) fn container_end(cpu: Backend, bytes: &[u8], open: usize, depth_left: u32) -> Scanned {
    if cpu.has_vectors() && depth_left > 0 {
        if matches!(window(bytes, open), Some(b"[]" | b"{}")) {
            return Ok(open + 2);
        }
        let in_object = byte(bytes, open) == b'{';
        let skip = Skip { bytes, at: open + 1, depth_left: depth_left - 1, in_object, goal: () };
        if let Some(close) = cpu.run(skip) {
            return Ok(close + 1);
        }
    }
    walk::value_end(bytes, open, depth_left)
}

/// From a member's value at `at`, finds the next key of its object that may be one of `keys`, or
/// else the object's closing brace.
#[inline]
pub(crate) fn members_end(
    cpu: Backend,
    bytes: &[u8],
    at: usize,
    depth_left: u32,
    keys: &Keys,
) -> Scanned {
    let skip = Skip { bytes, at, depth_left, in_object: true, goal: keys };
    match cpu.has_vectors().then(|| cpu.run(skip)) {
        Some(Some(end)) => Ok(end),
        _ => walk_members(bytes, at, depth_left, keys),
    }
}

#[inline(never)]
fn walk_members(bytes: &[u8], mut at: usize, depth_left: u32, keys: &Keys) -> Scanned {
    loop {
        at = token::skip_space(bytes, walk::value_end(bytes, at, depth_left)?);
        match byte(bytes, at) {
            b'}' => return Ok(at),
            b',' => at = token::skip_space(bytes, at + 1),
            _ => return malformed(at, walk::AFTER_MEMBER),
        }
        // It must pass every key that the blocks pass, or each stop would read them all again.
        if byte(bytes, at) == b'"' && may_be_named(bytes, at, keys) {
            return Ok(at);
        }
        at = walk::member_value(bytes, at)?;
    }
}
