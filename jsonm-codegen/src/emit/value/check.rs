//! The functions that check a `Value`.

use jsonm_parse::pattern::{Count, Presence, StringTest};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        Emitter, syntax,
        union::{Side, Union},
    },
    plan::{
        array::{self, Step},
        check::{Array, Check, CheckId, Object},
        kind::Kinds,
        wording,
    },
};

/// An open object that names more keys than this is iterated, rather than asked for each.
const MAX_LOOKED_UP_KEYS: usize = 16;

impl Emitter<'_> {
    pub(in crate::emit) fn check_function(&mut self, id: CheckId, name: &Ident) -> TokenStream {
        let body = self.check_body(id);
        let (hint, body) = (self.inline_hint(id), self.protected(Side::Value, id, body));
        quote!(#hint pub fn #name(c: &mut Checker, value: &Value) -> Step { #body })
    }

    fn check_body(&mut self, id: CheckId) -> TokenStream {
        let checks = self.checks;
        let (name, expected) = (checks.name(id), checks.expected(id));
        let require = |verdict: TokenStream| quote!(c.require(#verdict, value, #expected));
        match &checks[id] {
            Check::Any => quote!(Ok(())),
            Check::AnyOf(kind) => {
                let kind = syntax::kind(*kind);
                require(quote!(Kind::of(value) == #kind))
            }
            Check::Null => require(quote!(value.is_null())),
            Check::Bool(None) => require(quote!(value.is_boolean())),
            Check::Bool(Some(flag)) => {
                quote!(c.require_literal(value.as_bool() == Some(#flag), value, #expected))
            }
            Check::Number(sets) => {
                let sets = syntax::number_sets(sets);
                quote!(c.number(value, #sets, #expected))
            }
            Check::String(StringTest::Length(Count::ANY)) => require(quote!(value.is_string())),
            Check::String(test) => {
                let test = self.string_test(test, name);
                quote!(c.string_where(value, #test, #expected))
            }
            Check::Words(words) => {
                let lookup = self.word_lookup(words.clone(), name);
                quote!(c.word(value, #lookup, #expected))
            }
            Check::Array(array) => match array::steps(checks, array) {
                Some(steps) => self.check_array(array, &steps, expected),
                None => {
                    let (shape, tests) =
                        (syntax::shape(array), self.tests(Side::Value, &array.checks()));
                    quote!(c.sequence(value, #shape, #tests, #expected))
                }
            },
            Check::Object(object) => {
                let body = match checks.is_open(object) && object.fields.len() <= MAX_LOOKED_UP_KEYS
                {
                    true => self.look_members_up(object),
                    false => self.iterate_members(object, name),
                };
                quote! {
                    let Value::Object(members) = value else { return c.mismatch(value, #expected) };
                    c.enter(value)?;
                    #body
                    Ok(())
                }
            }
            Check::Groups(groups) => {
                let arguments = self.group_arguments(Side::Value, groups, name);
                quote!(c.groups(value, #arguments, #expected))
            }
            Check::Or(branches) => {
                self.union(&Union { side: Side::Value, whole: id, branches, actions: None })
            }
            Check::And(parts) => {
                let parts = parts.iter().map(|&part| self.check(part));
                quote!(#(#parts(c, value)?;)* Ok(()))
            }
            Check::Xor(parts) => self.parity(Side::Value, id, parts),
            Check::Not(inner) => self.parity(Side::Value, id, &[*inner]),
            Check::Macro(name) => quote!(c.equal_to_macro(value, #name, #expected)),
        }
    }

    fn check_array(&mut self, array: &Array, steps: &[Step], expected: &str) -> TokenStream {
        let functions: Vec<_> = array.checks().into_iter().map(|id| self.check(id)).collect();
        let (min, max) = (syntax::number(array.length.min as usize), syntax::maximum(array.length));
        let mut fits = quote!((#min..=#max).contains(&elements.len()));
        let body = if steps.iter().all(|step| step.count == Count::ONE) {
            let indices = (0..steps.len()).map(syntax::number);
            quote!(#(if let Some(element) = elements.get(#indices) { #functions(c, element)?; })*)
        } else if let [function] = &functions[..] {
            let limit = array.length.max.map(|_| quote!(.take(#max)));
            quote!(for element in elements.iter()#limit { #function(c, element)?; })
        } else {
            fits = quote!(runs.fit() && #fits);
            let runs = steps.iter().zip(&functions).map(|(step, function)| {
                let goes_on = match step.goes_on {
                    None => quote!(|_| true),
                    Some(Kinds::NONE) => quote!(|_| false),
                    Some(kinds) => {
                        let kinds = syntax::kinds(kinds);
                        quote!(|kind| matches!(kind, #kinds))
                    }
                };
                let bounds = syntax::bounds(step.count);
                quote!(for element in runs.take(#bounds, #goes_on) { #function(c, element)?; })
            });
            quote!(let mut runs = Runs::new(elements); #(#runs)*)
        };
        let end = match (array.length, steps.len()) {
            (Count::ANY, 1) => quote!(Ok(())),
            _ => quote!(c.require(#fits, value, #expected)),
        };
        quote! {
            let Value::Array(elements) = value else { return c.mismatch(value, #expected) };
            c.enter(value)?;
            #body
            c.leave();
            #end
        }
    }

    fn look_members_up(&mut self, object: &Object) -> TokenStream {
        let (mut lookups, no_such_key) = (Vec::new(), wording::NO_SUCH_KEY);
        for field in &object.fields {
            let (key, function) = (&field.key, self.check(field.check));
            let found = match field.presence {
                Presence::Forbidden => quote!(c.unexpected_key(member, #no_such_key)?),
                _ => quote!(#function(c, member)?),
            };
            lookups.push(match field.presence {
                Presence::Required => quote! {
                    match rt::member(members, #key) {
                        Some(member) => #found,
                        None => c.missing_key(value, #key)?,
                    }
                },
                _ => quote!(if let Some(member) = rt::member(members, #key) { #found; }),
            });
        }
        quote!(#(#lookups)* c.leave();)
    }

    fn iterate_members(&mut self, object: &Object, name: &str) -> TokenStream {
        let functions: Vec<_> = object.checks().into_iter().map(|id| self.check(id)).collect();
        if let ([], [(None, _)]) = (&object.fields[..], &object.rules[..]) {
            return quote!(for member in members.values() { #(#functions)*(c, member)?; } c.leave(););
        }
        let no_such_key = wording::NO_SUCH_KEY;
        let arms = functions.iter().enumerate().map(|(member, function)| {
            let body = match object.fields.get(member).map(|field| field.presence) {
                Some(Presence::Forbidden) => quote!(c.unexpected_key(member, #no_such_key)?),
                Some(Presence::Required) => quote!({ required += 1; #function(c, member)?; }),
                _ => quote!(#function(c, member)?),
            };
            (member, body)
        });
        let arms = syntax::numbered_arms(arms);
        let undecided = object
            .rules
            .iter()
            .any(|rule| rule.0.is_some())
            .then(|| quote!(UNDECIDED => c.undecided(member)?,));
        let other = if self.checks.is_open(object) {
            quote!({})
        } else {
            let allowed = wording::allowed_keys(object);
            quote!(c.unexpected_key(member, #allowed)?)
        };
        let lookup = self.key_lookup(object, name);
        let each = quote! {
            for (key, member) in members {
                match #lookup(key) { #arms #undecided _ => #other }
            }
            c.leave();
        };
        let Some(keys) = self.required_keys(object, name) else { return each };
        let count =
            object.fields.iter().filter(|field| field.presence == Presence::Required).count();
        let count = syntax::number(count);
        quote!(let mut required = 0; #each if required < #count { c.missing_keys(value, &#keys)?; })
    }
}
