//! The items that name the application's types and call its functions.
//!
//! They all stand in one module that sees what the crate's root sees. Each is marked with its line
//! of the pattern, so that rustc's error for a wrong path or signature leads there.

use jsonm_parse::pattern::{Node, NodeId};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::context::Context;
use crate::{
    emit::{
        emitter::{Emitter, Section},
        print,
    },
    ident,
    plan::types::{Conversion, Foreign, TypeId},
};

/// The tokens of a type or a path that the front end has parsed as Rust.
fn rust(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

/// The identifiers of `text`, each with whether `::` comes before it.
fn identifiers(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let starts =
        text.char_indices().filter(move |&(at, c)| is_part(c) && !text[..at].ends_with(is_part));
    starts.map(move |(at, _)| {
        (
            text[at..].split(|c| !is_part(c)).next().unwrap_or_default(),
            text[..at].trim_end().ends_with("::"),
        )
    })
}

/// The last name of the path that `text` starts with.
fn last_name(text: &str) -> &str {
    identifiers(text.split('<').next().unwrap_or_default()).last().map_or("", |it| it.0)
}

/// `tokens`, with each `_` replaced by the next of `parameters`.
fn with_parameters(
    tokens: TokenStream,
    parameters: &mut dyn Iterator<Item = Ident>,
) -> TokenStream {
    let replaced = tokens.into_iter().map(|tree| match tree {
        TokenTree::Ident(ident) if ident == "_" => parameters.next().unwrap_or(ident).into(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_parameters(group.stream(), parameters)).into()
        }
        other => other,
    });
    replaced.collect()
}

impl Emitter<'_> {
    /// A free name in the module. It hides none that the application's paths start with.
    fn app_name(&mut self, name: &str, suffix: &str) -> (Ident, TokenStream) {
        if !self.sections.contains_key(&Section::App) {
            let scope = &mut self.sections.entry(Section::App).or_default().scope;
            for (_, node) in self.program.nodes() {
                let Node::Custom(custom) = node else { continue };
                let texts = custom.rust_type.iter().chain(&custom.module).chain(&custom.checks);
                for (first, _) in
                    texts.flat_map(|text| identifiers(text)).filter(|(_, is_inner)| !is_inner)
                {
                    if !scope.has(first) {
                        scope.claim(first);
                    }
                }
            }
        }
        let is_taken = self.sections[&Section::App].scope.has(name);
        self.claim(
            Section::App,
            &if is_taken { format!("{name}{suffix}") } else { name.to_owned() },
        )
    }

    /// The name of the type within the module.
    pub(super) fn alias(&mut self, foreign: &Foreign) -> Ident {
        if let Some(alias) = self.aliases.get(&foreign.rust_type) {
            return alias.clone();
        }
        let (alias, _) = self.app_name(&ident::camel(last_name(&foreign.rust_type), "Own"), "Type");
        let parameters: &[_] = match foreign.conversion {
            Conversion::Collection { has_keys: true, .. } => &["_Key", "_Item"],
            Conversion::Collection { has_keys: false, .. } => &["_Item"],
            Conversion::Number { .. } | Conversion::Serde | Conversion::Module(..) => &[],
        };
        let parameters = parameters.iter().map(|name| ident::token(name));
        let (origin, ty) = (
            self.origin(foreign.node),
            with_parameters(rust(&foreign.rust_type), &mut parameters.clone()),
        );
        let generics = (parameters.len() > 0).then(|| quote!(<#(#parameters),*>));
        self.add(Section::App, quote!(#origin pub type #alias #generics = #ty;));
        self.aliases.entry(foreign.rust_type.clone()).or_insert(alias).clone()
    }

    pub(super) fn origin(&self, node: NodeId) -> TokenStream {
        print::origin(self.program.origin(node))
    }

    /// The function of the type `id` that does `verb` with `subject`, a path or a type.
    /// `rest` gives all that follows its name.
    fn app_function(
        &mut self,
        id: TypeId,
        node: NodeId,
        (verb, subject): (&str, &str),
        rest: impl FnOnce(&mut Self, &Context) -> TokenStream,
    ) -> TokenStream {
        let key = (id, format!("{verb} {subject}"));
        let name = format!("{verb} {}", last_name(subject));
        if let Some(path) = self.app_functions.get(&key) {
            return path.clone();
        }
        let ((ident, path), origin) =
            (self.app_name(&ident::snake(&name, "call"), "_here"), self.origin(node));
        let rest = rest(self, &Context::app());
        self.add(Section::App, quote!(#[inline] #origin pub fn #ident #rest));
        self.app_functions.entry(key).or_insert(path).clone()
    }

    /// From a reference to a value of `id`, to what the function at `path` says of it.
    pub(in crate::emit) fn where_function(
        &mut self,
        id: TypeId,
        path: &str,
        node: NodeId,
    ) -> TokenStream {
        self.app_function(id, node, ("check", path), |emitter, context| {
            let (ty, function, result) = (emitter.type_path(id, context), rust(path), refusable(&quote!(())));
            quote!(<'a>(value: &#ty) -> #result { #function(value).map_err(::jsonm_runtime::v1::refusal) })
        })
    }

    /// To a value of the application's type, or a refusal: from the value's text, or if the
    /// conversion has a type of the pattern's, from a value of that.
    pub(in crate::emit) fn read_function(&mut self, id: TypeId, foreign: &Foreign) -> TokenStream {
        self.app_function(id, foreign.node, ("read", &foreign.rust_type), |emitter, context| {
            let result = refusable(&emitter.structure(id, context));
            let (source, body) = match &foreign.conversion {
                Conversion::Number { .. } => (quote!(&str), quote!(::jsonm_runtime::v1::parse_number(json))),
                Conversion::Serde => (quote!(&str), quote!(::jsonm_runtime::v1::deserialize_text(json))),
                Conversion::Module(module, source) => {
                    let module = rust(module);
                    (emitter.type_path(source.to, context), quote!(#module::read(json).map_err(::jsonm_runtime::v1::refusal)))
                }
                Conversion::Collection { source, .. } => {
                    let items = if emitter.is_wrapper(emitter.types.unaliased(source.to)) { quote!(json.0) } else { quote!(json) };
                    (emitter.type_path(source.to, context), quote!(::std::result::Result::Ok(::std::iter::FromIterator::from_iter(#items))))
                }
            };
            quote!(<'a>(json: #source) -> #result { #body })
        })
    }

    /// From a reference to a value of the application's type: to the pattern's own type, for a
    /// conversion that has one, or else to its JSON in `out`.
    pub(super) fn write_function(&mut self, id: TypeId, foreign: &Foreign) -> TokenStream {
        self.app_function(id, foreign.node, ("write", &foreign.rust_type), |emitter, context| {
            let ty = emitter.structure(id, context);
            let step = match &foreign.conversion {
                Conversion::Module(module, json) => {
                    let (module, json) = (rust(module), emitter.type_path(json.to, context));
                    return quote!(<'a>(value: &'a #ty) -> #json { #module::write(value) });
                }
                Conversion::Number { keeps_fraction: true } => quote!(displayed_float),
Conversion::Number { keeps_fraction: false } => quote!(displayed),
                Conversion::Serde | Conversion::Collection { .. } => quote!(serialized),
            };
            quote!((out: &mut ::std::vec::Vec<u8>, value: &#ty) { ::jsonm_runtime::v1::write::#step(out, value); })
        })
    }
}

fn refusable(ty: &TokenStream) -> TokenStream {
    quote!(::std::result::Result<#ty, ::std::string::String>)
}
