//! Naming one item after its list, for generated types and for inferred defs.

/// Endings of plurals and what replaces them; the first that fits counts. An irregular word lacks
/// its first letter, so that it fits in any case. One that stays as it is marks a word as no plural.
const ENDINGS: [(&str, &str); 22] = [
    ("hildren", "hild"),
    ("eople", "erson"),
    ("ndices", "ndex"),
    ("ertices", "ertex"),
    ("atrices", "atrix"),
    ("ovies", "ovie"),
    ("ookies", "ookie"),
    ("Caches", "Cache"),
    ("caches", "cache"),
    ("liases", "lias"),
    ("atuses", "atus"),
    ("sses", "ss"),
    ("ies", "y"),
    ("ches", "ch"),
    ("shes", "sh"),
    ("xes", "x"),
    ("ss", "ss"),
    ("us", "us"),
    ("sis", "sis"),
    ("xis", "xis"),
    ("lias", "lias"),
    ("s", ""),
];

/// The singular of `noun`, if its ending tells that it is an English plural.
pub fn singular(noun: &str) -> Option<String> {
    if noun.len() < 3 || ["series", "news"].iter().any(|it| noun.to_lowercase().ends_with(it)) {
        return None;
    }
    let rewrite =
        |(plural, one): &(&str, &str)| Some(format!("{}{one}", noun.strip_suffix(plural)?));
    ENDINGS.iter().find_map(rewrite).filter(|one| one != noun)
}

#[test]
fn plurals_lose_their_endings_and_other_words_have_no_singular() {
    let plurals =
        "Lines Queries addresses Indices child_vertices Aliases Caches branches People Uris";
    let ones = "Line Query address Index child_vertex Alias Cache branch Person Uri";
    for (plural, one) in plurals.split(' ').zip(ones.split(' ')) {
        assert_eq!(singular(plural).as_deref(), Some(one));
    }
    for word in "Status address TimeSeries news Data analysis x_axis Alias os".split(' ') {
        assert_eq!(singular(word), None, "{word}");
    }
}
