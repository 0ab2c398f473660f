//! A program of contestants, which answers the benchmark over its standard input and output.
//!
//! A message is a list of texts. A request's first text says what is wanted:
//!
//! | Request | Reply |
//! |---|---|
//! | `runner`, a function, its subject | the new runner's number, or nothing if there is none |
//! | `batch`, the documents | the new batch's number |
//! | `pass`, a runner, a batch | how many documents it accepts |
//! | `time`, a runner, a batch, a count of passes or 0 | the nanoseconds of its fastest pass |
//! | `judge`, a runner, one document | 1 if it accepts that, else 0 |
//! | `findings`, a runner, one document | a JSON array, `null` for an error, or nothing |

use std::io::{self, BufWriter, Read, Write};
use std::time::{Duration, Instant};

use crate::{Batch, Runner, Value};

/// A turn repeats its pass for this long, so that short passes are timed with warm caches.
const TURN: Duration = Duration::from_millis(4);

/// Makes the runner of a function, such as `from_slice`, for a subject, such as `twitter`.
pub type Runners = fn(function: &str, subject: &str) -> Option<Runner>;

/// The runners and batches that have been asked for.
pub struct Server {
    make: Runners,
    runners: Vec<Runner>,
    batches: Vec<Batch>,
}

impl Server {
    /// A server with no runners yet.
    pub fn new(make: Runners) -> Self {
        Self { make, runners: Vec::new(), batches: Vec::new() }
    }

    /// The reply to `request`. Panics at a request that is not in the table.
    pub fn answer(&mut self, request: &[&str]) -> Option<String> {
        let number = |text: &str| text.parse::<usize>().expect("a number");
        let batch = |texts: &[&str]| Batch::new(texts.iter().map(|&text| text.into()).collect());
        let reply = match *request {
            ["runner", function, subject] => {
                self.runners.push((self.make)(function, subject)?);
                self.runners.len() - 1
            }
            ["batch", ref texts @ ..] => {
                self.batches.push(batch(texts));
                self.batches.len() - 1
            }
            ["pass", runner, on] => self.runners[number(runner)].pass(&self.batches[number(on)]),
            ["time", runner, on, passes] => {
                let (runner, on) = (&mut self.runners[number(runner)], &self.batches[number(on)]);
                return Some(fastest_pass(runner, on, number(passes)).as_nanos().to_string());
            }
            ["judge", runner, text] => self.runners[number(runner)].pass(&batch(&[text])),
            ["findings", runner, text] => {
                return Some(Value::from(self.runners[number(runner)].findings(text)?).to_string());
            }
            _ => panic!("unknown request {:?}", request.first()),
        };
        Some(reply.to_string())
    }
}

fn fastest_pass(runner: &mut Runner, batch: &Batch, passes: usize) -> Duration {
    let (turn, mut best, mut done) = (Instant::now(), Duration::MAX, 0);
    loop {
        let pass = Instant::now();
        runner.pass(batch);
        best = best.min(pass.elapsed());
        done += 1;
        // The first pass finds the caches full of another program's data.
        if done == passes || passes == 0 && done > 1 && turn.elapsed() >= TURN {
            return best;
        }
    }
}

/// Answers requests until the input ends.
pub fn serve(make: Runners) -> io::Result<()> {
    let (mut server, mut input) = (Server::new(make), io::stdin().lock());
    while let Some(request) = receive(&mut input)? {
        let reply = server.answer(&request.iter().map(String::as_str).collect::<Vec<_>>());
        send(io::stdout().lock(), reply.as_deref().as_slice())?;
    }
    Ok(())
}

/// Writes the number of texts, and then each after its length.
pub fn send(output: impl Write, message: &[&str]) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    output.write_all(&message.len().to_ne_bytes())?;
    for text in message {
        output.write_all(&text.len().to_ne_bytes())?;
        output.write_all(text.as_bytes())?;
    }
    output.flush()
}

/// Reads what [`send`] wrote, or gives `None` at the end of the input.
pub fn receive(input: &mut impl Read) -> io::Result<Option<Vec<String>>> {
    fn length(input: &mut impl Read) -> io::Result<usize> {
        let mut bytes = [0; size_of::<usize>()];
        input.read_exact(&mut bytes).map(|()| usize::from_ne_bytes(bytes))
    }
    let count = match length(input) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(None),
        count => count?,
    };
    let text = |_| {
        let mut bytes = vec![0; length(input)?];
        input.read_exact(&mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    };
    (0..count).map(text).collect::<io::Result<_>>().map(Some)
}
