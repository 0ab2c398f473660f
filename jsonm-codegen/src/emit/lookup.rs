//! Tests of decoded strings, and look-ups of keys, words and tags. Texts and values share them.

use std::iter::repeat;

use jsonm_parse::{
    pattern::{Presence, StringTest, Tag},
    regex::Regex,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{
    registry::{Job, Registry, Section},
    syntax,
};
use crate::plan::{
    check::{CheckId, Checks, Object},
    strategy::Others,
    switch::{self, Switch},
};

/// A function or closure from `&str` to a `bool`, and whether that comes in an `Option`.
pub(super) fn string_test(
    registry: &mut Registry<'_>,
    test: &StringTest,
    name: &str,
) -> (TokenStream, bool) {
    let function = match test {
        StringTest::Regex(regex) => return registry.regex(regex, name),
        StringTest::Format(format) => {
            let function = format_ident!("is_{}", format.name());
            quote!(rt::#function)
        }
        StringTest::Literal(literal) => quote!(|text| text == #literal),
        StringTest::Length(count) => {
            let bounds = syntax::bounds(*count);
            quote!(|text| rt::has_length(text, #bounds))
        }
    };
    (function, false)
}

/// The function that gives the index of a string among `texts`.
pub(super) fn words(registry: &mut Registry<'_>, texts: Vec<String>, name: &str) -> TokenStream {
    registry.item(Section::Strings, Job::TextLookup(texts, Vec::new()), name)
}

/// The function that gives the index of the one of `lists` that has a tag.
pub(super) fn tags(
    registry: &mut Registry<'_>,
    lists: impl Iterator<Item = Vec<Tag>>,
    name: &str,
) -> TokenStream {
    registry.item(Section::Strings, Job::TagLookup(lists.collect()), name)
}

/// A `&Keys`.
pub(super) fn keys(registry: &mut Registry<'_>, keys: Vec<String>, name: &str) -> TokenStream {
    let path = registry.item(Section::Keys, Job::Keys(keys), name);
    quote!(&#path)
}

/// The members of an object, as its look-ups see them.
#[derive(Clone, Copy)]
pub(super) struct Members<'a> {
    pub object: &'a Object,
    pub others: Others,
    /// The name and the description of its check.
    name: &'a str,
    pub expected: &'a str,
}

impl<'a> Members<'a> {
    pub fn new(checks: &'a Checks, id: CheckId, object: &'a Object, others: Others) -> Self {
        Self { object, others, name: checks.name(id), expected: checks.expected(id) }
    }

    /// From a key to the number of its member. One that is skipped or refused is `OTHER`.
    pub fn lookup(self, registry: &mut Registry<'_>) -> TokenStream {
        let job = Job::TextLookup(self.object.keys(), rules(self.object, self.others));
        registry.item(Section::Keys, job, self.name)
    }

    /// A `&Keys` of the fields.
    pub fn keys(self, registry: &mut Registry<'_>) -> TokenStream {
        keys(registry, self.object.keys(), self.name)
    }

    /// `bits, &keys`, for the required keys, if there are any.
    pub fn required(self, registry: &mut Registry<'_>) -> Option<TokenStream> {
        let (bits, keys) = (bits(self.object, Presence::Required)?, self.keys(registry));
        Some(quote!(#bits, #keys))
    }

    /// Their `Table`. Objects that differ only in their values share one.
    pub fn table(self, registry: &mut Registry<'_>) -> TokenStream {
        let mut object = self.object.clone();
        object.fields.iter_mut().for_each(|field| field.check = CheckId(0));
        object.rules.iter_mut().for_each(|rule| rule.1 = CheckId(0));
        let job = Job::Table(object, self.others, self.expected.to_owned());
        registry.item(Section::Keys, job, self.name)
    }
}

/// The regexes of the rules of `object` that a key is looked up among.
fn rules(object: &Object, others: Others) -> Vec<Option<Regex>> {
    object.rules.iter().filter(|_| others != Others::Skipped).map(|rule| rule.0.clone()).collect()
}

/// An array of `u64` with a bit for each field that has this `presence`, if any has.
fn bits(object: &Object, presence: Presence) -> Option<TokenStream> {
    let flags = object.flags(presence);
    let chunk = |flags: &[bool]| flags.iter().rfold(0, |bits, &flag| bits << 1 | u64::from(flag));
    let chunks = flags.chunks(64).map(chunk).map(syntax::hex);
    flags.contains(&true).then(|| quote!([#(#chunks),*]))
}

pub(super) fn table_constant(
    registry: &mut Registry<'_>,
    object: &Object,
    others: Others,
    expected: &str,
    name: &Ident,
) -> TokenStream {
    let stem = name.to_string().to_ascii_lowercase().replace("_table", "");
    let (keys, allowed) = (keys(registry, object.keys(), &stem), &object.allowed_keys);
    let slots = syntax::number((2 * object.fields.len() + 1).next_power_of_two());
    let refusal =
        if others == Others::Refused { quote!(Refused(#allowed)) } else { quote!(Skipped) };
    let mut table =
        quote!(Table::new(#keys, &rt::slots::<#slots>(#keys), Others::#refusal, #expected));
    table.extend(bits(object, Presence::Required).map(|bits| quote!(.requiring(&#bits))));
    table.extend(bits(object, Presence::Forbidden).map(|bits| quote!(.forbidding(&#bits))));
    let rules = rules(object, others);
    if !rules.is_empty() {
        let job = Job::TextLookup(Vec::new(), rules);
        let lookup = registry.item(Section::Keys, job, &format!("{stem}_rule"));
        table.extend(quote!(.with_rules(#lookup)));
    }
    quote!(pub const #name: Table = #table;)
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
    let stem = format_ident!("{}_key", name).to_string();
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
    let mut arms = Vec::new();
    if let Some(integers) = switch::searched_integers(lists) {
        let integers = integers.into_iter().map(syntax::integer);
        arms.push(quote!(Tag::Integer(integer) => (&[#(#integers),*]).binary_search(&integer).unwrap_or(OTHER)));
    } else {
        let (mut texts, mut results) = (Vec::new(), Vec::new());
        for (tag, index) in lists.iter().zip(0..).flat_map(|(tags, at)| tags.iter().zip(repeat(at)))
        {
            if let Tag::String(text) = tag {
                texts.push(text.clone());
                results.push(index);
            } else {
                let (tag, index) = (syntax::tag(tag), syntax::number(index));
                arms.push(quote!(#tag => #index));
            }
        }
        let found = (!texts.is_empty()).then(|| found(&switch::plan(&texts), &texts, &results));
        arms.extend(found.map(|found| quote!(Tag::String(text) => #found)));
    }
    quote!(#[inline] pub fn #name(tag: Tag<'_>) -> usize { match tag { #(#arms,)* _ => OTHER } })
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
