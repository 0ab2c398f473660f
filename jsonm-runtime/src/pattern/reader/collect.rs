//! Going on after a fault, so as to find every fault of a text.
//!
//! While faults are being collected, a check that fails hands its fault to the array or object
//! around its value, which notes it, skips the value and goes on. For that the fault must be at the
//! first byte of the value, with the reader's depth as it was there. A step that can fail further in
//! [settles](Reader::settled) that fault itself.

use crate::{
    error::{Fault, Step},
    pattern::{Mode, Reader, State},
};

impl Fault {
    /// Stands at a value whose faults have been collected.
    fn collected(place: usize) -> Self {
        Self::mismatch(place, "")
    }

    pub fn is_collected(&self) -> bool {
        *self == Self::collected(self.place)
    }
}

impl Reader<'_, '_> {
    /// Runs `walk` over the members of an object. While faults are being collected, it is run again
    /// after each member that fails.
    #[inline(always)]
    pub fn each_member(&mut self, mut walk: impl FnMut(&mut Self) -> Step) -> Step {
        while walk(self).is_err() {
            self.pass_faulty()?;
        }
        Ok(())
    }

    /// `outcome` is that of an element. While faults are being collected, a faulty one is passed.
    #[inline(always)]
    pub fn go_on(&mut self, outcome: Step) -> Step {
        outcome.or_else(|_| self.pass_faulty())
    }

    #[cold]
    #[inline(never)]
    fn pass_faulty(&mut self) -> Step {
        self.collect()?;
        self.at = self.state.fault.place;
        self.any()
    }

    /// Notes the fault, or fails with it if the check may not go on.
    #[cold]
    pub(crate) fn collect(&mut self) -> Step {
        let State { fault, mode, .. } = self.state;
        let goes_on = mode == Mode::AllFaults
            && (fault.is_collected() || self.state.notes().collected.take(fault));
        if goes_on { Ok(()) } else { self.stop() }
    }

    /// Runs `step`, which may fail anywhere within the value at the cursor.
    #[inline]
    pub(crate) fn settled(&mut self, step: impl FnOnce(&mut Self) -> Step) -> Step {
        let (at, depth) = (self.at, self.depth);
        step(self).or_else(|_| {
            self.collect()?;
            self.fail_as_collected(at, depth)
        })
    }

    /// Refuses the value at this position and depth, whose faults have been collected.
    #[cold]
    pub(crate) fn fail_as_collected<T>(&mut self, at: usize, depth: u32) -> Step<T> {
        self.depth = depth;
        self.fail(Fault::collected(at))
    }
}
