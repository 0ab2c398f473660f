//! The variables that hold the parts of a struct or a tuple until all have been made.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{Emitter, union::Side},
    ident::{self, Scope},
    plan::types::{Edge, Form, Holder, Part, Slot},
};

/// The variables that the functions which make values use themselves.
const RESERVED: [&str; 7] = ["r", "c", "object", "member", "members", "key", "value"];

/// More parts than this are filled in through a closure that is not inlined. That keeps them in
/// memory: as separate values, each live at every exit, they take rustc quadratic time or worse.
const MAX_LOOSE_PARTS: usize = 10;

/// A variable's name for each of `slots`.
pub(in crate::emit) fn names(slots: &[Slot]) -> Vec<Ident> {
    let mut scope = Scope::default();
    RESERVED.iter().for_each(|name| drop(scope.claim(name)));
    slots.iter().map(|slot| ident::token(&scope.claim(&slot.name))).collect()
}

#[derive(Default)]
pub(in crate::emit) struct Locals {
    declarations: TokenStream,
    /// Those that are in an `Option` only until they are filled.
    pending: Vec<Ident>,
    stored: Vec<Ident>,
}

impl Locals {
    pub fn declare(&mut self, name: &Ident, initial: &TokenStream) {
        self.declarations.extend(quote!(let mut #name = #initial;));
        self.stored.push(name.clone());
    }

    pub fn is_wide(&self) -> bool {
        self.stored.len() > MAX_LOOSE_PARTS
    }

    pub fn values(&self) -> Vec<TokenStream> {
        self.stored.iter().map(|name| quote!(#name)).collect()
    }

    /// Statements that declare the variables and leave them filled by `steps` and then `last`, which
    /// is a `Step`.
    pub fn filled(&self, side: Side, steps: &TokenStream, last: &TokenStream) -> TokenStream {
        let (Self { declarations, pending, .. }, (state, _)) = (self, side.state_and_argument());
        let filling = match self.is_wide() {
            true => quote!(rt::apart(#state, |#state| { #steps #last })?;),
            false => quote!(#steps #last?;),
        };
        let unwrapping = (!pending.is_empty()).then(
            || quote!(let (#(Some(#pending),)*) = (#(#pending,)*) else { return #state.stop() };),
        );
        quote!(#declarations #filling #unwrapping)
    }
}

impl Emitter<'_> {
    /// Declares `name`, for a part that holds at most one value. Gives the statement that stores
    /// `item` there.
    pub(in crate::emit) fn local(
        &self,
        locals: &mut Locals,
        name: &Ident,
        part: Part,
        item: &TokenStream,
    ) -> TokenStream {
        let is_required = part.holder == Holder::One;
        if is_required && self.has_default(part.edge) {
            locals.declare(name, &quote!(Default::default()));
            return quote!(#name = #item;);
        }
        locals.declare(name, &quote!(None));
        locals.pending.extend(is_required.then(|| name.clone()));
        quote!(#name = Some(#item);)
    }

    /// Whether a placeholder of the type is free to make, which spares its variable an `Option`.
    fn has_default(&self, edge: Edge) -> bool {
        let ty = &self.types[edge.to];
        let has_default = match &ty.form {
            Form::Same(inner) => self.has_default(*inner),
            Form::Bool | Form::Integer(_) | Form::Float | Form::Nullable(_) | Form::List(..) => {
                true
            }
            form => matches!(form, Form::Text | Form::Map(..) | Form::Value),
        };
        has_default && !edge.is_boxed && !ty.is_tuple_struct
    }
}
