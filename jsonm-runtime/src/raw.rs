//! Values that are kept as their own text.
