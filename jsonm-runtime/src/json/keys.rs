//! The keys that a pattern names for one object.

/// What a key function returns for a key that no member governs.
pub const OTHER: usize = usize::MAX;

/// What a key function returns when a key's regex ran out of steps.
pub const UNDECIDED: usize = usize::MAX - 1;

/// The member in hand before its key has been read.
pub const UNREAD: usize = usize::MAX - 2;

/// What stands for a member when there are no more.
pub const END: usize = usize::MAX - 3;

/// How many of a key's first bytes the filter looks at.
pub(crate) const PREFIX: usize = 3;

/// Named keys, with a filter that rules most other keys out before they are read.
#[derive(Debug)]
pub struct Keys {
    pub(crate) names: &'static [&'static str],
    /// The names are dealt into eight buckets. For each position, and the low four bits of an ASCII
    /// byte there: the buckets that this rules out.
    pub(crate) ruled_out: [[u8; 16]; PREFIX],
    /// Bit `len % 64` of entry `b & 15` is set for a name of `len` bytes that starts with `b`.
    lengths: [u64; 16],
}

impl Keys {
    /// The filter for `names`.
    pub const fn new(names: &'static [&'static str]) -> Self {
        let mut keys = Self { names, ruled_out: [[u8::MAX; 16]; PREFIX], lengths: [0; 16] };
        let mut index = 0;
        while index < names.len() {
            keys.add(names[index].as_bytes(), 1 << (index % 8));
            index += 1;
        }
        keys
    }

    const fn add(&mut self, name: &[u8], bucket: u8) {
        let first = if name.is_empty() { b'"' } else { name[0] };
        self.lengths[(first & 15) as usize] |= 1 << (name.len() % 64);
        let mut at = 0;
        while at < PREFIX {
            let row = &mut self.ruled_out[at];
            if at <= name.len() {
                row[(if at < name.len() { name[at] } else { b'"' } & 15) as usize] &= !bucket;
            } else {
                // Anything may follow the closing quote.
                *row =
                    (u128::from_ne_bytes(*row) & u128::from_ne_bytes([!bucket; 16])).to_ne_bytes();
            }
            at += 1;
        }
    }

    /// Whether a key with no escapes may be a name. `key` ends with its closing quote.
    #[inline]
    pub(crate) fn may_include(&self, key: &[u8]) -> bool {
        let row = |at: usize| key.get(at).map_or(0, |it| self.ruled_out[at][usize::from(it & 15)]);
        let ruled_out = (0..PREFIX).fold(0, |all, at| all | row(at));
        ruled_out != u8::MAX
            && self.lengths[usize::from(key[0] & 15)] >> ((key.len() - 1) % 64) & 1 != 0
    }
}
