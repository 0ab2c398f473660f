//! Standard output, standard error, the progress line and the exit status.

use std::{
    borrow::Cow,
    fmt::Display,
    io::{self, BufWriter, IsTerminal, Stdout, Write},
    process::ExitCode,
    time::{Duration, Instant},
};

use jsonm_parse::Diagnostic;

/// How long a run lasts before it shows progress.
const PROGRESS_DELAY: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

/// The exit status. A run ends with the worst that it met.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// A document did not match or is not JSON, or a file is stale.
    Refused = 1,
    /// A bad pattern, bad usage or an I/O error.
    Failed = 2,
}

/// Why a command ends early.
#[derive(Debug)]
pub enum Stop {
    /// With this report, which is fit to print.
    Failed(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(fault: Diagnostic) -> Self {
        Self::Failed(fault.to_string())
    }
}

impl From<Vec<Diagnostic>> for Stop {
    fn from(faults: Vec<Diagnostic>) -> Self {
        Self::Failed(faults.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))
    }
}

impl From<jsonm_codegen::Error> for Stop {
    fn from(error: jsonm_codegen::Error) -> Self {
        Self::Failed(error.to_string())
    }
}

pub struct Console {
    out: BufWriter<Stdout>,
    out_is_terminal: bool,
    status: Status,
    /// When the progress line is next drawn; never, unless standard error is a terminal.
    progress_due: Option<Instant>,
    /// How many columns of progress are on the screen.
    progress_width: usize,
}

impl Console {
    pub fn new() -> Self {
        Self {
            out: BufWriter::with_capacity(1 << 16, io::stdout()),
            out_is_terminal: io::stdout().is_terminal(),
            status: Status::Success,
            progress_due: io::stderr().is_terminal().then(|| Instant::now() + PROGRESS_DELAY),
            progress_width: 0,
        }
    }

    pub fn print(&mut self, text: &str) -> Outcome {
        if self.out_is_terminal {
            self.clear_progress();
        }
        self.out.write_all(text.as_bytes()).map_err(Stop::Output)
    }

    /// Prints JSON and a newline. A terminal gets the same value with its strings made harmless.
    pub fn print_json(&mut self, json: &str) -> Outcome {
        if self.out_is_terminal {
            return json.lines().try_for_each(|line| self.print(&format!("{}\n", escaped(line))));
        }
        self.print(json)?;
        self.print("\n")
    }

    /// Prints `bytes` as they are. A terminal gets text that is harmless, with its layout.
    pub fn print_bytes(&mut self, bytes: &[u8]) -> Outcome {
        if !self.out_is_terminal {
            return self.out.write_all(bytes).map_err(Stop::Output);
        }
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        text.split_inclusive(['\n', '\t']).try_for_each(|piece| {
            let line = piece.trim_end_matches(['\n', '\t']);
            self.print(&format!("{}{}", escaped(line), &piece[line.len()..]))
        })
    }

    pub fn flush(&mut self) -> Outcome {
        self.out.flush().map_err(Stop::Output)
    }

    /// Reports a fault that does not end the run.
    pub fn complain(&mut self, status: Status, report: impl Display) {
        self.record(status);
        self.clear_progress();
        // Keeps the two streams in order. A failure comes back at the next flush.
        let _ = self.out.flush();
        to_stderr(&format!("{}\n", report.to_string().trim_end()));
    }

    pub fn warn(&mut self, message: &str) {
        self.complain(Status::Success, format!("warning: {}", escaped(message)));
    }

    pub fn record(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// Shows `line`, which is ASCII, in place of the last one, if it is time to.
    pub fn progress(&mut self, line: impl FnOnce() -> String) {
        if self.progress_due.is_some_and(|due| due <= Instant::now()) {
            self.progress_due = Some(Instant::now() + PROGRESS_INTERVAL);
            let line = line();
            self.progress_width = self.progress_width.max(line.len());
            to_stderr(&format!("\r{line:0$}\r", self.progress_width));
        }
    }

    /// Uses spaces, because not every terminal knows the escape sequence.
    fn clear_progress(&mut self) {
        if self.progress_width > 0 {
            to_stderr(&format!("\r{}\r", " ".repeat(self.progress_width)));
            self.progress_width = 0;
        }
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        self.clear_progress();
        match outcome.and_then(|()| self.flush()) {
            Err(Stop::Failed(report)) => self.complain(Status::Failed, report),
            // A closed pipe only means that whoever reads the output has seen enough.
            Err(Stop::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                let message = format!("cannot write to standard output: {error}");
                self.complain(Status::Failed, Diagnostic::unplaced(message));
            }
            _ => {}
        }
        ExitCode::from(self.status as u8)
    }
}

/// There is nowhere to report that this failed, and `eprint!` would panic.
fn to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// `text` with a JSON escape for each character that could drive a terminal, break a line or
/// reorder the text around it.
pub fn escaped(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        let steers = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2066}'..='\u{2069}');
        c.is_control() || steers || matches!(c, '\u{2028}'..='\u{202e}' | '\u{feff}')
    };
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let escape = |c| if is_unsafe(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() };
    text.chars().map(escape).collect()
}
