//! The functions that check a text and build its typed value in the same pass.

use jsonm_parse::pattern::{Count, StringTest};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::{
    emit::{
        Emitter, syntax,
        types::{
            Context, cut,
            locals::{self, Locals},
        },
        union::Side,
    },
    ident,
    plan::{
        array,
        check::{Array, Check, Object},
        types::{Edge, Form, Holder, Part, Slot, TypeId},
    },
};

/// A wider struct calls the readers of its fields. Inlined, they would take rustc too long.
const MAX_INLINED_PARTS: usize = 56;

impl Emitter<'_> {
    pub(in crate::emit) fn read_function(&mut self, id: TypeId, name: &Ident) -> TokenStream {
        let ty = &self.types[id];
        let output = self.type_path(id, &Context::private());
        let also: Vec<_> = ty.also.iter().map(|&part| self.scan(part)).collect();
        let (guard, body) = (self.stack_guard(Side::Text, ty.own_check), self.read_body(id));
        let (hint, body) = (self.inline_hint(ty.check), self.wrapped(id, body));
        quote! {
            #hint
            pub fn #name<'a>(r: &mut Reader<'a, '_>) -> Step<#output> { #guard #(r.also(#also)?;)* #body }
        }
    }

    fn read_body(&mut self, id: TypeId) -> TokenStream {
        let (checks, ty) = (self.checks, &self.types[id]);
        let (name, expected) = (checks.name(ty.own_check), checks.expected(ty.own_check));
        match (&ty.form, &checks[ty.own_check]) {
            (Form::Literal(_), _) => Side::Text.call(&self.scan(ty.own_check)),
            (Form::Bool, _) => quote!(r.boolean("a boolean")),
            (Form::Integer(width), Check::Number(sets)) => {
                let (set, width) = (syntax::numbers(&sets[0]), ident::token(width));
                quote!(Ok(r.integer(&const { #set }, #expected)? as #width))
            }
            (Form::Float, Check::Number(sets)) => {
                let set = syntax::numbers(&sets[0]);
                quote!(r.float(&const { #set }, #expected))
            }
            (Form::Text, Check::String(StringTest::Length(Count::ANY))) => quote!(r.text()),
            (Form::Text, Check::String(test)) => {
                let test = self.string_test(test, name);
                quote!(r.text_where(#test))
            }
            (Form::Same(edge), _) => {
                let inner = self.made(Side::Text, *edge);
                quote!(Ok(#inner))
            }
            (Form::Nullable(edge), _) => {
                let inner = self.made(Side::Text, *edge);
                quote!(Ok(if r.take_null() { None } else { Some(#inner) }))
            }
            (Form::Words(words), _) => {
                let (lookup, all) = self.word_table(id, words);
                quote!(Ok(#all[r.word(#lookup, #expected)?]))
            }
            (Form::Enum(variants), _) => self.variant_choice(Side::Text, id, variants),
            (Form::List(array, edge), _) => self.read_list(array, *edge, expected),
            (Form::Tuple(array, preference, parts), _) => {
                let steps = array::steps(checks, array);
                let runs = steps.is_none().then(|| {
                    let (shape, entries, cut) =
                        (syntax::shape(array), array.checks(), cut(*preference));
                    let (vetting, tests) =
                        (self.vetting(Side::Text, &entries), self.tests(Side::Text, &entries));
                    quote!(#vetting let runs = r.run_lengths(#shape, #tests, #cut)?;)
                });
                let names: Vec<_> =
                    (0..parts.len()).map(|index| format_ident!("item{index}")).collect();
                let push = |name: &Ident, item: &TokenStream| quote!(#name.push(#item););
                let (locals, bodies) = self.read_parts(parts, &names, push, &quote!(Vec::new()));
                let (walk, close) = super::array::walk(array, steps.as_deref(), &bodies, expected);
                let (filled, tuple) =
                    (locals.filled(Side::Text, &walk, &close), self.tuple(id, locals.values()));
                quote!(#runs #filled Ok(#tuple))
            }
            (Form::Map(object, slots) | Form::Struct(object, slots), _) => {
                self.read_object(id, object, slots)
            }
            (_, Check::Any) => quote!(r.value()),
            _ => {
                let scan = self.scan(ty.check);
                quote!(r.also(#scan)?; r.value())
            }
        }
    }

    fn read_list(&mut self, array: &Array, edge: Edge, expected: &str) -> TokenStream {
        let (item, steps) = (self.made(Side::Text, edge), array::steps(self.checks, array));
        let (walk, close) =
            super::array::walk(array, steps.as_deref(), &[quote!(items.push(#item);)], expected);
        quote!(let mut items = Vec::new(); #walk #close?; Ok(items))
    }

    fn read_object(&mut self, id: TypeId, object: &Object, slots: &[Slot]) -> TokenStream {
        let parts: Vec<_> = slots.iter().map(|slot| slot.part).collect();
        let insert = |name: &Ident, item: &TokenStream| quote!(#name.insert(key, #item););
        let (locals, bodies) =
            self.read_parts(&parts, &locals::names(slots), insert, &quote!(BTreeMap::new()));
        let lends_keys = parts.iter().any(|part| part.holder == Holder::Many);
        let (walk, close) = self.walk_object(object, self.types[id].own_check, &bodies, lends_keys);
        let (filled, value) =
            (locals.filled(Side::Text, &walk, &close), self.record(id, slots, locals.values()));
        quote!(#filled Ok(#value))
    }

    /// A variable for each stored part, and for each part what to do at one of its values.
    fn read_parts(
        &mut self,
        parts: &[Part],
        names: &[Ident],
        add: fn(&Ident, &TokenStream) -> TokenStream,
        empty: &TokenStream,
    ) -> (Locals, Vec<TokenStream>) {
        let (mut locals, mut bodies) = (Locals::default(), Vec::new());
        for (&part, name) in parts.iter().zip(names) {
            bodies.push(match part.holder {
                Holder::Nothing => self.scan_statement(self.types[part.edge.to].check),
                Holder::Many => {
                    locals.declare(name, empty);
                    add(name, &self.made(Side::Text, part.edge))
                }
                _ => {
                    let item = if parts.len() > MAX_INLINED_PARTS && !part.edge.is_boxed {
                        let read = self.maker(Side::Text, part.edge.to);
                        quote!(rt::apart(r, #read)?)
                    } else {
                        self.made(Side::Text, part.edge)
                    };
                    self.local(&mut locals, name, part, &item)
                }
            });
        }
        (locals, bodies)
    }
}
