//! The faults that `errors` and `errors_slice` gather, and the limits on that list.

use super::{Error, Fault};

const MAX_ERRORS: usize = 100;

/// The list ends once its pointers have this many bytes. Each repeats the keys above its value, so
/// one huge key could otherwise be copied a hundred times.
pub(crate) const MAX_POINTER_BYTES: usize = 1 << 20;

#[derive(Default)]
pub(crate) struct FaultList(Vec<Fault>);

impl FaultList {
    /// Takes `fault` if the check may go on after it.
    pub fn take(&mut self, fault: Fault) -> bool {
        // Two parts of an `&` may find the same fault.
        if self.0.contains(&fault) {
            return true;
        }
        let has_room = !fault.is_fatal() && self.0.len() < MAX_ERRORS;
        self.0.extend(has_room.then_some(fault));
        has_room
    }

    /// Its faults, and then the one that ended the check, if one did.
    pub fn ending_with(mut self, last: Option<Fault>) -> Vec<Fault> {
        self.0.extend(last.filter(|last| !self.0.contains(last)));
        self.0
    }
}

/// The errors of as many `faults` as the limits allow. If any are left out, the last one says so.
pub(crate) fn errors(
    faults: &[Fault],
    messages: &[String],
    explain: impl Fn(Fault) -> Option<Error>,
) -> Vec<Error> {
    let (mut errors, mut bytes) = (Vec::new(), 0);
    for &fault in faults.iter().take(MAX_ERRORS) {
        let Some(error) = explain(fault) else { break };
        bytes += error.pointer().len();
        errors.push(error.with_message(messages.get(fault.message as usize)));
        if bytes >= MAX_POINTER_BYTES {
            break;
        }
    }
    if errors.len() < faults.len()
        && let Some(last) = errors.last_mut()
    {
        last.0.has_more = true;
    }
    errors
}
