//! Detaching parsed values from the text that they borrow.

use std::{borrow::Cow, collections::BTreeMap};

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
}

impl<T: IntoOwned> IntoOwned for Box<T> {
    type Owned = Box<T::Owned>;

    fn into_owned(self) -> Self::Owned {
        Box::new(T::into_owned(*self))
    }
}

impl<T: IntoOwned> IntoOwned for Vec<T> {
    type Owned = Vec<T::Owned>;

    fn into_owned(self) -> Self::Owned {
        self.into_iter().map(T::into_owned).collect()
    }
}

impl<T: IntoOwned> IntoOwned for BTreeMap<Cow<'_, str>, T> {
    type Owned = BTreeMap<Cow<'static, str>, T::Owned>;

    fn into_owned(self) -> Self::Owned {
        self.into_iter().map(IntoOwned::into_owned).collect()
    }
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

already_owned!((), bool, u64, i64, i128, f64, Value);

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
