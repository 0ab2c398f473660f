//! The pass over an array's elements.

use jsonm_parse::pattern::{Count, Stride};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{emit::syntax, plan::check::Array};

/// Statements that run each entry's body on each element of its run, and the `Step` that ends the
/// array. Without strides, the variable `runs` holds the length of each run.
pub(in crate::emit) fn walk(
    array: &Array,
    bodies: &[TokenStream],
    expected: &str,
) -> (TokenStream, TokenStream) {
    // An error names the array in several places, but the text is long.
    let (declaration, expected) = match bodies.len() {
        0 | 1 => (None, quote!(#expected)),
        _ => (Some(quote!(let expected = #expected;)), quote!(expected)),
    };
    let runs = bodies.iter().enumerate().map(|(index, body)| {
        let advance = quote!(#body r.next_element(&mut list)?;);
        match array.strides.as_ref().map(|strides| strides[index]) {
            Some(Stride { count: Count::ONE, .. }) => {
                quote!(r.need_element(&list, #expected)?; #advance)
            }
            Some(stride) => run(stride, index == 0, bodies.len() > 1, &advance, &expected),
            None => {
                let index = syntax::number(index);
                quote!(for _ in 0..runs[#index] { #advance })
            }
        }
    });
    let bounds = syntax::bounds(array.length);
    let walk = quote!(#declaration let mut list = r.open_array(#expected)?; #(#runs)*);
    (walk, quote!(r.close_array(list, #bounds, #expected)))
}

fn run(
    stride: Stride,
    is_first: bool,
    has_others: bool,
    advance: &TokenStream,
    expected: &TokenStream,
) -> TokenStream {
    let (count, min) = (stride.count, syntax::number(stride.count.min as usize));
    let (start, taken) = match is_first || count == Count::ANY {
        true => (None, quote!(list.passed())),
        false => (Some(quote!(let start = list.passed();)), quote!(list.passed() - start)),
    };
    let has_room = count.max.map(|_| syntax::maximum(count)).map(|max| quote!(&& #taken != #max));
    let goes_on = stride.goes_on.map(|kinds| {
        let fits = syntax::is_of_kind(&quote!(r.kind()), kinds);
        if count.min == 0 { quote!(&& #fits) } else { quote!(&& (#taken < #min || #fits)) }
    });
    let is_long_enough = (has_others && count.min > 0)
        .then(|| quote!(if #taken < #min { return r.wrong_array(&list, #expected); }));
    quote!(#start while list.has_more() #has_room #goes_on { #advance } #is_long_enough)
}
