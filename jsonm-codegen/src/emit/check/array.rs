//! The check of an array that is read in one pass.

use jsonm_parse::pattern::Count;
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{Registry, Side, syntax, text},
    plan::{check::Array, strategy::ElementLoop},
};

pub(super) fn text(registry: &mut Registry<'_>, array: &Array, expected: &str) -> TokenStream {
    let tests = registry.tests(Side::Text, &array.checks());
    let bodies = tests.iter().map(|test| quote!(let element = #test(r); r.go_on(element)?;));
    let (walk, close) = text::array::walk(array, &Vec::from_iter(bodies), expected);
    quote!(#walk #close)
}

pub(super) fn value(
    registry: &mut Registry<'_>,
    array: &Array,
    how: ElementLoop,
    expected: &str,
) -> TokenStream {
    let tests = &registry.tests(Side::Value, &array.checks());
    let (min, max) = (syntax::number(array.length.min as usize), syntax::maximum(array.length));
    let mut fits = quote!((#min..=#max).contains(&elements.len()));
    let by_index = |tests: &[TokenStream]| {
        let indices = (0..tests.len()).map(syntax::number);
        quote!(#(if let Some(element) = elements.get(#indices) { #tests(c, element)?; })*)
    };
    let each = |run, test: &TokenStream| quote!(for element in #run { #test(c, element)?; });
    let body = match how {
        ElementLoop::ByIndex => by_index(tests),
        ElementLoop::Alike => {
            let limit = array.length.max.map(|_| quote!(.take(#max)));
            each(quote!(elements.iter() #limit), &tests[0])
        }
        ElementLoop::Prefix(len) => {
            let (first, skipped) = (by_index(&tests[..len]), syntax::number(len));
            let rest = each(quote!(elements.iter().skip(#skipped)), &tests[len]);
            quote!(#first #rest)
        }
        ElementLoop::Runs => {
            fits = quote!(runs.fit() && #fits);
            let strides = array.strides.iter().flatten();
            let runs = strides.zip(tests).map(|(stride, test)| each(syntax::run(*stride), test));
            quote!(let mut runs = Runs::new(elements); #(#runs)*)
        }
    };
    let end = match (array.length, tests.len()) {
        (Count::ANY, 1) => quote!(Ok(())),
        _ => quote!(c.require(#fits, value, #expected)),
    };
    quote! {
        let Value::Array(elements) = value else { return c.mismatch(value, #expected) };
        c.enter(value)?;
        #body
        c.leave();
        #end
    }
}
