//! The public modules: types and entry points.

use jsonm_parse::pattern::{CaptureKind, File, FileId, NodeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, selector, syntax, types::Context, union::Side};
use crate::{
    ident::{self, Scope},
    project::{Content, Module},
};

/// The `Macros` argument that reads `names` from the environment, through the runtime at `rt`.
pub(super) fn macros_from_env(names: &[String], rt: &TokenStream) -> TokenStream {
    quote!(&[#((#names, &#rt::macro_from_env(#names))),*])
}

/// The `use` items with which a module that is `depth` deep reaches the runtime and `_jsonm`.
pub(super) fn plumbing(depth: usize) -> TokenStream {
    let supers = (0..depth).map(|_| quote!(super::));
    quote!(use ::jsonm_runtime::v1 as _rt; use #(#supers)* _jsonm;)
}

fn field_names<'n>(names: impl Iterator<Item = &'n String>) -> Vec<Ident> {
    let mut scope = Scope::default();
    names.map(|name| ident::token(&scope.claim(&ident::snake(name, "value")))).collect()
}

impl Emitter<'_> {
    /// The item for `module`, which is `depth` deep, unless it would be empty.
    pub(super) fn module(&mut self, module: &Module, depth: usize) -> Option<TokenStream> {
        let (sort, items) = match &module.content {
            None | Some(Content::Export(_)) => ("the folder", TokenStream::new()),
            Some(Content::Selector(selector)) => ("the selector", selector::items(selector)),
            Some(Content::Set(members)) => {
                ("the set of patterns in", self.set_items(&module.name, members, depth))
            }
            Some(Content::Imported(file)) => {
                ("the defs of", self.pattern_items(*file, None, depth))
            }
            Some(Content::Pattern(file)) => {
                ("the pattern", self.pattern_items(*file, self.program[*file].root, depth))
            }
        };
        let children: Vec<_> =
            module.children.iter().filter_map(|it| self.module(it, depth + 1)).collect();
        if items.is_empty()
            && children.is_empty()
            && matches!(module.content, Some(Content::Imported(_)))
        {
            return None;
        }
        let doc = syntax::plain_doc(&format!(
            "Generated from {sort} {}.",
            module.origin.replace('\n', " ")
        ));
        let name = ident::token(&module.name);
        Some(quote!(#doc pub mod #name { #items #(#children)* }))
    }

    fn pattern_items(&mut self, file: FileId, root: Option<NodeId>, depth: usize) -> TokenStream {
        let (types, source) = (self.types, &self.program[file]);
        let declared: Vec<_> =
            types.declared(file).iter().filter_map(|&id| Some((id, types.name(id)?))).collect();
        let context =
            Context::public(file, declared.iter().map(|(_, name)| name.ident.clone()).collect());
        let mut items = TokenStream::new();
        if let Some(root) = root {
            let macros = macros_from_env(&source.macros, &quote!(_rt));
            items = self.entry_points(file, root, &context, None, &macros);
            if !source.captures.is_empty() {
                items.extend(self.captures(file, root, &context));
            }
            if !source.macros.is_empty() {
                items.extend(self.macros(file, root, &context));
            }
        }
        items.extend(declared.into_iter().map(|(id, name)| self.declare(id, name, &context)));
        let (plumbing, imports) = (root.map(|_| plumbing(depth)), context.imports());
        quote!(#imports #plumbing #items)
    }

    /// The functions of a pattern; with a `receiver`, as methods.
    fn entry_points(
        &mut self,
        file: FileId,
        root: NodeId,
        context: &Context,
        receiver: Option<TokenStream>,
        macros: &TokenStream,
    ) -> TokenStream {
        let [value, error, result, vec] =
            ["Value", "Error", "Result", "Vec"].map(|name| context.foreign(name));
        let (check, scan) = (self.check(self.checks.of(root)), self.scan(self.checks.of(root)));
        let typed = self.types.root(file).map(|id| {
            let (read, build) = (self.maker(Side::Text, id), self.maker(Side::Value, id));
            // Beside `&self`, an elided lifetime would be that of `self`.
            let borrows = self.types[id].borrows;
            let named = (borrows && receiver.is_some()).then(|| quote!('a));
            let parameter = named.as_ref().map(|lifetime| quote!(<#lifetime>));
            let argument = parameter.clone().or_else(|| borrows.then(|| quote!(<'_>)));
            let ty = self.named(id, context);
            quote! {
                /// Checks `json` and builds its value in one pass. The errors are those of `validate_slice`.
                pub fn from_slice #parameter(#receiver json: &#named [u8]) -> #result<#ty #argument, #error> {
                    _rt::from_slice(json, #macros, _jsonm::#scan, _jsonm::#read)
                }

                /// Checks `value` and builds the typed value. The errors are those of `validate`.
                pub fn from_value #parameter(#receiver value: &#named #value) -> #result<#ty #argument, #error> {
                    _rt::from_value(value, #macros, _jsonm::#check, _jsonm::#build)
                }
            }
        });
        quote! {
            /// Whether `value` matches the pattern.
            pub fn is_match(#receiver value: &#value) -> bool {
                _rt::is_match(value, #macros, _jsonm::#check)
            }

            /// The first fault of `value`, if it has one.
            pub fn validate(#receiver value: &#value) -> #result<(), #error> {
                _rt::validate(value, #macros, _jsonm::#check)
            }

            /// Every fault of `value`, up to 100.
            pub fn errors(#receiver value: &#value) -> #vec<#error> {
                _rt::errors(value, #macros, _jsonm::#check)
            }

            /// Whether `json` is one valid JSON text that matches the pattern. No tree is built.
            pub fn is_match_slice(#receiver json: &[u8]) -> bool {
                _rt::is_match_slice(json, #macros, _jsonm::#scan)
            }

            /// The first fault of `json`, of syntax or of shape, if it has one. No tree is built.
            pub fn validate_slice(#receiver json: &[u8]) -> #result<(), #error> {
                _rt::validate_slice(json, #macros, _jsonm::#scan)
            }

            #typed
        }
    }

    fn captures(&mut self, file: FileId, root: NodeId, context: &Context) -> TokenStream {
        let File { captures, macros, .. } = &self.program[file];
        let [value, option, some, vec] =
            ["Value", "Option", "Some", "Vec"].map(|name| context.foreign(name));
        let fields = field_names(captures.iter().map(|capture| &capture.name));
        let (mut declarations, mut values, mut members, mut runs) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, (capture, field)) in captures.iter().zip(&fields).enumerate() {
            let (name, index, run) =
                (&capture.name, syntax::number(index), syntax::number(runs.len()));
            let list = (quote!(#vec<&'a #value>), quote!(bound[#index].take_list()));
            let (doc, (ty, taken), member) = match capture.kind {
                CaptureKind::Required => (
                    "The value",
                    (quote!(&'a #value), quote!(bound[#index].value()?)),
                    quote!(false, &[self.#field]),
                ),
                CaptureKind::Optional => (
                    "The value, if any,",
                    (quote!(#option<&'a #value>), quote!(bound[#index].value())),
                    quote!(false, self.#field.as_slice()),
                ),
                CaptureKind::Collected => ("The values", list, quote!(true, &self.#field)),
                CaptureKind::Run => {
                    runs.push(quote!(bound[#index].is_list()));
                    ("The values last", list, quote!(self._is_list[#run], &self.#field))
                }
            };
            let doc = syntax::plain_doc(&format!("{doc} bound to {name}."));
            declarations.push(quote!(#doc pub #field: #ty));
            values.push(quote!(#field: #taken));
            members.push(quote!((#name, #member)));
        }
        if !runs.is_empty() {
            // A name may hold an empty list, or nothing, or one value, and `to_json` must tell which.
            let count = syntax::number(runs.len());
            declarations.push(quote!(_is_list: [bool; #count]));
            values.insert(0, quote!(_is_list: [#(#runs),*]));
        }
        let (check, bind) = (self.check(self.checks.of(root)), self.bind(file, root));
        let (count, macros) =
            (syntax::number(captures.len()), macros_from_env(macros, &quote!(_rt)));
        quote! {
            /// What the pattern's names are bound to, if `value` matches.
            pub fn captures(value: &#value) -> #option<Captures<'_>> {
                let mut bound = _rt::captures::<#count>(value, #macros, _jsonm::#check, _jsonm::#bind)?;
                #some(Captures { #(#values),* })
            }

            /// The values that a match binds.
            #[derive(Debug, Clone, PartialEq)]
            pub struct Captures<'a> { #(#declarations),* }

            impl Captures<'_> {
                /// An object keyed by the names as written. Names that are not bound are left out.
                pub fn to_json(&self) -> #value {
                    _rt::captures_to_json(&[#(#members),*])
                }
            }
        }
    }

    fn macros(&mut self, file: FileId, root: NodeId, context: &Context) -> TokenStream {
        let (value, option) = (context.foreign("Value"), context.foreign("Option"));
        macros_type(&self.program[file].macros, &quote!(#option<#value>), |given| {
            self.entry_points(file, root, context, Some(quote!(&self,)), given)
        })
    }
}

/// The type `Macros`, with a field of type `ty` for each of `names`. `methods` gets the argument
/// that hands those fields to the runtime.
pub(super) fn macros_type(
    names: &[String],
    ty: &TokenStream,
    methods: impl FnOnce(&TokenStream) -> TokenStream,
) -> TokenStream {
    let fields = field_names(names.iter());
    let docs = names.iter().map(|name| {
        syntax::described(&format!("The value of <{name}>. Without one, it matches nothing."))
    });
    let methods = methods(&quote!(&[#((#names, &self.#fields)),*]));
    quote! {
        /// The values of the macros. The free functions read them at each call.
        #[derive(Debug, Clone, Default, PartialEq)]
        pub struct Macros { #(#docs pub #fields: #ty),* }

        impl Macros {
            /// Reads each from the environment variable of its name, as JSON.
            pub fn from_env() -> Self {
                Self { #(#fields: _rt::macro_from_env(#names)),* }
            }

            #methods
        }
    }
}
