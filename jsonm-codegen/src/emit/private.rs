//! The private module, `_jsonm`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    emitter::{Emitter, Job, Section, Side},
    print::block,
};
use crate::{
    ident,
    plan::{check::CheckId, strategy::Remembering},
};

/// What the private modules use by its short name. Each is imported only if it is used, so that a
/// file names no more of the runtime than it needs.
const FROM_RUNTIME: [&str; 31] = [
    "Bindings",
    "Branch",
    "Check",
    "Checker",
    "Probe",
    "Cover",
    "Cut",
    "END",
    "Error",
    "Group",
    "IntoOwned",
    "Keys",
    "Kind",
    "MANY",
    "Numbers",
    "OTHER",
    "Others",
    "Outline",
    "Raw",
    "RawMembers",
    "Reader",
    "Runs",
    "Scan",
    "Shape",
    "Step",
    "Table",
    "Tag",
    "ToJson",
    "UNDECIDED",
    "UNREAD",
    "Union",
];

impl Emitter<'_> {
    /// The printed module, unless nothing needs it.
    pub(super) fn private_module(&mut self) -> Option<String> {
        while let Some((job, section, name)) = self.waiting.pop_front() {
            let item = self.job(job, &name);
            self.add(section, item);
        }
        if self.sections.is_empty() {
            return None;
        }
        let mut sections = String::new();
        for (section, contents) in std::mem::take(&mut self.sections) {
            let (name, doc) = section.name_and_doc();
            let scope = if section == Section::App { "use crate::*;\n" } else { "use super::*;\n" };
            sections +=
                &block(&format!("/// {doc}\npub mod {name}"), &(scope.to_owned() + &contents.text));
        }
        let typed = self.paths.iter().filter(|(file, _)| !self.types.declared(**file).is_empty());
        let mut tops: Vec<_> = typed.map(|(_, path)| &path[0]).collect();
        tops.sort_unstable();
        tops.dedup();
        let tops = tops.into_iter().map(|top| ident::token(top));
        let types =
            self.options.types.then(|| quote!(mod types { #(pub use super::super::#tops;)* }));
        let used =
            FROM_RUNTIME.into_iter().filter(|name| sections.contains(name)).map(ident::token);
        let imports = self.printer.items(quote! {
            use ::std::{borrow::Cow, collections::BTreeMap};
            use ::jsonm_runtime::v1::{self as rt, #(#used,)* Value, serde};
            #types
        });
        Some(block("mod _jsonm", &(imports + &sections)))
    }

    fn job(&mut self, job: Job, name: &Ident) -> TokenStream {
        match job {
            Job::Test(side, id) => self.test_function(side, id, name),
            Job::KeyTest(id) => self.key_test_function(id, name),
            Job::Make(side, id, layers) => self.make_function(side, id, layers, name),
            Job::MakeLoosely(side, id) => self.loose_function(side, id, name),
            Job::MakeBoxed(side, id, making) => self.make_boxed_function(side, id, making, name),
            Job::Default(json) => quote!(pub const #name: &str = #json;),
            Job::Bind(file, node) => self.bind_function(file, node, name),
            Job::Lookup(lookup) => self.lookup_function(&lookup, name),
            Job::Keys(keys) => quote!(pub const #name: Keys = Keys::new(&[#(#keys),*]);),
            Job::Table(object, others, expected) => {
                self.table_constant(&object, others, &expected, name)
            }
            Job::Outline(outline) => super::union::outline_constant(&outline, name),
            Job::Trial(side, trial) => self.trial_constant(side, &trial, name),
            Job::Entries(side, entries) => self.entries_constant(side, &entries, name),
            Job::Serializer(id) => self.serializer(id, name),
        }
    }

    fn test_function(&mut self, side: Side, id: CheckId, name: &Ident) -> TokenStream {
        let (state, value) = side.state_and_argument();
        let (parameters, mut body) = match side {
            Side::Text => (quote!(r: &mut Reader), self.scan_body(id)),
            Side::Value => (quote!(c: &mut Checker, value: &Value), self.check_body(id)),
        };
        let vetting = side.vetting(self.strategy[id].vets);
        body = quote!(#vetting #body);
        let step = match self.strategy[id].remembering {
            Remembering::Never => None,
            Remembering::IfDeep => Some(quote!(remembered_if_deep)),
            Remembering::Always => Some(quote!(remembered)),
        };
        if let Some(step) = step {
            let id = super::syntax::number(id.0);
            body = quote!(#state.#step(#value #id, |#state, #value| { #body }));
        }
        let (hint, guard) = (self.inlining(id), self.stack_guard(side, id));
        quote!(#hint pub fn #name(#parameters) -> Step { #guard #body })
    }
}
