//! The declarations of types, in their public modules.

use jsonm_parse::{pattern::Presence, quoted};
use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::{
    emit::{Emitter, syntax::plain_doc},
    ident,
    plan::{
        check::Object,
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
        let doc = plain_doc(&name.doc.clone().unwrap_or_else(|| self.sentence(id)));
        let (ident, lifetime) = (ident::token(&name.ident), self.lifetime(id));
        if !ty.is_nominal() {
            let structure = self.structure(id, context);
            return quote!(#doc pub type #ident #lifetime = #structure;);
        }
        self.add_impls(id);
        let item = match &ty.form {
            Form::Words(words) => {
                let docs = words.iter().map(|word| plain_doc(&quoted(&word.0)));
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

    /// What the type's pattern matches, for want of a comment by its author.
    fn sentence(&self, id: TypeId) -> String {
        let expected = self.checks.expected(self.types[id].check);
        match expected.strip_prefix('a').filter(|rest| rest.starts_with([' ', 'n'])) {
            Some(rest) => format!("A{rest}."),
            None => format!("Matches {expected}."),
        }
    }

    fn fields(&self, object: &Object, slots: &[Slot], context: &Context) -> TokenStream {
        let stored =
            slots.iter().enumerate().filter(|(_, slot)| slot.part.holder != Holder::Nothing);
        let fields = stored.map(|(member, slot)| {
            let doc = plain_doc(
                &slot.doc.clone().unwrap_or_else(|| self.member_sentence(object, member)),
            );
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
        let doc = plain_doc(
            &self.types.name(id).and_then(|it| it.doc.clone()).unwrap_or_else(|| self.sentence(id)),
        );
        if variant.part.holder == Holder::Nothing {
            return quote!(#doc #name);
        }
        let ty = self.part_type(variant.part, false, context);
        quote!(#doc #name(#ty))
    }
}
