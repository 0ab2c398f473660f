//! How a type is spelled, and how a value of it is put together.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::{Context, Home};
use crate::{
    emit::emitter::Emitter,
    ident,
    plan::types::{Conversion, Edge, Form, Holder, MapKind, Part, TypeId},
};

impl Emitter<'_> {
    /// The path of a type that has a name, without its lifetime.
    pub(in crate::emit) fn named(&self, id: TypeId, context: &Context) -> Option<TokenStream> {
        let name = self.types.name(id)?;
        let (ident, target) = (ident::token(&name.ident), &self.paths[&name.file][..]);
        let (start, rest) = match &context.home {
            Home::Private => (quote!(types::), target),
            Home::App => (quote!(super::types::), target),
            Home::Public(here) => {
                let shared = here.iter().zip(target).take_while(|(a, b)| a == b).count();
                let supers = here[shared..].iter().map(|_| quote!(super::));
                (supers.collect(), &target[shared..])
            }
        };
        let rest = rest.iter().map(|module| ident::token(module));
        Some(quote!(#start #(#rest::)* #ident))
    }

    /// `<'a>`, if the type borrows.
    pub(super) fn lifetime(&self, id: TypeId) -> Option<TokenStream> {
        self.types[id].borrows.then(|| quote!(<'a>))
    }

    /// The type, borrowing for `'a`.
    pub(in crate::emit) fn type_path(&mut self, id: TypeId, context: &Context) -> TokenStream {
        let lifetime = self.lifetime(id);
        self.named(id, context)
            .map_or_else(|| self.structure(id, context), |path| quote!(#path #lifetime))
    }

    fn string_type(&self, context: &Context) -> TokenStream {
        if self.options.owned {
            return context.foreign("String");
        }
        let cow = context.foreign("Cow");
        quote!(#cow<'a, str>)
    }

    fn raw_type(&self, name: &'static str, context: &Context) -> TokenStream {
        let name = context.foreign(name);
        if self.options.owned { quote!(#name<'static>) } else { quote!(#name<'a>) }
    }

    /// What the type is made of, whatever its name.
    pub(super) fn structure(&mut self, id: TypeId, context: &Context) -> TokenStream {
        let form = &self.types[id].form;
        match form {
            Form::Bool => quote!(bool),
            Form::Integer { rust, .. } => {
                let rust = ident::token(rust);
                quote!(#rust)
            }
            Form::Float { .. } => quote!(f64),
            Form::Text => self.string_type(context),
            Form::Value => context.foreign("Value"),
            Form::Raw => self.raw_type("Raw", context),
            Form::Foreign(foreign) => {
                let alias = self.alias(foreign);
                let alias = match context.home {
                    Home::Public(_) => quote!(_jsonm::app::#alias),
                    Home::Private => quote!(app::#alias),
                    Home::App => quote!(#alias),
                };
                let Conversion::Collection { item, has_keys, .. } = foreign.conversion else {
                    return alias;
                };
                let (key, item) = (
                    has_keys.then(|| self.string_type(context)).into_iter(),
                    self.edge_type(item, context),
                );
                quote!(#alias<#(#key,)* #item>)
            }
            Form::Tuple(..) | Form::Literal(_) => {
                tuple(form.stored().into_iter().map(|it| self.part_type(it, context)).collect())
            }
            Form::Same(_) | Form::Nullable(_) | Form::List(..) | Form::Map(..) => {
                self.part_type(form.stored()[0], context)
            }
            Form::Struct(..) | Form::Words(_) | Form::Enum(..) => self.type_path(id, context),
        }
    }

    pub(super) fn edge_type(&mut self, edge: Edge, context: &Context) -> TokenStream {
        let (inner, boxed) = (self.type_path(edge.to, context), context.foreign("Box"));
        if edge.is_boxed { quote!(#boxed<#inner>) } else { inner }
    }

    pub(super) fn part_type(&mut self, part: Part, context: &Context) -> TokenStream {
        let inner = self.edge_type(part.edge, context);
        let (holder, arguments) = match part.holder {
            Holder::Nothing | Holder::One => return inner,
            Holder::Map(MapKind::Raw) => return self.raw_type("RawMembers", context),
            Holder::Option => ("Option", inner),
            Holder::Vec => ("Vec", inner),
            Holder::Map(kind) => {
                let key = self.string_type(context);
                if kind == MapKind::Pairs {
                    ("Vec", quote!((#key, #inner)))
                } else {
                    ("BTreeMap", quote!(#key, #inner))
                }
            }
        };
        let holder = context.foreign(holder);
        quote!(#holder<#arguments>)
    }

    /// A value of a struct, a tuple, a list or a map, from a value for each part that it stores.
    /// That of a tuple struct around one of the last two is still to be wrapped.
    pub(in crate::emit) fn assembled(&self, id: TypeId, values: Vec<TokenStream>) -> TokenStream {
        let (ty, name) = (&self.types[id], self.named(id, &Context::private()));
        match &ty.form {
            Form::Struct(_, slots) => {
                let stored = slots.iter().filter(|slot| slot.part.holder != Holder::Nothing);
                let fields = stored.zip(values).map(|(slot, value)| {
                    let field = ident::token(&slot.name);
                    if field == value.to_string() { value } else { quote!(#field: #value) }
                });
                quote!(#name { #(#fields),* })
            }
            Form::Tuple(..) if ty.is_tuple_struct => quote!(#name(#(#values),*)),
            Form::Tuple(..) => tuple(values),
            _ => quote!(#(#values)*),
        }
    }

    /// Whether the type is a tuple struct with one field, which holds its structure.
    pub(in crate::emit) fn is_wrapper(&self, id: TypeId) -> bool {
        self.types[id].is_tuple_struct && !matches!(self.types[id].form, Form::Tuple(..))
    }
}

pub(in crate::emit) fn tuple(items: Vec<TokenStream>) -> TokenStream {
    if items.len() == 1 { quote!((#(#items)*,)) } else { quote!((#(#items),*)) }
}
