//! The steps that only the code of the [first release](crate::first_release) takes.

use super::{Reader, Scan, branch::ScanMember};
use crate::{
    fault::{Fault, Step},
    first_release::{Meant, STACK_ALLOWANCE},
    shape::{Group, Members, Shape},
};

impl Reader<'_, '_> {
    /// Fails if recursion has used up the stack allowance.
    #[inline]
    pub fn guard_stack(&mut self) -> Step {
        self.within_stack(STACK_ALLOWANCE)
    }

    /// Passes any value of one type.
    #[inline]
    pub fn any_of_kind(&mut self, kind: crate::kind::Kind, expected: &'static str) -> Step {
        if self.kind() == kind { self.any() } else { self.mismatch(expected) }
    }

    /// Where `scan` ends if it passes; else `meant` learns why not. The cursor stays.
    #[inline]
    fn attempt_for(&mut self, scan: Scan, meant: &mut Meant) -> Step<Option<usize>> {
        let (at, depth) = (self.at, self.depth);
        let end = match scan(self) {
            Ok(()) => Some(self.at),
            Err(stop) if self.fault.is_fatal() => return Err(stop),
            Err(_) => {
                meant.offer(self.fault, self.depth - depth);
                None
            }
        };
        (self.at, self.depth) = (at, depth);
        Ok(end)
    }

    fn blame<T>(&mut self, (fault, levels): (Fault, u32)) -> Step<T> {
        self.depth += levels;
        self.fail(fault)
    }

    /// Passes a value that one of `branches` passes.
    pub fn any_branch(&mut self, branches: &[Scan], expected: &'static str) -> Step {
        let mut meant = Meant::of_kind(self.kind());
        for &branch in branches {
            if let Some(end) = self.attempt_for(branch, &mut meant)? {
                self.at = end;
                return Ok(());
            }
        }
        match meant.specific() {
            Some(fault) => self.blame(fault),
            None => self.mismatch(expected),
        }
    }

    /// Passes an array of this `shape`, whose entries are tested by `entries`.
    pub fn sequence(&mut self, shape: &Shape, entries: &[Scan], expected: &'static str) -> Step {
        let refuse = |r: &mut Self, asked: &[usize]| {
            let mut meant = Meant::default();
            for &entry in asked {
                r.attempt_for(entries[entry], &mut meant)?;
            }
            meant.best().map_or(Ok(()), |fault| r.blame(fault))
        };
        self.run_automaton(shape, expected, |r, _, entry| r.attempt(entries[entry]), refuse)
            .map(drop)
    }

    /// Passes a vetted object whose members can be shared out among `groups`.
    pub fn groups(
        &mut self,
        groups: &[Group],
        accepts: ScanMember,
        expected: &'static str,
    ) -> Step {
        let start = self.at;
        let object = self.open_object(expected)?;
        let mut members = Members::new(groups);
        while let Some(key) = self.next_key(&object)? {
            // A group that takes the key but not the value replaces this with its own fault.
            self.fault = Members::stray(self.at);
            if !members.add(&key, |group| accepts(self, group, &key))? {
                return self.stop();
            }
            self.any()?;
        }
        self.close_map()?;
        members.misfit(start).map_or(Ok(()), |fault| self.fail(fault))
    }
}
