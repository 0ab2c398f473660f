//! Prints a regex's plan as one function, with its tables inside it.

mod scan;
mod tables;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use self::tables::{Tables, number, ranges, string};
use crate::plan::regex::{Places, RegexPlan, ascii_ends};

/// `pub fn name(text: &str) -> bool`, or `-> Option<bool>` if the plan has a budget.
pub(crate) fn matcher(name: &Ident, plan: &RegexPlan) -> TokenStream {
    let mut tables = Tables::default();
    let body = body(plan, &mut tables);
    let statics = tables.into_items();
    let answer =
        if plan.has_budget() { quote!(::core::option::Option<bool>) } else { quote!(bool) };
    quote! {
        pub fn #name(text: &str) -> #answer {
            #(#statics)*
            #body
        }
    }
}

/// Statements that end in the answer for `text`.
fn body(plan: &RegexPlan, tables: &mut Tables) -> TokenStream {
    match plan {
        RegexPlan::Fixed(places) => {
            let ranges = ranges(places);
            quote!(rt::fits_ranges(text.as_bytes(), #ranges))
        }
        RegexPlan::Run { set, min, max } => {
            let ends = Literal::byte_string(&ascii_ends(set));
            let length = length(&quote!(text.len()), *min, *max).into_iter();
            quote!(#(#length &&)* rt::all_in_ranges(text.as_bytes(), #ends))
        }
        RegexPlan::WideRun { set, excluded, min, max } => {
            let ends = Literal::byte_string(&ascii_ends(set));
            let excluded = excluded.iter().map(|c| string(&c.to_string()));
            let length = length(&quote!(text.chars().count()), *min, *max).into_iter();
            quote! {
                rt::ascii_in_ranges(text.as_bytes(), #ends)
                    #(&& !text.contains(#excluded))*
                    #(&& #length)*
            }
        }
        RegexPlan::Framed { head, middle, tail } => framed(head, &body(middle, tables), tail),
        RegexPlan::AsciiFirst { ascii, general } => {
            let (ascii, general) = (body(ascii, tables), body(general, tables));
            quote! {
                fn ascii(text: &str) -> bool { #ascii }
                #[inline(never)]
                fn general(text: &str) -> bool { #general }
                ascii(text) || (!text.is_ascii() && general(text))
            }
        }
        RegexPlan::Strings(strings) => {
            let strings = strings.iter().map(|text| string(text));
            quote!(::core::matches!(text, #(#strings)|*))
        }
        RegexPlan::Scan(steps) => {
            let steps = scan::conjunction(steps, tables);
            quote! {
                let mut scan = rt::RegexScan::new(text);
                #steps && scan.is_done()
            }
        }
        RegexPlan::Dfa(dfa) => {
            let table = tables.dfa(dfa);
            quote!(#table.is_match(text))
        }
        RegexPlan::All(plans) => {
            let names: Vec<_> =
                (0..plans.len()).map(|index| format_ident!("part{index}")).collect();
            let bodies: Vec<_> = plans.iter().map(|(plan, _)| body(plan, tables)).collect();
            let signs = plans.iter().map(|(_, wanted)| (!wanted).then(|| quote!(!)));
            quote! {
                #(fn #names(text: &str) -> bool { #bodies })*
                #(#signs #names(text))&&*
            }
        }
        RegexPlan::Engine(portable) => {
            let engine = tables.engine(portable);
            let guard = (portable.max_bytes < usize::MAX).then(|| {
                let max = number(portable.max_bytes);
                quote!(if text.len() > #max { return ::core::option::Option::None; })
            });
            quote!(#guard #engine.is_match(text))
        }
    }
}

/// Cuts `head` and `tail` off `text`, and leaves the rest to `middle`.
fn framed(head: &Places, middle: &TokenStream, tail: &Places) -> TokenStream {
    let ends = [
        (head, quote!(strip_prefix), quote!(strip_head)),
        (tail, quote!(strip_suffix), quote!(strip_tail)),
    ];
    let cuts =
        ends.iter().filter(|(places, ..)| !places.is_empty()).map(|(places, method, function)| {
            let rest = match places.as_literal() {
                Some(literal) => {
                    let literal = string(&literal);
                    quote!(text.#method(#literal))
                }
                None => {
                    let ranges = ranges(places);
                    quote!(rt::#function(text, #ranges))
                }
            };
            quote!(let ::core::option::Option::Some(text) = #rest else { return false; };)
        });
    quote!(#(#cuts)* #middle)
}

/// The test that `count`, a length of `text`, is from `min` to `max`, unless every length is.
fn length(count: &TokenStream, min: u32, max: Option<u32>) -> Option<TokenStream> {
    let (low, high) = (number(min as usize), max.map(|max| number(max as usize)));
    Some(match (min, max) {
        (0, None) => return None,
        (1, None) => quote!(!text.is_empty()),
        (_, None) => quote!(#count >= #low),
        (0, Some(_)) => quote!(#count <= #high),
        _ if max == Some(min) => quote!(#count == #low),
        _ => quote!((#low..=#high).contains(&#count)),
    })
}
