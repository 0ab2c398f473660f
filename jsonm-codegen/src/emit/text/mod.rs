//! Functions over a text. [`scan`] only checks and [`read`] also builds; both walk containers with
//! the loops of [`array`] and [`object`], so they cannot drift apart.

mod array;
mod object;
mod read;
mod scan;
