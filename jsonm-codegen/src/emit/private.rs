//! The private module, `_jsonm`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    Job, Registry, Section, bind, check,
    lookup::{self, Members},
    make::Maker,
    print::{self, Code},
    regex::Features,
    registry::Printed,
    trial,
    types::serialize::Serializing,
};
use crate::{ident, plan::Plan};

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

/// The module with all that has been asked of `registry`, if anything has, and the features it needs.
pub(super) fn module(plan: &Plan<'_>, mut registry: Registry<'_>) -> (Code, Features) {
    while let Some((job, section, name)) = registry.next_job() {
        let item = item(&mut registry, job, &name);
        registry.add(section, item);
    }
    let Printed { mut sections, app, features, .. } = registry.printed;
    sections.insert(Section::App, app.code);
    let mut all = Code::default();
    for (section, code) in sections.into_iter().filter(|(_, code)| !code.is_empty()) {
        let (name, doc) = (section.name(), format!(" {}", doc(section)));
        let scope = if section == Section::App { quote!(crate) } else { quote!(super) };
        all.push(code.in_module(quote!(#[doc = #doc] pub mod #name), quote!(use #scope::*;)));
    }
    if all.is_empty() {
        return (all, features);
    }
    let typed = plan.paths.iter().filter(|(file, _)| !plan.types.declared(**file).is_empty());
    let tops: BTreeSet<_> = typed.map(|(_, path)| &path[0]).collect();
    let tops = tops.into_iter().map(|top| ident::token(top));
    let types = plan.options.types.then(|| quote!(mod types { #(pub use super::super::#tops;)* }));
    let used = FROM_RUNTIME.into_iter().filter(|name| all.mentions(name)).map(ident::token);
    let imports = quote! {
        use ::std::{borrow::Cow, collections::BTreeMap};
        use ::jsonm_runtime::v1::{self as rt, #(#used,)* Value, serde};
        #types
    };
    let lints = print::lint_attributes();
    (all.in_module(quote!(#lints mod _jsonm), imports), features)
}

fn doc(section: Section) -> &'static str {
    match section {
        Section::Scan => "Checks of a text.",
        Section::Read => "Checks of a text that also build its value.",
        Section::Check => "Checks of a `Value`.",
        Section::Build => "Typed values from a `Value` that has passed its check.",
        Section::Bind => "Captures from a `Value` that has passed its check.",
        Section::Route => "Checks for many patterns at once.",
        Section::Keys => "The keys that objects name.",
        Section::Unions => "The branches that have to be tried, and what tells them apart.",
        Section::Strings => "Tests of decoded strings.",
        Section::App => "The application's types and functions, as seen from the crate's root.",
        Section::Serialize => "Values that serde would not write as their patterns ask.",
        Section::Impls => "The methods and traits of the public types.",
    }
}

fn item(registry: &mut Registry<'_>, job: Job, name: &Ident) -> TokenStream {
    let plan = registry.plan;
    match job {
        Job::Test(side, id) => check::Test { plan, registry, side, id }.function(name),
        Job::KeyTest(id) => check::key::test(registry, id, name),
        Job::Make(side, id, layers) => Maker { plan, registry, side, id }.checked(layers, name),
        Job::MakeLoosely(side, id) => Maker { plan, registry, side, id }.loose(name),
        Job::MakeBoxed(side, id, how) => Maker { plan, registry, side, id }.boxed(how, name),
        Job::Default(json) => quote!(pub const #name: &str = #json;),
        Job::Bind(node) => bind::Binder { plan, registry }.function(node, name),
        Job::TextLookup(texts, rules) => lookup::text_function(registry, &texts, &rules, name),
        Job::TagLookup(lists) => lookup::tag_function(&lists, name),
        Job::Keys(keys) => quote!(pub const #name: Keys = Keys::new(&[#(#keys),*]);),
        Job::Table(ref object, others, ref expected) => {
            let stem = &name.to_string().to_ascii_lowercase().replace("_table", "");
            Members { registry, object, others, name: stem, expected }.table_constant(name)
        }
        Job::Outline(outline) => trial::outline_constant(&outline, name),
        Job::Trial(side, it) => trial::Trials { registry, side }.constant(&it, name),
        Job::Entries(side, it) => trial::Trials { registry, side }.entries(&it, name),
        Job::Serializer(id) => Serializing { registry }.wrapper(id, name),
    }
}
