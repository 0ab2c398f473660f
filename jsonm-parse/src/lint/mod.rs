//! Warnings about patterns that compile, but probably do not say what was meant.
