//! Tests of decoded strings, and look-ups of keys, words and tags. Texts and values share them.

use jsonm_parse::{
    pattern::{Kind, NumberSet, Presence, StringTest, Tag},
    regex::Regex,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{
    emitter::{Emitter, Job, Lookup, Section},
    regex, syntax,
};
use crate::plan::{
    check::{Check, CheckId, Object},
    regex::RegexPlan,
    strategy::Others,
    switch::{self, Switch},
};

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

    /// The function that gives the index of a string among `texts`.
    pub(super) fn word_lookup(&mut self, texts: Vec<String>, name: &str) -> TokenStream {
        self.item(Section::Strings, Job::Lookup(Lookup::Text { texts, rules: Vec::new() }), name)
    }

    /// From a key to the number of its member. One that is skipped or refused is `OTHER`.
    pub(super) fn key_lookup(
        &mut self,
        object: &Object,
        others: Others,
        name: &str,
    ) -> TokenStream {
        self.item(
            Section::Keys,
            Job::Lookup(Lookup::Text { texts: object.keys(), rules: rules(object, others) }),
            name,
        )
    }

    /// A `&Keys` of the fields of `object`.
    pub(super) fn key_list(&mut self, object: &Object, name: &str) -> TokenStream {
        let path = self.item(Section::Keys, Job::Keys(object.keys()), name);
        quote!(&#path)
    }

    /// `bits, &keys`, for the required keys of `object`, if it has any.
    pub(super) fn required_keys(&mut self, object: &Object, name: &str) -> Option<TokenStream> {
        let flags = object.flags(Presence::Required);
        flags.contains(&true).then(|| {
            let (bits, keys) = (syntax::bits(&flags), self.key_list(object, name));
            quote!(#bits, #keys)
        })
    }

    /// The `Table` of `object`, which `id` checks.
    pub(super) fn table(&mut self, object: &Object, others: Others, id: CheckId) -> TokenStream {
        // Objects that differ only in their values share a table.
        let mut object = object.clone();
        let checks = object
            .fields
            .iter_mut()
            .map(|it| &mut it.check)
            .chain(object.rules.iter_mut().map(|it| &mut it.1));
        checks.for_each(|check| *check = CheckId(0));
        self.item(
            Section::Keys,
            Job::Table(object, others, self.checks.expected(id).to_owned()),
            self.checks.name(id),
        )
    }

    pub(super) fn table_constant(
        &mut self,
        object: &Object,
        others: Others,
        expected: &str,
        name: &Ident,
    ) -> TokenStream {
        let stem = name.to_string().to_ascii_lowercase().replace("_table", "");
        let (keys, allowed) = (self.key_list(object, &stem), &object.allowed_keys);
        let slots = syntax::number((2 * object.fields.len() + 1).next_power_of_two());
        let refusal = if others == Others::Refused {
            quote!(Others::Refused(#allowed))
        } else {
            quote!(Others::Skipped)
        };
        let [requiring, forbidding] =
            [(Presence::Required, quote!(requiring)), (Presence::Forbidden, quote!(forbidding))]
                .map(|(presence, method)| {
                    let flags = object.flags(presence);
                    flags
                        .contains(&true)
                        .then(|| syntax::bits(&flags))
                        .map(|bits| quote!(.#method(&#bits)))
                });
        let rules = Some(rules(object, others)).filter(|rules| !rules.is_empty()).map(|rules| {
            let lookup = self.item(
                Section::Keys,
                Job::Lookup(Lookup::Text { texts: Vec::new(), rules }),
                &format!("{stem}_rule"),
            );
            quote!(.with_rules(#lookup))
        });
        quote!(pub const #name: Table = Table::new(#keys, &rt::slots::<#slots>(#keys), #refusal, #expected) #requiring #forbidding #rules;)
    }

    /// The function that tells whether a key passes `id`.
    pub(super) fn key_test(&mut self, id: CheckId) -> TokenStream {
        self.item(
            Section::Keys,
            Job::KeyTest(id),
            &format!("is_{}", self.checks.name(id).trim_start_matches('_')),
        )
    }

    pub(super) fn key_test_function(&mut self, id: CheckId, name: &Ident) -> TokenStream {
        let checks = self.checks;
        let passes: Vec<_> = match checks.kinds(id).has(Kind::String) {
            true => checks[id]
                .children()
                .into_iter()
                .map(|it| self.key_test(it))
                .map(|it| quote!(#it(text)?))
                .collect(),
            false => Vec::new(),
        };
        let verdict = match &checks[id] {
            _ if !checks.kinds(id).has(Kind::String) => quote!(false),
            Check::Any | Check::Vetted | Check::OfKind(_) | Check::Unique | Check::Size(_) => {
                quote!(true)
            }
            Check::String(StringTest::Regex(regex)) => {
                let (test, has_budget) = self.regex(regex, checks.name(id));
                if has_budget { quote!(#test(text)?) } else { quote!(#test(text)) }
            }
            Check::String(test) => {
                let test = self.string_test(test, checks.name(id));
                quote!({ let test: fn(&str) -> bool = #test; test(text) })
            }
            Check::Words(words) => {
                let lookup = self.word_lookup(words.clone(), checks.name(id));
                quote!(#lookup(text) != OTHER)
            }
            Check::Or(_) => quote!(#(#passes)||*),
            Check::One(_) => quote!(#(usize::from(#passes))+* == 1),
            // A key is not converted, so the application's code does not see it.
            Check::And(_) | Check::Custom(..) => quote!(#(#passes)&&*),
            Check::Xor(_) => quote!(#(#passes)^*),
            Check::Not(_) => quote!(!#(#passes)*),
            Check::If { .. } => {
                let (test, then, otherwise) = (&passes[0], &passes[1], &passes[2]);
                quote!(if #test { #then } else { #otherwise })
            }
            Check::Null
            | Check::Bool(_)
            | Check::Number(_)
            | Check::Multiple(..)
            | Check::Array(_)
            | Check::Contains(..)
            | Check::Object(_)
            | Check::Groups(_)
            | Check::Keys(_)
            | Check::Unclaimed { .. }
            | Check::Macro(_) => quote!(false),
        };
        quote!(#[inline] pub fn #name(text: &str) -> Option<bool> { Some(#verdict) })
    }

    pub(super) fn lookup_function(&mut self, lookup: &Lookup, name: &Ident) -> TokenStream {
        match lookup {
            Lookup::Text { texts, rules } => {
                let body = self.text_lookup(texts, rules, name);
                quote!(#[cfg_attr(not(debug_assertions), inline(always))] pub fn #name(text: &str) -> usize { #body })
            }
            Lookup::Tag(lists) => {
                let arms = tag_arms(lists);
                quote!(#[inline] pub fn #name(tag: Tag<'_>) -> usize { match tag { #(#arms,)* _ => OTHER } })
            }
        }
    }

    fn text_lookup(
        &mut self,
        texts: &[String],
        rules: &[Option<Regex>],
        name: &Ident,
    ) -> TokenStream {
        let named = found(&switch::plan(texts), texts, &Vec::from_iter(0..texts.len()));
        if rules.is_empty() {
            return named;
        }
        let mut body = TokenStream::new();
        if !texts.is_empty() {
            body = quote!(let named = #named; if named != OTHER { return named; });
        }
        let name = format!("{}_key", name.to_string().trim_start_matches("r#"));
        for (rule, member) in rules.iter().zip(texts.len()..) {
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
}

/// The regexes of the rules of `object` that a key is looked up among.
fn rules(object: &Object, others: Others) -> Vec<Option<Regex>> {
    object.rules.iter().filter(|_| others != Others::Skipped).map(|rule| rule.0.clone()).collect()
}

/// The arms that give the index of the one of `lists` that has a tag.
fn tag_arms(lists: &[Vec<Tag>]) -> Vec<TokenStream> {
    let integer = |tags: &Vec<Tag>| match tags[..] {
        [Tag::Integer(integer)] => Some(integer),
        _ => None,
    };
    let integers = lists.iter().map(integer).collect::<Option<Vec<_>>>();
    if let Some(integers) =
        integers.filter(|it| it.len() > NumberSet::MAX_COMPARED && it.is_sorted())
    {
        let integers = integers.into_iter().map(syntax::integer);
        return vec![
            quote!(Tag::Integer(integer) => (&[#(#integers),*]).binary_search(&integer).unwrap_or(OTHER)),
        ];
    }
    let (mut texts, mut results, mut arms) = (Vec::new(), Vec::new(), Vec::new());
    for (index, tags) in lists.iter().enumerate() {
        let result = syntax::number(index);
        for tag in tags {
            match tag {
                Tag::Bool(flag) => arms.push(quote!(Tag::Bool(#flag) => #result)),
                Tag::Integer(integer) => {
                    let integer = syntax::integer(*integer);
                    arms.push(quote!(Tag::Integer(#integer) => #result));
                }
                Tag::String(text) => {
                    texts.push(text.clone());
                    results.push(index);
                }
            }
        }
    }
    if !texts.is_empty() {
        let found = found(&switch::plan(&texts), &texts, &results);
        arms.push(quote!(Tag::String(text) => #found));
    }
    arms
}

/// An expression for the result that goes with `text` among `texts`, or `OTHER`.
fn found(plan: &Switch, texts: &[String], results: &[usize]) -> TokenStream {
    let (subject, arms): (_, Vec<_>) = match plan {
        Switch::Compare(group) => {
            let arm = |&index: &usize| {
                let (text, result) = (&texts[index], syntax::number(results[index]));
                quote!(#text => #result)
            };
            (quote!(text), group.iter().map(arm).collect())
        }
        Switch::Length(arms) => {
            let arm = |(len, inner): &(usize, Switch)| {
                let (len, inner) = (syntax::number(*len), found(inner, texts, results));
                quote!(#len => #inner)
            };
            (quote!(text.len()), arms.iter().map(arm).collect())
        }
        Switch::Byte(at, arms) => {
            let arm = |(byte, inner): &(u8, Switch)| {
                let (byte, inner) = (Literal::byte_character(*byte), found(inner, texts, results));
                quote!(#byte => #inner)
            };
            let at = syntax::number(*at);
            (quote!(text.as_bytes()[#at]), arms.iter().map(arm).collect())
        }
    };
    quote!(match #subject { #(#arms,)* _ => OTHER })
}
