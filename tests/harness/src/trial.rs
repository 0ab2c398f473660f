//! Puts a text to every function of a pattern, and compares the answers.

use std::collections::BTreeSet;

use jsonm_interp::{Fault, Matcher};
use jsonm_parse::pattern::{FileId, Node, Program};
use jsonm_runtime::{Error, ErrorKind, Value};

use crate::{Compiled, Typed, parse, repeats_a_key, round_trip::Losses};

/// Why answers disagree.
type Agreed<T = ()> = Result<T, String>;

macro_rules! ensure {
    ($holds:expr, $($why:tt)*) => {
        if !$holds {
            return Err(format!($($why)*));
        }
    };
}

/// A compiled pattern beside the interpreter.
#[derive(Debug)]
pub struct Trial<'t> {
    /// The pattern's IR.
    pub program: &'t Program,
    /// Its file in `program`.
    pub file: FileId,
    compiled: &'t Compiled,
    matcher: Matcher<'t>,
    losses: Losses,
}

/// The answer on which all agreed.
#[derive(Debug, Default)]
pub struct Outcome {
    /// Of `validate_slice`.
    pub refusal: Option<Error>,
    /// Of `errors`. Like the rest, it is empty if the text is for the slice functions alone.
    pub errors: Vec<Error>,
    /// Of the interpreter.
    pub faults: Vec<Fault>,
    /// Of `captures`.
    pub captures: Option<Value>,
}

impl Outcome {
    /// Whether generated code finds the faults that the interpreter does, in the same words, and
    /// whether `validate_slice` stops at one of them. The interpreter cannot run the application's
    /// code, and each of them ends a long list at another place.
    fn blames_alike(&self) -> Agreed {
        let is_comparable = |error: &Error| {
            matches!(
                error.kind(),
                ErrorKind::Mismatch | ErrorKind::MissingKey | ErrorKind::UnexpectedKey
            )
        };
        if self.errors.is_empty()
            || self.errors.len() >= 50
            || !self.errors.iter().all(is_comparable)
        {
            return Ok(());
        }
        let errors = BTreeSet::from_iter(self.errors.iter().map(Error::to_string));
        let faults = BTreeSet::from_iter(self.faults.iter().map(Fault::to_string));
        ensure!(errors == faults, "errors: {errors:#?}, but the interpreter finds {faults:#?}");
        if let Some(refusal) = &self.refusal {
            ensure!(
                faults.contains(&refusal.to_string()),
                "validate_slice: {refusal}, but the faults are {faults:#?}"
            );
        }
        Ok(())
    }
}

