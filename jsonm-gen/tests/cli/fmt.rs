//! `fmt`. The style itself is tested in `jsonm-parse`.

use std::fs;

use crate::Sandbox;

const UNTIDY: &str = "// é\n{\"a\":int,}";
const TIDY: &str = "// é\n{ \"a\": int }\n";

#[test]
fn a_folder_is_formatted_in_place_and_check_only_reports() {
    let sandbox = Sandbox::new(&[
        ("p/a.jsonm", UNTIDY),
        ("p/deep/B.JSPEC", "[1 ,(int)x2]"),
        ("p/c.rejson", "[1 ,2]"),
        ("p/.hidden/d.jsonm", UNTIDY),
        ("p/tidy.jsonm", TIDY),
    ]);
    let run = sandbox.run(&["fmt", "--check", "p"]);
    run.assert(1, &["a.jsonm` is not formatted", "B.JSPEC"]);
    assert!(!run.err.contains("tidy") && sandbox.read("p/a.jsonm") == UNTIDY);

    let modified = || fs::metadata(sandbox.path("p/tidy.jsonm")).unwrap().modified().unwrap();
    let before = modified();
    assert_eq!(sandbox.run(&["fmt", "p"]).success(), "");
    let names = ["p/a.jsonm", "p/deep/B.JSPEC", "p/c.rejson", "p/.hidden/d.jsonm"];
    assert_eq!(names.map(|name| sandbox.read(name)), [TIDY, "[1, (int)x2]\n", "[1 ,2]", UNTIDY]);
    assert_eq!(modified(), before);
    sandbox.run(&["fmt", "--check", "p"]).success();
}

#[test]
fn a_file_with_an_error_is_left_and_the_others_are_formatted() {
    for (text, phrase) in [
        ("{\"a\":int", "bad.jsonm:1:9"),
        ("[ Nobody ]", "unknown def"),
        ("import  \"gone.jsonm\";", "gone.jsonm"),
        ("{\"a\"?:int=null}", "default"),
        ("", "empty"),
    ] {
        let sandbox = Sandbox::new(&[("bad.jsonm", text), ("good.jsonm", UNTIDY)]);
        sandbox.run(&["fmt", "bad.jsonm", "good.jsonm"]).assert(2, &[phrase, "left as it is"]);
        assert_eq!([sandbox.read("bad.jsonm"), sandbox.read("good.jsonm")], [text, TIDY]);
    }
}

#[test]
fn what_cannot_be_formatted_is_named() {
    let sandbox = Sandbox::new(&[("other/a.rejson", "[1 ,2]")]);
    sandbox.run(&["fmt", "other/a.rejson"]).assert(2, &["a.rejson` is not a `.jsonm`"]);
    sandbox.run(&["fmt", "other"]).assert(2, &["no `.jsonm` or `.jspec` file"]);
    sandbox.run(&["fmt", "gone.jsonm"]).assert(2, &["cannot read `gone.jsonm`"]);
}

#[test]
fn a_file_keeps_its_encoding_and_line_endings() {
    let savers: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| {
            let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    let sandbox = Sandbox::new(&[]);
    for save in savers {
        sandbox.write("a.jsonm", save(UNTIDY));
        sandbox.run(&["fmt", "a.jsonm"]).success();
        assert_eq!(fs::read(sandbox.path("a.jsonm")).unwrap(), save(TIDY));
        sandbox.run(&["fmt", "--check", "a.jsonm"]).success();
    }
}

#[test]
#[cfg(unix)]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = Sandbox::new(&[("real.jsonm", UNTIDY), ("p/b.jsonm", TIDY)]);
    fs::set_permissions(sandbox.path("real.jsonm"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("../real.jsonm", sandbox.path("p/a.jsonm")).unwrap();
    symlink(".", sandbox.path("p/again")).unwrap();
    sandbox.run(&["fmt", "p"]).success();
    assert!(sandbox.path("p/a.jsonm").is_symlink());
    assert_eq!(sandbox.read("real.jsonm"), TIDY);
    assert_eq!(
        fs::metadata(sandbox.path("real.jsonm")).unwrap().permissions().mode() & 0o777,
        0o640
    );
}
