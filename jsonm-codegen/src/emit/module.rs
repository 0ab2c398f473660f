//! The public modules: types, captures and macros.

use jsonm_parse::pattern::{CaptureKind, DefId, File, FileId, NodeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    emitter::Emitter,
    entry::{Subject, macros_from_env},
    print, selector, syntax,
    types::Context,
};
use crate::{
    ident::{self, Scope},
    project::{Content, Module},
};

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
    /// The printed item for `module`, which is `depth` deep, unless it would be empty.
    pub(super) fn module(&mut self, module: &Module, depth: usize) -> Option<String> {
        let (sort, mut items) = match &module.content {
            None => ("the folder", String::new()),
            Some(Content::Exports(sort)) => (*sort, String::new()),
            Some(Content::Selector(selector)) => {
                ("the selector", self.printer.items(selector::items(selector)))
            }
            Some(Content::Set(members)) => {
                let items = self.set_items(&module.name, members, depth);
                ("the set of patterns in", self.printer.items(items))
            }
            Some(Content::Imported(file)) => {
                ("the defs of", self.pattern_items(*file, None, depth))
            }
            Some(Content::Pattern(file)) => {
                let sort =
                    if self.program[*file].is_schema() { "the schema" } else { "the pattern" };
                (sort, self.pattern_items(*file, self.program[*file].root, depth))
            }
            Some(Content::Export(def)) => ("the schema", self.export_items(*def, module, depth)),
        };
        self.module_path.push(module.name.clone());
        items.extend(module.children.iter().filter_map(|it| self.module(it, depth + 1)));
        self.module_path.pop();
        if items.is_empty() && matches!(module.content, Some(Content::Imported(_))) {
            return None;
        }
        let doc = syntax::plain_doc(&format!(
            "Generated from {sort} {}.",
            module.origin.replace('\n', " ")
        ));
        let head =
            format!("{}pub mod {}", self.printer.attributes(doc), ident::token(&module.name));
        Some(print::block(&head, &items))
    }

    fn pattern_items(&mut self, file: FileId, root: Option<NodeId>, depth: usize) -> String {
        let (types, source) = (self.types, &self.program[file]);
        let declared: Vec<_> =
            types.declared(file).iter().filter_map(|&id| Some((id, types.name(id)?))).collect();
        let context = Context::public(
            self.paths[&file].clone(),
            declared.iter().map(|(_, name)| name.ident.clone()).collect(),
        );
        let mut functions = TokenStream::new();
        if let Some(entry) = root.map(|node| Subject { file, node, ty: types.root(file) }) {
            functions = self.entry_points(
                entry,
                &context,
                None,
                &macros_from_env(&source.macros, &quote!(_rt)),
            );
            if !source.captures.is_empty() {
                functions.extend(self.captures(file, entry.node, &context));
            }
            if !source.macros.is_empty() {
                functions.extend(self.macros(entry, &context));
            }
        }
        let mut items = self.printer.items(functions);
        for (id, name) in declared {
            let declaration = self.declare(id, name, &context);
            items += &self.printer.items(declaration);
        }
        let (plumbing, imports) =
            (items.contains("_jsonm::").then(|| plumbing(depth)), context.imports());
        self.printer.items(quote!(#imports #plumbing)) + &items
    }

    fn export_items(&mut self, def: DefId, module: &Module, depth: usize) -> String {
        let path = [&self.module_path[..], std::slice::from_ref(&module.name)].concat();
        let (context, entry) = (Context::public(path, Default::default()), &self.program[def]);
        let entry = Subject { file: entry.file, node: entry.body, ty: self.types.of_def(def) };
        let functions = self.entry_points(entry, &context, None, &quote!(&[]));
        let (imports, plumbing) = (context.imports(), plumbing(depth));
        self.printer.items(quote!(#imports #plumbing #functions))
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

    fn macros(&mut self, entry: Subject, context: &Context) -> TokenStream {
        let (value, option) = (context.foreign("Value"), context.foreign("Option"));
        macros_type(&self.program[entry.file].macros, &quote!(#option<#value>), |given| {
            self.entry_points(entry, context, Some(quote!(&self,)), given)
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
