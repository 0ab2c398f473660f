//! Evaluates patterns on a `Value`, straight from the IR.
//!
//! Answers about defs and containers are remembered, so the cost is at most the product of the
//! pattern's size and the value's. Matching recurses on the value alone, whose depth is checked first.

mod bind;
mod explain;
mod fault;
mod groups;
mod interleave;
mod judge;
mod lane;
mod value;

use std::{collections::HashMap, env, fmt, ptr};

pub use fault::{Fault, FaultKind};
use jsonm_parse::pattern::{File, FileId, NodeId, Program};
use judge::Judge;
use serde_json::Value;

use crate::regex::Regexes;

/// One pattern file, ready to test values. A file that holds defs alone matches nothing.
///
/// ```
/// use jsonm_interp::Matcher;
/// use jsonm_parse::{Language, Loader, Source};
/// use serde_json::json;
///
/// let mut loader = Loader::new();
/// let source = Source::new("<text>", r#"{"age": age @ int[13, 150]}"#);
/// let file = loader.load_source(source, Language::Jsonm).unwrap();
/// let program = loader.finish();
///
/// let matcher = Matcher::new(&program, file);
/// assert_eq!(matcher.captures(&json!({"age": 40})), Some(json!({"age": 40})));
/// let faults = matcher.errors(&json!({"age": 7}));
/// assert_eq!(faults[0].to_string(), "/age: expected an integer from 13 to 150");
/// ```
pub struct Matcher<'p> {
    program: &'p Program,
    file: &'p File,
    root: Option<NodeId>,
    macros: HashMap<String, Value>,
    regexes: Regexes,
}

impl<'p> Matcher<'p> {
    /// Prepares `file`, and reads its macros from the environment.
    pub fn new(program: &'p Program, file: FileId) -> Self {
        let file = &program[file];
        let read = |name: &String| {
            let value = serde_json::from_str(&env::var(name).ok()?).ok()?;
            Some((name.clone(), value))
        };
        let macros = file.macros.iter().filter_map(read).collect();
        Self { program, file, root: file.root, macros, regexes: Regexes::default() }
    }

    /// The same for any `node` that `file` reaches, such as the body of one of its defs.
    pub fn of_node(program: &'p Program, file: FileId, node: NodeId) -> Self {
        Self { root: Some(node), ..Self::new(program, file) }
    }

    /// Takes the macros from `macros` instead of the environment. Any other macro is unset.
    #[must_use]
    pub fn with_macros(mut self, macros: impl IntoIterator<Item = (String, Value)>) -> Self {
        self.macros = macros.into_iter().collect();
        self
    }

    /// Whether `value` matches. One that nests more than 127 deep, or exhausts a regex, does not.
    pub fn is_match(&self, value: &Value) -> bool {
        self.root.is_some_and(|root| self.matches(root, value))
    }

    /// What is wrong with `value`, up to 100 faults. There are none exactly if it matches.
    pub fn errors(&self, value: &Value) -> Vec<Fault> {
        let Some(root) = self.root else {
            let expected = "no value, since the file holds defs alone";
            return vec![Fault::new(FaultKind::Mismatch, String::new(), expected)];
        };
        match self.judge(root, value) {
            Ok((_, true)) => Vec::new(),
            Ok((judge, false)) => explain::faults(judge, root, value),
            Err(fault) => vec![fault],
        }
    }

    /// If `value` matches, an object of the captures by name, without the unbound ones.
    pub fn captures(&self, value: &Value) -> Option<Value> {
        let Ok((judge, true)) = self.judge(self.root?, value) else { return None };
        bind::captures(judge, self.root?, value).ok()
    }

    /// Whether `value` matches `node`, in place of the root.
    pub(crate) fn matches(&self, node: NodeId, value: &Value) -> bool {
        self.judge(node, value).is_ok_and(|(_, matches)| matches)
    }

    /// Matches `value` against `root`, and keeps what was learnt on the way.
    fn judge(&self, root: NodeId, value: &Value) -> Result<(Judge<'_>, bool), Fault> {
        fault::check_depth(value)?;
        let mut judge = Judge::new(self);
        let matches = judge.matches(root, value).map_err(|limit| limit.fault(value))?;
        Ok((judge, matches))
    }
}

impl fmt::Debug for Matcher<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("file", self.file).finish_non_exhaustive()
    }
}

/// What tells one place in a tree from an equal one elsewhere.
fn address<T>(place: &T) -> usize {
    ptr::from_ref(place).addr()
}
