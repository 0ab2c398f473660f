//! The runtime's tests of formats give the same answers as the grammars here.

use jsonm_runtime::v1 as rt;

use super::*;

/// A format, its test in the runtime, and texts that are valid and invalid, between spaces.
type Case = (Format, fn(&str) -> bool, &'static str, &'static str);

const CASES: [Case; 19] = [
    (
        Format::Uuid,
        rt::is_uuid,
        "0189aF3c-7b2e-7D41-9c0a-5e6f7a8b9c0d 00000000-0000-0000-0000-000000000000",
        "0189af3c7b2e7d419c0a5e6f7a8b9c0d 0189af3c-7b2e-7d41-9c0a-5e6f7a8b9c0g",
    ),
    (
        Format::Date,
        rt::is_date,
        "2028-02-29 2400-02-29 0000-01-01 1999-12-31 2030-11-30",
        "1900-02-29 2027-02-29 2030-06-31 2030-13-01 2030-00-10 2030-01-00 2030-1-01",
    ),
    (
        Format::DateTime,
        rt::is_datetime,
        "2030-05-06t23:08:09.000000000001z 2016-12-31T23:59:60Z 2016-12-31T15:59:60.5-08:00 \
             2017-01-01T05:29:60+05:30 2030-05-06T00:00:00-23:59",
        "2016-12-31T23:58:60Z 2016-12-31T23:59:61Z 2030-05-06T07:08:09.Z 2030-05-06T07:08Z \
             2030-05-06T07:08:09+24:00 2030-05-06T07:08:09+0100 2030-02-30T07:08:09Z",
    ),
    (
        Format::Email,
        rt::is_email,
        "a@b ..{x}@a-b.c--d.9 \
             a@b.c23456789012345678901234567890123456789012345678901234567890123",
        "@b a@-b a@b- a@b..c a@b. a@b@c é@b a@[::1] \
             a@c234567890123456789012345678901234567890123456789012345678901234",
    ),
    (
        Format::Uri,
        rt::is_uri,
        "a: a:// a+b:/c//d?e?/#f? s://u:p%41@h:80/%7e s://@: s://[::1.2.3.4]:1 s://u@[v1.a:b]",
        "//h 1a:b a:%4 a:b#c#d s://h:x s://a@b@c s://[::g] s://[v.a] s://h[::1] a:[ a:é",
    ),
    (
        Format::Ipv4,
        rt::is_ipv4,
        "0.0.0.0 255.249.199.10",
        "1.2.3 1.2.3.4. 1.2.3.256 00.1.2.3 1.2.3.+4 1.2.3.1000",
    ),
    (
        Format::Ipv6,
        rt::is_ipv6,
        ":: 1:: 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7:: ::2:3:4:5:6:7:8 ::fFfF:1.2.3.4 1:2:3:4:5:6:1.2.3.4",
        ": ::: 1:2:3:4:5:6:7 1:2:3:4::5:6:7:8 1::2: :1::2 ::1%eth0 1.2.3.4 1.2.3.4:: ::01.2.3.4",
    ),
    (
        Format::Time,
        rt::is_time,
        "07:08:09z 23:59:60Z 16:59:60.25-07:00 00:00:00+23:59",
        "07:08:09 07:08Z 23:59:60+00:01 24:00:00Z 07:08:09.Z 7:08:09Z",
    ),
    (
        Format::Duration,
        rt::is_duration,
        "P3Y P3Y4M P4M05D P3Y4M5DT6H7M8S PT7M8S P5DT8S P52W",
        "P PT P3YT P3Y5D PT6H8S P5D4M P1W2D P1WT6H P6H PT5D P1.5D P3 PY p3y",
    ),
    (
        Format::Mailbox,
        rt::is_mailbox,
        r#"a@b a.b+c@d-e.f ""@a "a@b..\"\\"@c a@[192.0.02.255] a@[ipv6:1::2]"#,
        r#".a@b a.@b a..b@c "@a "a"b"@c "a\"@b a@b_c a@-b a@[1.2.3.256] a@[1.2.3] a@[::1] é@b"#,
    ),
    (
        Format::Hostname,
        rt::is_hostname,
        "a 9.a-b.C ab--c xn--mnchen-3ya.de XN--BCHER-KVA xn--r8jz45g xn--mgbh0fb xn--5dbqzzl \
             xn--collegi-xma xn--mgba3gch31f060k xn--10cl1a0b660p xn--ccks3v",
        ". a. a..b -a a- a_b é xn-- xn--a xn--ls8h xn--a-0hc xn--a-wbb- xn--ab-0ea xn--ab-j1t \
             xn--99999999999 a234567890123456789012345678901234567890123456789012345678901234",
    ),
    (
        Format::UriReference,
        rt::is_uri_reference,
        " a a/b:c //h:1/p /a//b ?a:b #a:b s:a:b s://[::1] a@b",
        ":a 1:a a_b:c //h:x a#b#c é a%4 //[::g]",
    ),
    (
        Format::Iri,
        rt::is_iri,
        "s:é s://ü:é@日本/😀?\u{e000}#é s://[v1.a] s:?\u{10fffd}",
        "é é:a s:\u{e000} s:?#\u{e000} s:#?\u{e000} s:\u{9f} s:\u{1fffe} s://[v1.é] s://h:é",
    ),
    (
        Format::IriReference,
        rt::is_iri_reference,
        " é //é/é?\u{e000} s:é #é",
        "é:a \u{e000} é\\ \u{fdd0}",
    ),
    (
        Format::UriTemplate,
        rt::is_uri_template,
        " /a[é]#'%41{b}{?c.d,e_*,%42:9999} {+a}{#b:1}",
        "{ } {} {a}} {{a}} {a.} {a:0} {a:10000} {a:1*} {a,} {+} {a-b} {é} <a> ^ | %4 \u{9f}",
    ),
    (Format::JsonPointer, rt::is_json_pointer, " / //a /~0~1/é", "a #/a /~ /~2 /a~/b"),
    (
        Format::RelativeJsonPointer,
        rt::is_relative_json_pointer,
        "0 10# 2/a~0 0-1/a 1+20#",
        "/a 00 -1 1a 1#/ 0+ 0+01 0/~",
    ),
    (
        Format::Regex,
        rt::is_regex,
        r" a|b*?(c)+\1 ^(?:a){2,3}$ (?<n>a)\k<n> (?<!a+)(?=b)* [] [^\w-.\]a-c-] \_\p{L}\cA{,} (?i-s:a) [\x41-\u0042\t-\r\0-\17] [\ud83d\ude00-\u{1F601}]",
        r"( ) [a * a** a|+ ^* \b? (?<=a)* a{3,2} {1} [b-a] [\r-\n] \ \e \x4 \u{110000} \p{} (?i)a (?<1>a) \k",
    ),
    (Format::Base64, rt::is_base64, " QQ== QUI= QUJD+/90", "Q QQ QQ= Q=== ==== QQ==QUJD QU-_"),
];

