//! What generated writers use.
