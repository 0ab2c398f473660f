//! The numbers that tell the functions and the tables of one selector apart.

/// Names a table of answers by node, which keeps a function from working on one node twice.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Memo(pub usize);

/// Hands out the numbers of functions and memos.
#[derive(Default)]
pub(super) struct Numbers {
    functions: usize,
    memos: usize,
}

impl Numbers {
    pub(super) fn function(&mut self) -> usize {
        self.functions += 1;
        self.functions
    }

    pub(super) fn memo(&mut self) -> Memo {
        self.memos += 1;
        Memo(self.memos - 1)
    }
}
