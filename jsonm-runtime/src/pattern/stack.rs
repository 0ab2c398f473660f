//! The limit on the stack that a recursive pattern may use.

/// Ends recursion before it overflows a small stack, however large the frames are.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StackGuard(usize);

impl StackGuard {
    /// It leaves a quarter of a 1 MiB stack to the caller and to the last frames.
    pub const ALLOWANCE: usize = 768 << 10;

    pub const fn new() -> Self {
        Self(0)
    }

    /// The stack is measured from the first call, so a pattern that cannot recurse pays nothing.
    #[inline]
    pub fn has_spent(&mut self, allowance: usize) -> bool {
        let here = marker();
        if self.0 == 0 {
            self.0 = here;
        }
        here.abs_diff(self.0) > allowance && markers_are_on_the_stack()
    }
}

/// AddressSanitizer moves each call's variables to a new place on the heap, where distances mean
/// nothing. On a real stack, two calls in a row get the same address.
#[cold]
fn markers_are_on_the_stack() -> bool {
    let marker = std::hint::black_box(marker as fn() -> usize);
    marker() == marker()
}

/// An address near the top of the stack.
#[inline(never)]
fn marker() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_guard_ends_recursion_once_its_allowance_is_used() {
        fn levels(guard: &mut StackGuard) -> usize {
            let frame = std::hint::black_box([1_u8; 4096]);
            if guard.has_spent(64 << 10) {
                0
            } else {
                levels(guard) + usize::from(std::hint::black_box(&frame)[0])
            }
        }
        let levels = levels(&mut StackGuard::new());
        assert!((2..=17).contains(&levels), "{levels}");
    }
}
