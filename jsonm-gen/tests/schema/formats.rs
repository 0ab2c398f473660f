//! A validator that asserts formats accepts each string that has the pattern's format.

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::{Language, Loader, Source};
use serde_json::Value;

use crate::{Converted, convert};

/// Each format, and texts at its edges, between spaces.
const EDGES: [(&str, &str); 7] = [
    ("uuid", "0189aF3c-7b2e-fD41-0c0a-5e6f7a8b9c0d 00000000-0000-0000-0000-000000000000"),
    ("date", "0000-02-29 9999-12-31 2400-02-29"),
    (
        "datetime",
        "0000-01-01t00:00:00.0000000000001z 2016-02-11T23:59:60Z 2017-01-01T05:29:60+05:30 \
         2016-12-31T00:00:60.5-23:59",
    ),
    ("email", "a..b@example.com .a.@b {x}@1.2.3.4 a@xn--a.b"),
    ("uri", "a: a+b:/c//d?e?/#f? s://u:p%ff@h:99999999/%7e s://@: s://[::1.2.3.4]:1 s://[v1.a:b]"),
    ("ipv4", "0.0.0.0 255.249.199.10"),
    ("ipv6", ":: 1:2:3:4:5:6:7:: ::2:3:4:5:6:7:8 ::fFfF:1.2.3.4 0001:2:3:4:5:6:1.2.3.4"),
];

#[test]
fn no_format_refuses_a_string_that_matches() {
    let mut rng = Rng::with_seed(1);
    for (format, edges) in EDGES {
        let mut loader = Loader::new();
        let file = loader.load_source(Source::new("<test>", format), Language::Jsonm).unwrap();
        let program = loader.finish();
        let matcher = Matcher::new(&program, file);
        let Converted { schema, warnings } = convert(Language::Jsonm, format);
        let validator = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
        for edge in edges.split(' ') {
            assert!(matcher.is_match(&edge.into()), "{edge}");
            for edits in (0..600).map(|round| round % 3) {
                let mut text = edge.to_owned();
                for _ in 0..edits {
                    let (at, from) = (rng.usize(..=text.len()), rng.usize(..edges.len()));
                    let end = text.len().min(at + rng.usize(..2));
                    text.replace_range(at..end, &edges[from..from + rng.usize(..2)]);
                }
                let value = Value::from(text);
                let matches = matcher.is_match(&value);
                if matches || warnings.is_empty() {
                    assert_eq!(validator.is_valid(&value), matches, "{format}: {value}");
                }
            }
        }
    }
}
