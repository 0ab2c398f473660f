//! The keys that a pattern names for one object.

/// What a key function returns for a key that no member governs.
pub const OTHER: usize = usize::MAX;

/// What a key function returns when a key's regex ran out of steps.
pub const UNDECIDED: usize = usize::MAX - 1;

/// The member in hand before its key has been read.
pub const UNREAD: usize = usize::MAX - 2;

/// What stands for a member when there are no more.
pub const END: usize = usize::MAX - 3;

/// Named keys, with a filter that rules most other keys out before they are read.
#[derive(Debug)]
pub struct Keys {
    pub(crate) names: &'static [&'static str],
    /// Bit `b >> 4` of entry `b & 15` is set if a name, as text, may start with the ASCII byte `b`.
    pub(crate) first_bytes: [u8; 16],
    /// Bit `len % 64` of entry `b & 15` is set for a name of `len` bytes that starts with `b`.
    lengths: [u64; 16],
}

impl Keys {
    /// The filter for `names`.
    pub const fn new(names: &'static [&'static str]) -> Self {
        let mut keys = Self { names, first_bytes: [0; 16], lengths: [0; 16] };
        // Any name may be spelled with an escape.
        keys.first_bytes[(b'\\' & 15) as usize] = 1 << (b'\\' >> 4);
        let mut index = 0;
        while index < names.len() {
            let name = names[index].as_bytes();
            let first = if name.is_empty() { b'"' } else { name[0] };
            if first.is_ascii() {
                keys.first_bytes[(first & 15) as usize] |= 1 << (first >> 4);
            }
            keys.lengths[(first & 15) as usize] |= 1 << (name.len() % 64);
            index += 1;
        }
        keys
    }

    /// Whether a key whose text starts with `first` may be a name.
    #[inline]
    pub(crate) fn may_start_with(&self, first: u8) -> bool {
        !first.is_ascii() || self.first_bytes[usize::from(first & 15)] >> (first >> 4) & 1 != 0
    }

    /// Whether a key with no escapes that starts with `first` and has `len` bytes may be a name.
    #[inline]
    pub(crate) fn may_have_length(&self, first: u8, len: usize) -> bool {
        self.lengths[usize::from(first & 15)] >> (len % 64) & 1 != 0
    }
}
