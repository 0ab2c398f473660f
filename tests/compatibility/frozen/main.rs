//! Code that earlier generators wrote still compiles against the runtime, and keeps its answers.
//! See `README.md`.

#[macro_use]
mod checks;
mod coverage;
#[path = "1-first-release/tests.rs"]
mod first_release;
#[path = "7-lists-and-conversions/tests.rs"]
mod lists_and_conversions;
#[path = "4-open-objects/tests.rs"]
mod open_objects;
#[path = "5-openapi/tests.rs"]
mod openapi;
#[path = "3-own-types-and-schemas/tests.rs"]
mod own_types_and_schemas;
#[path = "2-rare-steps/tests.rs"]
mod rare_steps;
#[path = "8-readings-and-recursion/tests.rs"]
mod readings_and_recursion;
#[path = "6-validators/tests.rs"]
mod validators;
