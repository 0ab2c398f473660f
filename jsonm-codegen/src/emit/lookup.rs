//! Look-ups of keys, words and tags. Texts and values share them.

use jsonm_parse::{
    pattern::{Presence, Tag},
    regex::Regex,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::{Job, Registry, Section, syntax};
use crate::plan::{
    check::{CheckId, Object},
    strategy::Others,
    switch::{self, Switch},
};

/// Asks for the look-ups of an object's members.
pub(super) struct Members<'a, 'p> {
    pub registry: &'a mut Registry<'p>,
    pub object: &'a Object,
    pub others: Others,
    /// The name and the description of the object's check.
    pub name: &'a str,
    pub expected: &'a str,
}

impl<'a, 'p> Members<'a, 'p> {
    pub fn new(
        registry: &'a mut Registry<'p>,
        id: CheckId,
        object: &'a Object,
        others: Others,
    ) -> Self {
        let checks = &registry.plan.checks;
        Self { registry, object, others, name: checks.name(id), expected: checks.expected(id) }
    }

    /// From a key to the number of its member. One that is skipped or refused is `OTHER`.
    pub fn lookup(&mut self) -> TokenStream {
        let job = Job::TextLookup(self.object.keys(), self.rules());
        self.registry.item(Section::Keys, job, self.name)
    }

    /// A `&Keys` of the fields.
    pub fn keys(&mut self) -> TokenStream {
        self.registry.keys(self.object.keys(), self.name)
    }

    /// `bits, &keys`, for the required keys, if there are any.
    pub fn required(&mut self) -> Option<TokenStream> {
        let (bits, keys) = (self.bits(Presence::Required)?, self.keys());
        Some(quote!(#bits, #keys))
    }

    /// Their `Table`. Objects that differ only in their values share one.
    pub fn table(&mut self) -> TokenStream {
        let mut object = self.object.clone();
        object.fields.iter_mut().for_each(|field| field.check = CheckId(0));
        object.rules.iter_mut().for_each(|rule| rule.1 = CheckId(0));
        let job = Job::Table(object, self.others, self.expected.to_owned());
        self.registry.item(Section::Keys, job, self.name)
    }

    /// The constant for that.
    pub fn table_constant(mut self, name: &Ident) -> TokenStream {
        let (keys, Self { object, others, expected, .. }) = (self.keys(), &self);
        let slots = syntax::number((2 * object.fields.len() + 1).next_power_of_two());
        let allowed = &object.allowed_keys;
        let refusal =
            if *others == Others::Refused { quote!(Refused(#allowed)) } else { quote!(Skipped) };
        let mut table =
            quote!(Table::new(#keys, &rt::slots::<#slots>(#keys), Others::#refusal, #expected));
        table.extend(self.bits(Presence::Required).map(|bits| quote!(.requiring(&#bits))));
        table.extend(self.bits(Presence::Forbidden).map(|bits| quote!(.forbidding(&#bits))));
        let rules = self.rules();
        if !rules.is_empty() {
            let job = Job::TextLookup(Vec::new(), rules);
            let lookup = self.registry.item(Section::Keys, job, &format!("{}_rule", self.name));
            table.extend(quote!(.with_rules(#lookup)));
        }
        quote!(pub const #name: Table = #table;)
    }

    /// How many `u64`s hold a bit for each field.
    pub fn bit_count(&self) -> Literal {
        syntax::number(self.object.fields.len().div_ceil(64))
    }

    /// Those, with the bits of the fields that have this `presence`, if any has.
    fn bits(&self, presence: Presence) -> Option<TokenStream> {
        let flags = self.object.flags(presence);
        let chunk = |flags: &[bool]| flags.iter().rfold(0, |bits, &it| bits << 1 | u64::from(it));
        let chunks = flags.chunks(64).map(chunk).map(syntax::hex);
        flags.contains(&true).then(|| quote!([#(#chunks),*]))
    }

    /// The regexes of the rules that a key is looked up among.
    fn rules(&self) -> Vec<Option<Regex>> {
        let rules = self.object.rules.iter().filter(|_| self.others != Others::Skipped);
        rules.map(|rule| rule.0.clone()).collect()
    }
}

pub(super) fn text_function(
    registry: &mut Registry<'_>,
    texts: &[String],
    rules: &[Option<Regex>],
    name: &Ident,
) -> TokenStream {
    let function = |body: TokenStream| quote!(#[cfg_attr(not(debug_assertions), inline(always))] pub fn #name(text: &str) -> usize { #body });
    let named = found(&switch::plan(texts), texts, &Vec::from_iter(0..texts.len()));
    let mut body = match (texts, rules) {
        (_, []) => return function(named),
        ([], _) => quote!(),
        _ => quote!(let named = #named; if named != OTHER { return named; }),
    };
    let stem = format!("{}_key", name.unraw());
    for (rule, member) in rules.iter().zip((texts.len()..).map(syntax::number)) {
        body.extend(match rule.as_ref().map(|regex| registry.regex(regex, &stem)) {
            None => return function(quote!(#body #member)),
            Some((test, false)) => quote!(if #test(text) { return #member; }),
            Some((test, true)) => quote! {
                match #test(text) {
                    Some(true) => return #member,
                    Some(false) => {}
                    None => return UNDECIDED,
                }
            },
        });
    }
    function(quote!(#body OTHER))
}

pub(super) fn tag_function(lists: &[Vec<Tag>], name: &Ident) -> TokenStream {
    let arms = tag_arms(lists);
    quote!(#[inline] pub fn #name(tag: Tag<'_>) -> usize { match tag { #arms _ => OTHER } })
}

fn tag_arms(lists: &[Vec<Tag>]) -> TokenStream {
    if let Some(integers) = switch::searched_integers(lists) {
        let integers = integers.into_iter().map(syntax::integer);
        return quote!(Tag::Integer(integer) => (&[#(#integers),*]).binary_search(&integer).unwrap_or(OTHER),);
    }
    let (mut texts, mut results, mut arms) = (Vec::new(), Vec::new(), TokenStream::new());
    for (index, tags) in lists.iter().enumerate() {
        for tag in tags {
            if let Tag::String(text) = tag {
                texts.push(text.clone());
                results.push(index);
            } else {
                let (tag, index) = (syntax::tag(tag), syntax::number(index));
                arms.extend(quote!(#tag => #index,));
            }
        }
    }
    let found = (!texts.is_empty()).then(|| found(&switch::plan(&texts), &texts, &results));
    arms.extend(found.map(|found| quote!(Tag::String(text) => #found,)));
    arms
}

/// An expression for the result that goes with `text` among `texts`, or `OTHER`.
fn found(plan: &Switch, texts: &[String], results: &[usize]) -> TokenStream {
    let inner = |plan: &Switch| found(plan, texts, results);
    match plan {
        Switch::Compare(group) => {
            let results = group.iter().map(|&index| syntax::number(results[index]));
            let texts = group.iter().map(|&index| &texts[index]);
            quote!(match text { #(#texts => #results,)* _ => OTHER })
        }
        Switch::Length(arms) => {
            let lengths = arms.iter().map(|arm| syntax::number(arm.0));
            let bodies = arms.iter().map(|arm| inner(&arm.1));
            quote!(match text.len() { #(#lengths => #bodies,)* _ => OTHER })
        }
        Switch::Byte(at, arms) => {
            let bytes = arms.iter().map(|arm| Literal::byte_character(arm.0));
            let (at, bodies) = (syntax::number(*at), arms.iter().map(|arm| inner(&arm.1)));
            quote!(match text.as_bytes()[#at] { #(#bytes => #bodies,)* _ => OTHER })
        }
    }
}
