//! What the benchmark and its contestants share: the names of workloads and schemas, a batch of
//! documents, the loop over it, and the messages by which the benchmark drives a program.
//!
//! Every peer depends on this crate, so a change here rebuilds them all.

pub mod corpus;
pub mod program;

use std::cell::OnceCell;
use std::hint::black_box;

pub use serde_json::Value;

/// A pattern, its nearest JSON Schema and documents that match both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// GeoJSON: floats with ranges under a tagged union.
    Canada,
    /// A concert catalogue: white space, integers and maps.
    Citm,
    /// Small documents whose keys come in any order.
    HelmLock,
    /// Webhook payloads, most of which the pattern skips.
    PullRequest,
    /// Small request bodies with regexes and enums.
    Signup,
    /// Wide objects and non-ASCII text.
    Twitter,
}

impl Workload {
    /// All six, in the order of the tables.
    pub const ALL: [Self; 6] =
        [Self::Canada, Self::Citm, Self::HelmLock, Self::PullRequest, Self::Signup, Self::Twitter];

    /// The stem of the workload's files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Canada => "canada",
            Self::Citm => "citm",
            Self::HelmLock => "helm_lock",
            Self::PullRequest => "pull_request",
            Self::Signup => "signup",
            Self::Twitter => "twitter",
        }
    }

    /// The workload with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|workload| workload.name() == name)
    }

    /// The text of the workload's JSON Schema.
    pub fn schema(self) -> &'static str {
        macro_rules! schema {
            ($name:ident) => {
                include_str!(concat!("../../workloads/schemas/", stringify!($name), ".schema.json"))
            };
        }
        dispatch!(self, schema)
    }
}

/// Expands `$arm!(name)` for each workload, and evaluates the one for `$workload`.
#[macro_export]
macro_rules! dispatch {
    ($workload:expr, $arm:ident) => {
        match $workload {
            $crate::Workload::Canada => $arm!(canada),
            $crate::Workload::Citm => $arm!(citm),
            $crate::Workload::HelmLock => $arm!(helm_lock),
            $crate::Workload::PullRequest => $arm!(pull_request),
            $crate::Workload::Signup => $arm!(signup),
            $crate::Workload::Twitter => $arm!(twitter),
        }
    };
}

/// The documents of one timed pass.
pub struct Batch {
    texts: Vec<String>,
    values: OnceCell<Vec<Value>>,
}

impl Batch {
    /// Holds `texts`, which need not be well formed.
    pub fn new(texts: Vec<String>) -> Self {
        Self { texts, values: OnceCell::new() }
    }

    /// The documents as text.
    pub fn texts(&self) -> &[String] {
        &self.texts
    }

    /// The well-formed documents, parsed at the first call.
    pub fn values(&self) -> &[Value] {
        self.values.get_or_init(|| {
            self.texts.iter().filter_map(|text| serde_json::from_str(text).ok()).collect()
        })
    }

    /// The length of all the text.
    pub fn bytes(&self) -> usize {
        self.texts.iter().map(String::len).sum()
    }
}

type Pass = Box<dyn FnMut(&Batch) -> usize>;
type Findings = Box<dyn Fn(&str) -> Option<Vec<Value>>>;

/// One contestant's way of doing one job.
///
/// The constructors are generic, so the loop is compiled in the contestant's crate with the
/// contestant inlined, and the only dynamic call is one per pass.
pub struct Runner {
    pass: Pass,
    findings: Option<Findings>,
}

impl Runner {
    /// A contestant that reads text and says whether it accepts it.
    pub fn on_bytes(mut accepts: impl FnMut(&[u8]) -> bool + 'static) -> Self {
        let pass = move |batch: &Batch| {
            batch.texts().iter().filter(|text| accepts(black_box(text.as_bytes()))).count()
        };
        Self { pass: Box::new(pass), findings: None }
    }

    /// A contestant that reads a parsed value and says whether it accepts it.
    pub fn on_value(mut accepts: impl FnMut(&Value) -> bool + 'static) -> Self {
        let pass = move |batch: &Batch| {
            batch.values().iter().filter(|value| accepts(black_box(value))).count()
        };
        Self { pass: Box::new(pass), findings: None }
    }

    /// A contestant that writes its own types, which `read` builds before the timing. It keeps to
    /// the first batch that it is given, and reuses one buffer. Its finding is what it writes.
    pub fn writing<T: 'static>(
        read: impl Fn(&'static str) -> Option<T> + Copy + 'static,
        write: impl Fn(&T, &mut Vec<u8>) + Copy + 'static,
    ) -> Self {
        // The types borrow from their text.
        let load = move |text: &str| read(String::from(text).leak());
        let (mut loaded, mut out) = (None::<Vec<T>>, Vec::new());
        let pass = move |batch: &Batch| {
            let load_all = || batch.texts().iter().filter_map(|text| load(text)).collect();
            let values = loaded.get_or_insert_with(load_all);
            for value in &*values {
                out.clear();
                write(black_box(value), &mut out);
                black_box(&out);
            }
            values.len()
        };
        Self { pass: Box::new(pass), findings: None }.finding(move |text| {
            let mut out = Vec::new();
            write(&load(text)?, &mut out);
            Some(vec![serde_json::from_slice(&out).ok()?])
        })
    }

    /// Adds an untimed way to list what the contestant finds in a document (nodes, or the names
    /// of rules), for jobs whose answer is more than yes or no. `None` stands for an error.
    pub fn finding(self, findings: impl Fn(&str) -> Option<Vec<Value>> + 'static) -> Self {
        Self { findings: Some(Box::new(findings)), ..self }
    }

    /// Goes over the batch once, and counts the documents accepted.
    pub fn pass(&mut self, batch: &Batch) -> usize {
        (self.pass)(batch)
    }

    /// What the contestant finds in `text`, in no particular order, if it lists its findings.
    pub fn findings(&self, text: &str) -> Option<Option<Vec<Value>>> {
        self.findings.as_ref().map(|findings| findings(text))
    }
}

/// Whether `result` is a success. The optimizer must build all of it, and it is then dropped.
#[inline]
pub fn built<T, E>(result: Result<T, E>) -> bool {
    black_box(&result).is_ok()
}

/// Makes the optimizer build all of `answer`, for a job that accepts every document.
#[inline]
pub fn kept<T>(answer: T) -> bool {
    black_box(&answer);
    true
}

/// Parses a document or a selected node, for [`Runner::finding`].
pub fn parse(text: &str) -> Option<Value> {
    serde_json::from_str(text).ok()
}
