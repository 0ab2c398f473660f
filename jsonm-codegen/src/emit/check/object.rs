//! The check of an object's members.

use jsonm_parse::pattern::{Presence, wording::NO_SUCH_KEY};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{Registry, Side, lookup::Members, syntax, text},
    plan::{
        check::Object,
        strategy::{Others, TextLoop, ValueLoop},
    },
};

/// The function of each member that is read.
fn tests(members: &mut Members<'_, '_>, side: Side) -> Vec<TokenStream> {
    let all = members.object.checks();
    members.registry.tests(side, &all[..all.len() - usize::from(members.others == Others::Skipped)])
}

pub(super) fn text(members: &mut Members<'_, '_>, how: &TextLoop) -> TokenStream {
    if let TextLoop::Table = how {
        let (size, table) = (members.bit_count(), members.table());
        let tests = tests(members, Side::Text);
        return quote!(r.object::<#size>(&#table, &[#(#tests),*]));
    }
    let bodies: Vec<_> = tests(members, Side::Text).iter().map(|it| quote!(#it(r)?;)).collect();
    let [open, steps, close] = text::object::walk(members, how, &bodies, false);
    quote!(#open r.each_member(|r| { #steps Ok(()) })?; #close)
}

pub(super) fn value(members: &mut Members<'_, '_>, how: ValueLoop) -> TokenStream {
    let Members { object, expected, .. } = *members;
    let body = match how {
        ValueLoop::Table => {
            let (table, tests) = (members.table(), tests(members, Side::Value));
            return quote!(c.object(value, &#table, &[#(#tests),*]));
        }
        ValueLoop::AnyKeys => {
            let test = members.registry.test(Side::Value, object.rules[0].1);
            quote!(for member in members.values() { #test(c, member)?; } c.leave();)
        }
        ValueLoop::LookUp => look_up(members.registry, object),
        ValueLoop::Iterate => iterate(members),
        ValueLoop::Either => {
            let (few, many) = (iterate(members), look_up(members.registry, object));
            let keys = syntax::number(object.fields.len());
            quote!(if rt::is_quick_to_iterate(members, #keys) { #few } else { #many })
        }
    };
    quote! {
        let Value::Object(members) = value else { return c.mismatch(value, #expected) };
        c.enter(value)?;
        #body
        Ok(())
    }
}

fn look_up(registry: &mut Registry<'_>, object: &Object) -> TokenStream {
    let lookups = object.fields.iter().map(|field| {
        let (key, test) = (&field.key, registry.test(Side::Value, field.check));
        let member = quote!(rt::member(members, #key));
        match field.presence {
            Presence::Required => {
                quote!(match #member { Some(member) => #test(c, member)?, None => c.missing_key(value, #key)? })
            }
            Presence::Optional => quote!(if let Some(member) = #member { #test(c, member)?; }),
            Presence::Forbidden => {
                quote!(if let Some(member) = #member { c.unexpected_key(member, #NO_SUCH_KEY)?; })
            }
        }
    });
    quote!(#(#lookups)* c.leave();)
}

fn iterate(members: &mut Members<'_, '_>) -> TokenStream {
    let Object { fields, rules, allowed_keys } = members.object;
    let tests = tests(members, Side::Value).into_iter().enumerate();
    let bodies = tests.map(|(member, test)| match fields.get(member).map(|it| it.presence) {
        Some(Presence::Forbidden) => quote!(c.unexpected_key(member, #NO_SUCH_KEY)?),
        Some(Presence::Required) => quote!({ required += 1; #test(c, member)?; }),
        Some(Presence::Optional) | None => quote!(#test(c, member)?),
    });
    let arms = syntax::numbered_arms(bodies.enumerate());
    let has_regex = rules.iter().any(|rule| rule.0.is_some());
    let undecided = has_regex.then(|| quote!(UNDECIDED => c.undecided(member)?,));
    let other = match members.others {
        Others::Skipped => quote!({}),
        Others::Refused | Others::Ruled => quote!(c.unexpected_key(member, #allowed_keys)?),
    };
    let lookup = members.lookup();
    let each = quote!(for (key, member) in members { match #lookup(key) { #arms #undecided _ => #other } } c.leave(););
    let Some(keys) = members.required() else { return each };
    let count =
        syntax::number(fields.iter().filter(|it| it.presence == Presence::Required).count());
    quote!(let mut required = 0; #each if required < #count { c.missing_keys(value, &#keys)?; })
}
