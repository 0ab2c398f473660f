//! The functions of a pattern's module, with its captures and its macros.

use jsonm_parse::pattern::{CaptureKind, File, NodeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    Side,
    root::{Roots, macros_from_env},
    syntax,
    types::{impls::Impls, spell},
};
use crate::{
    ident::{self, Scope},
    plan::types::TypeId,
};

/// What a module's functions match.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub file: &'a File,
    pub node: NodeId,
    /// Its type, if types are on.
    pub ty: Option<TypeId>,
}

/// All that the module of a file has for its `root`, but the types.
pub(super) fn of_root(roots: &mut Roots<'_, '_>, root: Subject<'_>) -> TokenStream {
    let File { macros, .. } = root.file;
    let mut items = functions(roots, root, None, &macros_from_env(macros, quote!(_rt)));
    items.extend((!root.file.captures.is_empty()).then(|| captures(roots, root)));
    let [option, value] = ["Option", "Value"].map(|name| roots.namespace.foreign(name));
    let methods = |receiver, given: &_| functions(roots, root, receiver, given);
    items.extend(macros_type(macros, quote!(#option<#value>), methods));
    items
}

/// The functions of a pattern; with a `receiver`, as methods.
pub(super) fn functions(
    roots: &mut Roots<'_, '_>,
    subject: Subject<'_>,
    receiver: Option<TokenStream>,
    macros: &TokenStream,
) -> TokenStream {
    let (plan, namespace) = (roots.plan, roots.namespace);
    let [value, error, result, vec] =
        ["Value", "Error", "Result", "Vec"].map(|name| namespace.foreign(name));
    let [scan, check] = Side::BOTH.map(|side| roots.test(side, plan.checks.of(subject.node)));
    let typed = subject.ty.map(|id| {
        let impls = Impls { plan, registry: roots.registry, id: plan.types.unaliased(id) };
impls.add_from_json(&subject.file.macros);
        // Beside `&self`, an elided lifetime would be that of `self`.
        let borrows = plan.types[id].borrows;
        let named = (borrows && receiver.is_some()).then(|| quote!('a));
        let parameter = named.as_ref().map(|lifetime| quote!(<#lifetime>));
        let argument = parameter.clone().or_else(|| borrows.then(|| quote!(<'_>)));
        let ty = spell::name_in(plan, id, &namespace.home);
        let [read, build] = Side::BOTH.map(|side| roots.maker(side, id, plan.options.owned));
        let unbox = plan.strategy[id].is_large.then(|| quote!(.map(|boxed| *boxed)));
        quote! {
            /// Checks `json` as it builds its value. The errors are those of `validate_slice`.
            #[inline]
            pub fn from_slice #parameter(#receiver json: &#named [u8]) -> #result<#ty #argument, #error> {
                _rt::from_slice(json, #macros, #scan, #read) #unbox
            }

            /// Checks `value` and builds the typed value. The errors are those of `validate`.
            #[inline]
            pub fn from_value #parameter(#receiver value: &#named #value) -> #result<#ty #argument, #error> {
                _rt::from_value(value, #macros, #check, #build) #unbox
            }
        }
    });
    quote! {
        /// Whether `value` matches the pattern.
        #[inline]
        pub fn is_match(#receiver value: &#value) -> bool {
            _rt::is_match(value, #macros, #check)
        }

        /// The first fault of `value`, if it has one.
        #[inline]
        pub fn validate(#receiver value: &#value) -> #result<(), #error> {
            _rt::validate(value, #macros, #check)
        }

        /// Every fault of `value`, up to 100.
        #[inline]
        pub fn errors(#receiver value: &#value) -> #vec<#error> {
            _rt::errors(value, #macros, #check)
        }

        /// Whether `json` is one valid JSON text that matches the pattern. No tree is built.
        #[inline]
        pub fn is_match_slice(#receiver json: &[u8]) -> bool {
            _rt::is_match_slice(json, #macros, #scan)
        }

        /// The first fault of `json`, of syntax or of shape, if it has one. No tree is built.
        #[inline]
        pub fn validate_slice(#receiver json: &[u8]) -> #result<(), #error> {
            _rt::validate_slice(json, #macros, #scan)
        }

        /// Every fault of `json`, up to 100, each with its offset.
        #[inline]
        pub fn errors_slice(#receiver json: &[u8]) -> #vec<#error> {
            _rt::all_errors_slice(json, #macros, #scan, #check)
        }

        #typed
    }
}

/// The function `captures`, and the type that it returns.
fn captures(roots: &mut Roots<'_, '_>, root: Subject<'_>) -> TokenStream {
    let (File { captures, macros, .. }, Roots { plan, registry, namespace }) = (root.file, roots);
    let [value, option, some, vec] =
        ["Value", "Option", "Some", "Vec"].map(|name| namespace.foreign(name));
    let fields = field_names(captures.iter().map(|capture| &capture.name));
    let [mut declarations, mut values, mut members, mut runs] = [const { Vec::new() }; 4];
    for (index, (capture, field)) in captures.iter().zip(&fields).enumerate() {
        let (index, run) = (syntax::number(index), syntax::number(runs.len()));
        let (ty, taken) = match capture.kind {
            CaptureKind::Required => (quote!(&'a #value), quote!(value()?)),
            CaptureKind::Optional => (quote!(#option<&'a #value>), quote!(value())),
            CaptureKind::Collected | CaptureKind::Run => {
                (quote!(#vec<&'a #value>), quote!(take_list()))
            }
        };
        let (doc, member) = match capture.kind {
            CaptureKind::Required => ("The value", quote!(false, &[self.#field])),
            CaptureKind::Optional => ("The value, if any,", quote!(false, self.#field.as_slice())),
            CaptureKind::Collected => ("The values", quote!(true, &self.#field)),
            CaptureKind::Run => {
                runs.push(quote!(bound[#index].is_list()));
                ("The values last", quote!(self._is_list[#run], &self.#field))
            }
        };
        let name = &capture.name;
        let doc = syntax::plain_doc(&format!("{doc} bound to {name}."));
        declarations.push(quote!(#doc pub #field: #ty));
        values.push(quote!(#field: bound[#index].#taken));
        members.push(quote!((#name, #member)));
    }
    if !runs.is_empty() {
        // A name may hold an empty list, or nothing, or one value, and `to_json` must tell which.
        let count = syntax::number(runs.len());
        declarations.push(quote!(_is_list: [bool; #count]));
        values.insert(0, quote!(_is_list: [#(#runs),*]));
    }
    let check = namespace.private(registry.test(Side::Value, plan.checks.of(root.node)));
    let bind = namespace.private(registry.binder(root.node));
    let (count, macros) = (syntax::number(captures.len()), macros_from_env(macros, quote!(_rt)));
    quote! {
        /// What the pattern's names are bound to, if `value` matches.
        pub fn captures(value: &#value) -> #option<Captures<'_>> {
            let mut bound = _rt::captures::<#count>(value, #macros, #check, #bind)?;
            #some(Captures { #(#values),* })
        }

        /// The values that a match binds.
        #[derive(Debug, Clone, PartialEq)]
        pub struct Captures<'a> { #(#declarations),* }

        impl Captures<'_> {
            /// An object keyed by the names as written. Names that are not bound are left out.
            pub fn to_json(&self) -> #value {
                _rt::captures_to_json(&[#(#members),*])
            }
        }
    }
}

/// The type `Macros`, with a field of type `ty` for each of `names`, if there are any. `methods` gets
/// the receiver, and the argument that hands those fields to the runtime.
pub(super) fn macros_type(
    names: &[String],
    ty: TokenStream,
    methods: impl FnOnce(Option<TokenStream>, &TokenStream) -> TokenStream,
) -> TokenStream {
    if names.is_empty() {
        return TokenStream::new();
    }
    let fields = field_names(names.iter());
    let docs = names.iter().map(|name| {
        syntax::described(&format!("The value of <{name}>. Without one, it matches nothing."))
    });
    let methods = methods(Some(quote!(&self,)), &quote!(&[#((#names, &self.#fields)),*]));
    quote! {
        /// The values of the macros. The free functions read them at each call.
        #[derive(Debug, Clone, Default, PartialEq)]
        pub struct Macros { #(#docs pub #fields: #ty),* }

        impl Macros {
            /// Reads each from the environment variable of its name, as JSON.
            pub fn from_env() -> Self {
                Self { #(#fields: _rt::macro_from_env(#names)),* }
            }

            #methods
        }
    }
}

fn field_names<'n>(names: impl Iterator<Item = &'n String>) -> Vec<Ident> {
    let mut scope = Scope::default();
    names.map(|name| ident::token(&scope.claim(&ident::snake(name, "value")))).collect()
}
