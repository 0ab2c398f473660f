//! The module being printed: how it names what is outside it, and so what it must import.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeSet, HashSet},
};

use proc_macro2::TokenStream;
use quote::quote;

use crate::ident;

#[derive(Default)]
pub(super) enum Home {
    /// A section of `_jsonm`.
    #[default]
    Private,
    /// The section that sees the crate's root, where any short name may mean something else.
    App,
    /// The modules that lead to it.
    Public(Vec<String>),
}

#[derive(Default)]
pub(super) struct Namespace {
    pub home: Home,
    /// The module's own types, which hide others of the same name.
    own_names: HashSet<String>,
    imported: RefCell<BTreeSet<&'static str>>,
    uses_private: Cell<bool>,
}

impl Namespace {
    pub fn app() -> Self {
        Self { home: Home::App, ..Self::default() }
    }

    pub fn public(path: &[String], own_names: HashSet<String>) -> Self {
        Self { home: Home::Public(path.to_vec()), own_names, ..Self::default() }
    }

    /// One of the standard library's or the runtime's items, by its short name if that is free.
    pub fn foreign(&self, name: &'static str) -> TokenStream {
        if self.own_names.contains(name) || matches!(self.home, Home::App) {
            return full_path(name);
        }
        if !matches!(name, "Box" | "Option" | "Result" | "Some" | "String" | "Vec") {
            self.imported.borrow_mut().insert(name);
        }
        let name = ident::token(name);
        quote!(#name)
    }

    /// The item that has this `path` within `_jsonm`.
    pub fn private(&self, path: TokenStream) -> TokenStream {
        self.uses_private.set(true);
        if matches!(self.home, Home::Public(_)) { quote!(_jsonm::#path) } else { path }
    }

    /// The `use` items of a public module, for the names that have been given out.
    pub fn imports(self) -> TokenStream {
        let paths = self.imported.into_inner().into_iter().map(full_path);
        let mut imports = quote!(#(use #paths;)*);
        if let (Home::Public(path), true) = (self.home, self.uses_private.get()) {
            let supers = path.iter().map(|_| quote!(super::));
            imports.extend(quote!(use ::jsonm_runtime::v1 as _rt; use #(#supers)* _jsonm;));
        }
        imports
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
