//! Steps that try a value more than once: logic, and ambiguous arrays and objects.

use super::{Reader, Scan};
use crate::{
    ErrorKind,
    fault::{END_OF_ARRAY, FEW_NESTED, Fault, Mode, Step},
    shape::{Automaton, Cut, Group, Members, Shape, run_lengths},
    union::{self, ElementBlame, Entry},
};

/// Whether the group with this index accepts the member with this key, whose value is at the cursor.
pub type ScanMember = fn(&mut Reader<'_, '_>, usize, &str) -> Step<bool>;

impl Reader<'_, '_> {
    /// Where `scan` ends, if it passes. The cursor stays.
    #[inline]
    pub(super) fn attempt(&mut self, scan: Scan) -> Step<Option<usize>> {
        self.attempt_as(Mode::Answer, scan)
    }

    #[inline]
    pub(super) fn attempt_as(&mut self, mode: Mode, scan: Scan) -> Step<Option<usize>> {
        let (at, depth, mode) = (self.at, self.depth, std::mem::replace(&mut self.mode, mode));
        let outcome = scan(self).map(|()| self.at);
        self.mode = mode;
        if outcome.is_err() && self.fault.is_fatal() {
            return self.stop();
        }
        (self.at, self.depth) = (at, depth);
        Ok(outcome.ok())
    }

    /// Whether `scan` passes. The cursor stays.
    pub fn passes(&mut self, scan: Scan) -> Step<bool> {
        Ok(self.attempt(scan)?.is_some())
    }

    /// Runs `scan`, and goes back to the value's start.
    #[inline]
    pub fn also(&mut self, scan: Scan) -> Step {
        let start = self.at;
        if scan(self).is_err() {
            self.collect()?;
        }
        self.at = start;
        Ok(())
    }

    /// The index of the first of `branches` that passes, or their number. The cursor stays.
    pub fn first_branch(&mut self, branches: &[Scan]) -> Step<usize> {
        for (index, &branch) in branches.iter().enumerate() {
            if self.passes(branch)? {
                return Ok(index);
            }
        }
        Ok(branches.len())
    }

    /// Passes the value if `verdict` holds.
    #[inline]
    pub fn any_if(&mut self, verdict: bool, expected: &'static str) -> Step {
        if verdict { self.any() } else { self.mismatch(expected) }
    }

    /// Runs `scan` at most once at each position. No other check has its `id`.
    pub fn remembered(&mut self, id: usize, scan: Scan) -> Step {
        self.remember(id, scan, 0)
    }

    /// The same for a check that can reach itself. It runs again where it did not go deep.
    pub fn remembered_if_deep(&mut self, id: usize, scan: Scan) -> Step {
        self.remember(id, scan, FEW_NESTED)
    }

    #[inline]
    fn remember(&mut self, id: usize, scan: Scan, least_nested: u32) -> Step {
        let key = (id, self.at, self.mode);
        self.remembered = self.remembered.wrapping_add(1);
        match self.notes.as_ref().and_then(|notes| notes.outcomes.get(&key)) {
            Some(&Ok(end)) => self.at = end,
            Some(&Err((fault, depth))) => {
                self.depth = depth;
                return self.fail(fault);
            }
            None => {
                let start = self.remembered;
                let step = scan(self);
                if self.remembered.wrapping_sub(start) >= least_nested {
                    let outcome =
                        if step.is_ok() { Ok(self.at) } else { Err((self.fault, self.depth)) };
                    self.notes().outcomes.insert(key, outcome);
                }
                return step;
            }
        }
        Ok(())
    }

