//! Objects that are read by a [`Table`].

use super::{Reader, Scan, object::Object};
use crate::{
    ErrorKind,
    fault::{EACH_KEY_ONCE, Step},
    keys::{END, OTHER},
    table::{NO_SUCH_KEY, Others, Table},
};

impl Reader<'_, '_> {
    /// Passes an object, each of whose values passes the one of `members` that `table` gives it.
    pub fn object<const WORDS: usize>(&mut self, table: &Table, members: &[Scan]) -> Step {
        let mut object = self.open_object::<WORDS>(table.expected)?;
        let depth = self.depth;
        loop {
            let outcome = match self.table_member(&mut object, table) {
                Ok(END) => return Ok(()),
                Ok(member) => members[member](self),
                // The object has ended, and lacks a key.
                Err(stop) if self.depth < depth => return Err(stop),
                Err(stop) => Err(stop),
            };
            self.go_on(outcome)?;
        }
    }

    /// Moves to the value of the next member that has a test, and gives its number. After the last,
    /// it leaves the object and gives [`END`].
    #[inline]
    pub fn table_member<const WORDS: usize>(
        &mut self,
        object: &mut Object<WORDS>,
        table: &Table,
    ) -> Step<usize> {
        self.next_in_table(object.start, &mut object.seen, table)
    }

    #[inline(never)]
    fn next_in_table(&mut self, start: usize, seen: &mut [u64], table: &Table) -> Step<usize> {
        loop {
            let mut member = self.next_member(start, |key| table.member(key))?;
            if matches!((member, table.others), (OTHER, Others::Skipped))
                && self.is_vetted()
                && let Some(named) = self.pass_vetted_members(|key| table.member(key))
            {
                member = self.decided_member(named)?;
            }
            match (member, table.others) {
                (END, _) => break,
                (OTHER, Others::Refused(allowed)) => return self.unexpected_key(allowed),
                (OTHER, Others::Skipped) => self.any()?,
                (member, _) if member >= table.keys.names.len() => return Ok(member),
                (member, _) if table.forbids(member) => return self.unexpected_key(NO_SUCH_KEY),
                (member, _) => {
                    let (word, bit) = (&mut seen[member / 64], 1 << (member % 64));
                    if *word & bit != 0 {
                        return self.fail_here(ErrorKind::DuplicateKey, EACH_KEY_ONCE);
                    }
                    *word |= bit;
                    return Ok(member);
                }
            }
        }
        self.close_map()?;
        let missing = table.required.iter().zip(&*seen).map(|(required, seen)| required & !seen);
        if missing.clone().all(|bits| bits == 0) {
            return Ok(END);
        }
        self.missing_keys(start, missing, table.keys)
    }
}
