//! Checks the defaults of fields against their own patterns.
