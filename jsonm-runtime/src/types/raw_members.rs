//! The members that `*: raw` keeps.

use std::{borrow::Cow, fmt, iter, mem, ops::Index, slice, vec};

use serde::{Serialize, Serializer};

use super::Raw;
use crate::{
    IntoOwned, ToJson,
    document::repeats::{KeyIndex, position},
    write,
};

type Member<'a> = (Cow<'a, str>, Raw<'a>);

/// The members of an object that its pattern does not name, in the order of the text.
///
/// It is a list, so finding a key takes time in proportion to its length, and order counts when two
/// are compared. No key occurs twice.
///
/// ```
/// use jsonm_runtime::{Raw, RawMembers, ToJson};
///
/// let mut extra = RawMembers::new();
/// extra.insert("z", Raw::new("1.50")?);
/// extra.insert("a", Raw::default());
/// assert_eq!(extra["z"].as_str(), "1.50");
/// assert_eq!(extra.to_json_string(), r#"{"z":1.50,"a":null}"#);
/// # Ok::<(), jsonm_runtime::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RawMembers<'a>(pub(crate) Vec<Member<'a>>);

impl<'a> RawMembers<'a> {
    /// No members.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&Raw<'a>> {
        position(&self.0, key).map(|index| &self.0[index].1)
    }

    /// Whether a member has `key`.
    pub fn contains_key(&self, key: &str) -> bool {
        position(&self.0, key).is_some()
    }

    /// The keys and their values, in order.
    pub fn iter(&self) -> <&Self as IntoIterator>::IntoIter {
        self.into_iter()
    }

    /// The keys, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &Cow<'a, str>> + ExactSizeIterator {
        self.0.iter().map(|(key, _)| key)
    }

    /// Sets the value of `key`, and gives the one that it had. A new key goes last.
    pub fn insert(&mut self, key: impl Into<Cow<'a, str>>, value: Raw<'a>) -> Option<Raw<'a>> {
        let key = key.into();
        let Some(index) = position(&self.0, &key) else {
            self.0.push((key, value));
            return None;
        };
        Some(mem::replace(&mut self.0[index].1, value))
    }

    /// Takes the member with `key` out, and gives its value. The others keep their order.
    pub fn remove(&mut self, key: &str) -> Option<Raw<'a>> {
        position(&self.0, key).map(|index| self.0.remove(index).1)
    }

    /// Copies the keys and values that are still borrowed.
    pub fn into_owned(self) -> RawMembers<'static> {
        RawMembers(IntoOwned::into_owned(self.0))
    }
}

impl fmt::Debug for RawMembers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Panics if no member has the key.
impl<'a> Index<&str> for RawMembers<'a> {
    type Output = Raw<'a>;

    #[track_caller]
    fn index(&self, key: &str) -> &Raw<'a> {
        self.get(key).expect("no member has this key")
    }
}

impl<'a> IntoIterator for RawMembers<'a> {
    type Item = Member<'a>;
    type IntoIter = vec::IntoIter<Member<'a>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'m, 'a> IntoIterator for &'m RawMembers<'a> {
    type Item = (&'m Cow<'a, str>, &'m Raw<'a>);
    type IntoIter = iter::Map<slice::Iter<'m, Member<'a>>, fn(&'m Member<'a>) -> Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter().map(|(key, value)| (key, value))
    }
}

/// As [`RawMembers::insert`] for each member in turn, in linear time.
impl<'a, K: Into<Cow<'a, str>>> FromIterator<(K, Raw<'a>)> for RawMembers<'a> {
    fn from_iter<I: IntoIterator<Item = (K, Raw<'a>)>>(members: I) -> Self {
        let (mut all, mut index) = (Vec::<Member<'a>>::new(), KeyIndex::default());
        for (key, value) in members {
            let key = key.into();
            match index.find(&all, &key) {
                Some(known) => all[known].1 = value,
                None => all.push((key, value)),
            }
        }
        Self(all)
    }
}

impl IntoOwned for RawMembers<'_> {
    type Owned = RawMembers<'static>;

    fn into_owned(self) -> RawMembers<'static> {
        RawMembers::into_owned(self)
    }
}

impl ToJson for RawMembers<'_> {
    fn write_json(&self, out: &mut Vec<u8>) {
        write::object(out, self);
    }
}

impl Serialize for RawMembers<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_keep_their_order_and_no_key_repeats() {
        let raw = |text| Raw::new(text).unwrap();
        let members = [("z", "1"), ("\"", "[ 2 ]"), ("z", "3"), ("a", "4")];
        let mut all: RawMembers = members.into_iter().map(|(key, it)| (key, raw(it))).collect();
        assert_eq!(all.to_json_string(), r#"{"z":3,"\"":[ 2 ],"a":4}"#);
        assert_eq!(all.insert("\"", raw("[ 5 ]")), Some(raw("[ 2 ]")));
        assert_eq!(all.insert("b", raw("6")), None);
        assert_eq!((all.remove("z"), all.remove("z")), (Some(raw("3")), None));
        assert_eq!((all.len(), all.contains_key("a"), all.get("c")), (3, true, None));
        let all = all.into_owned();
        assert_eq!(all.keys().collect::<Vec<_>>(), ["\"", "a", "b"]);
        assert_eq!(serde_json::to_string(&all).unwrap(), r#"{"\"":[5],"a":4,"b":6}"#);
    }
}
