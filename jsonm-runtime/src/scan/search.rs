//! The skips that only selectors need: to the end of an array, and with a report of every bracket
//! and key on the way.

use std::cell::RefCell;

use super::{
    Backend, Scanned,
    block::{Classes, Classifier, Strings, Task, block_at, positions},
    byte,
    sweep::{Close, Skip},
    walk,
};

/// From an element at `at`, the end of its array. `None` leaves the rest to be read by tokens.
#[inline]
pub(crate) fn elements_end(
    cpu: Backend,
    bytes: &[u8],
    at: usize,
    depth_left: u32,
) -> Option<usize> {
    // The skip takes `at` for the start of an array, which unlike the rest of one may be empty.
    if !cpu.has_vectors() || byte(bytes, at) == b']' {
        return None;
    }
    Some(cpu.run(Skip { bytes, at, depth_left, goal: Close { in_object: false } })? + 1)
}

/// Told of the brackets and keys of a container, in order, its own brackets included. It hears of
/// a block before that is checked, so it must bear with nonsense.
///
/// `commas` counts all the commas so far, at any depth.
pub(crate) trait Outline {
    /// Forgets all that it has been told.
    fn restart(&mut self);

    fn open(&mut self, at: usize, commas: usize);

    fn key(&mut self, quote: usize, colon: usize);

    fn close(&mut self, at: usize, commas: usize);
}

/// As [`container_end`](super::skip::container_end), and fills `outline` in the same pass.
pub(crate) fn outline(
    cpu: Backend,
    bytes: &[u8],
    open: usize,
    depth_left: u32,
    outline: &mut impl Outline,
) -> Scanned {
    if cpu.has_vectors()
        && let Some(depth_left) = depth_left.checked_sub(1)
    {
        let goal = Close { in_object: byte(bytes, open) == b'{' };
        let skip = Skip { bytes, at: open + 1, depth_left, goal };
        if let Some(close) = cpu.run(WithSkip(Reporter::new(outline, open), skip)) {
            return Ok(close + 1);
        }
    }
    let end = walk::value_end(bytes, open, depth_left)?;
    cpu.run(Alone(Reporter::new(outline, open), &bytes[..end]));
    Ok(end)
}

/// Turns consecutive blocks into calls of an [`Outline`].
struct Reporter<'a, O> {
    outline: &'a mut O,
    /// The position of the next block.
    at: usize,
    strings: Strings,
    depth: usize,
    commas: usize,
    /// Where the last string of the earlier blocks opens.
    quote: usize,
}

impl<'a, O: Outline> Reporter<'a, O> {
    fn new(outline: &'a mut O, open: usize) -> Self {
        outline.restart();
        outline.open(open, 0);
        Self { outline, at: open + 1, strings: Strings::default(), depth: 1, commas: 0, quote: 0 }
    }

    #[inline(always)]
    fn report(&mut self, cpu: impl Classifier, classes: &Classes) {
        let string = self.strings.next(cpu, classes);
        let (outside, at) = (!string.inside, self.at);
        let (quotes, commas) = (string.quote & string.inside, classes.comma & outside);
        let earlier_quote = self.quote;
        let last_quote = |quotes: u64| match quotes.checked_ilog2() {
            Some(position) => at + position as usize,
            None => earlier_quote,
        };
        for position in positions((classes.bracket | classes.colon) & outside) {
            let (bit, before) = (1 << position, !(u64::MAX << position));
            if classes.colon & bit != 0 {
                self.outline.key(last_quote(quotes & before), at + position);
                continue;
            }
            let commas = self.commas + (commas & before).count_ones() as usize;
            if classes.open & bit != 0 {
                self.depth += 1;
                self.outline.open(at + position, commas);
            } else {
                self.depth = self.depth.saturating_sub(1);
                self.outline.close(at + position, commas);
                if self.depth == 0 {
                    break;
                }
            }
        }
        self.quote = last_quote(quotes);
        self.commas += commas.count_ones() as usize;
        self.at += 64;
    }
}

/// Reports on a text that is known to be valid.
struct Alone<'a, O>(Reporter<'a, O>, &'a [u8]);

impl<O: Outline> Task for Alone<'_, O> {
    type Output = ();

    #[inline(always)]
    fn run(self, cpu: impl Classifier) {
        let Self(mut reporter, bytes) = self;
        let mut spare = None;
        while let Some(block) = block_at(bytes, reporter.at, &mut spare) {
            reporter.report(cpu, &cpu.classify(block));
        }
    }
}

