//! A maker as a whole: its layers, and the forms that hold no other.

use jsonm_parse::pattern::{Count, StringTest};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Job, Making, Side},
        syntax,
        types::Context,
    },
    ident,
    plan::{
        check::{Check, CheckId},
        types::{Conversion, Edge, Foreign, Form, Layer, TypeId},
    },
};

pub(super) fn signature(side: Side, name: &Ident, output: &TokenStream) -> TokenStream {
    match side {
        Side::Text => quote!(pub fn #name<'a>(r: &mut Reader<'a, '_>) -> Step<#output>),
        Side::Value => quote!(pub fn #name<'a>(c: &mut Checker, value: &'a Value) -> Step<#output>),
    }
}

/// The step that makes a `Value`.
pub(super) fn tree(side: Side) -> TokenStream {
    if side == Side::Text { quote!(r.value()) } else { quote!(c.copy(value)) }
}

impl Emitter<'_> {
    /// The function that makes what `edge` holds, and whether that comes in a box that is no part of it.
    pub(in crate::emit) fn edge_maker(&mut self, side: Side, edge: Edge) -> (TokenStream, bool) {
        self.edge_maker_for(side, edge, Making::Checked)
    }

    pub(super) fn edge_maker_for(
        &mut self,
        side: Side,
        edge: Edge,
        making: Making,
    ) -> (TokenStream, bool) {
        let id = self.types.unaliased(edge.to);
        if !edge.is_boxed {
            return (self.maker_for(side, id, making), self.strategy[id].is_large);
        }
        let name = format!("boxed_{}", self.function_name(id).trim_start_matches('_'));
        (self.item(side.makers(), Job::MakeBoxed(side, id, making), &name), false)
    }

    pub(in crate::emit) fn make_boxed_function(
        &mut self,
        side: Side,
        id: TypeId,
        making: Making,
        name: &Ident,
    ) -> TokenStream {
        let ((state, value), ty) =
            (side.state_and_argument(), self.type_path(id, &Context::private()));
        let (signature, maker) =
            (signature(side, name, &quote!(Box<#ty>)), self.maker_for(side, id, making));
        let step = if self.strategy[id].is_large { quote!(kept) } else { quote!(boxed) };
        quote!(#[inline] #signature { #state.#step(#value #maker) })
    }

    pub(in crate::emit) fn make_function(
        &mut self,
        side: Side,
        id: TypeId,
        layers: usize,
        name: &Ident,
    ) -> TokenStream {
        let (ty, (state, value)) = (&self.types[id], side.state_and_argument());
        let (mut before, mut after) = (Vec::new(), Vec::new());
        let mut last_vetting = None;
        for (layer, &vets) in ty.layers[..layers].iter().zip(&self.strategy[id].vets_for_layer) {
            let vetting = side.vetting(vets);
            match layer {
                Layer::Also(check) => before.push(self.also(side, *check)),
                Layer::Widened(own, whole) => {
                    let unless_usual = self.unless_usual(side, id, *own, *whole);
                    before.insert(0, quote!(#vetting #unless_usual));
                }
                Layer::Where(path, node) => {
                    last_vetting = vetting;
                    let function = self.where_function(id, path, *node);
                    after.push(quote!(#state.accepted(#value #function(&made))?;));
                }
                Layer::EndOf(_) => {}
            }
        }
        let structure = self.make_body(side, id);
        let (mut body, output) = (self.wrapped_structure(id, structure), self.made_type(id));
        if !after.is_empty() {
            before.extend(last_vetting);
            body =
                quote!(let made: Step<#output> = { #body }; let made = made?; #(#after)* Ok(made));
        }
        body = quote!(#(#before)* #body);
        if self.strategy[id].remembers_refusals {
            let maker = self.new_maker_ids(1);
            body = quote!(#state.unless_refused(#value #maker, |#state| { #body }));
        }
        let (hint, guard, signature) = (
            self.inlining(ty.own_check),
            self.stack_guard(side, ty.own_check),
            signature(side, name, &output),
        );
        quote!(#hint #signature { #guard #body })
    }

    /// What the maker of `id` returns.
    pub(super) fn made_type(&mut self, id: TypeId) -> TokenStream {
        let path = self.type_path(id, &Context::private());
        if self.strategy[id].is_large { quote!(Box<#path>) } else { path }
    }

    /// `structure`, which makes that of `id`, within its tuple struct if it has one.
    pub(super) fn wrapped_structure(&self, id: TypeId, structure: TokenStream) -> TokenStream {
        let wrapper = self.named(id, &Context::private());
        let (inner, wrap) = match self.strategy[id].is_large {
            _ if !self.is_wrapper(id) => return structure,
            true => {
                (quote!(Box<_>), quote!(|inner| rt::unboxed(inner, |it| Box::new(#wrapper(it)))))
            }
            false => (quote!(_), quote!(#wrapper)),
        };
        quote!(let inner: Step<#inner> = { #structure }; inner.map(#wrap))
    }

    /// The statement that runs a check which making the value does not. A `Value` has passed it
    /// already, unless only its shape was tested.
    fn also(&mut self, side: Side, check: CheckId) -> TokenStream {
        if side == Side::Value && !self.checks.reaches_recursive_custom(check) {
            return quote!();
        }
        let ((state, value), test) = (side.state_and_argument(), self.test(side, check));
        quote!(#state.also(#value #test)?;)
    }

    /// An expression of type `Step<_>` for the structure of `id`.
    pub(super) fn make_body(&mut self, side: Side, id: TypeId) -> TokenStream {
        let (checks, ty) = (self.checks, &self.types[id]);
        let (name, expected) = (checks.name(ty.own_check), checks.expected(ty.own_check));
        let into_owned = self.options.owned.then(|| quote!(.map(|it| it.into_owned())));
        match (&ty.form, side) {
            (Form::Literal(_), Side::Text) => side.call(&self.scan(ty.own_check)),
            (Form::Literal(_), Side::Value) => quote!(Ok(())),
            (Form::Bool, Side::Text) => quote!(r.boolean("a boolean")),
            (Form::Bool, Side::Value) => quote!(c.boolean(value)),
            (Form::Integer { rust, set, is_checked }, _) => {
                let (set, rust) = (syntax::numbers(set), ident::token(rust));
                match (side, is_checked) {
                    (Side::Text, true) => quote!(r.whole(&const { #set })),
                    (Side::Text, false) => {
                        quote!(Ok(r.integer(&const { #set }, #expected)? as #rust))
                    }
                    (Side::Value, true) => quote!(c.whole(value)),
                    (Side::Value, false) => quote!(Ok(c.integer(value)? as #rust)),
                }
            }
            (Form::Float { set, .. }, Side::Text) => {
                let set = syntax::numbers(set);
                quote!(r.float(&const { #set }, #expected))
            }
            (Form::Float { .. }, Side::Value) => quote!(c.float(value)),
            (Form::Text, Side::Text) => match &checks[ty.own_check] {
                Check::String(test) if *test != StringTest::Length(Count::ANY) => {
                    let test = self.string_test(test, name);
                    quote!(r.text_where(#test) #into_owned)
                }
                // Any other test is one of the type's layers.
                _ => quote!(r.text() #into_owned),
            },
            (Form::Text, Side::Value) => quote!(c.text(value) #into_owned),
            (Form::Value, Side::Text) if checks[ty.own_check] == Check::Any => quote!(r.value()),
            (Form::Value, _) => {
                let (also, value) = (self.also(side, ty.own_check), tree(side));
                quote!(#also #value)
            }
            (Form::Raw, Side::Text) => quote!(r.raw() #into_owned),
            (Form::Raw, Side::Value) => quote!(c.raw(value)),
            (Form::Words(words), Side::Text) => {
                let (lookup, all) = self.word_table(id, words);
                quote!(Ok(#all[r.word(#lookup, "")?]))
            }
            (Form::Words(_), Side::Value) => quote!(c.text(value)?.parse().or_else(|_| c.stop())),
            (Form::Same(edge), _) => self.wrapped_edge(side, id, *edge, None, Making::Checked),
            (Form::Nullable(edge), _) => self.make_nullable(side, id, *edge, Making::Checked),
            (Form::Enum(variants), _) => self.make_enum(side, id, variants),
            (Form::List(array, _) | Form::Tuple(array, ..), _) => self.make_array(side, id, array),
            (Form::Map(object, slots) | Form::Struct(object, slots), _) => {
                self.make_object(side, id, object, slots)
            }
            (Form::Foreign(foreign), _) => self.make_foreign(side, id, foreign),
        }
    }

    fn make_foreign(&mut self, side: Side, id: TypeId, foreign: &Foreign) -> TokenStream {
        let ((state, value), read) = (side.state_and_argument(), self.read_function(id, foreign));
        let (statements, json) = match foreign.conversion {
            Conversion::Module(_, source) | Conversion::Collection { source, .. } => {
                let (maker, is_in_box) = self.edge_maker(side, source);
                let call = side.call(&maker);
                (quote!(let json = #call?;), if is_in_box { quote!(*json) } else { quote!(json) })
            }
            Conversion::Number { .. } | Conversion::Serde if side == Side::Value => {
                let also = self.also(side, foreign.inner);
                (quote!(#also let json = c.raw(value)?;), quote!(json.as_str()))
            }
            Conversion::Number { .. } | Conversion::Serde => {
                let scan = self.scan(foreign.inner);
                (quote!(r.also(#scan)?; let json = r.raw()?;), quote!(json.as_str()))
            }
        };
        let vetting = side.vetting(self.strategy[id].vets);
        quote!(#vetting #statements #state.accepted(#value #read(#json)))
    }
}
