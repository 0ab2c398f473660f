//! Picks the instruction set at run time, once per skip rather than once per token.

use super::{
    arch::Level,
    block::{Bytewise, Task},
};

/// A way to classify blocks that this CPU supports: with vectors, or else byte by byte.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Backend(Option<Level>);

impl Backend {
    /// The widest that this CPU has.
    #[inline]
    pub fn best() -> Self {
        Self(Level::best())
    }

    /// All that this CPU has.
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        std::iter::once(None).chain(Level::all().map(Some)).map(Self)
    }

    /// Whether skipping by blocks beats skipping by tokens.
    #[inline]
    pub(super) fn has_vectors(self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Some(level) => level.run(task),
            None => run_portably(task),
        }
    }
}

#[inline(never)]
fn run_portably<T: Task>(task: T) -> T::Output {
    task.run(Bytewise)
}
