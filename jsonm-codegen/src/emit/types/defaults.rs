//! The values that stand in for absent keys.

use proc_macro2::TokenStream;
use quote::quote;

use super::spell;
use crate::{
    emit::{Job, Making, Registry, Section, Side, syntax},
    ident,
    plan::types::{Edge, Form},
};

/// A longer default gets a constant, since many fields may share it.
const MAX_REPEATED_BYTES: usize = 64;

/// Prints defaults, either in a maker of this side, or else in an impl of `Default`.
pub(in crate::emit) struct Defaults<'a, 'p> {
    pub registry: &'a mut Registry<'p>,
    pub side: Option<Side>,
}

impl Defaults<'_, '_> {
    /// An expression for the value of `json`, which matches the pattern of `edge`.
    pub fn value(&mut self, edge: Edge, json: &str) -> TokenStream {
        self.constant(edge, json).unwrap_or_else(|| {
            let (read, is_in_box) = self.registry.edge_maker(Side::Text, edge, Making::Checked);
            let (unbox, json) = (is_in_box.then(|| quote!(*)), self.literal(json));
            match self.side.map(|side| side.step("default", quote!(#json, #read))) {
                Some(step) => quote!(#unbox #step?),
                None => quote!(#unbox rt::default_value(#json, #read).unwrap_or_else(|reason| panic!("{reason}"))),
            }
        })
    }

    /// The same, if it is so simple that it need not be read.
    fn constant(&mut self, edge: Edge, json: &str) -> Option<TokenStream> {
        let plan = self.registry.plan;
        let id = plan.types.unaliased(edge.to);
        let ty = Some(&plan.types[id])
            .filter(|ty| ty.layers.is_empty() && !ty.is_tuple_struct && !edge.is_boxed)?;
        let text = json.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        let text = text.filter(|it| !it.contains('\\'));
        match (&ty.form, json) {
            (Form::Bool, _) => json.parse::<bool>().ok().map(|flag| quote!(#flag)),
            (Form::Integer { .. }, _) => Some(syntax::integer(json.parse::<i32>().ok()?.into())),
            (Form::Float { .. }, _) => json.parse().ok().map(syntax::float),
            (Form::Text, _) => {
                let text = self.literal(text?);
                let step = self.side.map(|side| side.step("default_text", text.clone()));
                Some(step.map_or(quote!(#text.into()), |step| quote!(#step?)))
            }
            (Form::Words(words), _) => {
                let word = words.iter().find(|word| Some(&*word.text) == text)?;
                let (name, variant) = (spell::name(plan, id), ident::token(&word.variant));
                Some(quote!(#name::#variant))
            }
            (Form::Nullable(_), "null") => Some(quote!(None)),
            (Form::Nullable(inner), _) => self.constant(*inner, json).map(|it| quote!(Some(#it))),
            (Form::List(..), "[]") | (Form::Map(..), "{}") => Some(quote!(Default::default())),
            _ => None,
        }
    }

    /// `text`, which is a default or its JSON, as a `&'static str`. A long one is written only once.
    fn literal(&mut self, text: &str) -> TokenStream {
        if text.len() <= MAX_REPEATED_BYTES {
            return quote!(#text);
        }
        self.registry.item(Section::Strings, Job::Default(text.to_owned()), "long")
    }
}
