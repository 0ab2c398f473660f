//! Steps that put typed values together, and beside them captures, defaults and conversions.
//!
//! A function that can call itself must not keep large values in its frame, or a deep document would
//! overflow the stack. So the maker of such a value returns it in a box, and the steps here move it
//! in a frame of their own that is gone before the next one is made.
//!
//! They take function pointers, not closures. That keeps the code small, and rustc counts nested
//! closures against its recursion limit.

pub(crate) mod captures;
pub(crate) mod convert;
mod custom;
pub(crate) mod default;
pub(crate) mod serde;

use std::{borrow::Cow, collections::BTreeMap};

use serde_json::Value;

use crate::{
    Error, Raw, RawMembers,
    document::repeats::{self, KeyIndex},
    error::{Fault, Step, Stop},
    pattern::{Checker, Growing, Reader},
    types::owned::{on_heap, unboxed},
};

/// Boxes what `assemble` makes of `parts`, which fails only if a required part is missing.
#[inline(never)]
#[allow(clippy::boxed_local, reason = "the box keeps the parts out of the caller's frame")]
pub fn finish<P, T>(mut parts: Box<P>, assemble: impl FnOnce(&mut P) -> Option<T>) -> Step<Box<T>> {
    assemble(&mut parts).map(Box::new).ok_or(Stop(()))
}

/// Runs `step` in a function of its own, and keeps the variables that it fills in memory.
#[inline(never)]
pub fn apart<S, T>(state: &mut S, mut step: impl FnMut(&mut S) -> Step<T>) -> Step<T> {
    // Otherwise the optimizer could take the closure apart again.
    std::hint::black_box(&mut step)(state)
}

/// The error of a generated enum's `FromStr`.
pub fn unknown_word(expected: &'static str) -> Error {
    Error::new(Fault::mismatch(0, expected), String::new(), None)
}

/// What holds values of type `T` under keys of type `K`, or `()` if it has no keys.
pub trait Holder<K, T>: Growing {
    /// Takes one more, which comes from `source`.
    fn hold(&mut self, key: K, item: T, source: &mut impl Source);
}

/// Where the members of an object come from.
pub trait Source {
    /// The index of `key` among the `members` that the object has given so far.
    fn repeated<K: AsRef<str>, T>(&mut self, members: &[(K, T)], key: &str) -> Option<usize>;
}

impl Source for Reader<'_, '_> {
    #[inline]
    fn repeated<K: AsRef<str>, T>(&mut self, members: &[(K, T)], key: &str) -> Option<usize> {
        if members.len() < KeyIndex::LEAST_MEMBERS {
            return repeats::position(members, key);
        }
        let (depth, indices) = (self.depth as usize, &mut self.state.notes().key_indices);
        indices.resize_with(indices.len().max(depth + 1), KeyIndex::default);
        indices[depth].find(members, key)
    }
}

/// A `Value` has no repeated keys.
impl Source for Checker<'_> {
    #[inline]
    fn repeated<K, T>(&mut self, _: &[(K, T)], _: &str) -> Option<usize> {
        None
    }
}

impl<T> Holder<(), T> for Option<T> {
    #[inline]
    fn hold(&mut self, (): (), item: T, _: &mut impl Source) {
        *self = Some(item);
    }
}

impl<T> Holder<(), T> for Vec<T> {
    #[inline]
    fn hold(&mut self, (): (), item: T, _: &mut impl Source) {
        self.push(item);
    }
}

/// As in a `Value`, a repeated key keeps its first place and gets its last value.
impl<'a, K: From<Cow<'a, str>> + AsRef<str>, T> Holder<Cow<'a, str>, T> for Vec<(K, T)> {
    fn hold(&mut self, key: Cow<'a, str>, item: T, source: &mut impl Source) {
        match source.repeated(self, &key) {
            Some(index) => self[index].1 = item,
            None => self.push((key.into(), item)),
        }
    }
}

impl<'a, K: From<Cow<'a, str>> + Ord, T> Holder<Cow<'a, str>, T> for BTreeMap<K, T> {
    #[inline]
    fn hold(&mut self, key: Cow<'a, str>, item: T, _: &mut impl Source) {
        self.insert(key.into(), item);
    }
}

impl Growing for RawMembers<'_> {
    fn growth(&self) -> usize {
        self.0.growth()
    }
}

