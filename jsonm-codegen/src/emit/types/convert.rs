//! The functions that call the application's code. Each is given by its path within `_jsonm`.

use jsonm_parse::pattern::NodeId;
use proc_macro2::TokenStream;
use quote::quote;

use super::spell::Speller;
use crate::{
    emit::{
        Namespace,
        app::{App, rust},
    },
    plan::{
        Plan,
        types::{Conversion, Foreign, TypeId},
    },
};

/// From a reference to a value of `id`, to what the function at `path` says of it.
pub(in crate::emit) fn check(
    plan: &Plan<'_>,
    app: &mut App,
    id: TypeId,
    path: &str,
    node: NodeId,
) -> TokenStream {
    app.function(id, ("check", path), plan.program.origin(node), |app| {
        let ty = Speller { plan, namespace: &Namespace::app(), app }.path(id);
        let (function, result) = (rust(path), refusable(quote!(())));
        quote!(<'a>(value: &#ty) -> #result { #function(value).map_err(::jsonm_runtime::v1::refusal) })
    })
}

/// To a value of the application's type, or a refusal: from the value's text, or if the
/// conversion has a type of the pattern's, from a value of that.
pub(in crate::emit) fn read(
    plan: &Plan<'_>,
    app: &mut App,
    id: TypeId,
    foreign: &Foreign,
) -> TokenStream {
    app.function(id, ("read", &foreign.rust_type), plan.program.origin(foreign.node), |app| {
        let mut speller = Speller { plan, namespace: &Namespace::app(), app };
        let (result, rt) = (refusable(speller.structure(id)), quote!(::jsonm_runtime::v1));
        let (source, body) = match &foreign.conversion {
            Conversion::Number { .. } => (quote!(&str), quote!(#rt::parse_number(json))),
            Conversion::Serde => (quote!(&str), quote!(#rt::deserialize_text(json))),
            Conversion::Module(module, source) => {
                let module = rust(module);
                (speller.path(source.to), quote!(#module::read(json).map_err(#rt::refusal)))
            }
            Conversion::Collection { source, .. } => {
                let field =
                    plan.types[plan.types.unaliased(source.to)].is_wrapper().then(|| quote!(.0));
                let collection = quote!(::std::iter::FromIterator::from_iter(json #field));
                (speller.path(source.to), quote!(::std::result::Result::Ok(#collection)))
            }
        };
        quote!(<'a>(json: #source) -> #result { #body })
    })
}

/// From a reference to a value of the application's type: to the pattern's own type, for a
/// conversion that has one, or else to its JSON in `out`.
pub(super) fn write(plan: &Plan<'_>, app: &mut App, id: TypeId, foreign: &Foreign) -> TokenStream {
    app.function(id, ("write", &foreign.rust_type), plan.program.origin(foreign.node), |app| {
        let mut speller = Speller { plan, namespace: &Namespace::app(), app };
        let ty = speller.structure(id);
        let step = match &foreign.conversion {
            Conversion::Module(module, json) => {
                let (module, json) = (rust(module), speller.path(json.to));
                return quote!(<'a>(value: &'a #ty) -> #json { #module::write(value) });
            }
            Conversion::Number { keeps_fraction: true } => quote!(displayed_float),
            Conversion::Number { keeps_fraction: false } => quote!(displayed),
            Conversion::Serde | Conversion::Collection { .. } => quote!(serialized),
        };
        quote!((out: &mut ::std::vec::Vec<u8>, value: &#ty) { ::jsonm_runtime::v1::write::#step(out, value); })
    })
}

fn refusable(ty: TokenStream) -> TokenStream {
    quote!(::std::result::Result<#ty, ::std::string::String>)
}
