//! A part of the generator.
