//! Prints plans as tokens.
