//! String formats, checked the plain way.
