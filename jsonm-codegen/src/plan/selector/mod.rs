//! Decides how to run a selector: which functions it needs, which of them must remember the nodes
//! they have seen, and which children they can leave unread.

pub(crate) mod group;
pub(crate) mod path;
pub(crate) mod positions;

/// Names a table of answers by node, which keeps a function from working on one node twice.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Memo(pub usize);

/// Hands out the numbers of functions and memos.
#[derive(Default)]
struct Numbers {
    functions: usize,
    memos: usize,
}

impl Numbers {
    fn function(&mut self) -> usize {
        self.functions += 1;
        self.functions
    }

    fn memo(&mut self) -> Memo {
        self.memos += 1;
        Memo(self.memos - 1)
    }
}
