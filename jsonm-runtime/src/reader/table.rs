//! Objects that are read by a [`Table`].

use super::{Reader, Scan, object::Object};
use crate::{
    ErrorKind,
    fault::{EACH_KEY_ONCE, Fault, Step},
    keys::{END, OTHER},
    table::{NO_SUCH_KEY, Others, Table},
};

impl Reader<'_, '_> {
    /// Passes an object, each of whose values passes the one of `members` that `table` gives it.
    pub fn object<const WORDS: usize>(&mut self, table: &Table, members: &[Scan]) -> Step {
        let mut object = self.open_object::<WORDS>(table.expected)?;
        loop {
            match self.table_member(&mut object, table)? {
                END => return Ok(()),
                member => members[member](self)?,
            }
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
        for (word, (required, seen)) in table.required.iter().zip(&*seen).enumerate() {
            if required & !seen != 0 {
                let key =
                    table.keys.names[word * 64 + (required & !seen).trailing_zeros() as usize];
                return self.fail(Fault::new(ErrorKind::MissingKey, start, key));
            }
        }
        Ok(END)
    }
}
