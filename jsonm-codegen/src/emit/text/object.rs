//! The pass over an object's members, for an object that has a loop of its own.

use jsonm_parse::pattern::{Presence, wording};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{emitter::Emitter, syntax},
    plan::{
        check::{CheckId, Object},
        strategy::{ObjectPlan, Others, TextLoop},
    },
};

impl Emitter<'_> {
    /// The statement that opens the object, those that run each member's body on its value, and the
    /// `Step` that ends the object.
    /// With `lends_keys`, the bodies of rules may use the variable `key`.
    pub(in crate::emit) fn walk_object(
        &mut self,
        object: &Object,
        id: CheckId,
        plan: &ObjectPlan,
        bodies: &[TokenStream],
        lends_keys: bool,
    ) -> [TokenStream; 3] {
        let (name, expected, size) =
            (self.checks.name(id), self.checks.expected(id), syntax::bit_count(object));
        let open = quote!(let mut object = r.open_object::<#size>(#expected)?;);
        let close = match self.required_keys(object, name) {
            Some(required) => quote!(r.close_object(object, #required)),
            None => quote!(r.close_map()),
        };
        let steps = match &plan.text {
            TextLoop::AnyKeys | TextLoop::Table => each_member(bodies, lends_keys),
            TextLoop::LookingUp => self.looking_up(object, name, plan.others, bodies, lends_keys),
            TextLoop::Expecting { first, members } => {
                // On a hit the code falls into that member's block, with no look-up.
                let blocks = members.iter().map(|(member, next)| {
                    let (body, next) = (&bodies[*member], guesses(object, next, &quote!(expect)));
                    let member = syntax::number(*member);
                    quote!(if member == #member { r.once(&mut object, #member)?; #body #next })
                });
                let start = if first.is_empty() {
                    quote!(member;)
                } else {
                    guesses(object, first, &quote!(expect_first))
                };
                let next = self.next_member(object, plan.others, name);
                let arms = other_arms(object, plan.others, bodies, lends_keys);
                quote!(let mut #start loop { #(#blocks)* member = #next; match member { #arms } })
            }
        };
        [open, steps, close]
    }

    /// An expression that looks the next key up, and gives the number of its member.
    fn next_member(&mut self, object: &Object, others: Others, name: &str) -> TokenStream {
        let lookup = self.key_lookup(object, others, name);
        let keys = (others == Others::Skipped).then(|| self.key_list(object, name));
        let keys = keys.map_or(quote!(None), |keys| quote!(Some(#keys)));
        quote!(r.looked_up_member(&object, #lookup, #keys)?)
    }

    fn looking_up(
        &mut self,
        object: &Object,
        name: &str,
        others: Others,
        bodies: &[TokenStream],
        lends_keys: bool,
    ) -> TokenStream {
        let next = self.next_member(object, others, name);
        let allowed = (0..object.fields.len())
            .filter(|&it| object.fields[it].presence != Presence::Forbidden);
        let named = allowed.map(|member| {
            let (body, member) = (&bodies[member], syntax::number(member));
            quote!(#member => { r.once(&mut object, #member)?; #body })
        });
        let arms = other_arms(object, others, bodies, lends_keys);
        quote!(loop { match #next { #(#named)* #arms } })
    }
}

/// The loop over an object whose one rule takes every member.
fn each_member(bodies: &[TokenStream], lends_keys: bool) -> TokenStream {
    let next = if lends_keys {
        quote!(let Some(key) = r.next_key(&object)?)
    } else {
        quote!(r.any_member(&object)?)
    };
    let body = bodies.first().map_or(quote!(r.any()?;), Clone::clone);
    quote!(while #next { #body })
}

/// The arms for the end of `object`, and for every key but those of the fields that it allows.
fn other_arms(
    object: &Object,
    others: Others,
    bodies: &[TokenStream],
    lends_keys: bool,
) -> TokenStream {
    let (no_such_key, allowed) = (wording::NO_SUCH_KEY, &object.allowed_keys);
    let forbidden = (0..).zip(object.flags(Presence::Forbidden)).filter(|it| it.1);
    let forbidden =
        forbidden.map(|(member, _)| (member, quote!(return r.unexpected_key(#no_such_key))));
    let key = lends_keys.then(|| quote!(let key = r.last_key()?;));
    let rules =
        bodies.iter().enumerate().skip(object.fields.len()).filter(|_| others != Others::Skipped);
    let arms = syntax::numbered_arms(
        forbidden.chain(rules.map(|(member, body)| (member, quote!({ #key #body })))),
    );
    let other =
        (others == Others::Refused).then(|| quote!(OTHER => return r.unexpected_key(#allowed),));
    quote!(END => break, #arms #other _ => {})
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
