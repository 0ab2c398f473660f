//! The named string formats.
