//! The types of patterns: how they are spelled, declared and put together.

mod declare;
mod impls;
pub(super) mod locals;
mod serde;

use std::{
    cell::RefCell,
    collections::{BTreeSet, HashSet},
};

use jsonm_parse::pattern::{Cut, FileId};
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    emitter::{Emitter, Job, Section},
    union::{Side, Union},
};
use crate::{
    ident,
    plan::types::{Edge, Form, Holder, Part, Slot, TypeId, Variant},
};

/// The module in which a type is spelled.
#[derive(Default)]
pub(super) struct Context {
    /// A pattern's public module, or else a part of `_jsonm`.
    file: Option<FileId>,
    /// The module's own types, which hide others of the same name.
    own_names: HashSet<String>,
    imports: RefCell<BTreeSet<&'static str>>,
}

impl Context {
    pub fn private() -> Self {
        Self::default()
    }

    pub fn public(file: FileId, own_names: HashSet<String>) -> Self {
        Self { file: Some(file), own_names, imports: RefCell::default() }
    }

    /// One of the standard library's or the runtime's items, by its short name if that is free.
    pub fn foreign(&self, name: &'static str) -> TokenStream {
        if self.own_names.contains(name) {
            return full_path(name);
        }
        if matches!(name, "Cow" | "BTreeMap" | "Value" | "Error") {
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
        "Vec" => quote!(::std::vec),
        _ => quote!(::jsonm_runtime::v1),
    };
    let name = ident::token(name);
    quote!(#module::#name)
}

pub(super) fn cut(cut: Cut) -> TokenStream {
    match cut {
        Cut::Greedy | Cut::Positional => quote!(Cut::Greedy),
        Cut::Lazy => quote!(Cut::Lazy),
    }
}

impl Emitter<'_> {
    /// The path of a type that has a name, without its lifetime.
    pub(super) fn named(&self, id: TypeId, context: &Context) -> Option<TokenStream> {
        let name = self.types.name(id)?;
        let (ident, target) = (ident::token(&name.ident), &self.paths[&name.file][..]);
        let (start, rest) = match context.file.map(|file| &self.paths[&file]) {
            None => (quote!(types::), target),
            Some(here) => {
                let shared = here.iter().zip(target).take_while(|(a, b)| a == b).count();
                let supers = here[shared..].iter().map(|_| quote!(super::));
                (supers.collect(), &target[shared..])
            }
        };
        let rest = rest.iter().map(|module| ident::token(module));
        Some(quote!(#start #(#rest::)* #ident))
    }

    /// `<'a>`, if the type borrows.
    fn lifetime(&self, id: TypeId) -> Option<TokenStream> {
        self.types[id].borrows.then(|| quote!(<'a>))
    }

    /// The type, borrowing for `'a`.
    pub(super) fn type_path(&self, id: TypeId, context: &Context) -> TokenStream {
        let lifetime = self.lifetime(id);
        self.named(id, context)
            .map_or_else(|| self.structure(id, context), |path| quote!(#path #lifetime))
    }

    /// What the type is made of, whatever its name.
    fn structure(&self, id: TypeId, context: &Context) -> TokenStream {
        let form = &self.types[id].form;
        let stored = form.stored().into_iter();
        let mut parts =
            stored.map(|part| self.part_type(part, matches!(form, Form::Map(..)), context));
        match form {
            Form::Bool => quote!(bool),
            Form::Integer(width) => {
                let width = ident::token(width);
                quote!(#width)
            }
            Form::Float => quote!(f64),
            Form::Text => {
                let cow = context.foreign("Cow");
                quote!(#cow<'a, str>)
            }
            Form::Value => context.foreign("Value"),
            Form::Tuple(..) | Form::Literal(_) => tuple(parts.collect()),
            _ => parts.next().unwrap_or_default(),
        }
    }

    fn part_type(&self, part: Part, is_member: bool, context: &Context) -> TokenStream {
        let within = |holder: &'static str, inner: TokenStream| {
            let holder = context.foreign(holder);
            quote!(#holder<#inner>)
        };
        let inner = self.type_path(part.edge.to, context);
        let inner = if part.edge.is_boxed { within("Box", inner) } else { inner };
        match part.holder {
            Holder::Nothing | Holder::One => inner,
            Holder::Option => within("Option", inner),
            Holder::Many if is_member => {
                let cow = context.foreign("Cow");
                within("BTreeMap", quote!(#cow<'a, str>, #inner))
            }
            Holder::Many => within("Vec", inner),
        }
    }

    /// The function that makes a value of the type.
    pub(super) fn maker(&mut self, side: Side, id: TypeId) -> TokenStream {
        let own_name = self.types.name(id).map(|name| ident::snake(&name.ident, "value"));
        let name = own_name.as_deref().unwrap_or(self.checks.name(self.types[id].check));
        match side {
            Side::Text => self.item(Section::Read, Job::Read(id), name),
            Side::Value => self.item(Section::Build, Job::Build(id), name),
        }
    }

    /// An expression that makes what `edge` holds from the value in hand.
    pub(super) fn made(&mut self, side: Side, edge: Edge) -> TokenStream {
        let call = side.call(&self.maker(side, edge.to));
        if edge.is_boxed { quote!(Box::new(#call?)) } else { quote!(#call?) }
    }

    /// `body`, which gives the type's structure, as a body that gives the type.
    pub(super) fn wrapped(&self, id: TypeId, body: TokenStream) -> TokenStream {
        if !self.types[id].is_tuple_struct || matches!(self.types[id].form, Form::Tuple(..)) {
            return body;
        }
        let name = self.named(id, &Context::private());
        quote!(let inner: Step<_> = { #body }; inner.map(#name))
    }

    /// A value of a tuple type.
    pub(super) fn tuple(&self, id: TypeId, items: Vec<TokenStream>) -> TokenStream {
        match self.named(id, &Context::private()).filter(|_| self.types[id].is_tuple_struct) {
            Some(name) => quote!(#name(#(#items),*)),
            None => tuple(items),
        }
    }

    /// A value of a struct or a map, from a value for each stored slot.
    pub(super) fn record(
        &self,
        id: TypeId,
        slots: &[Slot],
        values: Vec<TokenStream>,
    ) -> TokenStream {
        if matches!(self.types[id].form, Form::Map(..)) {
            return quote!(#(#values)*);
        }
        let stored = slots.iter().filter(|slot| slot.part.holder != Holder::Nothing);
        let fields = stored.zip(values).map(|(slot, value)| {
            let field = ident::token(&slot.name);
            if field == value.to_string() { value } else { quote!(#field: #value) }
        });
        let name = self.named(id, &Context::private());
        quote!(#name { #(#fields),* })
    }

    /// The look-up of an enum's words, and the array of its variants in the same order.
    pub(super) fn word_table(
        &mut self,
        id: TypeId,
        words: &[(String, String)],
    ) -> (TokenStream, TokenStream) {
        let texts = words.iter().map(|word| word.0.clone()).collect();
        let lookup = self.word_lookup(texts, self.checks.name(self.types[id].own_check));
        let name = self.named(id, &Context::private());
        let variants = words.iter().map(|word| ident::token(&word.1));
        (lookup, quote!([#(#name::#variants),*]))
    }

    /// An expression that finds the variant of the value in hand, and makes it.
    pub(super) fn variant_choice(
        &mut self,
        side: Side,
        id: TypeId,
        variants: &[Variant],
    ) -> TokenStream {
        let (types, name) = (self.types, self.named(id, &Context::private()));
        let branches: Vec<_> =
            variants.iter().map(|variant| types[variant.part.edge.to].check).collect();
        let actions =
            variants.iter().zip(&branches).map(|(Variant { name: variant, part }, &check)| {
                let variant = ident::token(variant);
                match (part.holder, side) {
                    (Holder::Nothing, Side::Value) => quote!(Ok(#name::#variant)),
                    (Holder::Nothing, Side::Text) => {
                        let scan = self.scan(check);
                        quote!(#scan(r).map(|()| #name::#variant))
                    }
                    _ => {
                        let inner = self.made(side, part.edge);
                        quote!(Ok(#name::#variant(#inner)))
                    }
                }
            });
        let actions: Vec<_> = actions.collect();
        self.union(&Union {
            side,
            whole: types[id].own_check,
            branches: &branches,
            actions: Some(&actions),
        })
    }
}

fn tuple(items: Vec<TokenStream>) -> TokenStream {
    if items.len() == 1 { quote!((#(#items)*,)) } else { quote!((#(#items),*)) }
}
