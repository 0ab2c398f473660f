//! `jsonm-gen fmt`.
