//! The declarations of types, in their public modules.

use jsonm_parse::{pattern::Presence, quoted};
use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use crate::{
    emit::{
        emitter::Emitter,
        syntax::{described, plain_doc},
    },
    ident,
    plan::{
        check::Object,
        phrase,
        types::{Form, Holder, Name, Slot, TypeId, Variant},
    },
};

impl Emitter<'_> {
    /// The item that declares `id`. Its impls go to the private module.
    pub(in crate::emit) fn declare(
        &mut self,
        id: TypeId,
        name: &Name,
        context: &Context,
    ) -> TokenStream {
        let ty = &self.types[id];
        let doc = self.type_doc(id);
        let (ident, lifetime) = (ident::token(&name.ident), self.lifetime(id));
        if !ty.is_nominal() {
            let structure = self.structure(id, context);
            return quote!(#doc pub type #ident #lifetime = #structure;);
        }
        self.add_impls(id);
        let item = match &ty.form {
            Form::Words(words) => {
                let docs = words.iter().map(|word| {
                    word.doc.as_deref().map_or_else(|| described(&quoted(&word.text)), plain_doc)
                });
                let variants = words.iter().map(|word| ident::token(&word.variant));
                quote!(pub enum #ident { #(#docs #variants),* })
            }
            Form::Struct(object, slots) => {
                let fields = self.fields(object, slots, context);
                quote!(pub struct #ident #lifetime { #fields })
            }
            Form::Enum(variants) => {
                let variants = variants.iter().map(|variant| self.variant(variant, context));
                quote!(pub enum #ident #lifetime { #(#variants),* })
            }
            Form::Tuple(..) => {
                let parts = ty.form.stored().into_iter().map(|part| self.part_type(part, context));
                quote!(pub struct #ident #lifetime(#(pub #parts),*);)
            }
            _ => {
                let structure = self.structure(id, context);
                quote!(pub struct #ident #lifetime(pub #structure);)
            }
        };
        let paths = &self.types.derives(id).paths;
        let copy = paths.iter().any(|path| path == "Copy").then(|| quote!(Copy,));
        let others = paths
            .iter()
            .filter(|path| *path != "Copy")
            .filter_map(|path| path.parse::<TokenStream>().ok());
        quote!(#doc #[derive(Debug, Clone, #copy PartialEq #(, #others)*)] #item)
    }

    /// Its author's comment, or else what its pattern matches.
    fn type_doc(&self, id: TypeId) -> TokenStream {
        if let Some(comment) = self.types.name(id).and_then(|name| name.doc.as_ref()) {
            return plain_doc(comment);
        }
        let phrase = self.phrase(id);
        described(&match phrase.strip_prefix('a').filter(|rest| rest.starts_with([' ', 'n'])) {
            Some(rest) => format!("A{rest}."),
            None => format!("Matches {phrase}."),
        })
    }

    /// What the type stands for. A `null` that shares its pattern belongs to the `Option` around it.
    pub(super) fn phrase(&self, id: TypeId) -> String {
        match &self.types[id].form {
            Form::Struct(object, slots) => phrase::object(self.checks, object, |member| {
                slots[member].part.holder == Holder::Nothing
            }),
            Form::Words(words) => phrase::any_of(words.iter().map(|word| quoted(&word.text))),
            Form::Enum(variants) => phrase::any_of(variants.iter().map(|variant| {
                let id = variant.part.edge.to;
                match &self.types[id].form {
                    Form::Struct(..) => self.phrase(id),
                    _ => self.checks.expected(self.types[id].check).to_owned(),
                }
            })),
            _ => self.checks.expected(self.types[id].check).to_owned(),
        }
    }

    /// The mark of the first type of the application's that `id` spells out, since a trait that it
    /// lacks is reported where it is used.
    fn foreign_origin(&self, id: TypeId) -> Option<TokenStream> {
        match &self.types[id].form {
            _ if self.types[id].is_nominal() => None,
            Form::Foreign(foreign) => Some(self.origin(foreign.node)),
            form => form.stored().into_iter().find_map(|part| self.foreign_origin(part.edge.to)),
        }
    }

    fn fields(&mut self, object: &Object, slots: &[Slot], context: &Context) -> TokenStream {
        let stored =
            slots.iter().enumerate().filter(|(_, slot)| slot.part.holder != Holder::Nothing);
        let fields = stored.map(|(member, slot)| {
            let doc = match &slot.doc {
                Some(comment) => plain_doc(comment),
                None => described(&self.member_sentence(object, member, slot)),
            };
            let (name, ty) = (ident::token(&slot.name), self.part_type(slot.part, context));
            let origin = self.foreign_origin(slot.part.edge.to);
            quote!(#doc #origin pub #name: #ty,)
        });
        fields.collect()
    }

    fn member_sentence(&self, object: &Object, member: usize, slot: &Slot) -> String {
        let Some(field) = object.fields.get(member) else {
            return match &object.rules[member - object.fields.len()].0 {
                Some(regex) => format!("The other members whose keys match /{}/.", regex.source()),
                None => "The other members.".to_owned(),
            };
        };
        let presence = match field.presence {
            _ if slot.default.is_some() => ", or its default",
            Presence::Optional => ", if it is there",
            Presence::Required | Presence::Forbidden => "",
        };
        format!("{}{presence}: {}.", quoted(&field.key), self.checks.expected(field.check))
    }

    fn variant(&mut self, variant: &Variant, context: &Context) -> TokenStream {
        let (name, id) = (ident::token(&variant.name), variant.part.edge.to);
        let doc = variant.doc.as_deref().map_or_else(|| self.type_doc(id), plain_doc);
        if variant.part.holder == Holder::Nothing {
            return quote!(#doc #name);
        }
        let (origin, ty) = (self.foreign_origin(id), self.part_type(variant.part, context));
        quote!(#doc #origin #name(#ty))
    }
}