impl<'a, 'r: 'a> Holder<Cow<'a, str>, Raw<'r>> for RawMembers<'a> {
    fn hold(&mut self, key: Cow<'a, str>, item: Raw<'r>, source: &mut impl Source) {
        self.0.hold(key, item, source);
    }
}

/// The steps for a text and for a `Value` differ only in the argument that names the value in hand.
macro_rules! steps {
    ($state:ty $(, $value:ident: $type:ty)?) => {
        /// Sets how many bytes the typed value may take for each byte of its text.
        #[inline]
        pub fn allow_memory(&mut self, ratio: u32) {
            self.state.memory.set_ratio(ratio);
        }

        /// Says that the typed value will own its strings.
        #[inline]
        pub fn will_own(&mut self) {
            self.state.memory.owns_strings = true;
        }

        /// Counts what `items` allocates to take one more.
        #[inline]
        pub fn make_room(&mut self, $($value: $type,)? items: &impl Growing) -> Step {
            match items.growth() {
                0 => Ok(()),
                bytes => self.spend($($value,)? bytes),
            }
        }

        /// The `text` of a default, which counts if the typed value will own a copy.
        #[inline]
        pub fn default_text<T: From<&'static str>>(&mut self, $($value: $type,)? text: &'static str) -> Step<T> {
            if self.state.memory.owns_strings {
                self.spend($($value,)? text.len())?;
            }
            Ok(text.into())
        }

        /// Gives `holder` what `make` makes.
        #[inline(never)]
        pub fn put<K, T>(
            &mut self,
            $($value: $type,)?
            holder: &mut impl Holder<K, T>,
            key: K,
            make: fn(&mut $state $(, $type)?) -> Step<T>,
        ) -> Step {
            self.spend($($value,)? holder.growth())?;
            make(self $(, $value)?).map(|item| holder.hold(key, item, self))
        }

        /// Gives `holder` what is in the box that `make` makes.
        #[inline(never)]
        pub fn put_unboxed<K, T>(
            &mut self,
            $($value: $type,)?
            holder: &mut impl Holder<K, T>,
            key: K,
            make: fn(&mut $state $(, $type)?) -> Step<Box<T>>,
        ) -> Step {
            self.spend($($value,)? holder.growth())?;
            unboxed(make(self $(, $value)?)?, |item| holder.hold(key, item, self));
            Ok(())
        }

        /// What `make` makes, in a box that the typed value keeps.
        #[inline(never)]
        pub fn boxed<T>(&mut self, $($value: $type,)? make: fn(&mut $state $(, $type)?) -> Step<T>) -> Step<Box<T>> {
            self.spend($($value,)? size_of::<T>())?;
            make(self $(, $value)?).map(Box::new)
        }

        /// The box that `make` makes, which the typed value keeps.
        #[inline]
        pub fn kept<T>(&mut self, $($value: $type,)? make: fn(&mut $state $(, $type)?) -> Step<Box<T>>) -> Step<Box<T>> {
            self.spend($($value,)? size_of::<T>())?;
            make(self $(, $value)?)
        }

        /// The `variant` of what `make` makes.
        #[inline]
        pub fn variant<T, U>(&mut self, $($value: $type,)? make: fn(&mut $state $(, $type)?) -> Step<T>, variant: fn(T) -> U) -> Step<U> {
            Ok(variant(make(self $(, $value)?)?))
        }

        /// The same, in a box.
        #[inline(never)]
        pub fn boxed_variant<T, U>(&mut self, $($value: $type,)? make: fn(&mut $state $(, $type)?) -> Step<T>, variant: fn(T) -> U) -> Step<Box<U>> {
            let payload = make(self $(, $value)?)?;
            Ok(on_heap(|| variant(payload)))
        }

        /// The same, where `make` makes a box too.
        #[inline(never)]
        pub fn reboxed_variant<T, U>(&mut self, $($value: $type,)? make: fn(&mut $state $(, $type)?) -> Step<Box<T>>, variant: fn(T) -> U) -> Step<Box<U>> {
            Ok(unboxed(make(self $(, $value)?)?, |payload| Box::new(variant(payload))))
        }
    };
}

impl<'a> Reader<'a, '_> {
    steps!(Reader<'a, '_>);
}

impl<'a> Checker<'_> {
    steps!(Checker<'_>, value: &'a Value);
}
