//! The functions that find the captures in a `Value` that has passed its check.

use jsonm_parse::pattern::{self, CaptureKind, FileId, Node, NodeId, Program};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Job, Section, Side},
        syntax::{self, cut},
        union::{Actions, Union},
    },
    plan::{
        check::{Array, Object},
        strategy::Others,
    },
};

/// For each branch of a union, the block that binds its captures.
struct Binders(Vec<TokenStream>);

impl Actions for Binders {
    fn of_branch(&mut self, _: &mut Emitter<'_>, branch: usize) -> TokenStream {
        self.0[branch].clone()
    }

    fn of_literal(&mut self, _: &mut Emitter<'_>, branches: &[usize]) -> TokenStream {
        let arms = syntax::numbered_arms(branches.iter().map(|&it| self.0[it].clone()).enumerate());
        quote!(match index { #arms _ => Ok(()) })
    }
}

fn binds(program: &Program, node: NodeId) -> bool {
    match &program[node] {
        Node::Capture(..) => true,
        Node::Array(array)
            if array.lanes.iter().flatten().any(|it| !it.run_captures.is_empty()) =>
        {
            true
        }
        other => other.children().into_iter().any(|child| binds(program, child)),
    }
}

impl Emitter<'_> {
    pub(in crate::emit) fn bind(&mut self, file: FileId, node: NodeId) -> TokenStream {
        self.item(Section::Bind, Job::Bind(file, node), self.checks.name(self.checks.of(node)))
    }

    pub(in crate::emit) fn bind_function(
        &mut self,
        file: FileId,
        node: NodeId,
        name: &Ident,
    ) -> TokenStream {
        let body = self.bind_statements(file, node);
        quote!(pub fn #name<'a>(c: &mut Checker, value: &'a Value, bound: &mut Bindings<'a>) -> Step { #body Ok(()) })
    }

    /// Statements for a value inside the one in hand, which is called `value` there.
    fn bind_inner(&mut self, file: FileId, node: NodeId) -> Option<TokenStream> {
        binds(self.program, node).then(|| match self.program[node] {
            Node::Capture(_, inner) if !binds(self.program, inner) => {
                self.bind_statements(file, node)
            }
            _ => {
                let function = self.bind(file, node);
                quote!(#function(c, value, bound)?;)
            }
        })
    }

    fn bind_statements(&mut self, file: FileId, node: NodeId) -> TokenStream {
        let program = self.program;
        match &program[node] {
            Node::Capture(capture, inner) => {
                let (inner, index) =
                    (self.bind_inner(file, *inner), syntax::number(capture.0 as usize));
                match program[file].captures[capture.0 as usize].kind {
                    CaptureKind::Collected => quote!(#inner bound[#index].push(value);),
                    _ => quote!(#inner bound[#index].set(value);),
                }
            }
            Node::And(parts) => {
                parts.iter().filter_map(|&part| self.bind_inner(file, part)).collect()
            }
            Node::Or(nodes) => {
                let plan = &self.strategy.bindings[&node];
                let binders = nodes.iter().map(|&it| self.bind_inner(file, it));
                let binders = &mut Binders(
                    binders.map(|statements| quote!({ #statements Ok(()) })).collect(),
                );
                let choice = self.union(Union {
                    side: Side::Value,
                    whole: self.checks.of(node),
                    plan,
                    actions: Some(binders),
                });
                quote!(let step: Step = #choice; step?;)
            }
            Node::Custom(custom) => self.bind_inner(file, custom.inner).unwrap_or_default(),
            Node::Array(array) => self.bind_array(file, array),
            Node::Object(object) => self.bind_object(file, node, object),
            // These hold no captures.
            Node::Any
            | Node::Raw
            | Node::OfKind(_)
            | Node::Null
            | Node::Bool(_)
            | Node::Number(_)
            | Node::String(_)
            | Node::Contains(..)
            | Node::Groups(_)
            | Node::Keys(_)
            | Node::Unclaimed(_)
            | Node::One(_)
            | Node::All(_)
            | Node::Xor(_)
            | Node::Not(_)
            | Node::If { .. }
            | Node::Widened { .. }
            | Node::Ref(_)
            | Node::Macro(_) => TokenStream::new(),
        }
    }

    fn bind_array(&mut self, file: FileId, array: &pattern::Array) -> TokenStream {
        let entries: Vec<_> = array.lanes.iter().flatten().collect();
        let mut runs = TokenStream::new();
        for (index, entry) in entries.iter().enumerate() {
            let index = syntax::number(index);
            let run = if entries.len() == 1 {
                quote!(c.elements(value)?)
            } else {
                quote!(dealt.run(#index))
            };
            let captures =
                entry.run_captures.iter().map(|capture| syntax::number(capture.0 as usize));
            runs.extend(quote!(#(bound[#captures].set_run(#run);)*));
        }
        if let [entry] = entries[..] {
            let each = self
                .bind_inner(file, entry.node)
                .map(|body| quote!(for value in c.elements(value)? { #body }));
            return quote!(#each #runs);
        }
        let plan = Array::new(&self.survey, array, |node| self.checks.of(node));
        let (shape, tests, cut) =
            (syntax::shape(&plan), self.tests(Side::Value, &plan.checks()), cut(array.cut));
        let arms = self.bind_arms(file, entries.iter().map(|entry| entry.node).enumerate());
        let each = arms.map(
            |arms| quote!(for &(entry, value) in dealt.all() { match entry { #arms _ => {} } }),
        );
        quote!(let dealt = c.deal(value, #shape, #tests, #cut)?; #each #runs)
    }

    fn bind_object(&mut self, file: FileId, node: NodeId, object: &pattern::Object) -> TokenStream {
        let mut statements = quote!(let members = c.members(value)?;);
        for field in &object.fields {
            let (key, body) = (&field.key, self.bind_inner(file, field.value));
            statements.extend(
                body.map(|body| quote!(if let Some(value) = rt::member(members, #key) { #body })),
            );
        }
        let plan = Object::new(object, |node| self.checks.of(node));
        let rules = (object.fields.len()..).zip(object.rules.iter().map(|rule| rule.value));
        if let Some(arms) = self.bind_arms(file, rules) {
            let lookup =
                self.key_lookup(&plan, Others::Ruled, self.checks.name(self.checks.of(node)));
            statements.extend(
                quote!(for (key, value) in members { match #lookup(key) { #arms _ => {} } }),
            );
        }
        statements
    }

    fn bind_arms(
        &mut self,
        file: FileId,
        nodes: impl Iterator<Item = (usize, NodeId)>,
    ) -> Option<TokenStream> {
        let arms = nodes.filter_map(|(index, node)| {
            self.bind_inner(file, node).map(|body| (index, quote!({ #body })))
        });
        Some(syntax::numbered_arms(arms)).filter(|arms| !arms.is_empty())
    }
}
