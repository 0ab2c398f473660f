//! Prints a selector's module.
//!
//! The private functions are generic over the runtime's `Document`, so one body serves a `Value`,
//! a `Value` with pointers, and a text, and their answers cannot drift apart.

mod expr;
mod group;
mod path;

use jsonm_parse::selector::Selector;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::plan::selector::{self as plan, Memo};

/// The contents of the `pub mod` of `selector`.
pub(crate) fn items(selector: &Selector) -> TokenStream {
    let functions = match selector {
        Selector::Path(steps) => path::functions(&plan::path::plan(steps)),
        Selector::Group(chains) => group::functions(&plan::group::plan(chains)),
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

        #[allow(unused_variables)]
        mod _select {
            use ::jsonm_runtime::v1::select::*;

            #functions
        }
    }
}

/// The function that the runtime calls with the root.
fn start(body: TokenStream) -> TokenStream {
    let start = callback(quote!(start), body);
    quote!(pub(super) #start)
}

/// A function that the runtime can take as a `Next`.
fn stage(doc: &str, name: &Ident, body: TokenStream) -> TokenStream {
    function(doc, name, quote!(node: D::Node), quote!(Option<D::Node>), body)
}

/// A `Next` to declare inside a function. Closures would count toward rustc's recursion limit,
/// which a long selector then passes.
fn callback(name: TokenStream, body: TokenStream) -> TokenStream {
    quote! {
        fn #name<'a, D: Document<'a>>(search: &mut Search<'a, D>, node: D::Node) -> Option<D::Node> {
            #body
        }
    }
}

/// A function of the search and `parameters`. `doc` must be one line.
fn function(
    doc: &str,
    name: &Ident,
    parameters: TokenStream,
    output: TokenStream,
    body: TokenStream,
) -> TokenStream {
    let doc = format!(" {doc}");
    quote! {
        #[doc = #doc]
        fn #name<'a, D: Document<'a>>(search: &mut Search<'a, D>, #parameters) -> #output {
            #body
        }
    }
}

/// A name that `id` makes unique, with the plain words of `key` to help the reader.
fn name(role: &str, id: usize, key: Option<&str>) -> Ident {
    let words = key.unwrap_or("").split(|c: char| !c.is_ascii_alphanumeric());
    let words = words.filter(|word| (1..=24).contains(&word.len())).take(4);
    let suffix: String = words.map(|word| format!("_{}", word.to_ascii_lowercase())).collect();
    format_ident!("{role}_{id}{suffix}")
}

fn keys(names: &[&str]) -> TokenStream {
    quote!(&const { Keys::new(&[#(#names),*]) })
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

fn memo(Memo(index): Memo) -> TokenStream {
    let index = number(index);
    quote!(Memo(#index))
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}
