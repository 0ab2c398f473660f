//! A generated module as a table of functions, which must all give a case's answer.

use jsonm_runtime::{Error, ErrorKind, ToJson, Value, parse_value};

use crate::data::Case;

/// A schema's name, and its code or why it has none.
pub type Row = (&'static str, Result<Subject, &'static str>);

/// The functions of one module, under their own names.
pub struct Subject {
    pub is_match: fn(&Value) -> bool,
    pub validate: fn(&Value) -> Result<(), Error>,
    pub errors: fn(&Value) -> Vec<Error>,
    pub is_match_slice: fn(&[u8]) -> bool,
    pub validate_slice: fn(&[u8]) -> Result<(), Error>,
    pub errors_slice: fn(&[u8]) -> Vec<Error>,
    /// `from_slice` on a text, and `from_value` on its value.
    pub typed: fn(&[u8], &Value) -> Typed,
}

#[allow(unused_macros, reason = "every part may be off")]
macro_rules! subject {
    ($typed:ident, $($module:ident)::+) => {{
        use $($module)::+ as module;
        crate::subject::Subject {
            is_match: module::is_match,
            validate: module::validate,
            errors: module::errors,
            is_match_slice: module::is_match_slice,
            validate_slice: module::validate_slice,
            errors_slice: module::errors_slice,
            typed: |json, value| {
                crate::subject::Typed::$typed(module::from_slice(json), module::from_value(value))
            },
        }
    }};
}

/// What can be told of two typed values without naming their type.
pub struct Typed {
    /// Of `from_slice` and of `from_value`.
    pub errors: [Option<Error>; 2],
    pub are_equal: bool,
    /// What `ToJson` writes for the value of `from_slice`.
    pub written: Option<String>,
}

#[allow(dead_code, reason = "the parts that call these may be off")]
impl Typed {
    pub fn read<T: PartialEq>(read: Result<T, Error>, built: Result<T, Error>) -> Self {
        let are_equal = matches!((&read, &built), (Ok(read), Ok(built)) if read == built);
        Self { errors: [read.err(), built.err()], are_equal, written: None }
    }

    pub fn written<T: PartialEq + ToJson>(read: Result<T, Error>, built: Result<T, Error>) -> Self {
        let [written, rewritten] =
            [&read, &built].map(|it| it.as_ref().ok().map(T::to_json_string));
        // A kept member has the text's spelling and order, which a `Value` does not keep.
        let tree = |text: &Option<String>| parse_value(text.as_ref()?.as_bytes()).ok();
        let are_equal = tree(&written).is_some_and(|it| Some(it) == tree(&rewritten));
        Self { written, are_equal, ..Self::read(read, built) }
    }
}

impl Subject {
    /// The typed result for `case`, or which functions give the wrong answer.
    pub fn run(&self, case: &Case) -> Result<Typed, String> {
        let json = case.json.as_bytes();
        let value = parse_value(json).ok();
        let typed = (self.typed)(json, value.as_ref().unwrap_or(&Value::Null));
        // A valid integer that its field cannot hold is the one exception to the one answer.
        let is_valid = |error: &Option<Error>| {
            error.as_ref().is_none_or(|it| case.matches && it.kind() == ErrorKind::OutOfRange)
        };
        let refusal = (self.validate_slice)(json).err();
        let mut answers = vec![
            ("is_match_slice", (self.is_match_slice)(json)),
            ("validate_slice", refusal.is_none()),
            ("errors_slice", (self.errors_slice)(json).is_empty()),
            ("from_slice", is_valid(&typed.errors[0])),
        ];
        if let Some(value) = &value {
            answers.extend([
                ("is_match", (self.is_match)(value)),
                ("validate", (self.validate)(value).is_ok()),
                ("errors", (self.errors)(value).is_empty()),
                ("from_value", is_valid(&typed.errors[1])),
            ]);
        }
        let wrong = Vec::from_iter(answers.iter().filter(|it| it.1 != case.matches).map(|it| it.0));
        if !wrong.is_empty() {
            let verdict = if case.matches { "refused" } else { "accepted" };
            let errors = refusal.iter().chain(typed.errors.iter().flatten());
            let error = errors.take(1).map(|error| format!(" ({error})")).collect::<String>();
            return Err(format!("wrongly {verdict} by {}{error}", wrong.join(", ")));
        }
        let kinds = typed.errors.each_ref().map(|error| error.as_ref().map(Error::kind));
        if case.matches && !typed.are_equal && kinds != [Some(ErrorKind::OutOfRange); 2] {
            return Err(format!("from_slice and from_value differ: {kinds:?}"));
        }
        Ok(typed)
    }
}

/// The code of the schema `name`, or why it has none.
pub fn find<'r>(rows: &'r [Row], name: &str) -> Result<&'r Subject, String> {
    assert!(!rows.is_empty(), "this part is off: run .ci/corpus");
    let row = rows.iter().find(|row| row.0 == name).unwrap_or_else(|| panic!("no row for {name}"));
    row.1.as_ref().map_err(|why| format!("{name}: {why}"))
}

/// Counts the cases of a part, and keeps their failures.
#[derive(Default)]
pub struct Tally {
    schemas: usize,
    cases: usize,
    failures: Vec<String>,
}

impl Tally {
    /// Runs `cases` through the schema `name`.
    pub fn run(&mut self, rows: &[Row], name: &str, cases: &[Case]) {
        self.run_with(rows, name, cases, |_, _| Ok(()));
    }

    /// Like [`run`](Self::run), and then gives each typed result to `check`.
    pub fn run_with(
        &mut self,
        rows: &[Row],
        name: &str,
        cases: &[Case],
        check: fn(&Case, Typed) -> Result<(), String>,
    ) {
        self.schemas += 1;
        self.cases += cases.len();
        let subject = match find(rows, name) {
            Ok(subject) => subject,
            Err(why) => return self.failures.push(why),
        };
        for case in cases {
            if let Err(why) = subject.run(case).and_then(|typed| check(case, typed)) {
                let words = Vec::from_iter(case.json.split_whitespace()).join(" ");
                self.failures.push(format!("{name}: {why}\n    {words:.300}"));
            }
        }
    }

    /// Prints the counts, and fails unless some cases ran and all were right.
    #[track_caller]
    pub fn finish(self, part: &str) {
        let Self { schemas, cases, failures } = self;
        println!("{part}: {schemas} schemas, {cases} cases, {} failures", failures.len());
        assert!(failures.is_empty(), "\n{}", failures.join("\n"));
        assert!(cases > 0 || std::env::var_os("JSONM_ONLY").is_some());
    }
}
