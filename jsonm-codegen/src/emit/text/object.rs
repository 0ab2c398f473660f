//! The pass over an object's members, for an object that has a loop of its own.

use jsonm_parse::pattern::{Presence, wording};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{emitter::Emitter, syntax},
    plan::check::{CheckId, Object, ObjectPlan, Others, TextLoop},
};

impl Emitter<'_> {
    /// Statements that run each member's body on its value, and the `Step` that ends the object.
    /// With `lends_keys`, the bodies of rules may use the variable `key`.
    pub(in crate::emit) fn walk_object(
        &mut self,
        object: &Object,
        id: CheckId,
        plan: &ObjectPlan,
        bodies: &[TokenStream],
        lends_keys: bool,
    ) -> (TokenStream, TokenStream) {
        let (name, expected, size) =
            (self.checks.name(id), self.checks.expected(id), syntax::bit_count(object));
        let open = quote!(let mut object = r.open_object::<#size>(#expected)?;);
        let close = match self.required_keys(object, name) {
            Some(required) => quote!(r.close_object(object, #required)),
            None => quote!(r.close_map()),
        };
        let TextLoop::Expecting { first, members } = &plan.text else {
            let next = if lends_keys {
                quote!(let Some(key) = r.next_key(&object)?)
            } else {
                quote!(r.any_member(&object)?)
            };
            let body = bodies.first().map_or(quote!(r.any()?;), Clone::clone);
            return (quote!(#open while #next { #body }), close);
        };

        // On a hit the code falls into that member's block, with no look-up.
        let blocks = members.iter().map(|(member, next)| {
            let (body, next, member) =
                (&bodies[*member], guesses(object, next, &quote!(expect)), syntax::number(*member));
            quote!(if member == #member { r.once(&mut object, #member)?; #body #next })
        });
        let no_such_key = wording::NO_SUCH_KEY;
        let forbidden = (0..).zip(object.flags(Presence::Forbidden)).filter(|it| it.1);
        let forbidden =
            forbidden.map(|(member, _)| (member, quote!(return r.unexpected_key(#no_such_key))));
        let key = lends_keys.then(|| quote!(let key = r.last_key()?;));
        let rules = bodies
            .iter()
            .enumerate()
            .skip(object.fields.len())
            .filter(|_| plan.others != Others::Skipped);
        let arms = syntax::numbered_arms(
            forbidden.chain(rules.map(|(member, body)| (member, quote!({ #key #body })))),
        );
        let allowed = &object.allowed_keys;
        let other = (plan.others == Others::Refused)
            .then(|| quote!(OTHER => return r.unexpected_key(#allowed),));

        let lookup = self.key_lookup(object, plan.others, name);
        let next = if plan.others == Others::Skipped {
            let keys = self.key_list(object, name);
            quote!(r.named_member(&object, #lookup, #keys))
        } else {
            quote!(r.member(&object, #lookup))
        };
        let start = if first.is_empty() {
            quote!(member;)
        } else {
            guesses(object, first, &quote!(expect_first))
        };
        let walk = quote! {
            #open
            let mut #start
            loop {
                #(#blocks)*
                member = #next?;
                match member { END => break, #arms #other _ => {} }
            }
        };
        (walk, close)
    }
}

/// Statements that set `member` to one of `members`, if the text goes on with it.
fn guesses(object: &Object, members: &[usize], method: &TokenStream) -> TokenStream {
    let statements = members.iter().enumerate().map(|(turn, &member)| {
        let (key, member) =
            (syntax::key_and_colon(&object.fields[member].key), syntax::number(member));
        let guess = quote!(member = r.#method(#key, #member););
        if turn == 0 { guess } else { quote!(if member == UNREAD { #guess }) }
    });
    statements.collect()
}
