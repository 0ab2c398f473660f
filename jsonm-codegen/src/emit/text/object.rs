//! The pass over an object's members.
//!
//! Keys mostly come in the pattern's order. So after each member the code compares the text with
//! the key that is listed next, and on a hit falls into that member's block with no look-up.

use jsonm_parse::pattern::Presence;
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{Emitter, syntax},
    plan::{
        check::{CheckId, Field, Object},
        wording,
    },
};

/// Wider objects look every key up: their members then share code, which keeps compiling quick.
const MAX_EXPECTED_KEYS: usize = 128;
/// How many keys are expected in turn where the first ones are optional.
const MAX_GUESSES: usize = 3;

impl Emitter<'_> {
    /// Statements that run each member's body on its value, and the `Step` that ends the object.
    /// With `lends_keys`, the bodies of rules may use the variable `key`.
    pub(super) fn walk_object(
        &mut self,
        object: &Object,
        id: CheckId,
        bodies: &[TokenStream],
        lends_keys: bool,
    ) -> (TokenStream, TokenStream) {
        let (name, expected) = (self.checks.name(id), self.checks.expected(id));
        let words = syntax::number(object.fields.len().div_ceil(64));
        let open = quote!(let mut object = r.open_object::<#words>(#expected)?;);
        let close = match self.required_keys(object, name) {
            Some(required) => quote!(r.close_object(object, #required)),
            None => quote!(r.close_map()),
        };
        if let ([], [(None, _)]) = (&object.fields[..], &object.rules[..]) {
            let next = match lends_keys {
                true => quote!(let Some(key) = r.next_key(&object)?),
                false => quote!(r.any_member(&object)?),
            };
            return (quote!(#open while #next { #(#bodies)* }), close);
        }

        let is_allowed = |(_, field): &(usize, &Field)| field.presence != Presence::Forbidden;
        let (allowed, forbidden): (Vec<_>, Vec<_>) =
            object.fields.iter().enumerate().partition(is_allowed);
        let (in_order, looked_up) = match allowed.len() {
            ..=MAX_EXPECTED_KEYS => (&allowed[..], &[][..]),
            _ => (&[][..], &allowed[..]),
        };
        let first = guesses(in_order, &quote!(expect_first));
        let blocks = in_order.iter().enumerate().map(|(place, &(member, _))| {
            let (body, next) = (&bodies[member], guesses(&in_order[place + 1..], &quote!(expect)));
            let member = syntax::number(member);
            quote!(if member == #member { r.once(&mut object, #member)?; #body #next })
        });

        let is_open = self.checks.is_open(object) && !lends_keys;
        let mut arms = Vec::new();
        for &(member, _) in looked_up {
            let body = &bodies[member];
            arms.push((member, quote!({ r.once(&mut object, member)?; #body })));
        }
        let no_such_key = wording::NO_SUCH_KEY;
        arms.extend(
            forbidden.iter().map(|it| (it.0, quote!(return r.unexpected_key(#no_such_key)))),
        );
        let key = lends_keys.then(|| quote!(let key = r.last_key()?;));
        let mut rules = (bodies.iter().enumerate().skip(object.fields.len()))
            .map(|(member, body)| (member, quote!({ #key #body })));
        let other = match object.rules.last() {
            _ if is_open => None,
            _ if self.checks.is_open(object) => {
                rules.next().map(|(_, body)| quote!(OTHER => #body))
            }
            Some((None, _)) => None,
            _ => {
                let allowed = wording::allowed_keys(object);
                Some(quote!(OTHER => return r.unexpected_key(#allowed),))
            }
        };
        arms.extend(rules.filter(|_| !is_open));
        let arms = syntax::numbered_arms(arms);

        let lookup = self.key_lookup(object, name);
        let next = if is_open {
            let keys = self.key_list(object, name);
            quote!(r.named_member(&object, #lookup, #keys))
        } else {
            quote!(r.member(&object, #lookup))
        };
        let start =
            if in_order.is_empty() { quote!(let mut member;) } else { quote!(let mut #first) };
        let walk = quote! {
            #open
            #start
            loop {
                #(#blocks)*
                member = #next?;
                match member { END => break, #arms #other _ => {} }
            }
        };
        (walk, close)
    }
}

/// Statements that set `member` to one of the first `fields`, if the text goes on with it.
fn guesses(fields: &[(usize, &Field)], method: &TokenStream) -> TokenStream {
    let optional =
        fields.iter().take_while(|(_, field)| field.presence == Presence::Optional).count();
    let guesses = fields.iter().take(MAX_GUESSES.min(optional + 1)).enumerate();
    let statements = guesses.map(|(turn, (member, field))| {
        let (key, member) = (syntax::key_and_colon(&field.key), syntax::number(*member));
        let guess = quote!(member = r.#method(#key, #member););
        if turn == 0 { guess } else { quote!(if member == UNREAD { #guess }) }
    });
    statements.collect()
}
