//! The functions that find the captures in a `Value` that has passed its check.

use jsonm_parse::pattern::{self, NodeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    Registry, Side,
    lookup::Members,
    syntax,
    union::{Actions, Union},
};
use crate::plan::{
    Plan,
    check::{Array, CheckId, Object},
    strategy::{Binding, Others},
};

pub(super) struct Binder<'a, 'p> {
    pub plan: &'a Plan<'a>,
    pub registry: &'a mut Registry<'p>,
}

impl Binder<'_, '_> {
    pub fn function(mut self, node: NodeId, name: &Ident) -> TokenStream {
        let body = self.statements(node);
        quote!(pub fn #name<'a>(c: &mut Checker, value: &'a Value, bound: &mut Bindings<'a>) -> Step { #body Ok(()) })
    }

    /// Statements for a value inside the one in hand, which is called `value` there.
    fn inner(&mut self, node: NodeId) -> Option<TokenStream> {
        let bindings = &self.plan.strategy.bindings;
        if let Binding::Capture { inner, .. } = bindings.get(&node)?
            && !bindings.contains_key(inner)
        {
            return Some(self.statements(node));
        }
        let function = self.registry.binder(node);
        Some(quote!(#function(c, value, bound)?;))
    }

    fn statements(&mut self, node: NodeId) -> TokenStream {
        let whole = self.plan.checks.of(node);
        match &self.plan.strategy.bindings[&node] {
            Binding::Capture { index, is_collected, inner } => {
                let (inner, index) = (self.inner(*inner), syntax::number(*index));
                let step = if *is_collected { quote!(push) } else { quote!(set) };
                quote!(#inner bound[#index].#step(value);)
            }
            Binding::All(parts) => parts.iter().filter_map(|&part| self.inner(part)).collect(),
            Binding::Union(plan, branches) => {
                let blocks = branches.iter().map(|&it| self.inner(it));
                let blocks: Vec<_> = blocks.map(|inner| quote!({ #inner Ok(()) })).collect();
                let literal = &|branches: &[usize]| {
                    let bodies = branches.iter().map(|&it| blocks[it].clone());
                    let arms = syntax::numbered_arms(bodies.enumerate());
                    quote!(match index { #arms _ => Ok(()) })
                };
                let actions = Some(Actions { branch: &|_, it| blocks[it].clone(), literal });
                let (registry, side) = (&mut *self.registry, Side::Value);
                let choice = Union { registry, side, whole, plan, actions }.choice();
                quote!(let step: Step = #choice; step?;)
            }
            Binding::Array(array, written) => self.array(array, written),
            Binding::Object(object, values) => self.object(whole, object, values),
        }
    }

    fn object(&mut self, id: CheckId, object: &Object, values: &[NodeId]) -> TokenStream {
        let fields = object.fields.iter().zip(values).filter_map(|(field, &value)| {
            let (key, body) = (&field.key, self.inner(value)?);
            Some(quote!(if let Some(value) = rt::member(members, #key) { #body }))
        });
        let fields = quote!(let members = c.members(value)?; #(#fields)*);
        let rules = values.iter().copied().enumerate().skip(object.fields.len());
        let Some(arms) = self.arms(rules) else { return fields };
        let lookup = Members::new(self.registry, id, object, Others::Ruled).lookup();
        quote!(#fields for (key, value) in members { match #lookup(key) { #arms _ => {} } })
    }

    fn array(&mut self, array: &Array, written: &pattern::Array) -> TokenStream {
        let entries: Vec<_> = written.lanes.iter().flatten().collect();
        let mut runs = TokenStream::new();
        for (entry, index) in entries.iter().zip((0..).map(syntax::number)) {
            let run = match entries.len() {
                1 => quote!(c.elements(value)?),
                _ => quote!(dealt.run(#index)),
            };
            let captures = entry.run_captures.iter().map(|it| syntax::number(it.0 as usize));
            runs.extend(quote!(#(bound[#captures].set_run(#run);)*));
        }
        if let [entry] = entries[..] {
            let body = self.inner(entry.node).into_iter();
            return quote!(#(for value in c.elements(value)? { #body })* #runs);
        }
        let (shape, cut) = (syntax::shape(array), syntax::cut(written.cut));
        let tests = self.registry.tests(Side::Value, &array.checks());
        let arms = self.arms(entries.iter().map(|entry| entry.node).enumerate()).into_iter();
        quote! {
            let dealt = c.deal(value, #shape, &[#(#tests),*], #cut)?;
            #(for &(entry, value) in dealt.all() { match entry { #arms _ => {} } })*
            #runs
        }
    }

    /// The arms for those of the numbered `nodes` that hold captures, if any do.
    fn arms(&mut self, nodes: impl Iterator<Item = (usize, NodeId)>) -> Option<TokenStream> {
        let bodies = nodes.filter_map(|(index, node)| Some((index, self.inner(node)?)));
        let arms = syntax::numbered_arms(bodies.map(|(index, body)| (index, quote!({ #body }))));
        (!arms.is_empty()).then_some(arms)
    }
}