/// Reports on the blocks that a skip reads. That classifies each of them once, in order, so the
/// grammar needs no second copy and the text no second pass.
struct WithSkip<'a, O>(Reporter<'a, O>, Skip<'a, Close>);

impl<O: Outline> Task for WithSkip<'_, O> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run(self, cpu: impl Classifier) -> Option<usize> {
        let reporter = RefCell::new(self.0);
        self.1.run(Reporting(cpu, &reporter))
    }
}

struct Reporting<'a, 'b, C, O>(C, &'a RefCell<Reporter<'b, O>>);

impl<C: Copy, O> Copy for Reporting<'_, '_, C, O> {}

impl<C: Copy, O> Clone for Reporting<'_, '_, C, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Classifier, O: Outline> Classifier for Reporting<'_, '_, C, O> {
    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        let classes = self.0.classify(block);
        self.1.borrow_mut().report(self.0, &classes);
        classes
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        self.0.prefix_xor(bits)
    }
}

#[cfg(test)]
mod tests {
    use super::{super::token, *};

    /// Each event as its byte, its position, and its count of commas or its colon.
    type Events = Vec<(u8, usize, usize)>;

    impl Outline for Events {
        fn restart(&mut self) {
            self.clear();
        }

        fn open(&mut self, at: usize, commas: usize) {
            self.push((b'[', at, commas));
        }

        fn key(&mut self, quote: usize, colon: usize) {
            self.push((b':', quote, colon));
        }

        fn close(&mut self, at: usize, commas: usize) {
            self.push((b']', at, commas));
        }
    }

    fn bytewise(bytes: &[u8], mut at: usize) -> Events {
        let (mut events, mut quote, mut commas) = (Events::new(), 0, 0);
        while at < bytes.len() {
            match bytes[at] {
                b'"' => (quote, at) = (at, token::string_end(bytes, at).unwrap() - 1),
                b',' => commas += 1,
                b':' => events.key(quote, at),
                b'[' | b'{' => events.open(at, commas),
                b']' | b'}' => events.close(at, commas),
                _ => {}
            }
            at += 1;
        }
        events
    }

    /// Arrays that start at 1, slid across the blocks, each whole and with one byte changed.
    fn texts() -> impl Iterator<Item = Vec<u8>> {
        let mut random = fastrand::Rng::with_seed(8);
        (0..1500).map(move |round| {
            let (pad, depth) = (" ".repeat(round % 67), if round % 9 == 0 { 70 } else { 1 });
            let (open, close, long) = ("[".repeat(depth), "]".repeat(depth), "k".repeat(round % 140));
            let text = format!(
                r#" [{pad}{{"a\"{{":[1,"]:,\\"],"{long}"{pad}:{{}},"":{open}{{"b":2}},3{close}}},4],{{"c":[]}}"#
            );
            let mut bytes = text.into_bytes();
            if round % 2 == 1 {
                let at = random.usize(2..bytes.len());
                bytes[at] = random.choice(*br#"[]{}:,"\ 1"#).unwrap();
            }
            bytes
        })
    }

    #[test]
    fn outlines_are_those_of_a_bytewise_reading() {
        for (bytes, cpu) in
            texts().flat_map(|t| Backend::all().into_iter().map(move |b| (t.clone(), b)))
        {
            let mut events = Events::new();
            let end = outline(cpu, &bytes, 1, 127, &mut events).map_err(|fault| fault.place);
            assert_eq!(end, walk::value_end(&bytes, 1, 127).map_err(|fault| fault.place));
            if let Ok(end) = end {
                assert_eq!(events, bytewise(&bytes[..end], 1), "{}", bytes.escape_ascii());
            }
        }
    }

    #[test]
    fn the_rest_of_an_array_ends_where_the_array_does() {
        for cpu in Backend::all() {
            assert_eq!(elements_end(cpu, b"[1,]", 3, 126), None);
            assert_eq!(elements_end(cpu, b"[1,2]", 3, 126), cpu.has_vectors().then_some(5));
            for bytes in texts() {
                if let Some(end) = elements_end(cpu, &bytes, token::skip_space(&bytes, 2), 126) {
                    assert_eq!(Some(end), walk::value_end(&bytes, 1, 127).ok());
                }
            }
        }
    }
}
