//! The constants for branches that the runtime tries in turn, with what tells them apart.

use jsonm_parse::pattern::{Outline, TagValues};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Job, Registry, Section, Side, syntax};
use crate::{
    ident,
    plan::{
        check::CheckId,
        strategy::{Rival, SharedTag, Trial, Vetting},
    },
};

pub(super) struct Trials<'a, 'p> {
    pub registry: &'a mut Registry<'p>,
    pub side: Side,
}

impl Trials<'_, '_> {
    pub fn constant(mut self, trial: &Trial, name: &Ident) -> TokenStream {
        let (test, expected) = (self.test_type(), &trial.expected);
        let branches = trial.rivals.iter().map(|rival| self.branch(rival));
        let mut union = quote!(Union::<#test>::new(&[#(#branches),*], #expected));
        union.extend(trial.is_exclusive.then(|| quote!(.exclusive())));
        union.extend(match (self.side, trial.vetting) {
            (Side::Value, _) | (_, Vetting::Never) => quote!(),
            (_, Vetting::First) => quote!(.vetted()),
            (_, Vetting::OnFailure) => quote!(.vetted_on_failure()),
        });
        union.extend(trial.shared_tag.as_ref().map(|tag| self.tagged(tag)));
        quote!(pub const #name: Union<#test> = #union;)
    }

    /// The constant for the entries of an ambiguous array.
    pub fn entries(mut self, entries: &[Rival], name: &Ident) -> TokenStream {
        let (test, checks) = (self.test_type(), &self.registry.plan.checks);
        let expected = entries.iter().map(|entry| checks.expected(entry.check));
        let branches = entries.iter().map(|entry| self.branch(entry));
        quote!(pub const #name: &[(Branch<#test>, &str)] = &[#((#branches, #expected)),*];)
    }

    /// The type of a pointer to a check.
    fn test_type(&self) -> TokenStream {
        self.side.either(quote!(Scan), quote!(Check))
    }

    fn tagged(&mut self, tag: &SharedTag) -> TokenStream {
        let SharedTag { key, expected, listing, unlisted, without_key } = tag;
        let lists = listing.iter().map(|it| it.0.clone());
        let lookup = self.registry.tags(lists, &ident::snake(key, "tag"));
        let list = |branches: &[usize]| {
            let branches = branches.iter().copied().map(syntax::number);
            quote!(&[#(#branches),*])
        };
        let (key, listing) = (one_key(self.registry, key), listing.iter().map(|it| list(&it.1)));
        let (unlisted, without_key) = (list(unlisted), list(without_key));
        quote!(.tagged(&rt::SharedTag::new(#key, #expected, #lookup, &[#(#listing),*], #unlisted, #without_key)))
    }

    fn branch(&mut self, rival: &Rival) -> TokenStream {
        let own = self.test_and_outline(rival.check, &rival.outline);
        let probes = rival.probes.iter().map(|(at, check, outline)| {
            let at = at.map(syntax::number).map_or(quote!(MANY), |at| quote!(#at));
            let rest = self.test_and_outline(*check, outline);
            quote!(Probe::new(#at, #rest))
        });
        quote!(Branch::new(#own, &[#(#probes),*]))
    }

    fn test_and_outline(&mut self, check: CheckId, outline: &Outline) -> TokenStream {
        let is_plain = outline.keys.is_empty() && outline.tags.is_empty();
        let name = if is_plain { "plain" } else { self.registry.plan.checks.name(check) };
        let test = self.registry.test(self.side, check);
        let outline = self.registry.item(Section::Unions, Job::Outline(outline.clone()), name);
        quote!(#test, &#outline)
    }
}

/// A `&Keys` of the tag `key` alone.
pub(super) fn one_key(registry: &mut Registry<'_>, key: &str) -> TokenStream {
    registry.keys(vec![key.to_owned()], &ident::snake(key, "tag"))
}

pub(super) fn outline_constant(outline: &Outline, name: &Ident) -> TokenStream {
    let Outline { kinds, keys, required, tags } = outline;
    let (kinds, required) = (kinds.iter().map(syntax::kind), syntax::number(*required));
    let tags = tags.iter().map(|TagValues { key, values, is_binding }| {
        let values = values.iter().map(syntax::tag);
        quote!((#key, &[#(#values),*], #is_binding))
    });
    quote!(pub const #name: Outline = Outline::new(&[#(#kinds),*], &[#(#keys),*], #required, &[#(#tags),*]);)
}
