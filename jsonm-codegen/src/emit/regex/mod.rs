//! Prints a regex's plan as one function, with its tables inside it.

mod moves;
mod tables;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(crate) use self::tables::Features;
use self::tables::{Tables, ranges, string};
use super::syntax::number;
use crate::plan::regex::{RegexPlan, Stretch, ascii_ends};

/// `pub fn name(text: &str) -> bool`, or `-> Option<bool>` if the plan has a budget.
pub(super) fn matcher(name: &Ident, plan: &RegexPlan) -> (TokenStream, Features) {
    let mut tables = Tables::default();
    let (answer, body) = (answer_type(plan), body(plan, &mut tables));
    let Tables { statics, features, .. } = tables;
    (quote!(pub fn #name(text: &str) -> #answer { #(#statics)* #body }), features)
}

fn answer_type(plan: &RegexPlan) -> TokenStream {
    if plan.has_budget() { quote!(::core::option::Option<bool>) } else { quote!(bool) }
}

/// Statements that end in the answer for `text`.
fn body(plan: &RegexPlan, tables: &mut Tables) -> TokenStream {
    match plan {
        RegexPlan::Length { min, max } => length(&quote!(text.chars().count()), *min, *max)
            .unwrap_or_else(|| quote!(let _ = text; true)),
        RegexPlan::Contains(sought) => {
            let sought = string(sought);
            quote!(text.contains(#sought))
        }
        RegexPlan::Fixed(stretch) => {
            let ranges = ranges(stretch);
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
            let steps = moves::conjunction(steps, tables);
            quote! {
                let mut scan = rt::RegexScan::new(text);
                #steps && scan.is_done()
            }
        }
        RegexPlan::Dfa(dfa) => {
            let table = tables.dfa(dfa);
            quote!(#table.is_match(text))
        }
        RegexPlan::All(plans) => joined(plans.iter().map(|it| (&it.0, it.1)), quote!(&&), tables),
        RegexPlan::Any(plans) => joined(plans.iter().map(|it| (it, true)), quote!(||), tables),
        RegexPlan::ByUnit(plan) => {
            let (answer, body) = (answer_type(plan), body(plan, tables));
            quote!(fn units(text: &str) -> #answer { #body } units(&rt::code_units(text)))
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

/// A function for each of `plans`, and the test that they give the answers beside them, with
/// `operator` between.
fn joined<'p>(
    plans: impl Iterator<Item = (&'p RegexPlan, bool)> + Clone,
    operator: TokenStream,
    tables: &mut Tables,
) -> TokenStream {
    let (mut functions, mut test) = (TokenStream::new(), TokenStream::new());
    let has_budget = plans.clone().any(|(plan, _)| plan.has_budget());
    for (index, (plan, wanted)) in plans.enumerate() {
        let (name, answer, body) =
            (format_ident!("part{index}"), answer_type(plan), body(plan, tables));
        functions.extend(quote!(fn #name(text: &str) -> #answer { #body }));
        let operator = (index > 0).then_some(&operator);
        let (sign, budget) = ((!wanted).then(|| quote!(!)), plan.has_budget().then(|| quote!(?)));
        test.extend(quote!(#operator #sign #name(text) #budget));
    }
    if has_budget {
        return quote!(#functions ::core::option::Option::Some(#test));
    }
    quote!(#functions #test)
}

/// Cuts `head` and `tail` off `text`, and leaves the rest to `middle`.
fn framed(head: &Stretch, middle: &TokenStream, tail: &Stretch) -> TokenStream {
    let cut = |stretch: &Stretch, method: TokenStream, function: TokenStream| {
        let rest = match (stretch.as_literal().as_deref().map(string), ranges(stretch)) {
            _ if stretch.is_empty() => return None,
            (Some(literal), _) => quote!(text.#method(#literal)),
            (None, ranges) => quote!(rt::#function(text, #ranges)),
        };
        Some(quote!(let ::core::option::Option::Some(text) = #rest else { return false; };))
    };
    let head = cut(head, quote!(strip_prefix), quote!(strip_head));
    let tail = cut(tail, quote!(strip_suffix), quote!(strip_tail));
    quote!(#head #tail #middle)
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
