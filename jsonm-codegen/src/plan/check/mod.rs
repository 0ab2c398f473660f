//! Checks: the pattern IR with all that does not affect the answer taken out, and the decisions on
//! how to run what is left.
//!
//! Defs and captures are gone, nested unions are flat, and equal sub-patterns are one check, which
//! becomes one function. A recursive def is a cycle.

mod facts;
mod lower;
mod model;
mod object;
mod store;
mod union;

use jsonm_parse::pattern::{FileId, Program, Survey};

pub(crate) use self::{
    model::{
        Array, Check, CheckId, Cover, Group, Object, Rival, Route, SharedTag, Trial, UnionPlan,
        Vetting,
    },
    object::{ObjectPlan, Others, TextLoop, ValueLoop},
    store::{Checks, Inlining},
    union::choosing,
};

impl Checks {
    /// The checks of all the defs and of the roots of `files`, which come with their modules' names.
    pub fn new(program: &Program, files: &[(String, FileId)]) -> Self {
        let survey = Survey::new(program);
        let mut checks = lower::lower(&survey, files);
        facts::learn(&mut checks, program);
        union::plan_all(&mut checks, &survey);
        facts::learn_what_to_remember(&mut checks);
        checks
    }
}
