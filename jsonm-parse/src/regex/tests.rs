//! What regexes match is tested in `tests/generated/regexes`. These are the limits and the queries.

use super::{Dialect, Regex};

fn java(source: &str) -> Regex {
    Regex::parse(source, Dialect::Java).expect(source)
}

#[test]
fn limits_are_named() {
    let classes: String = ('一'..).take(1_001).map(|c| format!("[^{c}]")).collect();
    for (source, limit) in [
        ("a".repeat(65_537), "65536 bytes"),
        ("(".repeat(10_000), "limit of 50"),
        ("(?:".repeat(25) + &"a|bc)++".repeat(25), "limit of 60"),
        ("(a{1000}){1000}".to_owned(), "200000 characters"),
        ("a{99999999999999999999}".to_owned(), "200000 characters"),
        (classes, "1000 different classes"),
    ] {
        for dialect in [Dialect::Java, Dialect::Python] {
            let message = Regex::parse(&source, dialect).expect_err(limit).message;
            assert!(message.contains(limit), "{message}");
        }
    }
    for (source, limit) in [("[".repeat(10_000), "of 50"), (r"\pL".repeat(500), "250000 ranges")] {
        let message = Regex::parse(&source, Dialect::Java).expect_err(limit).message;
        assert!(message.contains(limit), "{message}");
    }
}

#[test]
fn the_deepest_and_the_widest_fit_the_stack() {
    let deep = "(".repeat(50) + "a" + &")*b|c".repeat(50);
    assert_eq!(java(&deep).matches("cb"), Some(true));
    assert_eq!(java(&"a?".repeat(5_000)).matches("a"), None);
}

#[test]
fn errors_point_at_the_construct() {
    for (source, part) in [
        ("é[z-a]", "z-a"),
        (r"\Q(\E(a", "("),
        (r"é\p{Nope}b", r"\p{Nope}"),
        ("x(?<=a+)y", "(?<=a+)"),
    ] {
        let span = Regex::parse(source, Dialect::Java).expect_err(source).span;
        assert_eq!((&source[span.clone()], source.rfind(part)), (part, Some(span.start)));
    }
}

#[test]
fn no_prefix_of_a_regex_panics() {
    let source =
        r"(?x)é[^a-\x{1F600}&&[\p{L}]] (?<n>\Qé\E{1,2}+)\k<n>(?P<m>\0\ud83d\u)(?(1)\N{é}|\c";
    for dialect in [Dialect::Java, Dialect::Python, Dialect::Ecma] {
        for (start, _) in source.char_indices() {
            for (end, _) in source[start..].char_indices() {
                let part = &source[start..][..end];
                let error = Regex::parse(part, dialect).err();
                assert!(error.is_none_or(|it| part.get(it.span).is_some()));
            }
        }
    }
}

#[test]
fn literals() {
    for (source, literal) in [
        ("", Some("")),
        (r"^a\.(é)[b]$", Some("a.éb")),
        ("(?i)1-2", Some("1-2")),
        ("(?i)a", None),
        ("a.", None),
    ] {
        assert_eq!(java(source).as_literal(), literal, "{source}");
    }
}

#[test]
fn matching_everything() {
    for (source, wanted) in
        [("(?s).*", true), (r"^[\s\S]*+$", true), (".*", false), ("(?s).+", false)]
    {
        assert_eq!(java(source).matches_everything(), wanted, "{source}");
    }
}

#[test]
fn disjointness() {
    for (left, right, wanted) in [
        ("x-.+", "y-.+", true),
        ("a.*", ".*b", false),
        (r"\d+", r"\p{L}+", true),
        ("(?!id).*", "id", true),
        ("(aa)*", "a(aa)*", true),
        ("a*", "b*", false),
        (r"(a+)\1", "b+", false),
    ] {
        assert_eq!(java(left).is_disjoint(&java(right)), wanted, "{left} {right}");
        assert_eq!(java(right).is_disjoint(&java(left)), wanted, "{right} {left}");
    }
}

#[test]
fn ecma_forms() {
    for (source, wanted) in [
        (r"^\d{2,}?|a\.$", Some(r"^(?:[0-9]{2,}?|a\.)$")),
        (".", Some(r"^[^\x0A\x0D\x85\u2028\u2029]$")),
        (r"(?s).(?i)k[&~\-]😀", Some(r"^[\s\S][Kk][\x26\x2D\x7E]😀$")),
        ("(?!a)[a-c]++d", Some("^(?!a)[a-c]+d$")),
        (r"(x)?(a+)\2", Some(r"^x?(a+)(?:\1)$")),
        (r"(a+)?\1", None),
        ("a*+a", None),
    ] {
        assert_eq!(java(source).to_ecma().as_deref(), wanted, "{source}");
    }
}

#[test]
fn a_search_allows_any_text_beside_each_end_with_no_anchor() {
    for (source, wanted) in [
        ("^a$", "^a$"),
        ("^x-", r"^x-[\s\S]*$"),
        (r".*a+\.json$", r"^[\s\S]*a\.json$"),
        ("^a|b$|^cd$", r"^(?:a[\s\S]*|[\s\S]*b|cd)$"),
        ("(^|/)a{2,5}", r"^(?:|[\s\S]*/)a{2}[\s\S]*$"),
        ("^.*", r"^[\s\S]*$"),
        ("", r"^[\s\S]*$"),
    ] {
        let regex = Regex::parse(source, Dialect::Ecma).expect(source);
        assert_eq!((regex.source(), regex.to_ecma().as_deref()), (source, Some(wanted)));
    }
}

#[test]
fn spellings_of_other_engines_are_doubted() {
    let doubt = |source| Regex::parse(source, Dialect::Ecma).expect(source).doubt();
    for (source, part) in
        [(r"\Aa", "`^`"), (r"a\z", "`$`"), (r"\pL", "braces"), ("[[:digit:]]", "classes")]
    {
        assert!(doubt(source).expect(source).contains(part), "{source}");
    }
    assert_eq!([r"\\A\d\p{L}\_", r"[[:]", r"\[[:a:]"].map(doubt), [None, None, None]);
    assert_eq!(java(r"\Aa").doubt(), None);
}
