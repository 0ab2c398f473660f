//! What the code generated for a selector runs on.
