//! Finding the branch of a union.

use super::{Reader, Scan};
use crate::{
    ErrorKind,
    fault::{Fault, JUST_ONE, Mode, Step},
    keys::{END, Keys, OTHER},
    kind::Tag,
    number::Number,
    union::{self, Blame, Union, Vetting, Viable},
};

impl Reader<'_, '_> {
    /// The `index` of the tag that the object at the cursor has under the one name of `key`.
    /// The cursor stays.
    pub fn tag(
        &mut self,
        key: &Keys,
        index: fn(Tag<'_>) -> usize,
        expected: &'static str,
    ) -> Step<usize> {
        let (start, name) = (self.at, key.names[0]);
        self.enter(b'{', "an object")?;
        if self.search(start, |found| if found == name { 0 } else { OTHER }, key)? == END {
            self.depth -= 1;
            return self.fail(Fault::tag(ErrorKind::MissingKey, start, name));
        }
        let branch = self.peek_tag(index)?;
        if branch == OTHER {
            self.fault = Fault::tag(ErrorKind::Mismatch, self.at, expected);
            self.collect()?;
            return self.fail_as_collected(start, self.depth - 1);
        }
        self.at = start;
        self.depth -= 1;
        Ok(branch)
    }

    /// What `test` says of the value at the cursor, as a tag. The cursor stays.
    #[inline]
    pub(super) fn peek_tag<T>(&mut self, test: impl Fn(Tag<'_>) -> T) -> Step<T> {
        Ok(match self.peek() {
            b'"' => self.peek_string(|text| test(Tag::String(text)), "a string")?.0,
            b't' => test(Tag::Bool(true)),
            b'f' => test(Tag::Bool(false)),
            _ => test(self.peek_number()?.map_or(Tag::Other, |(number, _)| Tag::number(number))),
        })
    }

    /// Passes a value that has an `index`, and gives that. For any other it stays and gives
    /// [`OTHER`]. With `by_value`, `1.0` counts as `1`.
    pub fn listed(&mut self, index: fn(Tag<'_>) -> usize, by_value: bool) -> Step<usize> {
        let is_float = matches!(self.peek_number()?, Some((Number::Float(_), _)));
        let found = if is_float && !by_value { OTHER } else { self.peek_tag(index)? };
        if found != OTHER {
            self.any()?;
        }
        Ok(found)
    }

    /// Passes a value that `union` takes.
    pub fn union(&mut self, union: &Union<Scan>) -> Step {
        let (start, viable) = (self.at, self.viable(union)?);
        let (mut end, mut refused_by_application) = (None, None);
        let mode = if union.is_exclusive { Mode::Answer } else { self.mode.of_branch() };
        for (turn, branch) in viable.map(|index| &union.branches[index]).enumerate() {
            self.vet_before(turn, union)?;
            match self.attempt_as(mode, branch.test)? {
                Some(_) if end.is_some() => return self.mismatch(JUST_ONE),
                Some(passed) => end = Some(passed),
                None if (self.fault.kind, self.fault.place) == (ErrorKind::Custom, start) => {
                    refused_by_application.get_or_insert(branch.test);
                }
                None => {}
            }
            if end.is_some() && !union.is_exclusive {
                break;
            }
        }
        match (end, refused_by_application) {
            (Some(end), _) => self.at = end,
            _ if !self.mode.explains() => return self.mismatch(union.expected),
            (None, Some(scan)) => return scan(self),
            (None, None) => {
                return match union::blame(self, (start, self.depth), union)? {
                    Blame::Branch(scan) => scan(self),
                    Blame::Value((at, _), expected) => {
                        self.settled(|r| r.fail(Fault::new(ErrorKind::Mismatch, at, expected)))
                    }
                };
            }
        }
        Ok(())
    }

    /// The index of the only branch of `union` that the value may be read by. That branch has yet
    /// to check it. The cursor stays.
    pub fn pick(&mut self, union: &Union<Scan>) -> Step<usize> {
        let (mut viable, mut picked) = (self.viable(union)?.enumerate().peekable(), None);
        while let Some((turn, index)) = viable.next() {
            self.vet_before(turn, union)?;
            let is_only_hope = picked.is_none() && viable.peek().is_none();
            if is_only_hope || self.passes(union.branches[index].test)? {
                if picked.replace(index).is_some() {
                    return self.mismatch(JUST_ONE);
                }
                if !union.is_exclusive {
                    break;
                }
            }
        }
        picked.map_or_else(|| self.mismatch(union.expected), Ok)
    }

    #[inline]
    pub(super) fn vet_before(&mut self, turn: usize, union: &Union<Scan>) -> Step {
        if turn == 1 && union.vetting == Vetting::OnFailure { self.vet() } else { Ok(()) }
    }

    /// The branches that the value's tag leaves. It looks for repeated keys too, unless that is one
    /// branch which would notice its own.
    pub(super) fn viable(&mut self, union: &Union<Scan>) -> Step<Viable> {
        let (start, depth, mut viable) = (self.at, self.depth, union.all());
        if let Some(shared) = union.shared_tag.filter(|_| self.peek() == b'{') {
            let name = shared.key.names[0];
            self.enter(b'{', "an object")?;
            viable =
                match self.search(start, |key| if key == name { 0 } else { OTHER }, shared.key)? {
                    END => shared.viable(None),
                    _ => self.peek_tag(|tag| shared.viable(Some(tag)))?,
                };
            (self.at, self.depth) = (start, depth);
        }
        if union.vetting == Vetting::First && !viable.is_settled() {
            self.vet()?;
        }
        Ok(viable)
    }
}
