//! Writing JSON, with no serde in between.

#[cfg(test)]
mod tests;
pub(crate) mod text;
mod value;

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    rc::Rc,
    sync::Arc,
};

/// A value that can be written as compact JSON.
///
/// Generated types implement it when the `to_json` option is on. `None` and `()` are written as
/// `null`, and tuples as arrays. An `f32` or an `f64` always has a fraction or an exponent; JSON has
/// no NaN and no infinity, so those are written as `null`.
///
/// ```
/// use jsonm_runtime::ToJson;
///
/// let rows = vec![("a\n", Some(1.0)), ("b", None)];
/// assert_eq!(rows.to_json_string(), r#"[["a\n",1.0],["b",null]]"#);
/// ```
pub trait ToJson {
    /// Appends one JSON value, in UTF-8, to `out`.
    fn write_json(&self, out: &mut Vec<u8>);

    /// What [`write_json`](Self::write_json) writes, in a new string.
    fn to_json_string(&self) -> String {
        let mut out = Vec::with_capacity(128);
        self.write_json(&mut out);
        crate::scan::into_string(out)
    }
}

#[inline]
fn array(out: &mut Vec<u8>, elements: impl IntoIterator<Item: ToJson>) {
    out.push(b'[');
    for element in elements {
        element.write_json(out);
        out.push(b',');
    }
    text::close(out, b']');
}

#[inline]
pub(crate) fn object<K: AsRef<str>, V: ToJson>(
    out: &mut Vec<u8>,
    members: impl IntoIterator<Item = (K, V)>,
) {
    out.push(b'{');
    for (key, value) in members {
        text::string(out, key.as_ref());
        out.push(b':');
        value.write_json(out);
        out.push(b',');
    }
    text::close(out, b'}');
}

/// Implements the trait for each type, given its generics in brackets, with one body.
macro_rules! written_as {
    (|$value:ident, $out:ident| $body:expr; $([$($generics:tt)*] $type:ty),* $(,)?) => {$(
        impl<$($generics)*> ToJson for $type {
            #[inline]
            fn write_json(&self, $out: &mut Vec<u8>) {
                let $value = self;
                $body
            }
        }
    )*};
}

written_as!(|_unit, out| out.extend_from_slice(b"null"); [] ());
written_as!(|value, out| text::string(out, value); [] str, [] String);
written_as!(|value, out| text::float(out, *value); [] f64);
written_as!(|value, out| text::float_digits(out, *value); [] f32);
written_as!(|value, out| text::integer(out, *value);
    [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128, [] isize,
);
written_as!(|pointer, out| (**pointer).write_json(out);
    [T: ToJson + ?Sized] &T,
    [T: ToJson + ?Sized] &mut T,
    [T: ToJson + ?Sized] Box<T>,
    [T: ToJson + ?Sized] Rc<T>,
    [T: ToJson + ?Sized] Arc<T>,
    [T: ToJson + ToOwned + ?Sized] Cow<'_, T>,
);
written_as!(|elements, out| array(out, elements);
    [T: ToJson] [T],
    [T: ToJson, const N: usize] [T; N],
    [T: ToJson] Vec<T>,
    [T: ToJson] VecDeque<T>,
    [T: ToJson] BTreeSet<T>,
    [T: ToJson, S] HashSet<T, S>,
);
written_as!(|members, out| object(out, members);
    [K: AsRef<str>, V: ToJson] BTreeMap<K, V>,
    [K: AsRef<str>, V: ToJson, S] HashMap<K, V, S>,
);

impl ToJson for bool {
    #[inline]
    fn write_json(&self, out: &mut Vec<u8>) {
        // Five bytes are written either way, so that the value decides no branch.
        out.extend_from_slice(if *self { b"true " } else { b"false" });
        out.truncate(out.len() - usize::from(*self));
    }
}

impl<T: ToJson> ToJson for Option<T> {
    #[inline]
    fn write_json(&self, out: &mut Vec<u8>) {
        match self {
            Some(value) => value.write_json(out),
            None => ().write_json(out),
        }
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: ToJson, $($rest: ToJson),*> ToJson for ($first, $($rest),*) {
            #[inline]
            #[allow(non_snake_case)]
            fn write_json(&self, out: &mut Vec<u8>) {
                let ($first, $($rest),*) = self;
                out.push(b'[');
                $first.write_json(out);
                $(
                    out.push(b',');
                    $rest.write_json(out);
                )*
                out.push(b']');
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
