//! The function that tells whether a key passes a check.

use jsonm_parse::pattern::{Kind, StringTest};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::Registry,
    plan::check::{Check, CheckId},
};

pub(in crate::emit) fn test(registry: &mut Registry<'_>, id: CheckId, name: &Ident) -> TokenStream {
    let checks = &registry.plan.checks;
    let takes_strings = checks.kinds(id).has(Kind::String);
    let tests = checks[id].children().into_iter().filter(|_| takes_strings);
    let passes: Vec<_> =
        tests.map(|it| registry.key_test(it)).map(|it| quote!(#it(text)?)).collect();
    let verdict = match &checks[id] {
        _ if !takes_strings => quote!(false),
        Check::Any | Check::Vetted | Check::OfKind(_) | Check::Unique | Check::Size(_) => {
            quote!(true)
        }
        Check::String(test) => match (test, registry.string_test(test, checks.name(id))) {
            (_, (test, true)) => quote!(#test(text)?),
            (StringTest::Regex(_), (test, _)) => quote!(#test(text)),
            (_, (test, _)) => quote!({ let test: fn(&str) -> bool = #test; test(text) }),
        },
        Check::Words(words) => {
            let lookup = registry.words(words.clone(), checks.name(id));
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
