//! Every fault of a text.

use crate::{
    Error,
    document::Key,
    error::{ErrorKind, Step, list, segments},
    json::Kind,
    pattern::{
        Check, Macros, Mode, Reader, Scan, Side, checker,
        reader::entry::{explain, run, validate_slice},
    },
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
            r.state.mode = Mode::AllFaults;
            let last = scan(r).err().map(|_| r.state.fault).filter(|it| !it.is_collected());
            let notes = std::mem::take(r.state.notes());
            r.at = json.len();
            Ok((notes.collected.ending_with(last), notes.messages))
        });
        let (faults, messages) = found.unwrap_or_default();
        list::errors(&faults, &messages, |fault| Some(explain(json, fault)))
    })
}

/// The same from a tree of the whole text, for a `scan` that cannot go on after a fault.
pub fn errors_slice(json: &[u8], macros: Macros<'_>, scan: Scan, check: Check) -> Vec<Error> {
    refusal(json, macros, scan, || {
        let Ok(value) = run(json, macros, Reader::uncounted_value) else { return Vec::new() };
        let mut errors = checker::entry::errors(&value, macros, check);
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

impl Reader<'_, '_> {
    /// Passes a valid value that repeats no key. Unlike [`Reader::vet`] it keeps no notes, only the
    /// position of each key of the objects that are open.
    fn pass_without_repeats(&mut self, keys: &mut Vec<usize>) -> Step {
        if !matches!(self.kind(), Kind::Array | Kind::Object) {
            return self.any();
        }
        let outer = keys.len();
        self.each_child(self.cursor(), |r, key, _| {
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
        self.each_child(self.cursor(), |r, key, _| {
            let name = key.unwrap_or_else(|| indices.next().unwrap_or(0).to_string().into());
            let below = wanted.iter().filter(|(_, way)| way.first().is_some_and(|it| *it == name));
            r.locate(below.map(|&(error, way)| (error, &way[1..])).collect(), errors)
        })
    }
}
