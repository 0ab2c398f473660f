//! All that generated code uses. Users check that code in, so releases only add to this module.
