//! C exports and their header.
//!
//! Each pattern gets one function, `jsonm_<module path>_validate`. They share one private function
//! that touches the caller's pointers; the runtime does the rest in safe code.

use std::collections::HashMap;

use itertools::Itertools;
use jsonm_parse::Diagnostic;
use proc_macro2::TokenStream;
use quote::quote;

use super::print::lint_attributes;
use crate::{
    ident,
    project::{Content, Project},
};

/// The header, with a line `@FUNCTIONS@` where the declarations go.
const HEADER: &str = include_str!("c_header.h.in");

/// A pattern that C can call.
struct Export<'a> {
    symbol: String,
    /// The modules from the top of the file down to the pattern's. Any comment can hold their names.
    path: Vec<&'a str>,
    /// Its file's name, after the modules of its folders.
    file: String,
}

fn all(project: &Project) -> Vec<Export<'_>> {
    let mut exports = Vec::new();
    let mut pending: Vec<_> = project.modules.iter().rev().map(|it| (it, Vec::new())).collect();
    while let Some((module, outer)) = pending.pop() {
        let [path, file] = [&module.name, &module.origin].map(|it| [&outer[..], &[&**it]].concat());
        pending.extend(module.children.iter().rev().map(|child| (child, path.clone())));
        let has_root = matches!(module.content, Some(Content::Pattern(file)) if project.program[file].root.is_some());
        if has_root || matches!(module.content, Some(Content::Export(_))) {
            // C++ reserves names with two underscores in a row.
            let names = path.iter().map(|name| name.trim_matches('_')).join("_");
            let symbol = format!("jsonm_{names}_validate");
            exports.push(Export { symbol, path, file: file.join("/") });
        }
    }
    exports
}

/// Refuses a project with nothing to export, or with two patterns that would get one symbol.
pub(crate) fn check(project: &Project) -> Result<(), Vec<Diagnostic>> {
    let exports = all(project);
    let mut faults = Vec::new();
    if exports.is_empty() {
        let fault = Diagnostic::unplaced("there is no pattern for the C header to declare");
        faults.push(fault.with_help("selectors, sets and files of defs have no C functions"));
    }
    let mut owners = HashMap::new();
    for Export { symbol, file, .. } in &exports {
        if let Some(other) = owners.insert(symbol, file) {
            let message = format!("`{other}` and `{file}` would both be the C function `{symbol}`");
            faults.push(Diagnostic::unplaced(message).with_help("rename one of them"));
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}

/// The top-level items that export the patterns' validators.
pub(crate) fn exports(project: &Project) -> TokenStream {
    // Tokens cannot hold plain comments, so the safety notes are doc comments, which count as unused.
    let lints = lint_attributes();
    let attributes = quote!(#lints #[allow(unsafe_code)]);
    let parameters = quote! {
        json: *const ::core::ffi::c_void,
        json_size: usize,
        error_offset: *mut usize,
        message: *mut ::core::ffi::c_char,
        message_size: usize,
    };
    let functions = all(project).into_iter().map(|export| {
        let symbol = ident::token(&export.symbol);
        let path = export.path.iter().map(|name| ident::token(name));
        let doc = format!(" `{}::validate_slice` for C. See the header.", export.path.join("::"));
        quote! {
            #[doc = #doc]
            ///
            /// # Safety
            ///
            /// Each pointer is null, or else valid: `json` for reading `json_size` bytes,
            /// `error_offset` for writing, and `message` for writing `message_size` bytes.
            #attributes
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn #symbol(#parameters) -> ::core::ffi::c_int {
                let validate = self::#(#path)::*::validate_slice;
                /// SAFETY: the two functions ask the same of their callers.
                unsafe { _call_from_c(validate, json, json_size, error_offset, message, message_size) }
            }
        }
    });
    quote! {
        #(#functions)*

        /// # Safety
        ///
        /// As for the exported functions.
        #attributes
        unsafe fn _call_from_c(
            validate: ::jsonm_runtime::v1::c::Validate,
            #parameters
        ) -> ::core::ffi::c_int {
            let outcome = ::jsonm_runtime::v1::c::run(validate, json.is_null(), json_size, || {
                /// SAFETY: `run` calls this only if `json` is not null and the size fits a slice.
                unsafe { ::core::slice::from_raw_parts(json.cast(), json_size) }
            });
            if !error_offset.is_null() {
                /// SAFETY: it is not null, so the caller made it writable.
                unsafe { error_offset.write(outcome.offset()) }
            }
            if !message.is_null() && message_size > 0 {
                let text = outcome.message(message_size - 1);
                /// SAFETY: the text and its terminator fit the caller's `message_size` bytes.
                unsafe {
                    message.copy_from(text.as_ptr().cast(), text.len());
                    message.add(text.len()).write(0);
                }
            }
            outcome.status()
        }
    }
}

/// The C header that declares what [`exports`] defines.
pub(crate) fn header(project: &Project) -> String {
    let mut declarations = all(project).into_iter().map(|export| {
        format!(
            "/* Checks a text against the pattern `{}`. */\n\
             int {}(\n    const void *json, size_t json_size,\n    \
             size_t *error_offset, char *message, size_t message_size);",
            export.path.join("::"),
            export.symbol,
        )
    });
    // A checkout of this crate may have given the template other line endings.
    let template = HEADER.replace("\r\n", "\n");
    template.replace("@FUNCTIONS@", &declarations.join("\n\n"))
}
