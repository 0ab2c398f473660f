//! The pieces that the functions of paths and of groups are both made of.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::{emit::syntax::number, plan::selector::numbers::Memo};

/// The function that the runtime calls with the root.
pub(super) fn start(body: TokenStream) -> TokenStream {
    let start = callback(quote!(start), body);
    quote!(pub(super) #start)
}

/// A function that the runtime can take as a `Next`.
pub(super) fn stage(doc: &str, name: &Ident, body: TokenStream) -> TokenStream {
    function(doc, name, &quote!(node: D::Node), quote!(Option<D::Node>), body)
}

/// A `Next` to declare inside a function. Closures would count toward rustc's recursion limit,
/// which a long selector then passes.
pub(super) fn callback(name: TokenStream, body: TokenStream) -> TokenStream {
    quote! {
        fn #name<'a, D: Document<'a>>(search: &mut Search<'a, D>, node: D::Node) -> Option<D::Node> {
            #body
        }
    }
}

/// A function of the search and `parameters`. `doc` must be one line.
pub(super) fn function(
    doc: &str,
    name: &Ident,
    parameters: &TokenStream,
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

/// A name that `id` makes unique, with the letters and digits of `key` to help the reader.
pub(super) fn name(role: &str, id: usize, key: Option<&str>) -> Ident {
    let parts = key.unwrap_or("").split(|c: char| !c.is_ascii_alphanumeric());
    let parts = parts.filter(|part| (1..=24).contains(&part.len())).take(4);
    let suffix: String = parts.map(|part| format!("_{}", part.to_ascii_lowercase())).collect();
    format_ident!("{role}_{id}{suffix}")
}

pub(super) fn keys(names: &[&str]) -> TokenStream {
    quote!(&const { Keys::new(&[#(#names),*]) })
}

pub(super) fn memo(Memo(index): Memo) -> TokenStream {
    let index = number(index);
    quote!(Memo(#index))
}
