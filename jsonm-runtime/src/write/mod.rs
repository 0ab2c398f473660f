//! Writing values as JSON.
