//! A target without vectors.

use crate::scan::block::Task;

/// There is no instruction set to pick.
#[derive(Debug, Clone, Copy)]
pub(in crate::scan) enum Level {}

impl Level {
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        std::iter::empty()
    }

    #[inline]
    pub fn best() -> Option<Self> {
        None
    }

    pub fn run<T: Task>(self, _task: T) -> T::Output {
        match self {}
    }
}
