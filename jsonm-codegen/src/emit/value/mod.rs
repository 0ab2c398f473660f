//! Functions over a `Value`. [`check`] decides, and [`bind`] runs only after it has passed.

mod bind;
mod check;
