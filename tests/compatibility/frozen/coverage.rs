//! Every promise of `jsonm_runtime::v1` is used by a frozen file, so breaking one fails to compile.
//!
//! The promises are the names that `v1` lists, and the public methods and variants of its types.
//! Uses are found by spelling. The reader and the checker share most names, so their methods count
//! only on `r` and on `c`. A method of any other type counts if any method of that name is used.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use proc_macro2::{TokenStream, TokenTree};
use syn::{ImplItem, Item, Type, UseTree, Visibility};

/// What no generator has ever named. Generated code matches these variants with `_`, and its
/// functions become a `Next` by being passed as one.
const NEVER_NAMED: [&str; 3] = ["Tag::Other", "Operand::Container", "Next"];

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The items of `files`, and of the modules that are written out within them.
fn items(files: &[PathBuf]) -> Vec<Item> {
    let read = |path| syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items;
    let (mut pending, mut all) = (Vec::from_iter(files.iter().flat_map(read)), Vec::new());
    while let Some(mut item) = pending.pop() {
        if let Item::Mod(module) = &mut item {
            pending.extend(module.content.take().into_iter().flat_map(|content| content.1));
        }
        all.push(item);
    }
    all
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// What `v1` exports: the name in `v1` of each item, and its name in the runtime.
fn exports(v1: &[Item]) -> BTreeSet<(String, String)> {
    let mut names = BTreeSet::new();
    for item in v1 {
        let (visibility, name) = match item {
            Item::Use(it) if is_public(&it.vis) => {
                add_imports(&it.tree, &mut names);
                continue;
            }
            Item::Const(it) => (&it.vis, &it.ident),
            Item::Enum(it) => (&it.vis, &it.ident),
            Item::Fn(it) => (&it.vis, &it.sig.ident),
            Item::Mod(it) => (&it.vis, &it.ident),
            Item::Static(it) => (&it.vis, &it.ident),
            Item::Struct(it) => (&it.vis, &it.ident),
            Item::Trait(it) => (&it.vis, &it.ident),
            Item::Type(it) => (&it.vis, &it.ident),
            _ => continue,
        };
        names.extend(is_public(visibility).then(|| (name.to_string(), name.to_string())));
    }
    names
}

fn add_imports(tree: &UseTree, names: &mut BTreeSet<(String, String)>) {
    match tree {
        // A private file of `v1`, whose own list is read too.
        UseTree::Path(path) if path.ident == "self" => {}
        UseTree::Path(path) => add_imports(&path.tree, names),
        UseTree::Group(group) => group.items.iter().for_each(|tree| add_imports(tree, names)),
        UseTree::Name(it) if it.ident == "self" => {}
        UseTree::Name(it) => drop(names.insert((it.ident.to_string(), it.ident.to_string()))),
        UseTree::Rename(it) => drop(names.insert((it.rename.to_string(), it.ident.to_string()))),
        // No file uses this name, so a glob fails the test.
        UseTree::Glob(_) => drop(names.insert(("* (list the names instead)".into(), "*".into()))),
    }
}

/// The public methods and the variants of each of the runtime's types.
fn members(runtime: &[Item]) -> BTreeMap<String, Vec<String>> {
    let mut members = BTreeMap::<_, Vec<_>>::new();
    for item in runtime {
        if let Item::Enum(it) = item {
            let variants = it.variants.iter().filter(|_| is_public(&it.vis));
            let names = variants.map(|variant| variant.ident.to_string());
            members.entry(it.ident.to_string()).or_default().extend(names);
        }
        let Item::Impl(block) = item else { continue };
        let Type::Path(owner) = &*block.self_ty else { continue };
        let names = block.items.iter().flat_map(|item| match item {
            ImplItem::Fn(it) if is_public(&it.vis) => vec![it.sig.ident.to_string()],
            ImplItem::Const(it) if is_public(&it.vis) => vec![it.ident.to_string()],
            ImplItem::Macro(call) => declared_by(runtime, &call.mac),
            _ => Vec::new(),
        });
        let owner = owner.path.segments.last().unwrap().ident.to_string();
        members.entry(owner).or_default().extend(names);
    }
    members
}

/// The public functions that the runtime's macro in `call` declares.
fn declared_by(runtime: &[Item], call: &syn::Macro) -> Vec<String> {
    let rules = runtime.iter().find_map(|item| match item {
        Item::Macro(it) if it.ident.as_ref() == call.path.get_ident() => Some(&it.mac.tokens),
        _ => None,
    });
    let words = words(rules.expect("a macro of the runtime's own").clone());
    words.windows(3).filter(|it| it[..2] == ["pub", "fn"]).map(|it| it[2].clone()).collect()
}

/// The identifiers and the punctuation of `tokens`, in order. Comments and strings have none.
fn words(tokens: TokenStream) -> Vec<String> {
    let words = tokens.into_iter().flat_map(|token| match token {
        TokenTree::Group(group) => words(group.stream()),
        TokenTree::Literal(_) => Vec::new(),
        word => vec![word.to_string()],
    });
    words.collect()
}

/// How generated code spells a use of `member` of the type `owner`.
fn spelling(owner: &str, member: &str) -> String {
    match owner {
        "Reader" => format!("r.{member}"),
        "Checker" => format!("c.{member}"),
        _ => member.to_owned(),
    }
}

#[test]
fn every_name_of_v1_is_used_by_a_frozen_file() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut used = BTreeSet::new();
    for path in rust_files(&here.join("frozen")).iter().filter(|it| it.ends_with("generated.rs")) {
        let words = words(fs::read_to_string(path).unwrap().parse().unwrap());
        used.extend(words.windows(3).filter(|it| it[1] == ".").map(<[_]>::concat));
        used.extend(words);
    }

    let runtime = here.join("../../jsonm-runtime/src");
    let members = members(&items(&rust_files(&runtime)));
    let promised = exports(&items(&rust_files(&runtime.join("v1"))));
    // The methods of these are for users, and have their own tests.
    let documented = exports(&items(&[runtime.join("lib.rs")]));
    assert!(promised.iter().any(|(name, _)| name == "Reader") && members["Reader"].len() > 10);
    assert!(members["Checker"].iter().any(|name| name == "make_room"), "a macro declares it");

    let mut unused = Vec::new();
    for export @ (name, original) in &promised {
        unused.extend((!used.contains(name)).then(|| name.clone()));
        let members = members.get(original).filter(|_| !documented.contains(export));
        let members = members.into_iter().flatten();
        let members = members.filter(|member| !used.contains(&spelling(name, member)));
        unused.extend(members.map(|member| format!("{name}::{member}")));
    }
    unused.retain(|name| !NEVER_NAMED.contains(&name.as_str()));
    assert!(unused.is_empty(), "no frozen file uses these; see frozen/README.md:\n{unused:#?}");
}
