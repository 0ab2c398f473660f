//! Reads documents from files and standard input, as people save them, and says what is wrong
//! with those that are not JSON.
//!
//! JSON Lines are streamed: memory grows with the longest line, and not with the file.

mod encoding;
mod json;
mod lines;
mod outline;
mod report;
mod syntax;

use std::{
    fs::File,
    io::{self, BufRead, IsTerminal, Read},
    path::{Path, PathBuf},
};

pub use encoding::Encoding;
pub use json::{Json, each_json};
use jsonm_parse::Diagnostic;
use lines::Lines;
pub use outline::{Extent, compact};
pub use report::Problem;
use same_file::Handle;

use crate::console::{Console, Outcome, Status, Stop};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

// The arguments that name the documents to read.
#[derive(clap::Args)]
pub struct Documents {
    /// The documents; none, or `-`, means standard input
    #[arg(value_name = "JSON_FILE")]
    pub files: Vec<PathBuf>,
    /// Read one document per line, as is always done for .jsonl and .ndjson
    #[arg(long)]
    pub lines: bool,
}

/// The text of one document, which may not be JSON at all.
pub struct Document<'a> {
    /// As the user gave it.
    pub path: &'a Path,
    /// The line of the file on which the text starts, from 1.
    pub line: usize,
    /// Whether it is a line of JSON Lines, and not a whole file.
    pub is_line: bool,
    /// How the file was saved. If that is UTF-16, `bytes` are already converted.
    pub encoding: Encoding,
    /// Without a byte-order mark.
    pub bytes: &'a [u8],
}

/// Gives `visit` every document in turn. A file that fails is reported and passed over.
pub fn each_document(
    documents: &Documents,
    console: &mut Console,
    mut visit: impl FnMut(&Document, &mut Console) -> Outcome,
) -> Outcome {
    let standard_input = [PathBuf::from("-")];
    let paths = if documents.files.is_empty() { &standard_input[..] } else { &documents.files };
    let mut reader = Reader { console, visit: &mut visit, documents: 0 };
    for path in paths {
        let before = reader.documents;
        match reader.file(path, documents.lines || implies_lines(path)) {
            // An empty log is valid, but a failed export looks the same.
            Ok(()) if reader.documents == before => {
                reader.console.warn(&format!("`{}` holds no documents", name(path)));
            }
            Err(Stop::Failed(report)) => reader.console.complain(Status::Failed, report),
            outcome => outcome?,
        }
    }
    Ok(())
}

struct Reader<'a> {
    console: &'a mut Console,
    visit: &'a mut dyn FnMut(&Document, &mut Console) -> Outcome,
    /// How many have been visited.
    documents: u64,
}

impl Reader<'_> {
    fn file(&mut self, path: &Path, is_line: bool) -> Outcome {
        let unreadable =
            |error| Diagnostic::unplaced(format!("cannot read `{}`: {error}", name(path)));
        let (source, size) = open(path).map_err(unreadable)?;
        // A person who types needs no report of progress.
        let is_typed = path == Path::new("-") && io::stdin().is_terminal();
        let (encoding, mut text) = encoding::decode(source).map_err(unreadable)?;
        let is_line = is_line && encoding.is_readable();
        let blank = Document { path, line: 1, is_line, encoding, bytes: &[] };
        if !is_line {
            let mut bytes = Vec::new();
            if encoding.is_readable() {
                text.read_to_end(&mut bytes).map_err(unreadable)?;
            }
            self.visit(Document { bytes: &bytes, ..blank })?;
            return self.pause(bytes.len() as u64, None, is_typed);
        }
        // The size says nothing of how much text a converted file gives.
        let size = size.filter(|_| encoding == Encoding::Utf8);
        let mut lines = Lines::default();
        let mut done = 0;
        loop {
            let chunk = text.fill_buf().map_err(unreadable)?;
            let length = chunk.len();
            lines.feed(chunk, |line, bytes| self.visit(Document { line, bytes, ..blank }))?;
            if length == 0 {
                return Ok(());
            }
            text.consume(length);
            done += length as u64;
            self.pause(done, size, is_typed)?;
        }
    }

    fn visit(&mut self, mut document: Document) -> Outcome {
        // Files joined by `cat` have one at the start of a later line too.
        document.bytes = document.bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(document.bytes);
        if document.is_line && document.bytes.iter().all(|byte| b" \t".contains(byte)) {
            return Ok(());
        }
        self.documents += 1;
        (self.visit)(&document, self.console)
    }

    /// The next read may wait for a long time, so all that is known is shown first.
    fn pause(&mut self, done: u64, size: Option<u64>, is_typed: bool) -> Outcome {
        self.console.flush()?;
        if !is_typed {
            self.console.progress(|| {
                let share = size.and_then(|size| (done * 100).checked_div(size));
                let share = share.map(|share| format!(", {}% of this file", share.min(100)));
                format!("documents read: {}{}", self.documents, share.unwrap_or_default())
            });
        }
        Ok(())
    }
}

/// The bytes at `path`, and how many there are if that is known.
fn open(path: &Path) -> io::Result<(Box<dyn Read>, Option<u64>)> {
    if path == Path::new("-") {
        refuse_output(Handle::stdin())?;
        return Ok((Box::new(io::stdin().lock()), None));
    }
    let file = File::open(path)?;
    refuse_output(file.try_clone().and_then(Handle::from_file))?;
    let size = file.metadata().ok().map(|metadata| metadata.len());
    Ok((Box::new(file), size))
}

/// After `>> input`, a run would read what it wrote and never end.
fn refuse_output(input: io::Result<Handle>) -> io::Result<()> {
    let is_file = |input: &Handle| input.as_file().metadata().is_ok_and(|it| it.is_file());
    match (input, Handle::stdout()) {
        (Ok(input), Ok(output)) if input == output && is_file(&input) => {
            Err(io::Error::other("standard output goes to the same file"))
        }
        _ => Ok(()),
    }
}

/// What to call a file, for a person.
fn name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() }
}

fn implies_lines(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["jsonl", "ndjson"].iter().any(|name| extension.eq_ignore_ascii_case(name))
}
