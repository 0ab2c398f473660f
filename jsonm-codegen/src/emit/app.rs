//! The items that name the application's types and call its functions.
//!
//! They all stand in one module that sees what the crate's root sees. Each is marked with its line
//! of the pattern, so that rustc's error for a wrong path or signature leads there.

use std::collections::HashMap;

use jsonm_parse::pattern::{Node, Origin, Program};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::print::{self, Code};
use crate::{
    ident::{self, Scope},
    plan::types::{Conversion, Foreign, TypeId},
};

#[derive(Default)]
pub(super) struct App {
    pub code: Code,
    scope: Scope,
    /// The alias of each type, by how the pattern spells it.
    aliases: HashMap<String, Ident>,
    /// The functions, by the type that uses each and its purpose there.
    functions: HashMap<(TypeId, String), TokenStream>,
}

impl App {
    /// No name in the module will hide one that the paths of `program` start with.
    pub fn new(program: &Program) -> Self {
        let mut scope = Scope::default();
        for (_, node) in program.nodes() {
            let Node::Custom(custom) = node else { continue };
            let texts = custom.rust_type.iter().chain(&custom.module).chain(&custom.checks);
            for (name, is_inner) in texts.flat_map(|text| identifiers(text)) {
                if !is_inner && !scope.has(name) {
                    scope.claim(name);
                }
            }
        }
        Self { scope, ..Self::default() }
    }

    fn claim(&mut self, name: String, suffix: &str) -> Ident {
        let name = if self.scope.has(&name) { name + suffix } else { name };
        ident::token(&self.scope.claim(&name))
    }

    /// The name of the type within the module.
    pub fn alias(&mut self, foreign: &Foreign, origin: &Origin) -> Ident {
        if let Some(alias) = self.aliases.get(&foreign.rust_type) {
            return alias.clone();
        }
        let alias = self.claim(ident::camel(last_name(&foreign.rust_type), "Own"), "Type");
        let parameters: &[_] = match foreign.conversion {
            Conversion::Collection { has_keys: true, .. } => &["_Key", "_Item"],
            Conversion::Collection { has_keys: false, .. } => &["_Item"],
            Conversion::Number { .. } | Conversion::Serde | Conversion::Module(..) => &[],
        };
        let parameters = parameters.iter().map(|name| ident::token(name));
        let ty = with_parameters(rust(&foreign.rust_type), &mut parameters.clone());
        let generics = (parameters.len() > 0).then(|| quote!(<#(#parameters),*>));
        let origin = print::origin(origin);
        self.code.push(Code::of(quote!(#origin pub type #alias #generics = #ty;)));
        self.aliases.entry(foreign.rust_type.clone()).or_insert(alias).clone()
    }

    /// The function of the type `id` that does `verb` with `subject`, a path or a type.
    /// `rest` gives all that follows its name.
    pub fn function(
        &mut self,
        id: TypeId,
        (verb, subject): (&str, &str),
        origin: &Origin,
        rest: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let key = (id, format!("{verb} {subject}"));
        if let Some(path) = self.functions.get(&key) {
            return path.clone();
        }
        let name = ident::snake(&format!("{verb} {}", last_name(subject)), "call");
        let (name, origin, rest) = (self.claim(name, "_here"), print::origin(origin), rest(self));
        self.code.push(Code::of(quote!(#[inline] #origin pub fn #name #rest)));
        self.functions.entry(key).or_insert(quote!(app::#name)).clone()
    }
}

/// The tokens of a type or a path that the front end has parsed as Rust.
pub(super) fn rust(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

/// The identifiers of `text`, each with whether `::` comes before it.
fn identifiers(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let starts =
        text.char_indices().filter(move |&(at, c)| is_part(c) && !text[..at].ends_with(is_part));
    starts.map(move |(at, _)| {
        let name = text[at..].split(|c| !is_part(c)).next().unwrap_or_default();
        (name, text[..at].trim_end().ends_with("::"))
    })
}

/// The last name of the path that `text` starts with.
fn last_name(text: &str) -> &str {
    identifiers(text.split('<').next().unwrap_or_default()).last().map_or("", |it| it.0)
}

/// `tokens`, with each `_` replaced by the next of `names`.
fn with_parameters(tokens: TokenStream, names: &mut dyn Iterator<Item = Ident>) -> TokenStream {
    let replaced = tokens.into_iter().map(|tree| match tree {
        TokenTree::Ident(ident) if ident == "_" => names.next().unwrap_or(ident).into(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_parameters(group.stream(), names)).into()
        }
        other => other,
    });
    replaced.collect()
}
