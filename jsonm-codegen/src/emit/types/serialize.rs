//! `Serialize` for generated structs and enums.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    convert,
    entries::entries,
    spell::{self, Speller},
};
use crate::{
    emit::{Job, Registry, Section, syntax},
    ident,
    plan::types::{Conversion, Edge, Form, Literal, Part, TypeId},
};

pub(in crate::emit) struct Serializing<'a, 'p> {
    pub registry: &'a mut Registry<'p>,
}

impl Serializing<'_, '_> {
    /// A struct that refers to a value of `id`, which is an alias, and writes it as its pattern asks.
    pub fn wrapper(self, id: TypeId, name: &Ident) -> TokenStream {
        let ty = Speller::private(self.registry).path(id);
        let borrows = self.registry.plan.types[id].borrows.then(|| quote!('a));
        let serialize = self.method(id, &quote!((*self.0)));
        quote! {
            pub struct #name<'r, #borrows>(pub &'r #ty);

            impl<'r, #borrows> serde::Serialize for #name<'r, #borrows> { #serialize }
        }
    }

    /// The method `serialize`, where `place` stands for the structure of `id`.
    pub fn method(mut self, id: TypeId, place: &TokenStream) -> TokenStream {
        let body = self.structure(id, place);
        quote!(fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> { #body })
    }

    /// A reference to something that serializes as the JSON of `place`, which stands for a value of `edge`.
    fn edge(&mut self, edge: Edge, place: &TokenStream) -> TokenStream {
        let types = &self.registry.plan.types;
        let id = types.unaliased(edge.to);
        match &types[id].form {
            _ if types.serializes_itself(id) => quote!(&#place),
            Form::Literal(literal) => constant(literal),
            Form::Float { .. } => quote!(&rt::AsNumber(#place)),
            Form::Integer { .. } => quote!(&rt::AsInteger(#place)),
            _ => {
                let name = ident::camel(&format!("{} json", self.registry.stem(id)), "Json");
                let serializer = self.registry.item(Section::Serialize, Job::Serializer(id), &name);
                quote!(&#serializer(&#place))
            }
        }
    }

    /// The same, where a part that is not stored is its literal.
    fn part(&mut self, part: Part, place: &TokenStream) -> TokenStream {
        let literal = self.registry.plan.types.literal(part.edge.to).filter(|_| !part.is_stored());
        literal.map_or_else(|| self.edge(part.edge, place), constant)
    }

    /// An expression that gives `place`, a value of the structure of `id`, to `serializer`.
    fn structure(&mut self, id: TypeId, place: &TokenStream) -> TokenStream {
        let (plan, form) = (self.registry.plan, &self.registry.plan.types[id].form);
        let given = |value: TokenStream| quote!(serde::Serialize::serialize(#value, serializer));
        match form {
            Form::Literal(literal) => given(constant(literal)),
            Form::Float { keeps_fraction: false, .. } => given(quote!(&rt::AsNumber(#place))),
            Form::Integer { rust: "i128", .. } => given(quote!(&rt::AsInteger(#place))),
            Form::Bool | Form::Integer { .. } | Form::Float { .. } => given(quote!(&#place)),
            Form::Text | Form::Value | Form::Raw => given(quote!(&#place)),
            Form::Words(_) => quote!(serializer.serialize_str(self.as_str())),
            Form::Same(edge) => given(self.edge(*edge, place)),
            Form::Nullable(edge) => {
                let item = self.edge(*edge, &quote!((*item)));
                quote!(match &#place { Some(item) => serializer.serialize_some(#item), None => serializer.serialize_none() })
            }
            Form::List(..) | Form::Map(..) | Form::Tuple(..) | Form::Struct(..) => {
                self.container(form, place)
            }
            Form::Enum(variants) => {
                let patterns = variants.iter().map(|it| spell::variant(it, quote!(item)));
                let bodies = variants.iter().map(|it| given(self.part(it.part, &quote!((*item)))));
                quote!(match self { #(Self::#patterns => #bodies),* })
            }
            Form::Foreign(foreign) => match foreign.conversion {
                Conversion::Serde => given(quote!(&#place)),
                Conversion::Collection { .. } => self.container(form, place),
                Conversion::Number { .. } => {
                    let write = convert::write(plan, &mut self.registry.printed.app, id, foreign);
                    let digits = given(quote!(&digits));
                    quote!(let mut digits = rt::AsDigits(Vec::new()); #write(&mut digits.0, &#place); #digits)
                }
                Conversion::Module(_, json) => {
                    let write = convert::write(plan, &mut self.registry.printed.app, id, foreign);
                    let json = given(self.edge(json, &quote!(json)));
                    quote!(let json = #write(&#place); #json)
                }
            },
        }
    }

    /// Some formats write the length first, so it is always given.
    fn container(&mut self, form: &Form, place: &TokenStream) -> TokenStream {
        let (entries, is_object) = entries(form, place);
        let (mut lengths, mut statements) = (Vec::new(), Vec::new());
        for entry in &entries {
            let (head, value) = entry.head_and_value();
            let (item, place) = (self.part(entry.part, &value), &entry.place);
            let add = match entry.key {
                Some(key) => quote!(items.serialize_entry(#key, #item)?;),
                None if is_object => quote!(items.serialize_entry(key, #item)?;),
                None => quote!(items.serialize_element(#item)?;),
            };
            statements.push(if head.is_some() { quote!(#head { #add }) } else { add });
            lengths.extend(head.map(|_| quote!(IntoIterator::into_iter(&#place).count())));
        }
        let certain = syntax::number(entries.len() - lengths.len());
        let len = match lengths[..] {
            [] => quote!(#certain),
            _ => quote!([#certain, #(#lengths),*].into_iter().sum()),
        };
        let (import, start) = match is_object {
            true => (quote!(SerializeMap), quote!(serialize_map)),
            false => (quote!(SerializeSeq), quote!(serialize_seq)),
        };
        quote!(use serde::ser::#import; let mut items = serializer.#start(Some(#len))?; #(#statements)* items.end())
    }
}

/// A reference to something that serializes as `literal`.
fn constant(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Null => quote!(&()),
        Literal::Bool(flag) => quote!(&#flag),
        Literal::String(text) => quote!(#text),
        Literal::Float(float) => {
            let float = syntax::float(*float);
            quote!(&#float)
        }
        Literal::Integer(integer) => {
            let integer = syntax::integer(*integer);
            quote!(&rt::AsInteger(#integer))
        }
    }
}
