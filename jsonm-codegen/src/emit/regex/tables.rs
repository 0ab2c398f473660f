//! The statics and literals of a regex's function.

use jsonm_parse::regex::{CharSet, Portable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::plan::regex::{Dfa, Stretch, Wide, ascii_ends};

/// The statics that one function has asked for.
#[derive(Default)]
pub(super) struct Tables {
    items: Vec<TokenStream>,
    classes: Vec<(CharSet, Ident)>,
}

impl Tables {
    pub fn into_items(self) -> Vec<TokenStream> {
        self.items
    }

    /// Declares `static NAME: rt::kind<parameters> = rt::kind::new(arguments);`.
    fn declare(
        &mut self,
        stem: &str,
        kind: &TokenStream,
        parameters: &[usize],
        arguments: &[Literal],
    ) -> Ident {
        let name = format_ident!("{stem}_{}", self.items.len());
        let numbers = parameters.iter().copied().map(number);
        let parameters = (!parameters.is_empty()).then(|| quote!(<#(#numbers),*>));
        self.items
            .push(quote!(static #name: rt::#kind #parameters = rt::#kind::new(#(#arguments),*);));
        name
    }

    pub fn class(&mut self, set: &CharSet) -> Ident {
        if let Some((_, name)) = self.classes.iter().find(|(known, _)| known == set) {
            return name.clone();
        }
        let wide = Wide::of_set(set);
        let arguments = [Literal::byte_string(&ascii_ends(set)), string(&wide.packed())];
        let name = self.declare("CLASS", &quote!(CharClass), &[wide.range_count()], &arguments);
        self.classes.push((set.clone(), name.clone()));
        name
    }

    pub fn dfa(&mut self, dfa: &Dfa) -> Ident {
        let accepting: Vec<_> = dfa.accepting.iter().map(|&yes| b'0' + u8::from(yes)).collect();
        let arguments = [
            Literal::byte_string(&dfa.symbols),
            string(&dfa.wide.packed()),
            Literal::byte_string(&dfa.transitions()),
            Literal::byte_string(&accepting),
        ];
        let ranges = dfa.wide.range_count();
        if dfa.can_shift() {
            self.declare("DFA", &quote!(ShiftDfa), &[ranges], &arguments)
        } else {
            self.declare("DFA", &quote!(TableDfa), &[ranges, dfa.state_width()], &arguments)
        }
    }

    pub fn engine(&mut self, portable: &Portable) -> Ident {
        let kind = if portable.backtracks { quote!(BacktrackingRegex) } else { quote!(LargeRegex) };
        let stand_ins: String = portable.stand_ins.iter().flatten().collect();
        self.declare("REGEX", &kind, &[], &[string(&portable.pattern), string(&stand_ins)])
    }
}

/// The argument that `rt::fits_ranges` and its kin take.
pub(super) fn ranges(stretch: &Stretch) -> TokenStream {
    let rows = stretch.ranges().into_iter().map(|ends| {
        let [low, high] = ends.map(|end| Literal::byte_string(&end));
        quote!([#low, #high])
    });
    quote!([#(#rows),*])
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A literal in ASCII alone, so that it does not depend on the compiler's version of Unicode.
pub(super) fn string(text: &str) -> Literal {
    let escaped = text.chars().map(|c| match c {
        '\'' => c.to_string(),
        _ => c.escape_default().to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>()).parse().unwrap_or_else(|_| Literal::string(text))
}
