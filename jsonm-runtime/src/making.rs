//! Steps that put typed values together.
//!
//! A function that can call itself must not keep large values in its frame, or a deep document would
//! overflow the stack. So the maker of such a value returns it in a box, and the steps here move it
//! in a frame of their own that is gone before the next one is made.
//!
//! They take function pointers, not closures. That keeps the code small, and rustc counts nested
//! closures against its recursion limit.

use std::{borrow::Cow, collections::BTreeMap};

use serde_json::Value;

use crate::{
    Raw, RawMembers,
    checker::Checker,
    fault::{Step, Stop},
    reader::Reader,
};

/// Boxes what `make` gives, in a frame of its own.
#[inline(never)]
pub fn on_heap<T>(make: impl FnOnce() -> T) -> Box<T> {
    Box::new(make())
}

/// Hands what `boxed` holds to `take`, in a frame of its own.
#[inline(never)]
#[allow(clippy::boxed_local, reason = "the box keeps the value out of the caller's frame")]
pub fn unboxed<T, U>(boxed: Box<T>, take: impl FnOnce(T) -> U) -> U {
    take(*boxed)
}

/// Boxes what `assemble` makes of `parts`, which fails only if a required part is missing.
#[inline(never)]
#[allow(clippy::boxed_local, reason = "the box keeps the parts out of the caller's frame")]
pub fn finish<P, T>(mut parts: Box<P>, assemble: impl FnOnce(&mut P) -> Option<T>) -> Step<Box<T>> {
    assemble(&mut parts).map(Box::new).ok_or(Stop(()))
}

/// What holds values of type `T` under keys of type `K`, or `()` if it has no keys.
pub trait Holder<K, T> {
    /// About how many bytes it allocates to take one more.
    fn growth(&self) -> usize;

    /// Takes one more.
    fn hold(&mut self, key: K, item: T);
}

impl<T> Holder<(), T> for Option<T> {
    #[inline]
    fn growth(&self) -> usize {
        0
    }

    #[inline]
    fn hold(&mut self, (): (), item: T) {
        *self = Some(item);
    }
}

#[inline]
fn vec_growth<T>(items: &Vec<T>) -> usize {
    if items.len() < items.capacity() { 0 } else { items.len().max(4) * size_of::<T>() }
}

/// A node has room for eleven entries, and at worst holds half as many.
#[inline]
fn map_growth<K, T>(map: &BTreeMap<K, T>) -> usize {
    size_of::<(K, T)>() * if map.is_empty() { 11 } else { 2 }
}

impl<T> Holder<(), T> for Vec<T> {
    #[inline]
    fn growth(&self) -> usize {
        vec_growth(self)
    }

    #[inline]
    fn hold(&mut self, (): (), item: T) {
        self.push(item);
    }
}

impl<'a, K: From<Cow<'a, str>>, T> Holder<Cow<'a, str>, T> for Vec<(K, T)> {
    fn growth(&self) -> usize {
        vec_growth(self)
    }

    fn hold(&mut self, key: Cow<'a, str>, item: T) {
        self.push((key.into(), item));
    }
}

impl<'a, K: From<Cow<'a, str>> + Ord, T> Holder<Cow<'a, str>, T> for BTreeMap<K, T> {
    #[inline]
    fn growth(&self) -> usize {
        map_growth(self)
    }

    #[inline]
    fn hold(&mut self, key: Cow<'a, str>, item: T) {
        self.insert(key.into(), item);
    }
}

impl<'a, 'r: 'a> Holder<Cow<'a, str>, Raw<'r>> for RawMembers<'a> {
    fn growth(&self) -> usize {
        0
    }

    fn hold(&mut self, key: Cow<'a, str>, item: Raw<'r>) {
        self.push(key, item);
    }
}

/// The steps for a text and for a `Value` differ only in the argument that names the value in hand.
macro_rules! steps {
    ($state:ty $(, $value:ident: $type:ty)?) => {
        /// Sets how many bytes the typed value may take for each byte of its text.
        #[inline]
        pub fn allow_memory(&mut self, ratio: u32) {
            self.memory.ratio = ratio;
        }

        /// Counts what `items` allocates to take one more.
        #[inline]
        pub fn make_room<T>(&mut self, $($value: $type,)? items: &Vec<T>) -> Step {
            self.spend($($value,)? vec_growth(items))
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
            make(self $(, $value)?).map(|item| holder.hold(key, item))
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
            unboxed(make(self $(, $value)?)?, |item| holder.hold(key, item));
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
