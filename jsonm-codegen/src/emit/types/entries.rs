//! What a typed value is written as, if that is an array or an object.

use jsonm_parse::pattern::Presence;
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::syntax,
    ident,
    plan::types::{Form, Holder, Part},
};

/// The elements or the members that come from one part.
pub(super) struct Entry<'t> {
    pub part: Part,
    /// Its key, if it has a fixed one.
    pub key: Option<&'t str>,
    /// An expression for what holds the part.
    pub place: TokenStream,
}

impl Entry<'_> {
    /// The `if let` or `for`, without its block, that finds its values, unless it always has one.
    /// Then an expression that stands for each value.
    pub fn head_and_value(&self) -> (Option<TokenStream>, TokenStream) {
        let place = &self.place;
        let head = match self.part.holder {
            Holder::Nothing | Holder::One => return (None, place.clone()),
            Holder::Option => quote!(if let Some(item) = &#place),
            Holder::Vec => quote!(for item in &#place),
            Holder::Map(_) => quote!(for (key, item) in &#place),
        };
        (Some(head), quote!((*item)))
    }
}

/// The entries of the struct, tuple or collection at `place`, and whether they make an object.
pub(super) fn entries<'t>(form: &'t Form, place: &TokenStream) -> (Vec<Entry<'t>>, bool) {
    match form {
        Form::Struct(object, slots) => {
            let entries = slots.iter().enumerate().filter_map(|(member, slot)| {
                let (field, name) = (object.fields.get(member), ident::token(&slot.name));
                let is_written = slot.part.is_stored() || field?.presence != Presence::Forbidden;
                let key = field.map(|it| &*it.key);
                is_written.then(|| Entry { part: slot.part, key, place: quote!(#place.#name) })
            });
            (entries.collect(), true)
        }
        Form::Tuple(.., parts) => {
            let mut indices = (0..).map(syntax::number);
            let entries = parts.iter().map(|&part| {
                let index = part.is_stored().then(|| indices.next());
                Entry { part, key: None, place: quote!(#place.#index) }
            });
            (entries.collect(), false)
        }
        collection => {
            let part = collection.stored()[0];
            (vec![Entry { part, key: None, place: place.clone() }], part.holder != Holder::Vec)
        }
    }
}
