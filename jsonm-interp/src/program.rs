//! The last step of loading, which needs the interpreter to try the defaults.

use jsonm_parse::{
    Diagnostic, Loader, lint,
    pattern::{FileId, Program},
};

use crate::settle_defaults;

/// The program of `loader`, ready for use, and all that there is to report about it: the warnings
/// about schemas, the faults of defaults, and the warnings about the patterns among `inputs`.
pub fn finish(loader: Loader, inputs: &[FileId]) -> (Program, Vec<Diagnostic>) {
    let mut findings = loader.warnings().to_vec();
    let mut program = loader.finish();
    findings.extend(settle_defaults(&mut program));
    findings.extend(lint::warnings(&program, inputs));
    (program, findings)
}
