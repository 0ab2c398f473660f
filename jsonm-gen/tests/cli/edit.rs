//! `jsonm-gen edit`.
