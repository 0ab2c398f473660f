//! C exports and their header.
