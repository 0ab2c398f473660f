//! The limit on the memory of a typed value.
//!
//! The two bytes of `{}` can stand for a struct of many optional fields, so a small request could
//! ask for gigabytes. Lists, maps and boxes count what they allocate, and fail past the limit.

pub(crate) const LESS_MEMORY: &str = "a document whose typed value takes less memory for its size";

/// What any document may take, however short.
const BASE_BYTES: usize = 32 << 20;

/// How many further bytes each byte of text may take, unless the build says otherwise.
const RATIO: u32 = 128;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Allowance {
    left: usize,
    /// Zero once the document's share has been added to `left`.
    pub ratio: u32,
}

impl Allowance {
    #[inline]
    pub fn new() -> Self {
        Self { left: BASE_BYTES, ratio: RATIO }
    }

    /// Takes `bytes` if they are there. Measuring a `Value` is slow, so `text_len` is called only
    /// once the base is used up.
    #[inline]
    pub fn spend(&mut self, bytes: usize, text_len: impl FnOnce() -> usize) -> bool {
        if bytes > self.left {
            let share = text_len().saturating_mul(std::mem::take(&mut self.ratio) as usize);
            self.left = self.left.saturating_add(share);
        }
        self.left.checked_sub(bytes).map(|left| self.left = left).is_some()
    }
}
