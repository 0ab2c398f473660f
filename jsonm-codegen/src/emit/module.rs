//! The public modules.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    Namespace, Registry,
    entry::{self, Subject},
    print::{self, Code},
    root::Roots,
    selector, set, syntax,
    types::{declare, impls::Impls, spell::Speller},
};
use crate::{
    ident,
    plan::Plan,
    project::{Content, Module},
};

/// The item for `module`, which is within the modules `outer`, unless it would be empty.
pub(super) fn public(registry: &mut Registry<'_>, module: &Module, outer: &[String]) -> Code {
    let (plan, types) = (registry.plan, &registry.plan.types);
    let path = [outer, std::slice::from_ref(&module.name)].concat();
    let declared = match module.content {
        Some(Content::Pattern(file) | Content::Imported(file)) => types.declared(file),
        _ => &[],
    };
    let own_names = declared.iter().filter_map(|&id| Some(types.name(id)?.ident.clone()));
    let namespace = Namespace::public(&path, own_names.collect());
    let (sort, items) = contents(&mut Roots { plan, registry, namespace: &namespace }, module);
    let mut code = Code::of(items);
    for &id in declared {
        if types[id].is_nominal() {
            Impls { plan, registry, id }.add();
        }
        let speller = Speller { plan, namespace: &namespace, app: &mut registry.printed.app };
        code.push(Code::of(declare::item(speller, id)));
    }
    module.children.iter().for_each(|child| code.push(public(registry, child, &path)));
    if code.is_empty() && matches!(module.content, Some(Content::Imported(_))) {
        return code;
    }
    let origin = module.origin.replace('\n', " ");
    let doc = syntax::plain_doc(&format!("Generated from {sort} {origin}."));
    let (lints, name) = (outer.is_empty().then(print::lint_attributes), ident::token(&module.name));
    code.in_module(quote!(#lints #doc pub mod #name), namespace.imports())
}

/// What `module` is generated from, and all its items but types and modules.
fn contents(roots: &mut Roots<'_, '_>, module: &Module) -> (&'static str, TokenStream) {
    let Plan { program, types, .. } = roots.plan;
    match &module.content {
        None => ("the folder", quote!()),
        Some(Content::Exports(sort)) => (sort, quote!()),
        Some(Content::Imported(_)) => ("the defs of", quote!()),
        Some(Content::Selector(it)) => ("the selector", selector::items(it)),
        Some(Content::Set(it)) => ("the set of patterns in", set::items(roots, &module.name, it)),
        Some(Content::Pattern(id)) => {
            let (file, ty) = (&program[*id], types.root(*id));
            let items = file.root.map(|node| entry::of_root(roots, Subject { file, node, ty }));
            (if file.is_schema() { "the schema" } else { "the pattern" }, items.unwrap_or_default())
        }
        Some(Content::Export(id)) => {
            let (def, ty) = (&program[*id], types.of_def(*id));
            let subject = Subject { file: &program[def.file], node: def.body, ty };
            ("the schema", entry::functions(roots, subject, None, &quote!(&[])))
        }
    }
}
