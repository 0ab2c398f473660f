//! Prints a regex's plan as one function.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::plan::regex::RegexPlan;

/// `pub fn name(text: &str) -> bool`, or `-> Option<bool>` if the plan has a budget.
pub(crate) fn matcher(name: &Ident, plan: &RegexPlan) -> TokenStream {
    let pattern = &plan.pattern;
    quote! {
        pub fn #name(text: &str) -> bool {
            static REGEX: rt::LazyRegex = rt::LazyRegex::new(#pattern);
            REGEX.is_match(text)
        }
    }
}
