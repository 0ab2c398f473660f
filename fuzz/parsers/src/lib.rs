//! What must hold for any bytes in a pattern, selector or schema file.

mod format;
mod schema;

use std::{
    fs,
    path::{Path, PathBuf},
    process,
    sync::LazyLock,
};

pub use format::format;
use jsonm_codegen::Build;
use jsonm_interp::{Matcher, Selection};
use jsonm_parse::{
    Diagnostic, Language, Loader, Source, lint,
    pattern::{FileId, Node, Program},
    selector::{Selector, parse_jsonmatch, parse_jsonselect},
};
pub use schema::compile_schema;
use serde_json::{Value, json};

/// `Build` reads files, so each input is written here, beside files that it may refer to.
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::temp_dir().join(format!("jsonm-fuzz-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("shared.jsonm"), r#"def Shared = { "a"?: Shared };"#).unwrap();
    fs::write(folder.join("other.json"), r##"{"properties": {"a": {"$ref": "#"}}}"##).unwrap();
    folder
});

static DOCUMENTS: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let object = json!({ "a": 1, "b": { "a": ["é", -2.5, null] }, "type": "a" });
    let mixed = json!([1, "a", true, [], object]);
    let small = json!(["ab", 0, 2.0, null, [], [1, 1], {}, { "a": "a" }, { "b": 1, "c": 2 }]);
    small.as_array().unwrap().iter().cloned().chain([mixed, object]).collect()
});

/// Either `text` is refused with diagnostics that can be printed, or the interpreter runs it and the
/// generator turns it into Rust.
pub fn compile(text: &[u8], language: Language) {
    let path = FOLDER.join("input").with_extension(language.name());
    fs::write(&path, text).unwrap();
    let interpreted = match language {
        Language::JsonSelect => select(&path, parse_jsonselect).map(|()| false),
        Language::JsonMatch => select(&path, parse_jsonmatch).map(|()| false),
        _ => judge(Loader::new, |loader| Ok(vec![loader.load(&path, language)?])),
    };
    generate(Build::new().file(&path).owned(text.len().is_multiple_of(2)), interpreted);
}

/// Runs the generator on what the interpreter accepted. With `Ok(true)`, it may still refuse.
fn generate(build: &mut Build, interpreted: Result<bool, Vec<Diagnostic>>) {
    match interpreted {
        Err(faults) => {
            assert!(!faults.is_empty());
            assert!(faults.iter().all(|fault| fault.to_string().starts_with("error")));
        }
        Ok(may_be_refused) => match build.serde(true).to_json(true).generate() {
            Ok(code) => drop(syn::parse_file(&code).unwrap()),
            Err(error) => assert!(may_be_refused && error.to_string().contains("error"), "{error}"),
        },
    }
}

/// Interprets what `load` reads, both as written and simplified, which must give the same answers.
///
/// Tells whether the program names Rust types, of which the generator alone is the judge.
fn judge(
    loader: impl Fn() -> Loader,
    load: impl Fn(&mut Loader) -> Result<Vec<FileId>, Vec<Diagnostic>>,
) -> Result<bool, Vec<Diagnostic>> {
    let (mut first, mut second) = (loader(), loader());
    let (files, same_files) = (load(&mut first)?, load(&mut second)?);
    assert_eq!(files, same_files);
    let (mut program, as_written) = (first.finish(), second.finish_as_written());

    let mut faults = jsonm_interp::settle_defaults(&mut program);
    faults.retain(|fault| !fault.is_warning());
    if !faults.is_empty() {
        return Err(faults);
    }
    assert!(
        lint::warnings(&program, &files).iter().all(|it| it.to_string().starts_with("warning"))
    );
    for &file in &files {
        assert_eq!(answers(&program, file), answers(&as_written, file));
    }
    Ok(program.nodes().any(|(_, node)| matches!(node, Node::Custom(..))))
}

fn answers(program: &Program, file: FileId) -> Vec<bool> {
    let matcher = Matcher::new(program, file);
    let answer = |document| {
        let matches = matcher.errors(document).is_empty();
        assert_eq!(matches, matcher.captures(document).is_some(), "{document}");
        matches
    };
    DOCUMENTS.iter().map(answer).collect()
}

fn select(
    path: &Path,
    parse: fn(&Source) -> Result<Selector, Diagnostic>,
) -> Result<(), Vec<Diagnostic>> {
    let selector = Source::read(path).and_then(|text| parse(&text)).map_err(|fault| vec![fault])?;
    for document in &*DOCUMENTS {
        let located = jsonm_interp::locate(&selector, document);
        for (pointer, node) in &located {
            assert_eq!(document.pointer(pointer), Some(*node));
        }
        let selection = Selection::new(&selector, document);
        for (path, node) in selection.paths().zip(&located) {
            let again = parse_jsonmatch(&Source::new("<path>", &path)).unwrap();
            assert_eq!(
                jsonm_interp::locate(&again, document),
                std::slice::from_ref(node),
                "{path}"
            );
        }
        let outermost = selection.outermost().count();
        assert_eq!(
            jsonm_interp::edit::update(&selector, &mut document.clone(), |_| ()),
            located.len()
        );
        assert!(jsonm_interp::edit::unset(&selector, &mut document.clone()) <= located.len());
        assert!(
            jsonm_interp::edit::set(&selector, &mut document.clone(), &Value::Null) >= outermost
        );
    }
    Ok(())
}
