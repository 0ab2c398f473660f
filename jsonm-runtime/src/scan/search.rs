//! The skips that only selectors need: to the end of an array, and with a report of every bracket
//! and key on the way.

use super::{
    Backend, Scanned,
    block::Classifier,
    byte,
    sweep::{Block, Goal, Skip, may_be_named},
    token, walk,
};
use crate::json::Keys;

/// From an element at `at`, the end of its array. `None` leaves the rest to be read by tokens.
#[inline]
pub(crate) fn array_end(cpu: Backend, bytes: &[u8], at: usize, depth_left: u32) -> Option<usize> {
    // The skip takes `at` for the start of an array, which unlike the rest of one may be empty.
    if !cpu.has_vectors() || byte(bytes, at) == b']' {
        return None;
    }
    Some(cpu.run(Skip { bytes, at, depth_left, in_object: false, goal: () })? + 1)
}

/// What stands outside strings in up to 64 bytes of a text. Bit 0 is the byte at `at`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks {
    pub at: usize,
    /// Opening and closing ones.
    pub brackets: u64,
    pub open: u64,
    pub commas: u64,
    /// The opening quote of each key.
    pub keys: u64,
    /// At least one byte of each key that is among the listener's names or has an escape, and some
    /// bytes of other keys.
    pub candidates: u64,
}

/// Told of the marks of a container in order, its own brackets included. It hears of a block before
/// that is checked, so it must bear with nonsense.
pub(crate) trait Listener {
    /// The keys that it looks for, if any.
    fn names(&self) -> Option<&Keys>;

    /// Forgets all that it has been told.
    fn restart(&mut self);

    /// Should be `#[inline(always)]`, to be compiled with the instruction set of the skip.
    fn read(&mut self, marks: Marks);
}

/// As [`container_end`](super::skip::container_end), and tells `listener` of its marks in the same pass.
pub(crate) fn tell(
    cpu: Backend,
    bytes: &[u8],
    open: usize,
    depth_left: u32,
    listener: &mut impl Listener,
) -> Scanned {
    if cpu.has_vectors()
        && let Some(depth_left) = depth_left.checked_sub(1)
    {
        listener.restart();
        read_apart(listener, Marks { at: open, brackets: 1, open: 1, ..Marks::default() });
        let (in_object, goal) = (byte(bytes, open) == b'{', &mut *listener);
        if let Some(close) = cpu.run(Skip { bytes, at: open + 1, depth_left, in_object, goal }) {
            return Ok(close + 1);
        }
    }
    let end = walk::value_end(bytes, open, depth_left)?;
    tell_by_tokens(&bytes[..end], open, listener)
}

/// Keeps a second copy of `read` out of the caller.
#[inline(never)]
fn read_apart(listener: &mut impl Listener, marks: Marks) {
    listener.read(marks);
}

/// It is told of the masks that the grammar has found anyway.
impl<L: Listener> Goal for &mut L {
    #[inline(always)]
    fn observe(&mut self, cpu: impl Classifier, block: &Block<'_>) {
        let Block { at, window, classes, string, parsed } = *block;
        let inside = parsed.brackets.end ^ parsed.brackets.end.wrapping_sub(1);
        let keys = parsed.keys & string.quote & string.inside & inside;
        let named = match (self.names(), window[1..].first_chunk()) {
            (Some(names), Some(after_quotes)) => keys & cpu.key_starts(after_quotes, names),
            _ => 0,
        };
        self.read(Marks {
            at,
            brackets: parsed.brackets.all & inside,
            open: parsed.brackets.open,
            commas: classes.comma & !string.inside & inside,
            keys,
            candidates: named | parsed.keys & string.escape & inside,
        });
    }
}

