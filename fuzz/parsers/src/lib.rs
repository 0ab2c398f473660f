//! What must hold for any bytes in a pattern or selector file.

use std::{
    fs,
    path::{Path, PathBuf},
    process,
    sync::LazyLock,
};

use jsonm_interp::Matcher;
use jsonm_parse::{
    Diagnostic, Language, Loader, Source,
    selector::{Selector, parse_jsonmatch, parse_jsonselect},
};
use serde_json::{Value, json};

/// `Build` reads files, so each input is written here, beside a file that it may import.
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::temp_dir().join(format!("jsonm-fuzz-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("shared.jsonm"), r#"def Shared = { "a"?: Shared };"#).unwrap();
    folder
});

static DOCUMENTS: LazyLock<[Value; 4]> = LazyLock::new(|| {
    let object = json!({ "a": 1, "b": { "a": ["é", -2.5, null] }, "type": "a" });
    [json!("ab"), json!(0), json!([1, "a", true, [], object]), object]
});

/// Either `text` is refused with diagnostics that can be printed, or the interpreter runs it and the
/// generator turns it into Rust.
pub fn compile(text: &[u8], language: Language) {
    let path = FOLDER.join("input").with_extension(language.name());
    fs::write(&path, text).unwrap();
    let interpreted = match language {
        Language::JsonSelect => select(&path, parse_jsonselect),
        Language::JsonMatch => select(&path, parse_jsonmatch),
        _ => judge(&path, language),
    };
    if let Err(faults) = interpreted {
        assert!(!faults.is_empty());
        assert!(faults.iter().all(|fault| fault.to_string().starts_with("error")));
        return;
    }
    let code = jsonm_codegen::Build::new().file(&path).serde(true).generate().unwrap();
    syn::parse_file(&code).unwrap();
}

fn judge(path: &Path, language: Language) -> Result<(), Vec<Diagnostic>> {
    let mut loader = Loader::new();
    let file = loader.load(path, language)?;
    let program = loader.finish();
    let matcher = Matcher::new(&program, file);
    for document in &*DOCUMENTS {
        assert_eq!(matcher.errors(document).is_empty(), matcher.captures(document).is_some());
    }
    Ok(())
}

fn select(
    path: &Path,
    parse: fn(&Source) -> Result<Selector, Diagnostic>,
) -> Result<(), Vec<Diagnostic>> {
    let selector = Source::read(path).and_then(|text| parse(&text)).map_err(|fault| vec![fault])?;
    for document in &*DOCUMENTS {
        for (pointer, node) in jsonm_interp::locate(&selector, document) {
            assert_eq!(document.pointer(&pointer), Some(node));
        }
    }
    Ok(())
}
