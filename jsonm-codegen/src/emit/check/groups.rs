//! The check of an object whose members are dealt among JSPEC's groups.

use jsonm_parse::pattern::{Count, Operator, StringTest};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{Registry, Side, syntax},
    plan::check::Group,
};

pub(super) fn step(
    registry: &mut Registry<'_>,
    side: Side,
    groups: &[Group],
    name: &str,
    expected: &str,
) -> TokenStream {
    let counts = groups.iter().map(|group| match &group.pairs[..] {
        [(_, StringTest::Literal(key), _)] if group.count == Count::ONE => {
            quote!(Group::required(#key))
        }
        _ => {
            let (bounds, lack) = (syntax::bounds(group.count), &group.enough_members);
            quote!(Group::new(#bounds, #lack))
        }
    });
    let (name, value) = (format!("{name}_key"), side.subject());
    let blocks = groups.iter().map(|group| accepts(registry, side, group, &name));
    let arms = syntax::numbered_arms(blocks.enumerate());
    quote!(#side.grouped(#value &[#(#counts),*], |#side, group, key, #value| Ok(match group { #arms _ => false }), #expected))
}

/// A block that tells whether `group` accepts the member in hand.
fn accepts(registry: &mut Registry<'_>, side: Side, group: &Group, name: &str) -> TokenStream {
    let (value, mut steps) = (side.subject(), Vec::new());
    for (operator, key, check) in &group.pairs {
        let key = match key {
            StringTest::Literal(literal) => quote!(key == #literal &&),
            StringTest::Length(Count::ANY) => quote!(),
            test => {
                let (test, _) = registry.string_test(test, name);
                quote!(#side.decided(#value (#test)(key))? &&)
            }
        };
        let function = registry.test(side, *check);
        let pair = quote!(#key #side.member_passes(#value #function)?);
        steps.push(match operator {
            _ if group.pairs.len() == 1 => pair,
            _ if steps.is_empty() => quote!(let mut accepts = #pair;),
            Operator::And => quote!(accepts = accepts && #pair;),
            Operator::Or => quote!(accepts = accepts || #pair;),
            Operator::Xor => quote!(accepts ^= #pair;),
        });
    }
    let result = (steps.len() > 1).then(|| quote!(accepts));
    quote!({ #(#steps)* #result })
}
