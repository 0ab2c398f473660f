//! Tests of decoded strings, and look-ups of keys, words and tags. Texts and values share them.

use jsonm_parse::{
    pattern::{Count, Operator, Presence, StringTest},
    regex::Regex,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{
    emitter::{Emitter, Job, Section},
    regex, syntax,
    union::Side,
};
use crate::plan::{
    check::{Group, Object},
    dispatch::Tag,
    regex::RegexPlan,
    wording,
    words::{self, Switch},
};

/// A function that gives a number, or `OTHER`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Lookup {
    /// Of a string: the index of the word that it is, or counting on, of the first rule that takes it.
    Text { words: Vec<String>, rules: Vec<Option<Regex>> },
    /// Of a tag: the index of the list that has it.
    Tag(Vec<Vec<Tag>>),
}

impl Emitter<'_> {
    /// The function for `regex`, and whether it returns an `Option<bool>`.
    pub(super) fn regex(&mut self, regex: &Regex, name: &str) -> (TokenStream, bool) {
        if !self.regexes.contains_key(regex) {
            let (plan, (name, path)) = (RegexPlan::new(regex), self.claim(Section::Strings, name));
            self.add(Section::Strings, regex::matcher(&name, &plan));
            self.regexes.insert(regex.clone(), (path, plan.has_budget()));
        }
        self.regexes[regex].clone()
    }

    /// A function or closure from `&str` to a `Verdict`.
    pub(super) fn string_test(&mut self, test: &StringTest, name: &str) -> TokenStream {
        match test {
            StringTest::Regex(regex) => self.regex(regex, name).0,
            StringTest::Format(format) => {
                let function = format_ident!("is_{}", format.name());
                quote!(rt::#function)
            }
            StringTest::Literal(literal) => quote!(|text| text == #literal),
            StringTest::Length(count) => {
                let bounds = syntax::bounds(*count);
                quote!(|text| rt::has_length(text, #bounds))
            }
        }
    }

    pub(super) fn word_lookup(&mut self, words: Vec<String>, name: &str) -> TokenStream {
        self.item(Section::Strings, Job::Lookup(Lookup::Text { words, rules: Vec::new() }), name)
    }

    /// From a key to the number of its member. The wildcard of an open object is `OTHER`.
    pub(super) fn key_lookup(&mut self, object: &Object, name: &str) -> TokenStream {
        let words = object.fields.iter().map(|field| field.key.clone()).collect();
        let rules = object.rules.iter().filter(|_| !self.checks.is_open(object));
        let rules = rules.map(|rule| rule.0.clone()).collect();
        self.item(Section::Keys, Job::Lookup(Lookup::Text { words, rules }), name)
    }

    /// A `&Keys` of the fields of `object`.
    pub(super) fn key_list(&mut self, object: &Object, name: &str) -> TokenStream {
        let keys = object.fields.iter().map(|field| field.key.clone()).collect();
        let path = self.item(Section::Keys, Job::Keys(keys), name);
        quote!(&#path)
    }

    /// `bits, &keys`, for the required keys of `object`, if it has any.
    pub(super) fn required_keys(&mut self, object: &Object, name: &str) -> Option<TokenStream> {
        let flags: Vec<_> =
            object.fields.iter().map(|it| it.presence == Presence::Required).collect();
        flags.contains(&true).then(|| {
            let (bits, keys) = (syntax::bits(&flags), self.key_list(object, name));
            quote!(#bits, #keys)
        })
    }

    pub(super) fn lookup_function(&mut self, lookup: &Lookup, name: &Ident) -> TokenStream {
        match lookup {
            Lookup::Text { words, rules } => {
                let body = self.text_lookup(words, rules, name);
                quote!(#[inline] pub fn #name(text: &str) -> usize { #body })
            }
            Lookup::Tag(lists) => {
                let (mut words, mut results, mut arms) = (Vec::new(), Vec::new(), Vec::new());
                for (index, tags) in lists.iter().enumerate() {
                    let result = syntax::number(index);
                    for tag in tags {
                        match tag {
                            Tag::Bool(flag) => arms.push(quote!(Tag::Bool(#flag) => #result)),
                            Tag::Integer(integer) => {
                                let integer = syntax::integer(*integer);
                                arms.push(quote!(Tag::Integer(#integer) => #result));
                            }
                            Tag::String(word) => {
                                words.push(word.clone());
                                results.push(index);
                            }
                        }
                    }
                }
                if !words.is_empty() {
                    let found = switch(&words::plan(&words), &words, &results);
                    arms.push(quote!(Tag::String(text) => #found));
                }
                quote!(pub fn #name(tag: Tag<'_>) -> usize { match tag { #(#arms,)* _ => OTHER } })
            }
        }
    }

    fn text_lookup(
        &mut self,
        words: &[String],
        rules: &[Option<Regex>],
        name: &Ident,
    ) -> TokenStream {
        let named = switch(&words::plan(words), words, &Vec::from_iter(0..words.len()));
        if rules.is_empty() {
            return named;
        }
        let mut body = TokenStream::new();
        if !words.is_empty() {
            body = quote!(let named = #named; if named != OTHER { return named; });
        }
        let name = format!("{}_key", name.to_string().trim_start_matches("r#"));
        for (rule, member) in rules.iter().zip(words.len()..) {
            let member = syntax::number(member);
            body.extend(match rule.as_ref().map(|regex| self.regex(regex, &name)) {
                None => return quote!(#body #member),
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
        quote!(#body OTHER)
    }

    /// The arguments of `groups`, from the groups up to the closure that tests a member.
    pub(super) fn group_arguments(
        &mut self,
        side: Side,
        groups: &[Group],
        name: &str,
    ) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let takers = groups.iter().map(|group| match &group.pairs[..] {
            [(_, StringTest::Literal(key), _)] if group.count == Count::ONE => {
                quote!(Group::required(#key))
            }
            _ => {
                let (bounds, lack) =
                    (syntax::bounds(group.count), wording::enough_members(self.checks, group));
                quote!(Group::new(#bounds, #lack))
            }
        });
        let takers: Vec<_> = takers.collect();
        let mut arms = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            let mut steps = Vec::new();
            for (operator, key, check) in &group.pairs {
                let key = match key {
                    StringTest::Literal(literal) => quote!(key == #literal &&),
                    StringTest::Length(Count::ANY) => quote!(),
                    test => {
                        let test = self.string_test(test, &format!("{name}_key"));
                        quote!(#state.decided(#value (#test)(key))? &&)
                    }
                };
                let function = self.test(side, *check);
                let pair = quote!(#key #state.passes(#value #function)?);
                steps.push(match operator {
                    _ if group.pairs.len() == 1 => pair,
                    _ if steps.is_empty() => quote!(let mut accepts = #pair;),
                    Operator::And => quote!(accepts = accepts && #pair;),
                    Operator::Or => quote!(accepts = accepts || #pair;),
                    Operator::Xor => quote!(accepts ^= #pair;),
                });
            }
            let result = (steps.len() > 1).then(|| quote!(accepts));
            arms.push((index, quote!({ #(#steps)* #result })));
        }
        let arms = syntax::numbered_arms(arms);
        quote!(&[#(#takers),*], |#state, group, key, #value| Ok(match group { #arms _ => false }))
    }
}

/// An expression for the result that goes with `text` among `words`, or `OTHER`.
pub(super) fn switch(plan: &Switch, words: &[String], results: &[usize]) -> TokenStream {
    let (subject, arms): (_, Vec<_>) = match plan {
        Switch::Compare(group) => {
            let arm = |&index: &usize| {
                let (word, result) = (&words[index], syntax::number(results[index]));
                quote!(#word => #result)
            };
            (quote!(text), group.iter().map(arm).collect())
        }
        Switch::Length(arms) => {
            let arm = |(len, inner): &(usize, Switch)| {
                let (len, inner) = (syntax::number(*len), switch(inner, words, results));
                quote!(#len => #inner)
            };
            (quote!(text.len()), arms.iter().map(arm).collect())
        }
        Switch::Byte(at, arms) => {
            let arm = |(byte, inner): &(u8, Switch)| {
                let (byte, inner) = (Literal::byte_character(*byte), switch(inner, words, results));
                quote!(#byte => #inner)
            };
            let at = syntax::number(*at);
            (quote!(text.as_bytes()[#at]), arms.iter().map(arm).collect())
        }
    };
    quote!(match #subject { #(#arms,)* _ => OTHER })
}
