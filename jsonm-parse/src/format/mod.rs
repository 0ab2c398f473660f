//! Prints pattern files in one style.
