//! Picks the instruction set at run time, once per skip rather than once per token.

use super::block::{Bytewise, Classifier};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86;

/// A way to classify blocks that this CPU supports.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Backend(Choice);

#[derive(Debug, Clone, Copy)]
enum Choice {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    X86(x86::Level),
}

/// Work over blocks, written once and compiled for each instruction set.
pub(super) trait Task {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled with the caller's instruction set.
    fn run(self, cpu: impl Classifier) -> Self::Output;
}

impl Backend {
    /// The widest that this CPU has.
    #[inline]
    pub fn best() -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if !cfg!(jsonm_portable) {
            return Self(Choice::X86(x86::Level::best()));
        }
        Self(Choice::Portable)
    }

    /// All that this CPU has.
    #[cfg(test)]
    pub fn all() -> Vec<Self> {
        let all = std::iter::once(Self(Choice::Portable));
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let all = all.chain(x86::Level::all().map(|level| Self(Choice::X86(level))));
        all.collect()
    }

    /// Whether skipping by blocks beats skipping by tokens.
    #[inline]
    pub(super) fn has_vectors(self) -> bool {
        !matches!(self.0, Choice::Portable)
    }

    #[inline]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Choice::Portable => run_portably(task),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Choice::X86(level) => level.run(task),
        }
    }
}

#[inline(never)]
fn run_portably<T: Task>(task: T) -> T::Output {
    task.run(Bytewise)
}
