//! Steps that try a value more than once: unions, logic, and ambiguous arrays and objects.

use super::{Reader, Scan};
use crate::{
    ErrorKind,
    fault::{END_OF_ARRAY, Fault, Meant, Step},
    keys::{END, Keys, OTHER},
    kind::Tag,
    shape::{Automaton, Cut, Group, Members, Shape, run_lengths},
};

/// Whether the group with this index accepts the member with this key, whose value is at the cursor.
pub type ScanMember = fn(&mut Reader<'_, '_>, usize, &str) -> Step<bool>;

impl Reader<'_, '_> {
    /// Where `scan` ends if it passes; else `meant` learns why not. The cursor stays.
    #[inline]
    fn attempt(&mut self, scan: Scan, meant: &mut Meant) -> Step<Option<usize>> {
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

    /// Whether `scan` passes. The cursor stays.
    pub fn passes(&mut self, scan: Scan) -> Step<bool> {
        Ok(self.attempt(scan, &mut Meant::default())?.is_some())
    }

    /// Runs `scan`, and goes back to the value's start.
    #[inline]
    pub fn also(&mut self, scan: Scan) -> Step {
        let start = self.at;
        scan(self)?;
        self.at = start;
        Ok(())
    }

    /// Passes a value that one of `branches` passes.
    pub fn any_branch(&mut self, branches: &[Scan], expected: &'static str) -> Step {
        let mut meant = Meant::of_kind(self.kind());
        for &branch in branches {
            if let Some(end) = self.attempt(branch, &mut meant)? {
                self.at = end;
                return Ok(());
            }
        }
        match meant.specific() {
            Some(fault) => self.blame(fault),
            None => self.mismatch(expected),
        }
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
        let key = (id, self.at);
        let outcome = match self.notes().outcomes.get(&key) {
            Some(&known) => known,
            None => {
                let outcome = scan(self).map(|()| self.at).map_err(|_| (self.fault, self.depth));
                self.notes().outcomes.insert(key, outcome);
                outcome
            }
        };
        match outcome {
            Ok(end) => self.at = end,
            Err((fault, depth)) => {
                self.depth = depth;
                return self.fail(fault);
            }
        }
        Ok(())
    }

    /// The `index` of the tag that the object at the cursor has under the one name of `key`.
    /// The cursor stays.
    pub fn tag(
        &mut self,
        key: &Keys,
        index: fn(Tag<'_>) -> usize,
        expected: &'static str,
    ) -> Step<usize> {
        let (start, name) = (self.at, key.names[0]);
        self.enter(b'{', "an object")?;
        if self.search(start, |found| if found == name { 0 } else { OTHER }, key)? == END {
            self.depth -= 1;
            return self.fail(Fault::tag(ErrorKind::MissingKey, start, name));
        }
        let branch = match self.peek() {
            b'"' => self.peek_string(|text| index(Tag::String(text)), expected)?.0,
            b't' => index(Tag::Bool(true)),
            b'f' => index(Tag::Bool(false)),
            _ => self.peek_number()?.map_or(OTHER, |(number, _)| index(Tag::number(number))),
        };
        if branch == OTHER {
            return self.fail(Fault::tag(ErrorKind::Mismatch, self.at, expected));
        }
        self.at = start;
        self.depth -= 1;
        Ok(branch)
    }

    /// Passes an array of this `shape`, whose entries are tested by `entries`.
    pub fn sequence(&mut self, shape: &Shape, entries: &[Scan], expected: &'static str) -> Step {
        self.run_automaton(shape, entries, expected, |_, _| {}).map(drop)
    }

    /// The length of each run of such an array, which has one lane. The cursor stays.
    pub fn run_lengths(&mut self, shape: &Shape, entries: &[Scan], cut: Cut) -> Step<Vec<usize>> {
        let (start, mut passed) = (self.at, vec![Vec::new(); entries.len()]);
        let len = self.run_automaton(shape, entries, "", |element, entry| {
            passed[entry].resize(element, false);
            passed[entry].push(true);
        })?;
        self.at = start;
        run_lengths(shape.lanes[0], len, &passed, cut).map_or_else(|| self.stop(), Ok)
    }

    fn run_automaton(
        &mut self,
        shape: &Shape,
        entries: &[Scan],
        expected: &'static str,
        mut on_pass: impl FnMut(usize, usize),
    ) -> Step<usize> {
        let mut list = self.open_array(expected)?;
        let mut automaton = Automaton::new(shape);
        while list.has_more() && list.passed() < shape.max {
            let (mut meant, mut end) = (Meant::default(), None);
            automaton.step(&mut |entry| {
                let passed = self.attempt(entries[entry], &mut meant)?;
                end = end.or(passed);
                Ok(passed.inspect(|_| on_pass(list.passed(), entry)).is_some())
            })?;
            match (end, meant.best()) {
                (Some(end), _) => self.at = end,
                (None, Some(fault)) => return self.blame(fault),
                (None, None) => return self.mismatch(END_OF_ARRAY),
            }
            self.next_element(&mut list)?;
        }
        if !automaton.accepts() {
            return self.wrong_array(&list, expected);
        }
        let len = list.passed();
        self.close_array(list, shape.min, shape.max, expected).map(|()| len)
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
