//! Keys that are decoded only if they have to be, and the search for a repeated one.

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
    hash::BuildHasher,
};

use crate::{
    error::{EACH_KEY_ONCE, ErrorKind, Fault},
    json::Keys,
    scan::{self, Scanned, malformed, token, walk::KEY},
};

/// Up to this many keys, comparing those with equal fingerprints beats filling a hash set.
const FEW_KEYS: usize = 256;

#[derive(Clone, Copy)]
pub(crate) enum Key<'a> {
    Plain(&'a str),
    /// A valid JSON string with its quotes.
    Escaped(&'a str),
}

impl<'a> Key<'a> {
    /// The key that the valid JSON string `quoted` spells.
    #[inline]
    pub(crate) fn of(quoted: &'a str) -> Self {
        scan::plain_string(quoted, 0).map_or(Self::Escaped(quoted), Self::Plain)
    }

    /// The string at `quote`, and its end.
    #[inline]
    pub(crate) fn read(text: &'a str, quote: usize) -> Scanned<(Self, usize)> {
        if let Some(plain) = scan::plain_string(text, quote) {
            return Ok((Self::Plain(plain), quote + plain.len() + 2));
        }
        if scan::byte(text.as_bytes(), quote) != b'"' {
            return malformed(quote, KEY);
        }
        let end = token::string_end(text.as_bytes(), quote)?;
        Ok((Self::Escaped(&text[quote..end]), end))
    }

    #[inline]
    pub(crate) fn is_one_of(self, keys: &Keys) -> bool {
        match self {
            Self::Plain(key) => keys.names.contains(&key),
            Self::Escaped(_) => keys.names.contains(&&*self.decoded()),
        }
    }

    /// The fault for this key of `text`, which repeats an earlier one.
    #[cold]
    pub(crate) fn repeated_in(self, text: &str) -> Fault {
        let end = self.written().as_bytes().as_ptr_range().end.addr() - text.as_ptr().addr();
        let after_quote = end + usize::from(matches!(self, Self::Plain(_)));
        Fault::new(ErrorKind::DuplicateKey, after_quote, EACH_KEY_ONCE)
    }

    #[inline]
    pub(crate) fn is(self, name: &str) -> bool {
        match self {
            Self::Plain(key) => key == name,
            Self::Escaped(_) => self.decoded() == name,
        }
    }

    pub(crate) fn decoded(self) -> Cow<'a, str> {
        match self {
            Self::Plain(key) => key.into(),
            Self::Escaped(quoted) => token::decoded(quoted, 0, quoted.len()).into(),
        }
    }

    /// The key as it stands in the text, perhaps without its quotes.
    fn written(self) -> &'a str {
        let (Self::Plain(text) | Self::Escaped(text)) = self;
        text
    }
}

/// The first key that repeats an earlier one.
#[inline]
pub(crate) fn first_repeat<'a>(keys: &[Key<'a>]) -> Option<Key<'a>> {
    if keys.len() < 2 || surely_distinct(keys) {
        return None;
    }
    let mut seen = HashSet::with_capacity(keys.len());
    keys.iter().copied().find(|key| !seen.insert(key.decoded()))
}

fn surely_distinct(keys: &[Key<'_>]) -> bool {
    if keys.len() > FEW_KEYS {
        return false;
    }
    let mut seen = [0_u64; 16];
    keys.iter().enumerate().all(|(index, key)| {
        let Key::Plain(name) = *key else { return false };
        let print = fingerprint(name.as_bytes());
        let (word, bit) = (&mut seen[print / 64], 1 << (print % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new || !keys[..index].iter().any(|earlier| earlier.written() == name)
    })
}

/// Ten bits of the length and of a few bytes, among them the last two, where numbered keys differ.
#[inline]
fn fingerprint(key: &[u8]) -> usize {
    let byte = |at: usize| key.get(at).copied().unwrap_or(0);
    let len = key.len();
    let sample = [byte(0), byte(len / 2), byte(len.wrapping_sub(2)), byte(len.wrapping_sub(1))];
    let mixed =
        u32::from_le_bytes(sample).wrapping_add((len as u32) << 5).wrapping_mul(0x9E37_79B1);
    (mixed >> 22) as usize
}

/// Finds a key in a list of members that grows by one at a time, in constant time.
#[derive(Default)]
pub(crate) struct KeyIndex(HashMap<u64, usize>);

impl KeyIndex {
    /// A shorter list is searched instead.
    pub const LEAST_MEMBERS: usize = 24;

    /// The index of `key` in `members`. If it is not there, the caller must append it.
    pub fn find<K: AsRef<str>, T>(&mut self, members: &[(K, T)], key: &str) -> Option<usize> {
        if members.len() < Self::LEAST_MEMBERS {
            return position(members, key);
        }
        // Every list passes this length, so this is where the index of an earlier list ends.
        if members.len() == Self::LEAST_MEMBERS {
            self.0 = HashMap::new();
            for (index, (key, _)) in members.iter().enumerate() {
                self.0.insert(self.0.hasher().hash_one(key.as_ref()), index);
            }
        }
        let index = *self.0.entry(self.0.hasher().hash_one(key)).or_insert(members.len());
        // The hash has a random seed, so two keys share one only by chance.
        if members.get(index)?.0.as_ref() == key { Some(index) } else { position(members, key) }
    }
}

#[inline]
pub(crate) fn position<K: AsRef<str>, T>(members: &[(K, T)], key: &str) -> Option<usize> {
    members.iter().position(|(other, _)| other.as_ref() == key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_are_those_that_comparing_all_pairs_finds() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..500 {
            let count = random.usize(..FEW_KEYS + 40) >> random.u8(..6);
            let names: Vec<_> =
                (0..count).map(|_| random.usize(..=count * count).to_string()).collect();
            let escaped: Vec<_> = names.iter().map(|name| format!(r#""\u003{name}""#)).collect();
            let key = |index: usize| match random.usize(..=count) {
                0 => Key::Escaped(&escaped[index]),
                _ => Key::Plain(&names[index]),
            };
            let keys: Vec<_> = (0..count).map(key).collect();
            let wanted = (0..count).find(|&index| names[..index].contains(&names[index]));
            let found = first_repeat(&keys).map(Key::decoded);
            assert_eq!(found, wanted.map(|at| names[at].as_str().into()));
        }
    }
}
