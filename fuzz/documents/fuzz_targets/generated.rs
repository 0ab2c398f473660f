//! Every function of varied patterns, selectors and a set gives the interpreter's answer.

#![no_main]

use std::{path::Path, sync::LazyLock};

use fuzz_documents::Document;
use jsonm_interp::Matcher;
use jsonm_parse::{Language, Loader, Source, pattern::Program, selector};
use jsonm_runtime::{ToJson, parse_value};
use patterns::{selectors, shapes};
use serde_json::Value;

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/generated.rs"));
}

fn matcher(file: &str, text: &str) -> Matcher<'static> {
    let mut loader = Loader::new();
    let language = Language::from_path(Path::new(file)).unwrap();
    let file = loader.load_source(Source::new(file, text), language).unwrap();
    // The matcher is kept in a static, so the program stays reachable.
    let program: &Program = Box::leak(Box::new(loader.finish()));
    Matcher::new(program, file)
}

/// Whether `written` is `read`, less the members that a type does not store.
fn is_part(written: &Value, read: &Value) -> bool {
    match (written, read) {
        (Value::Object(written), Value::Object(read)) => written
            .iter()
            .all(|(key, written)| read.get(key).is_some_and(|read| is_part(written, read))),
        (Value::Array(written), Value::Array(read)) => {
            written.len() == read.len() && written.iter().zip(read).all(|(a, b)| is_part(a, b))
        }
        (Value::Number(a), Value::Number(b)) if a.is_f64() || b.is_f64() => {
            a.as_f64() == b.as_f64()
        }
        _ => written == read,
    }
}

/// Checks one pattern's module, and gives its name if the value matches.
macro_rules! pattern {
    ($document:ident, $name:ident.$language:ident $(, $captures:ident)?) => {{
        use shapes::$name as module;
        const FILE: &str = concat!(stringify!($name), ".", stringify!($language));
        static MATCHER: LazyLock<Matcher<'_>> = LazyLock::new(|| {
            matcher(FILE, source!("shapes", $name.$language))
        });
        let (json, value) = ($document.json, $document.value.as_ref());
        let matches = value.is_some_and(|value| MATCHER.is_match(value));

        let (verdict, typed) = (module::validate_slice(json), module::from_slice(json));
        $document.check_verdict(FILE, &verdict, matches);
        $document.check_verdict(FILE, &typed, matches);
        assert_eq!(module::is_match_slice(json), verdict.is_ok(), "{FILE}");
        let errors = module::errors_slice(json);
        $document.check_verdict(FILE, &errors.into_iter().next().map_or(Ok(()), Err), matches);
        if let Some(value) = value {
            assert_eq!(module::is_match(value), matches, "{FILE}");
            assert_eq!(module::validate(value).is_ok(), matches, "{FILE}");
            assert_eq!(module::errors(value).is_empty(), matches, "{FILE}");
            assert_eq!(module::from_value(value).is_ok(), matches, "{FILE}");
            if let Ok(typed) = typed {
                assert!(is_part(&serde_json::to_value(&typed).unwrap(), value), "{FILE}");
                let written = parse_value(typed.to_json_string().as_bytes());
                assert!(is_part(&written.unwrap(), value), "{FILE}");
                // A `raw` keeps the text's spelling, which the value has lost.
                assert!(FILE == "kept.jsonm" || Ok(typed) == module::from_value(value), "{FILE}");
            }
            $(
                let captures = module::$captures(value).map(|captures| captures.to_json());
                assert_eq!(captures, MATCHER.captures(value), "{FILE}");
            )?
        }
        matches.then_some(stringify!($name))
    }};
}

