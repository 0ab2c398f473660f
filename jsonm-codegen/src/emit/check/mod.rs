//! The functions that check a text or a `Value`, and those that check a key.

mod array;
mod groups;
pub(super) mod key;
mod object;

use jsonm_parse::pattern::{Count, Kinds, NumberSet, StringTest, Tag};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        Job, Registry, Section,
        Side::{self, Text, Value},
        lookup::Members,
        syntax,
        union::Union,
    },
    plan::{
        Plan,
        check::{Check, CheckId, Cover},
        strategy::{Method, Remembering},
    },
};

pub(super) struct Test<'a, 'p> {
    pub plan: &'a Plan<'a>,
    pub registry: &'a mut Registry<'p>,
    pub side: Side,
    pub id: CheckId,
}

impl Test<'_, '_> {
    pub fn function(mut self, name: &Ident) -> TokenStream {
        let (side, strategy) = (self.side, &self.plan.strategy[self.id]);
        let (vetting, body) = (side.vetting(strategy.vets), self.body());
        let remembered = |step| {
            let (id, check) = (syntax::number(self.id.0), side.closure(quote!({ #vetting #body })));
            side.step(step, quote!(#id, #check))
        };
        let body = match strategy.remembering {
            Remembering::Never => quote!(#vetting #body),
            Remembering::IfDeep => remembered("remembered_if_deep"),
            Remembering::Always => remembered("remembered"),
        };
        let parameters =
            side.either(quote!(r: &mut Reader), quote!(c: &mut Checker, value: &Value));
        side.function(strategy, quote!(pub fn #name(#parameters) -> Step), body)
    }

    fn test(&mut self, id: CheckId) -> TokenStream {
        self.registry.test(self.side, id)
    }

    fn body(&mut self) -> TokenStream {
        let Self { plan: Plan { checks, types, strategy, .. }, side, id, .. } = *self;
        let (name, expected, method) = (checks.name(id), checks.expected(id), &strategy[id].method);
        let value = side.subject();
        // Passes the value in hand if `verdict` holds, and else refuses it.
        let require = |verdict: TokenStream| match side {
            Text => quote!(r.any_if(#verdict, #expected)),
            Value => quote!(c.require(#verdict, value, #expected)),
        };
        // The reader's step also gives what it has read.
        let unit = side.either(quote!(?; Ok(())), quote!());
        match (&checks[id], side) {
            (Check::Any | Check::Vetted, _) => side.either(quote!(r.any()), quote!(Ok(()))),
            (Check::OfKind(Kinds::NONE), _) => require(quote!(false)),
            (Check::OfKind(kinds), Text) => require(syntax::is_of_kind(&quote!(r.kind()), *kinds)),
            (Check::OfKind(kinds), Value) => {
                let variants = syntax::variants_of_value(*kinds);
                require(quote!(matches!(value, #variants)))
            }
            (Check::Null, Text) => quote!(r.null(#expected)),
            (Check::Null, Value) => require(quote!(value.is_null())),
            (Check::Bool(None), Text) => quote!(r.boolean(#expected) #unit),
            (Check::Bool(None), Value) => require(quote!(value.is_boolean())),
            (Check::Bool(Some(flag)), Text) => quote!(r.exactly(#flag, #expected)),
            (Check::Bool(Some(flag)), Value) => {
                quote!(c.require_literal(value.as_bool() == Some(#flag), value, #expected))
            }
            (Check::Number(sets), _) => self.number(sets, method),
            (Check::Multiple(set, step), _) => {
                let (set, digits) = (syntax::numbers(set), syntax::integer(step.digits.into()));
                let exponent = syntax::integer(step.exponent.into());
                quote!(#side.multiple(#value &const { #set }, #digits, #exponent, #expected))
            }
            (Check::String(StringTest::Length(Count::ANY)), _) => {
                side.either(quote!(r.string(#expected)), require(quote!(value.is_string())))
            }
            (Check::String(StringTest::Length(count)), Text) => {
                let bounds = syntax::bounds(*count);
                quote!(r.sized_string(#bounds, #expected))
            }
            (Check::String(test), _) => {
                let (test, _) = self.registry.string_test(test, name);
                quote!(#side.string_where(#value #test, #expected))
            }
            (Check::Words(words), _) => {
                let lookup = self.registry.words(words.clone(), name);
                quote!(#side.word(#value #lookup, #expected) #unit)
            }
            (Check::Array(array), _) => match (method, side) {
                (Method::Automaton(entries), _) => {
                    let (job, shape) = (Job::Entries(side, entries.clone()), syntax::shape(array));
                    let entries = self.registry.item(Section::Unions, job, name);
                    quote!(#side.ambiguous_array(#value #shape, #entries, #expected))
                }
                (Method::Elements(how), Value) => {
                    array::value(self.registry, array, *how, expected)
                }
                _ => array::text(self.registry, array, expected),
            },
            (Check::Unique, _) => quote!(#side.unique(#value)),
            (Check::Contains(item, count), _) => {
                let (item, bounds) = (self.test(*item), syntax::bounds(*count));
                quote!(#side.contains(#value #item, #bounds, #expected))
            }
            (Check::Object(object), _) => {
                let plan = method.object();
                let members = &mut Members::new(self.registry, id, object, plan.others);
                match side {
                    Text => object::text(members, &plan.text),
                    Value => object::value(members, plan.value),
                }
            }
            (Check::Size(size), _) => {
                let bounds = syntax::bounds(*size);
                quote!(#side.sized_object(#value #bounds, #expected))
            }
            (Check::Groups(groups), _) => groups::step(self.registry, side, groups, name, expected),
            (Check::Keys(test), _) => {
                let (function, expected) = (self.registry.key_test(*test), checks.expected(*test));
                quote!(#side.keys(#value #function, #expected))
            }
            (Check::Unclaimed { kind, claims, rest }, _) => {
                let rest = syntax::option(rest.map(|it| self.test(it)));
                let kind = syntax::kind(*kind);
                let claims = claims.iter().map(|&(when, cover)| self.claim(when, cover));
                quote!(#side.unclaimed(#value #kind, &[#(#claims),*], #rest))
            }
            (Check::Or(_) | Check::One(_), _) => {
                let (registry, plan) = (&mut *self.registry, method.union());
                Union { registry, side, whole: id, plan, actions: None }.choice()
            }
            (Check::And(parts), Text) => {
                let mut parts = self.registry.tests(side, parts);
                let last = parts.pop();
                quote!(#(r.also(#parts)?;)* #last(r))
            }
            (Check::And(parts), Value) => {
                let parts = self.registry.tests(side, parts);
                quote!(#(#parts(c, value)?;)* Ok(()))
            }
            (Check::Xor(parts), _) => {
                let (tests, end) = (self.registry.tests(side, parts), require(quote!(verdict)));
                quote!(let mut verdict = false; #(verdict ^= #side.passes(#value #tests)?;)* #end)
            }
            (Check::Not(inner), _) => {
                let (test, end) = (self.test(*inner), require(quote!(verdict)));
                quote!(let verdict = !#side.passes(#value #test)?; #end)
            }
            (Check::If { test, then, otherwise }, _) => {
                let [test, then, otherwise] = [test, then, otherwise].map(|&it| self.test(it));
                let (then, otherwise) = (side.call(then), side.call(otherwise));
                quote!(if #side.passes(#value #test)? { #then } else { #otherwise })
            }
            // The value is built, to let the application's code refuse it.
            (Check::Custom(node, inner), _) => {
                let (inner, (ty, layers)) = (self.test(*inner), types.customs[node]);
                let make = side.call(self.registry.maker_of_layers(side, ty, layers));
                let step =
                    if checks.is_recursive_custom(id) { "recursive_custom" } else { "custom" };
                side.step(step, quote!(#inner, |#side, #value| #make.map(drop)))
            }
            (Check::Macro(name), _) => quote!(#side.equal_to_macro(#value #name, #expected)),
        }
    }

    fn number(&mut self, sets: &[NumberSet], method: &Method) -> TokenStream {
        let (side, checks) = (self.side, &self.plan.checks);
        let (value, expected) = (side.subject(), checks.expected(self.id));
        let numbers = sets.iter().map(syntax::numbers);
        match (method, side) {
            (Method::Integers { listed, by_value }, _) => {
                let lists = listed.iter().map(|&it| vec![Tag::Integer(it)]);
                let lookup = self.registry.tags(lists, checks.name(self.id));
                quote!(if #side.listed(#value #lookup, #by_value)? == OTHER { #side.mismatch(#value #expected) } else { Ok(()) })
            }
            (_, Text) if sets.len() == 1 => quote!(r.number(&const { #(#numbers)* }, #expected)),
            (_, Text) => quote!(r.number_among(&const { [#(#numbers),*] }, #expected)),
            (_, Value) => quote!(c.number(value, &const { [#(#numbers),*] }, #expected)),
        }
    }

    fn claim(&mut self, when: Option<CheckId>, cover: Cover) -> TokenStream {
        let (variant, argument) = match cover {
            Cover::Keys(test) => (quote!(Keys), self.registry.key_test(test)),
            Cover::First(count) => (quote!(First), syntax::integer(count.into())),
            Cover::Elements(test) => (quote!(Elements), self.test(test)),
        };
        let when = syntax::option(when.map(|it| self.test(it)));
        quote!((#when, Cover::#variant(#argument)))
    }
}
