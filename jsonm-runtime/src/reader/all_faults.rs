//! Every fault of a text.
//!
//! While faults are being collected, a check that fails hands its fault to the array or object
//! around its value, which notes it, skips the value and goes on. For that the fault must be at the
//! first byte of the value, with the reader's depth as it was there. A step that can fail further in
//! [settles](Reader::settled) that fault itself.

use super::{Reader, Scan, explain, run, validate_slice};
use crate::{
    Error, ErrorKind,
    checker::{self, Check},
    error::segments,
    fault::{Fault, Mode, Step},
    fault_list,
    kind::Kind,
    macros::Macros,
    repeats::Key,
};

/// The faults of a text up to this long are found in its tree, which gives them in the order of
/// `errors`. A tree can take 150 times the bytes of its text.
const MAX_TREE_TEXT: usize = 16 << 10;

/// Every fault of `json`, with its offset. A text that is not JSON, nests too deep or repeats a key
/// has just that fault, wherever it stands.
pub fn all_errors_slice(json: &[u8], macros: Macros<'_>, scan: Scan, check: Check) -> Vec<Error> {
    if json.len() <= MAX_TREE_TEXT {
        return errors_slice(json, macros, scan, check);
    }
    refusal(json, macros, scan, || {
        let found = run(json, macros, |r| {
            r.mode = Mode::AllFaults;
            let last = scan(r).err().map(|_| r.fault).filter(|it| !it.is_collected());
            let notes = std::mem::take(r.notes());
            r.at = json.len();
            Ok((notes.collected.ending_with(last), notes.messages))
        });
        let (faults, messages) = found.unwrap_or_default();
        fault_list::errors(&faults, |&fault| {
            Some(explain(json, fault).with_message(messages.get(fault.message as usize)))
        })
    })
}

/// The same from a tree of the whole text, for a `scan` that cannot go on after a fault.
pub fn errors_slice(json: &[u8], macros: Macros<'_>, scan: Scan, check: Check) -> Vec<Error> {
    refusal(json, macros, scan, || {
        let Ok(value) = run(json, macros, Reader::uncounted_value) else { return Vec::new() };
        let mut errors = checker::errors(&value, macros, check);
        let paths: Vec<Vec<_>> =
            errors.iter().map(|error| segments(error.pointer()).collect()).collect();
        let wanted = (0..).zip(paths.iter().map(Vec::as_slice)).collect();
        let located = run(json, macros, |r| r.locate(wanted, &mut errors));
        if located.is_ok() { errors } else { Vec::new() }
    })
}

/// Nothing if `json` passes `scan`. Else its fault as JSON if it has one, and else `mismatches`.
fn refusal(
    json: &[u8],
    macros: Macros<'_>,
    scan: Scan,
    mismatches: impl FnOnce() -> Vec<Error>,
) -> Vec<Error> {
    let Err(first) = validate_slice(json, macros, scan) else { return Vec::new() };
    let sound = run(json, macros, |r| {
        r.also(|r| r.any())?;
        r.pass_without_repeats(&mut Vec::new())
    });
    let errors = sound.map_or_else(|fault| vec![explain(json, fault)], |()| mismatches());
    // The application's code may refuse the digits of a number that a `Value` has rounded.
    if errors.is_empty() { vec![first] } else { errors }
}

impl Fault {
    /// Stands at a value whose faults have been collected.
    fn collected(place: usize) -> Self {
        Self::new(ErrorKind::Mismatch, place, "")
    }

    fn is_collected(&self) -> bool {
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
        self.at = self.fault.place;
        self.any()
    }

    /// Notes the fault, or fails with it if the check may not go on.
    #[cold]
    pub(super) fn collect(&mut self) -> Step {
        let fault = self.fault;
        if self.mode == Mode::AllFaults
            && (fault.is_collected() || self.notes().collected.take(fault))
        {
            return Ok(());
        }
        self.stop()
    }

    /// Runs `step`, which may fail anywhere within the value at the cursor.
    #[inline]
    pub(super) fn settled(&mut self, step: impl FnOnce(&mut Self) -> Step) -> Step {
        let (at, depth) = (self.at, self.depth);
        step(self).or_else(|_| {
            self.collect()?;
            self.fail_as_collected(at, depth)
        })
    }

    /// Refuses the value at this position and depth, whose faults have been collected.
    #[cold]
    pub(super) fn fail_as_collected<T>(&mut self, at: usize, depth: u32) -> Step<T> {
        self.depth = depth;
        self.fail(Fault::collected(at))
    }

    /// Passes a valid value that repeats no key. Unlike [`Reader::vet`] it keeps no notes, only the
    /// position of each key of the objects that are open.
    fn pass_without_repeats(&mut self, keys: &mut Vec<usize>) -> Step {
        if !matches!(self.kind(), Kind::Array | Kind::Object) {
            return self.any();
        }
        let outer = keys.len();
        self.each_child("", |r, key| {
            keys.extend(key.map(|_| r.key));
            r.pass_without_repeats(keys)
        })?;
        let text = self.text;
        let key_at = |quote| Key::read(text, quote).map_or(Key::Plain(""), |(key, _)| key);
        let order = |a: usize, b: usize| key_at(a).decoded().cmp(&key_at(b).decoded());
        keys[outer..].sort_unstable_by(|&a, &b| order(a, b).then(a.cmp(&b)));
        let repeats = keys[outer..].windows(2).filter(|pair| order(pair[0], pair[1]).is_eq());
        let first = repeats.map(|pair| pair[1]).min();
        keys.truncate(outer);
        first.map_or(Ok(()), |quote| self.fail(key_at(quote).repeated_in(text)))
    }

    /// Passes the value at the cursor, and gives offsets to the errors within it. `wanted` has the
    /// index of each, with the way that is left to its value.
    fn locate(&mut self, wanted: Vec<(usize, &[String])>, errors: &mut [Error]) -> Step {
        for &(error, _) in wanted.iter().filter(|(_, way)| way.is_empty()) {
            let is_of_key = errors[error].kind() == ErrorKind::UnexpectedKey;
            errors[error].set_offset(if is_of_key { self.key } else { self.at });
        }
        if wanted.iter().all(|(_, way)| way.is_empty()) {
            return self.any();
        }
        let mut indices = 0_usize..;
        self.each_child("", |r, key| {
            let name = key.unwrap_or_else(|| indices.next().unwrap_or(0).to_string().into());
            let below = wanted.iter().filter(|(_, way)| way.first().is_some_and(|it| *it == name));
            r.locate(below.map(|&(error, way)| (error, &way[1..])).collect(), errors)
        })
    }
}
