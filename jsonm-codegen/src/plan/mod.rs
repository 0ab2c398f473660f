//! Decides how to match, without tokens.
