//! The functions of a pattern's module.

use jsonm_parse::pattern::{FileId, NodeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    emitter::{Emitter, Section, Side},
    syntax,
    types::Context,
};
use crate::plan::{check::CheckId, types::TypeId};

/// What a module's functions match.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub file: FileId,
    pub node: NodeId,
    /// Its type, if types are on.
    pub ty: Option<TypeId>,
}

/// The `Macros` argument that reads `names` from the environment, through the runtime at `rt`.
pub(super) fn macros_from_env(names: &[String], rt: &TokenStream) -> TokenStream {
    quote!(&[#((#names, &#rt::macro_from_env(#names))),*])
}

/// `function`, or a closure that runs the statements `settings` and then calls it.
fn after_settings(side: Side, settings: &TokenStream, function: TokenStream) -> TokenStream {
    let ((state, value), call) = (side.state_and_argument(), side.call(&function));
    if settings.is_empty() { function } else { quote!(|#state, #value| { #settings #call }) }
}

impl Emitter<'_> {
    /// The functions of a pattern; with a `receiver`, as methods.
    pub(super) fn entry_points(
        &mut self,
        entry: Subject,
        context: &Context,
        receiver: Option<TokenStream>,
        macros: &TokenStream,
    ) -> TokenStream {
        let [value, error, result, vec] =
            ["Value", "Error", "Result", "Vec"].map(|name| context.foreign(name));
        let id = self.checks.of(entry.node);
        let [scan, check] =
            [Side::Text, Side::Value].map(|side| self.root_test(side, id, &quote!(_jsonm::)));
        let typed = entry.ty.map(|id| {
            self.implement_from_json(entry, id);
            // Beside `&self`, an elided lifetime would be that of `self`.
            let borrows = self.types[id].borrows;
            let named = (borrows && receiver.is_some()).then(|| quote!('a));
            let parameter = named.as_ref().map(|lifetime| quote!(<#lifetime>));
            let argument = parameter.clone().or_else(|| borrows.then(|| quote!(<'_>)));
            let ty = self.named(id, context);
            let [read, build] = [Side::Text, Side::Value].map(|side| self.root_maker(side, id, &quote!(_jsonm::), self.options.owned));
            let unbox = self.strategy[id].is_large.then(|| quote!(.map(|boxed| *boxed)));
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

    /// The maker of a whole document, as seen from where `prefix` leads into `_jsonm`.
    fn root_maker(
        &mut self,
        side: Side,
        id: TypeId,
        prefix: &TokenStream,
        will_own: bool,
    ) -> TokenStream {
        let (settings, maker) = (self.memory_settings(side, will_own), self.maker(side, id));
        after_settings(side, &settings, quote!(#prefix #maker))
    }

    /// The same for its check, which builds values too if it runs the application's code.
    pub(super) fn root_test(
        &mut self,
        side: Side,
        id: CheckId,
        prefix: &TokenStream,
    ) -> TokenStream {
        let (settings, test) =
            (self.memory_settings(side, self.options.owned), self.test(side, id));
        let test = quote!(#prefix #test);
        if self.checks.reaches_custom(id) { after_settings(side, &settings, test) } else { test }
    }

    /// The statements that say how the memory of a typed value is counted, if not as usual.
    pub(super) fn memory_settings(&self, side: Side, will_own: bool) -> TokenStream {
        let (state, _) = side.state_and_argument();
        let ratio = self.options.memory_ratio.map(|it| syntax::number(it as usize)).into_iter();
        let owning =
            (will_own && self.types.has_text_defaults()).then(|| quote!(#state.will_own();));
        quote!(#(#state.allow_memory(#ratio);)* #owning)
    }

    /// Several modules may have one type, and an alias can have no impl of its own.
    fn implement_from_json(&mut self, entry: Subject, id: TypeId) {
        let id = self.types.unaliased(id);
        let ty = &self.types[id];
        if !ty.is_nominal() || !self.parsed.insert(id) {
            return;
        }
        let (name, lifetime) =
            (self.named(id, &Context::private()), ty.borrows.then(|| quote!(<'static>)));
        let (scan, check, read) = (
            self.root_test(Side::Text, ty.check, &quote!()),
            self.root_test(Side::Value, ty.check, &quote!()),
            self.root_maker(Side::Text, id, &quote!(), true),
        );
        let macros = macros_from_env(&self.program[entry.file].macros, &quote!(rt));
        let owned = if self.strategy[id].is_large {
            quote!(|boxed| *IntoOwned::into_owned(boxed))
        } else {
            quote!(IntoOwned::into_owned)
        };
        let implementation = quote! {
            impl rt::FromJson for #name #lifetime {
                #[inline]
                fn from_json(json: &[u8]) -> Result<Self, Error> {
                    rt::from_slice(json, #macros, #scan, #read).map(#owned)
                }

                #[inline]
                fn json_errors(json: &[u8]) -> Vec<Error> {
                    rt::all_errors_slice(json, #macros, #scan, #check)
                }
            }
        };
        self.add(Section::Impls, implementation);
    }
}
