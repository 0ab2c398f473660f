//! The functions that make typed values: from a text, which they check in the same pass, and from a
//! `Value` that has passed its check.
//!
//! The maker of a large type returns it in a box. See the runtime's `making` for why.

mod choice;
mod container;
mod parts;

use jsonm_parse::pattern::{Count, StringTest};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::{choice::Choice, parts::Parts};
use crate::{
    emit::{
        Making, Registry,
        Side::{self, Text, Value},
        syntax,
        types::{
            convert,
            impls::Impls,
            spell::{self, Speller},
        },
    },
    ident,
    plan::{
        Plan,
        check::{Check, CheckId},
        types::{Conversion, Foreign, Form, Layer, TypeId},
    },
};

pub(super) struct Maker<'a, 'p> {
    pub plan: &'a Plan<'a>,
    pub registry: &'a mut Registry<'p>,
    pub side: Side,
    pub id: TypeId,
}

impl Maker<'_, '_> {
    /// The maker that applies the first `layers` of the type.
    pub fn checked(mut self, layers: usize, name: &Ident) -> TokenStream {
        let Self { plan, side, id, .. } = self;
        let (ty, strategy, value) = (&plan.types[id], &plan.strategy[id], side.subject());
        let (mut before, mut after, mut last_vetting) = (Vec::new(), Vec::new(), None);
        for (layer, &vets) in ty.layers[..layers].iter().zip(&strategy.vets_for_layer) {
            let vetting = side.vetting(vets);
            match layer {
                Layer::Also(check) => before.push(self.also(*check)),
                Layer::Widened(own, whole) => {
                    let unless_usual = self.unless_usual(*own, *whole);
                    before.insert(0, quote!(#vetting #unless_usual));
                }
                Layer::Where(path, node) => {
                    last_vetting = vetting;
                    let check =
                        convert::check(plan, &mut self.registry.printed.app, id, path, *node);
                    after.push(quote!(#side.accepted(#value #check(&made))?;));
                }
                Layer::EndOf(_) => {}
            }
        }
        let (mut body, output) = (self.body(Making::Checked), self.output(strategy.is_large));
        if !after.is_empty() {
            body = quote!(#last_vetting let made: Step<#output> = { #body }; let made = made?; #(#after)* Ok(made));
        }
        body = quote!(#(#before)* #body);
        if strategy.remembers_refusals {
            let maker = self.registry.new_maker_ids(1);
            body = quote!(#side.unless_refused(#value #maker, |#side| { #body }));
        }
        side.function(&plan.strategy[ty.own_check], self.signature(name, output), body)
    }

    /// The maker for a value that is valid only by a stricter reading of OpenAPI than its type has.
    ///
    /// It has passed the widened check, so this skips the checks beside each form. It goes as far as
    /// the next array or object, whose children are widened for themselves.
    pub fn loose(mut self, name: &Ident) -> TokenStream {
        let body = self.body(Making::Loose);
        let output = self.output(self.plan.strategy[self.id].is_large);
        let signature = self.signature(name, output);
        quote!(#[inline] #signature { #body })
    }

    /// One of those two, in a box that the typed value keeps.
    pub fn boxed(mut self, making: Making, name: &Ident) -> TokenStream {
        let (output, maker) = (self.output(true), self.registry.maker(self.side, self.id, making));
        let step = if self.plan.strategy[self.id].is_large { "kept" } else { "boxed" };
        let (signature, body) = (self.signature(name, output), self.side.step(step, maker));
        quote!(#[inline] #signature { #body })
    }

    fn signature(&self, name: &Ident, output: TokenStream) -> TokenStream {
        match self.side {
            Text => quote!(pub fn #name<'a>(r: &mut Reader<'a, '_>) -> Step<#output>),
            Value => quote!(pub fn #name<'a>(c: &mut Checker, value: &'a Value) -> Step<#output>),
        }
    }

    fn output(&mut self, is_in_box: bool) -> TokenStream {
        let path = Speller::private(self.registry).path(self.id);
        if is_in_box { quote!(Box<#path>) } else { path }
    }

    /// The statement that runs a check which making the value does not. A `Value` has passed it
    /// already, unless only its shape was tested.
    fn also(&mut self, check: CheckId) -> TokenStream {
        if self.side == Value && !self.plan.checks.reaches_recursive_custom(check) {
            return quote!();
        }
        let step = self.side.step("also", self.registry.test(self.side, check));
        quote!(#step?;)
    }

    /// The statement that makes the value loosely, if it fails its `own` check but passes the `whole`.
    fn unless_usual(&mut self, own: CheckId, whole: CheckId) -> TokenStream {
        let (side, value) = (self.side, self.side.subject());
        let whole = (side == Text).then(|| self.also(whole));
        let own = self.registry.test(side, own);
        let loose = side.call(self.registry.maker(side, self.id, Making::Loose));
        quote!(if !#side.passes(#value #own)? { #whole return #side.if_held(#value |#side| #loose); })
    }

    /// Statements that make the structure, within its tuple struct if it has one.
    fn body(&mut self, making: Making) -> TokenStream {
        let (structure, wrapper) = (self.structure(making), spell::name(self.plan, self.id));
        match self.plan.strategy[self.id].is_large {
            _ if !self.plan.types[self.id].is_wrapper() => structure,
            true => {
                quote!(let inner: Step<Box<_>> = { #structure }; inner.map(|inner| rt::unboxed(inner, |it| Box::new(#wrapper(it)))))
            }
            false => quote!(let inner: Step<_> = { #structure }; inner.map(#wrapper)),
        }
    }

    /// Statements that end in a `Step<_>`.
    fn structure(&mut self, making: Making) -> TokenStream {
        let Self { plan, side, id, .. } = *self;
        let (checks, ty) = (&plan.checks, &plan.types[id]);
        let (own, expected) = (&checks[ty.own_check], checks.expected(ty.own_check));
        let into_owned = plan.options.owned.then(|| quote!(.map(|it| it.into_owned())));
        let choice = Choice { plan, side, id, making };
        match (&ty.form, side) {
            (Form::Literal(_), Text) => side.call(self.registry.test(side, ty.own_check)),
            (Form::Literal(_), Value) => quote!(Ok(())),
            (Form::Bool, Text) => quote!(r.boolean("a boolean")),
            (Form::Bool, Value) => quote!(c.boolean(value)),
            (Form::Integer { rust, set, is_checked }, _) => {
                let (set, rust) = (syntax::numbers(set), ident::token(rust));
                match (side, is_checked) {
                    (Text, true) => quote!(r.whole(&const { #set })),
                    (Text, false) => quote!(Ok(r.integer(&const { #set }, #expected)? as #rust)),
                    (Value, true) => quote!(c.whole(value)),
                    (Value, false) => quote!(Ok(c.integer(value)? as #rust)),
                }
            }
            (Form::Float { set, .. }, Text) => {
                let set = syntax::numbers(set);
                quote!(r.float(&const { #set }, #expected))
            }
            (Form::Float { .. }, Value) => quote!(c.float(value)),
            (Form::Text, Text) => match own {
                Check::String(test) if *test != StringTest::Length(Count::ANY) => {
                    let (test, _) = self.registry.string_test(test, checks.name(ty.own_check));
                    quote!(r.text_where(#test) #into_owned)
                }
                // Any other test is one of the type's layers.
                _ => quote!(r.text() #into_owned),
            },
            (Form::Text, Value) => quote!(c.text(value) #into_owned),
            (Form::Value, _) => {
                let is_checked = making == Making::Checked && *own != Check::Any;
                let also = is_checked.then(|| self.also(ty.own_check));
                side.either(quote!(#also r.value()), quote!(#also c.copy(value)))
            }
            (Form::Raw, Text) => quote!(r.raw() #into_owned),
            (Form::Raw, Value) => quote!(c.raw(value)),
            (Form::Words(words), Text) => {
                let (lookup, all) = Impls { plan, registry: self.registry, id }.word_table(words);
                quote!(Ok(#all[r.word(#lookup, "")?]))
            }
            (Form::Words(_), Value) => quote!(c.text(value)?.parse().or_else(|_| c.stop())),
            (Form::Same(edge), _) => choice.edge(self.registry, *edge, None),
            (Form::Nullable(edge), _) => choice.nullable(self.registry, *edge),
            (Form::Enum(variants), _) => match making {
                Making::Checked => choice.routed(self.registry, variants),
                Making::Loose => choice.first_that_fits(self.registry, variants),
            },
            (Form::List(array, _) | Form::Tuple(array, ..), _) => {
                container::array(Parts::new(plan, self.registry, side, id), array)
            }
            (Form::Map(object, slots) | Form::Struct(object, slots), _) => {
                container::object(Parts::new(plan, self.registry, side, id), object, slots)
            }
            (Form::Foreign(foreign), _) => self.foreign(foreign),
        }
    }

    fn foreign(&mut self, foreign: &Foreign) -> TokenStream {
        let Self { plan, side, id, .. } = *self;
        let read = convert::read(plan, &mut self.registry.printed.app, id, foreign);
        let (also, step, json) = match foreign.conversion {
            Conversion::Module(_, source) | Conversion::Collection { source, .. } => {
                let (maker, is_in_box) = self.registry.edge_maker(side, source, Making::Checked);
                (quote!(), side.call(maker), if is_in_box { quote!(*json) } else { quote!(json) })
            }
            Conversion::Number { .. } | Conversion::Serde => {
                (self.also(foreign.inner), side.step("raw", quote!()), quote!(json.as_str()))
            }
        };
        let (vetting, value) = (side.vetting(plan.strategy[id].vets), side.subject());
        quote!(#vetting #also let json = #step?; #side.accepted(#value #read(#json)))
    }
}
