//! The two things that generated code walks, and how a step is taken on each.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::plan::strategy::{CheckStrategy, Inlining};

/// As tokens, it is the variable that takes the steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    /// A text, with the reader `r`.
    Text,
    /// `value`, with the checker `c`.
    Value,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Text, Self::Value];

    /// Whichever of the two is for this side.
    pub fn either<T>(self, text: T, value: T) -> T {
        if self == Self::Text { text } else { value }
    }

    /// The argument, with its comma, that gives a step the value in hand. A reader stands at it.
    pub fn subject(self) -> Option<TokenStream> {
        (self == Self::Value).then(|| quote!(value,))
    }

    /// A call of the step `name` on the value in hand.
    pub fn step(self, name: &str, arguments: TokenStream) -> TokenStream {
        let (name, subject) = (format_ident!("{name}"), self.subject());
        quote!(#self.#name(#subject #arguments))
    }

    /// A call of a generated `function` on the value in hand.
    pub fn call(self, function: TokenStream) -> TokenStream {
        let subject = self.subject();
        quote!(#function(#self, #subject))
    }

    /// A closure that can stand for a generated function.
    pub fn closure(self, body: TokenStream) -> TokenStream {
        let subject = self.subject();
        quote!(|#self, #subject| #body)
    }

    /// A function that goes through a value as the check with this `strategy` does.
    pub fn function(
        self,
        strategy: &CheckStrategy,
        signature: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let hint = match strategy.inlining {
            Inlining::Unasked => quote!(),
            Inlining::Hinted => quote!(#[inline]),
            Inlining::Forced => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        };
        let guard = strategy.watches_stack.then(|| self.step("watch_stack", quote!())).into_iter();
        quote!(#hint #signature { #(#guard?;)* #body })
    }

    /// The statement that searches a text for repeated keys, if that `is_needed`.
    pub fn vetting(self, is_needed: bool) -> Option<TokenStream> {
        (self == Self::Text && is_needed).then(|| quote!(r.vet()?;))
    }
}

impl ToTokens for Side {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(if *self == Self::Text { quote!(r) } else { quote!(c) });
    }
}
