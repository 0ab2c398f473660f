//! The pass over an object's members, for an object that has a loop of its own.

use jsonm_parse::pattern::{Presence, wording};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{lookup::Members, syntax},
    plan::{
        check::Object,
        strategy::{Others, TextLoop},
    },
};

/// The statement that opens the object, those that run each member's body on its value, and the
/// `Step` that ends the object.
/// With `lends_keys`, the bodies of rules may use the variable `key`.
pub(in crate::emit) fn walk(
    members: &mut Members<'_, '_>,
    how: &TextLoop,
    bodies: &[TokenStream],
    lends_keys: bool,
) -> [TokenStream; 3] {
    let Members { object, others, expected, .. } = *members;
    let size = members.bit_count();
    let open = quote!(let mut object = r.open_object::<#size>(#expected)?;);
    let close = match members.required() {
        Some(required) => quote!(r.close_object(object, #required)),
        None => quote!(r.close_map()),
    };
    // An expression that looks the next key up, and gives the number of its member.
    let mut next_member = || {
        let lookup = members.lookup();
        let keys = syntax::option((others == Others::Skipped).then(|| members.keys()));
        quote!(r.looked_up_member(&object, #lookup, #keys)?)
    };
    let once = |member: usize| {
        let (body, member) = (&bodies[member], syntax::number(member));
        (quote!(r.once(&mut object, #member)?; #body), member)
    };
    let steps = match how {
        TextLoop::AnyKeys | TextLoop::Table => each_member(bodies, lends_keys),
        TextLoop::LookingUp => {
            let is_allowed = |&it: &usize| object.fields[it].presence != Presence::Forbidden;
            let named = (0..object.fields.len()).filter(is_allowed).map(once);
            let named = named.map(|(body, member)| quote!(#member => { #body }));
            let (next, arms) = (next_member(), other_arms(members, bodies, lends_keys));
            quote!(loop { match #next { #(#named)* #arms } })
        }
        TextLoop::Expecting { first, members: expected } => {
            // On a hit the code falls into that member's block, with no look-up.
            let blocks = expected.iter().map(|(member, next)| {
                let ((body, member), next) = (once(*member), guesses(object, next, quote!(expect)));
                quote!(if member == #member { #body #next })
            });
            let start = match first[..] {
                [] => quote!(member;),
                _ => guesses(object, first, quote!(expect_first)),
            };
            let (next, arms) = (next_member(), other_arms(members, bodies, lends_keys));
            quote!(let mut #start loop { #(#blocks)* member = #next; match member { #arms } })
        }
    };
    [open, steps, close]
}

/// The loop over an object whose one rule takes every member.
fn each_member(bodies: &[TokenStream], lends_keys: bool) -> TokenStream {
    let next = match lends_keys {
        true => quote!(let Some(key) = r.next_key(&object)?),
        false => quote!(r.any_member(&object)?),
    };
    let body = bodies.first().map_or(quote!(r.any()?;), Clone::clone);
    quote!(while #next { #body })
}

/// The arms for the end of the object, and for every key but those of the fields that it allows.
fn other_arms(members: &Members<'_, '_>, bodies: &[TokenStream], lends_keys: bool) -> TokenStream {
    let Members { object, others, .. } = *members;
    let (no_such_key, allowed) = (wording::NO_SUCH_KEY, &object.allowed_keys);
    let forbidden = (0..).zip(object.flags(Presence::Forbidden)).filter(|it| it.1);
    let forbidden = forbidden.map(|it| (it.0, quote!(return r.unexpected_key(#no_such_key))));
    let key = lends_keys.then(|| quote!(let key = r.last_key()?;));
    let rules = bodies.iter().enumerate().skip(object.fields.len());
    let rules = rules.filter(|_| others != Others::Skipped);
    let rules = rules.map(|(member, body)| (member, quote!({ #key #body })));
    let arms = syntax::numbered_arms(forbidden.chain(rules));
    let other =
        (others == Others::Refused).then(|| quote!(OTHER => return r.unexpected_key(#allowed),));
    quote!(END => break, #arms #other _ => {})
}

/// Statements that set `member` to one of `members`, if the text goes on with it.
fn guesses(object: &Object, members: &[usize], method: TokenStream) -> TokenStream {
    let statements = members.iter().enumerate().map(|(turn, &member)| {
        let key = syntax::bytes(&(syntax::json_string(&object.fields[member].key) + ":"));
        let member = syntax::number(member);
        let guess = quote!(member = r.#method(#key, #member););
        if turn == 0 { guess } else { quote!(if member == UNREAD { #guess }) }
    });
    statements.collect()
}
