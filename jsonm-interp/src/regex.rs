//! Regexes, run by general engines.