    /// Passes an array of this `shape`, each of whose elements may fit several `entries`.
    pub fn ambiguous_array(
        &mut self,
        shape: &Shape,
        entries: &[Entry<Scan>],
        expected: &'static str,
    ) -> Step {
        let refuse = |r: &mut Self, asked: &[usize]| {
            if !r.mode.explains() {
                return r.mismatch(expected);
            }
            match union::blame_element(r, (r.at, r.depth), entries, asked)? {
                ElementBlame::Entry(scan) => scan(r),
                ElementBlame::Expected(phrase) => {
                    let message = r.keep_message(phrase);
                    r.fail(Fault { message, ..Fault::new(ErrorKind::Mismatch, r.at, expected) })
                }
            }
        };
        let attempt = |r: &mut Self, _, entry: usize| r.attempt(entries[entry].0.test);
        self.settled(|r| r.run_automaton(shape, expected, attempt, refuse).map(drop))
    }

    /// The length of each run of such an array, which has one lane. The cursor stays.
    pub fn run_lengths(&mut self, shape: &Shape, entries: &[Scan], cut: Cut) -> Step<Vec<usize>> {
        let (start, mut passed) = (self.at, vec![Vec::new(); entries.len()]);
        let attempt = |r: &mut Self, element: usize, entry: usize| {
            let end = r.attempt(entries[entry])?;
            passed[entry].resize(element, false);
            passed[entry].push(end.is_some());
            Ok(end)
        };
        let len = self.run_automaton(shape, "", attempt, |r, _| r.stop())?;
        self.at = start;
        run_lengths(shape.lanes[0], len, &passed, cut).map_or_else(|| self.stop(), Ok)
    }

    /// Passes an array, and gives its length. `attempt` gets the index of an element and of an entry
    /// that could take it. If all of those fail, `refuse` gets them and records the fault.
    pub(super) fn run_automaton(
        &mut self,
        shape: &Shape,
        expected: &'static str,
        mut attempt: impl FnMut(&mut Self, usize, usize) -> Step<Option<usize>>,
        refuse: impl FnOnce(&mut Self, &[usize]) -> Step,
    ) -> Step<usize> {
        let mut list = self.open_array(expected)?;
        let mut automaton = Automaton::new(shape);
        while list.has_more() && list.passed() < shape.max {
            let mut end = None;
            let refusers = automaton.take(|entry| {
                let passed = attempt(self, list.passed(), entry)?;
                end = end.or(passed);
                Ok(passed.is_some())
            })?;
            match end {
                Some(end) => self.at = end,
                None if refusers.is_empty() => return self.mismatch(END_OF_ARRAY),
                None => {
                    // It succeeds only if it has collected the faults.
                    refuse(self, &refusers)?;
                    return self.fail_as_collected(self.at, self.depth);
                }
            }
            self.next_element(&mut list)?;
        }
        if !automaton.accepts() {
            return self.wrong_array(&list, expected);
        }
        let len = list.passed();
        self.close_array(list, shape.min, shape.max, expected).map(|()| len)
    }

    /// As [`Reader::passes`], for the value of a member within [`Reader::grouped`].
    pub fn member_passes(&mut self, scan: Scan) -> Step<bool> {
        let earlier = self.notes().last_refusal;
        let passes = self.passes(scan)?;
        self.notes().last_refusal = if passes { earlier } else { Some(scan) };
        Ok(passes)
    }

    /// Passes a vetted object whose members can be shared out among `groups`.
    pub fn grouped(
        &mut self,
        groups: &[Group],
        accepts: ScanMember,
        expected: &'static str,
    ) -> Step {
        let (start, mut are_all_taken) = (self.at, true);
        let object = self.open_object(expected)?;
        let mut members = Members::new(groups);
        while let Some(key) = self.next_key(&object)? {
            self.notes().last_refusal = None;
            if members.add(&key, |group| accepts(self, group, &key))? {
                self.any()?;
                continue;
            }
            are_all_taken = false;
            let outcome = match self.notes().last_refusal.filter(|_| self.mode.explains()) {
                Some(scan) => scan(self),
                None => self.fail(Members::stray(self.at)),
            };
            self.go_on(outcome)?;
        }
        self.close_map()?;
        members.misfit(start).filter(|_| are_all_taken).map_or(Ok(()), |fault| self.fail(fault))
    }
}
