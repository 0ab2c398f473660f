//! The syntax of ECMA-262's regular expressions.
//!
//! It is that of the `u` flag, with what real schemas take from Annex B: an escape of any
//! punctuation, a brace or `]` as a character, a hyphen beside `\w`, and octal escapes. The names of
//! properties and groups are not looked up.

/// What a character or an escape stands for.
enum Member {
    Char(u32),
    /// Such as `\d`.
    Set,
}

/// Whether `text` is a regular expression by ECMA-262.
pub fn is_regex(text: &str) -> bool {
    Cursor(text).pattern().is_some()
}

/// The text that is still to be read. Each method returns `None` at a fault.
struct Cursor<'t>(&'t str);

impl<'t> Cursor<'t> {
    fn pattern(&mut self) -> Option<()> {
        // For each open group, whether a quantifier may follow it.
        let mut groups = Vec::new();
        let mut is_repeatable = false;
        while !self.0.is_empty() {
            is_repeatable = if self.quantifier()? {
                is_repeatable.then_some(false)?
            } else if self.eat("(") {
                groups.push(self.group_opening()?);
                false
            } else if self.eat(")") {
                groups.pop()?
            } else if ["|", "^", "$", r"\b", r"\B"].into_iter().any(|token| self.eat(token)) {
                false
            } else {
                self.atom().map(|()| true)?
            };
        }
        groups.is_empty().then_some(())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.0.strip_prefix(prefix).map(|rest| self.0 = rest).is_some()
    }

    fn take(&mut self) -> Option<char> {
        let c = self.0.chars().next()?;
        self.0 = &self.0[c.len_utf8()..];
        Some(c)
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let (taken, rest) = self.0.split_at(self.0.find(|c| !test(c)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    /// Takes a quantifier, and tells whether there was one.
    fn quantifier(&mut self) -> Option<bool> {
        if !["*", "+", "?"].into_iter().any(|sign| self.eat(sign)) {
            let mut braces = Cursor(self.0);
            let Some((min, max)) = braces.bounds() else { return Some(false) };
            (min <= max).then(|| *self = braces)?;
        }
        self.eat("?");
        Some(true)
    }

    /// `{n}`, `{n,}` or `{n,m}`
    fn bounds(&mut self) -> Option<(u64, u64)> {
        let number = |digits: &str| digits.parse().unwrap_or(u64::MAX);
        let min = self.eat("{").then(|| self.take_while(|c| c.is_ascii_digit()))?;
        let max = if self.eat(",") { self.take_while(|c| c.is_ascii_digit()) } else { min };
        (!min.is_empty() && self.eat("}")).then(|| (number(min), number(max)))
    }

    /// Takes what follows a `(` before the group's body, and tells whether it may be repeated.
    fn group_opening(&mut self) -> Option<bool> {
        if !self.eat("?") || self.eat("=") || self.eat("!") {
            return Some(true);
        }
        if self.eat("<=") || self.eat("<!") {
            return Some(false);
        }
        if self.eat("<") {
            return self.name().map(|()| true);
        }
        self.take_while(|c| "ims".contains(c));
        if self.eat("-") {
            self.take_while(|c| "ims".contains(c));
        }
        self.eat(":").then_some(true)
    }

    /// The name of a group, and the `>` after it.
    fn name(&mut self) -> Option<()> {
        let name =
            self.take_while(|c| c.is_ascii_alphanumeric() || "_$".contains(c) || !c.is_ascii());
        (name.starts_with(|c: char| !c.is_ascii_digit()) && self.eat(">")).then_some(())
    }

    fn atom(&mut self) -> Option<()> {
        if self.eat(r"\k<") {
            return self.name();
        }
        if !self.eat("[") {
            return self.member().map(drop);
        }
        self.eat("^");
        while !self.eat("]") {
            let first = self.member()?;
            if !self.0.starts_with("-]")
                && self.eat("-")
                && let (Member::Char(first), Member::Char(last)) = (first, self.member()?)
                && first > last
            {
                return None;
            }
        }
        Some(())
    }

    fn member(&mut self) -> Option<Member> {
        if !self.eat("\\") {
            return self.take().map(|c| Member::Char(c.into()));
        }
        if let Some(code) = self.octal() {
            return Some(Member::Char(code));
        }
        Some(Member::Char(match self.take()? {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => return Some(Member::Set),
            'p' | 'P' if self.eat("{") => {
                let name = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '=');
                return (!name.is_empty() && self.eat("}")).then_some(Member::Set);
            }
            'c' => u32::from(self.take().filter(char::is_ascii_alphabetic)?) % 32,
            'x' => self.hex(2)?,
            'u' => self.unicode_escape()?,
            letter if letter.is_ascii_alphabetic() => 8 + "btnvfr".find(letter)? as u32,
            other => other.into(),
        }))
    }

    /// From `0` to `377`.
    fn octal(&mut self) -> Option<u32> {
        let most = if self.0.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
        let count =
            self.0.bytes().take(most).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
        let code = u32::from_str_radix(&self.0[..count], 8).ok()?;
        self.0 = &self.0[count..];
        Some(code)
    }

    fn hex(&mut self, count: usize) -> Option<u32> {
        (0..count).try_fold(0, |code, _| Some(code * 16 + self.take()?.to_digit(16)?))
    }

    /// What follows `\u`. An escaped surrogate pair is one character.
    fn unicode_escape(&mut self) -> Option<u32> {
        if self.eat("{") {
            let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok()?;
            return (code <= char::MAX.into() && self.eat("}")).then_some(code);
        }
        let (high, mut pair) = (self.hex(4)?, Cursor(self.0));
        if (0xd800..0xdc00).contains(&high)
            && pair.eat(r"\u")
            && let Some(low @ 0xdc00..=0xdfff) = pair.hex(4)
        {
            *self = pair;
            return Some(0x1_0000 + ((high - 0xd800) << 10) + (low - 0xdc00));
        }
        Some(high)
    }
}
