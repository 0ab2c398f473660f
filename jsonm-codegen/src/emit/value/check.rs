//! The functions that check a `Value`.

use jsonm_parse::pattern::{Count, Kinds, Presence, Stride, StringTest, wording};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Side},
        syntax,
        union::Union,
    },
    plan::{
        check::{Array, Check, CheckId, Object},
        strategy::{Method, Others, ValueLoop},
    },
};

impl Emitter<'_> {
    pub(in crate::emit) fn check_body(&mut self, id: CheckId) -> TokenStream {
        let (checks, side) = (self.checks, Side::Value);
        let (name, expected) = (checks.name(id), checks.expected(id));
        let require = |verdict: TokenStream| quote!(c.require(#verdict, value, #expected));
        let method = &self.strategy[id].method;
        match &checks[id] {
            Check::Any | Check::Vetted => quote!(Ok(())),
            Check::OfKind(Kinds::NONE) => require(quote!(false)),
            Check::OfKind(kinds) => {
                let variants = syntax::variants_of_value(*kinds);
                require(quote!(matches!(value, #variants)))
            }
            Check::Null => require(quote!(value.is_null())),
            Check::Bool(None) => require(quote!(value.is_boolean())),
            Check::Bool(Some(flag)) => {
                quote!(c.require_literal(value.as_bool() == Some(#flag), value, #expected))
            }
            Check::Multiple(set, step) => self.multiple(side, id, set, *step),
            Check::Number(sets) => {
                if let Method::Integers { listed, by_value } = method {
                    return self.listed_integer(side, id, listed, *by_value);
                }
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
            Check::Array(array) => match method {
                Method::Automaton(entries) => self.ambiguous_array(side, id, array, entries),
                _ => {
                    self.check_array(array, array.strides.as_deref().unwrap_or_default(), expected)
                }
            },
            Check::Unique => quote!(c.unique(value)),
            Check::Contains(item, count) => self.contains(side, id, *item, *count),
            Check::Object(object) => self.check_object(object, id),
            Check::Size(size) => self.sized_object(side, id, *size),
            Check::Groups(groups) => self.groups(side, id, groups),
            Check::Keys(test) => self.all_keys(side, *test),
            Check::Unclaimed { kind, claims, rest } => self.unclaimed(side, *kind, claims, *rest),
            Check::Or(_) | Check::One(_) => {
                self.union(Union { side, whole: id, plan: method.union(), actions: None })
            }
            Check::If { test, then, otherwise } => {
                self.conditional(side, *test, [*then, *otherwise])
            }
            Check::Custom(node, inner) => self.custom(side, id, *node, *inner),
            Check::And(parts) => {
                let parts = parts.iter().map(|&part| self.check(part));
                quote!(#(#parts(c, value)?;)* Ok(()))
            }
            Check::Xor(parts) => self.parity(Side::Value, id, parts),
            Check::Not(inner) => self.parity(Side::Value, id, &[*inner]),
            Check::Macro(name) => quote!(c.equal_to_macro(value, #name, #expected)),
        }
    }

    fn check_array(&mut self, array: &Array, strides: &[Stride], expected: &str) -> TokenStream {
        let functions: Vec<_> = array.checks().into_iter().map(|id| self.check(id)).collect();
        let (min, max) = (syntax::number(array.length.min as usize), syntax::maximum(array.length));
        let mut fits = quote!((#min..=#max).contains(&elements.len()));
        let body = if strides.iter().all(|stride| stride.count == Count::ONE) {
            let indices = (0..strides.len()).map(syntax::number);
            quote!(#(if let Some(element) = elements.get(#indices) { #functions(c, element)?; })*)
        } else if let [function] = &functions[..] {
            let limit = array.length.max.map(|_| quote!(.take(#max)));
            quote!(for element in elements.iter()#limit { #function(c, element)?; })
        } else if let ([first @ .., last], [.., rest]) = (strides, &functions[..])
            && first.iter().all(|it| it.count.max == Some(1) && it.goes_on.is_none())
            && last.count.max.is_none()
            && array.length.max.is_none()
        {
            // Each index has its entry, as with `prefixItems`.
            let (indices, skipped) =
                ((0..first.len()).map(syntax::number), syntax::number(first.len()));
            let functions = &functions[..first.len()];
            quote! {
                #(if let Some(element) = elements.get(#indices) { #functions(c, element)?; })*
                for element in elements.iter().skip(#skipped) { #rest(c, element)?; }
            }
        } else {
            fits = quote!(runs.fit() && #fits);
            let runs = strides.iter().zip(&functions).map(|(stride, function)| {
                let run = syntax::run(*stride);
                quote!(for element in #run { #function(c, element)?; })
            });
            quote!(let mut runs = Runs::new(elements); #(#runs)*)
        };
        let end = match (array.length, strides.len()) {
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

    fn check_object(&mut self, object: &Object, id: CheckId) -> TokenStream {
        let (plan, name, expected) =
            (self.strategy[id].method.object(), self.checks.name(id), self.checks.expected(id));
        let members =
            &object.checks()[..object.checks().len() - usize::from(plan.others == Others::Skipped)];
        let body = match plan.value {
            ValueLoop::Table => {
                let (table, members) =
                    (self.table(object, plan.others, id), self.tests(Side::Value, members));
                return quote!(c.object(value, &#table, #members));
            }
            ValueLoop::AnyKeys => {
                let function = self.check(object.rules[0].1);
                quote!(for member in members.values() { #function(c, member)?; } c.leave();)
            }
            ValueLoop::LookUp => self.look_members_up(object),
            ValueLoop::Iterate => self.iterate_members(object, members, plan.others, name),
            ValueLoop::Either => {
                let keys = syntax::number(object.fields.len());
                let few = self.iterate_members(object, members, plan.others, name);
                let many = self.look_members_up(object);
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

    fn iterate_members(
        &mut self,
        object: &Object,
        members: &[CheckId],
        others: Others,
        name: &str,
    ) -> TokenStream {
        let functions: Vec<_> = members.iter().map(|&id| self.check(id)).collect();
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
        let other = if others == Others::Skipped {
            quote!({})
        } else {
            let allowed = &object.allowed_keys;
            quote!(c.unexpected_key(member, #allowed)?)
        };
        let lookup = self.key_lookup(object, others, name);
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