/// Tells of the marks of the valid container that fills `bytes` from `at` on, and gives its end.
#[inline(never)]
fn tell_by_tokens(bytes: &[u8], mut at: usize, listener: &mut impl Listener) -> Scanned {
    listener.restart();
    while at < bytes.len() {
        let mut marks = Marks { at, ..Marks::default() };
        while at < bytes.len().min(marks.at + 64) {
            let (start, bit) = (at, 1 << (at - marks.at));
            at += 1;
            match bytes[start] {
                b'[' | b'{' => marks.open |= bit,
                b']' | b'}' => marks.brackets |= bit,
                b',' => marks.commas |= bit,
                b'"' => {
                    at = token::skip_space(bytes, token::string_end(bytes, start)?);
                    if byte(bytes, at) == b':' {
                        marks.keys |= bit;
                        let is_named =
                            listener.names().is_some_and(|it| may_be_named(bytes, start, it));
                        marks.candidates |= if is_named { bit } else { 0 };
                    }
                }
                _ => at = token::skip_space(bytes, at),
            }
        }
        read_apart(listener, Marks { brackets: marks.brackets | marks.open, ..marks });
    }
    Ok(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    static NAMES: Keys = Keys::new(&["b", ""]);

    /// Each bracket, comma and key by its position, and whether it is a candidate.
    #[derive(Default)]
    struct Events(Vec<(usize, u8, bool)>);

    impl Listener for Events {
        fn names(&self) -> Option<&Keys> {
            Some(&NAMES)
        }

        fn restart(&mut self) {
            self.0.clear();
        }

        fn read(&mut self, Marks { at, brackets, open, commas, keys, candidates }: Marks) {
            for offset in 0..64 {
                let masks = [(open, b'['), (brackets, b']'), (commas, b','), (keys, b'"')];
                let has = |mask: u64| mask >> offset & 1 != 0;
                self.0
                    .extend(masks.iter().find(|it| has(it.0)).map(|it| (at + offset, it.1, false)));
                if let Some(key) = self.0.last_mut().filter(|_| has(candidates)) {
                    key.2 = true;
                }
            }
        }
    }

    /// The events of a valid text, where only the keys that must be candidates are.
    fn bytewise(bytes: &[u8], mut at: usize) -> Vec<(usize, u8, bool)> {
        let (mut events, mut string) = (Vec::new(), 0..0);
        while at < bytes.len() {
            match bytes[at] {
                b'"' => {
                    string = at..token::string_end(bytes, at).unwrap();
                    at = string.end - 1;
                }
                b':' => {
                    let key = &bytes[string.clone()];
                    let is_wanted = matches!(key, b"\"b\"" | b"\"\"") || key.contains(&b'\\');
                    events.push((string.start, b'"', is_wanted));
                }
                b',' => events.push((at, b',', false)),
                b'[' | b'{' => events.push((at, b'[', false)),
                b']' | b'}' => events.push((at, b']', false)),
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
    fn marks_are_those_of_a_bytewise_reading() {
        for (cpu, bytes) in Backend::all().flat_map(|cpu| texts().map(move |text| (cpu, text))) {
            let mut events = Events::default();
            let end = tell(cpu, &bytes, 1, 127, &mut events).map_err(|fault| fault.place);
            assert_eq!(end, walk::value_end(&bytes, 1, 127).map_err(|fault| fault.place));
            if let Ok(end) = end {
                let wanted = bytewise(&bytes[..end], 1);
                // Any key may be a candidate.
                for (event, wanted) in events.0.iter_mut().zip(&wanted) {
                    event.2 &= wanted.2 || wanted.1 != b'"';
                }
                assert_eq!(events.0, wanted, "{}", bytes.escape_ascii());
            }
        }
    }

    #[test]
    fn the_rest_of_an_array_ends_where_the_array_does() {
        for cpu in Backend::all() {
            assert_eq!(array_end(cpu, b"[1,]", 3, 126), None);
            assert_eq!(array_end(cpu, b"[1,2]", 3, 126), cpu.has_vectors().then_some(5));
            for bytes in texts() {
                if let Some(end) = array_end(cpu, &bytes, token::skip_space(&bytes, 2), 126) {
                    assert_eq!(Some(end), walk::value_end(&bytes, 1, 127).ok());
                }
            }
        }
    }
}
