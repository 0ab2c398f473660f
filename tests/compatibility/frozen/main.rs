//! Code that earlier generators wrote still compiles against the runtime, and keeps its answers.
//! See `README.md`.

#[macro_use]
mod checks;
mod coverage;
#[path = "1-first-release/tests.rs"]
mod first_release;
#[path = "2-rare-steps/tests.rs"]
mod rare_steps;
