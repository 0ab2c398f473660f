//! Regexes that are not compiled to code.
