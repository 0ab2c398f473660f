//! The declarations of types, in their public modules.

use jsonm_parse::{pattern::Presence, quoted};
use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::{
    emit::{
        Emitter,
        syntax::{described, plain_doc},
    },
    ident,
    plan::{
        check::Object,
        types::{Form, Holder, Name, Slot, TypeId, Variant},
        wording,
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
                let docs = words.iter().map(|word| described(&quoted(&word.0)));
                let variants = words.iter().map(|word| ident::token(&word.1));
                return quote! {
                    #doc
                    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
                    pub enum #ident { #(#docs #variants),* }
                };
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
                let parts =
                    ty.form.stored().into_iter().map(|part| self.part_type(part, false, context));
                quote!(pub struct #ident #lifetime(#(pub #parts),*);)
            }
            _ => {
                let structure = self.structure(id, context);
                quote!(pub struct #ident #lifetime(pub #structure);)
            }
        };
        quote!(#doc #[derive(Debug, Clone, PartialEq)] #item)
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
            Form::Struct(object, _) => wording::object(self.checks, object),
            Form::Words(words) => wording::any_of(words.iter().map(|word| quoted(&word.0))),
            Form::Enum(variants) => wording::any_of(variants.iter().map(|variant| {
                let id = variant.part.edge.to;
                match &self.types[id].form {
                    Form::Struct(..) => self.phrase(id),
                    _ => self.checks.expected(self.types[id].check).to_owned(),
                }
            })),
            _ => self.checks.expected(self.types[id].check).to_owned(),
        }
    }

    fn fields(&self, object: &Object, slots: &[Slot], context: &Context) -> TokenStream {
        let stored =
            slots.iter().enumerate().filter(|(_, slot)| slot.part.holder != Holder::Nothing);
        let fields = stored.map(|(member, slot)| {
            let doc = match &slot.doc {
                Some(comment) => plain_doc(comment),
                None => described(&self.member_sentence(object, member)),
            };
            let (name, ty) = (ident::token(&slot.name), self.part_type(slot.part, true, context));
            quote!(#doc pub #name: #ty,)
        });
        fields.collect()
    }

    fn member_sentence(&self, object: &Object, member: usize) -> String {
        let Some(field) = object.fields.get(member) else {
            return match &object.rules[member - object.fields.len()].0 {
                Some(regex) => format!("The other members whose keys match /{}/.", regex.source()),
                None => "The other members.".to_owned(),
            };
        };
        let presence = if field.presence == Presence::Optional { ", if it is there" } else { "" };
        format!("{}{presence}: {}.", quoted(&field.key), self.checks.expected(field.check))
    }

    fn variant(&self, variant: &Variant, context: &Context) -> TokenStream {
        let (name, id) = (ident::token(&variant.name), variant.part.edge.to);
        let doc = self.type_doc(id);
        if variant.part.holder == Holder::Nothing {
            return quote!(#doc #name);
        }
        let ty = self.part_type(variant.part, false, context);
        quote!(#doc #name(#ty))
    }
}
