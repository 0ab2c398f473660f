//! Prints a group: a function for each compound, and the two that steer the runtime's walk.

use jsonm_parse::selector::{Combinator, Kind};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{
    expr,
    tokens::{callback, function, keys, memo, name, stage, start},
};
use crate::{
    emit::syntax::{number, variant},
    plan::selector::{
        group::{Check, Group, Has, Link, Otherwise, Plan, Route, Run},
        positions::Positions,
    },
};

pub(super) fn functions(plan: &Plan<'_>) -> TokenStream {
    match plan {
        Plan::Line(chain) => line(chain),
        Plan::Walk(group) => walk(group),
    }
}

fn line(chain: &[Link<'_>]) -> TokenStream {
    let step_name = |link: &Link<'_>| name("step", link.id, link.key());
    let step =
        |at: usize| chain.get(at).map(step_name).map_or(quote!(Search::found), |it| quote!(#it));
    let (root, first) = (link_name(&chain[0]), step(1));
    let mut out = start(quote! {
        if #root(search, &Child::root(node), &[]) { #first(search, node) } else { None }
    });
    for (index, link) in chain.iter().enumerate().skip(1) {
        let (children, test, next) = (candidates(link), link_name(link), step(index + 1));
        let body = match link.checks[..] {
            [Check::Key(key)] => {
                let key = keys(&[key]);
                quote!(search.member(node, #key, #next))
            }
            _ => quote!(search.passing(node, #children, #test, #next)),
        };
        out.extend(stage("The children that pass the next compound.", &step_name(link), body));
    }
    let needs_test = |link: &&Link<'_>| !matches!(link.checks[..], [Check::Key(_)]);
    for link in chain.iter().filter(needs_test) {
        links(std::slice::from_ref(link), 0, &mut out);
    }
    out
}

fn walk(group: &Group<'_>) -> TokenStream {
    let (flags, parameters) = (number(group.flags), link_parameters(group.flags));
    let lasts = group.chains.iter().filter_map(|links| links.last()).map(link_name);
    let selects = quote!(#(#lasts(search, child, flags))||*);
    let mut out = start(quote!(search.visit(node, enter, selects)));
    let doc = "Whether `child` passes any chain.";
    out.extend(function(doc, &format_ident!("selects"), &parameters, quote!(bool), selects));
    let doc = "Which children of the container `child` to visit, and with which flags.";
    let output = quote!(Option<(Children, [bool; #flags])>);
    out.extend(function(doc, &format_ident!("enter"), &parameters, output, enter(group)));
    for chain in &group.chains {
        links(chain, group.flags, &mut out);
    }
    out
}

fn enter(group: &Group<'_>) -> TokenStream {
    let pairs = group.chains.iter().flat_map(|links| links.iter().zip(&links[1..]));
    let initial = pairs.filter_map(|(earlier, link)| {
        let (earlier, (combinator, flag)) = (link_name(earlier), link.after?);
        let flag = number(flag);
        Some(match combinator {
            Combinator::Child => quote!(#earlier(search, child, flags)),
            Combinator::Descendant => quote!(flags[#flag] || #earlier(search, child, flags)),
            Combinator::Sibling => quote!(false, false),
        })
    });
    let counts: Vec<_> = group.chains.iter().flat_map(|links| sibling_counts(links)).collect();
    let (mutable, node) =
        (!counts.is_empty()).then(|| (quote!(mut), quote!(let node = child.node;))).unzip();
    let routes = group.routes.iter().map(|Route { flags, keys }| {
        let flags = flags.iter().copied().map(number);
        let children = children(keys.as_deref());
        quote!(if #(flags[#flags])||* { return Some((#children, flags)); })
    });
    let otherwise = match &group.otherwise {
        Otherwise::None => quote!(None),
        Otherwise::Toward(names) => {
            let keys = keys(names);
            quote!(Some((Children::Toward(#keys), flags)))
        }
        Otherwise::All => quote!(Some((Children::All, flags))),
    };
    let len = number(group.flags);
    quote!(let #mutable flags: [bool; #len] = [#(#initial),*]; #node #(#counts)* #(#routes)* #otherwise)
}

/// For each `~`, the statements that set its two flags from a pass over the children of `node`.
fn sibling_counts(links: &[Link<'_>]) -> Vec<TokenStream> {
    let count = |(earlier, link): (&Link<'_>, &Link<'_>)| {
        let Some((Combinator::Sibling, flag)) = link.after else { return None };
        let (some, several, count) = (number(flag), number(flag + 1), count(earlier, 2));
        let set = quote! {
            let passing = #count;
            (flags[#some], flags[#several]) = (passing > 0, passing > 1);
        };
        Some(match earlier.after.map(|(_, flag)| number(flag)) {
            Some(possible) => quote!(if flags[#possible] { #set }),
            None => set,
        })
    };
    links.iter().zip(&links[1..]).filter_map(count).collect()
}

/// How many children of `node` pass `link`, up to `enough`.
fn count(link: &Link<'_>, enough: usize) -> TokenStream {
    let children = candidates(link);
    let (link, enough) = (link_name(link), number(enough));
    quote!(search.count(node, #children, &flags, #link, #enough))
}

/// The children that may pass `link`.
fn candidates(link: &Link<'_>) -> TokenStream {
    children(link.key().as_ref().map(std::slice::from_ref))
}

fn children(names: Option<&[&str]>) -> TokenStream {
    names.map(keys).map_or(quote!(Children::All), |keys| quote!(Children::Named(#keys)))
}

fn link_name(link: &Link<'_>) -> Ident {
    name("compound", link.id, link.key())
}

fn link_parameters(flags: usize) -> TokenStream {
    let flags = number(flags);
    quote!(child: &Child<'a, D>, flags: &[bool; #flags])
}

fn links(links: &[Link<'_>], flags: usize, out: &mut TokenStream) {
    for (index, link) in links.iter().enumerate() {
        let mut inner = TokenStream::new();
        let mut terms: Vec<_> = link.after.iter().map(|&(_, flag)| flag_term(flag)).collect();
        terms.extend(link.checks.iter().map(|each| check(each, &mut inner)));
        let doc = match link.after {
            None => "Whether `child` passes this compound.",
            Some((Combinator::Child, _)) => {
                "This compound, with a parent that passes the one before."
            }
            Some((Combinator::Descendant, _)) => {
                "This compound, with an ancestor that passes the one before."
            }
            Some((Combinator::Sibling, flag)) => {
                // If only one child passes, it must be another one.
                let (several, earlier) = (flag_term(flag + 1), link_name(&links[index - 1]));
                terms.push(quote!((#several || !#earlier(search, child, flags))));
                "This compound, with a sibling that passes the one before."
            }
        };
        let body = if terms.is_empty() { quote!(true) } else { quote!(#(#terms)&&*) };
        out.extend(function(doc, &link_name(link), &link_parameters(flags), quote!(bool), body));
        out.extend(inner);
    }
}

fn flag_term(flag: usize) -> TokenStream {
    let flag = number(flag);
    quote!(flags[#flag])
}

fn check(check: &Check<'_>, out: &mut TokenStream) -> TokenStream {
    let function = match check {
        Check::Never => return quote!(false),
        Check::Root => return quote!(child.is_root()),
        Check::Key(key) => return quote!(child.has_key(#key)),
        Check::Empty => return quote!(search.is_empty(child.node)),
        Check::Kind(it) => {
            let name = if *it == Kind::Boolean { format_ident!("Bool") } else { variant(it) };
            return quote!(search.kind(child.node) == Kind::#name);
        }
        Check::Position(wanted) => return positions(quote!(child.position()), *wanted),
        Check::PositionFromEnd(wanted) => {
            return positions(quote!(search.position_from_end(child)), *wanted);
        }
        Check::Expr(id, expr) => {
            let name = name("expr", *id, None);
            out.extend(predicate("A test of the node's value.", &name, expr::body(expr)));
            name
        }
        Check::Has(each) => has(each, out),
        Check::Below(each) => run(each, out),
    };
    quote!(#function(search, child.node))
}

fn predicate(doc: &str, name: &Ident, body: TokenStream) -> TokenStream {
    function(doc, name, &quote!(node: D::Node), quote!(bool), body)
}

fn has(has: &Has<'_>, out: &mut TokenStream) -> Ident {
    let mut inner = TokenStream::new();
    let mut terms = Vec::new();
    for chain in &has.chains {
        if chain.from_node {
            let first = link_name(&chain.run.links[0]);
            terms.push(quote!(#first(search, &Child::root(node), &[])));
        }
        if chain.from_below {
            let run = run(&chain.run, &mut inner);
            terms.push(quote!(#run(search, node)));
        } else if chain.from_node {
            links(&chain.run.links, chain.run.flags, &mut inner);
        }
    }
    let mut body = if terms.is_empty() { quote!(false) } else { quote!(#(#terms)||*) };
    if let Some(seen) = has.memo.map(memo) {
        let test = callback(quote!(test), quote!(let found = #body; found.then_some(node)));
        body = quote!(#test search.once(node, #seen, test).is_some());
    }
    let name = name("has", has.id, None);
    out.extend([predicate("A `:has` test.", &name, body), inner]);
    name
}

fn run(run: &Run<'_>, out: &mut TokenStream) -> Ident {
    let last = &run.links[run.links.len() - 1];
    let (len, counts, count) = (number(run.flags), sibling_counts(&run.links), count(last, 1));
    let mutable = (!counts.is_empty()).then(|| quote!(mut));
    let flags = quote!(let #mutable flags = [false; #len]; #(#counts)*);
    let (role, body) = match run.descends.map(memo) {
        None => ("child", quote!(#flags #count > 0)),
        Some(seen) => {
            let test = callback(quote!(test), quote!(#flags (#count > 0).then_some(node)));
            let walk = quote!(search.walk(node, Walk::Containers, Some(#seen), test));
            ("descendant", quote!(#test #walk.is_some()))
        }
    };
    let name = name(&format!("has_{role}"), run.id, last.key());
    out.extend(predicate(&format!("Whether a {role} passes the rest of a chain."), &name, body));
    links(&run.links, run.flags, out);
    name
}

fn positions(position: TokenStream, Positions { first, last, step }: Positions) -> TokenStream {
    let number = Literal::u64_unsuffixed;
    if last == Some(first) {
        let first = number(first);
        return quote!(#position == Some(#first));
    }
    let (remainder, from, every) = (number(first % step), number(first), number(step));
    let is_below = last.map(number).map(|last| quote!(&& p <= #last));
    let is_in_step = (step > 1).then(|| quote!(&& p % #every == #remainder));
    quote!(#position.is_some_and(|p| p >= #from #is_below #is_in_step))
}
