//! `Serialize` and `Deserialize` for generated structs and enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::{
    emit::{Emitter, module::macros_from_env, syntax, union::Side},
    ident,
    plan::{
        check::{Literal, Object},
        types::{Edge, Form, Holder, Part, Slot, TypeId},
    },
};

impl Emitter<'_> {
    pub(super) fn serde_impls(&mut self, id: TypeId) -> TokenStream {
        let (lifetime, path) = (self.lifetime(id), self.type_path(id, &Context::private()));
        let serialize = self.serialize_body(id);
        let (check, build) = (self.check(self.types[id].check), self.maker(Side::Value, id));
        let file = self.types.name(id).map(|name| &self.program[name.file]);
        let macros = macros_from_env(file.map_or(&[], |file| &file.macros), &quote!(rt));
        let also_borrows = self.types[id].borrows.then(|| quote!('a));
        quote! {
            impl #lifetime serde::Serialize for #path {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    #serialize
                }
            }

            impl<'de, #also_borrows> serde::Deserialize<'de> for #path {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    rt::deserialize(deserializer, #macros, #check, |c, value| {
                        #build(c, value).map(IntoOwned::into_owned)
                    })
                }
            }
        }
    }

    fn serialize_body(&self, id: TypeId) -> TokenStream {
        let written = |value: TokenStream| quote!(serde::Serialize::serialize(#value, serializer));
        match &self.types[id].form {
            Form::Words(_) => quote!(serializer.serialize_str(self.as_str())),
            Form::Struct(object, slots) => self.serialize_struct(object, slots),
            Form::Enum(variants) => {
                let arms = variants.iter().map(|variant| {
                    let (name, body) = (
                        ident::token(&variant.name),
                        written(self.writable(variant.part, quote!(inner))),
                    );
                    match variant.part.holder {
                        Holder::Nothing => quote!(Self::#name => #body),
                        _ => quote!(Self::#name(inner) => #body),
                    }
                });
                quote!(match self { #(#arms),* })
            }
            Form::Tuple(..) => {
                let tree = self.tree_of_structure(id, &quote!(self));
                written(quote!(&#tree))
            }
            _ if self.types.structure_serializes_itself(id) => written(quote!(&self.0)),
            _ => {
                let tree = self.tree_of_structure(id, &quote!((&self.0)));
                written(quote!(&#tree))
            }
        }
    }

    fn serialize_struct(&self, object: &Object, slots: &[Slot]) -> TokenStream {
        let entries = slots.iter().enumerate().filter_map(|(member, Slot { part, name, .. })| {
            let (field, key) = (ident::token(name), object.fields.get(member).map(|it| &it.key));
            let item = self.writable(*part, quote!(item));
            Some(match (part.holder, key) {
                (Holder::Nothing, _) => {
                    let literal =
                        constant(self.types.literal(part.edge.to).filter(|_| key.is_some())?);
                    quote!(map.serialize_entry(#key, &#literal)?;)
                }
                (Holder::One, _) => {
                    let item = match self.types.serializes_itself(part.edge.to) {
                        true => quote!(&self.#field),
                        false => self.writable(*part, quote!((&self.#field))),
                    };
                    quote!(map.serialize_entry(#key, #item)?;)
                }
                (Holder::Option, _) => {
                    quote!(if let Some(item) = &self.#field { map.serialize_entry(#key, #item)?; })
                }
                (Holder::Many, _) => {
                    quote!(for (key, item) in &self.#field { map.serialize_entry(key, #item)?; })
                }
            })
        });
        quote! {
            use serde::ser::SerializeMap;
            let mut map = serializer.serialize_map(None)?;
            #(#entries)*
            map.end()
        }
    }

    /// A reference to something that serializes as the JSON that `item`, a reference, came from.
    fn writable(&self, part: Part, item: TokenStream) -> TokenStream {
        if let Some(value) = self.types.literal(part.edge.to).map(constant) {
            return quote!(&#value);
        }
        if self.types.serializes_itself(part.edge.to) {
            return item;
        }
        let tree = self.tree(part.edge, &item);
        quote!(&#tree)
    }

    /// The `Value` that `item`, a reference, came from. Tuples and literals need this detour,
    /// since serde's own impls know nothing of runs or of what is not stored.
    fn tree(&self, edge: Edge, item: &TokenStream) -> TokenStream {
        if let Some(value) = self.types.literal(edge.to) {
            return literal(value);
        }
        if self.types.serializes_itself(edge.to) {
            return quote!(rt::to_value(#item));
        }
        self.tree_of_structure(
            edge.to,
            &if edge.is_boxed { quote!((&**#item)) } else { item.clone() },
        )
    }

    fn tree_of_structure(&self, id: TypeId, whole: &TokenStream) -> TokenStream {
        let form = &self.types[id].form;
        let only = form
            .stored()
            .first()
            .copied()
            .filter(|_| !matches!(form, Form::Tuple(..) | Form::Same(_)));
        let item = only.map(|part| self.tree(part.edge, &quote!(item)));
        match form {
            Form::Literal(value) => literal(value),
            Form::Same(edge) => self.tree(*edge, whole),
            Form::Nullable(_) => quote!(#whole.as_ref().map_or(Value::Null, |item| #item)),
            Form::List(..) => quote!(Value::from_iter(#whole.iter().map(|item| #item))),
            Form::Map(..) => {
                quote!(Value::from_iter(#whole.iter().map(|(key, item)| (key.to_string(), #item))))
            }
            Form::Tuple(.., parts) => {
                let mut places = (0..).map(syntax::number);
                let pushes = parts.iter().map(|part| {
                    let place = (part.holder != Holder::Nothing).then(|| places.next());
                    let item = self.tree(part.edge, &quote!(item));
                    match part.holder {
                        Holder::Nothing => quote!(elements.push(#item);),
                        Holder::One => quote!(let item = &tuple.#place; elements.push(#item);),
                        _ => quote!(elements.extend(tuple.#place.iter().map(|item| #item));),
                    }
                });
                quote!({ let (tuple, mut elements) = (#whole, Vec::new()); #(#pushes)* Value::Array(elements) })
            }
            _ => quote!(rt::to_value(#whole)),
        }
    }
}

/// An expression of type `Value`.
fn literal(literal: &Literal) -> TokenStream {
    let value = constant(literal);
    if *literal == Literal::Null { value } else { quote!(Value::from(#value)) }
}

/// An expression that serializes as `literal`.
fn constant(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Null => quote!(Value::Null),
        Literal::Bool(flag) => quote!(#flag),
        Literal::String(text) => quote!(#text),
        Literal::Float(float) => syntax::float(*float),
        Literal::Integer(integer) => match u64::try_from(*integer) {
            Ok(unsigned) => quote!(#unsigned),
            Err(_) => {
                let negative = *integer as i64;
                quote!(#negative)
            }
        },
    }
}
