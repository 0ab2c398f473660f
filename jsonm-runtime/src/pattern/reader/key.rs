//! From one member of an object to the next one's value.
//!
//! The usual member has a short key without escapes, and the white space of a minified or an
//! indented text. It is read in one step that calls nothing. Any other is read token by token.

use crate::{
    document::Key,
    error::{ErrorKind, Step, WITHIN_BUDGET},
    json::{END, UNDECIDED},
    pattern::Reader,
    scan::{walk, window},
};

/// What [`Reader::usual_member`] has found.
pub(super) enum Next<'a> {
    /// The cursor is on this key's value.
    Key(&'a str),
    /// The cursor is on the closing brace.
    End,
    /// The cursor has not moved.
    Unusual,
}

impl<'a> Reader<'a, '_> {
    /// Moves on in the object at `start`, if what comes next is spelled as usual.
    #[inline(always)]
    pub(super) fn usual_member(&mut self, start: usize) -> Next<'a> {
        let ahead = self.ahead();
        if ahead[0] == b',' || self.at == start && ahead[1] != b'}' {
            let Some(open) = self.usual_space::<1>(ahead, self.depth) else { return Next::Unusual };
            let open = self.at + open;
            let Some((key, value)) = self.padded.usual_key(open) else { return Next::Unusual };
            (self.key, self.at) = (open, value);
            return Next::Key(key);
        }
        match self.usual_space::<0>(ahead, self.depth - 1) {
            Some(brace) if ahead[brace] == b'}' => self.at += brace,
            _ if self.at == start => self.at += 1,
            _ => return Next::Unusual,
        }
        Next::End
    }

    /// Moves to the next member's value and gives the `index` of its key, or moves to the closing
    /// brace and gives [`END`].
    #[inline(always)]
    pub(crate) fn next_member(
        &mut self,
        start: usize,
        index: impl Fn(&str) -> usize,
    ) -> Step<usize> {
        match self.usual_member(start) {
            Next::Key(key) => self.decided_member(index(key)),
            Next::End => Ok(END),
            Next::Unusual => self.unusual_member(start, &index),
        }
    }

    #[inline(never)]
    pub(super) fn unusual_member(
        &mut self,
        start: usize,
        index: &dyn Fn(&str) -> usize,
    ) -> Step<usize> {
        if self.seek_key(start)? { self.seek_value(index) } else { Ok(END) }
    }

    /// Moves to the next value of the object at `start`, and gives its key. After the last, it
    /// moves to the closing brace.
    #[inline(always)]
    pub(super) fn next_written_key(&mut self, start: usize) -> Step<Option<Key<'a>>> {
        match self.usual_member(start) {
            Next::Key(key) => Ok(Some(Key::Plain(key))),
            Next::End => Ok(None),
            Next::Unusual => self.unusual_key(start),
        }
    }

    #[inline(never)]
    pub(super) fn unusual_key(&mut self, start: usize) -> Step<Option<Key<'a>>> {
        if !self.seek_key(start)? {
            return Ok(None);
        }
        let (key, end) = self.scanned(Key::read(self.text, self.at))?;
        (self.key, self.at) = (self.at, end);
        self.pass_colon().map(|()| Some(key))
    }

    /// Moves to the next key of the object at `start`, or else to its closing brace.
    #[inline(always)]
    pub(crate) fn seek_key(&mut self, start: usize) -> Step<bool> {
        let is_first = self.at == start;
        if window(self.bytes(), self.at) == Some(&[if is_first { b'{' } else { b',' }, b'"']) {
            self.at += 1;
            return Ok(true);
        }
        let first = u32::from(is_first);
        self.at = self.token_from(self.at + first as usize, (self.depth + first).wrapping_sub(1));
        match self.peek() {
            b'}' => return Ok(false),
            _ if is_first => {}
            b',' => self.at = self.token_from(self.at + 1, self.depth),
            _ => return self.fail_here(ErrorKind::Syntax, walk::AFTER_MEMBER),
        }
        if self.peek() == b'"' { Ok(true) } else { self.fail_here(ErrorKind::Syntax, walk::KEY) }
    }

    /// Moves from a key to its value, and gives the key's `index`.
    #[inline(always)]
    pub(super) fn seek_value(&mut self, index: impl Fn(&str) -> usize) -> Step<usize> {
        let Some((key, value)) = self.padded.usual_key(self.at) else {
            return self.seek_unusual_value(&index);
        };
        (self.key, self.at) = (self.at, value);
        self.decided_member(index(key))
    }

    #[inline(never)]
    fn seek_unusual_value(&mut self, index: &dyn Fn(&str) -> usize) -> Step<usize> {
        self.key = self.at;
        let (member, end) = self.peek_string(index, walk::KEY)?;
        self.at = end;
        self.pass_colon()?;
        self.decided_member(member)
    }

    /// `member`, unless a key's regex ran out of steps.
    #[inline(always)]
    pub(crate) fn decided_member(&mut self, member: usize) -> Step<usize> {
        if member == UNDECIDED {
            return self.fail_here(ErrorKind::RegexBudget, WITHIN_BUDGET);
        }
        Ok(member)
    }

    #[inline(always)]
    pub(crate) fn pass_colon(&mut self) -> Step {
        let bytes = self.bytes();
        self.at = match window(bytes, self.at) {
            Some([b':', b'!'..=u8::MAX, _]) => self.at + 1,
            Some([b':', b' ', b'!'..=u8::MAX]) => self.at + 2,
            _ => return self.pass_spaced_colon(),
        };
        Ok(())
    }

    #[inline(never)]
    fn pass_spaced_colon(&mut self) -> Step {
        self.scanned(walk::after_colon(self.bytes(), self.at)).map(|value| self.at = value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        json::{OTHER, UNREAD},
        parse_value,
        pattern::reader::entry::run,
    };

    const LONG: &[u8; 67] =
        b"\"0123456789012345678901234567890123456789012345678901234567890123\":";

    /// The numbers of an object's members, each expected and else looked up.
    fn members(r: &mut Reader<'_, '_>) -> Step<Vec<(usize, bool)>> {
        let (object, mut found) = (r.open_object::<1>("")?, Vec::new());
        let mut member = r.expect_first(br#""a":"#, 0);
        loop {
            let was_expected = member != UNREAD;
            if !was_expected {
                member = r.member(&object, |key| if key == "c" { 2 } else { OTHER })?;
            }
            if member == END {
                return r.close_map().map(|()| found);
            }
            found.push((member, was_expected));
            r.any()?;
            member = r.expect(LONG, 1);
        }
    }

    #[test]
    fn members_are_found_in_any_layout_and_only_in_a_valid_one() {
        let (mut random, long) = (fastrand::Rng::with_seed(1), str::from_utf8(LONG).unwrap());
        let deep = format!("\n{:33}", "");
        let spaces = ["", "", " ", "  ", "\n", "\n  ", "\n  ", "\n   ", "\r\n\t", &deep];
        for _ in 0..3000 {
            let text =
                format!(r#"{{_"a":_[_1_,_2_],_{long}_{{_}}_,_"c"_:_3_,_"\u0063":_4_,_"":_5_}}"#);
            let (usual, odds) = (random.choice(spaces).unwrap(), random.u8(1..30));
            let mut space =
                || if random.u8(..odds) == 0 { random.choice(spaces).unwrap() } else { usual };
            let text: String = text.split('_').flat_map(|piece| [piece, space()]).collect();
            let expected = [(0, true), (1, true), (2, false), (2, false), (OTHER, false)];
            assert_eq!(run(text.as_bytes(), &[], members).unwrap(), expected, "{text}");

            let mut damaged = text.into_bytes();
            let at = random.usize(1..damaged.len());
            damaged[at] = random.choice(*b"{}[],:\" \n\0").unwrap();
            let value = serde_json::from_slice::<serde_json::Value>(&damaged).ok();
            assert_eq!(
                run(&damaged, &[], members).is_ok(),
                value.is_some(),
                "{}",
                damaged.escape_ascii()
            );
            assert_eq!(parse_value(&damaged).ok(), value, "{}", damaged.escape_ascii());
        }
    }
}
