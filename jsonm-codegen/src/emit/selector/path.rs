//! Prints the stages of a path. Each is a function that calls the next for every node it selects,
//! until one returns `Some`: the node at which a search for a first result ends.

use jsonm_parse::selector::Comparison;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::{
    expr,
    tokens::{self, callback, keys, memo, name, start},
};
use crate::{
    emit::syntax::{number, option, variant},
    plan::selector::path::{Action, KeyTree, Operand, Stage},
};

/// Where a stage sends its nodes: as a call on `node`, and as an argument.
#[derive(Clone)]
struct Next {
    call: TokenStream,
    argument: TokenStream,
}

impl Next {
    /// The first of `stages`, or else this.
    fn after(&self, stages: &[Stage<'_>]) -> Self {
        let Some((name, _)) = stages.first().map(name_and_doc) else { return self.clone() };
        Self { call: quote!(#name(search, node)), argument: quote!(#name) }
    }
}

pub(super) fn functions(stages: &[Stage<'_>]) -> TokenStream {
    let found = Next { call: quote!(search.found(node)), argument: quote!(Search::found) };
    let mut functions = TokenStream::new();
    let start = start(path(stages, &found, &mut functions).call);
    quote!(#start #functions)
}

/// Adds the functions of `stages` to `out`, and gives the way into them.
fn path(stages: &[Stage<'_>], end: &Next, out: &mut TokenStream) -> Next {
    for (index, stage) in stages.iter().enumerate() {
        let mut inner = TokenStream::new();
        let mut body = action(&stage.action, &end.after(&stages[index + 1..]), &mut inner);
        let mut declared = None;
        if let Some(tree) = stage.prefetch.as_ref().map(key_tree) {
            declared = Some(callback(quote!(fetched), body));
            body = quote!(search.prefetch(node, &const { #tree }, fetched));
        }
        if let Some(seen) = stage.flatten {
            let seen = option(seen.map(memo));
            declared = Some(callback(quote!(leaf), quote!(#declared #body)));
            body = quote!(search.walk(node, Walk::Flatten, #seen, leaf));
        }
        let name = stage.creates.map(number).into_iter();
        let body = quote!(#declared #(search.may_create(node, #name);)* #body);
        let (name, doc) = name_and_doc(stage);
        out.extend([tokens::stage(doc, &name, body), inner]);
    }
    end.after(stages)
}

fn action(action: &Action<'_>, next: &Next, out: &mut TokenStream) -> TokenStream {
    let Next { call, argument: then } = next;
    let by_key = |step: TokenStream, key: &str| {
        let key = keys(&[key]);
        quote!(search.#step(node, #key, #then))
    };
    match action {
        Action::Member(key) => by_key(quote!(member), key),
        Action::MembersBelow(key) => by_key(quote!(members_below), key),
        Action::ObjectsBelow(key) => by_key(quote!(objects_below), key),
        Action::Descend(descent, seen) => {
            let (walk, seen) = (variant(descent), option(seen.map(memo)));
            quote!(search.walk(node, Walk::#walk, #seen, #then))
        }
        Action::Children => quote!(search.children(node, #then)),
        Action::Slice(start, end) => {
            let index = Literal::i64_unsuffixed;
            let (start, end) = (index(*start), option(end.map(index)));
            quote!(search.slice(node, #start, #end, #then))
        }
        Action::Union(branches) => {
            let calls: Vec<_> =
                branches.iter().map(|branch| path(branch, next, out).call).collect();
            let Some((last, earlier)) = calls.split_last() else { return quote!(None) };
            quote!(#(if let Some(first) = #earlier { return Some(first); })* #last)
        }
        Action::Once(seen) => {
            let seen = memo(*seen);
            quote!(search.once(node, #seen, #then))
        }
        Action::Exists(stages) => {
            let path = filter_path(stages, out);
            quote!(if search.exists(node, #path) { #call } else { None })
        }
        Action::Compare(left, comparison, right) => {
            let (find_left, left) = operand(left, quote!(left), out);
            let (find_right, right) = operand(right, quote!(right), out);
            let operator = expr::comparison(*comparison);
            let (left, right) = match comparison {
                Comparison::Equal | Comparison::NotEqual => (left.operand(), right.operand()),
                _ => (left.number(), right.number()),
            };
            quote!(#find_left #find_right if #left #operator #right { #call } else { None })
        }
    }
}

/// Adds the functions of a path in a filter to `out`, and gives the first of them.
fn filter_path(stages: &[Stage<'_>], out: &mut TokenStream) -> TokenStream {
    // Its first node goes back to the filter.
    let back = Next { call: quote!(Some(node)), argument: quote!(|_, node| Some(node)) };
    path(stages, &back, out).argument
}

/// The statement that finds a side of a comparison, if it needs one, and the side's value.
fn operand(
    operand: &Operand<'_>,
    variable: TokenStream,
    out: &mut TokenStream,
) -> (TokenStream, expr::Typed) {
    match operand {
        Operand::Literal(literal) => (TokenStream::new(), expr::Typed::literal(literal)),
        Operand::First(stages) => {
            let first = match &stages[..] {
                [] => quote!(search.operand(node)),
                _ => {
                    let path = filter_path(stages, out);
                    quote!(search.first_operand(node, #path)?)
                }
            };
            (quote!(let #variable = #first;), expr::Typed::Operand(variable))
        }
    }
}

fn key_tree(KeyTree(entries): &KeyTree<'_>) -> TokenStream {
    if entries.is_empty() {
        return quote!(KeyTree::EMPTY);
    }
    let (names, below) = (entries.keys(), entries.values().map(key_tree));
    quote!(KeyTree::new(&[#(#names),*], &const { [#(#below),*] }))
}

fn name_and_doc(stage: &Stage<'_>) -> (Ident, &'static str) {
    let (role, key, doc) = match stage.action {
        Action::Member(key) => ("member", Some(key), "A member."),
        Action::MembersBelow(key) => {
            ("members_below", Some(key), "The members with one key, at any depth.")
        }
        Action::ObjectsBelow(key) => {
            ("objects_with", Some(key), "The objects that have one key, at any depth.")
        }
        Action::Descend(..) => ("descend", None, "The node and its descendants."),
        Action::Children => ("children", None, "Every element or member."),
        Action::Slice(..) => ("slice", None, "Elements by index."),
        Action::Union(_) => ("union", None, "Each branch of a union in turn."),
        Action::Once(_) => ("once", None, "Drops the nodes that a union repeats."),
        Action::Exists(_) => ("filter", None, "The nodes from which a path selects something."),
        Action::Compare(..) => ("filter", None, "The nodes for which a comparison holds."),
    };
    (name(role, stage.id, key), doc)
}
