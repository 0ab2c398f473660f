//! Prints the places of a set, each as a `static`.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::{
    emit::{
        Registry, Section, Side,
        syntax::{self, hex},
    },
    ident::{self, Scope},
    plan::{
        check::{Check, CheckId, Checks},
        set::{self, Classes, Clues, PathTests, Patterns},
    },
};

/// A group of patterns with more chunks than this is written once, as a constant.
const MAX_INLINE_CHUNKS: usize = 3;

/// The path, within `_jsonm`, of the `Set` of the patterns with these `roots`.
pub(super) fn set(registry: &mut Registry<'_>, name: &str, roots: &[CheckId]) -> TokenStream {
    let checks = &registry.plan.checks;
    let (places, mut scope) = (&set::plan(checks, roots), Scope::default());
    let names = places.iter().map(|place| format!("AT_{}", label(place).to_ascii_uppercase()));
    let idents = names.map(|name| ident::token(&scope.claim(&name))).collect();
    let (groups, constants) = Default::default();
    let mut tables = Tables { checks, registry, places, idents, numbered: 0, groups, constants };
    let statics: TokenStream = (0..places.len()).map(|it| tables.place(it)).collect();

    let Tables { idents, numbered, constants, .. } = tables;
    let [len, chunks, place_chunks] =
        [roots.len(), roots.len().div_ceil(64), numbered.div_ceil(64)].map(syntax::number);
    let (root, (module, path)) =
        (&idents[0], registry.claim(Section::Route, &format!("{name}_set")));
    let item = quote! {
        /// A group of patterns is a list of `(n, bits)`, whose bit `i` is `Pattern::ALL[64 * n + i]`.
        pub mod #module {
            use super::*;
            use ::jsonm_runtime::v1::set::*;

            pub static SET: Set<#chunks, #place_chunks> = Set::new(#len, &#root);
            #statics
            #constants
        }
    };
    registry.add(Section::Route, item);
    quote!(#path::SET)
}

struct Tables<'a, 'p> {
    checks: &'a Checks,
    registry: &'a mut Registry<'p>,
    places: &'a [PathTests],
    idents: Vec<Ident>,
    /// How many places have their number at run time, where those of one object are adjacent.
    numbered: usize,
    groups: HashMap<Patterns, Ident>,
    constants: TokenStream,
}