macro_rules! selector {
    ($document:ident, $name:ident.$language:ident, $parse:ident $(, $paths:ident)?) => {{
        use selectors::$name as module;
        const NAME: &str = stringify!($name);
        static SELECTOR: LazyLock<selector::Selector> = LazyLock::new(|| {
            selector::$parse(&Source::new(NAME, source!("selectors", $name.$language))).unwrap()
        });
        let mut nodes = Vec::new();
        if let Some(value) = &$document.value {
            let located = jsonm_interp::locate(&SELECTOR, value);
            assert_eq!(module::locate(value), located, "{NAME}");
            nodes.extend(located.into_iter().map(|(_, node)| node));
            assert_eq!(module::select(value), nodes, "{NAME}");
            assert_eq!(module::first(value), nodes.first().copied(), "{NAME}");
            let edited = |edit: &dyn Fn(&mut Value) -> usize| {
                let mut value = value.clone();
                (edit(&mut value), value)
            };
            let wrap = |node: &mut Value| *node = Value::Array(vec![node.take()]);
            let updated = edited(&|it| jsonm_interp::edit::update(&SELECTOR, it, wrap));
            assert_eq!(edited(&|it| module::update(it, wrap)), updated, "{NAME}");
            let unset = edited(&|it| jsonm_interp::edit::unset(&SELECTOR, it));
            assert_eq!(edited(&module::unset), unset, "{NAME}");
            let new = Value::from("\"new\"");
            if let Ok(text) = module::replace_slice($document.json, &new) {
                let (_, replaced) = edited(&|it| jsonm_interp::edit::replace(&SELECTOR, it, &new));
                assert_eq!(Document::new(&text).value, Some(replaced), "{NAME}");
            }
            $(
                let set = edited(&|it| jsonm_interp::edit::set(&SELECTOR, it, &new));
                assert_eq!(edited(&|it| module::set(it, &new)), set, "{NAME}");
                let paths = Vec::from_iter(jsonm_interp::Selection::new(&SELECTOR, value).paths());
                assert_eq!(module::$paths(value), paths, "{NAME}");
            )?
        }
        $document.check_selection(NAME, module::select_slice($document.json), &nodes);
        let replaced = module::replace_slice($document.json, &Value::Null);
        $document.check_verdict(NAME, &replaced, $document.value.is_some());
    }};
}

macro_rules! source {
    ($folder:literal, $name:ident.$language:ident) => {
        include_str!(concat!(
            "../patterns/generated/",
            $folder,
            "/",
            stringify!($name),
            ".",
            stringify!($language)
        ))
    };
}

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    let document = Document::new(json);

    // One for each pattern of the set, in its order.
    let matched: [_; shapes::Pattern::ALL.len()] = [
        pattern!(document, captures.jsonm, captures),
        pattern!(document, closed.jsonm),
        pattern!(document, formats.jsonm),
        pattern!(document, groups.jspec),
        pattern!(document, interleave.rejson, captures),
        pattern!(document, kept.jsonm),
        pattern!(document, maps.jsonm),
        pattern!(document, negated.jsonm),
        pattern!(document, open.jsonm),
        pattern!(document, overlapping.jsonm),
        pattern!(document, regexes.jsonm),
        pattern!(document, sequence.jsonm),
        pattern!(document, sized.jsonm),
        pattern!(document, tagged.jsonm),
    ];
    let classified = shapes::classify_slice(json);
    document.check_verdict("set", &classified, document.value.is_some());
    for matches in classified.into_iter().chain(document.value.as_ref().map(shapes::classify)) {
        let names = Vec::from_iter(matches.iter().map(shapes::Pattern::name));
        assert_eq!(names, Vec::from_iter(matched.into_iter().flatten()));
    }

    selector!(document, descent.jsonmatch, parse_jsonmatch, paths);
    selector!(document, filter.jsonmatch, parse_jsonmatch, paths);
    selector!(document, path.jsonmatch, parse_jsonmatch, paths);
    selector!(document, has.jsonselect, parse_jsonselect);
    selector!(document, keys.jsonselect, parse_jsonselect);
    selector!(document, positions.jsonselect, parse_jsonselect);
});
