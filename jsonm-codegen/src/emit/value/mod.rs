//! Functions over a `Value`. [`check`] decides; [`build`] and [`bind`] run only after it has passed.

mod bind;
mod build;
mod check;
