//! What sets use.

// What `classify` and `classify_slice` of a set's module call.
pub use crate::set::{classify, classify_slice};

// The answer: a bit for each pattern, and the iterator over those that are set.
pub use crate::set::{Bits, Iter};

// The tables: the set, a place for each key path, groups of patterns, and a place's clues.
pub use crate::set::{Clues, Patterns, Place, Set};

// The classes of what can be found at a place.
pub use crate::set::class::{
    ABSENT, ARRAY, FALSE, FLOAT, HUGE, INTEGER, NOTHING, NULL, OBJECT, PRESENT, STRING, TRUE,
};
