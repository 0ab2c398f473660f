//! Detaching parsed values from the text that they borrow.

use std::{borrow::Cow, collections::BTreeMap, vec};

use serde_json::Value;

/// A parsed value that can stop borrowing from its input.
///
/// Generated structs and enums have `into_owned` as an inherent method. Import this trait to call
/// it on a pattern whose type is a `Vec`, an `Option`, a map or a tuple of them.
///
/// ```
/// use std::borrow::Cow;
/// use jsonm_runtime::IntoOwned;
///
/// let text = String::from("borrowed");
/// let owned: Vec<Cow<'static, str>> = vec![Cow::from(&text)].into_owned();
/// drop(text);
/// assert_eq!(owned, ["borrowed"]);
/// ```
pub trait IntoOwned {
    /// The same type with the lifetime `'static`.
    type Owned: 'static;

    /// Copies the strings that are still borrowed.
    fn into_owned(self) -> Self::Owned;

    /// The same from box to box. A large type that can hold itself overrides this, so that no
    /// frame on the way down holds a whole value of it.
    #[doc(hidden)]
    fn into_owned_box(self: Box<Self>) -> Box<Self::Owned>
    where
        Self: Sized,
    {
        Box::new((*self).into_owned())
    }
}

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

/// Larger values are handed down in boxes.
const LARGE_BYTES: usize = 256;

/// The work that is left of [`IntoOwned::into_owned_box`] once an enum has been taken apart.
pub type Remaining<'a, T> = Box<dyn FnOnce() -> Box<T> + 'a>;

/// Puts off making `payload` owned, and a `variant` of it, until the caller's frame is gone.
pub fn remaining<'a, T: IntoOwned + 'a, U: 'a>(
    payload: T,
    variant: fn(T::Owned) -> U,
) -> Remaining<'a, U> {
    let payload = Box::new(payload);
    Box::new(move || unboxed(payload.into_owned_box(), |owned| Box::new(variant(owned))))
}

impl IntoOwned for Cow<'_, str> {
    type Owned = Cow<'static, str>;

    fn into_owned(self) -> Cow<'static, str> {
        Cow::Owned(Cow::into_owned(self))
    }
}

impl<T: IntoOwned> IntoOwned for Option<T> {
    type Owned = Option<T::Owned>;

    fn into_owned(self) -> Self::Owned {
        self.map(T::into_owned)
    }

    fn into_owned_box(self: Box<Self>) -> Box<Self::Owned> {
        match unboxed(self, |option| option.map(Box::new)) {
            Some(item) => unboxed(item.into_owned_box(), |owned| Box::new(Some(owned))),
            None => on_heap(|| None),
        }
    }
}

impl<T: IntoOwned> IntoOwned for Box<T> {
    type Owned = Box<T::Owned>;

    fn into_owned(self) -> Self::Owned {
        T::into_owned_box(self)
    }
}

impl<T: IntoOwned> IntoOwned for Vec<T> {
    type Owned = Vec<T::Owned>;

    fn into_owned(self) -> Self::Owned {
        if const { size_of::<T>() > LARGE_BYTES } {
            return owned_in_boxes(self.into_iter());
        }
        owned_directly(self.into_iter())
    }
}

impl<T: IntoOwned> IntoOwned for BTreeMap<Cow<'_, str>, T> {
    type Owned = BTreeMap<Cow<'static, str>, T::Owned>;

    fn into_owned(self) -> Self::Owned {
        let keys: Vec<_> = self.keys().map(|key| Cow::Owned(key.to_string())).collect();
        zipped(keys, Vec::from_iter(self.into_values()).into_owned())
    }
}

fn zipped<K: Ord, T>(keys: Vec<K>, values: Vec<T>) -> BTreeMap<K, T> {
    keys.into_iter().zip(values).collect()
}

fn owned_directly<T: IntoOwned>(items: vec::IntoIter<T>) -> Vec<T::Owned> {
    let mut owned = Vec::with_capacity(items.len());
    for item in items {
        owned.push(item.into_owned());
    }
    owned
}

fn owned_in_boxes<T: IntoOwned>(mut items: vec::IntoIter<T>) -> Vec<T::Owned> {
    #[inline(never)]
    fn next_boxed<T>(items: &mut vec::IntoIter<T>) -> Option<Box<T>> {
        items.next().map(Box::new)
    }

    let mut owned = Vec::with_capacity(items.len());
    while let Some(item) = next_boxed(&mut items) {
        unboxed(item.into_owned_box(), |item| owned.push(item));
    }
    owned
}

macro_rules! already_owned {
    ($($type:ty),*) => {$(
        impl IntoOwned for $type {
            type Owned = Self;

            fn into_owned(self) -> Self {
                self
            }
        }
    )*};
}

already_owned!((), bool, u8, u16, u32, u64, i8, i16, i32, i64, i128, f64, String, Value);

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: IntoOwned, $($rest: IntoOwned),*> IntoOwned for ($first, $($rest),*) {
            type Owned = ($first::Owned, $($rest::Owned),*);

            #[allow(non_snake_case)]
            fn into_owned(self) -> Self::Owned {
                let ($first, $($rest),*) = self;
                ($first.into_owned(), $($rest.into_owned()),*)
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
