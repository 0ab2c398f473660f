//! Prints a selector's module.
//!
//! The private functions are generic over the runtime's `Document`, so one body serves a `Value`,
//! a `Value` with pointers, and a text, and their answers cannot drift apart.

mod expr;
mod group;
mod path;
mod tokens;

use jsonm_parse::selector::Selector;
use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::selector as plan;

/// The contents of the `pub mod` of `selector`.
pub(super) fn items(selector: &Selector) -> TokenStream {
    let (functions, extras) = match selector {
        Selector::Path(steps) => {
            let names = selector.creatable_names();
            (path::functions(&plan::path::plan(steps, names.len())), Some(path_extras(&names)))
        }
        Selector::Group(chains) => (group::functions(&plan::group::plan(chains)), None),
    };
    quote! {
        use ::jsonm_runtime::v1::{Error, Value};

        /// The nodes of `value` that the selector picks, each once, in the selector's order.
        pub fn select(value: &Value) -> Vec<&Value> {
            ::jsonm_runtime::v1::select::all(value, _select::start)
        }

        /// The first node that [`select()`] gives. The search stops there.
        pub fn first(value: &Value) -> Option<&Value> {
            ::jsonm_runtime::v1::select::first(value, _select::start)
        }

        /// What [`select()`] gives, each node with a JSON Pointer that fits `Value::pointer_mut`.
        pub fn locate(value: &Value) -> Vec<(String, &Value)> {
            ::jsonm_runtime::v1::select::locate(value, _select::start)
        }

        /// The text of each node of `json` that the selector picks. No tree is built.
        ///
        /// # Errors
        ///
        /// If any part of `json` is malformed or nests too deeply, or if a repeated key could
        /// change the answer.
        pub fn select_slice(json: &[u8]) -> Result<Vec<&str>, Error> {
            ::jsonm_runtime::v1::select::in_text(json, _select::start)
        }

        /// Gives `change` each node that [`select()`] gives, and returns how many. They are all
        /// chosen first, and a node is visited after those inside it.
        pub fn update(value: &mut Value, mut change: impl FnMut(&mut Value)) -> usize {
            ::jsonm_runtime::v1::select::targets(value, &[], _select::start).update(value, &mut change)
        }

        /// Removes the selected members and elements, and returns how many. Of nested nodes only the
        /// outer one counts, and the root is never removed.
        pub fn unset(value: &mut Value) -> usize {
            ::jsonm_runtime::v1::select::targets(value, &[], _select::start).unset(value)
        }

        /// `json` with `new` in place of each selected node, or of the outer one if they nest. Every
        /// other byte stays as it was, and no tree is built.
        ///
        /// # Errors
        ///
        /// Those of [`select_slice`].
        pub fn replace_slice(json: &[u8], new: &Value) -> Result<Vec<u8>, Error> {
            ::jsonm_runtime::v1::select::replace_in_text(json, new, _select::start)
        }

        #extras

        #[allow(unused_variables)]
        mod _select {
            use ::jsonm_runtime::v1::select::*;

            #functions
        }
    }
}

/// The functions that only JSONMatch has. `set` creates the members `names`.
fn path_extras(names: &[&str]) -> TokenStream {
    quote! {
        /// Puts `new` in place of each selected node, or of the outer one if they nest, and returns
        /// how many times. If the path ends in plain names and has no `..`, objects that lack those
        /// members get them.
        pub fn set(value: &mut Value, new: &Value) -> usize {
            ::jsonm_runtime::v1::select::targets(value, &[#(#names),*], _select::start).set(value, new)
        }

        /// For each node that [`select()`] gives, a JSONMatch path that selects it alone.
        pub fn paths(value: &Value) -> Vec<String> {
            ::jsonm_runtime::v1::select::paths(value, _select::start)
        }
    }
}
