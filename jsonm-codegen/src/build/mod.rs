//! From paths to a project, and from its code to files.
