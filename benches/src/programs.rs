//! The programs that hold the contestants: builds them, starts them, and talks to them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use contest::Value;
use contest::program::{receive, send};

/// A package of this workspace that answers as `contest::program` describes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Program {
    pub package: &'static str,
    /// Whether it is built with its feature `preserve_order`.
    pub preserves_order: bool,
    /// Whether it comes from the folder of `--baseline`.
    pub is_baseline: bool,
}

impl Program {
    pub const fn new(package: &'static str) -> Self {
        Self { package, preserves_order: false, is_baseline: false }
    }

    fn file_name(self) -> String {
        let feature = if self.preserves_order { "-preserve-order" } else { "" };
        format!("{}{feature}{}", self.package, env::consts::EXE_SUFFIX)
    }
}

/// Where the programs come from.
pub struct Origin {
    pub profile: String,
    /// A folder of programs that are used as they are.
    pub prebuilt: Option<PathBuf>,
    pub baseline: Option<PathBuf>,
}

impl Default for Origin {
    fn default() -> Self {
        Self { profile: "lto".into(), prebuilt: None, baseline: None }
    }
}

impl Origin {
    /// The file of `program`. A baseline need not have every program.
    fn file(&self, program: Program) -> Result<Option<PathBuf>> {
        let within = |dir: &PathBuf| dir.join(program.file_name());
        if program.is_baseline {
            return Ok(self.baseline.as_ref().map(within).filter(|file| file.exists()));
        }
        self.prebuilt.as_ref().map_or_else(|| self.build(program), |dir| Ok(within(dir))).map(Some)
    }

    /// Each is built by a call of its own, so that cargo unifies no features between them.
    fn build(&self, program: Program) -> Result<PathBuf> {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR"));
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(workspace).args(["build", "--target-dir", "target"]);
        // structio asks for a newer Rust than it needs.
        cargo.args(["--ignore-rust-version", "--profile", &self.profile, "-p", program.package]);
        if program.preserves_order {
            cargo.args(["--features", "preserve_order"]);
        }
        if let Some(corpus) = contest::corpus::root() {
            cargo.env("JSONM_CORPUS", std::path::absolute(corpus)?);
        }
        ensure!(cargo.status()?.success(), "cannot build {}", program.package);
        // A package's builds with and without the feature have one name, so each is copied out.
        let profile = if self.profile == "dev" { "debug" } else { &self.profile };
        let dir = workspace.join("target").join(profile);
        let file = dir.join("programs").join(program.file_name());
        fs::create_dir_all(dir.join("programs"))?;
        fs::copy(dir.join(Program::new(program.package).file_name()), &file)?;
        Ok(file)
    }
}

/// The documents of a timed pass.
pub type Texts = Rc<[String]>;

type Ask = Box<dyn FnMut(&[&str]) -> Result<Option<String>>>;

/// A running program.
pub struct Connection {
    ask: RefCell<Ask>,
    /// The batches that it has, in the order of their numbers.
    batches: RefCell<Vec<Texts>>,
}

impl Connection {
    pub fn new(ask: impl FnMut(&[&str]) -> Result<Option<String>> + 'static) -> Rc<Self> {
        Rc::new(Self { ask: RefCell::new(Box::new(ask)), batches: RefCell::default() })
    }

    /// The program ends when its input is closed, as it is when the connection is dropped.
    fn start(file: PathBuf) -> Result<Rc<Self>> {
        let child = Command::new(&file).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.with_context(|| format!("cannot run {}", file.display()))?;
        let (mut input, output) =
            child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
        let mut output = BufReader::new(output);
        Ok(Self::new(move |request| {
            let reply = send(&mut input, request).and_then(|()| receive(&mut output));
            let mut reply =
                reply.ok().flatten().with_context(|| format!("{} ended", file.display()))?;
            Ok(reply.pop())
        }))
    }

    fn ask(&self, request: &[&str]) -> Result<Option<String>> {
        self.ask.borrow_mut()(request)
    }

    fn number(&self, request: &[&str]) -> Result<u64> {
        Ok(self.ask(request)?.context("a program gave no answer")?.parse()?)
    }

    /// The number of the batch of `texts`, which are sent if they are new.
    fn batch(&self, texts: &Texts) -> Result<String> {
        let mut batches = self.batches.borrow_mut();
        if let Some(number) = batches.iter().position(|known| Rc::ptr_eq(known, texts)) {
            return Ok(number.to_string());
        }
        batches.push(Rc::clone(texts));
        let request = std::iter::once("batch").chain(texts.iter().map(String::as_str));
        Ok(self.number(&request.collect::<Vec<_>>())?.to_string())
    }

    /// The runner of `function` for `subject`, if the program has one.
    pub fn runner(self: &Rc<Self>, function: &str, subject: &str) -> Result<Option<Remote>> {
        let number = self.ask(&["runner", function, subject])?;
        Ok(number.map(|number| Remote { connection: Rc::clone(self), number }))
    }
}

/// A `contest::Runner` in a program.
pub struct Remote {
    connection: Rc<Connection>,
    number: String,
}

impl Remote {
    /// How many of `texts` it accepts.
    pub fn pass(&self, texts: &Texts) -> Result<u64> {
        self.connection.number(&["pass", &self.number, &self.connection.batch(texts)?])
    }

    /// The fastest of `passes` over `texts`, or with 0 of as many as fill a turn.
    pub fn time(&self, texts: &Texts, passes: u32) -> Result<Duration> {
        let (batch, passes) = (self.connection.batch(texts)?, passes.to_string());
        self.connection.number(&["time", &self.number, &batch, &passes]).map(Duration::from_nanos)
    }

    pub fn accepts(&self, text: &str) -> Result<bool> {
        Ok(self.connection.number(&["judge", &self.number, text])? == 1)
    }

    /// An array of what it finds in `text`, or `null` for an error, if it lists its findings.
    pub fn findings(&self, text: &str) -> Result<Option<Value>> {
        let findings = self.connection.ask(&["findings", &self.number, text])?;
        Ok(findings.as_deref().map(serde_json::from_str).transpose()?)
    }
}

/// Starts each program when it is first needed.
pub struct Programs<'a> {
    origin: &'a Origin,
    running: BTreeMap<(String, bool), Option<Rc<Connection>>>,
}

impl<'a> Programs<'a> {
    pub fn new(origin: &'a Origin) -> Self {
        Self { origin, running: BTreeMap::new() }
    }

    pub fn connect(&mut self, program: Program) -> Result<Option<Rc<Connection>>> {
        let key = (program.file_name(), program.is_baseline);
        if !self.running.contains_key(&key) {
            let connection = self.origin.file(program)?.map(Connection::start).transpose()?;
            self.running.insert(key.clone(), connection);
        }
        Ok(self.running[&key].clone())
    }
}
