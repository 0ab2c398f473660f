//! The functions that make a typed value of a `Value` that has passed its check.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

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
        check::Object,
        types::{Form, Holder, Part, Slot, TypeId},
    },
};

impl Emitter<'_> {
    pub(in crate::emit) fn build_function(&mut self, id: TypeId, name: &Ident) -> TokenStream {
        let output = self.type_path(id, &Context::private());
        let (guard, body) =
            (self.stack_guard(Side::Value, self.types[id].own_check), self.build_body(id));
        let body = self.wrapped(id, body);
        quote!(pub fn #name<'a>(c: &mut Checker, value: &'a Value) -> Step<#output> { #guard #body })
    }

    fn build_body(&mut self, id: TypeId) -> TokenStream {
        match &self.types[id].form {
            Form::Literal(_) => quote!(Ok(())),
            Form::Bool => quote!(c.boolean(value)),
            Form::Integer(width) => {
                let width = ident::token(width);
                quote!(Ok(c.integer(value)? as #width))
            }
            Form::Float => quote!(c.float(value)),
            Form::Text => quote!(c.text(value)),
            Form::Value => quote!(c.copy(value)),
            Form::Same(edge) => {
                let inner = self.made(Side::Value, *edge);
                quote!(Ok(#inner))
            }
            Form::Nullable(edge) => {
                let inner = self.made(Side::Value, *edge);
                quote!(Ok(if value.is_null() { None } else { Some(#inner) }))
            }
            Form::Words(_) => quote!(c.text(value)?.parse().or_else(|_| c.stop())),
            Form::Enum(variants) => self.variant_choice(Side::Value, id, variants),
            Form::List(_, edge) => {
                let item = self.made(Side::Value, *edge);
                quote! {
                    let elements = c.elements(value)?;
                    let mut items = Vec::with_capacity(elements.len());
                    for value in elements {
                        items.push(#item);
                    }
                    Ok(items)
                }
            }
            Form::Tuple(array, preference, parts) => {
                let is_fixed =
                    parts.iter().all(|part| matches!(part.holder, Holder::Nothing | Holder::One));
                let start = if is_fixed {
                    quote!(let elements = c.elements(value)?;)
                } else {
                    let (shape, tests, cut) = (
                        syntax::shape(array),
                        self.tests(Side::Value, &array.checks()),
                        cut(*preference),
                    );
                    quote!(let dealt = c.deal(value, #shape, #tests, #cut)?;)
                };
                let stored =
                    parts.iter().enumerate().filter(|(_, part)| part.holder != Holder::Nothing);
                let items = stored.map(|(index, part)| {
                    let index = syntax::number(index);
                    let run = if is_fixed {
                        quote!(elements.get(#index))
                    } else {
                        quote!(dealt.run(#index))
                    };
                    match part.holder {
                        Holder::Many => {
                            let build = self.builder(*part);
                            quote!(#run.map(|value| #build(c, value)).collect::<Step<_>>()?)
                        }
                        _ if is_fixed => self.built(*part, run),
                        _ => self.built(*part, quote!(#run.next())),
                    }
                });
                let items = items.collect();
                let tuple = self.tuple(id, items);
                quote!(#start Ok(#tuple))
            }
            Form::Map(object, slots) | Form::Struct(object, slots) => {
                self.build_object(id, object, slots)
            }
        }
    }

    fn builder(&mut self, part: Part) -> TokenStream {
        self.maker(Side::Value, part.edge.to)
    }

    /// What `part` holds, given an expression for its `Option<&Value>`.
    fn built(&mut self, part: Part, found: TokenStream) -> TokenStream {
        let build = self.builder(part);
        match (part.holder, part.edge.is_boxed) {
            (Holder::One, false) => quote!(c.required(#found, #build)?),
            (Holder::One, true) => quote!(Box::new(c.required(#found, #build)?)),
            (_, false) => quote!(c.optional(#found, #build)?),
            (_, true) => quote!(c.optional(#found, #build)?.map(Box::new)),
        }
    }

    fn build_object(&mut self, id: TypeId, object: &Object, slots: &[Slot]) -> TokenStream {
        let (mut values, mut locals, mut steps) =
            (Vec::new(), Locals::default(), TokenStream::new());
        for ((member, slot), local) in slots.iter().enumerate().zip(locals::names(slots)) {
            if slot.part.holder == Holder::Nothing {
                continue;
            }
            let value = match object.fields.get(member).map(|field| &field.key) {
                Some(key) => self.built(slot.part, quote!(rt::member(members, #key))),
                None => {
                    let name = self.checks.name(self.types[id].own_check);
                    let (lookup, build) = (self.key_lookup(object, name), self.builder(slot.part));
                    let member = syntax::number(member);
                    let member =
                        if self.checks.is_open(object) { quote!(OTHER) } else { quote!(#member) };
                    quote!(c.map(members, |key| #lookup(key) == #member, #build)?)
                }
            };
            steps.extend(if slot.part.holder == Holder::One {
                self.local(&mut locals, &local, slot.part, &value)
            } else {
                locals.declare(&local, &quote!(Default::default()));
                quote!(#local = #value;)
            });
            values.push(value);
        }
        let filled = locals.is_wide().then(|| locals.filled(Side::Value, &steps, &quote!(Ok(()))));
        let value = self.record(id, slots, if locals.is_wide() { locals.values() } else { values });
        quote!(let members = c.members(value)?; #filled Ok(#value))
    }
}