impl Trial<'_> {
    /// Calls `run` with the trial of `compiled`.
    pub fn with<T>(compiled: &Compiled, run: impl FnOnce(&Trial<'_>) -> T) -> T {
        let (program, file) = &compiled.front.load(compiled.source).unwrap();
        let root =
            program[*file].root.unwrap_or_else(|| program[program[*file].exports[0].def].body);
        let (matcher, losses) = (Matcher::of_node(program, *file, root), Losses::of(program));
        run(&Trial { program, file: *file, compiled, matcher, losses })
    }

    /// The one answer for `json`, or how the answers differ.
    pub fn run(&self, json: &[u8]) -> Agreed<Outcome> {
        let refusal = (self.compiled.validate_slice)(json).err();
        let accepts = (self.compiled.is_match_slice)(json);
        ensure!(accepts == refusal.is_none(), "is_match_slice: {accepts}, but {refusal:?}");
        if let Some(error) = &refusal {
            ensure!(error.offset().is_some_and(|at| at <= json.len()), "offset of {error:?}");
            ensure!(!error.to_string().contains(char::is_control), "not one line: {error:?}");
        }
        let in_text = (self.compiled.errors_slice)(json);
        ensure!(in_text.is_empty() == accepts, "errors_slice: {in_text:?}, but {refusal:?}");
        ensure!(in_text.iter().all(|it| it.offset().is_some()), "no offset in {in_text:?}");
        let value = parse(json);
        let typed = (self.compiled.typed)(json, value.as_ref().unwrap_or(&Value::Null));
        let is_unheld = |error: &Option<Error>| {
            self.losses.may_not_hold
                && error.as_ref().is_some_and(|it| it.kind() == ErrorKind::OutOfRange)
        };
        if let Some(value) = &value
            && (is_unheld(&typed.slice_error) || is_unheld(&typed.value_error))
        {
            let is_match = self.matcher.is_match(value);
            ensure!(accepts == is_match || repeats_a_key(json, value), "on the text: {refusal:?}");
            ensure!((self.compiled.is_match)(value) == is_match, "is_match, but not {is_match}");
            return Ok(Outcome {
                refusal,
                errors: (self.compiled.errors)(value),
                ..Outcome::default()
            });
        }
        ensure!(typed.slice_error == refusal, "from_slice: {typed:?}, but {refusal:?}");
        let Some(value) = value else {
            ensure!(!accepts, "accepted, but serde_json refuses it");
            return Ok(Outcome { refusal, ..Outcome::default() });
        };

        let outcome = self.on_value(&value, &typed)?;
        let matches = outcome.errors.is_empty();
        ensure!(!accepts || typed.are_equal, "from_slice and from_value differ: {typed:?}");
        if let Some(deserialized) = &typed.deserialized {
            let is_right = match deserialized {
                // The type of a component may be an alias, such as `String`, which checks nothing.
                Ok(_) if !matches && self.program[self.file].root.is_none() => true,
                Ok(is_equal) => *is_equal,
                Err(_) => !matches || repeats_a_key(json, &value),
            };
            ensure!(is_right, "Deserialize: {deserialized:?}, but {:?}", outcome.errors);
        }
        if repeats_a_key(json, &value) {
            return Ok(Outcome { refusal, ..Outcome::default() });
        }
        ensure!(accepts == matches, "on the text: {refusal:?}, on the value: {:?}", outcome.errors);
        refusal.iter().try_for_each(|error| points_into(error, &value))?;
        let texts = |errors: &[Error]| Vec::from_iter(errors.iter().map(Error::to_string));
        ensure!(
            texts(&in_text) == texts(&outcome.errors),
            "errors_slice: {in_text:?}, errors: {:?}",
            outcome.errors
        );
        self.same_faults_when_long(json, &in_text)?;
        let twin = in_text
            .iter()
            .find(|it| Some(it.to_string()) == refusal.as_ref().map(Error::to_string));
        ensure!(
            twin.is_none() || twin == refusal.as_ref(),
            "errors_slice: {twin:?}, validate_slice: {refusal:?}"
        );
        typed.written.iter().flatten().try_for_each(|written| self.round_trip(&value, written))?;
        let outcome = Outcome { refusal, ..outcome };
        outcome.blames_alike().map(|()| outcome)
    }

    /// `errors_slice` builds no tree of a long text, and has another way to find the same faults.
    fn same_faults_when_long(&self, json: &[u8], errors: &[Error]) -> Agreed {
        if errors.is_empty() || errors.len() >= 50 {
            return Ok(());
        }
        let found = (self.compiled.errors_slice)(&[json, &[b' '; 16 << 10]].concat());
        let has_runs = |node: &Node| match node {
            Node::Array(array) => array.lanes.concat().len() > 1,
            _ => false,
        };
        // An array of several entries may be read only up to its first fault.
        let is_whole =
            found.len() == errors.len() || self.program.nodes().any(|(_, node)| has_runs(node));
        ensure!(
            is_whole && !found.is_empty() && found.iter().all(|it| errors.contains(it)),
            "errors_slice: {errors:#?}, but on a long text: {found:#?}"
        );
        Ok(())
    }

    fn on_value(&self, value: &Value, typed: &Typed) -> Agreed<Outcome> {
        let (errors, faults) = ((self.compiled.errors)(value), self.matcher.errors(value));
        let (matches, first) = (faults.is_empty(), (self.compiled.validate)(value).err());
        ensure!(errors.is_empty() == matches, "errors: {errors:?}, interpreter: {faults:?}");
        ensure!((self.compiled.is_match)(value) == matches, "is_match, but {faults:?}");
        ensure!(first.as_ref() == errors.first(), "validate: {first:?}, errors: {errors:?}");
        ensure!(typed.value_error == first, "from_value: {typed:?}, validate: {first:?}");
        errors.iter().try_for_each(|error| points_into(error, value))?;

        let captures = self.compiled.captures.and_then(|captures| captures(value));
        // Any deal of an interleave may be chosen.
        let is_open = |node: &Node| matches!(node, Node::Array(array) if array.lanes.len() > 1);
        if self.compiled.captures.is_some() {
            let wanted = self.matcher.captures(value);
            let is_free = captures.is_some()
                && matches
                && self.program.nodes().any(|(_, node)| is_open(node));
            ensure!(is_free || captures == wanted, "captures: {captures:?}, not {wanted:?}");
        }
        Ok(Outcome { refusal: None, errors, faults, captures })
    }

    fn round_trip(&self, value: &Value, written: &str) -> Agreed {
        let reread = parse(written.as_bytes()).ok_or_else(|| format!("wrote {written}"))?;
        ensure!(self.losses.keeps(value, &reread), "writing changed it to {written}");
        if reread == *value || !self.losses.may_read_differently {
            let again = (self.compiled.typed)(written.as_bytes(), value);
            ensure!(again.are_equal, "wrote {written}, which reads as {again:?}");
        }
        Ok(())
    }
}

/// The error of a valid text is one of shape, and names a place that is there.
fn points_into(error: &Error, value: &Value) -> Agreed {
    let is_sound = match (error.kind(), value.pointer(error.pointer())) {
        (ErrorKind::MissingKey, Some(place)) => place.is_object(),
        (ErrorKind::UnexpectedKey, Some(_)) => !error.pointer().is_empty(),
        (ErrorKind::Mismatch | ErrorKind::Custom | ErrorKind::RegexBudget, Some(_)) => true,
        _ => false,
    };
    ensure!(is_sound && !error.expected().is_empty(), "{error:?} does not fit the document");
    Ok(())
}

/// Fails with the shortest of `failures`, if there are any.
#[track_caller]
pub fn report(mut failures: Vec<String>) {
    failures.sort_by_key(String::len);
    let shown = &failures[..failures.len().min(30)];
    assert!(failures.is_empty(), "{} failures:\n\n{}", failures.len(), shown.join("\n\n"));
}