#[test]
fn listed_texts() {
    for (format, fast, valid, invalid) in CASES {
        // A space at the start of `valid` stands for the empty text.
        let empty = (!valid.starts_with(' ')).then_some("");
        let invalid = invalid.split(' ').chain(empty).map(|text| (text, false));
        for (text, wanted) in valid.split(' ').map(|text| (text, true)).chain(invalid) {
            assert_eq!((matches_format(format, text), fast(text)), (wanted, wanted), "{text}");
        }
    }
}

#[test]
fn the_runtime_agrees_on_edited_texts() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (format, fast, valid, invalid) in CASES {
        let seeds: Vec<_> = valid.split(' ').chain(invalid.split(' ')).collect();
        let likely: Vec<_> = seeds.concat().chars().collect();
        for _ in 0..2_500 {
            let mut text: Vec<_> = seeds[rng.usize(..seeds.len())].chars().collect();
            for _ in 0..rng.usize(1..=2) {
                let start = rng.usize(..=text.len());
                let end = text.len().min(start + rng.usize(..2));
                let added = match rng.u8(..5) {
                    0 => None,
                    1 => Some(rng.char('\0'..='\u{80}')),
                    _ => rng.choice(&likely).copied(),
                };
                text.splice(start..end, added);
            }
            let text = String::from_iter(text);
            assert_eq!(fast(&text), matches_format(format, &text), "{format:?} {text:?}");
        }
    }
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn corpus_formats_get_the_answers_of_the_official_suite() {
    let corpus = std::path::PathBuf::from(std::env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS"));
    let mut count = 0;
    for draft in std::fs::read_dir(corpus.join("schemas/suite/tests")).unwrap() {
        for file in std::fs::read_dir(draft.unwrap().path().join("optional/format")).unwrap() {
            let text = std::fs::read(file.unwrap().path()).unwrap();
            for group in serde_json::from_slice::<Vec<serde_json::Value>>(&text).unwrap() {
                let format = group["schema"]["format"].as_str().and_then(Format::from_schema_name);
                let Some((format, fast, ..)) = CASES.iter().find(|case| Some(case.0) == format)
                else {
                    continue;
                };
                for test in group["tests"].as_array().unwrap() {
                    let Some(text) = test["data"].as_str() else { continue };
                    let wanted = test["valid"] == true;
                    assert_eq!(
                        (matches_format(*format, text), fast(text)),
                        (wanted, wanted),
                        "{test}"
                    );
                    count += 1;
                }
            }
        }
    }
    assert!(count > 1_000, "only {count} tests were found");
}
