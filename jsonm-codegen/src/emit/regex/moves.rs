//! Prints the moves of a deterministic regex as calls on the variable `scan`.

use jsonm_parse::regex::Times;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::{Tables, ranges};
use crate::{emit::syntax::number, plan::regex::Move};

/// Each of `moves`, of which there is at least one, in turn.
pub(super) fn conjunction(moves: &[Move], tables: &mut Tables) -> TokenStream {
    let calls = moves.iter().map(|next| call(next, tables));
    quote!(#(#calls)&&*)
}

fn closure(moves: &[Move], tables: &mut Tables) -> TokenStream {
    if moves.is_empty() {
        return quote!(|_| true);
    }
    let body = conjunction(moves, tables);
    quote!(|scan| #body)
}

fn call(next: &Move, tables: &mut Tables) -> TokenStream {
    match next {
        Move::Stretch(stretch) => {
            let literal = stretch.as_literal().map(|text| Literal::byte_string(text.as_bytes()));
            let ranges = ranges(stretch);
            literal.map_or(quote!(scan.fits(#ranges)), |literal| quote!(scan.literal(#literal)))
        }
        Move::Run(set, times) => {
            let (class, bounds) = (tables.class(set), bounds(*times));
            quote!(scan.run(&#class, #bounds))
        }
        Move::Repeat { first, times, body } => {
            let (first, bounds, body) =
                (tables.class(first), bounds(*times), closure(body, tables));
            quote!(scan.repeat(&#first, #bounds, #body))
        }
        Move::Either { first, then, otherwise } => {
            let first = tables.class(first);
            let (then, otherwise) = (closure(then, tables), closure(otherwise, tables));
            quote!(scan.either(&#first, #then, #otherwise))
        }
    }
}

fn bounds(times: Times) -> TokenStream {
    let min = number(times.min as usize);
    let max =
        times.max.map(|max| number(max as usize)).map_or(quote!(usize::MAX), |it| quote!(#it));
    quote!(#min, #max)
}
