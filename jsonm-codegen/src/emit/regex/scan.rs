//! Prints the steps of a deterministic regex as calls on the variable `scan`.

use jsonm_parse::regex::Times;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::{Tables, number, ranges};
use crate::plan::regex::Step;

/// Each of `steps`, of which there is at least one, in turn.
pub(super) fn conjunction(steps: &[Step], tables: &mut Tables) -> TokenStream {
    let calls = steps.iter().map(|step| call(step, tables));
    quote!(#(#calls)&&*)
}

fn closure(steps: &[Step], tables: &mut Tables) -> TokenStream {
    if steps.is_empty() {
        return quote!(|_| true);
    }
    let body = conjunction(steps, tables);
    quote!(|scan| #body)
}

fn call(step: &Step, tables: &mut Tables) -> TokenStream {
    match step {
        Step::Places(places) => match places.as_literal() {
            Some(literal) => {
                let literal = Literal::byte_string(literal.as_bytes());
                quote!(scan.literal(#literal))
            }
            None => {
                let ranges = ranges(places);
                quote!(scan.fits(#ranges))
            }
        },
        Step::Run(set, times) => {
            let (class, bounds) = (tables.class(set), bounds(*times));
            quote!(scan.run(&#class, #bounds))
        }
        Step::Repeat { first, times, body } => {
            let (first, bounds, body) =
                (tables.class(first), bounds(*times), closure(body, tables));
            quote!(scan.repeat(&#first, #bounds, #body))
        }
        Step::Either { first, then, otherwise } => {
            let first = tables.class(first);
            let (then, otherwise) = (closure(then, tables), closure(otherwise, tables));
            quote!(scan.either(&#first, #then, #otherwise))
        }
    }
}

fn bounds(times: Times) -> TokenStream {
    let min = number(times.min as usize);
    match times.max.map(|max| number(max as usize)) {
        Some(max) => quote!(#min, #max),
        None => quote!(#min, usize::MAX),
    }
}
