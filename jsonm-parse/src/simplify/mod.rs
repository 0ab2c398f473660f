//! Rewrites a program into its simplest form.
