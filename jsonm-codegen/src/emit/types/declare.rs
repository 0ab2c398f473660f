//! The declarations of types, in their public modules.

use jsonm_parse::quoted;
use proc_macro2::TokenStream;
use quote::quote;

use super::spell::{self, Speller};
use crate::{
    emit::{
        print,
        syntax::{described, plain_doc},
    },
    ident,
    plan::{
        Plan, phrase,
        types::{Form, TypeId},
    },
};

/// The item that declares `id`, which has a name.
pub(in crate::emit) fn item(mut speller: Speller<'_>, id: TypeId) -> TokenStream {
    let (plan, ty) = (speller.plan, &speller.plan.types[id]);
    let name = plan.types.name(id).map(|name| ident::token(&name.ident));
    let (doc, lifetime) = (type_doc(plan, id), spell::lifetime(ty));
    let item = match &ty.form {
        _ if !ty.is_nominal() => {
            let structure = speller.structure(id);
            return quote!(#doc pub type #name #lifetime = #structure;);
        }
        Form::Words(words) => {
            let docs = words.iter().map(|it| comment_or(&it.doc, || described(&quoted(&it.text))));
            let variants = words.iter().map(|word| ident::token(&word.variant));
            quote!(pub enum #name { #(#docs #variants),* })
        }
        Form::Struct(object, slots) => {
            let stored = slots.iter().enumerate().filter(|(_, slot)| slot.part.is_stored());
            let fields = stored.map(|(member, slot)| {
                let sentence = || described(&phrase::member(&plan.checks, object, member, slot));
                let (doc, origin) =
                    (comment_or(&slot.doc, sentence), origin(plan, slot.part.edge.to));
                let (name, ty) = (ident::token(&slot.name), speller.part(slot.part));
                quote!(#doc #origin pub #name: #ty)
            });
            quote!(pub struct #name #lifetime { #(#fields),* })
        }
        Form::Enum(variants) => {
            let variants = variants.iter().map(|variant| {
                let (name, part) = (ident::token(&variant.name), variant.part);
                let doc = comment_or(&variant.doc, || type_doc(plan, part.edge.to));
                if !part.is_stored() {
                    return quote!(#doc #name);
                }
                let (origin, ty) = (origin(plan, part.edge.to), speller.part(part));
                quote!(#doc #origin #name(#ty))
            });
            quote!(pub enum #name #lifetime { #(#variants),* })
        }
        Form::Tuple(..) => {
            let parts = ty.form.stored().into_iter().map(|part| speller.part(part));
            quote!(pub struct #name #lifetime(#(pub #parts),*);)
        }
        _ => {
            let structure = speller.structure(id);
            quote!(pub struct #name #lifetime(pub #structure);)
        }
    };
    let paths = &plan.types.derives(id).paths;
    let copy = paths.iter().any(|path| path == "Copy").then(|| quote!(Copy,));
    let others = paths.iter().filter(|path| *path != "Copy");
    let others = others.filter_map(|path| path.parse::<TokenStream>().ok());
    quote!(#doc #[derive(Debug, Clone, #copy PartialEq #(, #others)*)] #item)
}

/// The `comment` of the pattern's author, or else documentation of our `own`.
fn comment_or(comment: &Option<String>, own: impl FnOnce() -> TokenStream) -> TokenStream {
    comment.as_deref().map_or_else(own, plain_doc)
}

fn type_doc(plan: &Plan<'_>, id: TypeId) -> TokenStream {
    comment_or(plan.types.name(id).map_or(&None, |name| &name.doc), || {
        let phrase = phrase::of_type(plan, id);
        described(&match phrase.strip_prefix('a').filter(|rest| rest.starts_with([' ', 'n'])) {
            Some(rest) => format!("A{rest}."),
            None => format!("Matches {phrase}."),
        })
    })
}

/// The mark of the first type of the application's that `id` spells out, since a trait that it
/// lacks is reported where it is used.
fn origin(plan: &Plan<'_>, id: TypeId) -> Option<TokenStream> {
    match &plan.types[id].form {
        _ if plan.types[id].is_nominal() => None,
        Form::Foreign(foreign) => Some(print::origin(plan.program.origin(foreign.node))),
        form => form.stored().into_iter().find_map(|part| origin(plan, part.edge.to)),
    }
}
