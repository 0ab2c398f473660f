//! How each check and each type's maker does its work.
//!
//! Checks say what is accepted, and types what is built. Every choice that changes neither is made
//! here, after both, as plain data for the emitter. So a strategy cannot change a public type.

mod binding;
mod choose;
mod model;
mod object;
mod rereads;
mod size;
mod union;
mod vetting;

pub(crate) use self::{
    binding::Binding,
    choose::Strategy,
    model::{
        CheckStrategy, ElementLoop, Inlining, Method, ObjectPlan, Others, Remembering, Rival,
        Route, SharedTag, Storage, TextLoop, Trial, UnionPlan, ValueLoop, Vetting,
    },
};
