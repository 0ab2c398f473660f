//! The keys of an object as data, for objects that are too wide or too many to each get a loop of
//! their own. The tests of their values are still generated functions.

use serde_json::Value;

use crate::{
    error::{EACH_KEY_ONCE, ErrorKind, Step},
    json::{END, Keys, OTHER, UNDECIDED},
    pattern::{Check, Checker, Reader, Scan, reader::Object},
};

const NO_SUCH_KEY: &str = "an object without it";

/// An object's members by their number: its named keys, and then its rules for other keys.
#[derive(Debug)]
pub struct Table {
    keys: &'static Keys,
    slots: &'static [u32],
    /// A bit for each named key.
    required: &'static [u64],
    forbidden: &'static [u64],
    rules: Option<fn(&str) -> usize>,
    others: Others,
    expected: &'static str,
}

/// What becomes of a member whose key is not named and has no rule.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Others {
    /// It may hold anything.
    Skipped,
    /// It is a fault, and these keys were expected.
    Refused(&'static str),
}

impl Table {
    /// `slots` are those of `keys`.
    pub const fn new(
        keys: &'static Keys,
        slots: &'static [u32],
        others: Others,
        expected: &'static str,
    ) -> Self {
        Self { keys, slots, required: &[], forbidden: &[], rules: None, others, expected }
    }

    /// With the bits of the keys that must be there.
    pub const fn requiring(self, required: &'static [u64]) -> Self {
        Self { required, ..self }
    }

    /// With the bits of the keys that must not be there.
    pub const fn forbidding(self, forbidden: &'static [u64]) -> Self {
        Self { forbidden, ..self }
    }

    /// With a function from any other key to the index of its rule.
    pub const fn with_rules(self, rules: fn(&str) -> usize) -> Self {
        Self { rules: Some(rules), ..self }
    }

    /// The number of the member that governs `key`, or [`OTHER`] or [`UNDECIDED`].
    #[inline]
    pub fn member(&self, key: &str) -> usize {
        let mut slot = hash(key.as_bytes());
        while let Some(member) = self.slots[slot & (self.slots.len() - 1)].checked_sub(1) {
            if are_equal(self.keys.names[member as usize].as_bytes(), key.as_bytes()) {
                return member as usize;
            }
            slot += 1;
        }
        match self.rules.map_or(OTHER, |rules| rules(key)) {
            none @ (OTHER | UNDECIDED) => none,
            rule => self.keys.names.len() + rule,
        }
    }
}

#[inline]
fn has_bit(words: &[u64], bit: usize) -> bool {
    words.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 != 0)
}

/// A hash table of `keys`, with open addressing. A slot holds a key's number plus one, or zero.
/// `N` is a power of two above the number of keys, so every search ends at an empty slot.
pub const fn slots<const N: usize>(keys: &Keys) -> [u32; N] {
    assert!(N.is_power_of_two() && N > keys.names.len());
    let (mut slots, mut member) = ([0; N], 0);
    while member < keys.names.len() {
        let mut slot = hash(keys.names[member].as_bytes());
        while slots[slot % N] != 0 {
            slot += 1;
        }
        member += 1;
        slots[slot % N] = member as u32;
    }
    slots
}

/// The first and the last bytes of `key`. They overlap in a short one, and cover up to 16 bytes.
#[inline(always)]
const fn ends(key: &[u8]) -> (u64, u64) {
    if let (Some(head), Some(tail)) = (key.first_chunk(), key.last_chunk()) {
        (u64::from_le_bytes(*head), u64::from_le_bytes(*tail))
    } else if let (Some(head), Some(tail)) = (key.first_chunk(), key.last_chunk()) {
        (u32::from_le_bytes(*head) as u64, u32::from_le_bytes(*tail) as u64)
    } else if let (Some(&first), Some(&last)) = (key.first(), key.last()) {
        (first as u64 | (key[key.len() / 2] as u64) << 8, last as u64)
    } else {
        (0, 0)
    }
}

/// As `==`, which would call `memcmp` even for a short key.
#[inline(always)]
fn are_equal(name: &[u8], key: &[u8]) -> bool {
    name.len() == key.len() && ends(name) == ends(key) && (key.len() <= 16 || name == key)
}

/// It looks at the length and at both ends. The table never grows, so a document cannot make a
/// search longer than the pattern's own keys do.
#[inline(always)]
const fn hash(key: &[u8]) -> usize {
    let (head, tail) = ends(key);
    let product = (head ^ 0x243F_6A88_85A3_08D3) as u128
        * (tail ^ 0x9E37_79B9_7F4A_7C15 ^ key.len() as u64) as u128;
    let folded = (product >> 64) as u64 ^ product as u64;
    (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}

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
                (member, _) if has_bit(table.forbidden, member) => {
                    return self.unexpected_key(NO_SUCH_KEY);
                }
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

impl Checker<'_> {
    /// Checks for an object, each of whose values passes the one of `checks` that `table` gives it.
    pub fn object(&mut self, value: &Value, table: &Table, checks: &[Check]) -> Step {
        let Value::Object(members) = value else { return self.mismatch(value, table.expected) };
        self.enter(value)?;
        let mut required = 0;
        for (key, member) in members {
            match (table.member(key), table.others) {
                (OTHER, Others::Refused(allowed)) => self.unexpected_key(member, allowed)?,
                (OTHER, Others::Skipped) => {}
                (UNDECIDED, _) => self.undecided(member)?,
                (number, _) if has_bit(table.forbidden, number) => {
                    self.unexpected_key(member, NO_SUCH_KEY)?
                }
                (number, _) => {
                    required += u32::from(has_bit(table.required, number));
                    checks[number](self, member)?;
                }
            }
        }
        self.leave();
        if required < table.required.iter().map(|word| word.count_ones()).sum() {
            self.missing_keys(value, table.required, table.keys)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_that_differ_in_any_one_byte_are_unequal() {
        for len in 0..40 {
            let name = vec![b'a'; len];
            assert!(are_equal(&name, &name.clone()) && !are_equal(&name, &vec![b'a'; len + 1]));
            for at in 0..len {
                let mut key = name.clone();
                key[at] = b'b';
                assert!(!are_equal(&name, &key), "{len} {at}");
            }
        }
    }

    #[test]
    fn each_key_is_found_and_no_other() {
        const KEYS: Keys =
            Keys::new(&["", "a", "ab", "abcd", "abcdefgh_1_abcdefgh", "abcdefgh_2_abcdefgh", "é"]);
        const TABLE: Table = Table::new(&KEYS, &slots::<8>(&KEYS), Others::Skipped, "");
        for (member, key) in KEYS.names.iter().enumerate() {
            assert_eq!(TABLE.member(key), member);
        }
        for key in ["b", "abc", "abcdefgh_3_abcdefgh"] {
            assert_eq!(TABLE.member(key), OTHER);
            assert_eq!(TABLE.with_rules(|_| 1).member(key), 8);
        }
    }
}
