//! What selectors use.

// What the public functions of a selector's module call. Each takes the selector's first stage, and
// runs it on a `Value` or a text.
pub use crate::select::{all, first, in_text, locate, paths, replace_in_text, targets};

// What a stage is: a function of a `Search` over some `Document`, which hands nodes to the `Next`.
pub use crate::select::{Document, Next, Search};

// How a stage says which nodes it wants, and which table remembers them.
pub use crate::{
    json::Keys,
    select::{Children, KeyTree, Memo, Walk},
};

// What a test sees of a node: its key or position, its type and its value.
pub use crate::{
    json::Kind,
    select::{Child, Operand},
};