impl Tables<'_, '_> {
    fn place(&mut self, index: usize) -> TokenStream {
        let place = &self.places[index];
        let accepted = place.classes.iter().map(|(&accepted, patterns)| {
            let (accepted, patterns) = (classes(accepted), self.group(patterns));
            quote!((#accepted, #patterns))
        });
        let mut value = quote!(Place::new(&[#(#accepted),*]));
        value.extend(self.literals(place));
        value.extend(self.clues(place));
        value.extend(thresholds("integers", place.integers.thresholds(), syntax::integer));
        value.extend(thresholds("floats", place.floats.thresholds(), syntax::float));
        value.extend(self.members(place));
        value.extend(self.fallbacks(place));

        let pointer: String = place.path.iter().flat_map(|key| ["/", key]).collect();
        let doc = if index == 0 { "The document." } else { &pointer.replace('\n', " ") };
        let (doc, ident) = (syntax::plain_doc(doc), &self.idents[index]);
        quote!(#doc static #ident: Place = #value;)
    }

    fn literals(&mut self, place: &PathTests) -> Option<TokenStream> {
        if place.restricted.is_empty() {
            return None;
        }
        let literals = place.literals(self.checks);
        let list = literals.keys().map(|&text| text.to_owned()).collect();
        let index = self.registry.words(list, &label(place));
        let restricted = self.group(&place.restricted);
        let accepting = literals.values().map(|accepting| self.group(accepting));
        Some(quote!(.words(#index, #restricted, &[#(#accepting),*])))
    }

    fn clues(&mut self, place: &PathTests) -> Option<TokenStream> {
        let clues = Clues::of(&place.undecided_strings, self.checks)?;
        let clued = self.group(&clues.clued);
        let each = clues.accepting.iter().map(|(clue, accepting)| {
            let (clue, accepting) = (Literal::byte_string(clue), self.group(accepting));
            quote!((#clue, #accepting))
        });
        Some(quote!(.clues(&const { Clues::new(#clued, &[#(#each),*]) })))
    }

    fn members(&mut self, place: &PathTests) -> Option<TokenStream> {
        if place.members.is_empty() && place.closed.is_empty() {
            return None;
        }
        let (name, keys) = (label(place), Vec::from_iter(place.members.keys().cloned()));
        let index = self.registry.words(keys.clone(), &format!("{name}_key"));
        let keys = self.registry.keys(keys, &name);
        let first = syntax::number(self.numbered);
        self.numbered += place.members.len();
        let idents = place.members.values().map(|&member| &self.idents[member]);
        let mut calls = quote!(.members(#keys, #index, #first, &[#(&#idents),*]));
        if !place.closed.is_empty() {
            let (places, closed) = (self.places, self.group(&place.closed));
            let accepting = place.members.values().map(|&it| self.group(&places[it].named_by));
            calls.extend(quote!(.closed(#closed, &[#(#accepting),*])));
        }
        Some(calls)
    }

    fn fallbacks(&mut self, place: &PathTests) -> TokenStream {
        let (checks, mut of_strings, mut others) = (self.checks, Vec::new(), Vec::new());
        for (&(id, tested), patterns) in &place.fallbacks {
            let patterns = self.group(patterns);
            if let Check::String(test) = &checks[id] {
                // A regex that runs out of steps has failed, as it has for its pattern alone.
                let test = match self.registry.string_test(test, checks.name(id)) {
                    (test, true) => quote!(|text| #test(text).unwrap_or(false)),
                    (test, false) => test,
                };
                of_strings.push(quote!((#test, #patterns)));
            } else {
                let [scan, check] = Side::BOTH.map(|side| self.registry.test(side, id));
                let tested = classes(tested);
                others.push(quote!((#tested, #scan, #check, #patterns)));
            }
        }
        call("string_tests", &of_strings).into_iter().chain(call("fallbacks", &others)).collect()
    }

    /// An expression of type `Patterns`.
    fn group(&mut self, patterns: &Patterns) -> TokenStream {
        if let Some(ident) = self.groups.get(patterns) {
            return quote!(#ident);
        }
        let chunks = patterns.0.iter().map(|(&chunk, &bits)| {
            let (chunk, bits) = (syntax::number(chunk), hex(bits));
            quote!((#chunk, #bits))
        });
        let list = quote!(&[#(#chunks),*]);
        if patterns.0.len() <= MAX_INLINE_CHUNKS {
            return list;
        }
        let ident = format_ident!("GROUP_{}", self.groups.len());
        self.constants.extend(quote!(const #ident: Patterns = #list;));
        self.groups.insert(patterns.clone(), ident.clone());
        quote!(#ident)
    }
}

/// The last two keys on the way to `place`, in snake case.
fn label(place: &PathTests) -> String {
    let keys = &place.path[place.path.len().saturating_sub(2)..];
    ident::snake(&keys.join(" "), if keys.is_empty() { "root" } else { "member" })
}

fn classes(classes: Classes) -> TokenStream {
    let names = classes.names().into_iter().map(ident::token);
    quote!(#(#names)|*)
}

/// The call of `method` with `tables`, if there are any.
fn thresholds<T>(
    method: &str,
    tables: impl Iterator<Item = (usize, Vec<(T, u64)>)>,
    number: fn(T) -> TokenStream,
) -> Option<TokenStream> {
    let tables = tables.map(|(chunk, thresholds)| {
        let thresholds = thresholds.into_iter().map(|(from, refusers)| {
            let (from, refusers) = (number(from), hex(refusers));
            quote!((#from, #refusers))
        });
        let chunk = syntax::number(chunk);
        quote!((#chunk, &[#(#thresholds),*]))
    });
    call(method, &Vec::from_iter(tables))
}

/// The call of `method` with a slice of `items`, if there are any.
fn call(method: &str, items: &[TokenStream]) -> Option<TokenStream> {
    let method = ident::token(method);
    (!items.is_empty()).then(|| quote!(.#method(&[#(#items),*])))
}
