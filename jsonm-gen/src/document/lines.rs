//! Cuts a stream into lines at LF, CRLF or CR.

/// The state between two chunks of a stream.
#[derive(Default)]
pub struct Lines {
    /// How many lines have ended.
    count: usize,
    /// The start of a line that has not.
    unfinished: Vec<u8>,
    /// Whether the last line ended in a CR, whose LF may be still to come.
    after_return: bool,
}

impl Lines {
    /// Gives `visit` each line that ends in `chunk`, with its number. An empty chunk ends the stream.
    pub fn feed<E>(
        &mut self,
        mut chunk: &[u8],
        mut visit: impl FnMut(usize, &[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        if chunk.is_empty() && !self.unfinished.is_empty() {
            chunk = b"\n";
        }
        while let Some(&first) = chunk.first() {
            if std::mem::take(&mut self.after_return) && first == b'\n' {
                chunk = &chunk[1..];
            }
            let end = memchr::memchr2(b'\n', b'\r', chunk);
            self.unfinished.extend_from_slice(&chunk[..end.unwrap_or(chunk.len())]);
            let Some(end) = end else { break };
            self.count += 1;
            visit(self.count, &self.unfinished)?;
            self.unfinished.clear();
            self.after_return = chunk[end] == b'\r';
            chunk = &chunk[end + 1..];
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_do_not_depend_on_where_chunks_end() {
        let text = b"a\r\nbb\r\rc\n\nd\r\n\r\nlast";
        for size in 1..=text.len() {
            let (mut lines, mut seen) = (Lines::default(), Vec::new());
            for chunk in text.chunks(size).chain([&[][..]]) {
                let fed = lines.feed(chunk, |number, line| {
                    str::from_utf8(line).map(|line| seen.push(format!("{number}{line}")))
                });
                fed.unwrap();
            }
            assert_eq!(seen, ["1a", "2bb", "3", "4c", "5", "6d", "7", "8last"]);
        }
    }
}
