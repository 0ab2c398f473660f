//! The statics and literals of a regex's function.

use std::collections::BTreeSet;

use jsonm_parse::regex::{CharSet, Portable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::{
    emit::syntax::number,
    plan::regex::{Dfa, Stretch, Wide, ascii_ends},
};

/// The optional features of the runtime that some code needs.
pub(crate) type Features = BTreeSet<&'static str>;

/// The statics that one function has asked for.
#[derive(Default)]
pub(super) struct Tables {
    pub statics: Vec<TokenStream>,
    pub features: Features,
    classes: Vec<(CharSet, Ident)>,
}

impl Tables {
    /// Declares `static NAME: rt::kind<sizes> = rt::kind::new(arguments);`.
    fn declare(&mut self, stem: &str, kind: &str, sizes: &[usize], arguments: &[Literal]) -> Ident {
        let (name, kind) =
            (format_ident!("{stem}_{}", self.statics.len()), format_ident!("{kind}"));
        let numbers = sizes.iter().copied().map(number);
        let sizes = (!sizes.is_empty()).then(|| quote!(<#(#numbers),*>));
        let value = quote!(rt::#kind::new(#(#arguments),*));
        self.statics.push(quote!(static #name: rt::#kind #sizes = #value;));
        name
    }

    pub fn class(&mut self, set: &CharSet) -> Ident {
        if let Some((_, name)) = self.classes.iter().find(|(known, _)| known == set) {
            return name.clone();
        }
        let wide = Wide::of_set(set);
        let arguments = [Literal::byte_string(&ascii_ends(set)), string(&wide.packed())];
        let name = self.declare("CLASS", "CharClass", &[wide.range_count()], &arguments);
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
            self.declare("DFA", "ShiftDfa", &[ranges], &arguments)
        } else {
            self.declare("DFA", "TableDfa", &[ranges, dfa.state_width()], &arguments)
        }
    }

    pub fn engine(&mut self, portable: &Portable) -> Ident {
        let (kind, feature) = match portable.backtracks {
            true => ("BacktrackingRegex", "fancy-regex"),
            false => ("LargeRegex", "regex"),
        };
        self.features.insert(feature);
        let stand_ins: String = portable.stand_ins.iter().flatten().collect();
        self.declare("REGEX", kind, &[], &[string(&portable.pattern), string(&stand_ins)])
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

/// A literal in ASCII alone, so that it does not depend on the compiler's version of Unicode.
pub(super) fn string(text: &str) -> Literal {
    let escaped = text.chars().map(|c| match c {
        '\'' => c.to_string(),
        _ => c.escape_default().to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>()).parse().unwrap_or_else(|_| Literal::string(text))
}
