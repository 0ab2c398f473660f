//! The module in which a type is spelled.

use std::{
    cell::RefCell,
    collections::{BTreeSet, HashSet},
};

use proc_macro2::TokenStream;
use quote::quote;

use crate::ident;

pub(in crate::emit) struct Context {
    pub(super) home: Home,
    /// The module's own types, which hide others of the same name.
    own_names: HashSet<String>,
    imports: RefCell<BTreeSet<&'static str>>,
}

pub(super) enum Home {
    /// The modules that lead to it.
    Public(Vec<String>),
    /// A section of `_jsonm`.
    Private,
    /// The section that sees the crate's root, where any short name may mean something else.
    App,
}

impl Context {
    fn new(home: Home) -> Self {
        Self { home, own_names: HashSet::new(), imports: RefCell::default() }
    }

    pub fn private() -> Self {
        Self::new(Home::Private)
    }

    pub fn app() -> Self {
        Self::new(Home::App)
    }

    pub fn public(path: Vec<String>, own_names: HashSet<String>) -> Self {
        Self { own_names, ..Self::new(Home::Public(path)) }
    }

    /// One of the standard library's or the runtime's items, by its short name if that is free.
    pub fn foreign(&self, name: &'static str) -> TokenStream {
        if self.own_names.contains(name) || matches!(self.home, Home::App) {
            return full_path(name);
        }
        if matches!(name, "Cow" | "BTreeMap" | "Value" | "Error" | "Raw" | "RawMembers") {
            self.imports.borrow_mut().insert(name);
        }
        let name = ident::token(name);
        quote!(#name)
    }

    /// The `use` items for the names that have been given out.
    pub fn imports(&self) -> TokenStream {
        let paths = self.imports.take().into_iter().map(full_path);
        quote!(#(use #paths;)*)
    }
}

fn full_path(name: &str) -> TokenStream {
    let module = match name {
        "Box" => quote!(::std::boxed),
        "BTreeMap" => quote!(::std::collections),
        "Cow" => quote!(::std::borrow),
        "Option" => quote!(::std::option),
        "Result" => quote!(::std::result),
        "Some" => quote!(::std::option::Option),
        "String" => quote!(::std::string),
        "Vec" => quote!(::std::vec),
        _ => quote!(::jsonm_runtime::v1),
    };
    let name = ident::token(name);
    quote!(#module::#name)
}
