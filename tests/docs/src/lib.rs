//! Checks the Markdown pages against the code.

#![cfg(test)]

mod page;

use std::{fs, path::Path};

use jsonm_parse::{
    Language, Loader, Source,
    selector::{parse_jsonmatch, parse_jsonselect},
};
use page::{Page, files};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The README and `docs/`. The crates' READMEs are doctests.
fn manual() -> Vec<Page> {
    let is_manual =
        |path: &Path| path.parent() == Some(root()) || path.starts_with(root().join("docs"));
    files(root(), "md").iter().filter(|path| is_manual(path)).map(|path| Page::read(path)).collect()
}

/// Whether `code` is whole lines of a file that is compiled, whatever their indentation.
fn is_excerpt(code: &str, extension: &str) -> bool {
    let flat =
        |text: &str| text.lines().fold("\n".to_owned(), |all, line| all + line.trim() + "\n");
    let mut paths =
        ["examples", "tests"].into_iter().flat_map(|it| files(&root().join(it), extension));
    paths.any(|path| flat(&fs::read_to_string(path).unwrap()).contains(&flat(code)))
}

/// Fails with what `fault` finds in the fences whose language `is_wanted`.
fn check_fences(is_wanted: fn(&str) -> bool, fault: fn(&str, &str) -> Option<String>) {
    let (mut count, mut faults) = (0, Vec::new());
    for page in manual() {
        for (language, code) in page.fences.iter().filter(|fence| is_wanted(&fence.0)) {
            count += 1;
            faults.extend(fault(language, code).map(|why| format!("{:?}: {why}", page.path)));
        }
    }
    assert!(count > 0 && faults.is_empty(), "of {count} fences:\n{}", faults.join("\n"));
}

#[test]
fn rust_fences_are_excerpts_of_compiled_files() {
    check_fences(
        |language| language == "rust",
        |_, code| (!is_excerpt(code, "rs")).then(|| format!("not in examples/ or tests/:\n{code}")),
    );
}

#[test]
fn pattern_and_selector_fences_parse() {
    check_fences(
        |language| Language::from_name(language).is_some(),
        |name, code| {
            let source = Source::new("<fence>", code);
            let fault = match Language::from_name(name)? {
                Language::JsonSelect => parse_jsonselect(&source).err()?,
                Language::JsonMatch => parse_jsonmatch(&source).err()?,
                language => Loader::new().load_source(source, language).err()?.remove(0),
            };
            // An import resolves only beside the file that the fence was taken from.
            (!is_excerpt(code, name)).then(|| fault.to_string())
        },
    );
}

#[test]
fn relative_links_resolve() {
    let (mut count, mut broken) = (0, Vec::new());
    for page in files(root(), "md").iter().map(|path| Page::read(path)) {
        for link in page.links.iter().filter(|link| !link.contains(':')) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target =
                if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            let has_anchor = || Page::read(&target).anchors.iter().any(|it| it == anchor);
            count += 1;
            if !(target.exists() && (anchor.is_empty() || has_anchor())) {
                broken.push(format!("{:?}: {link}", page.path));
            }
        }
    }
    assert!(count > 0 && broken.is_empty(), "of {count} links:\n{}", broken.join("\n"));
}

#[test]
fn every_warning_has_a_row_in_the_manual() {
    let page = fs::read_to_string(root().join("docs/warnings.md")).unwrap();
    let (deniable, advisory) = page.split_once("## Advisory warnings").unwrap();
    for lint in jsonm_parse::Lint::ALL {
        let part = if lint.is_advisory() { advisory } else { deniable };
        assert!(part.contains(&format!("\n| `{}` |", lint.name())), "{}", lint.name());
    }
}
