//! `Serialize` and `Deserialize` for generated structs and enums.

use jsonm_parse::pattern::Presence;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::context::Context;
use crate::{
    emit::{
        emitter::{Emitter, Job, Section, Side},
        entry::macros_from_env,
        syntax,
    },
    ident,
    plan::types::{Conversion, Edge, Form, Holder, Literal, Part, TypeId},
};

/// One part of an array or an object: its key if it has a fixed one, and where it is held.
type Placed<'k> = (Part, Option<&'k str>, TokenStream);

fn serialize_function(body: &TokenStream) -> TokenStream {
    quote!(fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> { #body })
}

impl Emitter<'_> {
    pub(super) fn serde_impls(&mut self, id: TypeId) -> TokenStream {
        let ty = &self.types[id];
        let (lifetime, path) = (self.lifetime(id), self.type_path(id, &Context::private()));
        let whole = if self.is_wrapper(id) { quote!(self.0) } else { quote!((*self)) };
        let serialize = serialize_function(&self.serialize_structure(id, &whole));
        let (check, build) =
            (self.root_test(Side::Value, ty.check, &quote!()), self.maker(Side::Value, id));
        let settings = self.memory_settings(Side::Value, true);
        let macros = macros_from_env(&self.program[ty.file].macros, &quote!(rt));
        let owned = if self.strategy[id].is_large {
            quote!(|boxed| *IntoOwned::into_owned(boxed))
        } else {
            quote!(IntoOwned::into_owned)
        };
        let also_borrows = ty.borrows.then(|| quote!('a));
        quote! {
            impl #lifetime serde::Serialize for #path { #serialize }

            impl<'de, #also_borrows> serde::Deserialize<'de> for #path {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    rt::deserialize(deserializer, #macros, #check, |c, value| { #settings #build(c, value).map(#owned) })
                }
            }
        }
    }

    /// A struct that refers to a value of `id`, which is an alias, and writes it as its pattern asks.
    pub(in crate::emit) fn serializer(&mut self, id: TypeId, name: &Ident) -> TokenStream {
        let (ty, borrows) =
            (self.type_path(id, &Context::private()), self.types[id].borrows.then(|| quote!('a)));
        let serialize = serialize_function(&self.serialize_structure(id, &quote!((*self.0))));
        quote! {
            pub struct #name<'r, #borrows>(pub &'r #ty);

            impl<'r, #borrows> serde::Serialize for #name<'r, #borrows> { #serialize }
        }
    }

    /// A reference to something that serializes as the JSON of `place`, which stands for a value of `edge`.
    fn serializable(&mut self, edge: Edge, place: &TokenStream) -> TokenStream {
        let id = self.types.unaliased(edge.to);
        match &self.types[id].form {
            _ if self.types.serializes_itself(id) => quote!(&#place),
            Form::Literal(literal) => constant(literal),
            Form::Float { .. } => quote!(&rt::AsNumber(#place)),
            Form::Integer { .. } => quote!(&rt::AsInteger(#place)),
            _ => {
                let name = ident::camel(&format!("{} json", self.function_name(id)), "Json");
                let serializer = self.item(Section::Serialize, Job::Serializer(id), &name);
                quote!(&#serializer(&#place))
            }
        }
    }

    /// An expression that gives `place`, a value of the structure of `id`, to `serializer`.
    fn serialize_structure(&mut self, id: TypeId, place: &TokenStream) -> TokenStream {
        let form = &self.types[id].form;
        let given = |value: TokenStream| quote!(serde::Serialize::serialize(#value, serializer));
        match form {
            Form::Literal(literal) => given(constant(literal)),
            Form::Float { keeps_fraction: false, .. } => given(quote!(&rt::AsNumber(#place))),
            Form::Integer { rust: "i128", .. } => given(quote!(&rt::AsInteger(#place))),
            Form::Bool
            | Form::Integer { .. }
            | Form::Float { .. }
            | Form::Text
            | Form::Value
            | Form::Raw => given(quote!(&#place)),
            Form::Words(_) => quote!(serializer.serialize_str(self.as_str())),
            Form::Same(edge) => given(self.serializable(*edge, place)),
            Form::Nullable(edge) => {
                let item = self.serializable(*edge, &quote!((*item)));
                quote!(match &#place { Some(item) => serializer.serialize_some(#item), None => serializer.serialize_none() })
            }
            Form::List(..) | Form::Map(..) => self.serialize_collection(form.stored()[0], place),
            Form::Tuple(.., parts) => {
                let mut indices = (0..).map(syntax::number);
                let placed = parts.iter().map(|&part| {
                    let index = (part.holder != Holder::Nothing).then(|| indices.next());
                    (part, None, quote!(#place.#index))
                });
                self.serialize_parts(placed.collect(), false)
            }
            Form::Struct(object, slots) => {
                let placed = slots.iter().enumerate().filter_map(|(member, slot)| {
                    let (field, name) = (object.fields.get(member), ident::token(&slot.name));
                    let is_written = slot.part.holder != Holder::Nothing
                        || field?.presence != Presence::Forbidden;
                    is_written.then(|| (slot.part, field.map(|it| &*it.key), quote!(self.#name)))
                });
                self.serialize_parts(placed.collect(), true)
            }
            Form::Enum(variants) => {
                let arms = variants.iter().map(|variant| {
                    let (name, payload) = (
                        ident::token(&variant.name),
                        (variant.part.holder != Holder::Nothing).then(|| quote!((item))),
                    );
                    let body = given(self.serializable_part(variant.part, &quote!((*item))));
                    quote!(Self::#name #payload => #body)
                });
                quote!(match self { #(#arms),* })
            }
            Form::Foreign(foreign) => match foreign.conversion {
                Conversion::Serde => given(quote!(&#place)),
                Conversion::Collection { .. } => self.serialize_collection(form.stored()[0], place),
                Conversion::Number { .. } => {
                    let function = self.write_function(id, foreign);
                    quote!(let mut digits = rt::AsDigits(Vec::new()); #function(&mut digits.0, &#place); serde::Serialize::serialize(&digits, serializer))
                }
                Conversion::Module(_, json) => {
                    let (function, json) = (
                        self.write_function(id, foreign),
                        given(self.serializable(json, &quote!(json))),
                    );
                    quote!(let json = #function(&#place); #json)
                }
            },
        }
    }

    /// As [`Emitter::serializable`], where a part that is not stored is its literal.
    fn serializable_part(&mut self, part: Part, place: &TokenStream) -> TokenStream {
        match self.types.literal(part.edge.to).filter(|_| part.holder == Holder::Nothing) {
            Some(literal) => constant(literal),
            None => self.serializable(part.edge, place),
        }
    }

    fn serialize_collection(&mut self, part: Part, place: &TokenStream) -> TokenStream {
        self.serialize_parts(vec![(part, None, place.clone())], part.holder != Holder::Vec)
    }

    /// Some formats write the length first, so it is always given.
    fn serialize_parts(&mut self, parts: Vec<Placed<'_>>, is_map: bool) -> TokenStream {
        let (mut certain, mut lengths, mut statements) = (0, Vec::new(), Vec::new());
        for (part, key, place) in parts {
            let is_certain = matches!(part.holder, Holder::Nothing | Holder::One);
            let item = self
                .serializable_part(part, &if is_certain { place.clone() } else { quote!((*item)) });
            let add = match key {
                Some(key) => quote!(items.serialize_entry(#key, #item)?;),
                None if is_map => quote!(items.serialize_entry(key, #item)?;),
                None => quote!(items.serialize_element(#item)?;),
            };
            certain += usize::from(is_certain);
            lengths.extend((!is_certain).then(|| quote!(IntoIterator::into_iter(&#place).count())));
            statements.push(match part.holder {
                Holder::Nothing | Holder::One => add,
                Holder::Option => quote!(if let Some(item) = &#place { #add }),
                Holder::Vec => quote!(for item in &#place { #add }),
                Holder::Map(_) => quote!(for (key, item) in &#place { #add }),
            });
        }
        let certain = syntax::number(certain);
        let len = quote!([#certain, #(#lengths),*].into_iter().sum());
        let (import, start) = if is_map {
            (quote!(SerializeMap), quote!(serialize_map))
        } else {
            (quote!(SerializeSeq), quote!(serialize_seq))
        };
        let len = if lengths.is_empty() { quote!(#certain) } else { len };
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
